//! Search for finite models of first-order clauses: for each size in turn, the ground instances
//! of the flattened clauses go to the propositional solver.

mod flat;
mod flatten;
mod functions;
mod ground;
mod sorts;
mod split;
#[cfg(test)]
mod tests;

use crate::logic::{Budget, Clause, Limit, Structure};
use ground::{Grounding, Outcome};
use sorts::Sorts;

/// A smallest structure that satisfies every clause, with `=` read as identity. `None` if it is
/// certain that there is no finite one.
pub fn find_model(clauses: &[Clause], budget: &Budget) -> Result<Option<Structure>, Limit> {
    let mut theory = flatten::flatten(clauses, budget)?;
    split::split(&mut theory, budget)?;
    // Short clauses go first, as what they settle spares instances of the long ones.
    theory.clauses.sort_by_key(Vec::len);
    let sorts = Sorts::infer(&theory);
    let mut size = 1;
    loop {
        match Grounding::new(&theory, &sorts, size, budget)?.solve()? {
            Outcome::Model(structure) => return Ok(Some(structure)),
            Outcome::NoLargerModel => return Ok(None),
            Outcome::TooSmall => size += 1,
        }
    }
}
