//! The numbered table of clauses, which records where each one came from.

use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use rpds::{HashTrieMap, List, Vector};

use crate::calculus::clausal::Preparation;
use crate::calculus::{Context, Factoring};
use crate::logic::{Budget, Clash, Clause, Limit, Limits, Literal, Substitution, Symbol};

/// `(clause, literal)`, both counted from 1 as in the notes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    pub literal: usize,
}

#[derive(Clone, Debug)]
pub enum Justification {
    Given,
    Axiom,
    /// The renaming applies to the second premise, and the unifier to both.
    Resolvent {
        first: Place,
        second: Place,
        renaming: Substitution,
        unifier: Substitution,
    },
    /// Both places are on the same line.
    Factor {
        first: Place,
        second: Place,
        unifier: Substitution,
    },
}

#[derive(Clone, Debug)]
pub struct Line {
    pub clause: Clause,
    pub justification: Justification,
}

impl Line {
    pub fn premises(&self) -> Vec<usize> {
        match self.justification {
            Justification::Given | Justification::Axiom => Vec::new(),
            Justification::Resolvent { first, second, .. } => vec![first.line, second.line],
            Justification::Factor { first, .. } => vec![first.line],
        }
    }
}

#[derive(Clone)]
pub struct Table {
    pub preparation: Rc<Preparation>,
    pub factoring: Factoring,
    /// The given clauses that the student has written in an order of their own.
    restated: HashTrieMap<usize, Clause>,
    given_count: usize,
    /// The given clauses that the student has not listed so far, and may still.
    pub set_aside: Rc<[Clause]>,
    derived: Vector<Line>,
    /// The numbers of the lines, by [`Clause::shape`].
    by_shape: HashTrieMap<u64, List<usize>>,
    derived_literals: usize,
}

impl Table {
    pub fn new(preparation: Preparation, context: &Context) -> Result<Self, Limit> {
        let given: Arc<[Clause]> = preparation.clauses.clone();
        let mut table = Self {
            preparation: preparation.into(),
            factoring: context.conventions.factoring,
            restated: HashTrieMap::new(),
            given_count: given.len(),
            set_aside: Rc::default(),
            derived: Vector::new(),
            by_shape: HashTrieMap::new(),
            derived_literals: 0,
        };
        for (clause, number) in given.iter().zip(1..) {
            context.budget.check()?;
            table.index(clause, number);
        }
        Ok(table)
    }

    fn index(&mut self, clause: &Clause, number: usize) {
        let shape = clause.shape();
        let alike = self.by_shape.get(&shape).cloned().unwrap_or_default();
        self.by_shape.insert_mut(shape, alike.push_front(number));
    }

    pub fn given_count(&self) -> usize {
        self.given_count
    }

    /// The number of the last line.
    pub fn last(&self) -> usize {
        self.given_count() + self.derived.len()
    }

    pub fn has_line(&self, number: usize) -> bool {
        (1..=self.last()).contains(&number)
    }

    pub fn clause(&self, number: usize) -> &Clause {
        match number.checked_sub(self.given_count + 1) {
            Some(index) => &self.derived[index].clause,
            None => self.restated.get(&number).unwrap_or(&self.preparation.clauses[number - 1]),
        }
    }

    pub fn clauses(&self) -> impl Iterator<Item = &Clause> {
        (1..=self.last()).map(|number| self.clause(number))
    }

    pub fn literal(&self, place: Place) -> &Literal {
        &self.clause(place.line)[place.literal - 1]
    }

    pub fn line(&self, number: usize) -> Line {
        let justification = match number.checked_sub(self.given_count() + 1) {
            Some(index) => return self.derived[index].clone(),
            None if number + self.preparation.axioms > self.preparation.clauses.len() => {
                Justification::Axiom
            }
            None => Justification::Given,
        };
        Line { clause: self.clause(number).clone(), justification }
    }

    /// The first line that holds this clause, up to order and renaming.
    pub fn find(&self, clause: &Clause) -> Option<usize> {
        let alike = self.by_shape.get(&clause.shape())?;
        alike
            .iter()
            .copied()
            .filter(|number| self.has_line(*number) && self.clause(*number).is_variant_of(clause))
            .min()
    }

    pub fn empty_clause(&self) -> Option<usize> {
        self.find(&Clause::default())
    }

    /// Adds a line, and returns its number.
    pub(super) fn push(&mut self, line: Line, limits: &Limits) -> Result<usize, Limit> {
        self.derived_literals += line.clause.len();
        if self.derived_literals > limits.size {
            return Err(Limit::Size);
        }
        self.index(&line.clause, self.last() + 1);
        self.derived.push_back_mut(line);
        Ok(self.last())
    }

    pub(super) fn restate(&mut self, number: usize, clause: Clause) {
        self.index(&clause, number);
        self.restated.insert_mut(number, clause);
    }

    /// Takes the given clauses after the first `count` out of a table in which nothing is derived.
    pub(super) fn keep_first(&mut self, count: usize) {
        self.set_aside = self.clauses().skip(count).cloned().collect();
        self.given_count = count;
    }

    /// Exchanges two function symbols in every given clause, which changes no verdict.
    pub(super) fn exchange(&mut self, first: &Symbol, second: &Symbol) {
        for number in 1..=self.given_count {
            self.restate(number, self.clause(number).exchanging(first, second));
        }
    }

    /// Whether saturation without `□` proves the clauses satisfiable.
    pub fn is_complete(&self) -> bool {
        self.factoring == Factoring::On || self.preparation.signature.variables.is_empty()
    }

    /// What a loop derives from two lines: their resolvents, and the factors of a line on its own.
    /// Without factoring, a resolvent in which two literals merge goes too: it is a factor in disguise.
    pub fn consequences(
        &self,
        first: usize,
        second: usize,
        budget: &Budget,
    ) -> Result<Vec<Line>, Limit> {
        let mut lines = if first == second && self.is_complete() {
            self.factors(first, budget)?
        } else {
            Vec::new()
        };
        if first != second || !self.clause(first).is_ground() {
            lines.extend(self.resolvents(first, second, budget)?);
        }
        let unmerged = self.clause(first).len() + self.clause(second).len();
        lines.retain(|line| self.is_complete() || line.clause.len() + 2 == unmerged);
        Ok(lines)
    }

    /// The line that holds this clause, which is added if there is none.
    pub(super) fn intern(&mut self, line: Line, limits: &Limits) -> Result<usize, Limit> {
        self.find(&line.clause).map_or_else(|| self.push(line, limits), Ok)
    }

    fn places(&self, line: usize) -> impl Iterator<Item = Place> + Clone + use<> {
        (1..=self.clause(line).len()).map(move |literal| Place { line, literal })
    }

    /// The pairs of literals, one on each line, with the same predicate and opposite signs.
    pub fn facing_pairs(
        &self,
        first: usize,
        second: usize,
    ) -> impl Iterator<Item = (Place, Place)> {
        let (left, right) = (self.clause(first), self.clause(second));
        let pairs = self.places(first).flat_map(move |p| self.places(second).map(move |q| (p, q)));
        pairs.filter(|(p, q)| left[p.literal - 1].faces(&right[q.literal - 1]))
    }

    /// The pairs of literals of a line with the same predicate and the same sign.
    pub fn twin_pairs(&self, line: usize) -> impl Iterator<Item = (Place, Place)> {
        let clause = self.clause(line);
        let firsts =
            self.places(line).filter(|p| !clause[p.literal - 1].atom.arguments().is_empty());
        let pairs =
            firsts.flat_map(move |p| self.places(line).skip(p.literal).map(move |q| (p, q)));
        pairs.filter(|(p, q)| clause[p.literal - 1].faces(&clause[q.literal - 1].opposite()))
    }

    pub fn resolvent(&self, first: Place, second: Place, limits: &Limits) -> Result<Line, Clash> {
        let made = self.clause(first.line).resolve(
            first.literal - 1,
            self.clause(second.line),
            second.literal - 1,
            limits,
        )?;
        let justification = Justification::Resolvent {
            first,
            second,
            renaming: made.renaming,
            unifier: made.unifier,
        };
        Ok(Line { clause: made.clause, justification })
    }

    pub fn factor(&self, first: Place, second: Place, limits: &Limits) -> Result<Line, Clash> {
        let (clause, unifier) =
            self.clause(first.line).factor(first.literal - 1, second.literal - 1, limits)?;
        Ok(Line { clause, justification: Justification::Factor { first, second, unifier } })
    }

    pub fn resolvents(
        &self,
        first: usize,
        second: usize,
        budget: &Budget,
    ) -> Result<Vec<Line>, Limit> {
        unifiable(self.facing_pairs(first, second), budget, |p, q| {
            self.resolvent(p, q, &budget.limits)
        })
    }

    pub fn factors(&self, line: usize, budget: &Budget) -> Result<Vec<Line>, Limit> {
        unifiable(self.twin_pairs(line), budget, |p, q| self.factor(p, q, &budget.limits))
    }

    /// The lines that a line comes from, itself included, in order.
    pub fn ancestors(&self, number: usize) -> BTreeSet<usize> {
        let (mut found, mut pending) = (BTreeSet::new(), vec![number]);
        while let Some(number) = pending.pop() {
            if found.insert(number) {
                pending.extend(self.line(number).premises());
            }
        }
        found
    }
}

/// The conclusions of a rule on those pairs of literals that unify.
fn unifiable(
    pairs: impl Iterator<Item = (Place, Place)>,
    budget: &Budget,
    rule: impl Fn(Place, Place) -> Result<Line, Clash>,
) -> Result<Vec<Line>, Limit> {
    let (mut lines, mut literals) = (Vec::new(), 0);
    for (first, second) in pairs {
        budget.check()?;
        match rule(first, second) {
            Ok(line) => {
                literals += line.clause.len();
                lines.push(line);
            }
            Err(Clash::Limit(limit)) => return Err(limit),
            Err(_) => {}
        }
        if literals > budget.limits.size {
            return Err(Limit::Size);
        }
    }
    Ok(lines)
}
