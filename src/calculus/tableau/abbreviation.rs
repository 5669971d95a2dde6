//! Short names for long ε-terms, which nest and soon fill a page.

use rpds::{HashTrieMap, Vector};

use super::{Tableau, Variant, canonical};
use crate::logic::{Budget, Formula, Limits, Substitution, Symbol, Term};

#[derive(Clone, Debug, Default)]
pub(super) struct Abbreviations {
    /// `ε1(X)` and the like, under the [`canonical`] keys of their terms.
    short: HashTrieMap<Formula, Term>,
    definitions: Vector<(Term, Term)>,
}

impl Tableau {
    /// Gives a name to the witness of a δ rule, if it is a long ε-term.
    pub(super) fn abbreviate(&mut self, witness: &Term) {
        const LONGEST: usize = 5;
        let short = Limits { size: LONGEST, ..Limits::default() };
        if self.variant != Variant::Epsilon
            || Budget::new(short, Default::default()).admit_terms([witness]).is_ok()
            || self.abbreviations.short.contains_key(&canonical(witness))
        {
            return;
        }
        let name = self.fresh_numbered("ε");
        let short = Term::app(name, witness.variables().into_iter().map(Term::Var));
        self.lexicon.add_term(&short);
        self.abbreviations.short.insert_mut(canonical(witness), short.clone());
        self.abbreviations.definitions.push_back_mut((short, witness.clone()));
    }

    pub fn abbreviation_count(&self) -> usize {
        self.abbreviations.definitions.len()
    }

    /// The abbreviations from the one at index `first`, each defined with the help of earlier ones.
    pub fn legend(&self, first: usize) -> impl Iterator<Item = (&Term, Term)> {
        let definitions = (first..).map_while(|index| self.abbreviations.definitions.get(index));
        definitions.map(|(short, long)| (short, self.shorten_inside(long)))
    }

    pub fn shorten(&self, formula: &Formula) -> Formula {
        match formula {
            _ if self.abbreviations.definitions.is_empty() => formula.clone(),
            Formula::Atom(atom) => Formula::Atom(atom.map_terms(|term| self.shorten_term(term))),
            _ => formula.map_children(|_, child| self.shorten(child)),
        }
    }

    pub fn shorten_term(&self, term: &Term) -> Term {
        let known = matches!(term, Term::Epsilon(..)).then(|| canonical(term));
        let short = known.and_then(|key| self.abbreviations.short.get(&key));
        short.cloned().unwrap_or_else(|| self.shorten_inside(term))
    }

    fn shorten_inside(&self, term: &Term) -> Term {
        match term {
            Term::Var(_) => term.clone(),
            Term::App(f, terms) => Term::app(f.clone(), terms.iter().map(|t| self.shorten_term(t))),
            Term::Epsilon(x, body) => Term::Epsilon(x.clone(), self.shorten(body).into()),
        }
    }

    /// The term that `name(arguments)` abbreviates. The arguments may be left out.
    pub fn spell_out(&self, name: &Symbol, arguments: &[Term]) -> Option<Term> {
        self.abbreviations.definitions.iter().find_map(|(short, long)| {
            let fits = [0, short.variables().len()].contains(&arguments.len());
            let values = short.variables().into_iter().zip(arguments.iter().cloned());
            matches!(short, Term::App(known, _) if known == name && fits)
                .then(|| Substitution::from_iter(values).term(long))
        })
    }
}
