//! The symbols that formulas use, and fresh ones that they do not.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Atom, Clause, Formula, OrderedSet, Symbol, Term};

/// A symbol with its number of arguments. `P(x)` and `P(x, y)` use different predicates.
pub type Ranked = (Symbol, usize);

/// Everything is listed in order of appearance.
#[derive(Clone, Debug, Default)]
pub struct Signature {
    /// Equality is not among them.
    pub predicates: OrderedSet<Ranked>,
    /// Constants included.
    pub functions: OrderedSet<Ranked>,
    /// Free or bound.
    pub variables: OrderedSet<Symbol>,
    pub has_equality: bool,
}

impl Signature {
    pub fn of<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> Self {
        let mut signature = Self::default();
        formulas.into_iter().for_each(|formula| signature.add_formula(formula));
        signature
    }

    pub fn of_clauses<'a>(clauses: impl IntoIterator<Item = &'a Clause>) -> Self {
        let mut signature = Self::default();
        let literals = clauses.into_iter().flat_map(|clause| clause.iter());
        literals.for_each(|literal| signature.add_atom(&literal.atom));
        signature
    }

    pub fn add_formula(&mut self, formula: &Formula) {
        for part in formula.subformulas() {
            match part {
                Formula::Atom(atom) => self.add_atom(atom),
                Formula::Quantified(_, x, _) => {
                    self.variables.insert(x.clone());
                }
                _ => {}
            }
        }
    }

    fn add_atom(&mut self, atom: &Atom) {
        if atom.as_equation().is_some() {
            self.has_equality = true;
        } else {
            self.predicates.insert((atom.predicate().clone(), atom.arguments().len()));
        }
        atom.arguments().iter().for_each(|term| self.add_term(term));
    }

    pub fn add_term(&mut self, term: &Term) {
        match term {
            Term::Var(x) => {
                self.variables.insert(x.clone());
            }
            Term::App(f, arguments) => {
                self.functions.insert((f.clone(), arguments.len()));
                arguments.iter().for_each(|term| self.add_term(term));
            }
            Term::Epsilon(x, body) => {
                self.variables.insert(x.clone());
                self.add_formula(body);
            }
        }
    }

    /// Its predicates, functions and variables.
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        let ranked = self.predicates.iter().chain(&self.functions);
        ranked.map(|(name, _)| name).chain(&self.variables)
    }

    pub fn constants(&self) -> impl Iterator<Item = &Symbol> {
        self.functions.iter().filter(|(_, arity)| *arity == 0).map(|(name, _)| name)
    }

    /// No term and no quantifier.
    pub fn is_propositional(&self) -> bool {
        self.variables.is_empty() && self.functions.is_empty()
    }

    /// No variable and no equality: each atom can be true or false on its own.
    pub fn has_independent_atoms(&self) -> bool {
        self.variables.is_empty() && !self.has_equality
    }

    pub fn names(&self) -> Names {
        let mut names = Names::default();
        names.add_signature(self);
        names
    }
}

/// The names in use. Each fresh name that it gives is in use from then on.
#[derive(Clone, Debug, Default)]
pub struct Names {
    used: FxHashSet<Symbol>,
    /// The last number tried after each stem, so that a long series takes linear time.
    numbers: FxHashMap<String, usize>,
}

impl Names {
    pub fn of<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> Self {
        Signature::of(formulas).names()
    }

    pub fn add_signature(&mut self, signature: &Signature) {
        self.used.extend(signature.symbols().cloned());
    }

    pub fn add_term(&mut self, term: &Term) {
        let mut signature = Signature::default();
        signature.add_term(term);
        self.add_signature(&signature);
    }

    /// Takes a name, and tells whether it was free.
    pub fn take(&mut self, name: &Symbol) -> bool {
        self.used.insert(name.clone())
    }

    pub fn contains(&self, name: &Symbol) -> bool {
        self.used.contains(name)
    }

    /// `c, d, e, c1, ...` for a constant, `f, g, h, f1, ...` for a function.
    pub fn function(&mut self, arity: usize) -> Symbol {
        let letters = if arity == 0 { ["c", "d", "e"] } else { ["f", "g", "h"] };
        let free = letters.into_iter().map(Symbol::new).find(|name| self.take(name));
        free.unwrap_or_else(|| self.numbered(letters[0]))
    }

    /// `x', x'', x'''`, then numbers, which are easier to tell apart.
    pub fn primed(&mut self, name: &Symbol) -> Symbol {
        let base = name.as_str().trim_end_matches('\'');
        let mut primed = (1..=3).map(|count| Symbol::new(&format!("{base}{}", "'".repeat(count))));
        let free = primed.find(|name| self.take(name));
        free.unwrap_or_else(|| self.numbered(name.stem()))
    }

    /// `stem1, stem2, ...`
    pub fn numbered(&mut self, stem: &str) -> Symbol {
        let number = self.numbers.entry(stem.to_owned()).or_default();
        loop {
            *number += 1;
            let name = Symbol::new(&format!("{stem}{number}"));
            if self.used.insert(name.clone()) {
                return name;
            }
        }
    }
}
