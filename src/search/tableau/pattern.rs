//! A γ formula in a form that is quick to match against a branch.

use super::terms::{HeadId, TermId, Terms};
use crate::calculus::tableau::{Kind, Matrix};
use crate::logic::{Connective, Formula, Quantifier, Symbol, Term};

/// The place of a bound variable in a list of values.
pub type Slot = usize;

pub enum TermPattern {
    Variable(Slot),
    Ground(TermId),
    App(HeadId, Vec<TermPattern>),
}

pub enum Pattern {
    Constant(bool),
    Atom { predicate: HeadId, arguments: Vec<TermPattern>, free: Vec<Slot> },
    Not(Box<Pattern>),
    Binary(Connective, Box<[Pattern; 2]>),
    Quantified { quantifier: Quantifier, slot: Slot, body: Box<Pattern>, free: Vec<Slot> },
}

/// `∀x1...∀xn.body`. The `xi` take the first slots.
pub struct Universal {
    pub prefix: usize,
    pub slots: usize,
    pub body: Pattern,
}

impl Universal {
    pub fn new(formula: &Formula, terms: &mut Terms) -> Self {
        let (mut body, mut scope) = (formula.clone(), Vec::new());
        while let (Some(Kind::Gamma), Some(matrix)) = (Kind::of(&body), Matrix::of(&body)) {
            scope.push((matrix.variable, scope.len()));
            body = matrix.body;
        }
        let prefix = scope.len();
        let mut compiler = Compiler { terms, scope, slots: prefix };
        Self { prefix, body: compiler.formula(&body), slots: compiler.slots }
    }
}

struct Compiler<'a> {
    terms: &'a mut Terms,
    scope: Vec<(Symbol, Slot)>,
    slots: usize,
}

impl Compiler<'_> {
    fn formula(&mut self, formula: &Formula) -> Pattern {
        match formula {
            Formula::True => Pattern::Constant(true),
            Formula::False => Pattern::Constant(false),
            Formula::Atom(atom) => Pattern::Atom {
                predicate: self.terms.head(atom.predicate(), atom.arguments().len()),
                arguments: atom.arguments().iter().map(|term| self.term(term)).collect(),
                free: self.free_slots(formula),
            },
            Formula::Not(body) => Pattern::Not(Box::new(self.formula(body))),
            Formula::Binary(connective, left, right) => {
                Pattern::Binary(*connective, Box::new([self.formula(left), self.formula(right)]))
            }
            Formula::Quantified(quantifier, x, body) => {
                let (slot, free) = (self.slots, self.free_slots(formula));
                self.slots += 1;
                self.scope.push((x.clone(), slot));
                let body = Box::new(self.formula(body));
                self.scope.pop();
                Pattern::Quantified { quantifier: *quantifier, slot, body, free }
            }
        }
    }

    fn term(&mut self, term: &Term) -> TermPattern {
        match term {
            Term::Var(x) if let Some(slot) = self.slot(x) => TermPattern::Variable(slot),
            Term::App(f, arguments) if !arguments.is_empty() => TermPattern::App(
                self.terms.head(f, arguments.len()),
                arguments.iter().map(|argument| self.term(argument)).collect(),
            ),
            _ => TermPattern::Ground(self.terms.number(term)),
        }
    }

    fn slot(&self, x: &Symbol) -> Option<Slot> {
        self.scope.iter().rev().find(|(y, _)| x == y).map(|(_, slot)| *slot)
    }

    fn free_slots(&self, formula: &Formula) -> Vec<Slot> {
        formula.free_variables().iter().filter_map(|x| self.slot(x)).collect()
    }
}
