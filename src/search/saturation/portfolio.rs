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
    /// The work of one turn. Most exercises end within the first.
    const TURN: usize = 100_000;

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
        if let Some(tactic) = self.waiting.pop() {
            self.provers.push(Prover::new(self.input, tactic, self.budget));
        }
        let idlest = (0..self.provers.len()).min_by_key(|index| self.provers[*index].work());
        let index = idlest.ok_or(self.setback)?;
        let prover = &mut self.provers[index];
        let end_of_turn = prover.work() + Self::TURN;
        while prover.work() < end_of_turn {
            match prover.step()? {
                None => {}
                Some(End::Saturated) => return Ok(Some(Outcome::Saturated)),
                Some(End::Refuted) => {
                    return Ok(Some(Outcome::Refuted(self.provers.remove(index).into_kept())));
                }
                Some(End::Exhausted) => {
                    self.provers.remove(index);
                    return Ok(None);
                }
            }
        }
        let derived = std::mem::take(&mut prover.derived);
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
