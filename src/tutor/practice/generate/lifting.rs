//! Makes a first-order problem out of a propositional one, so that its verdict is known.

use super::{Draw, formulas, require};
use crate::logic::{
    Atom, Clause, Formula, Literal, OrderedSet, Quantifier, Sequent, Signature, Substitution,
    Symbol, Term,
};

const PREDICATES: [&str; 4] = ["P", "Q", "R", "S"];
const VARIABLES: [&str; 4] = ["x", "y", "z", "u"];

fn constant(name: &str) -> Term {
    Term::constant(name.into())
}

fn variable(name: &str) -> Term {
    Term::Var(name.into())
}

fn f(argument: Term) -> Term {
    Term::app("f".into(), [argument])
}

/// Each proposition becomes a ground atom, and each clause is then made more general. The ground
/// clauses are instances of the new ones, so the set is still unsatisfiable.
pub fn clauses(draw: &mut Draw, ground: &[Clause], wants_factor: bool) -> Option<Vec<Clause>> {
    let terms = [constant("a"), constant("a"), constant("b"), f(constant("a")), f(constant("b"))];
    let atoms = PREDICATES.map(|name| {
        let arity = draw.among(1..=2);
        Atom::new(name.into(), Vec::from_iter((0..arity).map(|_| draw.random.pick(&terms).clone())))
    });
    let instance = |l: &Literal| Literal::new(&atoms[formulas::index_of(&l.atom)], l.positive);
    let mut clauses =
        Vec::from_iter(ground.iter().map(|c| generalised(draw, c.iter().map(instance).collect())));
    require(clauses.iter().filter(|clause| clause.is_ground()).count() <= 1)?;
    require(Signature::of_clauses(&clauses).functions.len() == 3)?;
    if wants_factor {
        let unit = clauses.iter_mut().find(|c| c.len() == 1 && c.variables().len() == 1)?;
        let twin = Substitution::single(&"x".into(), &variable("y")).literal(&unit[0]);
        *unit = [unit[0].clone(), twin].into_iter().collect();
    }
    Some(clauses)
}

/// The clause with some of its terms replaced, each by one variable throughout.
fn generalised(draw: &mut Draw, clause: Clause) -> Clause {
    fn hide(term: &Term, hidden: &[Term], named: &mut OrderedSet<Term>) -> Term {
        match term {
            _ if hidden.contains(term) => variable(VARIABLES[named.insert_full(term.clone()).0]),
            Term::App(name, arguments) => {
                Term::app(name.clone(), arguments.iter().map(|inner| hide(inner, hidden, named)))
            }
            _ => term.clone(),
        }
    }
    let candidates = [constant("a"), constant("b"), f(constant("a")), f(constant("b"))];
    let hidden = Vec::from_iter(candidates.into_iter().filter(|_| draw.random.coin()));
    let mut named = OrderedSet::default();
    let mut general = |l: &Literal| {
        Literal::new(&l.atom.map_terms(|term| hide(term, &hidden, &mut named)), l.positive)
    };
    clause.iter().map(&mut general).collect()
}

/// Two statements about `x`, of which the first implies the second.
fn strong_and_weak(draw: &mut Draw, predicate: &str) -> [Formula; 2] {
    let r = |first, second| Formula::Atom(Atom::new(predicate.into(), [first, second]));
    let (x, y) = (|| variable("x"), || variable("y"));
    let for_y = |quantifier, body| Formula::quantified(quantifier, "y".into(), body);
    match draw.random.below(4) {
        0 => [for_y(Quantifier::Forall, r(x(), y())), r(x(), x())],
        1 => [for_y(Quantifier::Forall, r(y(), x())), r(f(x()), x())],
        2 => [r(x(), f(x())), for_y(Quantifier::Exists, r(x(), y()))],
        _ => [for_y(Quantifier::Forall, r(x(), y())), for_y(Quantifier::Exists, r(x(), y()))],
    }
}

/// Makes every proposition of a valid sequent without `⇔` speak of `x`, and then quantifies.
/// With `is_nested`, one of them becomes a strong statement where it is given and a weak one
/// where it is asked for, which keeps the sequent valid.
pub fn sequent(draw: &mut Draw, sequent: &Sequent, is_nested: bool) -> Sequent {
    let atoms = OrderedSet::from_iter(sequent.formulas().flat_map(Formula::atoms)).len();
    let nested = is_nested.then(|| draw.random.below(atoms));
    let nested = nested.map(|index| (index, strong_and_weak(draw, PREDICATES[index])));
    let mut about_x = |atom: &Atom, is_given: bool| match (formulas::index_of(atom), &nested) {
        (index, Some((chosen, pair))) if index == *chosen => pair[usize::from(!is_given)].clone(),
        (index, _) => Formula::Atom(Atom::new(PREDICATES[index].into(), [variable("x")])),
    };
    let x = Symbol::new("x");
    let bind = |quantifier, body| Formula::quantified(quantifier, x.clone(), body);
    // With no witness among the hypotheses, the conclusion holds of everything.
    let witness = draw.random.below(sequent.left.len() + 1);
    let is_named = draw.one_in(3);
    let hypothesis = |(index, formula)| match formulas::map_atoms(formula, true, &mut about_x) {
        body if index != witness => bind(Quantifier::Forall, body),
        body if is_named => Substitution::single(&x, &constant("a")).formula(&body),
        body => bind(Quantifier::Exists, body),
    };
    let left = Vec::from_iter(sequent.left.iter().enumerate().map(hypothesis));
    let quantifier = if witness < left.len() { Quantifier::Exists } else { Quantifier::Forall };
    let conclusion = |formula| bind(quantifier, formulas::map_atoms(formula, false, &mut about_x));
    Sequent { left, right: sequent.right.iter().map(conclusion).collect() }
}
