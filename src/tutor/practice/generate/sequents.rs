//! Sequents, for tableaux and the sequent calculi.

use std::ops::RangeInclusive;

use super::formulas::{self, ALWAYS, WITH_IFF, WITHOUT_IFF, table};
use super::{Draw, Level, effort, lifting, require};
use crate::calculus::sequent::System;
use crate::logic::{Connective, Formula, Problem, Sequent};
use crate::search::decide::Decision;
use crate::search::sequent::decide;

/// Hypotheses, and what may follow from them.
#[derive(Clone)]
struct Argument {
    hypotheses: Vec<Formula>,
    conclusion: Formula,
}

/// What an argument is made of.
struct Recipe {
    /// The number of binary connectives in all.
    size: RangeInclusive<usize>,
    atoms: RangeInclusive<usize>,
    connectives: &'static [Connective],
    is_valid: bool,
}

impl Recipe {
    fn valid(size: RangeInclusive<usize>, atoms: RangeInclusive<usize>) -> Self {
        Self { size, atoms, connectives: WITHOUT_IFF, is_valid: true }
    }
}

impl Argument {
    /// Every hypothesis bears on the conclusion, and none says the same. If the argument is not
    /// valid it has just one countermodel; if it is, one atom at most is there for nothing.
    fn draw(draw: &mut Draw, recipe: Recipe) -> Option<Self> {
        let Recipe { size, atoms, connectives, is_valid } = recipe;
        let atoms = draw.among(atoms);
        let size = draw.among(size);
        let mut sizes = vec![0; draw.among(2..=size.clamp(2, 4))];
        for _ in 0..size {
            let member = draw.random.below(sizes.len());
            sizes[member] += 1;
        }
        let members = sizes.iter().map(|size| formulas::formula(draw, *size, atoms, connectives));
        let members = Vec::from_iter(members);
        let mut tables = Vec::from_iter(members.iter().map(table));
        *tables.last_mut()? ^= ALWAYS;
        let countermodels = |skipped: usize| {
            let kept = tables.iter().enumerate().filter(|(index, _)| *index != skipped);
            kept.fold(ALWAYS, |rows, (_, table)| rows & table)
        };
        let rows = countermodels(tables.len());
        require(rows.count_ones() == if is_valid { 0 } else { ALWAYS.count_ones() >> atoms })?;
        require((0..tables.len()).all(|skipped| countermodels(skipped) != rows))?;
        require(members.iter().all(formulas::is_lean))?;
        let (conclusion, hypotheses) = members.split_last()?;
        let whole = Formula::conjunction(hypotheses.iter().cloned()).implies(conclusion);
        require(!hypotheses.contains(conclusion) && formulas::atom_count(&whole) == atoms)?;
        let needless = formulas::needless_occurrences(&whole).filter(|n| *n == [true; 2]).count();
        let may_have_decoy = is_valid && (draw.ending % 3 == 1 || size >= 5);
        require(needless <= usize::from(may_have_decoy))?;
        let mut hypotheses = formulas::in_alphabetical_order(&members);
        Some(Self { conclusion: hypotheses.pop()?, hypotheses })
    }

    /// One time in two, the last hypothesis goes into the conclusion.
    fn varied(mut self, draw: &mut Draw) -> Self {
        if let Some(last) = self.hypotheses.pop_if(|_| draw.random.coin()) {
            self.conclusion = last.implies(&self.conclusion);
        }
        self
    }

    fn classical_size(&self) -> usize {
        effort::classical(&self.hypotheses, &self.conclusion)
    }

    fn size_without_contraction(&self) -> Option<usize> {
        effort::without_contraction(&self.hypotheses, &self.conclusion)
    }

    fn needs_excluded_middle(&self, draw: &Draw) -> bool {
        let verdict = || decide(System::Lj, &self.clone().into_problem(), &draw.context.budget);
        self.size_without_contraction().is_none() && matches!(verdict(), Ok(Decision::Model(_)))
    }

    fn into_sequent(self) -> Sequent {
        Sequent { left: self.hypotheses, right: vec![self.conclusion] }
    }

    fn into_problem(self) -> Problem {
        Problem::Sequent(self.into_sequent().into())
    }
}

/// A hard one is first-order. Of the others, one in four is not valid.
pub fn classical(draw: &mut Draw) -> Option<Problem> {
    let (recipe, rules) = match draw.level {
        Level::Easy => (Recipe::valid(2..=3, 2..=3), 5..=8),
        Level::Medium if draw.ending >= 8 => {
            (Recipe { connectives: WITH_IFF, ..Recipe::valid(3..=4, 3..=3) }, 9..=16)
        }
        Level::Medium => (Recipe::valid(4..=5, 3..=3), 9..=16),
        Level::Hard => return first_order(draw),
    };
    let is_valid = !draw.is_exception(4);
    let argument = Argument::draw(draw, Recipe { is_valid, ..recipe })?.varied(draw);
    rules.contains(&argument.classical_size()).then(|| argument.into_problem())
}

/// Always valid. A hard one has a quantifier within another.
pub fn first_order(draw: &mut Draw) -> Option<Problem> {
    let (size, atoms, rules) =
        draw.level.choose([(1..=2, 2..=2, 3..=6), (3..=3, 3..=3, 6..=9), (2..=3, 3..=3, 5..=9)]);
    let argument = Argument::draw(draw, Recipe::valid(size, atoms))?;
    require(rules.contains(&argument.classical_size()))?;
    let is_nested = draw.level == Level::Hard;
    Some(Problem::Sequent(lifting::sequent(draw, &argument.into_sequent(), is_nested).into()))
}

/// Provable in LJ: a hard one only with contraction, the others without.
pub fn intuitionistic(draw: &mut Draw) -> Option<Problem> {
    let (recipe, rules) = match draw.level {
        Level::Easy => (Recipe::valid(2..=3, 2..=3), 5..=8),
        Level::Medium => (Recipe::valid(4..=5, 3..=3), 9..=15),
        Level::Hard => return with_contraction(draw),
    };
    let argument = Argument::draw(draw, recipe)?.varied(draw);
    rules.contains(&argument.size_without_contraction()?).then(|| argument.into_problem())
}

/// By Glivenko's theorem, LJ proves every negation that LK does.
fn with_contraction(draw: &mut Draw) -> Option<Problem> {
    let mut argument = Argument::draw(draw, Recipe::valid(2..=3, 2..=3))?.varied(draw);
    require(argument.classical_size() <= 9 && !matches!(argument.conclusion, Formula::Not(_)))?;
    let denial = argument.conclusion.negated();
    argument.conclusion = match argument.hypotheses.last_mut() {
        Some(last) if draw.random.coin() => std::mem::replace(last, denial).negated(),
        _ => denial.negated(),
    };
    argument.size_without_contraction().is_none().then(|| argument.into_problem())
}

/// Valid, and not provable in LJ.
pub fn only_classical(draw: &mut Draw) -> Option<Problem> {
    let (size, atoms, rules) =
        draw.level.choose([(1..=2, 2..=3, 3..=7), (3..=3, 3..=3, 7..=10), (4..=5, 3..=3, 10..=14)]);
    let argument = Argument::draw(draw, Recipe::valid(size, atoms))?.varied(draw);
    require(rules.contains(&argument.classical_size()) && argument.needs_excluded_middle(draw))?;
    Some(argument.into_problem())
}
