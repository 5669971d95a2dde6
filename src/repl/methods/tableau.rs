//! `tableau` and its rules by hand.

use crate::repl::method::Entry;

pub static METHODS: &[Entry] = &[];
