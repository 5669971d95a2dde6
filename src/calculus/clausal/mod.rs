//! From a problem to its clauses, as the clausal methods need before they start.

pub mod compact;
pub mod distribute;

use std::sync::Arc;

use super::rewriting::cnf::{self, Cnf};
use super::rewriting::tseitin::Tseitin;
use super::rewriting::{Move, Redex, skolem};
use super::{Calculus, Context};
use crate::logic::{Atom, Budget, Clause, Formula, Limit, Names, Problem, Signature, equality};

/// The clauses of a problem, and how they were obtained.
pub struct Preparation {
    /// One for each formula that was not a clause already.
    pub conversions: Vec<Conversion>,
    pub clauses: Arc<[Clause]>,
    /// How many of the last clauses are axioms of equality.
    pub axioms: usize,
    pub signature: Signature,
    /// The names that the problem had, before Skolemisation added any.
    pub own_names: Names,
}

pub struct Conversion {
    pub source: Formula,
    /// `s(source)`, if there were quantifiers.
    pub matrix: Option<Formula>,
    pub route: Route,
    pub clauses: Vec<Clause>,
}

pub enum Route {
    /// Each rule, with the formula that it left.
    Rewritten(Vec<(Redex<cnf::Rule>, Formula)>),
    /// The same rules, too many to show.
    Distributed,
    /// Distribution would explode, so subformulas were given names.
    Named(Vec<(Atom, Formula)>),
}

/// What a method can do with `=`.
#[derive(Clone, Copy, PartialEq)]
pub enum Equality {
    Axioms,
    /// For the methods that cannot have variables.
    GroundInstances,
}

pub fn prepare(
    problem: &Problem,
    equality: Equality,
    budget: &Budget,
) -> Result<Preparation, Limit> {
    let signature = problem.signature();
    if let Problem::Clauses(numbered) = problem {
        return Ok(Preparation {
            conversions: Vec::new(),
            clauses: numbered.clauses().clone(),
            axioms: 0,
            own_names: Names::default(),
            signature,
        });
    }
    let mut converter = Converter { names: signature.names(), constants: Names::default(), budget };
    for constant in signature.constants() {
        converter.constants.take(constant);
    }
    let (mut conversions, mut clauses) = (Vec::new(), Vec::new());
    for formula in problem.to_refute() {
        budget.check()?;
        if let Some(clause) = Clause::from_formula(&formula) {
            clauses.push(clause);
        } else {
            let conversion = converter.convert(formula)?;
            clauses.extend(conversion.clauses.iter().cloned());
            conversions.push(conversion);
        }
    }
    let own_names = signature.names();
    let (given, signature) = (clauses.len(), Signature::of_clauses(&clauses));
    if equality == Equality::Axioms {
        clauses.extend(equality::axioms(&signature).into_iter().map(|(_, axiom)| axiom));
    } else if signature.has_equality && signature.variables.is_empty() {
        clauses.extend(equality::ground_instances(&clauses, &budget.limits)?);
    }
    Ok(Preparation {
        conversions,
        own_names,
        axioms: clauses.len() - given,
        signature: Signature::of_clauses(&clauses),
        clauses: clauses.into(),
    })
}

struct Converter<'a> {
    names: Names,
    constants: Names,
    budget: &'a Budget,
}

impl Converter<'_> {
    fn convert(&mut self, source: Formula) -> Result<Conversion, Limit> {
        let mut matrix = None;
        if source.has_quantifier() && !distribute::explodes(&source) {
            // Nested witnesses can grow exponentially, where `compact` keeps them flat.
            const GROWTH: usize = 30;
            let mut modest = self.budget.clone();
            modest.limits.size = modest.limits.size.min(GROWTH * source.subformulas().count());
            matrix = skolem::matrix(&source, &mut self.names, &self.constants, &modest).ok();
        }
        let formula = matrix.as_ref().unwrap_or(&source);
        let (route, clauses) = if formula.has_quantifier() {
            let compact =
                compact::compact(std::slice::from_ref(formula), &mut self.names, self.budget)?;
            (Route::Named(compact.definitions), compact.clauses)
        } else if distribute::explodes(formula) {
            self.tseitin(formula)
        } else if let Some(rewritten) = self.rewritten(formula) {
            rewritten
        } else {
            (Route::Distributed, cnf::without_repeats(distribute::clauses(formula, self.budget)?))
        };
        Ok(Conversion { source, matrix, route, clauses })
    }

    /// The chain of rewritings, if it is short enough to be worth reading.
    fn rewritten(&self, formula: &Formula) -> Option<(Route, Vec<Clause>)> {
        const LONGEST_CHAIN: usize = 40;
        let context = Context { budget: self.budget.clone(), ..Context::default() };
        let (mut state, mut chain) = (Cnf::new(formula, self.budget).ok()?, Vec::new());
        while chain.len() <= LONGEST_CHAIN {
            if let Some(clauses) = state.clauses() {
                return Some((Route::Rewritten(chain), clauses));
            }
            let redex = state.apply(&Move::Rewrite(1), &context).ok()?;
            chain.push((redex, state.formula.clone()));
        }
        None
    }

    fn tseitin(&mut self, formula: &Formula) -> (Route, Vec<Clause>) {
        let state = Tseitin::new(formula, self.names.clone()).finished();
        let mut definitions = Vec::new();
        for definition in &state.definitions {
            self.names.take(definition.name.predicate());
            definitions.push((definition.name.clone(), definition.formula.clone()));
        }
        (Route::Named(definitions), state.clauses())
    }
}
