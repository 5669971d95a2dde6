//! Decides a problem with no trace, by whichever searches suit it.

use crate::logic::{Budget, Formula, Limit, Model, Problem};

/// What is known of a problem, before it is put in the terms of its question.
#[derive(Clone, Debug, PartialEq)]
pub enum Decision {
    /// The set is unsatisfiable, or the sequent valid.
    Proved,
    /// It has passed [`Problem::confirm`].
    Model(Model),
    /// Saturation ended with no contradiction, and no finite model turned up.
    Saturated,
    GaveUp,
}

pub fn decide(_problem: &Problem, _budget: &Budget) -> Result<Decision, Limit> {
    todo!()
}

/// A confirmed model: a valuation if the atoms are independent, a finite structure otherwise.
/// `None` if it is certain that there is none of that kind.
pub fn model(_problem: &Problem, _budget: &Budget) -> Result<Option<Model>, Limit> {
    todo!()
}

/// Decides whether two formulas are equivalent. A model is a case where they differ.
pub fn equivalence(left: &Formula, right: &Formula, budget: &Budget) -> Result<Decision, Limit> {
    decide(&Problem::Formula(left.iff(right)).as_conjecture(), budget)
}
