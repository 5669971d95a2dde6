//! Adds instances to a graph until none of its branches is open.

use std::time::{Duration, Instant};

use rustc_hash::{FxHashMap, FxHashSet};

use super::branches::Branches;
use super::graph::{Graph, Id, Shape};
use super::matching::{Facts, Matcher, Wanted};
use super::pattern::Universal;
use super::terms::TermId;
use crate::logic::{Budget, Limit, OrderedSet};

#[derive(Clone, Copy, PartialEq)]
pub enum Progress {
    Closed,
    /// A branch is open, and every instance is true on it.
    Saturated,
    Unfinished,
}

pub struct Search {
    pub graph: Graph,
    branches: Branches,
    universals: FxHashMap<Id, Universal>,
}

impl Search {
    pub fn new(graph: Graph) -> Self {
        Self { graph, branches: Branches::default(), universals: FxHashMap::default() }
    }

    /// Goes on for about `time`. It pauses between rounds only, so that what it finds in the end
    /// does not depend on the clock.
    pub fn run(&mut self, time: Duration, budget: &Budget) -> Result<Progress, Limit> {
        let start = Instant::now();
        loop {
            let Some(branch) = self.branches.open(&self.graph, budget)? else {
                return Ok(Progress::Closed);
            };
            if !self.extend(&branch, budget)? {
                return Ok(Progress::Saturated);
            } else if start.elapsed() >= time {
                return Ok(Progress::Unfinished);
            }
        }
    }

    /// Adds the most promising instances for an open branch, and tells whether there were any.
    /// Each level has finitely many and comes before the next, so the search is fair.
    fn extend(&mut self, branch: &OrderedSet<Id>, budget: &Budget) -> Result<bool, Limit> {
        let gammas = self.outermost_gammas(branch);
        for id in &gammas {
            let Graph { vertices, terms, .. } = &mut self.graph;
            let compile = || Universal::new(&vertices[*id].formula, terms);
            self.universals.entry(*id).or_insert_with(compile);
        }
        let facts = Facts::of(branch, &self.graph);
        let deepest = facts.universe.last().map_or(0, |term| self.graph.terms[*term].level);
        // Function symbols make terms too many to try them all, so matching keeps a level ahead.
        let is_compound = |term: &TermId| !self.graph.terms[*term].arguments.is_empty();
        let lead = usize::from(facts.universe.iter().any(is_compound));
        let by_level = (0..=deepest).flat_map(|level| {
            [
                Wanted::Guided { level: level + lead },
                Wanted::Unsatisfied { level },
                Wanted::Any { level },
            ]
        });
        for wanted in [Wanted::Closing, Wanted::Guided { level: 0 }].into_iter().chain(by_level) {
            let known = self.graph.instances.len();
            for id in &gammas {
                budget.check()?;
                let gamma = (*id, &self.universals[id]);
                for terms in Matcher::instances(gamma, wanted, (&self.graph, &facts), budget)? {
                    self.graph.instantiate(*id, &terms, budget)?;
                }
            }
            if self.graph.instances.len() > known {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The γ formulas of a branch, but for the `∀y.P(a, y)` that its `∀x.∀y.P(x, y)` covers.
    fn outermost_gammas(&self, branch: &OrderedSet<Id>) -> Vec<Id> {
        let (mut gammas, mut covered) = (Vec::new(), FxHashSet::default());
        for id in branch {
            if let Shape::Gamma(instances) = &self.graph[*id].shape {
                gammas.push(*id);
                covered.extend(instances.iter().map(|index| self.graph.instances[*index].child));
            }
        }
        gammas.retain(|id| !covered.contains(id));
        gammas
    }
}
