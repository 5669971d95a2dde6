//! Removes the quantifiers of a sentence in negation normal form.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{
    Budget, Clause, Formula, Limit, Names, OrderedSet, Quantifier, Signature, Substitution, Symbol,
    Term,
};

pub struct Skolemiser<'a> {
    names: &'a mut Names,
    budget: &'a Budget,
    functions: FxHashSet<Symbol>,
    /// What replaces each bound variable in scope, innermost last.
    scope: FxHashMap<Symbol, Vec<Term>>,
    /// Each `∀` gets a variable of its own. This gives back the name that it was written with.
    written: FxHashMap<Symbol, Symbol>,
    /// The names that a variable may take, best first. Clauses share them.
    spellings: FxHashMap<Symbol, Vec<Symbol>>,
}

impl<'a> Skolemiser<'a> {
    pub fn new(signature: &Signature, names: &'a mut Names, budget: &'a Budget) -> Self {
        let functions = signature.functions.iter().map(|(name, _)| name.clone()).collect();
        let (scope, written, spellings) = Default::default();
        Self { names, budget, functions, scope, written, spellings }
    }

    pub fn matrix(&mut self, formula: &Formula) -> Result<Formula, Limit> {
        Ok(match formula {
            Formula::Binary(connective, left, right) => {
                Formula::binary(*connective, &self.matrix(left)?, &self.matrix(right)?)
            }
            Formula::Quantified(quantifier, x, body) => {
                self.budget.check()?;
                let term = match quantifier {
                    Quantifier::Forall => self.own_variable(x),
                    Quantifier::Exists => self.witness(formula),
                };
                self.scope.entry(x.clone()).or_default().push(term);
                let body = self.matrix(body)?;
                self.scope.entry(x.clone()).or_default().pop();
                body
            }
            literal => self.replacements(literal).formula(literal),
        })
    }

    fn replacements(&self, formula: &Formula) -> Substitution {
        let replacement = |x| self.scope.get(&x)?.last().map(|term| (x, term.clone()));
        formula.free_variables().into_iter().filter_map(replacement).collect()
    }

    /// No reader accepts a control character, so the name is new.
    fn own_variable(&mut self, x: &Symbol) -> Term {
        let variable = Symbol::new(&format!("\0v{}", self.written.len()));
        self.written.insert(variable.clone(), x.clone());
        Term::Var(variable)
    }

    /// A new function of the universal variables that `∃x.F` depends on.
    fn witness(&mut self, existential: &Formula) -> Term {
        let replacements = self.replacements(existential);
        let variables: OrderedSet<_> =
            replacements.iter().flat_map(|(_, term)| term.variables()).collect();
        Term::app(self.names.function(variables.len()), variables.into_iter().map(Term::Var))
    }

    /// Gives variables their written names, with primes where a name is taken.
    pub fn with_written_names(&mut self, clause: Clause) -> Clause {
        let mut uses = FxHashMap::<Symbol, usize>::default();
        let mut renaming = Vec::new();
        for variable in clause.variables() {
            let written = self.written.get(&variable).unwrap_or(&variable).clone();
            let rank = uses.entry(written.clone()).or_default();
            renaming.push((variable, Term::Var(self.spelling(&written, *rank))));
            *rank += 1;
        }
        if renaming.is_empty() { clause } else { Substitution::from_iter(renaming).clause(&clause) }
    }

    fn spelling(&mut self, written: &Symbol, rank: usize) -> Symbol {
        let spellings = self.spellings.entry(written.clone()).or_default();
        if spellings.is_empty() && !self.functions.contains(written) {
            spellings.push(written.clone());
        }
        while spellings.len() <= rank {
            spellings.push(self.names.primed(written));
        }
        spellings[rank].clone()
    }
}
