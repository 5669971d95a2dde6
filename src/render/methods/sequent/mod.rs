//! Sequent proofs on the page, and in Coq.
