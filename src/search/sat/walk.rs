//! Local search (probSAT): flip a variable of a false clause, by preference one that breaks few
//! true clauses. It finds models of random clauses very quickly, and never refutes anything.

use super::Lit;
use super::cnf::{Cnf, Occurrences};
use super::portfolio::{Answer, Engine};
use crate::logic::{Budget, Limit, Random};

pub struct Walk<'a> {
    cnf: &'a Cnf,
    occurrences: Occurrences,
    values: Vec<bool>,
    /// The number of true literals in each clause.
    support: Vec<u32>,
    /// Every false clause, with some that have become true since they were listed.
    suspects: Vec<u32>,
    is_suspect: Vec<bool>,
    /// The odds of a flip, by the number of clauses that it breaks.
    odds: [u32; 16],
    cumulative_odds: Vec<u64>,
    random: Random,
    /// Occurrences visited so far: a clock that reads the same on every machine.
    ticks: u64,
}

impl<'a> Walk<'a> {
    /// Each variable starts with the value that satisfies more clauses.
    pub fn new(cnf: &'a Cnf) -> Self {
        let occurrences = Occurrences::of(cnf);
        let count = |variable, value| occurrences[Lit::new(variable, value)].len();
        let values = Vec::from_iter((0..cnf.variables).map(|v| count(v, true) > count(v, false)));
        let is_true = |lit: &&Lit| values[lit.variable()] == lit.is_positive();
        let support =
            Vec::from_iter(cnf.clauses().map(|c| c.iter().filter(is_true).count() as u32));
        let is_suspect = Vec::from_iter(support.iter().map(|&count| count == 0));
        Self {
            cnf,
            suspects: (0..support.len() as u32).filter(|&c| is_suspect[c as usize]).collect(),
            odds: odds(cnf.size() as f64 / support.len() as f64),
            cumulative_odds: Vec::new(),
            random: Random::new(0),
            ticks: 0,
            occurrences,
            values,
            support,
            is_suspect,
        }
    }

    fn pick_false_clause(&mut self) -> Option<&'a [Lit]> {
        while !self.suspects.is_empty() {
            let place = self.random.below(self.suspects.len());
            let clause = self.suspects[place] as usize;
            if self.support[clause] == 0 {
                return Some(self.cnf.clause(clause));
            }
            self.is_suspect[clause] = false;
            self.suspects.swap_remove(place);
        }
        None
    }

    fn pick_literal(&mut self, clause: &[Lit]) -> Lit {
        self.cumulative_odds.clear();
        let mut total = 0;
        for &lit in clause {
            let at_risk = &self.occurrences[!lit];
            let broken =
                at_risk.iter().filter(|&&clause| self.support[clause as usize] == 1).count();
            self.ticks += 1 + at_risk.len() as u64;
            total += u64::from(self.odds[broken.min(self.odds.len() - 1)]);
            self.cumulative_odds.push(total);
        }
        let drawn = self.random.below(total.min(u32::MAX.into()) as usize) as u64;
        clause[self.cumulative_odds.partition_point(|&sum| sum <= drawn)]
    }

    fn make_true(&mut self, lit: Lit) {
        self.values[lit.variable()] = lit.is_positive();
        self.ticks += (self.occurrences[lit].len() + self.occurrences[!lit].len()) as u64;
        for &clause in &self.occurrences[lit] {
            self.support[clause as usize] += 1;
        }
        for &clause in &self.occurrences[!lit] {
            let index = clause as usize;
            self.support[index] -= 1;
            if self.support[index] == 0 && !std::mem::replace(&mut self.is_suspect[index], true) {
                self.suspects.push(clause);
            }
        }
    }
}

/// The best curve is polynomial for clauses of three literals and exponential for longer ones.
fn odds<const N: usize>(mean_length: f64) -> [u32; N] {
    std::array::from_fn(|broken| {
        let chance = if mean_length < 3.5 {
            (0.9 + broken as f64).powf(-2.06)
        } else {
            (0.75 * mean_length.min(7.0)).powi(-(broken as i32))
        };
        1 + (chance * 65536.0) as u32
    })
}

impl Engine for Walk<'_> {
    fn run(&mut self, microseconds: u64, budget: &Budget) -> Result<Option<Answer>, Limit> {
        const TICKS_PER_MICROSECOND: u64 = 350;
        const TICKS_PER_CHECK: u64 = 20_000;
        let end = self.ticks + microseconds * TICKS_PER_MICROSECOND;
        while self.ticks < end {
            let (next_check, mut flips) = (end.min(self.ticks + TICKS_PER_CHECK), 0);
            while self.ticks < next_check {
                let Some(clause) = self.pick_false_clause() else {
                    return Ok(Some(Answer::Model(self.values.clone())));
                };
                let lit = self.pick_literal(clause);
                self.make_true(lit);
                flips += 1;
            }
            budget.check_search(flips, self.bytes())?;
        }
        Ok(None)
    }

    fn bytes(&self) -> usize {
        2 * self.cnf.bytes()
    }
}
