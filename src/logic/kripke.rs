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
    /// One world for each set of atoms. `is_below` is a partial order on their positions, and is
    /// only asked about a position and a later one.
    pub fn ordered_by(sets: &[OrderedSet<Atom>], is_below: impl Fn(usize, usize) -> bool) -> Self {
        let world = |(index, atoms): (usize, &OrderedSet<Atom>)| {
            let mut successors = Vec::new();
            for next in (index + 1..sets.len()).filter(|&next| is_below(index, next)) {
                if !successors.iter().any(|&between| is_below(between, next)) {
                    successors.push(next);
                }
            }
            World { atoms: atoms.clone(), successors }
        };
        Self { worlds: sets.iter().enumerate().map(world).collect() }
    }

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

    /// For each world, whether it forces the formula. `None` if it has a quantifier or an
    /// equation, whose meaning is not the model's to choose.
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
