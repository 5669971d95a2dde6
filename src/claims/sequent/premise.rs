//! A sequent in the form in which it is compared.

use crate::calculus::sequent::Derivation;
use crate::logic::{Atom, Formula, Sequent, Side, Symbol};

/// What stands for the axioms of equality in a sequent that is shown.
pub const EQUALITY: &str = "Eq";

/// A formula on its side of `⊢`.
#[derive(Clone)]
pub struct Member {
    pub side: Side,
    pub formula: Formula,
    key: Formula,
}

impl Member {
    pub fn new(side: Side, formula: &Formula) -> Self {
        Self { side, formula: formula.clone(), key: formula.canonical() }
    }

    pub fn has_formula_of(&self, other: &Self) -> bool {
        self.key == other.key
    }

    fn order(&self) -> (Side, &Formula) {
        (self.side, &self.key)
    }
}

impl PartialEq for Member {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order()
    }
}

/// The members are sorted. The axioms of equality are left out, since nobody copies them.
#[derive(PartialEq)]
pub struct Premise(Vec<Member>);

impl Premise {
    pub fn of(sequent: &Sequent, derivation: &Derivation) -> Self {
        let axioms = Vec::from_iter(derivation.equality_axioms().iter().map(Formula::canonical));
        let abbreviation = Formula::Atom(Atom::proposition(Symbol::new(EQUALITY)));
        let is_axiom = |member: &Member| {
            member.side == Side::Left
                && (axioms.contains(&member.key)
                    || !axioms.is_empty() && member.key == abbreviation)
        };
        let members = sequent.sided().map(|(side, formula)| Member::new(side, formula));
        let mut members = Vec::from_iter(members.filter(|member| !is_axiom(member)));
        members.sort_by(|a, b| a.order().cmp(&b.order()));
        Self(members)
    }

    /// In LJ, many textbooks leave the right side empty where the notes write `⊥`.
    pub fn written(sequent: &Sequent, derivation: &Derivation) -> Self {
        let mut sequent = sequent.clone();
        if derivation.system().has_one_conclusion() && sequent.right.is_empty() {
            sequent.right.push(Formula::False);
        }
        Self::of(&sequent, derivation)
    }

    pub fn conclusions(&self) -> usize {
        self.0.iter().filter(|member| member.side == Side::Right).count()
    }

    pub fn without<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a Member> {
        let is_in_other =
            |m: &Member| other.0.binary_search_by(|o| o.order().cmp(&m.order())).is_ok();
        self.0.iter().filter(move |member| !is_in_other(member))
    }

    pub fn has_same_members(&self, other: &Self) -> bool {
        self.without(other).chain(other.without(self)).next().is_none()
    }
}

/// The ways to set each right premise against a written one. No rule has more than two.
pub fn pairings<'a>(
    right: &'a [Premise],
    written: &'a [Premise],
) -> impl Iterator<Item = Vec<(&'a Premise, &'a Premise)>> {
    let in_order = right.iter().zip(written).collect();
    let reversed = right.iter().zip(written.iter().rev()).collect();
    [in_order, reversed].into_iter().filter(|_| right.len() == written.len())
}
