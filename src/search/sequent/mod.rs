//! Proof search in LK, LJ and LJem.
//!
//! Whether a goal is provable is settled first, by the fastest means. Only then is a proof built,
//! in the rules of the notes.

mod classical;
mod countermodel;
mod expansion;
mod focused;
mod intuitionistic;
mod oracle;
mod proof;
mod replay;
#[cfg(test)]
mod tests;
mod translation;

use std::sync::Arc;

use super::decide::{self, Decision};
use super::{Plan, Strategy};
use crate::calculus::Context;
use crate::calculus::sequent::{Application, Derivation, Fix, Move, System};
use crate::logic::{Budget, Formula, Kripke, Limit, Model, Problem, Question, Sequent};
use proof::Proof;

/// Formulas that the first-order search in LJ may look at for one goal.
const FULL_EFFORT: usize = 60_000;
/// The same, when there is something else to try if it fails: `em`, or a countermodel.
const SLIGHT_EFFORT: usize = 2_000;

/// Decides a problem in a system, without building a proof where that can be spared.
pub fn decide(system: System, problem: &Problem, budget: &Budget) -> Result<Decision, Limit> {
    let problem = problem.as_conjecture();
    let sequent = problem.to_sequent().fixed();
    if system != System::Lj {
        return decide::decide(&problem, budget);
    }
    if is_propositional(&sequent) && problem.question() == Question::Validity {
        let Some(model) = countermodel::find(&sequent, budget)? else {
            return Ok(Decision::Proved);
        };
        return confirmed(model, &problem, budget);
    }
    // By Glivenko's theorem, LJ refutes the same propositional sets as LK.
    match refute(system, &problem, budget)? {
        Decision::Proved if !is_propositional(&sequent) => {}
        settled => return Ok(settled),
    }
    let right = vec![Formula::disjunction(sequent.right)];
    let problem = Problem::Sequent(Arc::new(Sequent { left: sequent.left, right }));
    let Ok(derivation) = Derivation::new(system, &problem) else { return Ok(Decision::GaveUp) };
    let proof = focused::prove(derivation.node(0).sequent(), usize::MAX, budget)?;
    Ok(proof.map_or(Decision::GaveUp, |_| Decision::Proved))
}

fn confirmed(model: Kripke, problem: &Problem, budget: &Budget) -> Result<Decision, Limit> {
    let briefly = budget.at_most(budget.remaining() / 20);
    let model = Model::Kripke(countermodel::shrink(model, &problem.to_sequent(), &briefly));
    Ok(problem.confirm(&model, budget)?.map_or(Decision::GaveUp, Decision::Model))
}

fn is_propositional(sequent: &Sequent) -> bool {
    let mut atoms = sequent.formulas().flat_map(Formula::atoms);
    !sequent.formulas().any(Formula::has_quantifier) && atoms.all(|a| a.as_equation().is_none())
}

fn kripke_model(sequent: &Sequent, budget: &Budget) -> Result<Option<Kripke>, Limit> {
    if is_propositional(sequent) {
        return countermodel::find(sequent, budget);
    }
    if focused::prove(sequent, SLIGHT_EFFORT, budget)?.is_some() {
        return Ok(None);
    }
    match countermodel::find_finite(sequent, &budget.at_most(budget.remaining() / 4)) {
        Err(Limit::Time) => Ok(None),
        found => found,
    }
}

/// Looks for a countermodel of the kind that suits the system, a classical one first. In
/// first-order LJ, `Proved` only means that none was found and that LK has a proof.
fn refute(system: System, problem: &Problem, budget: &Budget) -> Result<Decision, Limit> {
    match decide::decide(problem, budget)? {
        Decision::Model(Model::Valuation(valuation)) => {
            Ok(Decision::Model(system.model(problem, valuation)))
        }
        Decision::Proved if system == System::Lj && problem.question() == Question::Validity => {
            let model = kripke_model(&problem.to_sequent().fixed(), budget)?;
            model.map_or(Ok(Decision::Proved), |model| confirmed(model, problem, budget))
        }
        classical => Ok(classical),
    }
}

fn is_unprovable(system: System, goal: &Sequent, budget: &Budget) -> Result<bool, Limit> {
    let decision = decide::decide(&Problem::Sequent(Arc::new(goal.clone())), budget)?;
    Ok(matches!(decision, Decision::Model(_) | Decision::Saturated)
        || system == System::Lj && kripke_model(goal, budget)?.is_some())
}

fn intuitionistic_proof(
    goal: &Sequent,
    effort: usize,
    budget: &Budget,
) -> Result<Option<Proof>, Limit> {
    if goal.formulas().any(Formula::has_quantifier) {
        focused::prove(goal, effort, budget)
    } else {
        intuitionistic::prove(goal, budget)
    }
}

/// A proof without `em` if one is soon found, and else the translation of a proof in LK.
fn ljem_proof(goal: &Sequent, budget: &Budget) -> Result<Option<Proof>, Limit> {
    let briefly = budget.at_most(budget.remaining() / 4);
    if let Ok(Some(proof)) = intuitionistic_proof(goal, SLIGHT_EFFORT, &briefly) {
        return Ok(Some(proof));
    }
    let proof = classical::prove(goal, budget)?;
    proof.map(|proof| translation::to_ljem(&proof, &goal.right[0], budget)).transpose()
}

fn prove(
    system: System,
    goal: &Sequent,
    budget: &Budget,
) -> Result<Option<Vec<Application>>, Limit> {
    let proof = match system {
        System::Lk => classical::prove(goal, budget)?,
        System::Lj => intuitionistic_proof(goal, FULL_EFFORT, budget)?,
        System::Ljem => ljem_proof(goal, budget)?,
    };
    proof.map_or(Ok(None), |proof| replay::moves(system, goal, &proof, budget))
}

/// In propositional LK a failed proof shows its countermodel, so it is worth carrying out up to the
/// goal that is stuck. Returns the next moves towards it, if there are few enough.
fn towards_failure(goal: &Sequent, budget: &Budget) -> Result<Option<Vec<Application>>, Limit> {
    const MOST_RULES_BESIDE: usize = 200;
    if is_unprovable(System::Lk, goal, budget)? {
        return Ok(classical::next_rule(goal).map(|rule| vec![rule]));
    }
    let mut budget = budget.clone();
    budget.limits.steps = MOST_RULES_BESIDE;
    match prove(System::Lk, goal, &budget) {
        Err(Limit::Steps) => Ok(None),
        found => found,
    }
}

fn playing(rules: Vec<Application>) -> Plan<Move> {
    Plan::Moves(rules.into_iter().map(Move::Rule).collect())
}

impl Derivation {
    fn has_unprovable_goal(&self, budget: &Budget) -> Result<bool, Limit> {
        let is_started = self.nodes().nth(1).is_some();
        for goal in self.goals().filter(|_| is_started) {
            if is_unprovable(self.system(), goal, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The proofs of the open goals from left to right, up to the first that is not found.
    fn proofs_of_goals(&self, budget: &Budget) -> Result<Vec<Application>, Limit> {
        let mut rules = Vec::new();
        for goal in self.goals().skip(self.current()) {
            let Some(proof) = prove(self.system(), goal, budget)? else { break };
            rules.extend(proof);
        }
        if self.current() > 0 {
            // The first goal is current again as soon as a branch is closed.
            rules.truncate(rules.iter().take_while(|a| !a.rule.scheme().is_empty()).count() + 1);
        }
        Ok(rules)
    }
}

impl Strategy for Derivation {
    fn plan(&self, problem: &Problem, context: &Context) -> Result<Plan<Move>, Limit> {
        let (system, budget, problem) = (self.system(), &context.budget, problem.as_conjecture());
        let Ok(goal) = self.goal() else { return Ok(Plan::GaveUp) };
        match refute(system, &problem, budget)? {
            Decision::Proved => {}
            Decision::Model(model @ Model::Valuation(_)) if system == System::Lk => {
                return Ok(towards_failure(goal, budget)?.map_or(Plan::Model(model), playing));
            }
            Decision::Model(model) => return Ok(Plan::Model(model)),
            Decision::Saturated | Decision::GaveUp => return Ok(Plan::GaveUp),
        }
        if self.has_unprovable_goal(budget)? {
            return Ok(Plan::DeadEnd);
        }
        let rules = self.proofs_of_goals(budget)?;
        Ok(if rules.is_empty() { Plan::GaveUp } else { playing(rules) })
    }

    fn model(&self, problem: &Problem, budget: &Budget) -> Result<Option<Model>, Limit> {
        Ok(match refute(self.system(), &problem.as_conjecture(), budget)? {
            Decision::Model(model) => Some(model),
            _ => None,
        })
    }

    fn is_dead_end(&self, _: &Problem, context: &Context) -> bool {
        self.has_unprovable_goal(&context.budget) == Ok(true)
    }
}
