//! What a student says that a rule gives, compared with what it does give.
//!
//! A claim that is right becomes moves, which the calculus then plays. One that is wrong becomes
//! a diagnosis, as data. A named mistake is recognised by making it: if the faulty rule gives what
//! the student wrote, that is what they did.

pub mod clauses;
pub mod dpll;
pub mod equivalence;
pub mod models;
pub mod problems;
pub mod resolution;
pub mod rewriting;
pub mod sequent;
pub mod skolem;
pub mod tableau;
pub mod tseitin;
pub mod unify;
