//! The numbered resolution table.

use serde_json::Value;

use super::{Numbering, justification, mistakes, place, row};
use crate::calculus::resolution::Justification;
use crate::calculus::resolution::resolve::{Mistake, Move, Resolve};
use crate::calculus::{History, Outcome, Played};
use crate::logic::{Clause, Literal};
use crate::render::methods::preparation;
use crate::render::{Doc, Language, Line, Mark, Refusal, Style, Text, View};

pub fn rules() -> Doc {
    super::figures().say(say!(
        "The set is unsatisfiable once □ is derived, and satisfiable if no rule gives a new clause.",
        "L'ensemble est insatisfiable dès qu'on dérive □, et satisfiable si aucune règle ne donne de nouvelle clause.",
    ))
}

fn pivot(first: &Literal, second: &Literal, style: &Style) -> Text {
    if first.atom == second.atom {
        return style.math(&first.atom);
    }
    say!(
        "{first} and {second}",
        "{first} et {second}",
        first = style.math(first),
        second = style.math(second)
    )
}

impl Resolve {
    /// A long table is abridged, but the derived lines are the work, so they are spared longer.
    fn rows(&self, style: &Style) -> Doc {
        let given = self.table.given_count();
        let patient = Style { abridge: style.abridge.saturating_mul(4), ..style.clone() };
        Doc::new()
            .lines(style.lines(given, |index| row(&self.table, index + 1, style)))
            .lines(patient.lines(self.table.last() - given, |index| {
                row(&self.table, given + index + 1, style)
            }))
            .then(preparation::abridged(given, style))
    }
}

impl View for Resolve {
    fn opening(&self, style: &Style) -> Doc {
        let preparation = preparation::show(&self.table.preparation, style);
        let title =
            if preparation.is_empty() { Doc::new() } else { say!("Clauses:", "Clauses :").into() };
        preparation.then(title).then(self.rows(style))
    }

    fn step(&self, played: &Played<Self>, style: &Style) -> Doc {
        let step = &played.step;
        let line = row(&played.state.table, step.number, style);
        let doc = Doc::from(Line { body: line.body.marked(Mark::Changed), ..line });
        match step.repeats {
            Some(number) if step.line.clause.is_ground() => doc.remark(say!(
                "this is line {number} again.",
                "c'est déjà la ligne {number}.",
                number
            )),
            Some(number) => doc.remark(say!(
                "this is line {number} again, up to renaming.",
                "c'est déjà la ligne {number}, à renommage près.",
                number
            )),
            None if step.line.clause.is_tautology() => doc.remark(say!(
                "this is a tautology, which no refutation needs.",
                "c'est une tautologie, inutile à toute réfutation."
            )),
            None => doc,
        }
    }

    fn step_data(&self, played: &Played<Self>) -> Value {
        let mut data = super::line_data(&self.table, &played.step.line);
        data["number"] = played.step.number.into();
        data
    }

    fn why(&self, played: &Played<Self>, style: &Style) -> Doc {
        super::explain(&self.table, &played.step.line, style)
    }

    fn conclusion(history: History<Self>, outcome: &Outcome, _: &Style) -> Doc {
        match outcome {
            Outcome::Proved => Doc::new(),
            _ if history.current().is_saturated => say!(
                "No rule gives a new clause, tautologies aside, and □ is not there.",
                "Aucune règle ne donne de nouvelle clause, hors tautologies, et □ n'y est pas."
            )
            .into(),
            _ => Doc::new(),
        }
    }

    fn why_stuck(&self) -> Option<Text> {
        super::stuck_without_factoring(&self.table)
    }

    fn state(history: History<Self>, style: &Style) -> Doc {
        history.current().rows(style)
    }

    fn tree(history: History<Self>, style: &Style) -> Option<Doc> {
        super::tree(&history.current().table, style)
    }

    fn proof(history: History<Self>, style: &Style) -> Option<Doc> {
        super::refutation(&history.current().table, Numbering::AsInTable, style)
    }

    fn refusal(&self, mistake: Mistake, style: &Style) -> Refusal {
        mistakes::explain(self, mistake, style)
    }

    fn idea(&self, chosen: &Move) -> Text {
        match chosen {
            Move::Resolve(first, _) => say!(
                "Look for two lines where {predicate} has opposite signs.",
                "Cherchez deux lignes où {predicate} a des signes opposés.",
                predicate = self.table.literal(*first).atom.predicate()
            ),
            Move::Restate(..) => say!(
                "A given clause is not in the table yet.",
                "Une des clauses données n'est pas encore dans la table."
            ),
            Move::ResolveLines(..) | Move::Written(..) | Move::Early(..) => say!(
                "Look for two lines with opposite literals.",
                "Cherchez deux lignes aux littéraux opposés."
            ),
            Move::Factor(..) | Move::FactorLine(_) | Move::Repeat(_) => say!(
                "Two literals of one clause can be made the same.",
                "Deux littéraux d'une même clause peuvent être rendus identiques."
            ),
        }
    }

    fn describe(&self, chosen: &Move, style: &Style) -> Text {
        match self.conclusion(chosen, &style.context.budget).map(|line| line.justification) {
            Ok(Justification::Resolvent { first, second, .. }) => say!(
                "resolve lines {first} and {second} on {pivot}",
                "résoudre les lignes {first} et {second} sur {pivot}",
                pivot = pivot(self.table.literal(first), self.table.literal(second), style),
                first = first.line,
                second = second.line,
            ),
            Ok(Justification::Factor { first, second, .. }) => say!(
                "factor {left} and {right} on line {line}",
                "factoriser {left} et {right} à la ligne {line}",
                left = style.math(self.table.literal(first)),
                right = style.math(self.table.literal(second)),
                line = first.line,
            ),
            _ => say!("list a given clause", "écrire une clause donnée"),
        }
    }

    fn command(&self, chosen: &Move) -> String {
        match chosen {
            Move::Resolve(first, second)
                if self.table.facing_pairs(first.line, second.line).nth(1).is_none() =>
            {
                format!("resolve {} {}", first.line, second.line)
            }
            Move::Resolve(first, second) => format!("resolve {} {}", place(*first), place(*second)),
            Move::ResolveLines(first, second, None) => format!("resolve {first} {second}"),
            Move::ResolveLines(first, second, Some(pivot)) => {
                format!("resolve {first} {second} on {pivot}")
            }
            Move::Written(chosen, clause) if let Move::Repeat(line) = **chosen => {
                format!("factor {line} gives {clause}")
            }
            Move::Written(chosen, clause) => format!("{} gives {clause}", self.command(chosen)),
            Move::Early(chosen, clause) => {
                format!("{}. {clause}  {}", self.listed + 1, self.command(chosen))
            }
            Move::Repeat(line) => format!("factor {line} gives {}", self.table.clause(*line)),
            Move::Restate(number, clause) => format!("{number}. {clause}"),
            Move::FactorLine(line) => format!("factor {line}"),
            Move::Factor(first, second) => {
                format!("factor {} {} {}", first.line, first.literal, second.literal)
            }
        }
    }

    fn answer_line(&self, played: &Played<Self>, style: &Style) -> String {
        let reason = justification(&self.table, &played.step.line, |n| n, &style.whole());
        format!(
            "{}. {}  {}",
            played.step.number,
            played.step.line.clause,
            reason.plain(Language::French)
        )
        .trim_end()
        .to_owned()
    }

    fn clauses(&self) -> Option<Vec<Clause>> {
        Some(self.table.clauses().cloned().collect())
    }
}
