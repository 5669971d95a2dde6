//! Interactive lessons.
