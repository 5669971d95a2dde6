//! Davis and Putnam's variable elimination: the notes' `SAT-RESOLUTION`.

use std::rc::Rc;

use super::{Line, Place, Table};
use crate::calculus::{Calculus, Context, Outcome};
use crate::logic::{Atom, Clash, Clause, Limit, Literal, OrderedSet};

#[derive(Clone)]
pub struct Step {
    pub atom: Atom,
    /// The clauses that held the atom with both signs.
    pub tautologies: Vec<Clause>,
    /// `Res`, without repeats.
    pub resolvents: Vec<Line>,
}

#[derive(Debug)]
pub enum Mistake {
    Absent(Atom),
    Limit(Limit),
}

impl From<Limit> for Mistake {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

#[derive(Clone)]
pub struct Dp {
    pub table: Table,
    /// The lines of the table that are in `S`.
    lines: Rc<[usize]>,
}

impl Dp {
    pub fn new(table: Table) -> Self {
        let lines = OrderedSet::from_iter(table.clauses().filter_map(|clause| table.find(clause)));
        Self { lines: lines.into_iter().collect(), table }
    }

    /// `S`
    pub fn clauses(&self) -> impl DoubleEndedIterator<Item = &Clause> + ExactSizeIterator {
        self.lines.iter().map(|line| self.table.clause(*line))
    }

    fn place_of(&self, line: usize, literal: &Literal) -> Option<Place> {
        let index = self.table.clause(line).iter().position(|other| other == literal)?;
        Some(Place { line, literal: index + 1 })
    }
}

impl Calculus for Dp {
    /// The atom to eliminate.
    type Move = Atom;
    type Step = Step;
    type Mistake = Mistake;

    fn apply(&mut self, atom: &Atom, context: &Context) -> Result<Step, Mistake> {
        let (mut positive, mut negative, mut tautologies, mut others) =
            (vec![], vec![], vec![], vec![]);
        for &line in self.lines.iter() {
            match [true, false].map(|sign| self.place_of(line, &Literal::new(atom, sign))) {
                [Some(_), Some(_)] => tautologies.push(self.table.clause(line).clone()),
                [Some(place), None] => positive.push(place),
                [None, Some(place)] => negative.push(place),
                [None, None] => others.push(line),
            }
        }
        if others.len() == self.lines.len() {
            return Err(Mistake::Absent(atom.clone()));
        }
        let (budget, mut lines, mut resolvents) =
            (&context.budget, OrderedSet::default(), Vec::new());
        for (first, second) in positive.iter().flat_map(|p| negative.iter().map(move |q| (*p, *q)))
        {
            budget.check()?;
            let resolvent = self.table.resolvent(first, second, &budget.limits).map_err(
                |clash| match clash {
                    Clash::Limit(limit) => Mistake::Limit(limit),
                    _ => Mistake::Absent(atom.clone()),
                },
            )?;
            if lines.insert(self.table.intern(resolvent.clone(), &budget.limits)?) {
                resolvents.push(resolvent);
            }
        }
        lines.extend(others);
        self.lines = lines.into_iter().collect();
        Ok(Step { atom: atom.clone(), tautologies, resolvents })
    }

    fn moves<'a>(&'a self, _: &'a Context) -> impl Iterator<Item = Atom> + 'a {
        let literals = self.clauses().flat_map(|clause| clause.iter());
        let atoms = OrderedSet::from_iter(literals.map(|literal| literal.atom.clone()));
        atoms.into_iter().take_while(|_| self.table.empty_clause().is_none())
    }

    fn outcome(&self) -> Outcome {
        if self.table.empty_clause().is_some() {
            Outcome::Proved
        } else if self.lines.is_empty() {
            Outcome::Saturated
        } else {
            Outcome::Open
        }
    }

    fn footprint(&self) -> usize {
        size_of_val(&self.lines[..])
    }
}
