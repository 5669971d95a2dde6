//! Whether some clauses are a Tseitin form of a formula, whatever its names and definitions.

use crate::logic::{Atom, Budget, Clause, Formula, Limit, Literal, OrderedSet, Valuation};
use crate::search::sat;

/// A valuation of the formula's atoms that makes it true and cannot be extended to a model of the
/// clauses, or makes it false and can. `None` if there is none.
pub fn disagreement(
    formula: &Formula,
    clauses: &[Clause],
    budget: &Budget,
) -> Result<Option<Valuation>, Limit> {
    let atoms = Vec::from_iter(OrderedSet::from_iter(formula.atoms()));
    search(formula, &atoms, &mut clauses.to_vec(), &Valuation::default(), budget)
}

/// Tries both values of each atom, as unit clauses, and stops early where both sides are false.
fn search(
    formula: &Formula,
    atoms: &[&Atom],
    clauses: &mut Vec<Clause>,
    chosen: &Valuation,
    budget: &Budget,
) -> Result<Option<Valuation>, Limit> {
    budget.check()?;
    let (is_extensible, value) = (sat::solve(clauses, budget)?.is_some(), chosen.value(formula));
    let Some((atom, rest)) = atoms.split_first().filter(|_| is_extensible || value != Some(false))
    else {
        return Ok((value != Some(is_extensible)).then(|| chosen.clone()));
    };
    for value in [false, true] {
        let mut chosen = chosen.clone();
        chosen.set(atom, value);
        clauses.push(Clause::from_iter([Literal::new(atom, value)]));
        if let Some(found) = search(formula, rest, clauses, &chosen, budget)? {
            return Ok(Some(found));
        }
        clauses.pop();
    }
    Ok(None)
}
