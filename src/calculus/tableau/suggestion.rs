//! The unifier that suggests an instance, in the variants where it may not rewrite the tree.

use super::{NodeId, Tableau, as_term, canonical};
use crate::logic::{
    Budget, Connective, Formula, Limit, Literal, Quantifier, Side, Substitution, Symbol, Term,
    unify, unify_atoms,
};

/// Two opposite literals of a branch, each with its node, and their unifier. A literal may still
/// be inside its node's formula: the split that would bring it out is one that pruning removes.
#[derive(Clone, Debug)]
pub struct Suggestion {
    pub literals: [(NodeId, Literal); 2],
    pub unifier: Substitution,
}

/// A literal as it will stand on a branch once its formula is taken apart.
struct Occurrence {
    node: NodeId,
    literal: Literal,
    /// How far it is from standing alone.
    depth: Depth,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Depth {
    Alone,
    UnderConnective,
    UnderQuantifier,
}

impl Tableau {
    /// The unifier that gives `term` to a free variable which came from the γ formula `node`, or
    /// from a formula of which `node` is an instance.
    pub fn suggestion(
        &self,
        node: NodeId,
        term: &Term,
        budget: &Budget,
    ) -> Result<Option<Suggestion>, Limit> {
        let variables = self.variables_for(node, budget);
        if variables.is_empty() {
            return Ok(None);
        }
        let (occurrences, wanted) = (self.occurrences(), canonical(term));
        for x in variables {
            let holds_x =
                |k: &&Occurrence| k.literal.atom.arguments().iter().any(|t| t.contains(x));
            let mut pairs = Vec::new();
            for k in occurrences.iter().filter(holds_x) {
                budget.check()?;
                let facing = occurrences.iter().filter(|l| k.literal.faces(&l.literal));
                pairs.extend(facing.map(|l| (k, l)));
            }
            pairs.sort_by_key(|(k, l)| (k.depth.max(l.depth), l.depth, k.depth));
            for (k, l) in pairs {
                budget.check()?;
                if let Ok(sigma) = unify_atoms(&k.literal.atom, &l.literal.atom, &budget.limits)
                    && sigma.get(x).is_some_and(|value| canonical(value) == wanted)
                {
                    let free = sigma.iter().filter(|(y, _)| self.has_variable(y));
                    return Ok(Some(Suggestion {
                        literals: [k, l].map(|o| (o.node, o.literal.clone())),
                        unifier: free.map(|(y, value)| (y.clone(), value.clone())).collect(),
                    }));
                }
            }
        }
        Ok(None)
    }

    /// The free variables of the branch that stand for the variable bound by `node`.
    fn variables_for(&self, node: NodeId, budget: &Budget) -> Vec<&Symbol> {
        let wrapped = |id| as_term(self.formula(id));
        let generalises = |source| {
            source == node
                || unify(&[(wrapped(source), wrapped(node))], &budget.limits)
                    .is_ok_and(|sigma| sigma.iter().all(|(x, _)| self.formula(source).has_free(x)))
        };
        let born =
            self.ancestors(self.current.leaf).filter_map(|(_, n)| n.variable().zip(n.source()));
        born.filter(|(_, source)| generalises(*source)).map(|(x, _)| x).collect()
    }

    fn occurrences(&self) -> Vec<Occurrence> {
        let mut found = Vec::new();
        for (node, holder) in self.path() {
            let is_alone = Literal::from_formula(&holder.formula).is_some();
            let depth = if is_alone { Depth::Alone } else { Depth::UnderConnective };
            let mut note = |literal, depth| found.push(Occurrence { node, literal, depth });
            literals_of(&holder.formula, &[true], depth, &mut note);
        }
        found
    }
}

/// Visits the literals of a formula that is taken with each of `signs`. A variable that a δ rule
/// would replace becomes a constant, as no unifier can choose it.
fn literals_of(
    formula: &Formula,
    signs: &[bool],
    depth: Depth,
    visit: &mut impl FnMut(Literal, Depth),
) {
    let opposite: &[bool] = match signs {
        [true] => &[false],
        [false] => &[true],
        both => both,
    };
    match formula {
        Formula::Atom(atom) => signs.iter().for_each(|s| visit(Literal::new(atom, *s), depth)),
        Formula::Quantified(quantifier, x, body)
            if signs == [*quantifier == Quantifier::Exists] =>
        {
            let body = body.instantiate(x, &Term::constant(x.clone()));
            literals_of(&body, signs, Depth::UnderQuantifier, visit);
        }
        Formula::Quantified(_, _, body) => literals_of(body, signs, Depth::UnderQuantifier, visit),
        _ => formula.children().for_each(|(side, child)| {
            let signs = match (formula, side) {
                (Formula::Binary(Connective::Iff, ..), _) => &[true, false],
                (Formula::Not(_), _) | (Formula::Binary(Connective::Implies, ..), Side::Left) => {
                    opposite
                }
                _ => signs,
            };
            literals_of(child, signs, depth, visit);
        }),
    }
}
