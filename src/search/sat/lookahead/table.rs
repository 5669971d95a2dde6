//! Tables of a fixed size, which the inner loops index with no bounds check.

use std::ops::{Index, IndexMut};

use crate::search::sat::Lit;

/// Lookahead finishes nothing hard that has more variables than this.
pub const MOST_VARIABLES: usize = 1024;
const MOST_LITS: usize = 2 * MOST_VARIABLES;

/// An entry for each literal.
pub struct Table<T> {
    entries: [T; MOST_LITS],
    used: usize,
}

impl<T: Copy + Default> Table<T> {
    pub fn new(variables: usize) -> Box<Self> {
        Box::new(Self { entries: [T::default(); MOST_LITS], used: 2 * variables })
    }

    /// In the order of [`Lit::all`].
    #[inline]
    pub fn entries(&self) -> &[T] {
        &self.entries[..self.used]
    }

    #[inline]
    pub fn entries_mut(&mut self) -> &mut [T] {
        &mut self.entries[..self.used]
    }
}

impl<T> Index<Lit> for Table<T> {
    type Output = T;

    #[inline]
    fn index(&self, lit: Lit) -> &T {
        &self.entries[lit.0 as usize % MOST_LITS]
    }
}

impl<T> IndexMut<Lit> for Table<T> {
    #[inline]
    fn index_mut(&mut self, lit: Lit) -> &mut T {
        &mut self.entries[lit.0 as usize % MOST_LITS]
    }
}
