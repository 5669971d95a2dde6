//! Propositional satisfiability.

mod cnf;
mod colours;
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

/// [`solve`] for DIMACS numbers, each clause ending with 0, which spares a large file the making
/// of atoms. A model gives the value of variable `n` at index `n`, up to the highest one used.
pub fn solve_numbers(numbers: &[i32], budget: &Budget) -> Result<Option<Vec<bool>>, Limit> {
    let (cnf, originals) = Cnf::renumber(numbers, budget)?;
    let Answer::Model(values) = portfolio::solve(&cnf, budget)? else { return Ok(None) };
    let mut model = vec![false; originals.iter().max().map_or(1, |highest| highest + 1)];
    originals.into_iter().zip(values).for_each(|(variable, value)| model[variable] = value);
    Ok(Some(model))
}

/// The atom that lookahead would split on, or `None` if the clauses have no atom.
pub fn lookahead_pivot(clauses: &[Clause], budget: &Budget) -> Result<Option<Atom>, Limit> {
    let (cnf, atoms) = Cnf::number(clauses, budget)?;
    Ok(pivot::choose(&cnf, budget)?.map(|variable| atoms[variable].clone()))
}
