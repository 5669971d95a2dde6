//! Ardoise teaches automated deduction, one rule at a time.

mod calculus;
mod logic;
mod search;
mod syntax;
