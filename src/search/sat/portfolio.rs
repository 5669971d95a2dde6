//! The engines take turns, and the shape of the clauses sets their shares of the time.
//!
//! Each engine estimates time by counting its own steps, so the answer does not depend on the load
//! of the machine.

use super::cnf::Cnf;
use super::lookahead::Lookahead;
use super::walk::Walk;
use super::{Lit, Solver, colours, counting};
use crate::logic::{Budget, Limit};

#[derive(Debug, PartialEq, Eq)]
pub enum Answer {
    /// The value of each variable.
    Model(Vec<bool>),
    Unsatisfiable,
}

/// A search that can be paused.
pub trait Engine {
    /// Carries on for about this long.
    fn run(&mut self, microseconds: u64, budget: &Budget) -> Result<Option<Answer>, Limit>;

    fn bytes(&self) -> usize;
}

#[derive(Clone, Copy)]
enum Kind {
    Learning,
    Lookahead,
    Walk,
}

pub fn solve(cnf: &Cnf, budget: &Budget) -> Result<Answer, Limit> {
    if cnf.clauses().any(<[Lit]>::is_empty) {
        return Ok(Answer::Unsatisfiable);
    }
    // Most clauses yield to the first turn of the first engine, and deserve no closer study.
    let mut portfolio = Portfolio::new(cnf);
    if let Some(answer) = portfolio.take_turn(budget)? {
        return Ok(answer);
    }
    if counting::has_too_many_pigeons(cnf, budget)? {
        return Ok(Answer::Unsatisfiable);
    }
    let narrowed = colours::break_symmetry(cnf, budget)?;
    let mut portfolio = narrowed.as_ref().map_or(portfolio, Portfolio::new);
    loop {
        if let Some(answer) = portfolio.take_turn(budget)? {
            return Ok(answer);
        }
    }
}

struct Portfolio<'a> {
    cnf: &'a Cnf,
    shares: Vec<(Kind, u64)>,
    /// An engine is only built when its first turn comes.
    engines: Vec<Box<dyn Engine + 'a>>,
    turns: usize,
}

impl<'a> Portfolio<'a> {
    fn new(cnf: &'a Cnf) -> Self {
        Self { cnf, shares: shares(cnf), engines: Vec::new(), turns: 0 }
    }

    fn take_turn(&mut self, budget: &Budget) -> Result<Option<Answer>, Limit> {
        let index = self.turns % self.shares.len();
        let (kind, share) = self.shares[index];
        // Turns grow, since clause learning restarts at each and must have time to reach a conflict.
        let microseconds = 200 + self.cnf.size() / 256 + 10 * self.turns;
        self.turns += 1;
        let others = self.engines.iter().enumerate().filter(|&(other, _)| other != index);
        let held = self.cnf.bytes() + others.map(|(_, engine)| engine.bytes()).sum::<usize>();
        let mut budget = budget.clone();
        budget.limits.memory = budget.limits.memory.saturating_sub(held);
        if index == self.engines.len() {
            self.engines.push(match kind {
                Kind::Learning => Box::new(Solver::of(self.cnf, &budget)?),
                Kind::Lookahead => Box::new(Lookahead::new(self.cnf)),
                Kind::Walk => Box::new(Walk::new(self.cnf)),
            });
        }
        self.engines[index].run(share * microseconds as u64, &budget)
    }
}

/// Encodings of puzzles and circuits abound in clauses of two literals, and often need learning.
/// Where those are rare, lookahead refutes best and local search finds models best.
fn shares(cnf: &Cnf) -> Vec<(Kind, u64)> {
    use Kind::{Learning, Lookahead as Look, Walk};
    /// Beyond this many variables, refuting hard random clauses takes minutes.
    const REFUTABLE: usize = 400;
    let short = cnf.clauses().filter(|clause| clause.len() <= 2).count();
    let is_structured = 10 * short > cnf.clauses().len();
    let has_units = cnf.clauses().any(|clause| clause.len() == 1);
    match (is_structured, Lookahead::suits(cnf)) {
        (true, true) => vec![(Learning, 12), (Walk, 1), (Look, 12)],
        (false, true) if cnf.variables <= REFUTABLE => vec![(Learning, 1), (Walk, 3), (Look, 28)],
        (false, true) => vec![(Learning, 4), (Walk, 8), (Look, 8)],
        (true, false) if has_units => vec![(Learning, 24), (Walk, 1)],
        (false, false) if has_units => vec![(Learning, 8), (Walk, 8)],
        // Local search is the leanest, so it has the first try at a large problem.
        (true, false) => vec![(Walk, 2), (Learning, 24)],
        (false, false) => vec![(Walk, 8), (Learning, 8)],
    }
}
