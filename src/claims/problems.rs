//! Whether a student has copied a problem faithfully.

use super::clauses;
use crate::calculus::clausal::{self, Equality};
use crate::logic::{Budget, Connective, Formula, Problem, Sequent};

/// The formula up to the names of its bound variables, and the order and grouping of `∧` and `∨`.
fn normal(formula: &Formula) -> Formula {
    fn sort(formula: &Formula) -> Formula {
        let Formula::Binary(connective @ (Connective::And | Connective::Or), ..) = formula else {
            return formula.map_children(|_, child| sort(child));
        };
        let operands = sorted(formula.operands(*connective).into_iter().map(sort));
        if *connective == Connective::And {
            Formula::conjunction(operands)
        } else {
            Formula::disjunction(operands)
        }
    }
    sort(&formula.canonical())
}

fn sorted(formulas: impl Iterator<Item = Formula>) -> Vec<Formula> {
    let mut formulas = Vec::from_iter(formulas);
    formulas.sort();
    formulas.dedup();
    formulas
}

pub fn are_same_formula(first: &Formula, second: &Formula) -> bool {
    normal(first) == normal(second)
}

/// Whether a refutation method starts from the same formulas, be it after negating by hand.
pub fn are_same_to_refute(first: &Problem, second: &Problem) -> bool {
    let conjuncts = |problem: &Problem| {
        sorted(
            problem
                .to_refute()
                .iter()
                .flat_map(|member| member.operands(Connective::And))
                .map(normal),
        )
    };
    conjuncts(first) == conjuncts(second)
}

fn are_same_sequent(first: &Sequent, second: &Sequent) -> bool {
    let side = |formulas: &[Formula]| sorted(formulas.iter().map(normal));
    side(&first.left) == side(&second.left) && side(&first.right) == side(&second.right)
}

/// Whether `copy` is a set of clauses, and those of `wanted`. Being equivalent is not enough,
/// since any two unsatisfiable sets are.
pub fn is_clausal_form_of(wanted: &Problem, copy: &Problem, budget: &Budget) -> bool {
    let ours = clausal::prepare(wanted, Equality::Axioms, budget);
    ours.ok().zip(clauses::from_formulas(&copy.to_refute()).ok()).is_some_and(|(ours, theirs)| {
        let given = &ours.clauses[..ours.clauses.len() - ours.axioms];
        clauses::difference_but_for_tautologies(given, &theirs).is_none()
    })
}

/// Whether the two ask the same question of the same formulas.
pub fn are_same(first: &Problem, second: &Problem) -> bool {
    match (first, second) {
        (Problem::Sequent(first), Problem::Sequent(second)) => are_same_sequent(first, second),
        _ => first.question() == second.question() && are_same_to_refute(first, second),
    }
}

/// Whether `copy` refutes the conclusion of `wanted`, where it should refute its negation.
pub fn forgets_negation(wanted: &Problem, copy: &Problem) -> bool {
    let Problem::Sequent(sequent) = wanted else { return false };
    are_same_to_refute(&Problem::Set(sequent.formulas().cloned().collect()), copy)
}
