//! The way from the clauses of logic to the prover's, and back.

use super::flat::{self, Cell};
use crate::logic::{Atom, Clause, OrderedSet, Symbol, Term};

/// Stands for any ε-term, under a name that no reader accepts.
const EPSILON: &str = "\0ε";

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Entry {
    name: Symbol,
    pub arity: usize,
    pub is_predicate: bool,
}

/// Functions and predicates, numbered in order of appearance after `=`.
pub struct Symbols(OrderedSet<Entry>);

impl Symbols {
    /// Unless `=` is built in, its number goes to a name that no reader accepts, and it is a
    /// predicate like any other.
    pub fn new(builds_in_equality: bool) -> Self {
        let name = Symbol::new(if builds_in_equality { "=" } else { "\0=" });
        Self(OrderedSet::from_iter([Entry { name, arity: 2, is_predicate: true }]))
    }

    pub fn entries(&self) -> impl ExactSizeIterator<Item = &Entry> {
        self.0.iter()
    }

    /// Clauses cannot say what an ε-term means, so the prover must not run on one.
    pub fn has_epsilon(&self) -> bool {
        self.0.iter().any(|entry| entry.name.as_str() == EPSILON)
    }

    /// Variables are numbered in the order of [`Clause::variables`].
    pub fn flatten(&mut self, clause: &Clause) -> flat::Clause {
        let variables = clause.variables();
        let literals = clause.iter().map(|literal| {
            let (mut atom, name) = (Vec::new(), literal.atom.predicate());
            self.push(name, true, literal.atom.arguments(), &variables, &mut atom);
            flat::Literal { positive: literal.positive, atom }
        });
        flat::Clause { literals: literals.collect(), variables: variables.len() }
    }

    fn push(
        &mut self,
        name: &Symbol,
        is_predicate: bool,
        arguments: &[Term],
        variables: &OrderedSet<Symbol>,
        cells: &mut Vec<Cell>,
    ) {
        let entry = Entry { name: name.clone(), arity: arguments.len(), is_predicate };
        let (head, start) = (self.0.insert_full(entry).0 as u32, cells.len());
        cells.push(Cell::new(head, 1));
        for argument in arguments {
            match argument {
                Term::Var(x) => cells.extend(variables.get_index_of(x).map(Cell::of_variable)),
                Term::App(f, inner) => self.push(f, false, inner, variables, cells),
                Term::Epsilon(..) => self.push(&EPSILON.into(), false, &[], variables, cells),
            }
        }
        cells[start] = Cell::new(head, cells.len() - start);
    }

    pub fn term(&self, term: &flat::Term) -> Term {
        match term[0].variable() {
            Some(number) => Term::Var(variable(number)),
            None => Term::app(self.name(term), flat::arguments(term).map(|t| self.term(t))),
        }
    }

    pub fn atom(&self, atom: &flat::Term) -> Atom {
        Atom::new(self.name(atom), flat::arguments(atom).map(|term| self.term(term)))
    }

    fn name(&self, term: &flat::Term) -> Symbol {
        self.0[term[0].head as usize].name.clone()
    }
}

/// The name of one of the prover's variables, which no reader accepts.
pub fn variable(number: usize) -> Symbol {
    Symbol::new(&format!("\0p{number}"))
}
