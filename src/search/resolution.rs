//! What `step` does in the resolution table and in the given-clause loop.

use std::time::Duration;

use super::decide::{self, Decision};
use super::saturation::{self, Inference};
use super::{Plan, Strategy};
use crate::calculus::resolution::Place;
use crate::calculus::resolution::given::Given;
use crate::calculus::resolution::resolve::{Mistake, Move, Resolve};
use crate::calculus::{Calculus, Context, Outcome};
use crate::logic::{Clause, Limit, Problem};

/// A saturation that ends within this many lines is played to its end.
const SHORT_SATURATION: usize = 150;
/// A longer one is shown for this many steps, before a model cuts it short.
const SAMPLE: usize = 8;

impl Strategy for Resolve {
    fn plan(&self, problem: &Problem, context: &Context) -> Result<Plan<Move>, Limit> {
        if !self.table.set_aside.is_empty() {
            return Ok(Plan::Moves(Vec::from_iter(self.moves(context).next())));
        }
        // If the provers cannot tell in their share of the time, saturation can still go on.
        let share = context.budget.at_most(context.budget.remaining().mul_f32(0.8));
        let decision = match self.table.is_complete().then(|| decide::decide(problem, &share)) {
            None | Some(Err(Limit::Time)) => Decision::GaveUp,
            Some(decided) => decided?,
        };
        if decision == Decision::Proved {
            let clauses = Vec::from_iter(self.table.clauses().cloned());
            let refutation = saturation::refute(&clauses, &context.budget)?;
            return Ok(refutation.map_or(Plan::GaveUp, |inferences| {
                Plan::Moves(inferences.iter().map(to_move).collect())
            }));
        }
        let (mut moves, has_ended) = saturate(self.clone(), context)?;
        if let Decision::Model(model) = decision {
            if !has_ended {
                moves.truncate(SAMPLE.saturating_sub(self.table.last() - self.table.given_count()));
            }
            if moves.is_empty() {
                return Ok(Plan::Model(model));
            }
        }
        Ok(if moves.is_empty() { Plan::GaveUp } else { Plan::Moves(moves) })
    }
}

fn to_move(inference: &Inference) -> Move {
    let place =
        |(clause, literal): saturation::Place| Place { line: clause + 1, literal: literal + 1 };
    match *inference {
        Inference::Resolve(first, second) => Move::Resolve(place(first), place(second)),
        Inference::Factor { clause, first, second } => {
            Move::Factor(place((clause, first)), place((clause, second)))
        }
    }
}

/// The next moves of saturation, and whether they end it.
fn saturate(mut state: Resolve, context: &Context) -> Result<(Vec<Move>, bool), Limit> {
    const PAIRS: usize = 1_000_000;
    const LONGEST_CLAUSE: usize = 200;
    let mut moves = Vec::new();
    while moves.len() < SHORT_SATURATION && state.table.empty_clause().is_none() {
        let line = match state.next_new_line(PAIRS, &context.budget) {
            Ok(Some(line)) => line,
            Ok(None) => return Ok((moves, true)),
            Err(limit @ (Limit::Time | Limit::Interrupted)) => return Err(limit),
            Err(_) => break,
        };
        let Some(next) = Move::deriving(&line) else { break };
        let is_growing = line.clause.to_string().len() > LONGEST_CLAUSE;
        let refusal = state.apply(&next, context).err();
        moves.push(next);
        if is_growing || matches!(refusal, Some(Mistake::Limit(_))) {
            break;
        }
    }
    Ok((moves, state.table.empty_clause().is_some()))
}

impl Strategy for Given {
    fn plan(&self, problem: &Problem, context: &Context) -> Result<Plan<Clause>, Limit> {
        const MODEL_SEARCH: Duration = Duration::from_secs(2);
        let Some(oldest) = self.waiting().next() else { return Ok(Plan::GaveUp) };
        // Asked less and less often, so that a long loop is not slowed down.
        let may_be_endless = self.choices >= SAMPLE && self.choices.is_power_of_two();
        if may_be_endless
            && self.table.is_complete()
            && !ends_soon(self.clone(), context)
            && let Ok(Decision::Model(model)) =
                decide::decide(problem, &context.budget.at_most(MODEL_SEARCH))
        {
            return Ok(Plan::Model(model));
        }
        Ok(Plan::Moves(vec![oldest.clone()]))
    }
}

fn ends_soon(mut state: Given, context: &Context) -> bool {
    const MOST_SYMBOLS: usize = 1_000;
    let mut context = context.clone();
    context.budget.limits.size = MOST_SYMBOLS;
    while state.choices < SHORT_SATURATION && state.waiting().len() < SHORT_SATURATION {
        let Some(oldest) = state.waiting().next().cloned() else { return true };
        if state.apply(&oldest, &context).is_err() {
            return false;
        }
        if state.outcome() != Outcome::Open {
            return true;
        }
    }
    false
}
