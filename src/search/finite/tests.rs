//! The finder against evaluation in every small structure.

use std::time::Duration;

use super::find_model;
use crate::logic::{
    Atom, Budget, Clause, Limit, Limits, Literal, Quantifier, Random, Signature, Structure, Term,
    equality,
};

fn var(name: &str) -> Term {
    Term::Var(name.into())
}

fn app<const N: usize>(name: &str, arguments: [&Term; N]) -> Term {
    Term::app(name.into(), arguments.map(Term::clone))
}

fn holds<const N: usize>(name: &str, arguments: [&Term; N]) -> Literal {
    Literal::new(&Atom::new(name.into(), arguments.map(Term::clone)), true)
}

fn equal(left: &Term, right: &Term) -> Literal {
    holds("=", [left, right])
}

fn clause<const N: usize>(literals: [Literal; N]) -> Clause {
    Clause::from_iter(literals)
}

fn is_model(structure: &Structure, clauses: &[Clause]) -> bool {
    let budget = Budget::default();
    let sentence = |clause: &Clause| clause.to_formula().closure(Quantifier::Forall);
    clauses.iter().all(|clause| structure.satisfies(&sentence(clause), &budget).unwrap())
}

/// The size of the model found, which is checked.
fn smallest(clauses: &[Clause], budget: &Budget) -> Result<Option<usize>, Limit> {
    let Some(structure) = find_model(clauses, budget)? else { return Ok(None) };
    assert!(is_model(&structure, clauses), "{clauses:?}");
    assert_eq!(structure.over(&Signature::of_clauses(clauses), budget)?, structure);
    Ok(Some(structure.size))
}

fn with_memory(memory: usize) -> Budget {
    Budget::new(Limits { memory, ..Limits::default() }, Default::default())
}

/// Counts through the structures as an odometer does. False once it has come full circle.
fn advance(structure: &mut Structure) -> bool {
    let size = structure.size;
    structure.predicates.values_mut().flatten().any(|cell| {
        *cell = !*cell;
        *cell
    }) || structure.functions.values_mut().flatten().any(|cell| {
        *cell = (*cell + 1) % size;
        *cell != 0
    })
}

/// Whether one of the first few hundred structures of this size is a model.
fn brute_force(clauses: &[Clause], size: usize) -> bool {
    let blank = Structure { size, functions: Default::default(), predicates: Default::default() };
    let mut structure = blank.over(&Signature::of_clauses(clauses), &Budget::default()).unwrap();
    for _ in 0..700 {
        if is_model(&structure, clauses) {
            return true;
        }
        if !advance(&mut structure) {
            break;
        }
    }
    false
}

type Symbols<'a> = &'a [(&'a str, usize)];

fn random_term(random: &mut Random, functions: Symbols, depth: usize) -> Term {
    let &(name, arity) = random.pick(functions);
    if random.below(3) == 0 || depth == 0 && arity > 0 {
        return var(random.pick::<&str>(&["x", "y", "z"]));
    }
    Term::app(name.into(), (0..arity).map(|_| random_term(random, functions, depth - 1)))
}

fn random_clause(random: &mut Random, functions: Symbols, predicates: Symbols) -> Clause {
    let length = 1 + random.below(3);
    let literal = |_| {
        let &(name, arity) = random.pick(predicates);
        let atom = Atom::new(name.into(), (0..arity).map(|_| random_term(random, functions, 2)));
        Literal::new(&atom, random.coin())
    };
    (0..length).map(literal).collect()
}

#[test]
fn models_are_smallest_and_none_is_missed() {
    let languages: [(Symbols, Symbols); 5] = [
        (&[("a", 0), ("f", 1)], &[("=", 2), ("P", 1)]),
        (&[("a", 0), ("b", 0), ("c", 0)], &[("=", 2), ("P", 1)]),
        (&[("a", 0), ("b", 0), ("f", 1)], &[("P", 1), ("Q", 1), ("A", 0)]),
        (&[("a", 0), ("b", 0)], &[("R", 2)]),
        (&[("a", 0), ("g", 2)], &[("=", 2)]),
    ];
    let mut random = Random::new(3);
    let mut beyond_one = 0;
    for _ in 0..700 {
        let &(functions, predicates) = random.pick(&languages);
        let count = 2 + random.below(5);
        let clauses =
            Vec::from_iter((0..count).map(|_| random_clause(&mut random, functions, predicates)));
        let too_small = match smallest(&clauses, &with_memory(60_000)) {
            Ok(Some(size)) => {
                beyond_one += usize::from(size > 1);
                size - 1
            }
            Ok(None) => 3,
            Err(_) => 2,
        };
        assert!(!(1..=too_small).any(|size| brute_force(&clauses, size)), "{clauses:?}");
    }
    assert!(beyond_one > 40);
}

/// Clauses that are true in a structure drawn first have a model no larger than it.
#[test]
fn a_planted_model_bounds_the_size() {
    let functions = [("a", 0), ("b", 0), ("f", 1), ("h", 1), ("g", 2)];
    let predicates = [("=", 2), ("P", 1), ("R", 2)];
    let mut random = Random::new(4);
    for round in 0..40 {
        let predicates = &predicates[round % 2..];
        let pool =
            Vec::from_iter((0..60).map(|_| random_clause(&mut random, &functions, predicates)));
        let size = 3 + random.below(2);
        let blank =
            Structure { size, functions: Default::default(), predicates: Default::default() };
        let mut planted = blank.over(&Signature::of_clauses(&pool), &Budget::default()).unwrap();
        planted.functions.values_mut().flatten().for_each(|cell| *cell = random.below(size));
        planted.predicates.values_mut().flatten().for_each(|cell| *cell = random.coin());
        let clauses = Vec::from_iter(
            pool.into_iter().filter(|c| is_model(&planted, std::slice::from_ref(c))),
        );
        let found = smallest(&clauses, &Budget::default());
        assert!(matches!(found, Ok(Some(found)) if found <= size), "{clauses:?}");
    }
}

#[test]
fn the_smallest_group_that_does_not_commute_has_six_elements() {
    let [x, y, z] = ["x", "y", "z"].map(var);
    let [e, a, b] = ["e", "a", "b"].map(|name| app(name, []));
    let times = |s: &Term, t: &Term| app("m", [s, t]);
    let mut clauses = vec![
        clause([equal(&times(&times(&x, &y), &z), &times(&x, &times(&y, &z)))]),
        clause([equal(&times(&e, &x), &x)]),
        clause([equal(&times(&app("i", [&x]), &x), &e)]),
        clause([equal(&times(&a, &b), &times(&b, &a)).opposite()]),
    ];
    let axioms = equality::axioms(&Signature::of_clauses(&clauses));
    clauses.extend(axioms.into_iter().map(|(_, clause)| clause));
    assert_eq!(smallest(&clauses, &Budget::default()), Ok(Some(6)));
}

#[test]
fn ground_and_function_free_contradictions_are_certain() {
    let [a, b, c] = ["a", "b", "c"].map(|name| app(name, []));
    let iterate = |times| (0..times).fold(a.clone(), |term, _| app("f", [&term]));
    let ground =
        [equal(&iterate(3), &a), equal(&iterate(5), &a), equal(&iterate(1), &a).opposite()];
    assert_eq!(smallest(&ground.map(|l| clause([l])), &Budget::default()), Ok(None));

    let x = var("x");
    let mut crowded = vec![clause([equal(&x, &a), equal(&x, &b)])];
    crowded.extend([(&a, &b), (&a, &c), (&b, &c)].map(|(s, t)| clause([equal(s, t).opposite()])));
    assert_eq!(smallest(&crowded, &Budget::default()), Ok(None));
    assert_eq!(smallest(&[clause([])], &Budget::default()), Ok(None));
    assert_eq!(smallest(&[], &Budget::default()), Ok(Some(1)));
}

#[test]
fn an_axiom_of_infinity_runs_into_the_limits() {
    let [x, y, z] = ["x", "y", "z"].map(var);
    let less = |s, t| holds("L", [s, t]);
    let next = app("s", [&x]);
    let clauses = [
        clause([less(&x, &next)]),
        clause([less(&x, &x).opposite()]),
        clause([less(&x, &y).opposite(), less(&y, &z).opposite(), less(&x, &z)]),
    ];
    assert_eq!(find_model(&clauses, &with_memory(100_000)), Err(Limit::Memory));
    assert_eq!(find_model(&clauses, &Budget::default().at_most(Duration::ZERO)), Err(Limit::Time));
}
