//! What a student says that a rule gives, compared with what it does give.
//!
//! A claim that is right becomes moves, which the calculus then plays. One that is wrong becomes
//! a diagnosis, as data.

pub mod sequent;
pub mod tableau;
