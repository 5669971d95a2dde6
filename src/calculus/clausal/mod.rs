//! From formulas to clauses.

pub mod compact;
