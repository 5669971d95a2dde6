//! Which free names are variables.

use std::collections::BTreeSet;

use crate::logic::{Signature, Symbol};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Convention {
    /// One letter from `u` to `z`, in either case, with optional digits and primes.
    #[default]
    Letters,
    /// Any capitalised name.
    Prolog,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Vocabulary {
    pub convention: Convention,
    variables: BTreeSet<Symbol>,
    constants: BTreeSet<Symbol>,
}

impl Vocabulary {
    pub fn declare_variable(&mut self, name: &Symbol) {
        self.constants.remove(name);
        self.variables.insert(name.clone());
    }

    pub fn declare_constant(&mut self, name: &Symbol) {
        self.variables.remove(name);
        self.constants.insert(name.clone());
    }

    pub fn variables(&self) -> &BTreeSet<Symbol> {
        &self.variables
    }

    pub fn constants(&self) -> &BTreeSet<Symbol> {
        &self.constants
    }

    /// The vocabulary in which each name of `signature` reads back as what it is there.
    /// A name that is both is a constant, as it stays a variable wherever it is bound.
    pub fn with(mut self, signature: &Signature) -> Self {
        for name in &signature.variables {
            if !self.is_variable(name) {
                self.declare_variable(name);
            }
        }
        for name in signature.constants() {
            if self.is_variable(name) {
                self.declare_constant(name);
            }
        }
        self
    }

    pub fn is_variable(&self, name: &Symbol) -> bool {
        if self.constants.contains(name) {
            return false;
        }
        // Renaming apart adds primes, so `t'` is a variable wherever `t` is.
        let unprimed = Symbol::new(name.as_str().trim_end_matches('\''));
        let by_convention = match self.convention {
            Convention::Letters => matches!(name.stem().as_bytes(), [b'u'..=b'z' | b'U'..=b'Z']),
            Convention::Prolog => name.as_str().starts_with(char::is_uppercase),
        };
        by_convention
            || name.as_str().starts_with('?')
            || self.variables.contains(name)
            || self.variables.contains(&unprimed)
    }
}
