//! The given-clause loop.

use std::collections::VecDeque;

use super::active::Active;
use super::generate::candidates;
use super::input::Input;
use super::meter::Meter;
use super::passive::Passive;
use super::rules::{Id, Kept, Origin, Step};
use super::simplify::{Draft, Simplifier};
use super::tactic::Tactic;
use super::unify::Failure;
use crate::logic::{Budget, Limit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// The last kept clause is `□`.
    Refuted,
    Saturated,
    /// Nothing is left to do, but a clause was too large to keep, so this proves nothing.
    Exhausted,
}

pub struct Prover<'a> {
    input: &'a Input,
    tactic: Tactic,
    meter: Meter<'a>,
    fuel: usize,
    active: Active,
    passive: Passive,
    /// The problem's clauses, and active ones that a step can now simplify. They go first.
    urgent: VecDeque<(Id, Option<Step>)>,
    /// Whether each kept clause descends from a goal.
    from_goal: Vec<bool>,
    has_dropped_a_clause: bool,
    /// Clauses derived since this was last reset.
    pub derived: u64,
}

impl<'a> Prover<'a> {
    pub fn new(input: &'a Input, tactic: Tactic, budget: &'a Budget) -> Self {
        let mut active = Active::new(tactic.order(input), input.has_positive_equation());
        let mut urgent = Vec::new();
        for given in &input.clauses {
            urgent.push((active.keep(given.clause.clone(), Origin::Given(given.number)), None));
        }
        urgent.sort_by_key(|(id, _)| (active.clause(*id).len(), active.clause(*id).size()));
        Self {
            input,
            tactic,
            meter: Meter::new(budget),
            fuel: input.fuel(),
            active,
            passive: Passive::new(tactic.shares),
            urgent: urgent.into(),
            from_goal: input.clauses.iter().map(|given| given.is_goal).collect(),
            has_dropped_a_clause: false,
            derived: 0,
        }
    }

    pub fn work(&self) -> usize {
        self.meter.work()
    }

    /// Whether it has got past the problem's own clauses.
    pub fn is_under_way(&self) -> bool {
        self.urgent.front().is_none_or(|(_, step)| step.is_some())
    }

    pub fn bytes(&self) -> usize {
        self.active.bytes() + self.passive.bytes()
    }

    pub fn into_kept(self) -> Vec<Kept> {
        self.active.kept
    }

    /// Freeing a large search takes long enough to overrun a time limit, so a thread does it.
    pub fn discard(self) {
        const LARGE: usize = 8 << 20;
        if self.bytes() > LARGE {
            let remains = (self.active, self.passive);
            // If no thread can be had, they are freed here and now.
            let _ = std::thread::Builder::new().spawn(move || drop(remains));
        }
    }

    /// Gives one clause. After a failure that clause is lost, and the prover is of no more use.
    pub fn step(&mut self) -> Result<Option<End>, Limit> {
        let Some((parent, draft)) = self.pick()? else {
            return Ok(Some(if self.has_dropped_a_clause {
                End::Exhausted
            } else {
                End::Saturated
            }));
        };
        let Some(draft) = self.simplifier().by_all(draft)? else { return Ok(None) };
        let given = self.keep(parent, draft);
        let clause = self.active.clause(given);
        if clause.is_empty() {
            return Ok(Some(End::Refuted));
        }
        self.meter.spend(200 + clause.size() * (20 + clause.len().min(64)))?;
        self.passive.end_turn();
        let eligible = self.tactic.eligible(clause, &self.active);
        self.active.activate(given, &eligible);
        for (redundant, step) in self.simplifier().backwards(given)? {
            self.active.retire(redundant);
            self.urgent.extend(step.map(|step| (redundant, Some(step))));
        }
        let Some((parent, empty)) = self.generate(given, &eligible)? else { return Ok(None) };
        self.keep(parent, empty);
        Ok(Some(End::Refuted))
    }

    fn simplifier(&self) -> Simplifier<'_> {
        Simplifier { active: &self.active, meter: &self.meter, fuel: self.fuel }
    }

    /// The next clause, computed again from its premises.
    fn pick(&mut self) -> Result<Option<(Id, Draft)>, Limit> {
        loop {
            self.meter.spend(30)?;
            let (parent, step) = if let Some(urgent) = self.urgent.pop_front() {
                urgent
            } else if let Some((main, rule)) = self.passive.pop() {
                // An inference from a redundant premise is redundant.
                if rule
                    .partner()
                    .into_iter()
                    .chain([main])
                    .any(|id| self.active.sites(id).is_none())
                {
                    continue;
                }
                (main, Some(Step::Infer(rule)))
            } else {
                return Ok(None);
            };
            let mut draft = Draft { clause: self.active.clause(parent).clone(), steps: Vec::new() };
            self.meter.spend(30 + 2 * draft.clause.size())?;
            if step.is_none_or(|step| draft.take(step, &self.active, self.fuel)) {
                return Ok(Some((parent, draft)));
            }
            self.has_dropped_a_clause = true;
        }
    }

    fn keep(&mut self, parent: Id, draft: Draft) -> Id {
        self.from_goal.push(descends_from_goal(&self.from_goal, parent, &draft));
        self.active.keep(draft.clause, Origin::Derived(parent, draft.steps))
    }

    /// Queues the inferences of the given clause. Stops at one that leads straight to `□`.
    fn generate(&mut self, given: Id, eligible: &[usize]) -> Result<Option<(Id, Draft)>, Limit> {
        let Some(sites) = self.active.sites(given) else { return Ok(None) };
        let simplifier = Simplifier { active: &self.active, meter: &self.meter, fuel: self.fuel };
        for candidate in candidates(&self.active, given, sites, eligible) {
            self.meter.spend(15)?;
            let clause = match candidate.conclusion(&self.active, self.fuel) {
                Ok(clause) => clause,
                Err(Failure::Clash) => continue,
                Err(Failure::TooLarge) => {
                    self.has_dropped_a_clause = true;
                    self.meter.spend(self.fuel)?;
                    continue;
                }
            };
            self.derived += 1;
            self.meter.spend(25 + clause.size())?;
            let draft = Draft { clause, steps: vec![Step::Infer(candidate.rule)] };
            let Some(draft) = simplifier.by_units(draft)? else { continue };
            if draft.clause.is_empty() {
                return Ok(Some((candidate.main, draft)));
            }
            let from_goal = descends_from_goal(&self.from_goal, candidate.main, &draft);
            let weights = self.tactic.weights(&draft.clause, from_goal, self.input);
            self.passive.push(candidate.main, candidate.rule, weights);
            self.meter.hold(self.passive.bytes())?;
        }
        Ok(None)
    }
}

/// Only the inference counts, not the simplifications that follow it.
fn descends_from_goal(from_goal: &[bool], parent: Id, draft: &Draft) -> bool {
    let partner = draft.steps.first().and_then(|step| step.partner());
    partner.into_iter().chain([parent]).any(|id| from_goal[id as usize])
}
