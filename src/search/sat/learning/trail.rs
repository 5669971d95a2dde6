//! The current assignment, in the order in which it was made.

use super::arena::ClauseId;
use crate::search::sat::lit::{Lit, PerLit};

#[derive(Clone, Copy, Debug, Default)]
pub struct Origin {
    /// The number of decisions in force when the variable got its value.
    pub level: u32,
    /// The clause that had become a unit; none for a decision or a given fact.
    pub reason: Option<ClauseId>,
}

#[derive(Clone, Debug, Default)]
pub struct Trail {
    pub values: PerLit<Option<bool>>,
    pub origins: Vec<Origin>,
    pub lits: Vec<Lit>,
    /// Where each decision level starts in `lits`.
    pub level_starts: Vec<usize>,
    /// How many of `lits` have had their consequences drawn.
    pub propagated: usize,
}

impl Trail {
    #[inline]
    pub fn level(&self) -> usize {
        self.level_starts.len()
    }

    #[inline]
    pub fn level_of(&self, lit: Lit) -> usize {
        self.origins[lit.variable()].level as usize
    }

    #[inline]
    pub fn reason(&self, lit: Lit) -> Option<ClauseId> {
        self.origins[lit.variable()].reason
    }

    pub fn open_level(&mut self) {
        self.level_starts.push(self.lits.len());
    }

    #[inline]
    pub fn assign(&mut self, lit: Lit, reason: Option<ClauseId>) {
        self.values[lit] = Some(true);
        self.values[!lit] = Some(false);
        self.origins[lit.variable()] = Origin { level: self.level() as u32, reason };
        self.lits.push(lit);
    }

    /// Undoes every level above `level`, and shows each literal taken back to `freed`.
    pub fn backtrack(&mut self, level: usize, mut freed: impl FnMut(Lit)) {
        let Some(&start) = self.level_starts.get(level) else { return };
        for lit in self.lits.drain(start..) {
            self.values[lit] = None;
            self.values[!lit] = None;
            freed(lit);
        }
        self.level_starts.truncate(level);
        self.propagated = start;
    }
}
