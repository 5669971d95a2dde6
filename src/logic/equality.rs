//! The axioms of equality.

use super::{
    Atom, Clause, Limit, Limits, Literal, Names, OrderedSet, Ranked, Signature, Symbol, Term,
};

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

/// The instances of the axioms on the terms of ground clauses. They say all that the axioms say
/// about those clauses, and DPLL can use them.
pub fn ground_instances(clauses: &[Clause], limits: &Limits) -> Result<Vec<Clause>, Limit> {
    const SYMBOLS_PER_INSTANCE: usize = 10;
    let atoms = OrderedSet::from_iter(clauses.iter().flat_map(|c| c.iter().map(|l| &l.atom)));
    let mut terms = OrderedSet::default();
    atoms.iter().flat_map(|atom| atom.arguments()).for_each(|term| add_subterms(term, &mut terms));
    let count = terms.len().saturating_pow(3).saturating_add(atoms.len().saturating_pow(2));
    if count > limits.size / SYMBOLS_PER_INSTANCE {
        return Err(Limit::Size);
    }
    let mut instances = Vec::from_iter(terms.iter().map(|t| Clause::from_iter([equal(t, t)])));
    for (s, t) in distinct_pairs(&terms) {
        instances.push(Clause::from_iter([equal(s, t).opposite(), equal(t, s)]));
        for u in terms.iter().filter(|u| *u != s && *u != t) {
            instances.push(Clause::from_iter([
                equal(s, t).opposite(),
                equal(t, u).opposite(),
                equal(s, u),
            ]));
        }
        if let (Term::App(f, ss), Term::App(g, ts)) = (s, t)
            && (f, ss.len()) == (g, ts.len())
        {
            instances.push(unless_all_equal(ss, ts).chain([equal(s, t)]).collect());
        }
    }
    for (p, q) in distinct_pairs(&atoms).filter(|(p, _)| p.as_equation().is_none()) {
        if (p.predicate(), p.arguments().len()) == (q.predicate(), q.arguments().len()) {
            let transfer = [Literal::new(p, false), Literal::new(q, true)];
            instances
                .push(unless_all_equal(p.arguments(), q.arguments()).chain(transfer).collect());
        }
    }
    Ok(instances)
}

fn equal(s: &Term, t: &Term) -> Literal {
    Literal::new(&Atom::equation(s.clone(), t.clone()), true)
}

fn unless_all_equal<'a>(ss: &'a [Term], ts: &'a [Term]) -> impl Iterator<Item = Literal> + 'a {
    ss.iter().zip(ts).filter(|(s, t)| s != t).map(|(s, t)| equal(s, t).opposite())
}

fn distinct_pairs<T: PartialEq>(items: &OrderedSet<T>) -> impl Iterator<Item = (&T, &T)> {
    items.iter().flat_map(move |s| items.iter().filter(move |t| s != *t).map(move |t| (s, t)))
}

fn add_subterms(term: &Term, found: &mut OrderedSet<Term>) {
    if let Term::App(_, arguments) = term {
        arguments.iter().for_each(|argument| add_subterms(argument, found));
    }
    found.insert(term.clone());
}
