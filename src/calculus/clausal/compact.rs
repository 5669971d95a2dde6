//! A small equisatisfiable clausal form, for formulas on which distribution would explode.

use crate::logic::{Atom, Budget, Clause, Formula, Limit, Names};

pub struct Compact {
    pub clauses: Vec<Clause>,
    /// Each new atom, with the subformula that it stands for.
    pub definitions: Vec<(Atom, Formula)>,
}

/// Free variables are universal in each formula. Any model of the clauses is one of the formulas.
/// `names` holds every name in use, and gives the new ones.
pub fn compact(
    _formulas: &[Formula],
    _names: &mut Names,
    _budget: &Budget,
) -> Result<Compact, Limit> {
    todo!()
}
