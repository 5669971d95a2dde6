//! Whether one formula says the same as another, and a case where it does not.

use std::time::Duration;

use crate::calculus::rewriting::tseitin::Tseitin;
use crate::logic::{Budget, Formula, Limit, Model, Names, Problem, Valuation};
use crate::search::decide::{self, Decision};
use crate::search::sat;

/// Enough for any line of an exercise, and short enough to try many.
const PROVER_TIME: Duration = Duration::from_secs(2);

/// A valuation that makes a formula without quantifiers true, each atom being taken on its own.
pub fn satisfying(formula: &Formula, budget: &Budget) -> Result<Option<Valuation>, Limit> {
    let clauses = Tseitin::new(formula, Names::of([formula])).finished().clauses();
    Ok(sat::solve(&clauses, budget)?.map(|valuation| valuation.over(formula.atoms())))
}

#[derive(Clone, Debug, PartialEq)]
pub enum Validity {
    Valid,
    /// With a countermodel, if a finite one was found.
    Invalid(Option<Model>),
}

/// A free variable stands for one arbitrary element.
pub fn validity(formula: &Formula, budget: &Budget) -> Result<Validity, Limit> {
    if !formula.has_quantifier() && formula.atoms().all(|atom| atom.as_equation().is_none()) {
        let falsifying = satisfying(&formula.negated(), budget)?;
        return Ok(falsifying.map_or(Validity::Valid, |valuation| {
            Validity::Invalid(Some(Model::Valuation(valuation)))
        }));
    }
    match decide::decide(
        &Problem::Formula(formula.clone()).as_conjecture(),
        &budget.at_most(PROVER_TIME),
    )? {
        Decision::Proved => Ok(Validity::Valid),
        Decision::Model(model) => Ok(Validity::Invalid(Some(model))),
        Decision::Saturated => Ok(Validity::Invalid(None)),
        Decision::GaveUp => Err(Limit::Time),
    }
}

pub fn compare(left: &Formula, right: &Formula, budget: &Budget) -> Result<Validity, Limit> {
    if left.alpha_eq(right) { Ok(Validity::Valid) } else { validity(&left.iff(right), budget) }
}

/// For guesses, where not knowing is as good as no.
pub fn is_surely_valid(formula: &Formula, budget: &Budget) -> bool {
    const GLANCE: Duration = Duration::from_millis(200);
    validity(formula, &budget.at_most(GLANCE)) == Ok(Validity::Valid)
}
