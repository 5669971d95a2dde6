//! The axioms of equality.

use super::{Atom, Clause, Literal, Names, Ranked, Signature, Symbol, Term};

/// Which axiom a clause is. Congruence is stated for one argument at a time, counted from 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Axiom {
    /// `x = x`
    Reflexivity,
    /// `¬(x = y) ∨ y = x`
    Symmetry,
    /// `¬(x = y) ∨ ¬(y = z) ∨ x = z`
    Transitivity,
    /// `¬(x = y) ∨ f(.., x, ..) = f(.., y, ..)`
    Function(Ranked, usize),
    /// `¬(x = y) ∨ ¬P(.., x, ..) ∨ P(.., y, ..)`
    Predicate(Ranked, usize),
}

/// The axioms that make `=` equality on a signature; none if it does not use `=`.
pub fn axioms(signature: &Signature) -> Vec<(Axiom, Clause)> {
    if !signature.has_equality {
        return Vec::new();
    }
    let mut axioms = vec![Axiom::Reflexivity, Axiom::Symmetry, Axiom::Transitivity];
    for f in &signature.functions {
        axioms.extend((0..f.1).map(|place| Axiom::Function(f.clone(), place)));
    }
    for p in &signature.predicates {
        axioms.extend((0..p.1).map(|place| Axiom::Predicate(p.clone(), place)));
    }
    let variables = variables_for(signature);
    axioms.into_iter().map(|axiom| (axiom.clone(), axiom.clause(&variables))).collect()
}

/// `x, y, z, z1, z2, ...`: enough for any axiom, and none with the name of a function.
fn variables_for(signature: &Signature) -> Vec<Term> {
    let mut names = Names::default();
    for (name, _) in &signature.functions {
        names.take(name);
    }
    let mut variables = Vec::new();
    for letter in ["x", "y", "z"].map(Symbol::new) {
        variables.push(if names.take(&letter) { letter } else { names.primed(&letter) });
    }
    let widest = signature.functions.iter().chain(&signature.predicates).map(|(_, n)| *n).max();
    variables.extend((0..widest.unwrap_or(0)).map(|_| names.numbered("z")));
    variables.into_iter().map(Term::Var).collect()
}

impl Axiom {
    fn clause(&self, variables: &[Term]) -> Clause {
        let (x, y, z) = (&variables[0], &variables[1], &variables[2]);
        let equal = |s: &Term, t: &Term| Literal::new(&Atom::equation(s.clone(), t.clone()), true);
        let arguments = |arity: usize, place: usize, term: &Term| {
            let mut arguments = variables[2..arity + 1].to_vec();
            arguments.insert(place, term.clone());
            arguments
        };
        let unless_equal = equal(x, y).opposite();
        Clause::from_iter(match self {
            Self::Reflexivity => vec![equal(x, x)],
            Self::Symmetry => vec![unless_equal, equal(y, x)],
            Self::Transitivity => vec![unless_equal, equal(y, z).opposite(), equal(x, z)],
            Self::Function((f, arity), place) => {
                let with = |term| Term::app(f.clone(), arguments(*arity, *place, term));
                vec![unless_equal, equal(&with(x), &with(y))]
            }
            Self::Predicate((p, arity), place) => {
                let with = |term| Atom::new(p.clone(), arguments(*arity, *place, term));
                vec![unless_equal, Literal::new(&with(x), false), Literal::new(&with(y), true)]
            }
        })
    }
}
