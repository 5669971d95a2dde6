//! The names that a tableau uses, and fresh ones that it does not.

use rpds::{HashTrieMap, HashTrieSet};

use super::{NodeId, Tableau};
use crate::logic::{Signature, Symbol, Term};

#[derive(Clone, Debug, Default)]
pub(super) struct Lexicon {
    taken: HashTrieSet<Symbol>,
    constants: HashTrieSet<Symbol>,
    /// Each free variable, with a node before which it does not occur.
    pub variables: HashTrieMap<Symbol, NodeId>,
}

impl Lexicon {
    pub fn new(signature: &Signature) -> Self {
        let mut lexicon = Self::default();
        lexicon.add(signature);
        lexicon
    }

    fn add(&mut self, signature: &Signature) {
        for name in signature.symbols() {
            if !self.taken.contains(name) {
                self.taken.insert_mut(name.clone());
            }
        }
        for name in signature.constants() {
            if !self.constants.contains(name) {
                self.constants.insert_mut(name.clone());
            }
        }
    }

    pub fn add_term(&mut self, term: &Term) {
        let mut signature = Signature::default();
        signature.add_term(term);
        self.add(&signature);
    }
}

impl Tableau {
    pub fn uses_name(&self, name: &Symbol) -> bool {
        self.lexicon.taken.contains(name)
    }

    pub fn has_constant(&self, name: &Symbol) -> bool {
        self.lexicon.constants.contains(name)
    }

    /// Whether a γ rule has introduced this free variable, even if a closing then replaced it.
    pub fn has_variable(&self, name: &Symbol) -> bool {
        self.lexicon.variables.contains_key(name)
    }

    /// `X, X1, X2, ...` for `x`.
    pub(super) fn fresh_variable(&self, bound: &Symbol) -> Symbol {
        let stem = bound.stem().trim_start_matches('?').to_uppercase();
        let is_word = !stem.is_empty() && stem.bytes().all(|b| b.is_ascii_alphabetic());
        self.first_fresh(&[if is_word { &stem } else { "X" }])
    }

    /// `c, d, e, c1, ...` for a constant, `f, g, h, f1, ...` for a function.
    pub(super) fn fresh_function(&self, arity: usize) -> Symbol {
        self.first_fresh(if arity == 0 { &["c", "d", "e"] } else { &["f", "g", "h"] })
    }

    /// A name for some element, for a branch that has no term at all: no domain is empty.
    pub fn some_element(&self) -> Term {
        Term::constant(self.first_fresh(&["a", "b"]))
    }

    fn first_fresh(&self, letters: &[&str]) -> Symbol {
        let free = letters.iter().copied().map(Symbol::new).find(|name| !self.uses_name(name));
        free.unwrap_or_else(|| self.fresh_numbered(letters[0]))
    }

    pub(super) fn fresh_numbered(&self, stem: &str) -> Symbol {
        let mut names = (1usize..).map(|number| Symbol::new(&format!("{stem}{number}")));
        names.find(|name| !self.uses_name(name)).unwrap_or_else(|| Symbol::new(stem))
    }
}
