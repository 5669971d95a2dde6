//! Propositional satisfiability.

mod cnf;
mod learning;
mod lit;
mod pivot;
#[cfg(test)]
mod tests;

pub use learning::Solver;
pub use lit::Lit;

use crate::logic::{Atom, Budget, Clause, Limit, Valuation};
use cnf::Cnf;

/// A valuation that satisfies every clause, or `None` if there is none. Each distinct atom is a
/// propositional variable, whatever its arguments.
pub fn solve(clauses: &[Clause], budget: &Budget) -> Result<Option<Valuation>, Limit> {
    let (cnf, atoms) = Cnf::number(clauses, budget)?;
    let mut solver = Solver::default();
    let variables = Vec::from_iter(atoms.iter().map(|_| solver.new_variable()));
    cnf.clauses().for_each(|clause| solver.add_clause(clause));
    let is_satisfiable = solver.solve(&[], budget)?;
    let values = variables.into_iter().map(|lit| solver.value(lit));
    Ok(is_satisfiable.then(|| atoms.into_iter().cloned().zip(values).collect()))
}

/// The atom that lookahead would split on, or `None` if the clauses have no atom.
pub fn lookahead_pivot(clauses: &[Clause], budget: &Budget) -> Result<Option<Atom>, Limit> {
    let (cnf, atoms) = Cnf::number(clauses, budget)?;
    Ok(pivot::choose(&cnf, budget)?.map(|variable| atoms[variable].clone()))
}
