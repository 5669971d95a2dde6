//! Lays out a small closed tableau from the splits and instances that are known to be enough.

use super::branches::{self, Choice};
use super::graph::{Graph, Id, Shape};
use super::sketch::{Conclusions, Line, Side, Sketch};
use crate::logic::{Budget, Limit, Random};

/// A closed tableau for a graph that has no open branch. [`Limit::Steps`] if it is too large.
pub fn build(graph: &Graph, budget: &Budget) -> Result<Sketch, Limit> {
    /// The order of the splits decides the size, so several are tried while that is cheap.
    const ATTEMPTS: u64 = 24;
    const CHEAP_WORK: usize = 200_000;
    let mut builder = Builder::new(graph, budget)?;
    let mut best = builder.attempt(None);
    for seed in 1..ATTEMPTS {
        if builder.work > CHEAP_WORK {
            break;
        }
        builder.most_steps = best.as_ref().map_or(builder.most_steps, |sketch| sketch.size - 1);
        best = builder.attempt(Some(Random::new(seed))).or(best);
    }
    best.map(Sketch::with_late_instances)
}

/// The cost of a branch that a split would leave no nearer to closing.
const USELESS: u32 = 1 << 10;

struct Builder<'a> {
    graph: &'a Graph,
    budget: &'a Budget,
    may_split: Vec<bool>,
    may_instantiate: Vec<bool>,
    /// The formulas of the branch being built, in order.
    branch: Vec<Id>,
    /// For each of them, whether it may hold a free variable in the real tableau.
    present: Vec<Option<bool>>,
    /// For each formula, the last value of [`Self::open_ends`], and the choice that it was for.
    estimates: Vec<(usize, u32)>,
    choices: usize,
    random: Option<Random>,
    most_steps: usize,
    work: usize,
}

impl<'a> Builder<'a> {
    fn new(graph: &'a Graph, budget: &'a Budget) -> Result<Self, Limit> {
        let mut may_split = vec![false; graph.vertices.len()];
        let mut may_instantiate = vec![false; graph.instances.len()];
        for choice in branches::needed(graph, budget)? {
            match choice {
                Choice::Split(id) => may_split[id] = true,
                Choice::Instance(index) => may_instantiate[index] = true,
            }
        }
        Ok(Self {
            graph,
            budget,
            may_split,
            may_instantiate,
            branch: Vec::new(),
            present: vec![None; graph.vertices.len()],
            estimates: vec![(0, 0); graph.vertices.len()],
            choices: 0,
            random: None,
            most_steps: budget.limits.steps,
            work: 0,
        })
    }

    fn attempt(&mut self, random: Option<Random>) -> Result<Sketch, Limit> {
        self.random = random;
        self.cut_back(0);
        self.graph.roots.iter().for_each(|root| _ = self.add(&[root.id], root.has_variables));
        self.close(0)
    }

    fn add(&mut self, ids: &[Id], has_variables: bool) -> Conclusions {
        let add_one = |id: &Id| {
            self.present[*id].is_none().then(|| {
                self.present[*id] = Some(has_variables);
                self.branch.push(*id);
                *id
            })
        };
        ids.iter().map(add_one).collect()
    }

    fn cut_back(&mut self, length: usize) {
        self.branch.drain(length..).for_each(|id| self.present[id] = None);
    }

    fn has(&self, id: Id) -> bool {
        self.present[id].is_some()
    }

    fn has_variables(&self, id: Id) -> bool {
        self.present[id] == Some(true)
    }

    /// Closes the branch, of which the first `done` formulas have been looked at.
    fn close(&mut self, done: usize) -> Result<Sketch, Limit> {
        self.budget.check()?;
        let (mut lines, mut checked, mut expanded) = (Vec::new(), done, done);
        let mut instances = None;
        let end = loop {
            if let Some(by) = self.branch[checked..].iter().find_map(|id| self.contradiction(*id)) {
                break Sketch::closed(by);
            }
            checked = self.branch.len();
            if let Some(&id) = self.branch.get(expanded) {
                expanded += 1;
                lines.extend(self.extend(id));
            } else if let Some(index) = self.next_instance(&mut instances) {
                lines.push(self.instantiate(index));
            } else {
                break self.split()?;
            }
        };
        self.work += lines.len();
        let sketch = end.after(lines);
        if sketch.size > self.most_steps { Err(Limit::Steps) } else { Ok(sketch) }
    }

    fn contradiction(&self, id: Id) -> Option<Vec<Id>> {
        if matches!(self.graph[id].shape, Shape::Absurd) {
            return Some(vec![id]);
        }
        let other = self.graph[id].opposites.iter().find(|other| self.closes(id, **other))?;
        Some(vec![id, *other])
    }

    fn closes(&self, id: Id, opposite: Id) -> bool {
        let needs_unifier =
            self.graph.unifies && [id, opposite].iter().any(|id| self.has_variables(*id));
        let are_literals = self.graph.is_literal(id) && self.graph.is_literal(opposite);
        self.has(opposite) && (are_literals || !needs_unifier)
    }

    /// Applies the α or δ rule, if the formula takes one.
    fn extend(&mut self, source: Id) -> Option<Line> {
        let children = match &self.graph[source].shape {
            Shape::Alpha(children) => &children[..],
            Shape::Delta { child, .. } => std::slice::from_ref(child),
            _ => return None,
        };
        let conclusions = self.add(children, self.has_variables(source));
        Some(Line { source, instance: None, guards: Vec::new(), conclusions })
    }

    /// An instance that the branch is ready for. `queue` keeps those already found.
    fn next_instance(&mut self, queue: &mut Option<Vec<usize>>) -> Option<usize> {
        if let Some(index) = queue.as_mut().and_then(Vec::pop) {
            return Some(index);
        }
        self.work += self.branch.len();
        let ready = self.branch.iter().flat_map(|id| self.instances(*id)).filter(|index| {
            let instance = &self.graph.instances[*index];
            !self.has(instance.child) && self.graph.guards(instance).iter().all(|id| self.has(*id))
        });
        // They are taken in the order in which the search found them, each suggesting the next.
        let queue = queue.insert(ready.collect());
        queue.sort_unstable_by(|a, b| b.cmp(a));
        queue.pop()
    }

    fn instances(&self, id: Id) -> impl Iterator<Item = usize> {
        let all =
            if let Shape::Gamma(instances) = &self.graph[id].shape { &instances[..] } else { &[] };
        all.iter().copied().filter(|index| self.may_instantiate[*index])
    }

    fn instantiate(&mut self, index: usize) -> Line {
        let instance = &self.graph.instances[index];
        Line {
            source: instance.gamma,
            instance: Some(instance.term),
            guards: self.graph.guards(instance).to_vec(),
            conclusions: self.add(&[instance.child], true),
        }
    }

    fn split(&mut self) -> Result<Sketch, Limit> {
        let (source, [left, right]) = self.best_split().ok_or(Limit::Steps)?;
        let left = self.side(source, left)?;
        if !left.uses_split() {
            return Ok(left.rest);
        }
        Ok(Sketch::split(source, [left, self.side(source, right)?]))
    }

    fn side(&mut self, source: Id, formulas: &[Id]) -> Result<Side, Limit> {
        let length = self.branch.len();
        let conclusions = self.add(formulas, self.has_variables(source));
        let rest = self.close(length)?;
        self.cut_back(length);
        Ok(Side { conclusions, rest })
    }

    /// The β formula that would leave the fewest branches open.
    fn best_split(&mut self) -> Option<(Id, &'a [Vec<Id>; 2])> {
        self.choices += 1;
        let mut best = None;
        for place in 0..self.branch.len() {
            let id = self.branch[place];
            let Shape::Beta(sides) = &self.graph[id].shape else { continue };
            if !self.may_split[id] || sides.iter().any(|side| side.iter().all(|id| self.has(*id))) {
                continue;
            }
            let open = self.side_ends(&sides[0]) + self.side_ends(&sides[1]);
            let luck = self.random.as_mut().map_or(0, |random| random.below(8));
            let cost = open as usize * 4 + if open > 1 { luck } else { luck / 2 };
            if best.is_none_or(|(lowest, _)| cost < lowest) {
                best = Some((cost, (id, sides)));
            }
        }
        best.map(|(_, split)| split)
    }

    fn side_ends(&mut self, side: &[Id]) -> u32 {
        side.iter().map(|id| self.open_ends(*id)).min().unwrap_or(USELESS)
    }

    /// Roughly how many branches would stay open if this formula were added and taken apart.
    fn open_ends(&mut self, id: Id) -> u32 {
        if self.estimates[id].0 == self.choices {
            return self.estimates[id].1;
        }
        self.work += 1;
        let graph = self.graph;
        let ends = match &graph[id].shape {
            _ if self.contradiction(id).is_some() => 0,
            _ if self.has(id) => USELESS,
            Shape::Alpha(children) => self.side_ends(children),
            Shape::Beta([left, right]) if self.may_split[id] => {
                (self.side_ends(left) + self.side_ends(right)).min(USELESS)
            }
            Shape::Delta { child, .. } => self.open_ends(*child).min(1),
            Shape::Gamma(_) => {
                let children = self.instances(id).map(|index| graph.instances[index].child);
                self.side_ends(&Vec::from_iter(children)).min(1)
            }
            _ if graph[id].opposites.is_empty() => USELESS,
            _ => 1,
        };
        self.estimates[id] = (self.choices, ends);
        ends
    }
}
