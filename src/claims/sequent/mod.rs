//! What a student claims that a sequent rule gives.
