//! A list of watches for each literal. They share one vector, which spares a large problem
//! millions of small allocations.

use std::ops::Range;

use super::arena::ClauseId;
use crate::search::sat::lit::{Lit, PerLit};

#[derive(Clone, Copy, Debug)]
pub struct Watch {
    pub clause: ClauseId,
    /// Another literal of the clause. While it is true, the clause need not be read.
    pub blocker: Lit,
}

#[derive(Clone, Copy, Debug, Default)]
struct List {
    start: u32,
    end: u32,
    /// Where its room in the pool ends.
    limit: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Watches {
    pub pool: Vec<Watch>,
    lists: PerLit<List>,
}

impl Watches {
    pub fn add_variable(&mut self) {
        self.lists.add_variable(List::default());
    }

    /// Where the watches of a literal are in the pool, until one is added to them.
    #[inline]
    pub fn places(&self, lit: Lit) -> Range<usize> {
        self.lists[lit].start as usize..self.lists[lit].end as usize
    }

    #[inline]
    pub fn cut_at(&mut self, lit: Lit, end: usize) {
        self.lists[lit].end = end as u32;
    }

    #[inline]
    pub fn push(&mut self, lit: Lit, watch: Watch) {
        if self.lists[lit].end == self.lists[lit].limit {
            self.relocate(lit, watch);
        }
        let list = &mut self.lists[lit];
        self.pool[list.end as usize] = watch;
        list.end += 1;
    }

    /// Moves a full list to the end of the pool, with more than twice the room.
    #[cold]
    fn relocate(&mut self, lit: Lit, filler: Watch) {
        let (start, length) = (self.pool.len(), self.places(lit).len());
        let (end, limit) = (start + length, start + 2 * length + 2);
        self.pool.extend_from_within(self.places(lit));
        self.pool.resize(limit, filler);
        self.lists[lit] = List { start: start as u32, end: end as u32, limit: limit as u32 };
    }

    /// Drops the watches of the clauses from `first` on.
    pub fn truncate(&mut self, first: ClauseId) {
        for list in self.lists.iter_mut() {
            let places = list.start as usize..list.end as usize;
            list.end = list.start;
            for place in places {
                let watch = self.pool[place];
                self.pool[list.end as usize] = watch;
                list.end += u32::from(watch.clause < first);
            }
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.pool[..]) + size_of_val(&*self.lists)
    }
}
