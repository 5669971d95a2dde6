//! Substitution of terms for variables, which never captures.

use std::sync::Arc;

use super::{Atom, Clause, Formula, Literal, Names, OrderedMap, Signature, Symbol, Term};

/// `{x1 ↦ t1, ..., xn ↦ tn}`, applied to all its variables at once.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Substitution(OrderedMap<Symbol, Term>);

impl Substitution {
    /// `[term/x]`
    pub fn single(x: &Symbol, term: &Term) -> Self {
        Self::from_iter([(x.clone(), term.clone())])
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, x: &Symbol) -> Option<&Term> {
        self.0.get(x)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Symbol, &Term)> {
        self.0.iter()
    }

    /// The substitution that applies this one, then `next`.
    pub fn then(&self, next: &Self) -> Self {
        let changed = self.iter().map(|(x, term)| (x.clone(), next.term(term)));
        let added = next.iter().filter(|(x, _)| self.get(x).is_none());
        changed.chain(added.map(|(x, term)| (x.clone(), term.clone()))).collect()
    }

    pub fn term(&self, term: &Term) -> Term {
        match term {
            Term::Var(x) => self.get(x).unwrap_or(term).clone(),
            Term::App(_, arguments) if arguments.is_empty() => term.clone(),
            Term::App(f, arguments) => Term::app(f.clone(), arguments.iter().map(|t| self.term(t))),
            Term::Epsilon(x, body) => {
                let (x, body) = self.under_binder(x, body);
                Term::Epsilon(x, body)
            }
        }
    }

    pub fn atom(&self, atom: &Atom) -> Atom {
        atom.map_terms(|term| self.term(term))
    }

    pub fn literal(&self, literal: &Literal) -> Literal {
        Literal { positive: literal.positive, atom: self.atom(&literal.atom) }
    }

    pub fn clause(&self, clause: &Clause) -> Clause {
        clause.iter().map(|literal| self.literal(literal)).collect()
    }

    pub fn formula(&self, formula: &Formula) -> Formula {
        match formula {
            _ if self.is_empty() => formula.clone(),
            Formula::Atom(atom) => Formula::Atom(self.atom(atom)),
            Formula::Quantified(quantifier, x, body) => {
                let (x, body) = self.under_binder(x, body);
                Formula::Quantified(*quantifier, x, body)
            }
            _ => formula.map_children(|_, child| self.formula(child)),
        }
    }

    /// Renames the binder `x` if an incoming term uses its name. A constant of that name counts,
    /// since on paper it would look captured.
    fn under_binder(&self, x: &Symbol, body: &Formula) -> (Symbol, Arc<Formula>) {
        let mut inner = self.clone();
        inner.0.retain(|y, _| y != x && body.has_free(y));
        let mut binder = x.clone();
        if inner.0.values().any(|term| mentions(term, x)) {
            let mut names = Names::of([body]);
            inner.0.values().for_each(|term| names.add_term(term));
            binder = names.primed(x);
            inner.0.insert(x.clone(), Term::Var(binder.clone()));
        }
        (binder, Arc::new(inner.formula(body)))
    }

    /// Extends the substitution so that it turns `pattern` into `target`, if it can.
    /// After a failure the substitution is of no use.
    pub fn extend_to_match(&mut self, pattern: &Term, target: &Term) -> bool {
        match (pattern, target) {
            (Term::Var(x), _) => {
                self.0.entry(x.clone()).or_insert_with(|| target.clone()) == target
            }
            (Term::App(f, patterns), Term::App(g, targets)) => {
                f == g && self.extend_to_match_all(patterns, targets)
            }
            _ => pattern == target,
        }
    }

    pub fn extend_to_match_all(&mut self, patterns: &[Term], targets: &[Term]) -> bool {
        patterns.len() == targets.len()
            && patterns.iter().zip(targets).all(|(p, t)| self.extend_to_match(p, t))
    }
}

fn mentions(term: &Term, name: &Symbol) -> bool {
    match term {
        Term::Var(x) => x == name,
        Term::App(f, arguments) => f == name || arguments.iter().any(|t| mentions(t, name)),
        Term::Epsilon(_, body) => {
            term.contains(name) || Signature::of([&**body]).functions.iter().any(|(f, _)| f == name)
        }
    }
}

impl FromIterator<(Symbol, Term)> for Substitution {
    /// Leaves out the bindings `x ↦ x`.
    fn from_iter<I: IntoIterator<Item = (Symbol, Term)>>(bindings: I) -> Self {
        let moves = |(x, term): &(Symbol, Term)| !matches!(term, Term::Var(y) if x == y);
        Self(bindings.into_iter().filter(moves).collect())
    }
}

impl Formula {
    /// `F[term/x]`
    pub fn instantiate(&self, x: &Symbol, term: &Term) -> Self {
        Substitution::single(x, term).formula(self)
    }
}
