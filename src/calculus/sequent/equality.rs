//! The rules know nothing of `=`, so its axioms come as hypotheses.

use crate::logic::{Clause, Formula, Quantifier, Sequent, Signature, equality};

/// The axioms for the symbols of a sequent, as closed implications, which LJ can use too.
pub fn axioms(sequent: &Sequent) -> Vec<Formula> {
    let axioms = equality::axioms(&Signature::of(sequent.formulas()));
    axioms.iter().map(|(_, clause)| implication(clause).closure(Quantifier::Forall)).collect()
}

/// `¬A ∨ ¬B ∨ C` as `A ⇒ B ⇒ C`.
fn implication(clause: &Clause) -> Formula {
    let atoms = clause.iter().rev().map(|literal| Formula::Atom(literal.atom.clone()));
    atoms.reduce(|rest, condition| condition.implies(&rest)).unwrap_or(Formula::False)
}
