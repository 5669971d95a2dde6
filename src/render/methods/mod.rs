//! The view of each method.

pub mod dpll;
pub mod preparation;
pub mod resolution;
pub mod rewriting;
pub mod sequent;
pub mod tableau;
pub mod unify;
