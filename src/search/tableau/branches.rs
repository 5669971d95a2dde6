//! Finds an open branch among all those that a graph allows, or shows that there is none.
//!
//! "This formula is on the branch" is a proposition, and each rule is a clause about such
//! propositions. A clause-learning solver then walks the branches without visiting one twice.

use std::time::{Duration, Instant};

use super::graph::{Graph, Id, Shape};
use crate::logic::{Budget, Limit, OrderedSet};
use crate::search::sat::{Lit, Solver};

/// A rule that a tableau may do without.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Choice {
    Split(Id),
    /// An index into [`Graph::instances`].
    Instance(usize),
}

#[derive(Default)]
pub struct Branches {
    solver: Solver,
    on_branch: Vec<Lit>,
    instances: usize,
    /// If they are kept, the literals that allow each split and each instance.
    switches: Option<Vec<(Choice, Lit)>>,
}

impl Branches {
    /// The formulas of an open branch on which every rule of the graph has been applied.
    pub fn open(
        &mut self,
        graph: &Graph,
        budget: &Budget,
    ) -> Result<Option<OrderedSet<Id>>, Limit> {
        self.catch_up(graph);
        budget.check_search(1, graph.bytes() + self.solver.bytes())?;
        Ok(self.solver.solve(&[], budget)?.then(|| self.follow(graph)))
    }

    fn catch_up(&mut self, graph: &Graph) {
        let known = self.on_branch.len();
        for vertex in &graph.vertices[known..] {
            let lit = self.solver.new_variable();
            // An atom is false unless the branch has to say otherwise.
            let is_free = matches!(vertex.shape, Shape::Literal { positive: false, .. });
            self.solver.prefer(if is_free { lit } else { !lit });
            self.on_branch.push(lit);
        }
        if known == 0 {
            graph.roots.iter().for_each(|root| self.rule(None, &[], &[root.id]));
        }
        (known..graph.vertices.len()).for_each(|id| self.add_vertex(graph, id));
        for (index, instance) in graph.instances.iter().enumerate().skip(self.instances) {
            let switch = self.switch(Choice::Instance(index));
            let premises = [&[instance.gamma], graph.guards(instance)].concat();
            self.rule(switch, &premises, &[instance.child]);
        }
        self.instances = graph.instances.len();
    }

    fn add_vertex(&mut self, graph: &Graph, id: Id) {
        for other in graph[id].opposites.iter().filter(|other| **other < id) {
            if !graph.unifies || graph.is_literal(id) && graph.is_literal(*other) {
                self.rule(None, &[id, *other], &[]);
            }
        }
        match &graph[id].shape {
            Shape::Absurd => self.rule(None, &[id], &[]),
            Shape::Alpha(children) => children.iter().for_each(|c| self.rule(None, &[id], &[*c])),
            Shape::Delta { child, .. } => self.rule(None, &[id], &[*child]),
            Shape::Beta([left, right]) => {
                let switch = self.switch(Choice::Split(id));
                for l in left {
                    right.iter().for_each(|r| self.rule(switch, &[id], &[*l, *r]));
                }
            }
            Shape::Literal { .. } | Shape::Inert | Shape::Gamma(_) => {}
        }
    }

    /// A branch that has all the premises has one of the conclusions.
    fn rule(&mut self, switch: Option<Lit>, premises: &[Id], conclusions: &[Id]) {
        let premises = premises.iter().map(|id| self.on_branch[*id]).chain(switch).map(|lit| !lit);
        let clause =
            Vec::from_iter(premises.chain(conclusions.iter().map(|id| self.on_branch[*id])));
        self.solver.add_clause(&clause);
    }

    fn switch(&mut self, choice: Choice) -> Option<Lit> {
        let switches = self.switches.as_mut()?;
        let lit = self.solver.new_variable();
        switches.push((choice, lit));
        Some(lit)
    }

    /// Walks down from the roots, taking at each split a side that the solver has chosen.
    fn follow(&self, graph: &Graph) -> OrderedSet<Id> {
        let mut branch = OrderedSet::from_iter(graph.roots.iter().map(|root| root.id));
        let (mut splits, mut waiting, mut next) = (Vec::new(), Vec::<usize>::new(), 0);
        loop {
            while let Some(id) = branch.get_index(next) {
                next += 1;
                match &graph[*id].shape {
                    Shape::Alpha(children) => branch.extend(children),
                    Shape::Delta { child, .. } => branch.extend([child]),
                    Shape::Beta(sides) => splits.push(sides),
                    Shape::Gamma(instances) => waiting.extend(instances),
                    Shape::Literal { .. } | Shape::Absurd | Shape::Inert => {}
                }
            }
            waiting.retain(|index| {
                let instance = &graph.instances[*index];
                let is_ready = graph.guards(instance).iter().all(|guard| branch.contains(guard));
                branch.extend(is_ready.then_some(instance.child));
                !is_ready
            });
            for sides in splits.drain(..) {
                let is_true = |id: &Id| self.solver.value(self.on_branch[*id]);
                let possible = sides.iter().filter(|side| side.iter().all(is_true));
                let news = |side: &&Vec<Id>| side.iter().filter(|id| !branch.contains(*id)).count();
                branch.extend(possible.min_by_key(news).into_iter().flatten());
            }
            if next == branch.len() {
                return branch;
            }
        }
    }
}

/// Few splits and instances that are enough to close every branch of a graph that has no open one.
pub fn needed(graph: &Graph, budget: &Budget) -> Result<OrderedSet<Choice>, Limit> {
    /// On a hard problem, finding out whether each one can be spared is not worth the wait.
    const PATIENCE: Duration = Duration::from_millis(500);
    let mut branches = Branches { switches: Some(Vec::new()), ..Branches::default() };
    branches.catch_up(graph);
    let Branches { mut solver, switches, .. } = branches;
    let mut kept = switches.unwrap_or_default();
    kept.sort_by_key(|(choice, _)| *choice);
    let mut shrink = |choices: Vec<(Choice, Lit)>| {
        let is_open = solver.solve(&Vec::from_iter(choices.iter().map(|(_, lit)| *lit)), budget)?;
        let core = OrderedSet::from_iter(solver.core());
        let used = choices.into_iter().filter(|(_, lit)| core.contains(lit));
        Ok((!is_open).then(|| Vec::from_iter(used)))
    };
    kept = shrink(kept.clone())?.unwrap_or(kept);
    // The latest instances go first: they have the deepest terms.
    let start = Instant::now();
    for candidate in kept.clone().into_iter().rev().take_while(|_| start.elapsed() < PATIENCE) {
        if kept.contains(&candidate) {
            let others = kept.iter().copied().filter(|other| *other != candidate);
            kept = shrink(others.collect())?.unwrap_or(kept);
        }
    }
    Ok(kept.into_iter().map(|(choice, _)| choice).collect())
}
