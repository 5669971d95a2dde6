//! Terms and atoms.

use std::sync::Arc;

use super::{Formula, OrderedSet, Symbol};

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Term {
    Var(Symbol),
    /// `f(t1, ..., tn)`. A constant has no arguments.
    App(Symbol, Arc<[Term]>),
    /// `ε(x).P(x)`: some `x` such that `P(x)`, if there is one. Only tableaux use it.
    Epsilon(Symbol, Arc<Formula>),
}

impl Term {
    pub fn constant(name: Symbol) -> Self {
        Self::App(name, Arc::default())
    }

    pub fn app(function: Symbol, arguments: impl IntoIterator<Item = Term>) -> Self {
        Self::App(function, arguments.into_iter().collect())
    }

    /// The free variables, in order of appearance.
    pub fn variables(&self) -> OrderedSet<Symbol> {
        let mut found = OrderedSet::default();
        self.collect_variables(&mut Vec::new(), &mut found);
        found
    }

    pub(super) fn collect_variables(
        &self,
        bound: &mut Vec<Symbol>,
        found: &mut OrderedSet<Symbol>,
    ) {
        match self {
            Self::Var(x) if bound.contains(x) => {}
            Self::Var(x) => {
                found.insert(x.clone());
            }
            Self::App(_, arguments) => {
                arguments.iter().for_each(|term| term.collect_variables(bound, found));
            }
            Self::Epsilon(x, body) => {
                bound.push(x.clone());
                body.collect_variables(bound, found);
                bound.pop();
            }
        }
    }

    /// Whether `x` is free in the term: the occurs check.
    pub fn contains(&self, x: &Symbol) -> bool {
        match self {
            Self::Var(y) => x == y,
            Self::App(_, arguments) => arguments.iter().any(|term| term.contains(x)),
            Self::Epsilon(y, body) => x != y && body.has_free(x),
        }
    }
}

/// `P(t1, ..., tn)`, or `s = t`. A proposition has no arguments.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Atom(Arc<(Symbol, Box<[Term]>)>);

impl Atom {
    const EQUALS: &str = "=";

    pub fn new(predicate: Symbol, arguments: impl IntoIterator<Item = Term>) -> Self {
        Self(Arc::new((predicate, arguments.into_iter().collect())))
    }

    pub fn proposition(name: Symbol) -> Self {
        Self::new(name, [])
    }

    pub fn equation(left: Term, right: Term) -> Self {
        Self::new(Symbol::new(Self::EQUALS), [left, right])
    }

    pub fn predicate(&self) -> &Symbol {
        &self.0.0
    }

    pub fn arguments(&self) -> &[Term] {
        &self.0.1
    }

    pub fn as_equation(&self) -> Option<(&Term, &Term)> {
        match self.arguments() {
            [left, right] if self.predicate().as_str() == Self::EQUALS => Some((left, right)),
            _ => None,
        }
    }

    /// The atom with its predicate seen as a function symbol, as unification sees it.
    pub fn to_term(&self) -> Term {
        Term::app(self.predicate().clone(), self.arguments().iter().cloned())
    }

    pub fn map_terms(&self, change: impl FnMut(&Term) -> Term) -> Self {
        if self.arguments().is_empty() {
            return self.clone();
        }
        Self::new(self.predicate().clone(), self.arguments().iter().map(change))
    }
}
