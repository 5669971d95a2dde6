//! Decides a problem with no trace, by whichever searches suit it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use super::saturation::{Input, Outcome, Portfolio, TACTICS, is_function_free};
use super::{finite, sat};
use crate::calculus::clausal::compact::compact;
use crate::logic::{Budget, Clause, Formula, Limit, Model, Problem, STACK_BYTES, Signature};

/// What is known of a problem, before it is put in the terms of its question.
#[derive(Clone, Debug, PartialEq)]
pub enum Decision {
    /// The set is unsatisfiable, or the sequent valid.
    Proved,
    /// It has passed [`Problem::confirm`].
    Model(Model),
    /// Saturation ended with no contradiction, and no finite model turned up.
    Saturated,
    GaveUp,
}

/// What the caller is after, which says how long a satisfiable set may wait for a model.
#[derive(Clone, Copy, PartialEq)]
enum Aim {
    Verdict,
    Model,
}

pub fn decide(problem: &Problem, budget: &Budget) -> Result<Decision, Limit> {
    settle(Aim::Verdict, problem, budget)
}

/// A confirmed model: a valuation if the atoms are independent, a finite structure otherwise.
/// `None` if it is certain that there is none of that kind.
pub fn model(problem: &Problem, budget: &Budget) -> Result<Option<Model>, Limit> {
    Ok(match settle(Aim::Model, problem, budget)? {
        Decision::Model(model) => Some(model),
        _ => None,
    })
}

/// Decides whether two formulas are equivalent. A model is a case where they differ.
pub fn equivalence(left: &Formula, right: &Formula, budget: &Budget) -> Result<Decision, Limit> {
    decide(&Problem::Formula(left.iff(right)).as_conjecture(), budget)
}

fn settle(aim: Aim, problem: &Problem, budget: &Budget) -> Result<Decision, Limit> {
    if let Problem::Clauses(numbered) = problem {
        let Some(values) = sat::solve_numbers(numbered.numbers(), budget)? else {
            return Ok(Decision::Proved);
        };
        return Ok(numbered
            .model(&values)
            .map_or(Decision::GaveUp, |model| Decision::Model(Model::Valuation(model))));
    }
    let signature = problem.signature();
    let (clauses, first_goal) = clausal_form(problem, &signature, budget)?;
    if signature.has_independent_atoms() {
        return match sat::solve(&clauses, budget)? {
            Some(valuation) => confirmed(problem, &Model::Valuation(valuation), budget),
            None => Ok(Decision::Proved),
        };
    }
    let input = Input::new(clauses.iter().enumerate(), true, first_goal, budget)?;
    if input.symbols.has_epsilon() {
        return Ok(Decision::GaveUp);
    }
    Race { problem, clauses: &clauses, input: &input, aim }.run(budget)
}

/// The clauses to refute, and where those that deny the conjecture start.
fn clausal_form(
    problem: &Problem,
    signature: &Signature,
    budget: &Budget,
) -> Result<(Arc<[Clause]>, Option<usize>), Limit> {
    let hypotheses = match problem {
        Problem::Sequent(sequent) => Some(sequent.left.len()),
        Problem::Formula(_) | Problem::Set(_) | Problem::Clauses(_) => None,
    };
    let (formulas, mut names) = (problem.to_refute(), signature.names());
    let (assumed, denied) = formulas.split_at(hypotheses.unwrap_or(0));
    let mut clauses = compact(assumed, &mut names, budget)?.clauses;
    let first_goal = hypotheses.map(|_| clauses.len());
    clauses.append(&mut compact(denied, &mut names, budget)?.clauses);
    Ok((clauses.into(), first_goal))
}

fn confirmed(problem: &Problem, model: &Model, budget: &Budget) -> Result<Decision, Limit> {
    Ok(problem.confirm(model, budget)?.map_or(Decision::GaveUp, Decision::Model))
}

/// The prover against the model finder.
struct Race<'a> {
    problem: &'a Problem,
    clauses: &'a [Clause],
    input: &'a Input,
    aim: Aim,
}

impl Race<'_> {
    fn run(&self, budget: &Budget) -> Result<Decision, Limit> {
        // An exercise is over in less time than it takes to start a thread.
        const HEAD_START: usize = 2;
        let is_over = Arc::new(AtomicBool::new(false));
        let mut half = budget.cancelled_by(is_over.clone());
        half.limits.memory /= 2;
        let mut portfolio = Portfolio::new(self.input, &TACTICS[..TACTICS.len() / 2], &half);
        if let Ok(Some(outcome)) = portfolio.run_for(HEAD_START) {
            return self.conclude(&outcome, budget);
        }
        let finish = |decision: Result<Decision, Limit>| {
            is_over.fetch_or(self.worth(&decision) > 0, Relaxed);
            decision
        };
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
            let second = thread.spawn_scoped(scope, || finish(self.second_core(&half)));
            let own = finish(portfolio.run().and_then(|outcome| self.conclude(&outcome, &half)));
            let other = second.ok().and_then(|thread| thread.join().ok());
            other.filter(|other| self.worth(other) > self.worth(&own)).unwrap_or(own)
        })
    }

    /// Models that are found at all are mostly found early, so unless only a model will do, the
    /// finder then gives way to more tactics.
    fn second_core(&self, budget: &Budget) -> Result<Decision, Limit> {
        if self.aim == Aim::Model {
            return self.find_model(budget);
        }
        let found = self.find_model(&budget.at_most(budget.remaining() * 2 / 5));
        if self.worth(&found) > 0 {
            return found;
        }
        let outcome = Portfolio::new(self.input, &TACTICS[TACTICS.len() / 2..], budget).run()?;
        self.conclude(&outcome, budget)
    }

    fn conclude(&self, outcome: &Outcome, budget: &Budget) -> Result<Decision, Limit> {
        if let Outcome::Refuted(_) = outcome {
            return Ok(Decision::Proved);
        }
        if self.aim == Aim::Model {
            return self.find_model(budget);
        }
        const PATIENCE: Duration = Duration::from_millis(250);
        match self.find_model(&budget.at_most(PATIENCE)) {
            model @ Ok(Decision::Model(_)) => model,
            _ => Ok(Decision::Saturated),
        }
    }

    fn find_model(&self, budget: &Budget) -> Result<Decision, Limit> {
        match finite::find_model(self.clauses, budget)? {
            Some(structure) => confirmed(self.problem, &Model::Structure(structure), budget),
            None if is_function_free(self.clauses) => Ok(Decision::Proved),
            // With functions there may still be an infinite model.
            None => Ok(Decision::GaveUp),
        }
    }

    /// Any answer that is worth something ends the race.
    fn worth(&self, answer: &Result<Decision, Limit>) -> u8 {
        match answer {
            Ok(Decision::Proved | Decision::Model(_)) => 2,
            Ok(Decision::Saturated) => 1,
            Ok(Decision::GaveUp) => u8::from(self.aim == Aim::Model),
            Err(_) => 0,
        }
    }
}
