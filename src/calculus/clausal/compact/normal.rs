//! Negation normal form, with each quantifier on as small a scope as it can have.

use crate::logic::{Budget, Connective, Formula, Limit, Quantifier, Symbol};

/// The normal form of the formula if `asserted`, and otherwise of its negation.
pub fn negation_normal_form(
    formula: &Formula,
    asserted: bool,
    budget: &Budget,
) -> Result<Formula, Limit> {
    let normal = |part: &Formula, asserted| negation_normal_form(part, asserted, budget);
    Ok(match formula {
        Formula::True => Formula::constant(asserted),
        Formula::False => Formula::constant(!asserted),
        Formula::Atom(_) if asserted => formula.clone(),
        Formula::Atom(_) => formula.negated(),
        Formula::Not(body) => normal(body, !asserted)?,
        Formula::Binary(Connective::Iff, left, right) => {
            budget.check()?;
            let forwards = normal(left, false)?.or(&normal(right, asserted)?);
            forwards.and(&normal(left, true)?.or(&normal(right, !asserted)?))
        }
        Formula::Binary(connective, left, right) => {
            let left = normal(left, asserted != (*connective == Connective::Implies))?;
            let right = normal(right, asserted)?;
            let is_conjunction = asserted == (*connective == Connective::And);
            if is_conjunction { left.and(&right) } else { left.or(&right) }
        }
        Formula::Quantified(quantifier, x, body) => {
            let quantifier = if asserted { *quantifier } else { quantifier.dual() };
            miniscope(quantifier, x, &normal(body, asserted)?, budget)?
        }
    })
}

/// `quantifier x. body`, with the quantifier pushed inwards so that Skolem functions get fewer
/// arguments.
fn miniscope(
    quantifier: Quantifier,
    x: &Symbol,
    body: &Formula,
    budget: &Budget,
) -> Result<Formula, Limit> {
    budget.check()?;
    let bind = |scope| Formula::quantified(quantifier, x.clone(), scope);
    Ok(match body {
        Formula::Quantified(inner, y, scope) if *inner == quantifier && x != y => {
            Formula::quantified(quantifier, y.clone(), miniscope(quantifier, x, scope, budget)?)
        }
        _ if !body.has_free(x) => body.clone(),
        Formula::Binary(connective, ..) => {
            let is_conjunction = *connective == Connective::And;
            let join: fn(Vec<Formula>) -> Formula =
                if is_conjunction { Formula::conjunction } else { Formula::disjunction };
            let members = body.operands(*connective);
            let users = members.iter().filter(|member| member.has_free(x)).count();
            // ∀ distributes over ∧, and ∃ over ∨.
            if users == 1 || is_conjunction == (quantifier == Quantifier::Forall) {
                let members = members.iter().map(|m| miniscope(quantifier, x, m, budget));
                join(members.collect::<Result<_, _>>()?)
            } else if quantifier == Quantifier::Exists {
                let (inside, mut outside): (Vec<_>, _) =
                    members.into_iter().cloned().partition(|member| member.has_free(x));
                outside.push(bind(join(inside)));
                join(outside)
            } else {
                // Splitting a disjunction would shuffle the literals of a written clause.
                bind(body.clone())
            }
        }
        _ => bind(body.clone()),
    })
}
