//! The search for a closed tableau.
//!
//! It has three stages. `instances` looks for an open branch, matches the γ formulas against its
//! literals, and adds the instances that it finds, until no branch is open. `builder` lays out a
//! small tableau from the instances that were needed. `writer` plays that tableau by the rules of
//! the variant at hand.

mod branches;
mod builder;
mod graph;
mod instances;
mod matching;
mod open;
mod pattern;
mod playout;
mod rigid;
mod sketch;
mod terms;
#[cfg(test)]
mod tests;
mod writer;

use std::time::Duration;

use super::decide::{self, Decision};
use super::{Plan, Strategy};
use crate::calculus::Context;
use crate::calculus::tableau::{Mistake, Move, NodeId, Tableau, Variant};
use crate::logic::{Budget, Limit, Problem, Substitution};
use graph::Graph;
use instances::{Progress, Search};
pub use playout::Playout;
pub use rigid::{WastedClosing, wasted_closing};
use sketch::Sketch;

/// Decides a problem by tableau search, or by a finite model where γ would never end.
pub fn decide(problem: &Problem, budget: &Budget) -> Result<Decision, Limit> {
    let tableau = Tableau::new(problem, Variant::Ground);
    Ok(settle(&tableau, tableau.current().leaf, problem, budget)?.0)
}

/// [`Decision::Proved`] if every open branch can be closed.
fn settle_all(tableau: &Tableau, problem: &Problem, budget: &Budget) -> Result<Decision, Limit> {
    for (_, branch) in tableau.open_branches() {
        let (decision, _) = settle(tableau, branch.leaf, problem, budget)?;
        if decision != Decision::Proved {
            return Ok(decision);
        }
    }
    Ok(Decision::Proved)
}

/// Searches in turns for instances that close a branch and for a model of the problem.
fn settle(
    tableau: &Tableau,
    leaf: NodeId,
    problem: &Problem,
    budget: &Budget,
) -> Result<(Decision, Graph), Limit> {
    /// Models that are found at all are found early: past this, the finder's turns are shorter.
    const EARLY: Duration = Duration::from_millis(60);
    let graph = Graph::new(tableau, leaf, &Substitution::default(), budget)?;
    let mut search = Search::new(graph);
    let (mut turn, mut may_have_model) = (Duration::from_millis(2), true);
    let decision = loop {
        let finder = match search.run(turn, budget) {
            Ok(Progress::Closed) => break Decision::Proved,
            Ok(Progress::Unfinished) => budget.at_most((turn * 3).min(EARLY).max(turn / 3)),
            Ok(Progress::Saturated) | Err(Limit::Size | Limit::Depth | Limit::Memory) => {
                break decide::model(problem, budget)?.map_or(Decision::GaveUp, Decision::Model);
            }
            Err(limit) => return Err(limit),
        };
        match may_have_model.then(|| decide::model(problem, &finder)) {
            Some(Ok(Some(model))) => break Decision::Model(model),
            Some(Err(Limit::Time)) => {}
            _ => may_have_model = false,
        }
        turn = turn.saturating_mul(2);
    };
    Ok((decision, search.graph))
}

/// How to close one branch.
struct Refutation {
    leaf: NodeId,
    graph: Graph,
    sketch: Sketch,
}

impl Refutation {
    /// The graph has to be one that can be closed.
    fn search(graph: Graph, leaf: NodeId, budget: &Budget) -> Result<Self, Limit> {
        let mut search = Search::new(graph);
        match search.run(Duration::MAX, budget)? {
            Progress::Closed => Self::from_graph(search.graph, leaf, budget),
            Progress::Saturated | Progress::Unfinished => Err(Limit::Steps),
        }
    }

    fn from_graph(graph: Graph, leaf: NodeId, budget: &Budget) -> Result<Self, Limit> {
        Ok(Self { leaf, sketch: builder::build(&graph, budget)?, graph })
    }
}

impl Strategy for Tableau {
    fn plan(&self, problem: &Problem, context: &Context) -> Result<Plan<Move>, Limit> {
        match plan(self, problem, context) {
            Ok(Plan::Moves(moves)) if moves.is_empty() => {
                context.budget.check().map(|()| Plan::GaveUp)
            }
            Ok(plan) => Ok(plan),
            Err(Mistake::Limit(limit)) => Err(limit),
            Err(_) => Ok(Plan::GaveUp),
        }
    }

    /// γ can always be applied again, so no move loses a proof.
    fn is_dead_end(&self, _: &Problem, _: &Context) -> bool {
        false
    }
}

fn plan(tableau: &Tableau, problem: &Problem, context: &Context) -> Result<Plan<Move>, Mistake> {
    if tableau.can_prune() {
        return Ok(Plan::Moves(vec![Move::Prune]));
    } else if let Some(nodes) = tableau.plain_contradictions().next() {
        return Ok(Plan::Moves(vec![Move::Close(nodes)]));
    }
    let budget = &context.budget;
    let leaf = tableau.current().leaf;
    let (decision, graph) = if rigid::ties_branches(tableau) {
        (settle_all(tableau, problem, budget)?, None)
    } else {
        settle(tableau, leaf, problem, budget).map(|(decision, graph)| (decision, Some(graph)))?
    };
    let refutations = match (decision, graph) {
        (Decision::Model(model), _) => return open::plan(tableau, model, context),
        (Decision::Saturated | Decision::GaveUp, _) => return Ok(Plan::GaveUp),
        (_, Some(graph)) => Refutation::from_graph(graph, leaf, budget).map(|one| vec![one]),
        (_, None) => rigid::refute_all(tableau, budget),
    };
    if matches!(refutations, Err(Limit::Steps)) {
        return Ok(Plan::Moves(open::press_on(tableau, context)));
    }
    let mut playout = Playout::new(tableau, context);
    for Refutation { leaf, graph, sketch } in refutations? {
        writer::write(&graph, &sketch, leaf, &mut playout)?;
    }
    Ok(Plan::Moves(playout.moves))
}
