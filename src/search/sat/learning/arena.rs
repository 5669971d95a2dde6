//! The solver's clauses, end to end in one vector so that propagation stays in the cache.

use crate::search::sat::Lit;

/// Where a clause starts in the arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClauseId(u32);

/// Each clause is its length, the time of its last use, then its literals.
#[derive(Clone, Debug, Default)]
pub struct Arena(Vec<Lit>);

const HEADER: usize = 2;

impl Arena {
    pub fn push(&mut self, clause: &[Lit], time: u32) -> ClauseId {
        let id = self.end();
        self.0.extend([Lit(clause.len() as u32), Lit(time)]);
        self.0.extend_from_slice(clause);
        id
    }

    /// The place of the next clause.
    pub fn end(&self) -> ClauseId {
        ClauseId(self.0.len() as u32)
    }

    #[inline]
    pub fn get(&self, id: ClauseId) -> &[Lit] {
        let start = id.0 as usize;
        &self.0[start + HEADER..][..self.0[start].0 as usize]
    }

    #[inline]
    pub fn get_mut(&mut self, id: ClauseId) -> &mut [Lit] {
        let start = id.0 as usize;
        let length = self.0[start].0 as usize;
        &mut self.0[start + HEADER..][..length]
    }

    pub fn last_use(&self, id: ClauseId) -> u32 {
        self.0[id.0 as usize + 1].0
    }

    pub fn touch(&mut self, id: ClauseId, time: u32) {
        self.0[id.0 as usize + 1] = Lit(time);
    }

    /// The clauses from `first` on.
    pub fn ids_from(&self, first: ClauseId) -> impl Iterator<Item = ClauseId> {
        let exists = |id: ClauseId| (id < self.end()).then_some(id);
        let next =
            move |id: &ClauseId| exists(ClauseId(id.0 + HEADER as u32 + self.0[id.0 as usize].0));
        std::iter::successors(exists(first), next)
    }

    /// Drops the clauses from `first` on.
    pub fn truncate(&mut self, first: ClauseId) {
        self.0.truncate(first.0 as usize);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}
