//! Small Kripke countermodels.

use super::oracle::{Answer, Oracle};
use crate::logic::{Budget, Formula, Kripke, Limit, Sequent, Side};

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
        let sets = Vec::from_iter(kept.iter().map(|&world| self.worlds[world].atoms.clone()));
        Self::ordered_by(&sets, |lower, upper| self.is_below(kept[lower], kept[upper]))
    }
}
