//! Several provers that take turns on one thread.

use super::input::Input;
use super::prover::{End, Prover};
use super::rules::Kept;
use super::tactic::Tactic;
use crate::logic::{Budget, Limit};

pub enum Outcome {
    /// The clauses that the prover kept, of which the last is `□`.
    Refuted(Vec<Kept>),
    Saturated,
}

pub struct Portfolio<'a> {
    input: &'a Input,
    budget: &'a Budget,
    /// Those that have not started yet, next one last.
    waiting: Vec<Tactic>,
    provers: Vec<Prover<'a>>,
    /// Why a prover last had to be dropped.
    setback: Limit,
}

impl<'a> Portfolio<'a> {
    pub fn new(input: &'a Input, tactics: &[Tactic], budget: &'a Budget) -> Self {
        let waiting = tactics.iter().rev().copied().collect();
        Self { input, budget, waiting, provers: Vec::new(), setback: Limit::Size }
    }

    pub fn run(&mut self) -> Result<Outcome, Limit> {
        loop {
            if let Some(outcome) = self.turn()? {
                return Ok(outcome);
            }
        }
    }

    pub fn run_for(&mut self, turns: usize) -> Result<Option<Outcome>, Limit> {
        (0..turns).find_map(|_| self.turn().transpose()).transpose()
    }

    /// Runs the prover that has worked least.
    fn turn(&mut self) -> Result<Option<Outcome>, Limit> {
        // On a large problem, one prover gets through the input before the next begins.
        let has_room = self.provers.last().is_none_or(Prover::is_under_way);
        if let Some(tactic) = self.waiting.pop_if(|_| has_room) {
            self.provers.push(Prover::new(self.input, tactic, self.budget));
        }
        let idlest = (0..self.provers.len()).min_by_key(|index| self.provers[*index].work());
        let index = idlest.ok_or(self.setback)?;
        // A prover that ends or fails is not put back.
        let mut prover = self.provers.remove(index);
        match take_turn(&mut prover) {
            Ok(Some(End::Refuted)) => return Ok(Some(Outcome::Refuted(prover.into_kept()))),
            Ok(Some(End::Saturated)) => return Ok(Some(Outcome::Saturated)),
            Ok(Some(End::Exhausted)) => return Ok(None),
            Ok(None) => {}
            Err(limit) => {
                self.setback = limit;
                prover.discard();
                return self.budget.check().map(|()| None);
            }
        }
        let derived = std::mem::take(&mut prover.derived);
        self.provers.insert(index, prover);
        match self.budget.check_search(derived, self.provers.iter().map(Prover::bytes).sum()) {
            Err(Limit::Memory) => self.drop_the_largest(),
            other => other?,
        }
        Ok(None)
    }

    fn drop_the_largest(&mut self) {
        self.setback = Limit::Memory;
        if let Some(index) = (0..self.provers.len()).max_by_key(|i| self.provers[*i].bytes()) {
            self.provers.remove(index);
        }
    }
}

impl Drop for Portfolio<'_> {
    fn drop(&mut self) {
        self.provers.drain(..).for_each(Prover::discard);
    }
}

fn take_turn(prover: &mut Prover) -> Result<Option<End>, Limit> {
    // About a millisecond. Most exercises end within the first turn.
    const TURN: usize = 100_000;
    let end_of_turn = prover.work() + TURN;
    while prover.work() < end_of_turn {
        if let Some(end) = prover.step()? {
            return Ok(Some(end));
        }
    }
    Ok(None)
}
