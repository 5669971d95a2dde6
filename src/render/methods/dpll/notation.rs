//! `S[A:=⊤] = {B, □}` and `φ[y/0][x/1] = ¬z`.

use crate::calculus::Notation;
use crate::calculus::dpll::{Assignment, Dpll};
use crate::logic::{Clause, Formula, Literal, joined};
use crate::render::{Mark, Style, Text, math};

fn notation(style: &Style) -> Notation {
    style.context.conventions.notation
}

/// `A:=⊤` or `x/1`
pub fn assignment(literal: &Literal, style: &Style) -> String {
    match notation(style) {
        Notation::Sets => format!("{}:={}", literal.atom, Formula::constant(literal.positive)),
        Notation::Formula => format!("{}/{}", literal.atom, u8::from(literal.positive)),
    }
}

/// `S` always names the current set, and `φ` the first formula.
fn name(state: &Dpll, style: &Style) -> String {
    if notation(style) == Notation::Sets {
        return "S".to_owned();
    }
    let count = state.trail.len();
    let mut latest = Vec::from_iter(
        state
            .trail
            .iter()
            .take(style.shown(count))
            .map(|made| format!("[{}]", assignment(&made.literal, style))),
    );
    latest.reverse();
    format!("φ{}{}", if style.abridges(count) { "…" } else { "" }, latest.concat())
}

pub fn current(state: &Dpll, style: &Style) -> Text {
    text![math(format!("{} = ", name(state, style))), result(&state.clauses, style)]
}

pub fn result(clauses: &[Clause], style: &Style) -> Text {
    marking(clauses, style, |_| false)
}

fn marking(clauses: &[Clause], style: &Style, is_changed: impl Fn(&Clause) -> bool) -> Text {
    let has_empty = clauses.iter().any(|clause| clause.is_empty());
    let show = |clause: &Clause| style.math(clause).marked_if(is_changed(clause), Mark::Changed);
    match notation(style) {
        Notation::Sets if has_empty && style.abridges(clauses.len()) => {
            let others = clauses.iter().filter(|clause| !clause.is_empty());
            style.set(
                Vec::from_iter([&Clause::default()].into_iter().chain(others))
                    .into_iter()
                    .map(show),
            )
        }
        Notation::Sets => style.set(clauses.iter().map(show)),
        Notation::Formula if has_empty => math("⊥"),
        Notation::Formula if clauses.is_empty() => math("⊤"),
        Notation::Formula => {
            let conjunct = |clause: &Clause| match clause.len() > 1 && clauses.len() > 1 {
                true => text![math("("), show(clause), math(")")],
                false => show(clause),
            };
            style.list(clauses.iter().map(conjunct), " ∧ ")
        }
    }
}

/// The left-hand side of the line that removes a tautology.
pub fn removal(before: &Dpll, tautology: &Clause, style: &Style) -> Text {
    match notation(style) {
        Notation::Sets => text![math("S ∖ {"), style.math(tautology), math("}")],
        Notation::Formula => math(name(before, style)),
    }
}

/// The left-hand side of the line of an assignment.
pub fn label(made: &Assignment, after: &Dpll, style: &Style) -> String {
    match notation(style) {
        Notation::Sets => format!("S[{}]", assignment(&made.literal, style)),
        Notation::Formula => name(after, style),
    }
}

/// The set substituted, then cleaned, then the result. Equal stages are written once, and those
/// of a long set not at all.
pub fn step(made: &Assignment, after: &Dpll, style: &Style) -> Text {
    let mut stages = vec![math(label(made, after, style))];
    if notation(style) == Notation::Sets && !style.abridges(made.before.len()) {
        let literal = &made.literal;
        let value = Formula::constant(literal.positive);
        let substituted =
            |l: &Literal| if l.positive { value.to_string() } else { value.negated().to_string() };
        let mut written = vec![
            stage(made.before.iter(), literal, substituted),
            stage(made.before.iter().filter(|clause| !clause.contains(literal)), literal, |_| {
                "⊥".to_owned()
            }),
            Vec::from_iter(after.clauses.iter().map(|clause| (clause.to_string(), false))),
        ];
        written.dedup_by(|a, b| a.iter().map(|(text, _)| text).eq(b.iter().map(|(text, _)| text)));
        written.pop();
        let show = |(clause, is_changed): (String, bool)| {
            style.math(clause).marked_if(is_changed, Mark::Changed)
        };
        stages.extend(written.into_iter().map(|clauses| style.set(clauses.into_iter().map(show))));
    }
    let is_new =
        |clause: &Clause| made.before.len() <= MOST_COMPARED && !made.before.contains(clause);
    stages.push(marking(&after.clauses, style, is_new));
    Text::join(stages, math(" = "))
}

/// Marking what changed compares each clause with all the earlier ones.
const MOST_COMPARED: usize = 100;

/// Each clause with the literals of the assigned atom rewritten, and whether it had any.
fn stage<'a>(
    clauses: impl Iterator<Item = &'a Clause>,
    assigned: &Literal,
    rewrite: impl Fn(&Literal) -> String,
) -> Vec<(String, bool)> {
    let write = |clause: &Clause| {
        let is_changed = clause.iter().any(|l| l.atom == assigned.atom);
        let literals =
            clause.iter().map(|l| if l.atom == assigned.atom { rewrite(l) } else { l.to_string() });
        (if is_changed { joined(literals, " ∨ ") } else { clause.to_string() }, is_changed)
    };
    clauses.map(write).collect()
}
