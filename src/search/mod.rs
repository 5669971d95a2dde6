//! Provers and model finders. They are not trusted: they only propose moves, which the calculus
//! replays, and models, which are evaluated.

pub mod decide;
pub mod finite;
mod resolution;
pub mod sat;
pub mod saturation;
pub mod sequent;
mod strategies;
pub mod tableau;

use crate::calculus::{Calculus, Context, Outcome};
use crate::logic::{Budget, Limit, Model, Problem};

/// What to do from an open state.
#[derive(Clone, Debug)]
pub enum Plan<Move> {
    /// At least one move. They are played in order; a new plan is asked for when they run out or
    /// the student plays something else.
    Moves(Vec<Move>),
    /// No further rule is worth playing, since this model settles the problem.
    Model(Model),
    /// The problem can be solved, but no longer from here: an earlier move has to be undone.
    DeadEnd,
    /// The search has run out of things to try, which proves nothing.
    GaveUp,
}

impl decide::Decision {
    /// `None` if nothing was decided.
    pub fn into_outcome(self) -> Option<Outcome> {
        match self {
            Self::Proved => Some(Outcome::Proved),
            Self::Model(model) => Some(Outcome::Model(model)),
            Self::Saturated => Some(Outcome::Saturated),
            Self::GaveUp => None,
        }
    }
}

/// How `step`, `auto` and `hint` choose moves in a calculus.
pub trait Strategy: Calculus {
    fn plan(&self, problem: &Problem, context: &Context) -> Result<Plan<Self::Move>, Limit>;

    /// Looks for a model of the kind that answers this calculus's question.
    fn model(&self, problem: &Problem, budget: &Budget) -> Result<Option<Model>, Limit> {
        decide::model(problem, budget)
    }

    /// Whether the derivation is known to be impossible to finish from here, although the problem
    /// has a proof. After [`Plan::DeadEnd`], this finds how far to go back.
    fn is_dead_end(&self, problem: &Problem, context: &Context) -> bool {
        matches!(self.plan(problem, context), Ok(Plan::DeadEnd))
    }
}
