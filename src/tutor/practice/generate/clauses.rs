//! Sets of clauses, for DPLL and the three kinds of resolution.

use std::ops::RangeInclusive;

use super::formulas::{self, ALWAYS, Table as Truth};
use super::{Draw, Level, lifting, play, require};
use crate::calculus::clausal::{self, Equality, Preparation};
use crate::calculus::dpll::{Dpll, Move};
use crate::calculus::resolution::Table;
use crate::calculus::resolution::dp::Dp;
use crate::calculus::resolution::given::Given;
use crate::calculus::resolution::resolve::{self, Resolve};
use crate::calculus::{Calculus, Context, Conventions, Notation};
use crate::logic::{Clause, Literal, OrderedSet, Problem};
use crate::search::{Plan, Strategy};

fn clause(draw: &mut Draw, atoms: usize, lengths: &[usize]) -> Clause {
    let mut chosen = Vec::from_iter(0..atoms);
    draw.shuffle(&mut chosen);
    chosen.truncate(*draw.random.pick(lengths));
    chosen.sort();
    chosen
        .into_iter()
        .map(|index| Literal::new(&formulas::atom(index), draw.random.coin()))
        .collect()
}

fn truth(clause: &Clause) -> Truth {
    let column = |l: &Literal| formulas::column(&l.atom) ^ if l.positive { 0 } else { ALWAYS };
    clause.iter().fold(0, |table, literal| table | column(literal))
}

fn is_satisfiable(clauses: &[Clause]) -> bool {
    clauses.iter().fold(ALWAYS, |table, clause| table & truth(clause)) != 0
}

fn atom_count(clauses: &[Clause]) -> usize {
    OrderedSet::from_iter(clauses.iter().flat_map(|c| c.iter().map(|literal| &literal.atom))).len()
}

fn is_comparable(first: &Clause, second: &Clause) -> bool {
    truth(first) & !truth(second) == 0 || truth(second) & !truth(first) == 0
}

/// So many clauses on so many atoms. No two units share an atom, and no other clause contains another.
fn set(draw: &mut Draw, count: usize, atoms: usize, lengths: &[usize]) -> Option<Vec<Clause>> {
    let mut clauses = Vec::<Clause>::new();
    while clauses.len() < count {
        let new = clause(draw, atoms, lengths);
        let is_clash = |old: &Clause| match (&old[..], &new[..]) {
            ([old], [new]) => old.atom == new.atom,
            ([_], _) | (_, [_]) => false,
            _ => is_comparable(old, &new),
        };
        if !clauses.iter().any(is_clash) {
            clauses.push(new);
        } else if draw.one_in(count) {
            return None;
        }
    }
    (atom_count(&clauses) == atoms).then_some(clauses)
}

/// An unsatisfiable set that needs every one of its clauses, with at most so many `units`.
fn core(
    draw: &mut Draw,
    atoms: usize,
    count: RangeInclusive<usize>,
    units: usize,
) -> Option<Vec<Clause>> {
    let mut clauses = Vec::from_iter((0..units).map(|_| clause(draw, atoms, &[1, 1, 2])));
    while is_satisfiable(&clauses) {
        clauses.push(clause(draw, atoms, &[2, 2, 3]));
    }
    for index in (0..clauses.len()).rev() {
        let removed = clauses.remove(index);
        if is_satisfiable(&clauses) {
            clauses.insert(index, removed);
        }
    }
    draw.shuffle(&mut clauses);
    (count.contains(&clauses.len()) && atom_count(&clauses) == atoms).then_some(clauses)
}

/// An unsatisfiable set, or one time in three a satisfiable one that differs from it by a sign.
fn near_core(
    draw: &mut Draw,
    atoms: usize,
    count: RangeInclusive<usize>,
    units: usize,
) -> Option<Vec<Clause>> {
    let mut clauses = core(draw, atoms, count, units)?;
    if draw.is_exception(3) {
        let old = clauses.pop()?;
        let flipped = draw.random.pick(&old);
        let new = old.iter().map(|l| if l == flipped { l.opposite() } else { l.clone() }).collect();
        require(!clauses.iter().any(|other| is_comparable(other, &new)))?;
        clauses.insert(draw.random.below(clauses.len()), new);
    }
    Some(clauses)
}

fn as_problem(clauses: Vec<Clause>) -> Problem {
    Problem::Set(clauses.iter().map(Clause::to_formula).collect())
}

fn prepared(problem: &Problem, context: &Context) -> Option<Preparation> {
    clausal::prepare(problem, Equality::Axioms, &context.budget).ok()
}

fn table(problem: &Problem, context: &Context) -> Option<Table> {
    Table::new(prepared(problem, context)?, context).ok()
}

/// Easy needs no split, medium one, and hard several and a backtrack, in both versions of DPLL.
pub fn dpll(draw: &mut Draw) -> Option<Problem> {
    let wants_model = !draw.is_exception(3);
    let clauses = match draw.level {
        Level::Easy => set(draw, 6, 5 - usize::from(!wants_model), &[1, 2, 2, 2, 3])?,
        Level::Medium if wants_model => set(draw, 7, 5, &[1, 2, 2, 2, 2, 3, 3, 3])?,
        Level::Medium => core(draw, 4, 6..=7, 1)?,
        Level::Hard if wants_model => set(draw, 10, 5, &[2, 3, 3])?,
        Level::Hard => core(draw, 5, 8..=10, 0)?,
    };
    require(is_satisfiable(&clauses) == wants_model)?;
    let problem = as_problem(clauses);
    let suits = |notation| suits_dpll(&problem, notation, wants_model, draw).is_some();
    [Notation::Sets, Notation::Formula].into_iter().all(suits).then_some(problem)
}

fn suits_dpll(problem: &Problem, notation: Notation, has_model: bool, draw: &Draw) -> Option<()> {
    let conventions = Conventions { notation, ..Conventions::default() };
    let context = &Context { conventions, ..draw.context.clone() };
    let (steps, splits) = draw.level.choose([(3..=5, 0..=0), (4..=9, 1..=1), (6..=16, 2..=3)]);
    let game = play(Dpll::new(prepared(problem, context)?), steps, context, |state| {
        match state.plan(problem, context) {
            Ok(Plan::Moves(moves)) => moves.into_iter().next(),
            _ => None,
        }
    })?;
    let count = |is_it: fn(&Move) -> bool| game.played.iter().filter(|(m, _)| is_it(m)).count();
    require(splits.contains(&count(|m| matches!(m, Move::Split(_)))))?;
    require(count(|m| matches!(m, Move::Unit(_))) > 0)?;
    require(match draw.level {
        Level::Easy => !has_model || count(|m| matches!(m, Move::Pure(_))) > 0,
        Level::Medium => true,
        Level::Hard => count(|m| matches!(m, Move::Backtrack(_))) > 0,
    })
}

/// A hard one is first-order. A satisfiable one is saturated in a few lines.
pub fn resolve(draw: &mut Draw) -> Option<Problem> {
    let clauses = match draw.level {
        Level::Easy => near_core(draw, 3, 4..=4, 2)?,
        Level::Medium => near_core(draw, 4, 5..=6, 1)?,
        Level::Hard => {
            let ground = core(draw, 4, 5..=5, 3)?;
            let wants_factor = draw.is_exception(3);
            return lifting::clauses(draw, &ground, wants_factor).map(as_problem);
        }
    };
    let has_model = is_satisfiable(&clauses);
    let (problem, context) = (as_problem(clauses), &draw.context);
    if has_model {
        let start = Resolve::new(table(&problem, context)?, context);
        play(start, draw.level.choose([2..=4, 4..=7, 4..=7]), context, |state| {
            let line = state.clone().next_new_line(usize::MAX, &context.budget).ok()??;
            resolve::Move::deriving(&line)
        })?;
    }
    Some(problem)
}

/// The loop is short when it takes the oldest clause each time. A hard one is first-order.
pub fn given(draw: &mut Draw) -> Option<Problem> {
    let (clauses, choices) = match draw.level {
        Level::Easy => (near_core(draw, 3, 4..=4, 3)?, 6..=11),
        Level::Medium => (near_core(draw, 3, 4..=5, 1)?, 12..=16),
        Level::Hard => {
            let ground = core(draw, 3, 4..=4, 3)?;
            (lifting::clauses(draw, &ground, false)?, 7..=13)
        }
    };
    let (problem, context) = (as_problem(clauses), &draw.context);
    let start = Given::new(table(&problem, context)?);
    play(start, choices, context, |state| state.waiting().next().cloned()).map(|_| problem)
}

pub fn dp(draw: &mut Draw) -> Option<Problem> {
    let (atoms, count, units, resolvents) =
        draw.level.choose([(3, 4..=5, 1, 3..=5), (4, 6..=7, 1, 6..=10), (5, 8..=9, 0, 11..=18)]);
    let problem = as_problem(near_core(draw, atoms, count, units)?);
    let context = &draw.context;
    let start = Dp::new(table(&problem, context)?);
    let game = play(start, atoms - 1..=atoms, context, |state| state.moves(context).next())?;
    let made: usize = game.played.iter().map(|(_, step)| step.resolvents.len()).sum();
    resolvents.contains(&made).then_some(problem)
}
