//! The methods of the course: for each, its state, its moves and its rules.
//!
//! Nothing here searches, prints or knows a human language. A derivation changes only through
//! [`Calculus::apply`], so whatever proposes a move, a wrong one is refused.

pub mod clausal;
pub mod dpll;
mod history;
pub mod resolution;
pub mod rewriting;
pub mod sequent;
pub mod tableau;
pub mod unify;

pub use history::{History, Played};

use crate::logic::{Budget, Limit, Model, Substitution};

/// The state of a derivation. The history keeps a clone of every state, so cloning must not cost
/// more than showing a step: whatever grows from step to step goes in a persistent collection.
pub trait Calculus: Clone + 'static {
    /// A rule and its place, as asked for. It may well be illegal.
    type Move: Clone + PartialEq + std::fmt::Debug;
    /// What a rule did: its place, its pivot, its unifier, its result.
    type Step: Clone;
    /// Why a move is illegal, with what it takes to explain it.
    type Mistake: From<Limit> + std::fmt::Debug;

    /// Applies one rule. After a mistake the state is to be thrown away.
    fn apply(
        &mut self,
        chosen: &Self::Move,
        context: &Context,
    ) -> Result<Self::Step, Self::Mistake>;

    /// The legal moves, the most natural first. Where there is no end to them (a term to choose,
    /// a formula to cut on), the useful ones.
    fn moves<'a>(&'a self, context: &'a Context) -> impl Iterator<Item = Self::Move> + 'a;

    /// Asked after every step, so it must be cheap while the derivation is open.
    fn outcome(&self) -> Outcome;

    /// Roughly how many bytes this state does not share with the one before it, so that a long
    /// history can keep to the memory limit.
    fn footprint(&self) -> usize {
        0
    }
}

/// Where a derivation stands, in the method's own terms.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Open,
    /// The set is refuted, or the sequent proved.
    Proved,
    /// A model of the set, or a countermodel of the sequent. It is evaluated before it is shown.
    Model(Model),
    /// No rule gives anything new, so there is a model, though none can be read off.
    Saturated,
    Unifier(Substitution),
    NoUnifier,
    /// A transformation has ended.
    Done,
}

impl Outcome {
    pub fn model(&self) -> Option<&Model> {
        if let Self::Model(model) = self { Some(model) } else { None }
    }
}

/// What a rule may consult besides its state.
#[derive(Clone, Debug, Default)]
pub struct Context {
    pub conventions: Conventions,
    pub budget: Budget,
}

/// The choices that the course leaves to the teacher.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Conventions {
    pub notation: Notation,
    pub pivot: Pivot,
    /// Whether a sound move out of the algorithm's order is refused.
    pub strict: bool,
    pub factoring: Factoring,
}

/// Resolution without factoring is incomplete, which is worth showing to a class.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Factoring {
    #[default]
    On,
    Off,
}

/// The two versions of DPLL, which also differ in the order of their rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    #[default]
    Sets,
    Formula,
}

/// How DPLL chooses the variable to split on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pivot {
    #[default]
    First,
    Frequent,
    Lookahead,
    Random,
}
