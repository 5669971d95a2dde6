//! A small equisatisfiable clausal form, for formulas on which distribution would explode.
//!
//! Costly subformulas get a name. What is left goes through negation normal form, Skolemisation
//! and distribution.

mod naming;
pub mod normal;
mod skolem;
#[cfg(test)]
mod tests;

use crate::logic::{
    Atom, Budget, Clause, Connective, Formula, Limit, Literal, Names, Quantifier, Signature,
    Valuation,
};
use naming::Naming;
use normal::negation_normal_form;
use skolem::Skolemiser;

pub struct Compact {
    pub clauses: Vec<Clause>,
    /// Each new atom, with the subformula that it stands for.
    pub definitions: Vec<(Atom, Formula)>,
}

/// Free variables are universal in each formula. Any model of the clauses is one of the formulas.
/// `names` holds every name in use, and gives the new ones.
pub fn compact(formulas: &[Formula], names: &mut Names, budget: &Budget) -> Result<Compact, Limit> {
    let mut naming = Naming::new(names, budget);
    let mut parts = Vec::new();
    for formula in formulas {
        budget.check()?;
        parts.push(match Clause::set_from_formula(without_universals(formula)) {
            Some(clauses) => Part::Clauses(clauses),
            None => Part::Formula(naming.shortened(&Valuation::default().simplify(formula))?),
        });
    }
    let Naming { ties, definitions, .. } = naming;
    let mut skolemiser = Skolemiser::new(&Signature::of(formulas), names, budget);
    let mut clauses = Vec::new();
    for part in parts.into_iter().chain(ties.into_iter().map(Part::Formula)) {
        for clause in part.into_clauses(&mut skolemiser, budget)? {
            budget.check()?;
            if !clause.is_tautology() {
                clauses.push(skolemiser.with_written_names(clause));
            }
        }
    }
    Ok(Compact { clauses, definitions })
}

/// A member of the problem, or the definition of a name.
enum Part {
    Clauses(Vec<Clause>),
    Formula(Formula),
}

impl Part {
    fn into_clauses(
        self,
        skolemiser: &mut Skolemiser,
        budget: &Budget,
    ) -> Result<Vec<Clause>, Limit> {
        match self {
            Self::Clauses(clauses) => Ok(clauses),
            Self::Formula(formula) => {
                let normal =
                    negation_normal_form(&formula.closure(Quantifier::Forall), true, budget)?;
                let clauses = distribute(&skolemiser.matrix(&normal)?, budget)?;
                Ok(clauses.into_iter().map(Clause::from_iter).collect())
            }
        }
    }
}

fn without_universals(mut formula: &Formula) -> &Formula {
    while let Formula::Quantified(Quantifier::Forall, _, body) = formula {
        formula = body;
    }
    formula
}

/// The clauses of a formula in negation normal form that has no quantifier.
fn distribute(matrix: &Formula, budget: &Budget) -> Result<Vec<Vec<Literal>>, Limit> {
    let mut clauses = Vec::new();
    match matrix {
        Formula::True => {}
        Formula::Binary(Connective::And, ..) => {
            for member in matrix.operands(Connective::And) {
                clauses.append(&mut distribute(member, budget)?);
            }
        }
        Formula::Binary(Connective::Or, ..) => {
            clauses.push(Vec::new());
            for member in matrix.operands(Connective::Or) {
                clauses = product(clauses, &distribute(member, budget)?, budget)?;
            }
        }
        literal_or_false => clauses.push(Vec::from_iter(Literal::from_formula(literal_or_false))),
    }
    Ok(clauses)
}

/// Each clause on the left joined with each clause on the right.
fn product(
    left: Vec<Vec<Literal>>,
    right: &[Vec<Literal>],
    budget: &Budget,
) -> Result<Vec<Vec<Literal>>, Limit> {
    let (mut clauses, mut bytes) = (Vec::new(), 0);
    for start in left {
        for (mut clause, end) in std::iter::repeat_n(start, right.len()).zip(right) {
            clause.extend_from_slice(end);
            bytes += size_of_val(&clause[..]);
            budget.check_search(0, bytes)?;
            clauses.push(clause);
        }
    }
    Ok(clauses)
}
