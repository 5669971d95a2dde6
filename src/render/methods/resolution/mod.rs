//! What the three resolution methods share: the lines of the table, the refutation and its tree.

pub mod dp;
pub mod given;
mod mistakes;
pub mod resolve;

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::unify;
use crate::calculus::resolution::{self, Justification, Place, Table};
use crate::logic::Substitution;
use crate::render::{Block, Doc, Inference, Justify, Line, Mark, Style, Text, json, math};

fn place(place: Place) -> String {
    format!("({},{})", place.line, place.literal)
}

fn factor_name(table: &Table, place: Place) -> &'static str {
    if table.literal(place).positive { "fact+" } else { "fact-" }
}

/// `  σ = {x ↦ a}`, or nothing between ground literals.
fn unifier_note(unifier: &Substitution, style: &Style) -> Text {
    if unifier.is_empty() {
        Text::default()
    } else {
        text!["  ", math("σ = "), style.math(unifier)]
    }
}

/// `number` gives the number under which a line is shown.
fn justification(
    table: &Table,
    line: &resolution::Line,
    number: impl Fn(usize) -> usize,
    style: &Style,
) -> Text {
    let shown = |p: Place| Place { line: number(p.line), ..p };
    match (&line.justification, style.justify) {
        (Justification::Given, _) => Text::default(),
        (Justification::Axiom, _) => say!("axiom of =", "axiome de ="),
        (Justification::Resolvent { first, second, unifier, .. }, Justify::Literals) => {
            text![
                format!("{} – {}", place(shown(*first)), place(shown(*second))),
                unifier_note(unifier, style)
            ]
        }
        (Justification::Resolvent { first, second, unifier, .. }, Justify::Lines) => {
            let premises = say!(
                "res. {first} and {second}",
                "résol. {first} et {second}",
                first = number(first.line),
                second = number(second.line)
            );
            text![premises, unifier_note(unifier, style)]
        }
        (Justification::Factor { first, second, unifier }, justify) => {
            let places = match justify {
                Justify::Literals if first != second => {
                    format!("{} {}", place(shown(*first)), place(shown(*second)))
                }
                _ => number(first.line).to_string(),
            };
            text![factor_name(table, *first), " ", places, unifier_note(unifier, style)]
        }
    }
}

fn row(table: &Table, number: usize, style: &Style) -> Line {
    let line = table.line(number);
    Line::new(style.math(&line.clause)).numbered(number).because(justification(
        table,
        &line,
        |n| n,
        style,
    ))
}

fn line_data(table: &Table, line: &resolution::Line) -> Value {
    let place = |place: &Place| json!([place.line, place.literal]);
    let clause = json::clause(&line.clause);
    match &line.justification {
        Justification::Resolvent { first, second, renaming, unifier } => json!({
            "rule": "res",
            "premises": [place(first), place(second)],
            "pivot": table.literal(*first).atom.to_string(),
            "renaming": json::substitution(renaming),
            "unifier": json::substitution(unifier),
            "clause": clause,
        }),
        Justification::Factor { first, second, unifier } => json!({
            "rule": factor_name(table, *first),
            "premises": [place(first), place(second)],
            "unifier": json::substitution(unifier),
            "clause": clause,
        }),
        Justification::Given | Justification::Axiom => json!({"rule": "restate", "clause": clause}),
    }
}

/// One inference with its bar, and the unification that it needed.
fn explain(table: &Table, line: &resolution::Line, style: &Style) -> Doc {
    let marking = |clause: &crate::logic::Clause, places: &[Place]| {
        let literals = clause
            .iter()
            .zip(1..)
            .map(|(l, n)| math(l).marked_if(places.iter().any(|p| p.literal == n), Mark::Changed));
        Inference::leaf(style.list(Vec::from_iter(literals).into_iter(), " ∨ "))
    };
    let (premises, rule, words, atoms, unifier) = match &line.justification {
        Justification::Given | Justification::Axiom => {
            return say!("This is one of the given clauses.", "C'est l'une des clauses données.")
                .into();
        }
        Justification::Resolvent { first, second, renaming, unifier } => {
            let (left, right) = (table.literal(*first), &renaming.literal(table.literal(*second)));
            let premises = vec![
                marking(table.clause(first.line), &[*first]),
                marking(&renaming.clause(table.clause(second.line)), &[*second]),
            ];
            let mut words = say!(
                "{left} and {right} cannot both be true, so if the premises are true, the resolvent is too.",
                "{left} et {right} ne peuvent pas être vrais ensemble : si les prémisses sont vraies, le résolvant l'est donc aussi.",
                left,
                right,
            );
            if !renaming.is_empty() {
                words = text![
                    say!(
                        "The second premise is renamed apart by {renaming}. ",
                        "On renomme la seconde prémisse par {renaming}. ",
                        renaming
                    ),
                    words
                ];
            }
            (premises, "res", words, (left.atom.to_term(), right.atom.to_term()), unifier)
        }
        Justification::Factor { first, second, unifier } => {
            let (left, right) = (table.literal(*first), table.literal(*second));
            let words = say!(
                "A clause implies its instances, and in this one {left} and {right} are one literal.",
                "Une clause implique ses instances ; dans celle-ci, {left} et {right} ne font qu'un.",
                left,
                right
            );
            (
                vec![marking(table.clause(first.line), &[*first, *second])],
                factor_name(table, *first),
                words,
                (right.atom.to_term(), left.atom.to_term()),
                unifier,
            )
        }
    };
    let doc = Doc::from(Block::Proof(Inference::new(premises, rule, style.math(&line.clause))))
        .say(words);
    if unifier.is_empty() {
        return doc;
    }
    doc.say(say!(
        "The two atoms are made the same by {unifier}:",
        "Les deux atomes sont unifiés par {unifier} :",
        unifier = text![math("σ = "), style.math(unifier)]
    ))
    .then(unify::replay(vec![atoms], style))
}

/// How the lines that `□` comes from are numbered.
#[derive(Clone, Copy, PartialEq)]
enum Numbering {
    AsInTable,
    /// For the methods that never showed their table.
    Afresh,
}

fn refutation(table: &Table, numbering: Numbering, style: &Style) -> Option<Doc> {
    let needed = Vec::from_iter(table.ancestors(table.empty_clause()?));
    let number = |line: usize| {
        if numbering == Numbering::AsInTable {
            line
        } else {
            needed.partition_point(|n| *n <= line)
        }
    };
    Some(Doc::new().lines(needed.iter().map(|&n| {
        let line = table.line(n);
        Line::new(style.math(&line.clause))
            .numbered(number(n))
            .because(justification(table, &line, number, style))
    })))
}

/// The ancestors of `□`, or else of the last line.
fn tree(table: &Table, style: &Style) -> Option<Doc> {
    let Some(root) =
        table.empty_clause().or((table.last() > table.given_count()).then(|| table.last()))
    else {
        return Some(
            say!("No clause has been derived yet.", "Aucune clause n'a encore été dérivée.").into(),
        );
    };
    Some(Block::Proof(inference(table, root, &mut BTreeSet::new(), style)).into())
}

/// A line that is used twice is derived once, or the tree could be exponentially large.
fn inference(
    table: &Table,
    number: usize,
    drawn: &mut BTreeSet<usize>,
    style: &Style,
) -> Inference {
    let line = table.line(number);
    let clause = style.math(&line.clause);
    let rule = match line.justification {
        Justification::Given | Justification::Axiom => return Inference::leaf(clause),
        _ if !drawn.insert(number) => {
            return Inference::new(Vec::new(), say!("(as before)", "(déjà vu)"), clause);
        }
        Justification::Resolvent { .. } => "res",
        Justification::Factor { first, .. } => factor_name(table, first),
    };
    Inference::new(
        line.premises().into_iter().map(|n| inference(table, n, drawn, style)).collect(),
        rule,
        clause,
    )
}

fn stuck_without_factoring(table: &Table) -> Option<Text> {
    (!table.is_complete()).then(|| {
        say!(
            "Without factoring, resolution would only go on giving the same clauses under new names, for ever. That proves nothing: `set factoring on`, then start the method again.",
            "Sans factorisation, la résolution ne ferait plus que régénérer indéfiniment les mêmes clauses renommées. Cela ne prouve rien : `set factoring on`, puis relancez la méthode.",
        )
    })
}

fn figures() -> Doc {
    let leaf = |clause: &str| Inference::leaf(math(clause));
    Doc::from(Block::Figures(vec![
        Inference::new(vec![leaf("A ∨ C"), leaf("¬B ∨ D")], "res", math("σ(C) ∨ σ(D)")),
        Inference::new(vec![leaf("A ∨ B ∨ C")], "fact+", math("σ(B) ∨ σ(C)")),
        Inference::new(vec![leaf("¬A ∨ ¬B ∨ C")], "fact-", math("¬σ(B) ∨ σ(C)")),
    ]))
    .say(say!(
        "σ is the most general unifier of A and B, once the premises share no variable. Without variables, A and B are the same atom and factoring is not needed. One pair of literals is cancelled at a time.",
        "σ est l'unificateur le plus général de A et B, les prémisses n'ayant aucune variable commune. Sans variable, A et B sont le même atome et la factorisation est inutile. On n'élimine qu'une paire de littéraux à la fois.",
    ))
}
