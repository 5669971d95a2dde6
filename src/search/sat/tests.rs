//! Every engine against an independent solver.

use std::sync::Arc;
use std::time::Duration;

use batsat::{BasicSolver, SolverInterface, lbool};

use super::lookahead::Lookahead;
use super::portfolio::Engine;
use super::walk::Walk;
use super::*;
use crate::logic::{Limits, Literal, Random, Signals};

fn random_clause(random: &mut Random, variables: usize, length: usize) -> Vec<Lit> {
    let mut clause: Vec<Lit> = Vec::new();
    while clause.len() < length.min(variables) {
        let lit = Lit::new(random.below(variables), random.coin());
        if !clause.contains(&lit) && !clause.contains(&!lit) {
            clause.push(lit);
        }
    }
    clause
}

fn random_cnf(random: &mut Random, variables: usize, clauses: usize, lengths: &[usize]) -> Cnf {
    let mut cnf = Cnf::new(variables);
    for _ in 0..clauses {
        let length = *random.pick(lengths);
        cnf.push(random_clause(random, variables, length));
    }
    cnf
}

/// Clauses of several shapes, about half of them satisfiable.
fn near_the_threshold(random: &mut Random) -> Cnf {
    let shapes: [(usize, f64, &[usize]); 6] = [
        (110, 4.3, &[3]),
        (150, 1.2, &[2]),
        (30, 10.0, &[4]),
        (90, 3.8, &[2, 3, 3, 4, 6]),
        (20, 2.5, &[1, 2, 3, 3, 3, 3, 4, 5]),
        (40, 7.0, &[3, 3, 4, 12]),
    ];
    let &(most_variables, ratio, lengths) = random.pick(&shapes);
    let variables = 1 + random.below(most_variables);
    random_cnf(random, variables, (variables as f64 * ratio) as usize, lengths)
}

/// Each pigeon may go to each hole that `is_allowed`.
fn pigeon_hole(pigeons: usize, holes: usize, mut is_allowed: impl FnMut() -> bool) -> Cnf {
    let mut cnf = Cnf::new(pigeons * holes);
    let sits = |pigeon, hole| Lit::new(pigeon * holes + hole, true);
    for pigeon in 0..pigeons {
        cnf.push(
            (0..holes)
                .filter(|&hole| hole < 3 || is_allowed())
                .map(|hole| sits(pigeon, (pigeon + hole) % holes)),
        );
        for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |hole| (other, hole)))
        {
            cnf.push([!sits(pigeon, hole), !sits(other, hole)]);
        }
    }
    cnf
}

fn clauses_of(cnf: &Cnf) -> Vec<Clause> {
    let literal = |lit: &Lit| {
        let atom = Atom::proposition(format!("x{}", lit.variable()).as_str().into());
        Literal::new(&atom, lit.is_positive())
    };
    cnf.clauses().map(|clause| clause.iter().map(literal).collect()).collect()
}

/// Clauses from their DIMACS numbers.
fn written(clauses: &[&[i32]]) -> Vec<Clause> {
    let mut cnf = Cnf::default();
    for clause in clauses {
        cnf.push(clause.iter().map(|&n| Lit::new(n.unsigned_abs() as usize, n > 0)));
    }
    clauses_of(&cnf)
}

/// Runs an engine to its answer in turns that start very short, and checks that answer.
fn check(mut engine: impl Engine, cnf: &Cnf) {
    let budget = Budget::default();
    match (1..).find_map(|turn| engine.run(turn, &budget).unwrap()) {
        Some(Answer::Model(values)) => {
            let is_true = |lit: &Lit| values[lit.variable()] == lit.is_positive();
            assert!(cnf.clauses().all(|clause| clause.iter().any(is_true)), "{cnf:?}");
        }
        _ => assert!(!oracle(cnf, &[]), "{cnf:?}"),
    }
}

fn oracle(cnf: &Cnf, assumptions: &[Lit]) -> bool {
    let mut solver = BasicSolver::default();
    let variables = Vec::from_iter((0..cnf.variables).map(|_| solver.new_var_default()));
    let translate = |lit: &Lit| batsat::Lit::new(variables[lit.variable()], lit.is_positive());
    for clause in cnf.clauses().chain(assumptions.chunks(1)) {
        solver.add_clause_reuse(&mut clause.iter().map(translate).collect());
    }
    solver.solve_limited(&[]) == lbool::TRUE
}

#[test]
fn incremental_answers_come_with_a_model_or_a_core() {
    let mut random = Random::new(1);
    for _ in 0..60 {
        let variables = 5 + random.below(40);
        let (mut cnf, mut solver) = (Cnf::new(variables), Solver::default());
        for _ in 0..variables {
            let lit = solver.new_variable();
            if random.coin() {
                solver.prefer(lit);
            }
        }
        for _ in 0..10 {
            for _ in 0..variables / 2 {
                let length = *random.pick(&[2, 3, 3, 3, 3, 4, 5]);
                let clause = random_clause(&mut random, variables, length);
                solver.add_clause(&clause);
                cnf.push(clause);
            }
            let count = random.below(6);
            let assumed = Vec::from_iter(
                (0..count).map(|_| Lit::new(random.below(variables), random.coin())),
            );
            if solver.solve(&assumed, &Budget::default()).unwrap() {
                let mut clauses = cnf.clauses().chain(assumed.chunks(1));
                assert!(clauses.all(|clause| clause.iter().any(|&lit| solver.value(lit))));
            } else {
                assert!(solver.core().iter().all(|lit| assumed.contains(lit)));
                assert!(!oracle(&cnf, solver.core()));
            }
        }
    }
}

#[test]
fn forgetting_lemmas_keeps_answers_right() {
    let mut random = Random::new(2);
    for _ in 0..6 {
        let cnf = random_cnf(&mut random, 150, 640, &[3]);
        check(Solver::of(&cnf, &Budget::default()).unwrap(), &cnf);
    }
}

#[test]
fn lookahead_is_right() {
    let mut random = Random::new(3);
    for _ in 0..250 {
        let cnf = near_the_threshold(&mut random);
        check(Lookahead::new(&cnf), &cnf);
    }
}

#[test]
fn local_search_finds_the_models_of_random_clauses() {
    let mut random = Random::new(4);
    for length in 3..=5 {
        let cnf = random_cnf(&mut random, 200, 90 << length, &[length]);
        check(Walk::new(&cnf), &cnf);
    }
}

#[test]
fn counting_refutes_exactly_the_crowded_dovecotes() {
    let mut random = Random::new(5);
    for _ in 0..100 {
        let (pigeons, holes) = (3 + random.below(4), 3 + random.below(4));
        let cnf = pigeon_hole(pigeons, holes, || random.coin());
        let is_refuted = counting::has_too_many_pigeons(&cnf, &Budget::default());
        assert_eq!(is_refuted, Ok(!oracle(&cnf, &[])), "{cnf:?}");
    }
    let large = clauses_of(&pigeon_hole(16, 15, || true));
    assert_eq!(solve(&large, &Budget::default()), Ok(None));
}

#[test]
fn counting_never_refutes_satisfiable_clauses() {
    let mut random = Random::new(6);
    let mut refuted = 0;
    for _ in 0..400 {
        let whole = pigeon_hole(4, 3, || true);
        let mut cnf = random_cnf(&mut random, whole.variables, 3, &[2, 3]);
        whole
            .clauses()
            .filter(|_| random.below(16) > 0)
            .for_each(|clause| cnf.push(clause.to_vec()));
        if counting::has_too_many_pigeons(&cnf, &Budget::default()).unwrap() {
            assert!(!oracle(&cnf, &[]), "{cnf:?}");
            refuted += 1;
        }
    }
    assert!(refuted > 0);
}

#[test]
fn fixing_colours_keeps_a_colouring_if_there_is_one() {
    let mut random = Random::new(10);
    for round in 0..300 {
        let (vertices, colours) = (4 + random.below(5), 3 + random.below(2));
        let paint = |vertex, colour| Lit::new(vertex * colours + colour, true);
        let mut cnf = Cnf::new(vertices * colours);
        (0..vertices).for_each(|vertex| cnf.push((0..colours).map(|colour| paint(vertex, colour))));
        for (a, b) in (0..vertices).flat_map(|b| (0..b).map(move |a| (a, b))) {
            if random.below(3) > 0 {
                (0..colours).for_each(|colour| cnf.push([!paint(a, colour), !paint(b, colour)]));
            }
        }
        // One round in two, a further clause tells the colours apart, unless it is a repeat.
        let mut is_symmetric = true;
        if round % 2 == 1 {
            let mut clause = random_clause(&mut random, cnf.variables, 1 + round % 4 / 2);
            clause.sort();
            is_symmetric = cnf.clauses().any(|known| known == clause);
            cnf.push(clause);
        }
        let narrowed = colours::break_symmetry(&cnf, &Budget::default()).unwrap();
        assert_eq!(narrowed.is_some(), is_symmetric, "{cnf:?}");
        if let Some(narrowed) = narrowed {
            assert_eq!(oracle(&narrowed, &[]), oracle(&cnf, &[]), "{cnf:?}");
        }
    }
}

#[test]
fn solve_gives_a_total_valuation_or_refutes() {
    let mut random = Random::new(7);
    for _ in 0..100 {
        let cnf = near_the_threshold(&mut random);
        let clauses = clauses_of(&cnf);
        match solve(&clauses, &Budget::default()).unwrap() {
            Some(model) => {
                assert!(clauses.iter().all(|clause| model.satisfies(clause)));
                assert!(clauses.iter().flat_map(|c| c.iter()).all(|l| model.literal(l).is_some()));
            }
            None => assert!(!oracle(&cnf, &[])),
        }
    }
}

#[test]
fn empty_sets_empty_clauses_and_tautologies() {
    let answer = |clauses| solve(&written(clauses), &Budget::default()).unwrap();
    assert_eq!(answer(&[]), Some(Valuation::default()));
    assert_eq!(answer(&[&[1], &[]]), None);
    assert_eq!(answer(&[&[1, 2, -1]]).map(|model| model.iter().len()), Some(2));
}

#[test]
fn numbers_may_leave_gaps_and_repeat() {
    let answer = |numbers| solve_numbers(numbers, &Budget::default()).unwrap();
    assert_eq!(answer(&[]), Some(vec![false]));
    assert_eq!(answer(&[1, 0, 0]), None);
    assert_eq!(
        answer(&[4, 4, 0, -4, -2, 0, 2, 1, 0, 2, -2, 0]),
        Some(vec![false, true, false, false, true])
    );
    assert_eq!(answer(&[7, 0, -7]), None);
}

#[test]
fn each_limit_stops_a_hard_search() {
    let clauses = clauses_of(&random_cnf(&mut Random::new(8), 600, 2800, &[3]));
    let hurried = Budget::default().at_most(Duration::from_millis(50));
    assert_eq!(solve(&clauses, &hurried), Err(Limit::Time));
    let cramped = Budget::new(Limits { memory: 300_000, ..Limits::default() }, Arc::default());
    assert_eq!(solve(&clauses, &cramped), Err(Limit::Memory));
    let signals = Signals { interrupted: true.into(), ..Signals::default() };
    let interrupted = Budget::new(Limits::default(), Arc::new(signals));
    assert_eq!(solve(&clauses, &interrupted), Err(Limit::Interrupted));
}

#[test]
fn the_pivot_is_a_failed_literal_or_else_the_leftmost_of_the_best() {
    let pivot = |clauses| {
        let atom = lookahead_pivot(&written(clauses), &Budget::default()).unwrap();
        atom.map(|atom| atom.predicate().to_string())
    };
    assert_eq!(pivot(&[&[]]), None);
    assert_eq!(pivot(&[&[2, 1, 3], &[-3, -1, -2]]).unwrap(), "x2");
    assert_eq!(pivot(&[&[1, 2, 3], &[-1, -2, -3], &[-4, 5], &[-4, -5], &[4, 1, 2]]).unwrap(), "x4");
}

/// The number of splits of a plain DPLL that explores the whole tree.
fn splits(clauses: &[Clause], pivot: &impl Fn(&[Clause]) -> Atom) -> usize {
    let branch = |lit: Literal| {
        let open = clauses.iter().filter(|clause| !clause.contains(&lit));
        let rest =
            open.map(|clause| clause.iter().filter(|l| l.atom != lit.atom).cloned().collect());
        splits(&Vec::from_iter(rest), pivot)
    };
    match clauses.iter().min_by_key(|clause| clause.len()).map(|clause| &clause[..]) {
        None | Some([]) => 0,
        Some([unit]) => branch(unit.clone()),
        Some(_) => {
            let atom = pivot(clauses);
            1 + branch(Literal::new(&atom, true)) + branch(Literal::new(&atom, false))
        }
    }
}

#[test]
fn the_lookahead_pivot_cuts_the_number_of_splits() {
    let clauses = clauses_of(&random_cnf(&mut Random::new(9), 50, 240, &[3]));
    let first = splits(&clauses, &|clauses| clauses[0][0].atom.clone());
    let tuned = splits(&clauses, &|c| lookahead_pivot(c, &Budget::default()).unwrap().unwrap());
    assert!(4 * tuned < first, "{tuned} splits against {first}");
}
