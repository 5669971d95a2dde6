//! Robinson's unification algorithm, as six rules on a system of equations.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Calculus, Context, Outcome};
use crate::logic::Term::{App, Var};
use crate::logic::{Limit, Substitution, Symbol, Term};

pub type Equation = (Term, Term);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// `G ∪ {t = t} ↪ G`
    Delete,
    /// `G ∪ {f(s1, ..., sn) = f(t1, ..., tn)} ↪ G ∪ {s1 = t1, ..., sn = tn}`
    Decompose,
    /// `G ∪ {f(s1, ..., sn) = g(t1, ..., tm)} ↪ ⊥`, if `f ≠ g` or `n ≠ m`
    Conflict,
    /// `G ∪ {f(s1, ..., sn) = x} ↪ G ∪ {x = f(s1, ..., sn)}`
    Swap,
    /// `G ∪ {x = t} ↪ G[t/x] ∪ {x = t}`, if `x ∉ t` and `x ∈ G`
    Eliminate,
    /// `G ∪ {x = f(s1, ..., sn)} ↪ ⊥`, if `x ∈ f(s1, ..., sn)`
    Check,
}

impl Rule {
    pub const ALL: [Self; 6] =
        [Self::Delete, Self::Decompose, Self::Conflict, Self::Swap, Self::Eliminate, Self::Check];
}

#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    /// A rule on the equation of that number, or else on the first that it applies to.
    Apply(Rule, Option<usize>),
    /// The same equations as a student wrote them: without repeats, or with `y = x` for `x = y`.
    Restate(Vec<Equation>),
}

#[derive(Clone)]
pub enum Step {
    Applied { rule: Rule, number: usize, equation: Equation },
    Restated,
}

#[derive(Debug)]
pub enum Mistake {
    NoSuchEquation(usize),
    /// The rule does not apply to this equation, or to any.
    WrongRule(Rule, Option<usize>),
    AlreadyFailed,
    OtherEquations,
    Limit(Limit),
}

impl From<Limit> for Mistake {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Unify {
    /// `None` is `⊥`.
    pub system: Option<Vec<Equation>>,
}

/// In how many equations each variable occurs.
type Occurrences = FxHashMap<Symbol, usize>;

fn applies(rule: Rule, (left, right): &Equation, occurrences: &Occurrences) -> bool {
    match (rule, left, right) {
        (Rule::Delete, s, t) => s == t,
        (Rule::Decompose, App(f, ss), App(g, ts)) => f == g && ss.len() == ts.len(),
        (Rule::Conflict, App(f, ss), App(g, ts)) => f != g || ss.len() != ts.len(),
        (Rule::Swap, App(..), Var(_)) => true,
        (Rule::Eliminate, Var(x), t) => !t.contains(x) && occurrences[x] > 1,
        (Rule::Check, Var(x), t @ App(..)) => t.contains(x),
        _ => false,
    }
}

impl Unify {
    pub fn new(equations: Vec<Equation>) -> Self {
        Self { system: Some(equations) }
    }

    pub fn equations(&self) -> &[Equation] {
        self.system.as_deref().unwrap_or_default()
    }

    /// Each rule with the number of an equation that it applies to, in the default order.
    pub fn applicable(&self) -> impl Iterator<Item = (Rule, usize)> {
        let mut occurrences = Occurrences::default();
        for (left, right) in self.equations() {
            for x in left.variables().union(&right.variables()) {
                *occurrences.entry(x.clone()).or_default() += 1;
            }
        }
        let candidates =
            (1..=self.equations().len()).flat_map(|number| Rule::ALL.map(|rule| (rule, number)));
        candidates.filter(move |(rule, number)| {
            applies(*rule, &self.equations()[number - 1], &occurrences)
        })
    }

    /// The number of the equation that a rule is to work on.
    pub fn locate(&self, rule: Rule, wanted: Option<usize>) -> Result<usize, Mistake> {
        if let Some(number) = wanted.filter(|number| !(1..=self.equations().len()).contains(number))
        {
            return Err(Mistake::NoSuchEquation(number));
        }
        let is_wanted = |(found, number): &(Rule, usize)| {
            *found == rule && wanted.is_none_or(|wanted| wanted == *number)
        };
        self.applicable()
            .find(is_wanted)
            .map(|(_, number)| number)
            .ok_or(Mistake::WrongRule(rule, wanted))
    }

    fn restate(&mut self, equations: &[Equation]) -> Result<Step, Mistake> {
        let unordered = |equations: &[Equation]| {
            BTreeSet::from_iter(equations.iter().map(|(s, t)| (s.min(t).clone(), s.max(t).clone())))
        };
        if unordered(equations) != unordered(self.equations()) {
            return Err(Mistake::OtherEquations);
        }
        self.system = Some(equations.to_vec());
        Ok(Step::Restated)
    }
}

impl Calculus for Unify {
    type Move = Move;
    type Step = Step;
    type Mistake = Mistake;

    fn apply(&mut self, chosen: &Move, context: &Context) -> Result<Step, Mistake> {
        let (rule, number) = match chosen {
            _ if self.system.is_none() => return Err(Mistake::AlreadyFailed),
            Move::Restate(equations) => return self.restate(equations),
            Move::Apply(rule, wanted) => (*rule, self.locate(*rule, *wanted)?),
        };
        let mut system = self.equations().to_vec();
        let equation = system.remove(number - 1);
        let replacement = match (rule, &equation) {
            (Rule::Delete, _) => Some(Vec::new()),
            (Rule::Decompose, (App(_, ss), App(_, ts))) => {
                Some(ss.iter().cloned().zip(ts.iter().cloned()).collect())
            }
            (Rule::Swap, (s, t)) => Some(vec![(t.clone(), s.clone())]),
            (Rule::Eliminate, (Var(x), t)) => {
                let sigma = Substitution::single(x, t);
                system = system.iter().map(|(s, t)| (sigma.term(s), sigma.term(t))).collect();
                Some(vec![equation.clone()])
            }
            _ => None,
        };
        self.system = replacement.map(|replacement| {
            system.splice(number - 1..number - 1, replacement);
            system
        });
        context.budget.admit_terms(self.equations().iter().flat_map(|(s, t)| [s, t]))?;
        Ok(Step::Applied { rule, number, equation })
    }

    fn moves<'a>(&'a self, _: &'a Context) -> impl Iterator<Item = Move> + 'a {
        self.applicable().map(|(rule, number)| Move::Apply(rule, Some(number)))
    }

    fn outcome(&self) -> Outcome {
        let binding = |(left, right): &Equation| match left {
            Var(x) => Some((x.clone(), right.clone())),
            _ => None,
        };
        match &self.system {
            None => Outcome::NoUnifier,
            Some(_) if self.applicable().next().is_some() => Outcome::Open,
            Some(solved) => Outcome::Unifier(solved.iter().filter_map(binding).collect()),
        }
    }

    fn footprint(&self) -> usize {
        size_of_val(self.equations())
    }
}
