//! coq
