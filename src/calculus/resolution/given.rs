//! The given-clause loop.

use rpds::{HashTrieSet, RedBlackTreeMap, Vector};

use super::{Line, Table};
use crate::calculus::{Calculus, Context, Outcome};
use crate::logic::{Budget, Clause, Limit, OrderedMap};

/// What the loop did with the chosen clause.
#[derive(Clone)]
pub enum Fate {
    Empty,
    Tautology,
    AlreadySaturated,
    /// It went into `Sat`, and these resolvents and factors into `S`.
    Kept(Vec<Line>),
}

#[derive(Clone)]
pub struct Step {
    pub chosen: Clause,
    pub fate: Fate,
}

#[derive(Debug)]
pub enum Mistake {
    NotWaiting(Clause),
    Limit(Limit),
}

impl From<Limit> for Mistake {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// `S` and `Sat` hold line numbers, and the table has one line for all the variants of a clause.
#[derive(Clone)]
pub struct Given {
    pub table: Table,
    /// `S`, by time of arrival.
    queue: RedBlackTreeMap<usize, usize>,
    arrivals: RedBlackTreeMap<usize, usize>,
    clock: usize,
    /// `Sat`
    saturated: Vector<usize>,
    is_saturated: HashTrieSet<usize>,
    has_chosen_empty: bool,
    pub choices: usize,
}

impl Given {
    pub fn new(table: Table) -> Self {
        let lines = Vec::from_iter(table.clauses().filter_map(|clause| table.find(clause)));
        let mut state = Self {
            table,
            queue: RedBlackTreeMap::new(),
            arrivals: RedBlackTreeMap::new(),
            clock: 0,
            saturated: Vector::new(),
            is_saturated: HashTrieSet::new(),
            has_chosen_empty: false,
            choices: 0,
        };
        lines.into_iter().for_each(|line| state.enqueue(line));
        state
    }

    /// `S`, oldest first.
    pub fn waiting(&self) -> impl DoubleEndedIterator<Item = &Clause> + ExactSizeIterator {
        self.queue.values().map(|line| self.table.clause(*line))
    }

    /// `Sat`, in the order of choice.
    pub fn saturated(&self) -> impl DoubleEndedIterator<Item = &Clause> + ExactSizeIterator {
        self.saturated.iter().map(|line| self.table.clause(*line))
    }

    fn enqueue(&mut self, line: usize) {
        if !self.arrivals.contains_key(&line) {
            self.clock += 1;
            self.queue.insert_mut(self.clock, line);
            self.arrivals.insert_mut(line, self.clock);
        }
    }

    fn dequeue(&mut self, clause: &Clause) -> Option<usize> {
        let line = self.table.find(clause)?;
        self.queue.remove_mut(self.arrivals.get(&line)?);
        self.arrivals.remove_mut(&line);
        Some(line)
    }

    /// Puts `C` in `Sat`, and in `S` its factors and its resolvents with each clause of `Sat`.
    fn keep(&mut self, chosen: usize, budget: &Budget) -> Result<Vec<Line>, Limit> {
        self.saturated.push_back_mut(chosen);
        self.is_saturated.insert_mut(chosen);
        let mut made = OrderedMap::default();
        for partner in &self.saturated.clone() {
            for line in self.table.consequences(chosen, *partner, budget)? {
                let number = self.table.intern(line.clone(), &budget.limits)?;
                self.enqueue(number);
                made.entry(number).or_insert(line);
            }
        }
        Ok(made.into_values().collect())
    }
}

impl Calculus for Given {
    /// The clause to choose.
    type Move = Clause;
    type Step = Step;
    type Mistake = Mistake;

    fn apply(&mut self, clause: &Clause, context: &Context) -> Result<Step, Mistake> {
        let line = self.dequeue(clause).ok_or_else(|| Mistake::NotWaiting(clause.clone()))?;
        self.choices += 1;
        let fate = if clause.is_empty() {
            self.has_chosen_empty = true;
            Fate::Empty
        } else if clause.is_tautology() {
            Fate::Tautology
        } else if self.is_saturated.contains(&line) {
            Fate::AlreadySaturated
        } else {
            Fate::Kept(self.keep(line, &context.budget)?)
        };
        Ok(Step { chosen: self.table.clause(line).clone(), fate })
    }

    fn moves<'a>(&'a self, _: &'a Context) -> impl Iterator<Item = Clause> + 'a {
        self.waiting().take_while(|_| !self.has_chosen_empty).cloned()
    }

    fn outcome(&self) -> Outcome {
        if self.has_chosen_empty {
            Outcome::Proved
        } else if self.queue.is_empty() && self.table.is_complete() {
            Outcome::Saturated
        } else {
            Outcome::Open
        }
    }
}
