//! What can be asked of a tableau, and what it answers.

use super::{Kind, NodeId, Rule, Suggestion};
use crate::logic::{Formula, Substitution, Term};

#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    /// Without a term, γ takes a new free variable and δ the next fresh symbol. A bare name given
    /// to δ is that of the symbol, whose arguments are then filled in.
    Expand { kind: Kind, node: NodeId, term: Option<Term> },
    /// The nodes that contradict each other. Those left out are looked for.
    Close(Vec<NodeId>),
    /// Drops a split that its closed side did not use.
    Prune,
    /// Moves to another branch. Branches are counted from the left, closed ones included.
    Branch(usize),
}

impl Move {
    pub fn expand(kind: Kind, node: NodeId) -> Self {
        Self::Expand { kind, node, term: None }
    }

    pub fn instantiate(node: NodeId, term: Term) -> Self {
        Self::Expand { kind: Kind::Gamma, node, term: Some(term) }
    }
}

#[derive(Clone, Debug)]
pub enum Step {
    Expansion(Expansion),
    Closing(Closing),
    /// The split on `split` was of no use: the closed side, which starts at `closed`, did without.
    Pruning {
        split: NodeId,
        closed: NodeId,
        branches: Vec<usize>,
    },
    Branch(usize),
}

#[derive(Clone, Debug)]
pub struct Expansion {
    pub rule: Rule,
    pub source: NodeId,
    /// The new nodes: one list, or two after a β rule.
    pub sides: Vec<Vec<NodeId>>,
    pub term: Option<Term>,
    pub suggestion: Option<Box<Suggestion>>,
    /// The rule had already been applied on this branch, so it brings nothing.
    pub is_repeat: bool,
}

#[derive(Clone, Debug)]
pub struct Closing {
    pub branch: usize,
    /// One node or two, as they stood before the unifier.
    pub nodes: Vec<(NodeId, Formula)>,
    pub unifier: Substitution,
    pub changes: Vec<Change>,
}

/// A node that a unifier rewrote.
#[derive(Clone, Debug)]
pub struct Change {
    pub node: NodeId,
    pub before: Formula,
    /// Whether the node lies outside the branch that was being closed.
    pub is_elsewhere: bool,
}
