//! Propositional satisfiability.

mod cnf;
mod counting;
mod learning;
mod lit;
mod lookahead;
mod pivot;
mod portfolio;
#[cfg(test)]
mod tests;
mod walk;

pub use learning::Solver;
pub use lit::Lit;

use crate::logic::{Atom, Budget, Clause, Limit, Valuation};
use cnf::Cnf;
use portfolio::Answer;

/// A valuation that satisfies every clause, or `None` if there is none. Each distinct atom is a
/// propositional variable, whatever its arguments.
pub fn solve(clauses: &[Clause], budget: &Budget) -> Result<Option<Valuation>, Limit> {
    let (cnf, atoms) = Cnf::number(clauses, budget)?;
    Ok(match portfolio::solve(&cnf, budget)? {
        Answer::Model(values) => Some(atoms.into_iter().cloned().zip(values).collect()),
        Answer::Unsatisfiable => None,
    })
}

/// The atom that lookahead would split on, or `None` if the clauses have no atom.
pub fn lookahead_pivot(clauses: &[Clause], budget: &Budget) -> Result<Option<Atom>, Limit> {
    let (cnf, atoms) = Cnf::number(clauses, budget)?;
    Ok(pivot::choose(&cnf, budget)?.map(|variable| atoms[variable].clone()))
}
