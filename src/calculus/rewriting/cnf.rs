//! Clausal form by the handbook's rewriting rules.

use std::sync::Arc;

use super::{Mistake, Move, Redex, nth_redex, rewrites, skolem};
use crate::calculus::{Calculus, Context, Outcome};
use crate::logic::Connective::{And, Iff, Implies, Or};
use crate::logic::Formula::{self, Binary, False, Not, True};
use crate::logic::{Budget, Clause, Limit, Names, OrderedMap};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    DoubleNegation,
    NegatedConstant,
    NegatedAnd,
    NegatedOr,
    Implication,
    Equivalence,
    Neutral,
    Absorbing,
    Distribution,
    /// The student's own line.
    Restated,
}

/// The rule for the top of a formula, and its result.
pub fn rewrite(formula: &Formula) -> Option<(Rule, Formula)> {
    Some(match formula {
        Not(body) => match &**body {
            Not(f) => (Rule::DoubleNegation, (**f).clone()),
            True => (Rule::NegatedConstant, False),
            False => (Rule::NegatedConstant, True),
            Binary(And, f, g) => (Rule::NegatedAnd, f.negated().or(&g.negated())),
            Binary(Or, f, g) => (Rule::NegatedOr, f.negated().and(&g.negated())),
            _ => return None,
        },
        Binary(connective, left, right) => match (connective, &**left, &**right) {
            (Implies, f, g) => (Rule::Implication, f.negated().or(g)),
            (Iff, f, g) => (Rule::Equivalence, f.implies(g).and(&g.implies(f))),
            (And, f, True) | (And, True, f) | (Or, f, False) | (Or, False, f) => {
                (Rule::Neutral, f.clone())
            }
            (And, _, False) | (And, False, _) => (Rule::Absorbing, False),
            (Or, _, True) | (Or, True, _) => (Rule::Absorbing, True),
            (Or, Binary(And, f, g), h) => (Rule::Distribution, f.or(h).and(&g.or(h))),
            (Or, h, Binary(And, f, g)) => (Rule::Distribution, h.or(f).and(&h.or(g))),
            _ => return None,
        },
        _ => return None,
    })
}

#[derive(Clone)]
pub struct Cnf {
    /// The formula as it was given, if it had quantifiers to remove.
    pub quantified: Option<Arc<Formula>>,
    pub formula: Formula,
}

impl Cnf {
    pub fn new(formula: &Formula, budget: &Budget) -> Result<Self, Limit> {
        if !formula.has_quantifier() {
            return Ok(Self { quantified: None, formula: formula.clone() });
        }
        let matrix = skolem::matrix(formula, &mut Names::of([formula]), &Names::default(), budget)?;
        Ok(Self { quantified: Some(Arc::new(formula.clone())), formula: matrix })
    }

    pub fn redex(&self, number: usize) -> Result<Redex<Rule>, Mistake> {
        nth_redex(&self.formula, number, rewrite)
    }

    /// The clauses, once no rule applies.
    pub fn clauses(&self) -> Option<Vec<Clause>> {
        self.redex(1)
            .is_err()
            .then(|| Clause::set_from_formula(&self.formula).map(without_repeats))?
    }
}

/// Keeps the first of the clauses that have the same literals.
pub fn without_repeats(clauses: impl IntoIterator<Item = Clause>) -> Vec<Clause> {
    let mut distinct = OrderedMap::default();
    for clause in clauses {
        distinct.entry(clause.sorted()).or_insert(clause);
    }
    distinct.into_values().collect()
}

impl Calculus for Cnf {
    type Move = Move;
    type Step = Redex<Rule>;
    type Mistake = Mistake;

    fn apply(&mut self, chosen: &Move, context: &Context) -> Result<Self::Step, Mistake> {
        let redex = match chosen {
            Move::Rewrite(number) => self.redex(*number)?,
            Move::Restate(line) => Redex::whole(
                Rule::Restated,
                &self.formula,
                Self::new(line, &context.budget)?.formula,
            ),
        };
        redex.perform(&mut self.formula, &context.budget)
    }

    fn moves<'a>(&'a self, _: &'a Context) -> impl Iterator<Item = Move> + 'a {
        rewrites(self.formula.subformulas().filter_map(rewrite))
    }

    fn outcome(&self) -> Outcome {
        if self.redex(1).is_ok() { Outcome::Open } else { Outcome::Done }
    }
}
