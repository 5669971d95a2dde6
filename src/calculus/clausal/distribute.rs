//! What the rewriting rules end in, computed without going through each step.

use crate::logic::{Budget, Clause, Connective, Formula, Limit, Literal, Valuation};

/// How many clauses distribution gives, repeats and tautologies included.
pub fn count(formula: &Formula) -> usize {
    counts(&Valuation::default().simplify(formula)).0
}

/// The counts for the formula and for its negation.
fn counts(formula: &Formula) -> (usize, usize) {
    let (add, mul) = (usize::saturating_add, usize::saturating_mul);
    match formula {
        Formula::True | Formula::False | Formula::Atom(_) => (1, 1),
        Formula::Quantified(_, _, body) => counts(body),
        Formula::Not(body) => {
            let (plain, negated) = counts(body);
            (negated, plain)
        }
        Formula::Binary(connective, left, right) => {
            let ((f, not_f), (g, not_g)) = (counts(left), counts(right));
            match connective {
                Connective::And => (add(f, g), mul(not_f, not_g)),
                Connective::Or => (mul(f, g), add(not_f, not_g)),
                Connective::Implies => (mul(not_f, g), add(f, not_g)),
                Connective::Iff => {
                    (add(mul(not_f, g), mul(not_g, f)), mul(add(f, not_g), add(g, not_f)))
                }
            }
        }
    }
}

/// Whether distribution gives far more clauses than naming subformulas would.
pub fn explodes(formula: &Formula) -> bool {
    const ALWAYS_AFFORDABLE: usize = 128;
    count(formula) > ALWAYS_AFFORDABLE.max(2 * formula.subformulas().count())
}

/// The clauses of a formula without quantifiers.
pub fn clauses(formula: &Formula, budget: &Budget) -> Result<Vec<Clause>, Limit> {
    if count(formula) > budget.limits.size {
        return Err(Limit::Size);
    }
    signed(&Valuation::default().simplify(formula), true, budget)
}

/// The clauses of the formula, or else of its negation.
fn signed(formula: &Formula, positive: bool, budget: &Budget) -> Result<Vec<Clause>, Limit> {
    budget.check()?;
    match formula {
        Formula::True | Formula::False if (*formula == Formula::True) == positive => Ok(Vec::new()),
        Formula::True | Formula::False => Ok(vec![Clause::default()]),
        Formula::Atom(atom) => Ok(vec![Clause::from_iter([Literal::new(atom, positive)])]),
        Formula::Not(body) => signed(body, !positive, budget),
        Formula::Quantified(_, _, body) => signed(body, positive, budget),
        Formula::Binary(Connective::Iff, f, g) => {
            signed(&f.implies(g).and(&g.implies(f)), positive, budget)
        }
        Formula::Binary(connective, f, g) => {
            let mut left = signed(f, positive != (*connective == Connective::Implies), budget)?;
            let right = signed(g, positive, budget)?;
            if (*connective == Connective::And) == positive {
                left.extend(right);
                return Ok(left);
            }
            let mut unions = Vec::new();
            for c in &left {
                budget.check()?;
                unions.extend(
                    right.iter().map(|d| c.iter().chain(d.iter()).cloned().collect::<Clause>()),
                );
            }
            Ok(unions)
        }
    }
}
