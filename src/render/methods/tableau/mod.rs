//! Tableaux: their steps, their tree, their rules and their refusals.

mod hints;
mod mistakes;
mod notation;
mod picture;
mod rules;
mod slips;
mod steps;

use serde_json::Value;

use crate::calculus::tableau::{Closure, Mistake, Move, Origin, Step, Tableau};
use crate::calculus::{History, Outcome, Played};
use crate::logic::{Literal, OrderedSet, joined};
use crate::render::{Doc, Phrase, Refusal, Style, Text, View, code, counted};
use notation::Pen;
pub use notation::{signs, variant_name};
pub use rules::page as rules;
pub use slips::{diagnosis, wrong_label};

/// Whether the tree is small enough to draw unasked.
fn is_small(tableau: &Tableau, style: &Style) -> bool {
    !style.abridges(tableau.size() / 2)
}

/// Until a split or a unifier, the lines already printed are the tree.
fn is_as_printed(tableau: &Tableau) -> bool {
    match &tableau.current().closure {
        _ if tableau.branches().nth(1).is_some() => false,
        Some(Closure::Contradiction { unifier, .. }) => unifier.is_empty(),
        _ => true,
    }
}

impl View for Tableau {
    fn opening(&self, style: &Style) -> Doc {
        let (pen, mut doc) = (Pen { tableau: self, style }, Doc::new());
        if self.nodes().any(|(_, node)| node.formula.has_quantifier()) {
            let (name, meaning) =
                (code(variant_name(self.variant())), rules::variant(self.variant()));
            doc = doc.say(say!(
                "Variant {name} ({meaning}).",
                "Variante « {name} » ({meaning}).",
                name,
                meaning
            ));
        }
        if self.nodes().any(|(_, node)| matches!(node.origin, Origin::Equality(_))) {
            doc = doc.say(say!(
                "= is equality, so its axioms are added.",
                "= est l'égalité : on ajoute ses axiomes."
            ));
        }
        doc.lines(style.lines(self.size(), |index| pen.line(index + 1)))
    }

    fn step(&self, played: &Played<Self>, style: &Style) -> Doc {
        steps::show(self, &played.step, Pen { tableau: &played.state, style })
    }

    fn step_data(&self, played: &Played<Self>) -> Value {
        steps::data(self, &played.step, &played.state)
    }

    fn why(&self, played: &Played<Self>, style: &Style) -> Doc {
        rules::why(&played.step, Pen { tableau: &played.state, style })
    }

    fn after_steps(history: History<Self>, style: &Style) -> Doc {
        let tableau = history.current();
        if is_as_printed(tableau) {
            Doc::new()
        } else if is_small(tableau, style) {
            Doc::new().gap().then(picture::tree(Pen { tableau, style })).gap()
        } else {
            Doc::new()
                .tip(say!("`tree` draws the whole tableau.", "`tree` dessine le tableau entier."))
        }
    }

    fn conclusion(history: History<Self>, outcome: &Outcome, style: &Style) -> Doc {
        let tableau = history.current();
        if *outcome == Outcome::Proved {
            let branches = counted(
                tableau.branches().count(),
                Phrase("branch", "branche"),
                Phrase("branches", "branches"),
            );
            let nodes = counted(tableau.size(), Phrase("node", "nœud"), Phrase("nodes", "nœuds"));
            return say!(
                "The tableau is closed ({branches}, {nodes}).",
                "Le tableau est fermé ({branches}, {nodes}).",
                branches,
                nodes
            )
            .into();
        }
        let Some(leaf) = tableau.saturated_leaf() else { return Doc::new() };
        let path = Vec::from_iter(tableau.ancestors(leaf)).into_iter().rev();
        let literals =
            path.map(|(_, node)| &node.formula).filter(|f| Literal::from_formula(f).is_some());
        let literals = OrderedSet::from_iter(literals);
        let number = tableau.branches().find(|(_, branch)| tableau.is_above(leaf, branch.leaf));
        say!(
            "Branch {number} is open and saturated. Its literals give a model: {literals}.",
            "La branche {number} est ouverte et saturée. Ses littéraux donnent un modèle : {literals}.",
            number = number.map_or(1, |(number, _)| number),
            literals = style.set(literals.into_iter().map(|literal| Pen { tableau, style }.formula(literal)))
        )
        .into()
    }

    fn state(history: History<Self>, style: &Style) -> Doc {
        let pen = Pen { tableau: history.current(), style };
        if !is_small(pen.tableau, style) {
            return picture::branch(pen);
        } else if pen.tableau.is_closed() {
            return picture::tree(pen);
        }
        picture::tree(pen).tip(say!(
            "✓ marks a formula that has been used, and ▶ the current branch.",
            "✓ signale une formule déjà utilisée, ▶ la branche courante."
        ))
    }

    fn position(history: History<Self>, style: &Style) -> Doc {
        let pen = Pen { tableau: history.current(), style };
        if is_small(pen.tableau, style) { picture::tree(pen) } else { picture::branch(pen) }
    }

    fn tree(history: History<Self>, style: &Style) -> Option<Doc> {
        Some(picture::tree(Pen { tableau: history.current(), style }))
    }

    fn proof(history: History<Self>, style: &Style) -> Option<Doc> {
        Self::tree(history, style)
    }

    fn refusal(&self, mistake: Mistake, style: &Style) -> Refusal {
        mistakes::explain(mistake, Pen { tableau: self, style })
    }

    fn idea(&self, chosen: &Move) -> Text {
        hints::idea(self, chosen)
    }

    fn describe(&self, chosen: &Move, style: &Style) -> Text {
        hints::describe(chosen, Pen { tableau: self, style })
    }

    fn command(&self, chosen: &Move) -> String {
        notation::command(self, chosen)
    }

    fn answer_line(&self, played: &Played<Self>, _: &Style) -> String {
        let after = &played.state;
        match &played.step {
            Step::Expansion(step) => {
                let rule = self.command(&played.chosen);
                let side = |side: &Vec<_>| {
                    joined(side.iter().map(|id| after.shorten(after.formula(*id))), ", ")
                };
                format!("{rule} gives {}", joined(step.sides.iter().map(side), " ; "))
            }
            Step::Closing(step) => {
                let rule =
                    self.command(&Move::Close(step.nodes.iter().map(|(id, _)| *id).collect()));
                if step.unifier.is_empty() {
                    rule
                } else {
                    format!("{rule} gives {}", step.unifier)
                }
            }
            Step::Pruning { .. } | Step::Branch(_) => self.command(&played.chosen),
        }
    }
}
