//! Small Kripke countermodels.

use super::oracle::{Answer, Oracle};
use super::replay::invented;
use crate::logic::{
    Atom, Budget, Formula, Kripke, Limit, Quantifier, Sequent, Side, Signature, Term,
};

/// Nobody reads a model with more worlds, and shrinking takes a time that grows fast with them.
const MOST_WORLDS_TO_SHRINK: usize = 40;

/// A model that refutes a sequent with no quantifier, or `None` if LJ proves it. Several
/// conclusions stand for their disjunction.
pub fn find(sequent: &Sequent, budget: &Budget) -> Result<Option<Kripke>, Limit> {
    let mut oracle = Oracle::new();
    let hypotheses = Vec::from_iter(sequent.left.iter().map(|f| oracle.variable(Side::Left, f)));
    let goal = oracle.variable(Side::Right, &Formula::disjunction(sequent.right.iter().cloned()));
    Ok(match oracle.ask(&hypotheses, goal, budget)? {
        Answer::Provable(_) => None,
        Answer::Unprovable(worlds) => Some(oracle.model(worlds)),
    })
}

/// A first-order model with a few elements besides the constants, if the sequent has no function
/// symbol and no equation. That an element exists is an atom like any other, so over a finite
/// domain the question is propositional.
pub fn find_finite(sequent: &Sequent, budget: &Budget) -> Result<Option<Kripke>, Limit> {
    const MOST_NEW_ELEMENTS: usize = 3;
    let signature = Signature::of(sequent.formulas());
    if signature.has_equality || signature.functions.iter().any(|(_, arity)| *arity > 0) {
        return Ok(None);
    }
    let mut names = signature.names();
    let mut domain = Vec::from_iter(signature.constants().cloned().map(Term::constant));
    let at_root = domain.len().max(1);
    for _ in 0..MOST_NEW_ELEMENTS {
        domain.push(Term::constant(names.function(0)));
        let mut room = budget.limits.size;
        let mut side = |formulas: &[Formula]| -> Option<Vec<Formula>> {
            formulas.iter().map(|formula| grounded(formula, &domain, &mut room)).collect()
        };
        let Some((mut left, right)) = side(&sequent.left).zip(side(&sequent.right)) else { break };
        left.extend(domain[..at_root].iter().map(|element| Formula::Atom(exists(element))));
        if let Some(mut model) = find(&Sequent { left, right }, budget)? {
            for world in &mut model.worlds {
                let existing = domain.iter().filter(|e| world.atoms.shift_remove(&exists(e)));
                world.domain = existing.cloned().collect();
                world
                    .atoms
                    .retain(|atom| atom.arguments().iter().all(|t| world.domain.contains(t)));
            }
            return Ok(Some(model));
        }
    }
    Ok(None)
}

fn exists(element: &Term) -> Atom {
    Atom::new(invented('E', 0), [element.clone()])
}

/// The formula with its quantifiers spelled out, unless that takes more symbols than `room`.
fn grounded(formula: &Formula, domain: &[Term], room: &mut usize) -> Option<Formula> {
    *room = room.checked_sub(1)?;
    Some(match formula {
        Formula::Not(body) => grounded(body, domain, room)?.negated(),
        Formula::Binary(connective, left, right) => {
            let left = grounded(left, domain, room)?;
            Formula::binary(*connective, &left, &grounded(right, domain, room)?)
        }
        Formula::Quantified(quantifier, x, body) => {
            let mut cases = Vec::new();
            for element in domain {
                let instance = grounded(&body.instantiate(x, element), domain, room)?;
                cases.push((Formula::Atom(exists(element)), instance));
            }
            match quantifier {
                Quantifier::Forall => Formula::conjunction(cases.iter().map(|(e, f)| e.implies(f))),
                Quantifier::Exists => Formula::disjunction(cases.iter().map(|(e, f)| e.and(f))),
            }
        }
        _ => formula.clone(),
    })
}

/// Takes out worlds, then atoms, for as long as the model refutes the sequent and there is time.
pub fn shrink(mut model: Kripke, sequent: &Sequent, budget: &Budget) -> Kripke {
    while model.worlds.len() <= MOST_WORLDS_TO_SHRINK {
        let in_time = smaller_models(&model).take_while(|_| budget.check().is_ok());
        let Some(smaller) = { in_time }.find(|smaller| smaller.refutes(sequent)) else { break };
        model = smaller;
    }
    model
}

fn smaller_models(model: &Kripke) -> impl Iterator<Item = Kripke> {
    let count = model.worlds.len();
    let rooted = (1..count).rev().map(|root| model.restricted(|w| model.is_below(root, w)));
    let pruned = (1..count).rev().map(|dropped| model.restricted(|world| world != dropped));
    let places = (0..count).flat_map(|w| model.worlds[w].atoms.iter().map(move |atom| (w, atom)));
    let poorer = places.map(|(world, atom)| {
        let mut poorer = model.clone();
        let lower = (0..=world).filter(|&lower| model.is_below(lower, world));
        lower.for_each(|lower| _ = poorer.worlds[lower].atoms.shift_remove(atom));
        poorer
    });
    rooted.chain(pruned).chain(poorer)
}

impl Kripke {
    fn is_below(&self, lower: usize, upper: usize) -> bool {
        let mut reached = vec![false; self.worlds.len()];
        reached[lower] = true;
        for world in lower..upper {
            if reached[world] {
                self.worlds[world].successors.iter().for_each(|&next| reached[next] = true);
            }
        }
        reached[upper]
    }

    fn restricted(&self, keep: impl Fn(usize) -> bool) -> Self {
        let kept = Vec::from_iter((0..self.worlds.len()).filter(|&world| keep(world)));
        let worlds = kept.iter().map(|&world| self.worlds[world].clone()).collect();
        Self::ordered_by(worlds, |lower, upper| self.is_below(kept[lower], kept[upper]))
    }
}
