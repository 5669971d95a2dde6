//! Proofs as the searches find them: no rule consumes its formula, and contraction is left out.
//! Each proof knows which formulas it uses, so a useless rule is dropped as soon as it is made.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::calculus::sequent::{Additions, Argument, Rule};
use crate::logic::{Budget, Formula, Limit, Side, Term};

pub type Sided = (Side, Formula);

#[derive(Clone)]
pub struct Proof(Rc<Last>);

/// The last rule of a proof.
pub struct Last {
    pub rule: Rule,
    pub principal: Formula,
    pub argument: Option<Argument>,
    pub premises: Vec<Proof>,
    /// The formulas of the conclusion that the premises use in their turn.
    passed_on: FxHashSet<Sided>,
    pub size: usize,
}

impl std::ops::Deref for Proof {
    type Target = Last;

    fn deref(&self) -> &Last {
        &self.0
    }
}

impl Proof {
    /// `ax`, `⊥left` or `⊤right`.
    pub fn leaf(rule: Rule, principal: &Formula) -> Self {
        Self::new(rule, principal, None, Vec::new())
    }

    /// The rule on top of its premises, or one of them alone if it has no use for the rule.
    pub fn new(rule: Rule, principal: &Formula, term: Option<&Term>, premises: Vec<Self>) -> Self {
        let argument = term.cloned().map(Argument::Term);
        let mut passed_on = FxHashSet::default();
        for (premise, new) in premises.iter().zip(rule.additions(principal, argument.as_ref())) {
            if !premise.uses_any(&new) {
                return premise.clone();
            }
            let new = Vec::from_iter(new.iter().map(key));
            passed_on.extend(premise.used().filter(|formula| !new.contains(formula)));
        }
        let size = premises.iter().fold(1usize, |size, premise| size.saturating_add(premise.size));
        let principal = principal.clone();
        Self(Rc::new(Last { rule, principal, argument, premises, passed_on, size }))
    }

    pub fn uses_any(&self, formulas: &Additions) -> bool {
        formulas.iter().any(|formula| self.uses(formula))
    }

    pub fn uses(&self, formula: &Sided) -> bool {
        let formula = key(formula);
        self.passed_on.contains(&formula) || self.active().any(|active| active == formula)
    }

    /// Whether a premise uses this formula of the conclusion.
    pub fn passes_on(&self, formula: &Sided) -> bool {
        self.passed_on.contains(&key(formula))
    }

    pub fn term(&self) -> Option<&Term> {
        self.argument.as_ref()?.term()
    }

    /// A proof that no command could play is not worth finishing.
    pub fn within(self, budget: &Budget) -> Result<Self, Limit> {
        if self.size > budget.limits.steps { Err(Limit::Steps) } else { Ok(self) }
    }

    fn used(&self) -> impl Iterator<Item = Sided> {
        self.passed_on.iter().cloned().chain(self.active())
    }

    fn active(&self) -> impl Iterator<Item = Sided> {
        let twin = (self.rule == Rule::Ax).then_some(Side::Right);
        let sides = [self.rule.side()].into_iter().chain(twin);
        sides.map(|side| key(&(side, self.principal.clone())))
    }
}

/// The same for formulas that differ only by the names of their bound variables.
pub fn key((side, formula): &Sided) -> Sided {
    (*side, if formula.has_quantifier() { formula.canonical() } else { formula.clone() })
}

/// Stops a search whose branch is too long for the stack.
pub fn check_depth(depth: usize, budget: &Budget) -> Result<(), Limit> {
    if depth > budget.limits.steps.min(crate::logic::Limits::MAX_DEPTH) {
        return Err(Limit::Steps);
    }
    budget.check_search(1, 0)
}
