//! Generated propositional problems.

use crate::random::Random;

/// Clauses of DIMACS numbers.
pub type Cnf = Vec<Vec<i64>>;

pub fn text(cnf: &Cnf) -> String {
    let variables = cnf.iter().flatten().map(|literal| literal.abs()).max().unwrap_or(0);
    let mut text = format!("p cnf {variables} {}\n", cnf.len());
    for clause in cnf {
        text.extend(clause.iter().map(|literal| format!("{literal} ")));
        text.push_str("0\n");
    }
    text
}

/// `count` different numbers below `bound`.
fn sample(random: &mut Random, count: usize, bound: usize) -> Vec<usize> {
    let mut numbers = Vec::new();
    while numbers.len() < count {
        let number = random.below(bound);
        if !numbers.contains(&number) {
            numbers.push(number);
        }
    }
    numbers
}

pub fn three_sat(random: &mut Random, variables: usize, clauses: usize) -> Cnf {
    let clause = |_| {
        let chosen = sample(random, 3, variables).into_iter().map(|variable| variable as i64 + 1);
        chosen.map(|variable| if random.coin() { variable } else { -variable }).collect()
    };
    (0..clauses).map(clause).collect()
}

/// With 4.26 clauses a variable, about half the problems are satisfiable, and they are hardest.
pub fn threshold(random: &mut Random, variables: usize) -> Cnf {
    three_sat(random, variables, (variables as f64 * 4.26).round() as usize)
}

/// The variable "`thing` takes `value`", one of `values`.
fn takes(thing: usize, value: usize, values: usize) -> i64 {
    (thing * values + value + 1) as i64
}

/// Each thing takes a value, and no two things of a group take the same.
fn all_different(things: usize, values: usize, groups: &[Vec<usize>]) -> Cnf {
    let some_value = |thing| (0..values).map(|value| takes(thing, value, values)).collect();
    let mut cnf: Cnf = (0..things).map(some_value).collect();
    for group in groups {
        for (place, &first) in group.iter().enumerate() {
            for &second in &group[place + 1..] {
                let differ =
                    |value| vec![-takes(first, value, values), -takes(second, value, values)];
                cnf.extend((0..values).map(differ));
            }
        }
    }
    cnf
}

pub fn pigeon_hole(holes: usize) -> Cnf {
    all_different(holes + 1, holes, &[(0..=holes).collect()])
}

pub fn colouring(random: &mut Random, vertices: usize, edges: usize, colours: usize) -> Cnf {
    let edges = Vec::from_iter((0..edges).map(|_| sample(random, 2, vertices)));
    all_different(vertices, colours, &edges)
}

/// A grid of `block²` rows, in which about `percent` of the cells of a solution are given.
pub fn sudoku(random: &mut Random, block: usize, percent: usize) -> Cnf {
    let side = block * block;
    let mut groups: Vec<Vec<usize>> = vec![Vec::new(); 3 * side];
    let digits = sample(random, side, side);
    let mut cnf = Cnf::new();
    for cell in 0..side * side {
        let (row, column) = (cell / side, cell % side);
        for group in [row, side + column, 2 * side + row / block * block + column / block] {
            groups[group].push(cell);
        }
        if random.below(100) < percent {
            let digit = digits[(block * (row % block) + row / block + column) % side];
            cnf.push(vec![takes(cell, digit, side)]);
        }
    }
    for group in &groups {
        let somewhere = |digit| group.iter().map(|&cell| takes(cell, digit, side)).collect();
        cnf.extend((0..side).map(somewhere));
    }
    for cell in 0..side * side {
        for (first, second) in (0..side).flat_map(|a| (0..a).map(move |b| (a, b))) {
            cnf.push(vec![-takes(cell, first, side), -takes(cell, second, side)]);
        }
    }
    cnf.extend(all_different(side * side, side, &groups));
    cnf
}
