//! Why a move is refused.

use super::{Kind, NodeId};
use crate::logic::{Clash, Limit, Substitution, Symbol, Term};

#[derive(Clone, Debug, PartialEq)]
pub enum Mistake {
    Limit(Limit),
    AllClosed,
    NoSuchNode(NodeId),
    OtherBranch {
        node: NodeId,
        is_closing: bool,
    },
    NoSuchBranch(usize),
    ClosedBranch(usize),
    /// The node takes another kind of rule than `asked`, or none.
    WrongKind {
        node: NodeId,
        asked: Kind,
    },
    /// Without free variables, γ has to be given a term.
    TermNeeded(NodeId),
    /// A term holds a variable that is not one of the branch's.
    UnknownVariable(Symbol),
    /// A δ rule was given a name that `node` already uses.
    NotFresh {
        name: Symbol,
        node: Option<NodeId>,
    },
    /// A Skolem term does not depend on this free variable of the formula.
    MissingArgument {
        node: NodeId,
        variable: Symbol,
    },
    /// The variant has another form of witness.
    WrongWitness {
        node: NodeId,
        written: Term,
    },
    /// Nothing on the branch closes it, or nothing with this node.
    NoContradiction(Option<NodeId>),
    /// Neither node is the negation of the other, whatever their terms.
    NotOpposite(NodeId, NodeId),
    NotUnifiable {
        pair: [NodeId; 2],
        clash: Clash,
    },
    /// The literals unify, but the variant closes only on `P` and `¬P`.
    OnlyUnifiable {
        pair: [NodeId; 2],
        unifier: Substitution,
    },
    NothingToPrune,
}

impl From<Limit> for Mistake {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}
