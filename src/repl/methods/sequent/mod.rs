//! `lk`, `lj` and `ljem`, and their rules by hand.

use crate::repl::method::Entry;

pub static METHODS: &[Entry] = &[];
