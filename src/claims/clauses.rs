//! Sets of clauses, compared as a teacher would.

use rustc_hash::FxHashMap;

use crate::logic::{Clause, Connective, Formula, Valuation};

/// What a claimed set lacks, and what it should not have.
#[derive(Clone, Debug, PartialEq)]
pub struct Difference {
    pub missing: Vec<Clause>,
    pub extra: Vec<Clause>,
}

/// `None` if the sets are the same up to order, repeats and the names of variables.
pub fn difference(right: &[Clause], claimed: &[Clause]) -> Option<Difference> {
    let (missing, extra) = (not_among(right, claimed), not_among(claimed, right));
    (!missing.is_empty() || !extra.is_empty()).then_some(Difference { missing, extra })
}

fn not_among(clauses: &[Clause], others: &[Clause]) -> Vec<Clause> {
    let mut by_shape = FxHashMap::<u64, Vec<&Clause>>::default();
    others.iter().for_each(|other| by_shape.entry(other.shape()).or_default().push(other));
    let is_there = |clause: &Clause| {
        by_shape
            .get(&clause.shape())
            .is_some_and(|alike| alike.iter().any(|other| other.is_variant_of(clause)))
    };
    clauses.iter().filter(|clause| !is_there(clause)).cloned().collect()
}

/// [`difference`], for the methods in which a tautology may be dropped without a word.
pub fn difference_but_for_tautologies(right: &[Clause], claimed: &[Clause]) -> Option<Difference> {
    let mut found = difference(right, claimed)?;
    found.missing.retain(|clause| !clause.is_tautology());
    (!found.missing.is_empty() || !found.extra.is_empty()).then_some(found)
}

/// The clauses that a student's formulas stand for, once `⊤` and `⊥` are worked out in each.
/// The error is a part that is no clause.
pub fn from_formulas(formulas: &[Formula]) -> Result<Vec<Clause>, Formula> {
    let conjuncts = formulas.iter().flat_map(|formula| formula.operands(Connective::And));
    let worked_out = conjuncts.map(|conjunct| Valuation::default().simplify(conjunct));
    worked_out
        .filter(|formula| *formula != Formula::True)
        .map(|formula| Clause::from_formula(&formula).ok_or(formula))
        .collect()
}
