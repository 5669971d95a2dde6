//! A saturation prover for first-order clauses.
//!
//! The search is by ordered resolution and superposition, on terms of its own. What it finds is
//! then spelt out with the course's two rules, and shortened where that is cheap.

mod active;
mod equality;
mod flat;
mod generate;
mod ground;
mod index;
mod input;
mod instances;
mod members;
mod meter;
mod order;
mod passive;
mod portfolio;
mod prover;
mod replay;
mod rules;
mod shortest;
mod simplify;
mod subsume;
mod symbols;
mod table;
mod tactic;
#[cfg(test)]
mod tests;
mod unify;

use rustc_hash::FxHashSet;

use crate::logic::{Budget, Clause, Limit, Signature, Substitution};
use equality::Axioms;
use ground::Learner;
pub(super) use input::Input;
pub(super) use portfolio::{Outcome, Portfolio};
use replay::Replay;
use table::{Instance, Table};
pub(super) use tactic::TACTICS;

/// A literal of a clause, both counted from 0. The given clauses come first, and each inference
/// adds one.
pub type Place = (usize, usize);

/// A call of [`Clause::resolve`] or [`Clause::factor`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Inference {
    Resolve(Place, Place),
    Factor { clause: usize, first: usize, second: usize },
}

impl Inference {
    fn renumbered(self, mut number: impl FnMut(usize) -> usize) -> Self {
        match self {
            Self::Resolve((a, i), (b, j)) => Self::Resolve((number(a), i), (number(b), j)),
            Self::Factor { clause, first, second } => {
                Self::Factor { clause: number(clause), first, second }
            }
        }
    }
}

/// Up to this many literals, a problem is worth the search for a shorter refutation.
const LARGEST_EXERCISE: usize = 1_000;

/// A short derivation of `□` with no useless line, or `None` if the clauses are satisfiable.
/// If they use `=`, its axioms are among them.
pub fn refute(clauses: &[Clause], budget: &Budget) -> Result<Option<Vec<Inference>>, Limit> {
    if clauses.iter().any(|clause| clause.is_empty()) {
        return Ok(Some(Vec::new()));
    }
    let found = if Signature::of_clauses(clauses).variables.is_empty() {
        refute_ground(clauses, budget)?
    } else {
        Saturation::new(clauses, budget)?.refute()?
    };
    let Some(refutation) = found else { return Ok(None) };
    if !is_exercise(clauses) {
        return Ok(Some(refutation));
    }
    // Among equals the short search has the more natural one, with older lines first.
    Ok(shortest::shorter_than(refutation.len() + 1, clauses, budget)?.or(Some(refutation)))
}

/// Whether the clauses have no function but constants. If so, they have a finite model or none.
pub(super) fn is_function_free(clauses: &[Clause]) -> bool {
    Signature::of_clauses(clauses).functions.iter().all(|(_, arity)| *arity == 0)
}

fn is_exercise(clauses: &[Clause]) -> bool {
    clauses.iter().map(|clause| clause.len()).sum::<usize>() <= LARGEST_EXERCISE
}

fn refute_ground(clauses: &[Clause], budget: &Budget) -> Result<Option<Vec<Inference>>, Limit> {
    let as_it_is = |line| Instance { line, theta: Substitution::default() };
    refute_instances(clauses, &Vec::from_iter((0..clauses.len()).map(as_it_is)), budget)
}

fn refute_instances(
    clauses: &[Clause],
    instances: &[Instance],
    budget: &Budget,
) -> Result<Option<Vec<Inference>>, Limit> {
    let ground = instances.iter().map(|instance| instance.theta.clause(&clauses[instance.line]));
    let mut learner = Learner::new(ground, budget)?;
    if !learner.refute()? {
        return Ok(None);
    }
    let mut table = Table::new(clauses, budget);
    let empty = learner.write(&mut table, instances)?;
    Ok(Some(table.refutation(empty)))
}

/// First-order clauses, with the axioms of equality set aside.
struct Saturation<'a> {
    clauses: &'a [Clause],
    axioms: Axioms,
    input: Input,
    budget: &'a Budget,
}

impl<'a> Saturation<'a> {
    fn new(clauses: &'a [Clause], budget: &'a Budget) -> Result<Self, Limit> {
        let axioms = Axioms::among(clauses, budget)?;
        let built_in = FxHashSet::from_iter(axioms.iter().flat_map(Axioms::lines));
        let others = clauses.iter().enumerate().filter(|(line, _)| !built_in.contains(line));
        let input = Input::new(others, axioms.is_some(), None, budget)?;
        if input.symbols.has_epsilon() {
            return Err(Limit::Size);
        }
        Ok(Self { clauses, axioms: axioms.unwrap_or_default(), input, budget })
    }

    fn refute(&self) -> Result<Option<Vec<Inference>>, Limit> {
        const TURNS_BEFORE_INSTANCES: usize = 40;
        let mut portfolio = Portfolio::new(&self.input, &TACTICS, self.budget);
        if let Some(outcome) = portfolio.run_for(TURNS_BEFORE_INSTANCES)? {
            return self.replay(outcome)?.map(|first| self.best_of_tactics(first)).transpose();
        }
        if is_function_free(self.clauses) {
            let half = self.budget.at_most(self.budget.remaining() / 2);
            let instances = instances::relevant_instances(self.clauses, &half);
            if let Ok(answer) =
                instances.and_then(|all| refute_instances(self.clauses, &all, &half))
            {
                return Ok(answer);
            }
        }
        self.replay(portfolio.run()?)
    }

    fn replay(&self, outcome: Outcome) -> Result<Option<Vec<Inference>>, Limit> {
        let Outcome::Refuted(kept) = outcome else { return Ok(None) };
        let replay = Replay::new(self.clauses, &self.input.symbols, &self.axioms, self.budget);
        replay.refutation(&kept).map(Some)
    }

    /// Gives each tactic one turn to beat a refutation that someone may have to read.
    fn best_of_tactics(&self, mut best: Vec<Inference>) -> Result<Vec<Inference>, Limit> {
        const WORTH_SHORTENING: std::ops::Range<usize> = 5..200;
        if is_exercise(self.clauses) && WORTH_SHORTENING.contains(&best.len()) {
            for tactic in TACTICS {
                let outcome = Portfolio::new(&self.input, &[tactic], self.budget).run_for(1)?;
                let other = outcome.and_then(|outcome| self.replay(outcome).ok()?);
                best = other.filter(|other| other.len() < best.len()).unwrap_or(best);
            }
        }
        Ok(best)
    }
}
