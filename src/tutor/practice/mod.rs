//! Fresh problems.
