//! What the names that a student types mean in a tableau.
//!
//! The tableau knows its own variables, constants and abbreviations, and new names go by their
//! spelling alone. So a command means the same whatever has been declared since it was saved.

use crate::calculus::tableau::{Kind, Matrix, NodeId, Tableau, Variant};
use crate::logic::{Formula, Symbol, Term};
use crate::syntax::Vocabulary;

pub struct Reading<'a> {
    tableau: &'a Tableau,
    /// Whether a new `x` is a free variable, as a new `X` always is.
    takes_variable: bool,
    /// The name that a γ rule would give its free variable: `N` for `∀n`.
    capital: Option<String>,
    bound: Vec<Symbol>,
}

impl<'a> Reading<'a> {
    pub fn new(tableau: &'a Tableau) -> Self {
        Self { tableau, takes_variable: false, capital: None, bound: Vec::new() }
    }

    /// For the terms and the result of a rule on `node`.
    pub fn for_rule(tableau: &'a Tableau, kind: Kind, node: NodeId) -> Self {
        let matrix = tableau.get(node).and_then(|node| Matrix::of(&node.formula));
        Self {
            takes_variable: kind == Kind::Gamma && tableau.variant() != Variant::Ground,
            capital: matrix.map(|matrix| matrix.variable.stem().to_uppercase()),
            ..Self::new(tableau)
        }
    }

    pub fn formula(&mut self, formula: &Formula) -> Formula {
        match formula {
            Formula::Atom(atom) => Formula::Atom(atom.map_terms(|term| self.term(term))),
            Formula::Quantified(quantifier, x, body) => {
                Formula::quantified(*quantifier, x.clone(), self.under(x, body))
            }
            _ => formula.map_children(|_, child| self.formula(child)),
        }
    }

    fn under(&mut self, x: &Symbol, body: &Formula) -> Formula {
        self.bound.push(x.clone());
        let body = self.formula(body);
        self.bound.pop();
        body
    }

    pub fn term(&mut self, term: &Term) -> Term {
        let (name, arguments) = match term {
            Term::Var(x) if self.bound.contains(x) => return term.clone(),
            Term::Epsilon(x, body) => return Term::Epsilon(x.clone(), self.under(x, body).into()),
            Term::Var(name) => (name, Vec::new()),
            Term::App(name, arguments) => (name, arguments.iter().map(|t| self.term(t)).collect()),
        };
        if let Some(long) = self.tableau.spell_out(&self.in_greek(name), &arguments) {
            long
        } else if arguments.is_empty() && self.is_variable(name) {
            Term::Var(name.clone())
        } else {
            Term::app(name.clone(), arguments)
        }
    }

    /// `ε1` for `eps1`.
    fn in_greek(&self, name: &Symbol) -> Symbol {
        let number = ["epsilon", "eps"].iter().find_map(|word| name.as_str().strip_prefix(word));
        let number = number.filter(|_| !self.tableau.uses_name(name));
        number.map_or_else(|| name.clone(), |number| Symbol::new(&format!("ε{number}")))
    }

    fn is_variable(&self, name: &Symbol) -> bool {
        let may_be = self.takes_variable || !name.as_str().starts_with(char::is_lowercase);
        let looks_like_one = may_be && Vocabulary::default().is_variable(name)
            || self.capital.as_deref() == Some(name.stem()) && !name.stem().is_empty();
        self.tableau.has_variable(name) || looks_like_one && !self.tableau.has_constant(name)
    }
}
