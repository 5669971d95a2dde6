//! Propositional satisfiability.

use crate::logic::{Atom, Budget, Clause, Limit, Valuation};

/// A valuation that satisfies every clause, or `None` if there is none. Each distinct atom is a
/// propositional variable, whatever its arguments.
pub fn solve(_clauses: &[Clause], _budget: &Budget) -> Result<Option<Valuation>, Limit> {
    todo!()
}

/// The atom that lookahead would split on, or `None` if the clauses have no atom.
pub fn lookahead_pivot(_clauses: &[Clause], _budget: &Budget) -> Result<Option<Atom>, Limit> {
    todo!()
}
