//! The words for each mistake in what a student has written. They give the rule and the place,
//! and no more of the solution.

pub mod clauses;
pub mod models;
pub mod resolution;
pub mod rewriting;
pub mod unify;
