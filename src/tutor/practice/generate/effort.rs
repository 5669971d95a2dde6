//! How long a propositional proof is. These measures stay as they are when a prover improves.

use crate::logic::{Connective::*, Formula, Formula::*};

/// A formula on the left of `⊢` if the flag is true, and else on its right.
type Signed<'a> = (&'a Formula, bool);

/// The branches that a formula gives in a tableau, which are also its premises in LK.
fn branches<'a>(&(formula, sign): &Signed<'a>) -> Vec<Vec<Signed<'a>>> {
    match (formula, sign) {
        (Not(a), _) => vec![vec![(a, !sign)]],
        (Binary(And, a, b), true) | (Binary(Or, a, b), false) => vec![vec![(a, sign), (b, sign)]],
        (Binary(And | Or, a, b), _) => vec![vec![(a, sign)], vec![(b, sign)]],
        (Binary(Implies, a, b), true) => vec![vec![(a, false)], vec![(b, true)]],
        (Binary(Implies, a, b), false) => vec![vec![(a, true), (b, false)]],
        (Binary(Iff, a, b), _) => vec![vec![(a, false), (b, !sign)], vec![(a, true), (b, sign)]],
        _ => Vec::new(),
    }
}

/// The rules in a whole classical tree that branches as late as it can.
pub fn classical(left: &[Formula], goal: &Formula) -> usize {
    fn size(branch: &[Signed]) -> usize {
        if branch.iter().any(|(formula, sign)| branch.contains(&(formula, !sign))) {
            return 1;
        }
        let choices = branch.iter().map(branches).enumerate().filter(|(_, b)| !b.is_empty());
        let Some((used, children)) = choices.min_by_key(|(_, b)| b.len()) else { return 0 };
        let child = |new: &Vec<Signed>| size(&[&branch[..used], &branch[used + 1..], new].concat());
        1 + children.iter().map(child).sum::<usize>()
    }
    size(&Vec::from_iter(left.iter().map(|formula| (formula, true)).chain([(goal, false)])))
}

/// The rules in a proof in LJ with neither contraction nor cut, of a sequent without `⇔`.
pub fn without_contraction(left: &[Formula], goal: &Formula) -> Option<usize> {
    if left.contains(goal) {
        return Some(1);
    }
    let others = |used: usize| [&left[..used], &left[used + 1..]].concat();
    let prove = |context: &[Formula], more: &[&Formula], goal| {
        without_contraction(
            &Vec::from_iter(context.iter().chain(more.iter().copied()).cloned()),
            goal,
        )
    };
    // These rules lose nothing, so the first that applies will do.
    for (used, formula) in left.iter().enumerate() {
        match formula {
            Binary(And, a, b) => return Some(1 + prove(&others(used), &[a, b], goal)?),
            Binary(Or, a, b) => {
                return Some(
                    1 + prove(&others(used), &[a], goal)? + prove(&others(used), &[b], goal)?,
                );
            }
            _ => {}
        }
    }
    let on_the_right = match goal {
        Not(a) => return Some(1 + prove(left, &[a], &False)?),
        Binary(Implies, a, b) => return Some(1 + prove(left, &[a], b)?),
        Binary(And, a, b) => return Some(1 + prove(left, &[], a)? + prove(left, &[], b)?),
        Binary(Or, a, b) => vec![prove(left, &[], a), prove(left, &[], b)],
        _ => Vec::new(),
    };
    let on_the_left = left.iter().enumerate().map(|(used, formula)| match formula {
        Not(a) => prove(&others(used), &[], a),
        Binary(Implies, a, b) => {
            Some(prove(&others(used), &[], a)? + prove(&others(used), &[b], goal)?)
        }
        _ => None,
    });
    on_the_left.chain(on_the_right).flatten().min().map(|size| size + 1)
}
