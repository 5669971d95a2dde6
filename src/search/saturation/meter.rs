//! Counts work, so that searches take turns in the same way on every machine.

use std::cell::Cell;

use crate::logic::{Budget, Limit};

/// A unit of work is roughly ten nanoseconds.
pub struct Meter<'a> {
    budget: &'a Budget,
    work: Cell<usize>,
    next_check: Cell<usize>,
}

impl<'a> Meter<'a> {
    const BETWEEN_CHECKS: usize = 20_000;

    pub fn new(budget: &'a Budget) -> Self {
        Self { budget, work: Cell::new(0), next_check: Cell::new(0) }
    }

    pub fn work(&self) -> usize {
        self.work.get()
    }

    /// Fails if one structure alone has outgrown the memory limit.
    pub fn hold(&self, bytes: usize) -> Result<(), Limit> {
        if bytes > self.budget.limits.memory { Err(Limit::Memory) } else { Ok(()) }
    }

    pub fn spend(&self, work: usize) -> Result<(), Limit> {
        self.work.set(self.work() + work);
        if self.work() < self.next_check.get() {
            return Ok(());
        }
        self.next_check.set(self.work() + Self::BETWEEN_CHECKS);
        self.budget.check()
    }
}
