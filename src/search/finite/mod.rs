//! Search for finite models of first-order clauses.

use crate::logic::{Budget, Clause, Limit, Structure};

/// A smallest structure that satisfies every clause, with `=` read as identity. `None` if it is
/// certain that there is no finite one.
pub fn find_model(_clauses: &[Clause], _budget: &Budget) -> Result<Option<Structure>, Limit> {
    todo!()
}
