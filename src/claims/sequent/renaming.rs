//! A student need not have named the eigenvariables as the derivation did.

use crate::calculus::sequent::{Argument, Derivation, Fix, free_names};
use crate::logic::{Formula, Sequent, Symbol, Term};

/// From the student's names for earlier eigenvariables to the derivation's.
#[derive(Clone, Default)]
pub struct Renaming(Vec<(Symbol, Symbol)>);

/// No renaming, then those that give a name new to the goal to an eigenvariable that the claim
/// does not mention.
pub fn renamings(derivation: &Derivation, goal: &Sequent, claimed: &[Sequent]) -> Vec<Renaming> {
    const MOST_RENAMINGS: usize = 50;
    let root = free_names(derivation.node(0).sequent().formulas());
    let ours = free_names(goal.formulas());
    let theirs = free_names(claimed.iter().flat_map(Sequent::formulas));
    let mut renamings = vec![Renaming::default()];
    for lost in ours.iter().filter(|name| !theirs.contains(*name) && !root.contains(*name)) {
        for known in renamings.clone() {
            let is_new = |name: &&Symbol| !ours.contains(*name) && !root.contains(*name);
            for new in theirs.iter().filter(is_new).filter(|n| known.0.iter().all(|(k, _)| k != *n))
            {
                renamings.push(Renaming([&known.0[..], &[(new.clone(), lost.clone())]].concat()));
            }
        }
        renamings.truncate(MOST_RENAMINGS);
    }
    renamings
}

impl Renaming {
    fn term(&self, term: &Term) -> Term {
        let Term::App(name, arguments) = term else { return term.clone() };
        let renamed = self.0.iter().find(|(old, _)| old == name && arguments.is_empty());
        let name = renamed.map_or(name, |(_, new)| new);
        Term::app(name.clone(), arguments.iter().map(|argument| self.term(argument)))
    }

    fn formula(&self, formula: &Formula) -> Formula {
        match formula {
            Formula::Atom(atom) => Formula::Atom(atom.map_terms(|term| self.term(term))),
            _ => formula.map_children(|_, child| self.formula(child)),
        }
    }

    pub fn sequent(&self, sequent: &Sequent) -> Sequent {
        let side = |formulas: &[Formula]| formulas.iter().map(|f| self.formula(f)).collect();
        Sequent { left: side(&sequent.left), right: side(&sequent.right) }
    }

    pub fn argument(&self, argument: &Argument) -> Argument {
        match argument {
            Argument::Term(term) => Argument::Term(self.term(&term.fixed())),
            Argument::Lemma(lemma) => Argument::Lemma(self.formula(&lemma.fixed())),
        }
    }
}
