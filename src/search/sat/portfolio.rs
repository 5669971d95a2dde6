//! The engines take turns, and the shape of the clauses sets their shares of the time.
//!
//! Each engine estimates time by counting its own steps, so the answer does not depend on the load
//! of the machine.

use super::cnf::Cnf;
use super::lookahead::Lookahead;
use super::walk::Walk;
use super::{Lit, Solver, counting};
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
    let shares = shares(cnf);
    // An engine is only built when its first turn comes, which for easy clauses is never.
    let mut engines: Vec<Box<dyn Engine>> = Vec::new();
    let mut turn = 200 + cnf.size() as u64 / 256;
    loop {
        for (index, &(kind, share)) in shares.iter().enumerate() {
            if index == engines.len() {
                if index == 1 && counting::has_too_many_pigeons(cnf, budget)? {
                    return Ok(Answer::Unsatisfiable);
                }
                engines.push(start(kind, cnf, budget)?);
            }
            let all: usize = engines.iter().map(|engine| engine.bytes()).sum();
            let budget = leaving_aside(cnf.bytes() + all - engines[index].bytes(), budget);
            if let Some(answer) = engines[index].run(share * turn, &budget)? {
                return Ok(answer);
            }
        }
        turn = (turn + turn / 8).min(100_000);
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
        (false, true) if cnf.variables <= REFUTABLE => vec![(Learning, 1), (Walk, 2), (Look, 16)],
        (false, true) => vec![(Learning, 4), (Walk, 8), (Look, 8)],
        (true, false) if has_units => vec![(Learning, 24), (Walk, 1)],
        (false, false) if has_units => vec![(Learning, 8), (Walk, 8)],
        // Local search is the leanest, so it has the first try at a large problem.
        (true, false) => vec![(Walk, 2), (Learning, 24)],
        (false, false) => vec![(Walk, 8), (Learning, 8)],
    }
}

fn start<'a>(kind: Kind, cnf: &'a Cnf, budget: &Budget) -> Result<Box<dyn Engine + 'a>, Limit> {
    Ok(match kind {
        Kind::Learning => Box::new(Solver::of(cnf, &leaving_aside(cnf.bytes(), budget))?),
        Kind::Lookahead => Box::new(Lookahead::new(cnf)),
        Kind::Walk => Box::new(Walk::new(cnf)),
    })
}

/// The budget, less memory that something else holds.
fn leaving_aside(bytes: usize, budget: &Budget) -> Budget {
    let mut rest = budget.clone();
    rest.limits.memory = rest.limits.memory.saturating_sub(bytes);
    rest
}
