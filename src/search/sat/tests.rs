//! Every engine against an independent solver.

use batsat::{BasicSolver, SolverInterface, lbool};

use super::*;
use crate::logic::Random;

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
        let (mut cnf, mut solver) = (Cnf::new(150), Solver::default());
        (0..150).for_each(|_| _ = solver.new_variable());
        (0..640).for_each(|_| cnf.push(random_clause(&mut random, 150, 3)));
        cnf.clauses().for_each(|clause| solver.add_clause(clause));
        assert_eq!(solver.solve(&[], &Budget::default()), Ok(oracle(&cnf, &[])));
    }
}
