//! Chooses instances of a γ formula by matching its literals against those of an open branch.

use rustc_hash::FxHashMap;

use super::graph::{Graph, Id, Shape};
use super::pattern::{Pattern, Slot, TermPattern, Universal};
use super::terms::{HeadId, TermId};
use crate::logic::{Budget, Connective, Limit, OrderedSet, Quantifier};

/// What an open branch says.
pub struct Facts {
    values: FxHashMap<TermId, bool>,
    atoms: FxHashMap<(HeadId, bool), Vec<TermId>>,
    /// Its terms, lowest level first. There is at least one.
    pub universe: Vec<TermId>,
}

impl Facts {
    pub fn of(branch: &OrderedSet<Id>, graph: &Graph) -> Self {
        let (mut values, mut atoms) = (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default());
        let mut universe = graph.given_terms.clone();
        for id in branch {
            match graph[*id].shape {
                Shape::Literal { atom, positive } => {
                    let entry = &graph.terms[atom];
                    values.insert(atom, positive);
                    atoms.entry((entry.head, positive)).or_default().push(atom);
                    entry
                        .arguments
                        .iter()
                        .for_each(|term| graph.terms.gather(*term, &mut universe));
                }
                Shape::Delta { witness, .. } => universe.extend(witness),
                _ => {}
            }
        }
        universe.extend(universe.is_empty().then_some(graph.anything));
        let mut universe = Vec::from_iter(universe);
        universe.sort_by_key(|term| graph.terms[*term].level);
        Self { values, atoms, universe }
    }
}

/// Which instances are wanted, from the most promising to the least. A level bounds their terms.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    /// Those that the branch contradicts.
    Closing,
    /// Those that are false if every atom that the branch does not assert is false.
    Unsatisfied { level: usize },
    /// Those of them whose terms can all be read off the literals and the terms of the branch.
    Guided { level: usize },
    /// Those that the branch does not make true. These make the search complete.
    Any { level: usize },
}

/// A subformula and the value that it should have.
type Goal<'a> = (&'a Pattern, bool);

/// Why a matcher stops early.
enum Stop {
    Enough,
    Limit(Limit),
}

type Progress = Result<(), Stop>;

pub struct Matcher<'a> {
    graph: &'a Graph,
    facts: &'a Facts,
    budget: &'a Budget,
    wanted: Wanted,
    gamma: Id,
    universal: &'a Universal,
    values: Vec<Option<TermId>>,
    /// The slots that matching has filled, to empty them again.
    trail: Vec<Slot>,
    goals: Vec<Goal<'a>>,
    /// Goals that no literal of the branch can guide. They are checked last.
    postponed: Vec<Goal<'a>>,
    key: Vec<usize>,
    found: OrderedSet<Vec<TermId>>,
    ticks: u32,
}

impl<'a> Matcher<'a> {
    /// Some new tuples of terms for the leading variables of `gamma`; none only if there is none.
    pub fn instances(
        (gamma, universal): (Id, &'a Universal),
        wanted: Wanted,
        (graph, facts): (&'a Graph, &'a Facts),
        budget: &'a Budget,
    ) -> Result<OrderedSet<Vec<TermId>>, Limit> {
        let mut matcher = Self {
            graph,
            facts,
            budget,
            wanted,
            gamma,
            universal,
            values: vec![None; universal.slots],
            trail: Vec::new(),
            goals: vec![(&universal.body, false)],
            postponed: Vec::new(),
            key: Vec::new(),
            found: OrderedSet::default(),
            ticks: 0,
        };
        let is_blind = matches!(wanted, Wanted::Any { .. });
        match if is_blind { matcher.enumerate(0) } else { matcher.solve() } {
            Err(Stop::Limit(limit)) => Err(limit),
            Ok(()) | Err(Stop::Enough) => Ok(matcher.found),
        }
    }

    /// Meets the goals in every possible way.
    fn solve(&mut self) -> Progress {
        self.tick()?;
        let Some(goal) = self.goals.pop() else { return self.check(0) };
        match goal {
            (Pattern::Constant(value), wanted) if *value == wanted => self.solve()?,
            (Pattern::Constant(_), _) => {}
            (Pattern::Not(body), wanted) => self.solve_with(&[(body, !wanted)])?,
            (Pattern::Binary(connective, sides), wanted) => {
                self.solve_binary(*connective, sides, wanted)?;
            }
            (Pattern::Quantified { quantifier, body, .. }, wanted)
                if wanted == (*quantifier == Quantifier::Exists) =>
            {
                self.solve_with(&[(body, wanted)])?;
            }
            (Pattern::Atom { predicate, arguments, .. }, wanted)
                if wanted || self.wanted == Wanted::Closing =>
            {
                self.solve_atom(*predicate, arguments, wanted)?;
            }
            _ if self.wanted == Wanted::Closing => {}
            _ => {
                self.postponed.push(goal);
                self.solve()?;
                self.postponed.pop();
            }
        }
        self.goals.push(goal);
        Ok(())
    }

    fn solve_with(&mut self, goals: &[Goal<'a>]) -> Progress {
        self.goals.extend(goals.iter().rev());
        self.solve()?;
        self.goals.truncate(self.goals.len() - goals.len());
        Ok(())
    }

    fn solve_binary(&mut self, c: Connective, [p, q]: &'a [Pattern; 2], wanted: bool) -> Progress {
        match (c, wanted) {
            (Connective::And, false) | (Connective::Or | Connective::Implies, true) => {
                self.solve_with(&[(p, c == Connective::Or)])?;
                self.solve_with(&[(q, wanted)])
            }
            (Connective::Iff, _) => {
                self.solve_with(&[(p, true), (q, wanted)])?;
                self.solve_with(&[(p, false), (q, !wanted)])
            }
            _ => self.solve_with(&[(p, c != Connective::Or), (q, wanted)]),
        }
    }

    fn solve_atom(&mut self, predicate: HeadId, arguments: &[TermPattern], sign: bool) -> Progress {
        if let Some(atom) = self.application(predicate, arguments) {
            return if self.facts.values.get(&atom) == Some(&sign) { self.solve() } else { Ok(()) };
        }
        let mark = self.trail.len();
        for atom in self.facts.atoms.get(&(predicate, sign)).into_iter().flatten() {
            self.tick()?;
            if self.match_all(arguments, *atom) {
                self.solve()?;
            }
            self.trail.drain(mark..).for_each(|slot| self.values[slot] = None);
        }
        Ok(())
    }

    fn match_all(&mut self, patterns: &[TermPattern], term: TermId) -> bool {
        let terms = &self.graph.terms;
        patterns.iter().zip(&terms[term].arguments).all(|(pattern, &term)| match pattern {
            TermPattern::Ground(expected) => *expected == term,
            TermPattern::App(head, parts) => {
                *head == terms[term].head && self.match_all(parts, term)
            }
            TermPattern::Variable(slot) if let Some(value) = self.values[*slot] => value == term,
            TermPattern::Variable(slot) => {
                self.values[*slot] = Some(term);
                self.trail.push(*slot);
                self.is_allowed(term)
            }
        })
    }

    fn is_allowed(&self, term: TermId) -> bool {
        match self.wanted {
            Wanted::Closing => true,
            Wanted::Unsatisfied { level } | Wanted::Guided { level } | Wanted::Any { level } => {
                self.graph.terms[term].level <= level
            }
        }
    }

    /// Checks the postponed goals from `index` on, trying every term for their empty slots.
    fn check(&mut self, index: usize) -> Progress {
        let Some(&(pattern, wanted)) = self.postponed.get(index) else { return self.record() };
        if let Pattern::Atom { free, .. } | Pattern::Quantified { free, .. } = pattern
            && let Some(slot) = free.iter().find(|slot| self.values[**slot].is_none())
        {
            return match (self.wanted, pattern) {
                (Wanted::Guided { .. }, Pattern::Atom { arguments, .. }) => {
                    arguments.iter().try_for_each(|argument| self.match_a_term(argument, index))
                }
                (Wanted::Guided { .. }, _) => Ok(()),
                _ => self.for_each_term(*slot, |matcher| matcher.check(index)),
            };
        }
        if self.value(pattern)? == Some(wanted) { self.check(index + 1) } else { Ok(()) }
    }

    /// Fills some slots by matching `f(...)` against the terms of the branch, and checks on.
    fn match_a_term(&mut self, pattern: &TermPattern, index: usize) -> Progress {
        let TermPattern::App(head, parts) = pattern else { return Ok(()) };
        let (mark, graph) = (self.trail.len(), self.graph);
        for term in self.facts.universe.iter().filter(|term| graph.terms[**term].head == *head) {
            self.tick()?;
            if self.match_all(parts, *term) && self.trail.len() > mark {
                self.check(index)?;
            }
            self.trail.drain(mark..).for_each(|slot| self.values[slot] = None);
        }
        Ok(())
    }

    fn enumerate(&mut self, slot: Slot) -> Progress {
        if slot < self.universal.prefix {
            return self.for_each_term(slot, |matcher| matcher.enumerate(slot + 1));
        }
        if self.value(&self.universal.body)? == Some(true) { Ok(()) } else { self.record() }
    }

    fn for_each_term(&mut self, slot: Slot, then: impl Fn(&mut Self) -> Progress) -> Progress {
        for term in &self.facts.universe {
            if !self.is_allowed(*term) {
                break;
            }
            self.tick()?;
            self.values[slot] = Some(*term);
            then(self)?;
        }
        self.values[slot] = None;
        Ok(())
    }

    fn record(&mut self) -> Progress {
        /// A few instances at a time: they may be enough to close the branch.
        const BATCH: usize = 32;
        let prefix = self.values[..self.universal.prefix].iter();
        let terms = Vec::from_iter(prefix.map(|value| value.unwrap_or(self.facts.universe[0])));
        if !self.graph.has_instance(self.gamma, &terms) {
            self.found.insert(terms);
        }
        if self.found.len() < BATCH { Ok(()) } else { Err(Stop::Enough) }
    }

    /// The value of a subformula whose free slots are filled. Where the branch is silent, it is
    /// unknown, unless atoms are being taken as false by default.
    fn value(&mut self, pattern: &Pattern) -> Result<Option<bool>, Stop> {
        let by_default = matches!(self.wanted, Wanted::Unsatisfied { .. } | Wanted::Guided { .. });
        Ok(match pattern {
            Pattern::Constant(value) => Some(*value),
            Pattern::Atom { predicate, arguments, .. } => {
                let atom = self.application(*predicate, arguments);
                let known = atom.and_then(|atom| self.facts.values.get(&atom).copied());
                known.or(by_default.then_some(false))
            }
            Pattern::Not(body) => self.value(body)?.map(|value| !value),
            Pattern::Binary(connective, sides) => {
                let (left, right) = (self.value(&sides[0])?, self.value(&sides[1])?);
                connective.apply_partial(left, || right)
            }
            Pattern::Quantified { quantifier, slot, body, .. } => {
                let decisive = *quantifier == Quantifier::Exists;
                let mut value = by_default.then_some(!decisive);
                for term in &self.facts.universe {
                    self.tick()?;
                    self.values[*slot] = Some(*term);
                    if self.value(body)? == Some(decisive) {
                        value = Some(decisive);
                        break;
                    }
                }
                self.values[*slot] = None;
                value
            }
        })
    }

    /// The term or atom that a pattern stands for, if its slots are filled and it has a number.
    fn application(&mut self, head: HeadId, arguments: &[TermPattern]) -> Option<TermId> {
        let start = self.key.len();
        let is_known = arguments.iter().all(|pattern| {
            let argument = match pattern {
                TermPattern::Variable(slot) => self.values[*slot],
                TermPattern::Ground(term) => Some(*term),
                TermPattern::App(head, parts) => self.application(*head, parts),
            };
            self.key.extend(argument);
            argument.is_some()
        });
        self.key.push(head);
        let found = is_known.then(|| self.graph.terms.find(&self.key[start..])).flatten();
        self.key.truncate(start);
        found
    }

    fn tick(&mut self) -> Progress {
        const TICKS_PER_CHECK: u32 = 4096;
        self.ticks = (self.ticks + 1) % TICKS_PER_CHECK;
        if self.ticks == 0 { self.budget.check().map_err(Stop::Limit) } else { Ok(()) }
    }
}
