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

/// A short derivation of `□` with no useless line, or `None` if the clauses are satisfiable.
/// If they use `=`, its axioms are among them.
pub fn refute(clauses: &[Clause], budget: &Budget) -> Result<Option<Vec<Inference>>, Limit> {
    const LARGEST_EXERCISE: usize = 300;
    if clauses.iter().any(|clause| clause.is_empty()) {
        return Ok(Some(Vec::new()));
    }
    let is_ground = Signature::of_clauses(clauses).variables.is_empty();
    let found =
        if is_ground { refute_ground(clauses, budget)? } else { saturate(clauses, budget)? };
    let Some(refutation) = found else { return Ok(None) };
    if clauses.len() > LARGEST_EXERCISE {
        return Ok(Some(refutation));
    }
    // Among equals the short search has the more natural one, with older lines first.
    Ok(shortest::shorter_than(refutation.len() + 1, clauses, budget)?.or(Some(refutation)))
}

fn refute_ground(clauses: &[Clause], budget: &Budget) -> Result<Option<Vec<Inference>>, Limit> {
    let mut learner = Learner::new(clauses, budget);
    if !learner.refute()? {
        return Ok(None);
    }
    let mut table = Table::new(clauses, budget);
    let empty =
        learner.write(&mut table, |line| Instance { line, theta: Substitution::default() })?;
    Ok(Some(table.refutation(empty)))
}

fn saturate(clauses: &[Clause], budget: &Budget) -> Result<Option<Vec<Inference>>, Limit> {
    let axioms = Axioms::among(clauses, budget)?;
    let built_in = FxHashSet::from_iter(axioms.iter().flat_map(Axioms::lines));
    let others = clauses.iter().enumerate().filter(|(line, _)| !built_in.contains(line));
    let input = Input::new(others, axioms.is_some(), None, budget)?;
    let Outcome::Refuted(kept) = Portfolio::new(&input, &TACTICS, budget).run()? else {
        return Ok(None);
    };
    let axioms = axioms.unwrap_or_default();
    Replay::new(clauses, &input.symbols, &axioms, budget).refutation(&kept).map(Some)
}
