//! A step as lines on an exam paper, and as data.

use serde_json::{Value, json};

use super::notation::{Pen, letter, subscript};
use crate::calculus::tableau::{Closing, Expansion, NodeId, Step, Suggestion, Tableau};
use crate::logic::{Substitution, joined};
use crate::render::{Doc, Line, Mark, Text, json, math};

/// `pen` writes in the tableau after the step.
pub fn show(before: &Tableau, step: &Step, pen: Pen) -> Doc {
    match step {
        Step::Expansion(expansion) => {
            self::expansion(expansion, pen).lines(pen.legend(before.abbreviation_count()))
        }
        Step::Closing(closing) => self::closing(closing, pen).lines(next_branch(pen)),
        Step::Pruning { split, branches, .. } => {
            let body = say!("pruned", "élagage");
            let reason = say!(
                "branch {numbers}: the split on {split} was not needed",
                "branche {numbers} : la séparation sur {split} était inutile",
                numbers = joined(branches, ", "),
                split
            );
            Doc::from(Line::new(body).labelled(math("⊙")).because(reason)).lines(next_branch(pen))
        }
        Step::Branch(_) => Doc::new().lines(next_branch(pen)),
    }
}

fn expansion(step: &Expansion, pen: Pen) -> Doc {
    let mut doc = Doc::new();
    for (index, side) in step.sides.iter().enumerate() {
        let place = match (step.sides.len(), index) {
            (1, _) => Text::default(),
            (_, 0) => say!(", left", ", à gauche"),
            _ => say!(", right", ", à droite"),
        };
        let lines = side.iter().map(|id| pen.line(*id));
        doc =
            doc.lines(lines.map(|line| Line { reason: text![line.reason, place.clone()], ..line }));
    }
    if let Some(suggestion) = &step.suggestion {
        doc = doc.line(Line::new(say!(
            "suggested by {reason}",
            "suggéré par {reason}",
            reason = suggested(suggestion, pen)
        )));
    }
    if step.is_repeat {
        doc = doc.remark(say!(
            "this branch already had that from node {source}, so it brings nothing new.",
            "cette branche l'avait déjà obtenu du nœud {source} : cela n'apporte rien de nouveau.",
            source = step.source
        ));
    }
    doc
}

pub fn suggested(Suggestion { literals, unifier }: &Suggestion, pen: Pen) -> Text {
    let [(i, k), (j, l)] =
        literals.each_ref().map(|(id, literal)| (id, pen.formula(&literal.to_formula())));
    say!(
        "{sigma}, from {k} in {i} and {l} in {j}",
        "{sigma}, d'après {k} dans {i} et {l} dans {j}",
        sigma = pen.unifier(unifier),
        k,
        i,
        l,
        j
    )
}

fn closing(step: &Closing, pen: Pen) -> Doc {
    let formulas =
        Text::join(step.nodes.iter().map(|(_, formula)| pen.formula(formula)), math(", "));
    let numbers = joined(step.nodes.iter().map(|(id, _)| id), ", ");
    let reason = say!(
        "{numbers}: branch {branch} is closed",
        "{numbers} : branche {branch} fermée",
        numbers,
        branch = step.branch
    );
    let doc = Doc::from(Line::new(formulas).labelled(math("⊙").marked(Mark::Good)).because(reason));
    if step.unifier.is_empty() {
        return doc;
    }
    let sigma = pen.unifier(&step.unifier).marked(Mark::Changed);
    let elsewhere = Vec::from_iter(step.changes.iter().filter(|change| change.is_elsewhere));
    let here = step
        .changes
        .iter()
        .filter(|change| !change.is_elsewhere)
        .map(|change| Text::from(change.node));
    let nodes = pen.style.list(Vec::from_iter(here).into_iter(), ", ");
    let applied = if elsewhere.is_empty() {
        say!("{sigma} rewrites {nodes}", "{sigma} réécrit {nodes}", sigma, nodes)
    } else {
        say!(
            "{sigma} rewrites {nodes}, and on other branches:",
            "{sigma} réécrit {nodes} et, sur les autres branches :",
            sigma,
            nodes
        )
    };
    doc.line(Line::new(applied)).lines(pen.style.lines(elsewhere.len(), |index| {
        let change = elsewhere[index];
        let was = say!("was {before}", "était {before}", before = pen.formula(&change.before));
        Line::new(pen.node(change.node).marked(Mark::Changed)).numbered(change.node).because(was)
    }))
}

fn next_branch(pen: Pen) -> Option<Line> {
    let (number, leaf) = (pen.tableau.current_number(), pen.tableau.current().leaf);
    let words = say!(
        "branch {number}, under node {leaf}",
        "branche {number}, sous le nœud {leaf}",
        number,
        leaf
    );
    (!pen.tableau.is_closed()).then(|| Line::new(words.marked(Mark::Faint)).labelled(math("▶")))
}

/// `after` is the tableau after the step. ε-terms are abbreviated as on the screen.
pub fn data(before: &Tableau, step: &Step, after: &Tableau) -> Value {
    let node =
        |id: &NodeId| json!({"node": id, "formula": after.shorten(after.formula(*id)).to_string()});
    let unifier = |sigma: &Substitution| {
        json::substitution(
            &sigma.iter().map(|(x, term)| (x.clone(), after.shorten_term(term))).collect(),
        )
    };
    match step {
        Step::Expansion(step) => {
            let sides = step.sides.iter().map(|side| side.iter().map(node).collect::<Value>());
            let mut data = json!({
                "rule": format!("{}{}", letter(step.rule.kind()), subscript(step.rule)),
                "node": step.source,
                "branches": sides.collect::<Value>(),
            });
            if let Some(term) = &step.term {
                data["term"] = after.shorten_term(term).to_string().into();
            }
            if let Some(suggestion) = &step.suggestion {
                let nodes = suggestion.literals.each_ref().map(|(id, _)| id);
                data["suggestion"] =
                    json!({"nodes": nodes, "unifier": unifier(&suggestion.unifier)});
            }
            for (short, long) in after.legend(before.abbreviation_count()) {
                data["abbreviation"] = json!({short.to_string(): long.to_string()});
            }
            data
        }
        Step::Closing(step) => json!({
            "rule": match &step.nodes[..] {
                [(_, absurd)] => format!("⊙{absurd}"),
                _ => "⊙".to_owned(),
            },
            "branch": step.branch,
            "nodes": Vec::from_iter(step.nodes.iter().map(|(id, _)| id)),
            "unifier": unifier(&step.unifier),
            "changed": step.changes.iter().map(|change| node(&change.node)).collect::<Value>(),
        }),
        Step::Pruning { split, branches, .. } => {
            json!({"rule": "prune", "node": split, "closed": branches})
        }
        Step::Branch(number) => json!({"rule": "branch", "branch": number}),
    }
}
