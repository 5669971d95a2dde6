//! A saturation prover for first-order clauses.

use crate::logic::{Budget, Clause, Limit};

/// A literal of a clause, both counted from 0. The given clauses come first, and each inference
/// adds one.
pub type Place = (usize, usize);

/// A call of [`Clause::resolve`] or [`Clause::factor`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inference {
    Resolve(Place, Place),
    Factor { clause: usize, first: usize, second: usize },
}

/// A short derivation of `□` with no useless line, or `None` if the clauses are satisfiable.
/// If they use `=`, its axioms are among them.
pub fn refute(_clauses: &[Clause], _budget: &Budget) -> Result<Option<Vec<Inference>>, Limit> {
    todo!()
}
