//! DPLL, in the notation of sets and in that of formulas.

mod mistakes;
mod notation;
mod pictures;

use serde_json::{Value, json};

use super::preparation;
use crate::calculus::dpll::{Action, Dpll, Mistake, Move, Reason};
use crate::calculus::{History, Notation, Outcome, Played};
use crate::logic::{Clause, Literal};
use crate::render::{Doc, Line, Phrase, Refusal, Style, Text, View, counted, json, math};
use notation::{assignment, current, result};

pub fn rules() -> Doc {
    let rule = |name: Text, meaning: Text| (name, meaning);
    Doc::from(say!(
        "S[A:=⊤] is S without the clauses that hold A, and with ¬A erased from the others; S[A:=⊥] is the same with A and ¬A exchanged. ∅ is satisfiable, and a set that holds □ is not. Otherwise, the first of these rules that applies:",
        "S[A:=⊤] est S privé des clauses qui contiennent A, où l'on efface ¬A des autres ; S[A:=⊥] échange les rôles de A et ¬A. ∅ est satisfiable, un ensemble contenant □ ne l'est pas. Sinon, on prend la première règle qui s'applique :",
    ))
    .glossary([
        rule(say!("tautology", "tautologie"), say!("a clause holds both A and ¬A: remove it", "une clause contient A et ¬A : on la retire")),
        rule(say!("unit clause", "clause unitaire"), say!("a clause is one literal: make it true", "une clause se réduit à un littéral : on le rend vrai")),
        rule(say!("pure literal", "littéral pur"), say!("an atom has one sign only: make that literal true", "un atome n'apparaît qu'avec un signe : on rend ce littéral vrai")),
        rule(say!("split", "splitting"), say!("S is satisfiable if S[A:=⊤] is, or else S[A:=⊥]", "S est satisfiable si S[A:=⊤] l'est, ou sinon S[A:=⊥]")),
    ])
    .say(say!(
        "With `set notation formula` there is no rule for tautologies, positive literals go first, and 0 is tried before 1.",
        "Avec `set notation formula`, il n'y a pas de règle des tautologies, les littéraux positifs passent d'abord et l'on essaie 0 avant 1.",
    ))
}

fn reason(reason: Reason) -> Text {
    match reason {
        Reason::Unit => say!("unit clause", "clause unitaire"),
        Reason::Pure => say!("pure literal", "littéral pur"),
        Reason::FirstBranch => say!("split", "splitting"),
        Reason::SecondBranch => say!("other branch", "autre branche"),
    }
}

impl View for Dpll {
    fn opening(&self, style: &Style) -> Doc {
        preparation::show(&self.preparation, style)
            .say(current(self, style))
            .then(preparation::abridged(self.clauses.len(), style))
    }

    fn step(&self, played: &Played<Self>, style: &Style) -> Doc {
        let mut doc = match &played.step.action {
            Action::Removed { tautology, .. } => {
                let line = Line::new(text![
                    notation::removal(self, tautology, style),
                    math(" = "),
                    result(&played.state.clauses, style)
                ]);
                line.by_rule(say!("tautology", "tautologie")).into()
            }
            Action::Assigned(made) => {
                let line = Line::new(notation::step(made, &played.state, style))
                    .by_rule(reason(made.reason));
                let is_return = made.reason == Reason::SecondBranch
                    && style.context.conventions.notation == Notation::Sets;
                let back = is_return.then(|| {
                    Doc::from(say!(
                        "Back to {set}",
                        "Retour à {set}",
                        set = style.named_set("S", made.before.iter())
                    ))
                });
                back.unwrap_or_default().line(line)
            }
        };
        if let Some(skipped) = &played.step.skipped {
            let first = self.describe(skipped, style);
            doc = doc.remark(say!(
                "this is sound, but the algorithm would first {first}.",
                "c'est correct, mais l'algorithme commencerait par {first}.",
                first
            ));
        }
        doc
    }

    fn step_data(&self, played: &Played<Self>) -> Value {
        match &played.step.action {
            Action::Removed { number, tautology } => {
                json!({"rule": "taut", "number": number, "clause": json::clause(tautology)})
            }
            Action::Assigned(made) => {
                let rule = match made.reason {
                    Reason::Unit => "unit",
                    Reason::Pure => "pure",
                    Reason::FirstBranch => "split",
                    Reason::SecondBranch => "backtrack",
                };
                json!({"rule": rule, "atom": made.literal.atom.to_string(), "value": made.literal.positive})
            }
        }
    }

    fn why(&self, played: &Played<Self>, style: &Style) -> Doc {
        let made = match &played.step.action {
            Action::Assigned(made) => made,
            Action::Removed { tautology, .. } => {
                return say!(
                    "{tautology} holds an atom and its negation, so it is always true: removing it changes nothing.",
                    "{tautology} contient un atome et sa négation, donc elle est toujours vraie : la retirer ne change rien.",
                    tautology = style.math(tautology),
                )
                .into();
            }
        };
        let (literal, opposite, atom) =
            (&made.literal, &made.literal.opposite(), &made.literal.atom);
        let rule = match made.reason {
            Reason::Unit => say!(
                "{literal} is a clause on its own, so every model makes it true.",
                "{literal} est une clause unitaire : tout modèle le rend vrai.",
                literal
            ),
            Reason::Pure => say!(
                "{opposite} is in no clause, so making {literal} true can only help.",
                "{opposite} ne figure dans aucune clause : rendre {literal} vrai ne peut pas nuire.",
                literal,
                opposite
            ),
            Reason::FirstBranch => say!(
                "A model makes {atom} either true or false. One case is tried now, and the other if this one fails.",
                "Un modèle rend {atom} vrai ou faux. On essaie un cas, puis l'autre si le premier échoue.",
                atom
            ),
            Reason::SecondBranch => say!(
                "Making {opposite} true led to □, so the other case is left.",
                "Rendre {opposite} vrai a mené à □ : il reste l'autre cas.",
                opposite
            ),
        };
        let holding = |wanted: &Literal| {
            let clauses =
                Vec::from_iter(made.before.iter().filter(|clause| clause.contains(wanted)));
            style.set(clauses.into_iter().map(|clause| style.math(clause)))
        };
        Doc::from(rule).glossary([
            (say!("satisfied, so removed", "satisfaites, donc retirées"), holding(literal)),
            (say!("lose {opposite}", "perdent {opposite}", opposite), holding(opposite)),
        ])
    }

    fn after_steps(history: History<Self>, _: &Style) -> Doc {
        let state = history.current();
        match state.pending_split().filter(|_| state.has_empty_clause()) {
            Some(split) => Doc::new().tip(say!(
                "This branch fails. `backtrack` tries the other value of {atom}.",
                "Cette branche échoue. `backtrack` essaie l'autre valeur de {atom}.",
                atom = &split.literal.atom
            )),
            None => Doc::new(),
        }
    }

    fn conclusion(history: History<Self>, outcome: &Outcome, style: &Style) -> Doc {
        let count = history.current().splits;
        let ending = match (style.context.conventions.notation, outcome) {
            (_, Outcome::Proved) if count > 0 => {
                say!("Every branch fails", "Toutes les branches échouent")
            }
            (Notation::Sets, Outcome::Proved) => say!("The set holds □", "L'ensemble contient □"),
            (Notation::Sets, _) => say!("No clause is left", "Il ne reste aucune clause"),
            (Notation::Formula, Outcome::Proved) => say!("The formula is ⊥", "La formule vaut ⊥"),
            (Notation::Formula, _) => say!("The formula is ⊤", "La formule vaut ⊤"),
        };
        let splits = match count {
            0 => say!("no split", "sans splitting"),
            _ => counted(count, Phrase("split", "splitting"), Phrase("splits", "splittings")),
        };
        text![ending, " (", splits, ")."].into()
    }

    fn state(history: History<Self>, style: &Style) -> Doc {
        pictures::struck_out(history.current(), style).say(current(history.current(), style))
    }

    fn position(history: History<Self>, style: &Style) -> Doc {
        current(history.current(), style).into()
    }

    fn tree(history: History<Self>, style: &Style) -> Option<Doc> {
        Some(pictures::search_tree(history, style))
    }

    fn refusal(&self, mistake: Mistake, style: &Style) -> Refusal {
        mistakes::explain(self, mistake, style)
    }

    fn idea(&self, chosen: &Move) -> Text {
        match chosen {
            Move::Tautology(_) => {
                say!("One clause is always true.", "Une des clauses est toujours vraie.")
            }
            Move::Unit(_) => {
                say!("One clause leaves no choice.", "Une des clauses ne laisse pas le choix.")
            }
            Move::Pure(_) => say!(
                "Look at the signs: does an atom always have the same?",
                "Regardez les signes : un atome a-t-il toujours le même ?"
            ),
            Move::Split(_) => say!(
                "No value is forced and no literal is pure, so you have to try one case after the other.",
                "Aucune valeur n'est imposée et aucun littéral n'est pur : il faut raisonner par cas."
            ),
            Move::Backtrack(_) => say!(
                "This branch has failed, but not every case has been tried.",
                "Cette branche a échoué, mais tous les cas n'ont pas été essayés."
            ),
        }
    }

    fn describe(&self, chosen: &Move, style: &Style) -> Text {
        match chosen {
            Move::Tautology(number) => {
                let first = self.clauses.iter().find(|clause| clause.is_tautology());
                let clause = number.and_then(|number| self.clauses.get(number - 1)).or(first);
                say!(
                    "remove the tautology {clause}",
                    "retirer la tautologie {clause}",
                    clause = clause.map(|c| style.math(c)).unwrap_or_default()
                )
            }
            Move::Unit(literal) => say!(
                "use the unit clause {literal}",
                "utiliser la clause unitaire {literal}",
                literal
            ),
            Move::Pure(literal) => say!(
                "use the pure literal {literal}",
                "utiliser le littéral pur {literal}",
                literal
            ),
            Move::Split(literal) => {
                say!("split on {atom}", "faire un splitting sur {atom}", atom = &literal.atom)
            }
            Move::Backtrack(_) => {
                let other = self
                    .pending_split()
                    .map(|split| math(assignment(&split.literal.opposite(), style)));
                say!(
                    "go back and try {other}",
                    "revenir en arrière et essayer {other}",
                    other = other.unwrap_or_default()
                )
            }
        }
    }

    fn command(&self, chosen: &Move) -> String {
        match chosen {
            Move::Tautology(None) => "taut".to_owned(),
            Move::Tautology(Some(number)) => format!("taut {number}"),
            Move::Unit(literal) => format!("unit {literal}"),
            Move::Pure(literal) => format!("pure {literal}"),
            Move::Split(literal) => {
                format!("split {} {}", literal.atom, u8::from(literal.positive))
            }
            Move::Backtrack(None) => "backtrack".to_owned(),
            Move::Backtrack(Some(atom)) => format!("backtrack {atom}"),
        }
    }

    fn answer_line(&self, played: &Played<Self>, style: &Style) -> String {
        let (style, language) = (&style.whole(), Default::default());
        let outcome = result(&played.state.clauses, style).plain(language);
        match &played.step.action {
            Action::Assigned(made) => {
                format!("{} = {outcome}", notation::label(made, &played.state, style))
            }
            Action::Removed { .. } => format!("{} gives {outcome}", self.command(&played.chosen)),
        }
    }

    fn clauses(&self) -> Option<Vec<Clause>> {
        Some(self.clauses.to_vec())
    }
}
