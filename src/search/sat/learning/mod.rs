//! DPLL with clause learning: each conflict yields a lemma, and the search jumps back to the
//! decision where that lemma is a unit.

mod analysis;
mod arena;
mod database;
mod order;
mod schedule;
mod trail;
mod watches;

use super::Lit;
use super::cnf::{CLAUSES_PER_CHECK, Cnf};
use super::portfolio::{Answer, Engine};
use crate::logic::{Budget, Limit};
use analysis::Marks;
use arena::ClauseId;
use database::Database;
use order::Order;
use schedule::Schedule;
use trail::Trail;

/// An incremental solver: variables and clauses may be added between calls, and lemmas are kept.
#[derive(Clone, Debug, Default)]
pub struct Solver {
    clauses: Database,
    trail: Trail,
    order: Order,
    marks: Marks,
    schedule: Schedule,
    phases: Vec<Phase>,
    conflicts: u64,
    /// The empty clause has been derived.
    is_refuted: bool,
    model: Vec<bool>,
    core: Vec<Lit>,
    scratch: Vec<Lit>,
}

/// The value that a decision gives to a variable.
#[derive(Clone, Copy, Debug)]
enum Phase {
    /// The last one that it had.
    Saved(bool),
    Preferred(bool),
}

/// Watches visited between two looks at the budget.
const TICKS_PER_CHECK: u64 = 20_000;

impl Solver {
    pub(super) fn of(cnf: &Cnf, budget: &Budget) -> Result<Self, Limit> {
        let mut solver = Self::default();
        (0..cnf.variables).for_each(|_| _ = solver.new_variable());
        // Units go first, since a clause that they satisfy need not be stored.
        let units = cnf.clauses().filter(|clause| clause.len() == 1);
        for (index, clause) in units.chain(cnf.clauses()).enumerate() {
            if index % CLAUSES_PER_CHECK == 0 {
                budget.check_search(0, solver.bytes())?;
            }
            solver.add_clause(clause);
        }
        Ok(solver)
    }

    /// The positive literal of a new variable.
    pub fn new_variable(&mut self) -> Lit {
        self.clauses.add_variable();
        self.trail.values.add_variable(None);
        self.trail.origins.push(Default::default());
        self.order.add_variable();
        self.marks.add_variable();
        self.phases.push(Phase::Saved(false));
        Lit::new(self.phases.len() - 1, true)
    }

    /// From now on, a decision on this variable makes `lit` true. Otherwise a decision gives a
    /// variable the last value that it had, and false at first.
    pub fn prefer(&mut self, lit: Lit) {
        self.phases[lit.variable()] = Phase::Preferred(lit.is_positive());
    }

    /// The clause may be empty, be a tautology or repeat a literal.
    pub fn add_clause(&mut self, clause: &[Lit]) {
        let values = &self.trail.values;
        if self.is_refuted || clause.iter().any(|&lit| values[lit] == Some(true)) {
            return;
        }
        let open = &mut self.scratch;
        open.clear();
        open.extend(clause.iter().filter(|&&lit| values[lit].is_none()));
        open.sort_unstable();
        open.dedup();
        match open[..] {
            [] => self.is_refuted = true,
            [unit] => {
                self.trail.assign(unit, None);
                self.is_refuted |= self.clauses.propagate(&mut self.trail).is_err();
            }
            _ if open.windows(2).any(|pair| pair[0] == !pair[1]) => {}
            _ => _ = self.clauses.add(open, 0),
        }
    }

    /// Whether the clauses have a model in which every assumption is true. After a limit, the
    /// solver can be used again.
    pub fn solve(&mut self, assumptions: &[Lit], budget: &Budget) -> Result<bool, Limit> {
        loop {
            if let Some(answer) = self.solve_within(u64::MAX, assumptions, budget)? {
                return Ok(answer);
            }
        }
    }

    /// The value of a literal in the last model found. Variables made since then are false.
    pub fn value(&self, lit: Lit) -> bool {
        (self.model.get(lit.variable()) == Some(&true)) == lit.is_positive()
    }

    /// Whether the literal is already known to follow from the clauses.
    pub fn is_fact(&self, lit: Lit) -> bool {
        self.trail.values[lit] == Some(true)
    }

    /// After an answer of no: assumptions that are enough to contradict the clauses.
    pub fn core(&self) -> &[Lit] {
        &self.core
    }

    /// About how much memory the solver holds.
    pub fn bytes(&self) -> usize {
        const PER_VARIABLE: usize = 48;
        self.clauses.bytes() + PER_VARIABLE * self.phases.len()
    }

    /// [`Self::solve`], but with no answer once about `ticks` watches have been visited.
    fn solve_within(
        &mut self,
        ticks: u64,
        assumptions: &[Lit],
        budget: &Budget,
    ) -> Result<Option<bool>, Limit> {
        self.core.clear();
        let answer = self.search(self.clauses.ticks.saturating_add(ticks), assumptions, budget);
        self.backtrack(0);
        answer
    }

    fn search(
        &mut self,
        end: u64,
        assumptions: &[Lit],
        budget: &Budget,
    ) -> Result<Option<bool>, Limit> {
        let (mut next_check, mut decisions) = (0, 0);
        while !self.is_refuted {
            if let Err(conflict) = self.clauses.propagate(&mut self.trail) {
                self.learn_from(conflict);
                continue;
            }
            if self.clauses.ticks >= next_check {
                budget.check_search(std::mem::take(&mut decisions), self.bytes())?;
                next_check = end.min(self.clauses.ticks + TICKS_PER_CHECK);
                if self.clauses.ticks >= end {
                    return Ok(None);
                }
            }
            self.keep_schedule(assumptions.len());
            let assumption = assumptions.get(self.trail.level()).copied();
            let Some(lit) = assumption.or_else(|| self.choose()) else {
                self.model.clear();
                self.model.extend(self.trail.values.iter().step_by(2).map(|v| *v == Some(true)));
                return Ok(Some(true));
            };
            if self.trail.values[lit] == Some(false) {
                self.core = self.blame(lit);
                break;
            }
            self.trail.open_level();
            if self.trail.values[lit].is_none() {
                self.trail.assign(lit, None);
            }
            decisions += 1;
        }
        Ok(Some(false))
    }

    fn choose(&mut self) -> Option<Lit> {
        while self.trail.lits.len() < self.phases.len() {
            let variable = self.order.pop()?;
            let (Phase::Saved(value) | Phase::Preferred(value)) = self.phases[variable];
            let lit = Lit::new(variable, value);
            if self.trail.values[lit].is_none() {
                return Some(lit);
            }
        }
        None
    }

    fn learn_from(&mut self, conflict: ClauseId) {
        if self.trail.level() == 0 {
            self.is_refuted = true;
            return;
        }
        self.conflicts += 1;
        let mut lemma = std::mem::take(&mut self.scratch);
        let glue = self.analyse(conflict, &mut lemma);
        self.backtrack(lemma.get(1).map_or(0, |&lit| self.trail.level_of(lit)));
        let now = self.conflicts as u32;
        let reason = (lemma.len() > 1).then(|| self.clauses.learn(&lemma, glue, now));
        self.trail.assign(lemma[0], reason);
        self.order.decay();
        self.schedule.record(glue, self.conflicts);
        self.scratch = lemma;
    }

    fn keep_schedule(&mut self, assumptions: usize) {
        if self.schedule.takes_forgetting(self.conflicts) {
            self.backtrack(0);
            self.clauses.forget(&self.trail, self.conflicts as u32);
        } else if self.schedule.takes_restart(self.conflicts) {
            self.backtrack(assumptions);
        }
    }

    fn backtrack(&mut self, level: usize) {
        self.trail.backtrack(level, |lit| {
            self.order.insert(lit.variable());
            if let Phase::Saved(value) = &mut self.phases[lit.variable()] {
                *value = lit.is_positive();
            }
        });
    }
}

impl Engine for Solver {
    fn run(&mut self, microseconds: u64, budget: &Budget) -> Result<Option<Answer>, Limit> {
        const TICKS_PER_MICROSECOND: u64 = 100;
        Ok(match self.solve_within(microseconds * TICKS_PER_MICROSECOND, &[], budget)? {
            Some(true) => Some(Answer::Model(self.model.clone())),
            Some(false) => Some(Answer::Unsatisfiable),
            None => None,
        })
    }

    fn bytes(&self) -> usize {
        Solver::bytes(self)
    }
}
