//! Refutations must replay, and verdicts must agree with evaluation in small structures.

use super::*;
use crate::calculus::clausal::compact::compact;
use crate::logic::equality::axioms;
use crate::logic::{Atom, Formula, Literal, Model, Problem, Random, Structure, Symbol, Term};
use crate::search::decide::{Decision, decide, model};
use crate::search::finite::find_model;
use crate::search::sat;
use crate::syntax::tests::problem;

fn with_axioms(mut clauses: Vec<Clause>) -> Vec<Clause> {
    let axioms = axioms(&Signature::of_clauses(&clauses));
    clauses.extend(axioms.into_iter().map(|(_, clause)| clause));
    clauses
}

fn table_of(text: &str) -> Vec<Clause> {
    let problem = problem(text);
    let mut names = problem.signature().names();
    with_axioms(compact(&problem.to_refute(), &mut names, &Budget::default()).unwrap().clauses)
}

/// Checks that the inferences apply, end in `□`, and are all used.
fn assert_replays(given: &[Clause], refutation: &[Inference]) {
    let (mut lines, limits) = (given.to_vec(), Budget::default().limits);
    let mut used = FxHashSet::default();
    for inference in refutation {
        inference.renumbered(|line| usize::from(used.insert(line)));
        lines.push(match *inference {
            Inference::Resolve((a, i), (b, j)) => {
                assert!(lines[a][i].faces(&lines[b][j]));
                lines[a].resolve(i, &lines[b], j, &limits).unwrap().clause
            }
            Inference::Factor { clause, first, second } => {
                assert_ne!(first, second);
                lines[clause].factor(first, second, &limits).unwrap().0
            }
        });
    }
    assert!(lines.last().unwrap().is_empty(), "{given:?}");
    assert!((given.len()..lines.len() - 1).all(|line| used.contains(&line)), "{given:?}");
}

fn length(given: &[Clause]) -> Option<usize> {
    let refutation = refute(given, &Budget::default()).unwrap()?;
    assert_replays(given, &refutation);
    Some(refutation.len())
}

#[test]
fn exercises_get_shortest_refutations() {
    for (text, shortest) in [
        ("{P, ~P | Q, ~Q | R, ~Q | ~R}", 3),
        ("{p | q, p | ~q, ~p | q, ~p | ~q}", 3),
        ("{R, Q | ~R, S | ~R, P | ~Q | ~S, ~P | ~Q | ~S}", 4),
        ("{P(x) | P(y), ~P(x) | ~P(y)}", 3),
        ("{H(s), ~H(x) | M(x), ~M(s)}", 2),
        ("|- exists x. D(x) => forall y. D(y)", 1),
        ("a = b, P(a) |- P(b)", 3),
        ("a = b |- b = a", 2),
        ("|- a = a", 1),
    ] {
        assert_eq!(length(&table_of(text)), Some(shortest), "{text}");
    }
}

#[test]
fn equational_proofs_are_spelt_out_with_the_axioms() {
    for text in [
        "forall x y z. m(m(x, y), z) = m(x, m(y, z)), forall x. m(e, x) = x, \
         forall x. m(i(x), x) = e |- m(a, i(a)) = e",
        "forall x y z. m(m(x, y), z) = m(x, m(y, z)), forall x. m(e, x) = x, \
         forall x. m(x, e) = x, forall x. m(x, x) = e |- m(a, b) = m(b, a)",
        "f(f(f(a))) = a, f(f(f(f(f(a))))) = a |- f(a) = a",
        "forall x. x = a | x = b, P(a), P(b) |- forall x. P(x)",
        "exists x y. forall z. z = x | z = y, P(a) & P(b), ~(a = b) |- forall x. P(x)",
    ] {
        assert!(length(&table_of(text)).is_some(), "{text}");
    }
}

#[test]
fn satisfiable_sets_have_no_refutation() {
    for text in ["{p | q, ~p}", "{P(a), ~P(x) | P(f(x))}", "{f(x) = x, ~(a = b)}"] {
        assert_eq!(length(&table_of(text)), None, "{text}");
    }
}

#[test]
fn without_its_axioms_equality_is_any_predicate() {
    let table = table_of("{a = b, ~(b = a), ~P(x)}");
    assert_eq!(length(&table[..3]), None);
}

#[test]
fn a_set_with_only_infinite_models_is_saturated() {
    let infinite = problem("{~(s(x) = 0), ~(s(x) = s(y)) | x = y}");
    let budget = Budget::default().at_most(std::time::Duration::from_millis(100));
    assert_eq!(decide(&infinite, &budget), Ok(Decision::Saturated));
    assert!(model(&infinite, &budget).is_err());
}

#[test]
fn a_clause_too_large_to_keep_forbids_saturation() {
    let chain = |name: &str| Vec::from_iter((1..=20).map(|i| name.replace('#', &i.to_string())));
    let (shifted, pairs) = (chain("x#, x#").join(", "), chain("y#, f(y#, y#)").join(", "));
    let table = table_of(&format!("{{~P({shifted}, w) | Q(w), P(a, {pairs}), ~Q(f(x, y))}}"));
    assert_eq!(refute(&table, &Budget::default()), Err(Limit::Size));
}

#[test]
fn an_interrupt_stops_the_search() {
    let flag = std::sync::Arc::new(true.into());
    let budget = Budget::default().cancelled_by(flag);
    assert_eq!(refute(&table_of("{P(x), ~P(a)}"), &budget), Err(Limit::Interrupted));
}

#[test]
fn ground_sets_agree_with_the_propositional_solver() {
    let (mut random, mut refuted) = (Random::new(1), 0);
    for round in 0..120 {
        let atoms = 3 + round / 4;
        let width = |random: &mut Random| 3 - usize::from(random.below(12) == 0);
        let clause = |random: &mut Random| {
            Clause::from_iter((0..width(random)).map(|_| {
                let name = Symbol::new(&format!("p{}", random.below(atoms)));
                Literal::new(&Atom::proposition(name), random.coin())
            }))
        };
        let clauses = Vec::from_iter((0..atoms * 9 / 2).map(|_| clause(&mut random)));
        let refutation = refute_ground(&clauses, &Budget::default()).unwrap();
        assert_eq!(
            refutation.is_none(),
            sat::solve(&clauses, &Budget::default()).unwrap().is_some()
        );
        refuted += refutation.inspect(|found| assert_replays(&clauses, found)).iter().count();
    }
    assert!(refuted > 20);
}

#[test]
fn instances_decide_clauses_without_functions() {
    let mut counts = [0, 0];
    for seed in 0..rounds(60) {
        let mut random = Random::new(seed);
        let clauses = std::iter::repeat_with(|| random_clause(&mut random, seed % 2 == 0));
        let clauses = clauses.filter(|clause| is_function_free(std::slice::from_ref(clause)));
        let clauses = Vec::from_iter(clauses.take(3 + seed as usize % 5));
        let (table, budget) = (with_axioms(clauses.clone()), Budget::default());
        let instances = instances::relevant_instances(&table, &budget).unwrap();
        let refutation = refute_instances(&table, &instances, &budget).unwrap();
        assert_eq!(find_model(&clauses, &budget).unwrap().is_some(), refutation.is_none());
        assert!(!verdicts(&clauses).contains(&refutation.is_none()), "{clauses:?}");
        counts[refutation.inspect(|found| assert_replays(&table, found)).iter().count()] += 1;
    }
    assert!(counts.iter().all(|count| *count >= 10), "{counts:?}");
}

#[test]
fn random_exercises_get_refutations_that_replay() {
    let mut refuted = 0;
    for seed in 0..rounds(25) {
        let mut random = Random::new(seed);
        let clauses = Vec::from_iter((0..12).map(|_| random_clause(&mut random, seed % 2 == 0)));
        if verdicts(&clauses).contains(&true) {
            assert!(length(&with_axioms(clauses)).is_some());
            refuted += 1;
        }
    }
    assert!(refuted >= 10);
}

#[test]
fn decisions_answer_the_question() {
    let decision = |text| decide(&problem(text), &Budget::default()).unwrap();
    for valid in ["|- p | ~p", "exists x. forall y. R(x, y) |- forall y. exists x. R(x, y)"] {
        assert_eq!(decision(valid), Decision::Proved);
        assert_eq!(model(&problem(valid), &Budget::default()), Ok(None));
    }
    assert!(matches!(decision("p | q |- p"), Decision::Model(Model::Valuation(_))));
    for (invalid, size) in [
        ("forall y. exists x. R(x, y) |- exists x. forall y. R(x, y)", 2),
        ("P(x) |- forall x. P(x)", 2),
        // Saturation never ends on this one.
        ("forall x. f(g(f(x))) = g(f(x)) |- f(a) = a | g(a) = a | f(a) = g(a)", 3),
    ] {
        let Decision::Model(Model::Structure(structure)) = decision(invalid) else { panic!() };
        assert_eq!(structure.size, size, "{invalid}");
    }
}

#[test]
fn an_epsilon_term_gets_no_verdict() {
    // No reader lets one into a problem, so it is put in by hand.
    let open = problem("P(y)").to_formula();
    let instance = open.instantiate(&"y".into(), &Term::Epsilon("y".into(), open.clone().into()));
    let valid = problem("exists x. P(x)").to_formula().implies(&instance);
    assert_eq!(
        decide(&Problem::Formula(valid).as_conjecture(), &Budget::default()),
        Ok(Decision::GaveUp)
    );
    assert!(refute(&Vec::from_iter(Clause::from_formula(&instance)), &Budget::default()).is_err());
}

#[test]
fn a_search_keeps_to_its_memory() {
    let table = table_of("{f(g(f(x))) = g(f(x)), ~(a = b)}");
    let mut budget = Budget::default();
    budget.limits.memory = 50_000;
    assert_eq!(refute(&table, &budget), Err(Limit::Memory));
}

fn random_term(random: &mut Random, depth: usize) -> Term {
    match random.below(if depth == 0 { 4 } else { 7 }) {
        0 | 1 => Term::Var(Symbol::new(random.pick::<&str>(&["x", "y", "z"]))),
        2 | 3 => Term::constant(Symbol::new(random.pick::<&str>(&["a", "b"]))),
        4 | 5 => Term::app("f".into(), [random_term(random, depth - 1)]),
        _ => Term::app("g".into(), [random_term(random, depth - 1), random_term(random, 0)]),
    }
}

fn random_clause(random: &mut Random, with_equality: bool) -> Clause {
    let literal = |random: &mut Random| {
        let (s, t) = (random_term(random, 2), random_term(random, 1));
        let atom = match random.below(if with_equality { 5 } else { 2 }) {
            0 => Atom::new("P".into(), [t]),
            1 => Atom::new("R".into(), [t, random_term(random, 0)]),
            _ => Atom::equation(s, t),
        };
        Literal::new(&atom, random.coin())
    };
    (0..[1, 2, 2, 2, 3][random.below(5)]).map(|_| literal(random)).collect()
}

fn random_structure(random: &mut Random, signature: &Signature) -> Structure {
    let size = 1 + random.below(3);
    let mut table = |arity: usize, values| {
        Vec::from_iter((0..size.pow(arity as u32)).map(|_| random.below(values)))
    };
    let functions = signature.functions.iter().map(|f| (f.clone(), table(f.1, size))).collect();
    let truths = |cells: Vec<usize>| cells.into_iter().map(|cell| cell == 1).collect();
    let predicates = signature.predicates.iter().map(|p| (p.clone(), truths(table(p.1, 2))));
    Structure { size, functions, predicates: predicates.collect() }
}

/// What each tactic makes of the clauses in a short while: whether they are refuted. Each
/// refutation is replayed.
fn verdicts(clauses: &[Clause]) -> Vec<bool> {
    let (budget, table) = (Budget::default(), with_axioms(clauses.to_vec()));
    let axioms = Axioms::among(&table, &budget).unwrap().unwrap_or_default();
    let input = Input::new(clauses.iter().enumerate(), true, None, &budget).unwrap();
    let verdict = |tactic| {
        let outcome = Portfolio::new(&input, &[tactic], &budget).run_for(1).ok()??;
        let Outcome::Refuted(kept) = outcome else { return Some(false) };
        let replay = Replay::new(&table, &input.symbols, &axioms, &budget);
        assert_replays(&table, &replay.refutation(&kept).unwrap());
        Some(true)
    };
    TACTICS.into_iter().filter_map(verdict).collect()
}

/// How many random problems to try. The variable is for a longer run.
fn rounds(default: u64) -> u64 {
    std::env::var("ARDOISE_ROUNDS").ok().and_then(|rounds| rounds.parse().ok()).unwrap_or(default)
}

#[test]
fn tactics_agree_and_their_refutations_replay() {
    let mut counts = [0, 0];
    for seed in 0..rounds(60) {
        let mut random = Random::new(seed);
        let clauses =
            Vec::from_iter((0..6 + seed % 7).map(|_| random_clause(&mut random, seed % 3 > 0)));
        let verdicts = verdicts(&clauses);
        assert!(verdicts.windows(2).all(|pair| pair[0] == pair[1]), "{clauses:?}");
        verdicts.first().into_iter().for_each(|refuted| counts[usize::from(*refuted)] += 1);
    }
    assert!(counts.iter().all(|count| *count >= 10), "{counts:?}");
}

#[test]
fn clauses_that_hold_in_a_structure_are_never_refuted() {
    for seed in 0..rounds(30) {
        let mut random = Random::new(seed);
        let mut clauses =
            Vec::from_iter((0..20).map(|_| random_clause(&mut random, seed % 2 == 0)));
        let structure = random_structure(&mut random, &Signature::of_clauses(&clauses));
        clauses.retain(|clause| {
            let sentence: Vec<Formula> = Problem::Formula(clause.to_formula()).sentences();
            structure.satisfies(&sentence[0], &Budget::default()).unwrap()
        });
        assert!(!verdicts(&clauses).contains(&true), "{clauses:?}");
    }
}
