//! Splitting: `P(x, y) ∨ Q(y, z)` becomes `P(x, y) ∨ S(y)` and `¬S(y) ∨ Q(y, z)`.
//!
//! A clause of `k` variables has `n^k` instances, so two narrow clauses beat a wide one.

use super::flat::{FlatClause, FlatLiteral, Head, Theory, Variable, variable_bound};
use crate::logic::{Budget, Limit, OrderedSet};

/// Each clause ends with its variables numbered in order of appearance.
pub fn split(theory: &mut Theory, budget: &Budget) -> Result<(), Limit> {
    for mut clause in std::mem::take(&mut theory.clauses) {
        while let Some(group) = smallest_neighbourhood(&clause, budget)? {
            let is_inside = |l: &FlatLiteral| l.arguments.iter().all(|x| group.contains(x));
            let (mut inside, mut outside): (FlatClause, FlatClause) =
                clause.into_iter().partition(is_inside);
            let shared = Vec::from_iter(variables(&outside).intersection(&group).copied());
            let head = Head::Relation(theory.add_relation(None, shared.len(), false));
            inside.push(FlatLiteral { head, arguments: shared.clone(), positive: true });
            outside.push(FlatLiteral { head, arguments: shared, positive: false });
            theory.clauses.push(renumbered(inside));
            clause = outside;
        }
        theory.clauses.push(renumbered(clause));
    }
    Ok(())
}

fn renumbered(mut clause: FlatClause) -> FlatClause {
    let mut seen = OrderedSet::default();
    for x in clause.iter_mut().flat_map(|literal| &mut literal.arguments) {
        *x = seen.insert_full(*x).0;
    }
    clause
}

fn variables<'a>(literals: impl IntoIterator<Item = &'a FlatLiteral>) -> OrderedSet<Variable> {
    literals.into_iter().flat_map(|literal| &literal.arguments).copied().collect()
}

/// A variable with those that share a literal with it, as few as can be, unless they are all.
fn smallest_neighbourhood(
    clause: &FlatClause,
    budget: &Budget,
) -> Result<Option<OrderedSet<Variable>>, Limit> {
    const NARROW: usize = 2;
    let all = variables(clause);
    if all.len() <= NARROW {
        return Ok(None);
    }
    let mut occurrences = vec![Vec::new(); variable_bound(clause)];
    for literal in clause {
        literal.arguments.iter().for_each(|&x| occurrences[x].push(literal));
    }
    let mut smallest: Option<OrderedSet<Variable>> = None;
    for &x in &all {
        budget.check()?;
        let group = variables(occurrences[x].iter().copied());
        if group.len() < smallest.as_ref().unwrap_or(&all).len() {
            if group.len() <= NARROW {
                return Ok(Some(group));
            }
            smallest = Some(group);
        }
    }
    Ok(smallest)
}
