//! Kripke models of intuitionistic logic, for formulas with no equation and either no
//! quantifier or no function symbol.

use super::{
    Atom, Connective, Formula, OrderedSet, Quantifier, Ranked, Sequent, Signature, Substitution,
    Term,
};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct World {
    /// The atoms that the world forces.
    pub atoms: OrderedSet<Atom>,
    /// The elements that exist there, each named by a constant. A propositional model has none.
    pub domain: OrderedSet<Term>,
    /// The worlds just above it, which come later in the model's list.
    pub successors: Vec<usize>,
}

/// World 0 is the root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kripke {
    pub worlds: Vec<World>,
}

impl Kripke {
    /// Links the worlds by `is_below`, a partial order that is only asked about the position of a
    /// world and that of a later one.
    pub fn ordered_by(mut worlds: Vec<World>, is_below: impl Fn(usize, usize) -> bool) -> Self {
        let count = worlds.len();
        for (index, World { successors, .. }) in worlds.iter_mut().enumerate() {
            successors.clear();
            for next in (index + 1..count).filter(|&next| is_below(index, next)) {
                if !successors.iter().any(|&between| is_below(between, next)) {
                    successors.push(next);
                }
            }
        }
        Self { worlds }
    }

    /// Whether this is a Kripke model whose root forces the hypotheses and no conclusion. A free
    /// variable stands for the constant of the same name.
    pub fn refutes(&self, sequent: &Sequent) -> bool {
        let variables = sequent.free_variables().into_iter();
        let fix: Substitution = variables.map(|x| (x.clone(), Term::constant(x))).collect();
        let formulas = Vec::from_iter(sequent.formulas().map(|formula| fix.formula(formula)));
        let is_as_wanted = |(index, formula)| {
            self.forcing(formula).is_some_and(|worlds| worlds[0] == (index < sequent.left.len()))
        };
        self.is_well_formed()
            && self.interprets(&formulas)
            && formulas.iter().enumerate().all(is_as_wanted)
    }

    /// There is a root, the order has no cycle, and what exists or is forced stays so.
    fn is_well_formed(&self) -> bool {
        let grows = |(index, world): (usize, &World)| {
            let extends = |upper: &World| {
                world.atoms.is_subset(&upper.atoms) && world.domain.is_subset(&upper.domain)
            };
            world.successors.iter().all(|&n| n > index && self.worlds.get(n).is_some_and(extends))
        };
        !self.worlds.is_empty() && self.worlds.iter().enumerate().all(grows)
    }

    /// Quantifiers need a domain that is not empty, and that holds every term.
    fn interprets(&self, formulas: &[Formula]) -> bool {
        let (signature, domain) = (Signature::of(formulas), &self.worlds[0].domain);
        let exists =
            |(name, arity): &Ranked| *arity == 0 && domain.contains(&Term::constant(name.clone()));
        signature.variables.is_empty()
            || !domain.is_empty() && signature.functions.iter().all(exists)
    }

    /// For each world, whether it forces a closed formula. `None` if that has an equation, whose
    /// meaning is not the model's to choose.
    pub fn forcing(&self, formula: &Formula) -> Option<Vec<bool>> {
        let count = self.worlds.len();
        Some(match formula {
            Formula::True => vec![true; count],
            Formula::False => vec![false; count],
            Formula::Atom(atom) if atom.as_equation().is_some() => return None,
            Formula::Atom(atom) => self.worlds.iter().map(|w| w.atoms.contains(atom)).collect(),
            Formula::Not(body) => self.henceforth(self.forcing(body)?.iter().map(|v| !v).collect()),
            Formula::Binary(connective, left, right) => {
                let pairs = self.forcing(left)?.into_iter().zip(self.forcing(right)?);
                let here = pairs.map(|(left, right)| connective.apply(left, right)).collect();
                match connective {
                    Connective::And | Connective::Or => here,
                    Connective::Implies | Connective::Iff => self.henceforth(here),
                }
            }
            Formula::Quantified(quantifier, x, body) => {
                // One element can settle it: a counterexample to `∀`, a witness of `∃`.
                let is_universal = *quantifier == Quantifier::Forall;
                let mut here = vec![is_universal; count];
                for element in self.elements() {
                    let instance = self.forcing(&body.instantiate(x, element))?;
                    for (index, world) in self.worlds.iter().enumerate() {
                        if world.domain.contains(element) && instance[index] != is_universal {
                            here[index] = instance[index];
                        }
                    }
                }
                if is_universal { self.henceforth(here) } else { here }
            }
        })
    }

    /// The elements of all the worlds.
    pub fn elements(&self) -> OrderedSet<&Term> {
        self.worlds.iter().flat_map(|world| &world.domain).collect()
    }

    /// Keeps the worlds where something holds, and holds in every world above.
    fn henceforth(&self, mut holds: Vec<bool>) -> Vec<bool> {
        for (index, world) in self.worlds.iter().enumerate().rev() {
            holds[index] &= world.successors.iter().all(|&next| holds[next]);
        }
        holds
    }
}
