//! Resolution in a numbered table, on whichever lines the student chooses.

mod restate;

use super::{Justification, Line, Place, Table};
use crate::calculus::{Calculus, Context, Outcome};
use crate::logic::{Atom, Budget, Clash, Clause, Limit, Limits, unify_atoms};

#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    /// `resolve 1 2`, or `resolve 1 2 on Q`
    ResolveLines(usize, usize, Option<Atom>),
    /// `resolve (1,1) (2,2)`
    Resolve(Place, Place),
    /// `factor 1`, on the first two literals that unify
    FactorLine(usize),
    /// `factor 1 2 3`
    Factor(Place, Place),
    /// A line again, for a student who merges a repeated literal in a step of its own.
    Repeat(usize),
    /// A move, with its result as the student wrote it: their order of literals is the one that
    /// their later justifications count in.
    Written(Box<Move>, Clause),
    /// A given clause, under the number and in the order that the student gave it.
    Restate(usize, Clause),
    /// [`Move::Written`] just after the lines restated so far: the other given clauses are set
    /// aside until they are needed.
    Early(Box<Move>, Clause),
}

impl Move {
    /// The move that derives a line.
    pub fn deriving(line: &Line) -> Option<Self> {
        match line.justification {
            Justification::Given | Justification::Axiom => None,
            Justification::Resolvent { first, second, .. } => Some(Self::Resolve(first, second)),
            Justification::Factor { first, second, .. } if first == second => {
                Some(Self::Repeat(first.line))
            }
            Justification::Factor { first, second, .. } => Some(Self::Factor(first, second)),
        }
    }
}

#[derive(Clone)]
pub struct Step {
    pub number: usize,
    pub line: Line,
    /// An earlier line with the same clause.
    pub repeats: Option<usize>,
}

#[derive(Debug)]
pub enum Mistake {
    NoSuchLine(usize),
    NoSuchLiteral(Place),
    NoPair(usize, usize, Option<Atom>),
    NotOpposite(Place, Place),
    NotUnifiable(Place, Place, Clash),
    /// The lines can be resolved in each of these ways.
    AmbiguousPivot(Vec<Line>),
    NothingToFactor(usize),
    /// A factor needs two different literals with the same sign and predicate.
    NotTwins(Place, Place),
    /// The clause is not the one that belongs on this line.
    OtherClause(usize, Clause),
    Limit(Limit),
}

impl From<Limit> for Mistake {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// How far saturation has looked. It goes by rounds: each pairs 1 with 2, 1 with 3, ... among
/// the lines that were there when it began, and skips the pairs of earlier rounds.
#[derive(Clone, Copy)]
struct Cursor {
    first: usize,
    second: usize,
    round_starts_after: usize,
    round_ends_at: usize,
}

impl Cursor {
    fn start(table: &Table) -> Self {
        Self { first: 1, second: 1, round_starts_after: 0, round_ends_at: table.last() }
    }
}

#[derive(Clone)]
pub struct Resolve {
    pub table: Table,
    /// How many of the first lines the student has restated.
    pub listed: usize,
    cursor: Cursor,
    /// Whether no rule gives a new clause but tautologies.
    pub is_saturated: bool,
}

impl Resolve {
    pub fn new(table: Table, context: &Context) -> Self {
        let mut state =
            Self { listed: 0, cursor: Cursor::start(&table), table, is_saturated: false };
        state.notice_saturation(&context.budget);
        state
    }

    /// Looks a little way ahead only, so that a step stays cheap on a large table.
    fn notice_saturation(&mut self, budget: &Budget) {
        const PAIRS: usize = 20_000;
        self.is_saturated = self.table.set_aside.is_empty()
            && matches!(self.next_new_line(PAIRS, budget), Ok(None));
    }

    /// The next line that saturation adds, found among at most `pairs` more pairs of lines.
    pub fn next_new_line(&mut self, pairs: usize, budget: &Budget) -> Result<Option<Line>, Limit> {
        for _ in 0..pairs {
            let Cursor { first, second, round_starts_after, round_ends_at } = self.cursor;
            if first > round_ends_at {
                if round_ends_at == self.table.last() {
                    return Ok(None);
                }
                self.cursor = Cursor {
                    first: 1,
                    second: round_ends_at + 1,
                    round_starts_after: round_ends_at,
                    round_ends_at: self.table.last(),
                };
            } else if second > round_ends_at {
                budget.check()?;
                self.cursor = Cursor {
                    first: first + 1,
                    second: first.max(round_starts_after) + 1,
                    ..self.cursor
                };
            } else if let Some(line) = self
                .table
                .consequences(first, second, budget)?
                .into_iter()
                .find(|line| self.is_new(line))
            {
                return Ok(Some(line));
            } else {
                self.cursor.second += 1;
            }
        }
        Err(Limit::Steps)
    }

    fn is_new(&self, line: &Line) -> bool {
        !line.clause.is_tautology() && self.table.find(&line.clause).is_none()
    }

    /// The line that a move would write.
    pub fn conclusion(&self, chosen: &Move, budget: &Budget) -> Result<Line, Mistake> {
        match *chosen {
            Move::Resolve(first, second) => self.resolve(first, second, &budget.limits),
            Move::Factor(first, second) => self.factor(first, second, &budget.limits),
            Move::ResolveLines(first, second, ref pivot) => {
                self.resolve_lines(first, second, pivot.as_ref(), budget)
            }
            Move::Written(ref chosen, ref clause) | Move::Early(ref chosen, ref clause) => {
                match self.conclusion(chosen, budget)? {
                    line if line.clause.is_variant_of(clause) => {
                        Ok(Line { clause: clause.clone(), ..line })
                    }
                    _ => Err(Mistake::OtherClause(self.table.last() + 1, clause.clone())),
                }
            }
            Move::Restate(_, ref clause) => {
                Ok(Line { clause: clause.clone(), justification: Justification::Given })
            }
            Move::Repeat(line) => {
                let first = Place { line, literal: 1 };
                self.check_places(first, first)?;
                let justification =
                    Justification::Factor { first, second: first, unifier: Default::default() };
                Ok(Line { clause: self.table.clause(line).clone(), justification })
            }
            Move::FactorLine(line) => {
                let mut factors = self.table.factors(self.existing(line)?, budget)?;
                factors.sort_by_key(|factor| !self.is_new(factor));
                match (factors.into_iter().next(), self.table.twin_pairs(line).next()) {
                    (Some(factor), _) => Ok(factor),
                    (None, Some((first, second))) => self.factor(first, second, &budget.limits),
                    (None, None) => Err(Mistake::NothingToFactor(line)),
                }
            }
        }
    }

    fn resolve_lines(
        &self,
        first: usize,
        second: usize,
        pivot: Option<&Atom>,
        budget: &Budget,
    ) -> Result<Line, Mistake> {
        let is_pivot = |place: Place| {
            pivot.is_none_or(|pivot| names(pivot, &self.table.literal(place).atom, &budget.limits))
        };
        let mut resolvents =
            self.table.resolvents(self.existing(first)?, self.existing(second)?, budget)?;
        resolvents.retain(|line| {
            matches!(line.justification, Justification::Resolvent { first, second, .. } if is_pivot(first) && is_pivot(second))
        });
        if resolvents.len() > 1 {
            return Err(Mistake::AmbiguousPivot(resolvents));
        }
        match (
            resolvents.pop(),
            self.table.facing_pairs(first, second).find(|(p, q)| is_pivot(*p) && is_pivot(*q)),
        ) {
            (Some(resolvent), _) => Ok(resolvent),
            (None, Some((p, q))) => self.resolve(p, q, &budget.limits),
            (None, None) => Err(Mistake::NoPair(first, second, pivot.cloned())),
        }
    }

    fn resolve(&self, first: Place, second: Place, limits: &Limits) -> Result<Line, Mistake> {
        self.check_places(first, second)?;
        if !self.table.literal(first).faces(self.table.literal(second)) {
            return Err(Mistake::NotOpposite(first, second));
        }
        self.table
            .resolvent(first, second, limits)
            .map_err(|clash| not_unifiable(first, second, clash))
    }

    fn factor(&self, first: Place, second: Place, limits: &Limits) -> Result<Line, Mistake> {
        self.check_places(first, second)?;
        let are_twins = self.table.literal(first).faces(&self.table.literal(second).opposite());
        if !are_twins || first == second || first.line != second.line {
            return Err(Mistake::NotTwins(first, second));
        }
        self.table
            .factor(first, second, limits)
            .map_err(|clash| not_unifiable(first, second, clash))
    }

    fn existing(&self, line: usize) -> Result<usize, Mistake> {
        if self.table.has_line(line) { Ok(line) } else { Err(Mistake::NoSuchLine(line)) }
    }

    fn check_places(&self, first: Place, second: Place) -> Result<(), Mistake> {
        [first, second].into_iter().try_for_each(|place| {
            let length = self.table.clause(self.existing(place.line)?).len();
            if (1..=length).contains(&place.literal) {
                Ok(())
            } else {
                Err(Mistake::NoSuchLiteral(place))
            }
        })
    }
}

/// Whether `on PIVOT` designates an atom: by its predicate alone, or by an atom that unifies.
fn names(pivot: &Atom, atom: &Atom, limits: &Limits) -> bool {
    pivot.predicate() == atom.predicate()
        && (pivot.arguments().is_empty() || unify_atoms(pivot, atom, limits).is_ok())
}

fn not_unifiable(first: Place, second: Place, clash: Clash) -> Mistake {
    match clash {
        Clash::Limit(limit) => Mistake::Limit(limit),
        clash => Mistake::NotUnifiable(first, second, clash),
    }
}

impl Calculus for Resolve {
    type Move = Move;
    type Step = Step;
    type Mistake = Mistake;

    fn apply(&mut self, chosen: &Move, context: &Context) -> Result<Step, Mistake> {
        if let Move::Restate(number, clause) = chosen {
            return self.restate(*number, clause, context);
        }
        if matches!(chosen, Move::Early(..)) && self.table.last() == self.table.given_count() {
            self.table.keep_first(self.listed);
            (self.cursor, self.is_saturated) = (Cursor::start(&self.table), false);
        }
        let line = self.conclusion(chosen, &context.budget)?;
        let repeats = self.table.find(&line.clause);
        let number = self.table.push(line.clone(), &context.budget.limits)?;
        if !self.is_saturated {
            self.notice_saturation(&context.budget);
        }
        Ok(Step { number, line, repeats })
    }

    fn moves<'a>(&'a self, context: &'a Context) -> impl Iterator<Item = Move> + 'a {
        let last = if self.table.empty_clause().is_some() { 0 } else { self.table.last() };
        let pairs =
            (1..=last).flat_map(move |first| (first..=last).map(move |second| (first, second)));
        let lines = pairs.map_while(|(first, second)| {
            context
                .budget
                .check()
                .and_then(|()| self.table.consequences(first, second, &context.budget))
                .ok()
        });
        let unlisted = self
            .table
            .set_aside
            .iter()
            .take(last)
            .map(move |clause| Move::Restate(last + 1, clause.clone()));
        unlisted.chain(
            lines
                .flatten()
                .filter(|line| self.is_new(line))
                .filter_map(|line| Move::deriving(&line)),
        )
    }

    fn outcome(&self) -> Outcome {
        if self.table.empty_clause().is_some() {
            Outcome::Proved
        } else if self.is_saturated && self.table.is_complete() {
            Outcome::Saturated
        } else {
            Outcome::Open
        }
    }
}
