//! The blackboard's two pictures: the clauses struck out, and the search tree.

use super::notation::assignment;
use super::reason;
use crate::calculus::dpll::{Action, Dpll, Reason};
use crate::calculus::{History, Notation};
use crate::logic::{Clause, Literal, Valuation};
use crate::render::{Block, Doc, Line, Mark, Node, Style, Text, math};

/// The first clauses under the current branch's values.
pub fn struck_out(state: &Dpll, style: &Style) -> Doc {
    if state.trail.is_empty() {
        return Doc::new();
    }
    let (valuation, clauses) = (state.valuation(), &state.preparation.clauses);
    let values =
        style.list(state.assigned().iter().map(|literal| math(assignment(literal, style))), ", ");
    Doc::from(say!("With {values}:", "Avec {values} :", values))
        .lines(
            style.lines(clauses.len(), |index| struck_clause(&clauses[index], &valuation, style)),
        )
        .tip(say!(
            "✓ marks a satisfied clause, and a false literal is crossed out.",
            "✓ signale une clause satisfaite ; un littéral faux est barré."
        ))
}

fn struck_clause(clause: &Clause, valuation: &Valuation, style: &Style) -> Line {
    if let Some(witness) = clause.iter().find(|literal| valuation.literal(literal) == Some(true)) {
        return Line::new(style.math(clause).marked(Mark::Struck))
            .labelled("✓")
            .because(math(assignment(witness, style)));
    }
    let is_false = |literal: &Literal| valuation.literal(literal) == Some(false);
    let literals =
        style.list(clause.iter().map(|l| math(l).marked_if(is_false(l), Mark::Crossed)), " ∨ ");
    if clause.iter().all(is_false) {
        Line::new(literals).labelled("✗").because(math("□"))
    } else {
        Line::new(literals).labelled(" ")
    }
}

pub fn search_tree(history: History<Dpll>, style: &Style) -> Doc {
    let is_sets = style.context.conventions.notation == Notation::Sets;
    let leaf = |state: &Dpll| match (state.clauses.is_empty(), state.has_empty_clause()) {
        (true, _) => Some(Line::new(math(if is_sets { "∅" } else { "⊤" }).marked(Mark::Good))),
        (_, true) => Some(Line::new(math(if is_sets { "□" } else { "⊥" }).marked(Mark::Bad))),
        _ => None,
    };
    let node = |line: Line, state: &Dpll| Node {
        lines: std::iter::once(line).chain(leaf(state)).collect(),
        children: Vec::new(),
    };
    // One node for each value on the current branch, under the root.
    let mut branch = vec![node(Line::new(math(if is_sets { "S" } else { "φ" })), history.initial)];
    for (_, played) in history.steps() {
        match &played.step.action {
            Action::Assigned(made) => {
                close_down_to(&mut branch, played.state.trail.len());
                let line =
                    Line::new(math(assignment(&made.literal, style))).because(reason(made.reason));
                branch.push(node(line, &played.state));
            }
            Action::Removed { .. } => branch
                .last_mut()
                .into_iter()
                .for_each(|last| last.lines.extend(leaf(&played.state))),
        }
    }
    let current = history.current();
    for (made, depth) in current.trail.iter().zip((1..=current.trail.len()).rev()) {
        close_down_to(&mut branch, depth);
        if made.reason == Reason::FirstBranch {
            let untried: Text =
                math(assignment(&made.literal.opposite(), style)).marked(Mark::Faint);
            let lines = vec![Line::new(untried).because(say!("not tried", "non essayé"))];
            branch[depth - 1].children.push(Node { lines, children: Vec::new() });
        }
    }
    branch.into_iter().map(|root| Doc::from(Block::Tree(merge_chains(root)))).collect()
}

/// Hangs the deeper nodes of the branch under their parents, until `depth` are left.
fn close_down_to(branch: &mut Vec<Node>, depth: usize) {
    while branch.len() > depth {
        let finished = branch.pop();
        branch
            .last_mut()
            .into_iter()
            .zip(finished)
            .for_each(|(parent, child)| parent.children.push(child));
    }
}

fn merge_chains(mut node: Node) -> Node {
    while let [only] = &mut node.children[..] {
        node.lines.append(&mut only.lines);
        node.children = std::mem::take(&mut only.children);
    }
    Node { lines: node.lines, children: node.children.into_iter().map(merge_chains).collect() }
}
