//! Limits on a computation, and the one check that enforces them.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::{Formula, Term};

/// The stack that recursion over a formula of [`Limits::MAX_DEPTH`] needs, with room to spare.
pub const STACK_BYTES: usize = 256 << 20;

/// What stopped a computation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Depth,
    Size,
    Steps,
    Time,
    Memory,
    Interrupted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Levels of nesting in a formula or a term.
    pub depth: usize,
    /// Symbols in a formula, or in the result of a rule.
    pub size: usize,
    /// Rules applied by one command.
    pub steps: usize,
    /// Time spent by one command.
    pub time: Duration,
    /// Bytes held by one search.
    pub memory: usize,
}

impl Limits {
    pub const MAX_DEPTH: usize = 10_000;
}

impl Default for Limits {
    fn default() -> Self {
        let time = Duration::from_secs(10);
        Self { depth: 2_000, size: 200_000, steps: 10_000, time, memory: 512 << 20 }
    }
}

/// What a running computation shares with whoever watches it.
#[derive(Debug, Default)]
pub struct Signals {
    /// Raised by Ctrl-C.
    pub interrupted: AtomicBool,
    /// Decisions made and clauses derived so far, for the progress line.
    pub work: AtomicU64,
}

/// The limits of one command, with its clock running.
#[derive(Clone, Debug)]
pub struct Budget {
    pub limits: Limits,
    deadline: Instant,
    signals: Arc<Signals>,
    cancellations: Vec<Arc<AtomicBool>>,
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Limits::default(), Arc::default())
    }
}

impl Budget {
    pub fn new(limits: Limits, signals: Arc<Signals>) -> Self {
        const A_YEAR: Duration = Duration::from_secs(365 * 24 * 3600);
        let deadline = Instant::now() + limits.time.min(A_YEAR);
        Self { limits, deadline, signals, cancellations: Vec::new() }
    }

    /// Fails once time is up or the user has pressed Ctrl-C. Costs one look at the clock.
    pub fn check(&self) -> Result<(), Limit> {
        if self.signals.interrupted.load(Relaxed)
            || self.cancellations.iter().any(|flag| flag.load(Relaxed))
        {
            Err(Limit::Interrupted)
        } else if Instant::now() >= self.deadline {
            Err(Limit::Time)
        } else {
            Ok(())
        }
    }

    /// [`Self::check`] for a search that has done `work` more and now holds `bytes`.
    pub fn check_search(&self, work: u64, bytes: usize) -> Result<(), Limit> {
        self.signals.work.fetch_add(work, Relaxed);
        if bytes > self.limits.memory { Err(Limit::Memory) } else { self.check() }
    }

    pub fn remaining(&self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now())
    }

    /// The same budget, ending after `time` at the latest.
    pub fn at_most(&self, time: Duration) -> Self {
        Self { deadline: Instant::now() + time.min(self.remaining()), ..self.clone() }
    }

    /// The same budget, which also ends when `flag` is raised: for searches that race.
    pub fn cancelled_by(&self, flag: Arc<AtomicBool>) -> Self {
        let mut budget = self.clone();
        budget.cancellations.push(flag);
        budget
    }

    /// Checks the size and depth of a formula, in time bounded by the size limit.
    pub fn admit(&self, formula: &Formula) -> Result<(), Limit> {
        self.limits.gauge().formula(formula, 0)
    }

    pub fn admit_terms<'a>(&self, terms: impl IntoIterator<Item = &'a Term>) -> Result<(), Limit> {
        self.limits.gauge().terms(terms, 0)
    }
}

impl Limits {
    pub(super) fn gauge(&self) -> Gauge {
        Gauge { symbols_left: self.size, depth: self.depth }
    }
}

/// Measures with a cut-off: sharing lets a small value stand for an exponential tree.
pub(super) struct Gauge {
    symbols_left: usize,
    depth: usize,
}

impl Gauge {
    fn count(&mut self, depth: usize) -> Result<(), Limit> {
        self.symbols_left = self.symbols_left.checked_sub(1).ok_or(Limit::Size)?;
        if depth > self.depth { Err(Limit::Depth) } else { Ok(()) }
    }

    fn formula(&mut self, formula: &Formula, depth: usize) -> Result<(), Limit> {
        self.count(depth)?;
        match formula {
            Formula::Atom(atom) => self.terms(atom.arguments(), depth + 1),
            _ => formula.children().try_for_each(|(_, child)| self.formula(child, depth + 1)),
        }
    }

    pub(super) fn terms<'a>(
        &mut self,
        terms: impl IntoIterator<Item = &'a Term>,
        depth: usize,
    ) -> Result<(), Limit> {
        terms.into_iter().try_for_each(|term| self.term(term, depth))
    }

    fn term(&mut self, term: &Term, depth: usize) -> Result<(), Limit> {
        self.count(depth)?;
        match term {
            Term::Var(_) => Ok(()),
            Term::App(_, arguments) => self.terms(&arguments[..], depth + 1),
            Term::Epsilon(_, body) => self.formula(body, depth + 1),
        }
    }
}
