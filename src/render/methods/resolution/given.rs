//! The given-clause loop, with `Sat` and `S` after each choice.

use serde_json::{Value, json};

use super::{Numbering, factor_name, unifier_note};
use crate::calculus::resolution::given::{Fate, Given, Mistake};
use crate::calculus::resolution::{self, Justification, Table};
use crate::calculus::{History, Outcome, Played};
use crate::logic::{Clause, joined};
use crate::render::methods::preparation;
use crate::render::{Code, Doc, Line, Mark, Refusal, Style, Text, View, json};

pub fn rules() -> Doc {
    Doc::from(say!("Sat starts empty. While S is not, choose a clause C and take it out of S:", "Sat est d'abord vide. Tant que S ne l'est pas, on choisit une clause C et on la retire de S :"))
        .glossary([
            (say!("C is □", "C est □"), say!("the set is unsatisfiable", "l'ensemble est insatisfiable")),
            (say!("C is a tautology", "C est une tautologie"), say!("drop it", "on l'écarte")),
            (say!("C ∈ Sat", "C ∈ Sat"), say!("drop it, even if its variables have other names", "on l'écarte, même si ses variables ont d'autres noms")),
            (say!("otherwise", "sinon"), say!("add C to Sat, and add to S its factors and its resolvents with the clauses of Sat", "on ajoute C à Sat, et à S ses facteurs et ses résolvants avec les clauses de Sat")),
        ])
        .say(say!("If S runs out, the set is satisfiable.", "Si S se vide, l'ensemble est satisfiable."))
        .then(super::figures())
}

/// A derived clause, with the clauses that it comes from written out.
pub(super) fn derived(table: &Table, line: &resolution::Line, style: &Style) -> Line {
    let clause = |number| style.math(table.clause(number));
    let reason = match &line.justification {
        Justification::Resolvent { first, second, renaming, unifier } => {
            let (first, second) =
                (clause(first.line), style.math(renaming.clause(table.clause(second.line))));
            text![
                say!(
                    "resolvent of {first} and {second}",
                    "résolvant de {first} et {second}",
                    first,
                    second
                ),
                unifier_note(unifier, style)
            ]
        }
        Justification::Factor { first, unifier, .. } => {
            text![factor_name(table, *first), unifier_note(unifier, style)]
        }
        Justification::Given | Justification::Axiom => Text::default(),
    };
    Line::new(style.math(&line.clause).marked(Mark::Changed)).labelled("+").because(reason)
}

impl Given {
    fn sets(&self, style: &Style) -> Doc {
        Doc::new().lines(
            [style.named_set("Sat", self.saturated()), style.named_set("S", self.waiting())]
                .map(|set| Line::new(set).labelled(" ")),
        )
    }
}

impl View for Given {
    fn opening(&self, style: &Style) -> Doc {
        let preparation = preparation::show(&self.table.preparation, style);
        preparation
            .say(say!("At the start:", "Au départ :"))
            .then(self.sets(style))
            .then(preparation::abridged(self.waiting().len(), style))
    }

    fn step(&self, played: &Played<Self>, style: &Style) -> Doc {
        let (clause, after) = (style.math(&played.step.chosen), &played.state);
        let doc = match &played.step.fate {
            Fate::Empty => {
                return say!(
                    "Choose {clause}: the empty clause.",
                    "On choisit {clause} : c'est la clause vide.",
                    clause
                )
                .into();
            }
            Fate::Tautology => say!(
                "Choose {clause}: a tautology, which is dropped.",
                "On choisit {clause} : c'est une tautologie, on l'écarte.",
                clause
            )
            .into(),
            Fate::AlreadySaturated => say!(
                "Choose {clause}: it is already in Sat.",
                "On choisit {clause} : elle est déjà dans Sat.",
                clause
            )
            .into(),
            Fate::Kept(made) => {
                Doc::from(say!("Choose {clause}:", "On choisit {clause} :", clause)).lines(
                    style.lines(made.len(), |index| derived(&after.table, &made[index], style)),
                )
            }
        };
        doc.then(after.sets(style))
    }

    fn step_data(&self, played: &Played<Self>) -> Value {
        let (fate, made) = match &played.step.fate {
            Fate::Empty => ("empty", &[][..]),
            Fate::Tautology => ("tautology", &[][..]),
            Fate::AlreadySaturated => ("known", &[][..]),
            Fate::Kept(made) => ("kept", &made[..]),
        };
        json!({"rule": "choose", "clause": json::clause(&played.step.chosen), "fate": fate, "derived": json::clauses(made.iter().map(|line| &line.clause))})
    }

    fn why(&self, played: &Played<Self>, style: &Style) -> Doc {
        match &played.step.fate {
            Fate::Empty => say!("□ is false, and it follows from the clauses, so they have no model.", "□ est fausse et découle des clauses : elles n'ont donc pas de modèle.").into(),
            Fate::Tautology => say!("A tautology is always true, so no refutation needs it.", "Une tautologie est toujours vraie : aucune réfutation n'en a besoin.").into(),
            Fate::AlreadySaturated => say!("All the resolvents among the clauses of Sat have been made, so this one would give nothing new.", "Tous les résolvants entre clauses de Sat ont été produits : celle-ci ne donnerait rien de nouveau.").into(),
            Fate::Kept(made) if made.is_empty() => say!("The clause joins Sat. It has no literal opposite to one in Sat, so there is no resolvent.", "La clause rejoint Sat. Aucun de ses littéraux ne s'oppose à un littéral de Sat : il n'y a pas de résolvant.").into(),
            Fate::Kept(made) => {
                let inferences = made.iter().take(style.shown(made.len())).map(|line| super::explain(&played.state.table, line, style));
                Doc::from(say!("The clause joins Sat, and what it gives with the clauses of Sat joins S.", "La clause rejoint Sat, et ce qu'elle donne avec les clauses de Sat rejoint S.")).then(inferences.collect())
            }
        }
    }

    fn conclusion(history: History<Self>, outcome: &Outcome, _: &Style) -> Doc {
        let has_run_out = *outcome != Outcome::Proved && history.current().waiting().len() == 0;
        if has_run_out {
            say!("S is empty, and □ never came.", "S est vide, et □ n'est jamais apparue.").into()
        } else {
            Doc::new()
        }
    }

    fn why_stuck(&self) -> Option<Text> {
        super::stuck_without_factoring(&self.table)
    }

    fn state(history: History<Self>, style: &Style) -> Doc {
        history.current().sets(style)
    }

    fn tree(history: History<Self>, style: &Style) -> Option<Doc> {
        super::tree(&history.current().table, style)
    }

    fn proof(history: History<Self>, style: &Style) -> Option<Doc> {
        super::refutation(&history.current().table, Numbering::Afresh, style)
    }

    fn refusal(&self, mistake: Mistake, style: &Style) -> Refusal {
        match mistake {
            Mistake::Limit(limit) => limit.into(),
            Mistake::NotWaiting(clause) => Refusal::new(
                Code::NoSuchLine,
                say!(
                    "{clause} is not in S, so it cannot be chosen.",
                    "{clause} n'est pas dans S : on ne peut pas la choisir.",
                    clause = style.math(clause)
                ),
            )
            .cause("clause-not-waiting")
            .advise(Line::new(style.named_set("S", self.waiting()))),
        }
    }

    fn idea(&self, _: &Clause) -> Text {
        say!(
            "Any clause of S will do. Taking the oldest makes sure that none waits for ever.",
            "Toute clause de S convient. Prendre la plus ancienne garantit qu'aucune n'attend indéfiniment."
        )
    }

    fn describe(&self, clause: &Clause, style: &Style) -> Text {
        say!("choose {clause}", "choisir {clause}", clause = style.math(clause))
    }

    fn command(&self, clause: &Clause) -> String {
        format!("choose {clause}")
    }

    fn answer_line(&self, played: &Played<Self>, _: &Style) -> String {
        format!("choose {} gives {{{}}}", played.step.chosen, joined(played.state.waiting(), ", "))
    }

    fn clauses(&self) -> Option<Vec<Clause>> {
        Some(self.saturated().chain(self.waiting()).cloned().collect())
    }
}
