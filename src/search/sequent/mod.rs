//! Proof search in the sequent calculi.
