//! Literals as small numbers, which index tables.

use std::ops::{Deref, DerefMut, Index, IndexMut, Not};

/// Variable `v` is numbered `2v`, and its negation `2v + 1`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Lit(pub(super) u32);

impl Lit {
    #[inline]
    pub fn new(variable: usize, positive: bool) -> Self {
        Self(2 * variable as u32 + u32::from(!positive))
    }

    /// Each variable, followed by its negation.
    pub(super) fn all(variables: usize) -> impl Iterator<Item = Self> {
        (0..2 * variables as u32).map(Self)
    }

    /// Variables are numbered from 0, in order of creation.
    #[inline]
    pub fn variable(self) -> usize {
        (self.0 >> 1) as usize
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A table with an entry for each literal.
#[derive(Clone, Debug, Default)]
pub(super) struct PerLit<T>(Vec<T>);

impl<T: Clone> PerLit<T> {
    pub fn new(variables: usize, entry: T) -> Self {
        Self(vec![entry; 2 * variables])
    }

    pub fn add_variable(&mut self, entry: T) {
        self.0.extend([entry.clone(), entry]);
    }
}

impl<T> Index<Lit> for PerLit<T> {
    type Output = T;

    #[inline]
    fn index(&self, lit: Lit) -> &T {
        &self.0[lit.0 as usize]
    }
}

impl<T> IndexMut<Lit> for PerLit<T> {
    #[inline]
    fn index_mut(&mut self, lit: Lit) -> &mut T {
        &mut self.0[lit.0 as usize]
    }
}

impl<T> Deref for PerLit<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for PerLit<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}
