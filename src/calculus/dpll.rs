//! The Davis–Putnam–Logemann–Loveland procedure.

use std::rc::Rc;
use std::sync::Arc;

use rpds::List;

use super::clausal::Preparation;
use super::rewriting::cnf::without_repeats;
use super::{Calculus, Context, Notation, Outcome};
use crate::logic::{Atom, Clause, Limit, Literal, Model, OrderedMap, OrderedSet, Valuation};

/// A move that names a literal makes it true.
#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    /// Removes a tautology: the clause of that number, or else the first.
    Tautology(Option<usize>),
    Unit(Literal),
    Pure(Literal),
    Split(Literal),
    /// Tries the other value of an atom: that of the last split, unless one is named.
    Backtrack(Option<Atom>),
}

/// Why an atom has its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Unit,
    Pure,
    /// The other value is still to be tried.
    FirstBranch,
    SecondBranch,
}

#[derive(Clone)]
pub struct Assignment {
    pub literal: Literal,
    pub reason: Reason,
    /// The clauses just before.
    pub before: Arc<[Clause]>,
}

#[derive(Clone)]
pub enum Action {
    Removed { number: usize, tautology: Clause },
    Assigned(Assignment),
}

#[derive(Clone)]
pub struct Step {
    pub action: Action,
    /// What the algorithm would have done first, if this move was out of its order.
    pub skipped: Option<Move>,
}

#[derive(Debug)]
pub enum Mistake {
    NoSuchClause(usize),
    NotATautology(usize),
    NoTautology,
    /// The atom is in no clause.
    Absent(Move),
    NotUnit(Literal),
    /// The clause holds the opposite literal.
    NotPure(Literal, Clause),
    /// Splitting on a set that holds `□`.
    BranchClosed,
    /// Backtracking from a set that does not hold `□`.
    BranchOpen,
    NothingToRetry(Option<Atom>),
    OutOfOrder(Move),
    Limit(Limit),
}

impl From<Limit> for Mistake {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

#[derive(Clone)]
pub struct Dpll {
    pub preparation: Rc<Preparation>,
    pub clauses: Arc<[Clause]>,
    /// The values given on the current branch, the last one first.
    pub trail: List<Assignment>,
    pub splits: usize,
}

/// `S[A:=⊤]` for the literal `A`, and `S[A:=⊥]` for `¬A`: the clauses that hold the literal go,
/// and the others lose its opposite.
pub fn assign(clauses: &[Clause], literal: &Literal) -> Vec<Clause> {
    let opposite = literal.opposite();
    let shorten = |clause: &Clause| match clause.iter().position(|l| *l == opposite) {
        Some(position) => clause.without(position).cloned().collect(),
        None => clause.clone(),
    };
    without_repeats(clauses.iter().filter(|clause| !clause.contains(literal)).map(shorten))
}

impl Dpll {
    pub fn new(preparation: Preparation) -> Self {
        let clauses = preparation.clauses.clone();
        Self { preparation: preparation.into(), clauses, trail: List::new(), splits: 0 }
    }

    pub fn has_empty_clause(&self) -> bool {
        self.clauses.iter().any(|clause| clause.is_empty())
    }

    pub fn literals(&self) -> impl Iterator<Item = &Literal> {
        self.clauses.iter().flat_map(|clause| clause.iter())
    }

    pub fn is_unit(&self, literal: &Literal) -> bool {
        self.clauses.iter().any(|clause| clause[..] == *std::slice::from_ref(literal))
    }

    pub fn units(&self) -> OrderedSet<&Literal> {
        self.clauses.iter().filter(|clause| clause.len() == 1).map(|clause| &clause[0]).collect()
    }

    pub fn pure_literals(&self) -> Vec<&Literal> {
        let mut only_sign = OrderedMap::default();
        for literal in self.literals() {
            let seen = only_sign.entry(&literal.atom).or_insert(Some(literal));
            *seen = seen.filter(|first| first.positive == literal.positive);
        }
        only_sign.into_values().flatten().collect()
    }

    /// The last split whose other branch is still to be tried.
    pub fn pending_split(&self) -> Option<&Assignment> {
        self.trail.iter().find(|assignment| assignment.reason == Reason::FirstBranch)
    }

    /// The literals made true on this branch, in the order in which they were.
    pub fn assigned(&self) -> Vec<Literal> {
        let mut literals = Vec::from_iter(self.trail.iter().map(|a| a.literal.clone()));
        literals.reverse();
        literals
    }

    pub fn valuation(&self) -> Valuation {
        self.assigned().into_iter().map(|literal| (literal.atom, literal.positive)).collect()
    }

    /// The moves that spare a split, in the algorithm's order.
    pub fn simplifications(&self, notation: Notation) -> impl Iterator<Item = Move> {
        let signs_in_order = move |mut literals: Vec<&Literal>| {
            if notation == Notation::Formula {
                literals.sort_by_key(|literal| !literal.positive);
            }
            Vec::from_iter(literals.into_iter().cloned())
        };
        let tautologies = self
            .clauses
            .iter()
            .zip(1..)
            .filter(move |(clause, _)| notation == Notation::Sets && clause.is_tautology());
        let units =
            std::iter::once_with(move || signs_in_order(self.units().into_iter().collect()));
        let pures = std::iter::once_with(move || signs_in_order(self.pure_literals()));
        tautologies
            .map(|(_, number)| Move::Tautology(Some(number)))
            .chain(units.flatten().map(Move::Unit))
            .chain(pures.flatten().map(Move::Pure))
    }

    /// The move of an earlier rule of the algorithm than `chosen`'s, if there is one.
    fn earlier_move(&self, chosen: &Move, notation: Notation) -> Option<Move> {
        let rank = |chosen: &Move| match chosen {
            Move::Backtrack(_) => (0, false),
            Move::Tautology(_) => (1, false),
            Move::Unit(literal) => (2, notation == Notation::Formula && !literal.positive),
            Move::Pure(literal) => (3, notation == Notation::Formula && !literal.positive),
            Move::Split(_) => (4, false),
        };
        let first = if self.has_empty_clause() {
            self.pending_split().map(|_| Move::Backtrack(None))
        } else {
            self.simplifications(notation).next()
        };
        first.filter(|first| rank(first) < rank(chosen))
    }

    fn remove_tautology(&mut self, number: Option<usize>) -> Result<Action, Mistake> {
        let first = || self.clauses.iter().position(Clause::is_tautology).map(|index| index + 1);
        let number = number.or_else(first).ok_or(Mistake::NoTautology)?;
        if !(1..=self.clauses.len()).contains(&number) {
            return Err(Mistake::NoSuchClause(number));
        }
        let mut clauses = self.clauses.to_vec();
        let tautology = clauses.remove(number - 1);
        if !tautology.is_tautology() {
            return Err(Mistake::NotATautology(number));
        }
        self.clauses = clauses.into();
        Ok(Action::Removed { number, tautology })
    }

    fn unit(&mut self, literal: &Literal) -> Result<Action, Mistake> {
        if !self.is_unit(literal) {
            return Err(Mistake::NotUnit(literal.clone()));
        }
        Ok(self.make_true(literal, Reason::Unit))
    }

    fn pure(&mut self, literal: &Literal) -> Result<Action, Mistake> {
        let opposite = literal.opposite();
        if let Some(clause) = self.clauses.iter().find(|clause| clause.contains(&opposite)) {
            return Err(Mistake::NotPure(literal.clone(), clause.clone()));
        }
        Ok(self.make_true(literal, Reason::Pure))
    }

    fn split(&mut self, literal: &Literal) -> Result<Action, Mistake> {
        if self.has_empty_clause() {
            return Err(Mistake::BranchClosed);
        }
        self.splits += 1;
        Ok(self.make_true(literal, Reason::FirstBranch))
    }

    /// A student may also try the other value of a unit or pure atom, which is needless but sound.
    /// No untried branch is ever skipped.
    fn backtrack(&mut self, atom: Option<&Atom>) -> Result<Action, Mistake> {
        if !self.has_empty_clause() {
            return Err(Mistake::BranchOpen);
        }
        while let Some(last) = self.trail.first().cloned() {
            self.trail.drop_first_mut();
            let is_pending = last.reason == Reason::FirstBranch;
            if atom.map_or(is_pending, |atom| {
                *atom == last.literal.atom && last.reason != Reason::SecondBranch
            }) {
                self.clauses = last.before;
                return Ok(self.make_true(&last.literal.opposite(), Reason::SecondBranch));
            } else if is_pending {
                break;
            }
        }
        Err(Mistake::NothingToRetry(atom.cloned()))
    }

    fn make_true(&mut self, literal: &Literal, reason: Reason) -> Action {
        let assignment =
            Assignment { literal: literal.clone(), reason, before: self.clauses.clone() };
        self.clauses = assign(&self.clauses, literal).into();
        self.trail.push_front_mut(assignment.clone());
        Action::Assigned(assignment)
    }
}

impl Calculus for Dpll {
    type Move = Move;
    type Step = Step;
    type Mistake = Mistake;

    fn apply(&mut self, chosen: &Move, context: &Context) -> Result<Step, Mistake> {
        if let Move::Unit(literal) | Move::Pure(literal) | Move::Split(literal) = chosen
            && !self.literals().any(|other| other.atom == literal.atom)
        {
            return Err(Mistake::Absent(chosen.clone()));
        }
        let skipped = self.earlier_move(chosen, context.conventions.notation);
        let action = match chosen {
            Move::Tautology(number) => self.remove_tautology(*number),
            Move::Unit(literal) => self.unit(literal),
            Move::Pure(literal) => self.pure(literal),
            Move::Split(literal) => self.split(literal),
            Move::Backtrack(atom) => self.backtrack(atom.as_ref()),
        }?;
        match skipped {
            Some(first) if context.conventions.strict => Err(Mistake::OutOfOrder(first)),
            skipped => Ok(Step { action, skipped }),
        }
    }

    fn moves<'a>(&'a self, context: &'a Context) -> impl Iterator<Item = Move> + 'a {
        let notation = context.conventions.notation;
        let is_closed = self.has_empty_clause();
        let backtrack = self.pending_split().filter(|_| is_closed).map(|_| Move::Backtrack(None));
        let atoms = OrderedSet::from_iter(self.literals().map(|literal| &literal.atom));
        let splits = atoms
            .into_iter()
            .map(move |atom| Move::Split(Literal::new(atom, notation.first_value())));
        let onwards = self.simplifications(notation).chain(splits).take_while(move |next| {
            !is_closed
                && (!context.conventions.strict || self.earlier_move(next, notation).is_none())
        });
        backtrack.into_iter().chain(onwards)
    }

    fn outcome(&self) -> Outcome {
        if self.clauses.is_empty() {
            Outcome::Model(Model::Valuation(self.valuation()))
        } else if self.has_empty_clause() && self.pending_split().is_none() {
            Outcome::Proved
        } else {
            Outcome::Open
        }
    }

    fn footprint(&self) -> usize {
        size_of_val(&self.clauses[..])
    }
}

impl Notation {
    /// The value of the first branch of a split.
    pub fn first_value(self) -> bool {
        self == Self::Sets
    }
}
