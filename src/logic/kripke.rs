//! Kripke models of intuitionistic propositional logic.

use super::{Atom, Connective, Formula, OrderedSet, Sequent};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct World {
    /// The atoms that the world forces.
    pub atoms: OrderedSet<Atom>,
    /// The worlds just above it, which come later in the model's list.
    pub successors: Vec<usize>,
}

/// World 0 is the root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kripke {
    pub worlds: Vec<World>,
}

impl Kripke {
    /// Whether this is a Kripke model whose root forces the hypotheses and no conclusion.
    pub fn refutes(&self, sequent: &Sequent) -> bool {
        let at_root = |formula| self.forcing(formula).map(|worlds| worlds[0]);
        self.is_well_formed()
            && sequent.left.iter().all(|formula| at_root(formula) == Some(true))
            && sequent.right.iter().all(|formula| at_root(formula) == Some(false))
    }

    /// There is a root, the order has no cycle, and what is forced stays forced.
    fn is_well_formed(&self) -> bool {
        let grows = |(index, world): (usize, &World)| {
            world.successors.iter().all(|&next| {
                next > index
                    && self.worlds.get(next).is_some_and(|w| world.atoms.is_subset(&w.atoms))
            })
        };
        !self.worlds.is_empty() && self.worlds.iter().enumerate().all(grows)
    }

    /// For each world, whether it forces the formula. `None` if it has a quantifier.
    pub fn forcing(&self, formula: &Formula) -> Option<Vec<bool>> {
        let count = self.worlds.len();
        Some(match formula {
            Formula::True => vec![true; count],
            Formula::False => vec![false; count],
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
            Formula::Quantified(..) => return None,
        })
    }

    /// Keeps the worlds where something holds, and holds in every world above.
    fn henceforth(&self, mut holds: Vec<bool>) -> Vec<bool> {
        for (index, world) in self.worlds.iter().enumerate().rev() {
            holds[index] &= world.successors.iter().all(|&next| holds[next]);
        }
        holds
    }
}
