//! sequent
