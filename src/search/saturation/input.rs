//! The given clauses as the prover sees them, and what can be guessed about them.

use super::flat;
use super::symbols::Symbols;
use crate::logic::{Budget, Clause, Limit};

pub struct Given {
    /// Its place among the clauses of the problem.
    pub number: usize,
    pub clause: flat::Clause,
    pub is_goal: bool,
}

pub struct Input {
    pub symbols: Symbols,
    pub clauses: Vec<Given>,
    /// How often each symbol occurs.
    pub occurrences: Vec<usize>,
    /// Whether each symbol occurs in a goal.
    pub in_goal: Vec<bool>,
}

impl Input {
    /// Takes each clause with its number. Those from `first_goal` on deny the conjecture.
    pub fn new<'a>(
        clauses: impl IntoIterator<Item = (usize, &'a Clause)>,
        builds_in_equality: bool,
        first_goal: Option<usize>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let (mut symbols, mut givens) = (Symbols::new(builds_in_equality), Vec::new());
        for (number, clause) in clauses {
            budget.check()?;
            let is_goal = first_goal.is_some_and(|first| number >= first);
            givens.push(Given { number, clause: symbols.flatten(clause), is_goal });
        }
        if !givens.iter().any(|given| given.is_goal) {
            guess_goals(&mut givens);
        }
        let count = symbols.entries().len();
        let (mut occurrences, mut in_goal) = (vec![0; count], vec![false; count]);
        for given in &givens {
            for cell in given.clause.cells().filter(|cell| !cell.is_variable()) {
                occurrences[cell.head as usize] += 1;
                in_goal[cell.head as usize] |= given.is_goal;
            }
        }
        Ok(Self { symbols, clauses: givens, occurrences, in_goal })
    }

    pub fn has_positive_equation(&self) -> bool {
        let mut literals = self.clauses.iter().flat_map(|given| &given.clause.literals);
        literals.any(|literal| literal.positive && literal.is_equation())
    }

    /// How many symbols an inference may handle before its conclusion is dropped as too large.
    pub fn fuel(&self) -> usize {
        8_000 + 4 * self.clauses.iter().map(|given| given.clause.size()).max().unwrap_or(0)
    }
}

/// A denied conjecture is mostly ground, and failing that, it is mostly negative.
fn guess_goals(givens: &mut [Given]) {
    let is_ground = |given: &Given| given.clause.variables == 0;
    let is_negative = |given: &Given| given.clause.literals.iter().all(|l| !l.positive);
    let has_ground_denial = givens.iter().any(|given| is_ground(given) && is_negative(given));
    for given in givens {
        given.is_goal = is_ground(given) || !has_ground_denial && is_negative(given);
    }
}
