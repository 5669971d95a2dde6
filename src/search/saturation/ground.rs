//! Refutations of ground clauses by conflict analysis: each learnt clause is a chain of
//! resolutions, which is written down.

use std::collections::BinaryHeap;

use super::meter::Meter;
use super::table::{Instance, Table};
use crate::logic::{Atom, Budget, Clause, Limit, Literal, OrderedSet};

/// Twice the number of an atom, plus one if it is positive.
type Code = usize;

/// A clause resolved with others in turn, each time on this literal of the clause so far.
struct Chain {
    start: usize,
    links: Vec<(Code, usize)>,
}

#[derive(Clone, Copy, Default)]
struct Variable {
    value: Option<bool>,
    last_value: bool,
    level: usize,
    reason: Option<usize>,
    /// The last conflict that it took part in: the most recent is decided first.
    stamp: usize,
    is_queued: bool,
    is_seen: bool,
}

pub struct Learner<'a> {
    atoms: OrderedSet<Atom>,
    /// The given clauses, then the learnt ones. The first two literals of each are watched.
    clauses: Vec<Vec<Code>>,
    chains: Vec<Chain>,
    watchers: Vec<Vec<usize>>,
    variables: Vec<Variable>,
    undecided: BinaryHeap<(usize, usize)>,
    trail: Vec<Code>,
    propagated: usize,
    level: usize,
    bytes: usize,
    budget: &'a Budget,
}

impl<'a> Learner<'a> {
    pub fn new(given: impl Iterator<Item = Clause>, budget: &'a Budget) -> Result<Self, Limit> {
        let (mut atoms, mut clauses) = (OrderedSet::default(), Vec::new());
        let mut code =
            |l: &Literal| 2 * atoms.insert_full(l.atom.clone()).0 + usize::from(l.positive);
        for clause in given {
            budget.check()?;
            clauses.push(clause.iter().map(&mut code).collect());
        }
        Ok(Self {
            clauses,
            chains: Vec::new(),
            watchers: vec![Vec::new(); 2 * atoms.len()],
            variables: vec![Variable { is_queued: true, ..Variable::default() }; atoms.len()],
            undecided: (0..atoms.len()).map(|atom| (0, atom)).collect(),
            atoms,
            trail: Vec::new(),
            propagated: 0,
            level: 0,
            bytes: 0,
            budget,
        })
    }

    /// Whether the clauses are unsatisfiable. If so, the last one learnt is `□`.
    pub fn refute(&mut self) -> Result<bool, Limit> {
        const RESTART: usize = 100;
        let meter = Meter::new(self.budget);
        let mut conflict = (0..self.clauses.len()).find(|clause| !self.attach(*clause));
        loop {
            meter.spend(100)?;
            if let Some(clause) = conflict.take().or_else(|| self.propagate()) {
                self.learn(clause);
                self.budget.check_search(1, self.bytes)?;
                let learnt = self.clauses.len() - 1;
                let Some(&asserted) = self.clauses[learnt].first() else { return Ok(true) };
                let second = self.clauses[learnt].get(1);
                self.backtrack(second.map_or(0, |code| self.variables[code / 2].level));
                self.attach(learnt);
                self.assign(asserted, Some(learnt));
                if self.chains.len().is_multiple_of(RESTART) {
                    self.backtrack(0);
                }
            } else if !self.decide() {
                return Ok(false);
            }
        }
    }

    fn value(&self, code: Code) -> Option<bool> {
        self.variables[code / 2].value.map(|value| value == (code % 2 == 1))
    }

    fn assign(&mut self, code: Code, reason: Option<usize>) {
        let variable = &mut self.variables[code / 2];
        if variable.value.is_none() {
            *variable =
                Variable { value: Some(code % 2 == 1), level: self.level, reason, ..*variable };
            self.trail.push(code);
        }
    }

    /// Fails on a clause that is false as it stands.
    fn attach(&mut self, clause: usize) -> bool {
        match self.clauses[clause][..] {
            [] => return false,
            [unit] if self.value(unit) == Some(false) => return false,
            [unit] => self.assign(unit, Some(clause)),
            [first, second, ..] => {
                [first, second].iter().for_each(|l| self.watchers[*l].push(clause))
            }
        }
        true
    }

    fn decide(&mut self) -> bool {
        while let Some((_, atom)) = self.undecided.pop() {
            self.variables[atom].is_queued = false;
            if self.variables[atom].value.is_none() {
                self.level += 1;
                self.assign(2 * atom + usize::from(self.variables[atom].last_value), None);
                return true;
            }
        }
        false
    }

    fn backtrack(&mut self, level: usize) {
        while let Some(code) = self.trail.pop_if(|code| self.variables[*code / 2].level > level) {
            let variable = &mut self.variables[code / 2];
            (variable.value, variable.last_value) = (None, code % 2 == 1);
            if !std::mem::replace(&mut variable.is_queued, true) {
                self.undecided.push((variable.stamp, code / 2));
            }
        }
        self.propagated = self.propagated.min(self.trail.len());
        self.level = level;
    }

    /// A clause that has become false, if any.
    fn propagate(&mut self) -> Option<usize> {
        while let Some(falsified) = self.trail.get(self.propagated).map(|code| code ^ 1) {
            self.propagated += 1;
            let (mut watchers, mut conflict) =
                (std::mem::take(&mut self.watchers[falsified]), None);
            watchers.retain(|&clause| {
                if conflict.is_some() || self.move_watch(clause, falsified) {
                    return conflict.is_some();
                }
                match self.clauses[clause][0] {
                    last if self.value(last) == Some(false) => conflict = Some(clause),
                    last => self.assign(last, Some(clause)),
                }
                true
            });
            self.watchers[falsified] = watchers;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Watches another literal than the falsified one, if that is needed and possible.
    fn move_watch(&mut self, clause: usize, falsified: Code) -> bool {
        if self.clauses[clause][0] == falsified {
            self.clauses[clause].swap(0, 1);
        }
        let codes = &self.clauses[clause];
        if self.value(codes[0]) == Some(true) {
            return false;
        }
        let Some(place) = (2..codes.len()).find(|at| self.value(codes[*at]) != Some(false)) else {
            return false;
        };
        self.watchers[codes[place]].push(clause);
        self.clauses[clause].swap(1, place);
        true
    }

    /// Resolves the false clause with reasons, latest first: until one literal of this level is
    /// left, and then to remove those of level 0.
    fn learn(&mut self, conflict: usize) {
        let (mut learnt, mut links) = (Vec::new(), Vec::new());
        let (mut open, mut of_this_level) = self.see(conflict);
        for place in (0..self.trail.len()).rev() {
            if open == 0 {
                break;
            }
            let falsified = self.trail[place] ^ 1;
            let Variable { is_seen, level, reason, .. } = self.variables[falsified / 2];
            if !is_seen {
                continue;
            }
            let is_implied = |reason: &usize| {
                let is_known = |v: Variable| v.is_seen || v.level == 0;
                level == 0
                    || level == self.level && of_this_level > 1
                    || level < self.level
                        && self.clauses[*reason].iter().all(|l| is_known(self.variables[l / 2]))
            };
            if let Some(reason) = reason.filter(is_implied) {
                let (more, more_of_this_level) = self.see(reason);
                (open, of_this_level) = (open + more, of_this_level + more_of_this_level);
                links.push((falsified, reason));
            } else {
                learnt.push(falsified);
            }
            self.variables[falsified / 2].is_seen = false;
            open -= 1;
            of_this_level -= usize::from(level == self.level);
        }
        self.bytes += 128 + 2 * (size_of_val(&learnt[..]) + size_of_val(&links[..]));
        self.clauses.push(learnt);
        self.chains.push(Chain { start: conflict, links });
    }

    /// Marks the atoms of a clause. Counts the new ones, and those among them of this level.
    fn see(&mut self, clause: usize) -> (usize, usize) {
        let (mut new, mut of_this_level) = (0, 0);
        for code in &self.clauses[clause] {
            let variable = &mut self.variables[code / 2];
            if !std::mem::replace(&mut variable.is_seen, true) {
                // It is queued again, under its new stamp, when its value is taken back.
                (variable.stamp, variable.is_queued) = (self.chains.len() + 1, false);
                new += 1;
                of_this_level += usize::from(variable.level == self.level);
            }
        }
        (new, of_this_level)
    }

    /// Writes the chains that `□` needs, given an instance for each given clause, and returns the
    /// line of `□`.
    pub fn write(&self, table: &mut Table, given: &[Instance]) -> Result<usize, Limit> {
        let first = self.clauses.len() - self.chains.len();
        let mut is_needed = vec![false; self.clauses.len() - 1];
        is_needed.push(true);
        for (index, chain) in self.chains.iter().enumerate().rev() {
            if is_needed[first + index] {
                is_needed[chain.start] = true;
                chain.links.iter().for_each(|(_, reason)| is_needed[*reason] = true);
            }
        }
        let (mut written, mut line) = (vec![None; self.clauses.len()], 0);
        for (index, chain) in self.chains.iter().enumerate().filter(|(i, _)| is_needed[first + i]) {
            let instance =
                |clause: usize| written[clause].clone().unwrap_or_else(|| given[clause].clone());
            let mut resolvent = instance(chain.start);
            for &(code, reason) in &chain.links {
                let pivot = Literal::new(&self.atoms[code / 2], code % 2 == 1);
                resolvent = table.resolve(resolvent, &pivot, instance(reason))?;
            }
            line = resolvent.line;
            written[first + index] = Some(resolvent);
        }
        Ok(line)
    }
}
