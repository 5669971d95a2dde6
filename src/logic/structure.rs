//! Finite first-order interpretations.

use super::{
    Atom, Budget, Formula, Limit, OrderedMap, Quantifier, Ranked, Signature, Symbol, Term,
};

/// The domain is `0..size`, and `=` is identity on it. A table lists its symbol's values on
/// every tuple, in the order of [`Structure::tuples`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Structure {
    pub size: usize,
    pub functions: OrderedMap<Ranked, Vec<usize>>,
    pub predicates: OrderedMap<Ranked, Vec<bool>>,
}

/// The values of the variables in scope, innermost last; `None` for one not yet chosen.
type Scope<'a> = Vec<(&'a Symbol, Option<usize>)>;

impl Structure {
    /// Every tuple of elements, with the last place changing fastest.
    pub fn tuples(&self, arity: usize) -> impl Iterator<Item = Vec<usize>> + use<> {
        let size = self.size;
        std::iter::successors(Some(vec![0; arity]), move |tuple| {
            let place = tuple.iter().rposition(|element| element + 1 < size)?;
            let mut next = tuple.clone();
            next[place] += 1;
            next[place + 1..].fill(0);
            Some(next)
        })
    }

    /// The structure on exactly these symbols. A missing table is filled with 0 or false.
    pub fn over(&self, signature: &Signature, budget: &Budget) -> Result<Self, Limit> {
        let functions = self.tables_over(&self.functions, &signature.functions, budget)?;
        let predicates = self.tables_over(&self.predicates, &signature.predicates, budget)?;
        Ok(Self { size: self.size, functions, predicates })
    }

    fn tables_over<'a, T: Clone + Default>(
        &self,
        tables: &OrderedMap<Ranked, Vec<T>>,
        symbols: impl IntoIterator<Item = &'a Ranked>,
        budget: &Budget,
    ) -> Result<OrderedMap<Ranked, Vec<T>>, Limit> {
        let filler = |arity: usize| {
            let cells = u32::try_from(arity).ok().and_then(|arity| self.size.checked_pow(arity));
            let cells = cells.filter(|cells| *cells <= budget.limits.size).ok_or(Limit::Size)?;
            Ok(vec![T::default(); cells])
        };
        let table =
            |symbol: &Ranked| tables.get(symbol).cloned().map_or_else(|| filler(symbol.1), Ok);
        symbols.into_iter().map(|symbol| Ok((symbol.clone(), table(symbol)?))).collect()
    }

    /// Whether a closed formula is true. One that hangs on a symbol with no table is not.
    pub fn satisfies(&self, formula: &Formula, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.value(formula, &mut Vec::new(), budget)? == Some(true))
    }

    fn value<'a>(
        &self,
        formula: &'a Formula,
        scope: &mut Scope<'a>,
        budget: &Budget,
    ) -> Result<Option<bool>, Limit> {
        // Deciding early what no further choice can change keeps long clauses affordable.
        if let Some(value) = self.glance(formula, scope) {
            return Ok(Some(value));
        }
        match formula {
            Formula::True | Formula::False | Formula::Atom(_) => Ok(None),
            Formula::Not(body) => Ok(self.value(body, scope, budget)?.map(|value| !value)),
            Formula::Binary(connective, left, right) => {
                let left = self.value(left, scope, budget)?;
                if let Some(value) = connective.apply_partial(left, || None) {
                    return Ok(Some(value));
                }
                let right = self.value(right, scope, budget)?;
                Ok(connective.apply_partial(left, || right))
            }
            Formula::Quantified(quantifier, x, body) => {
                budget.check()?;
                let decisive = *quantifier == Quantifier::Exists;
                for element in 0..self.size {
                    scope.push((x, Some(element)));
                    let value = self.value(body, scope, budget);
                    scope.pop();
                    if value? != Some(!decisive) {
                        return value;
                    }
                }
                Ok(Some(!decisive))
            }
        }
    }

    /// The value of a formula, if it does not depend on the variables not yet chosen.
    fn glance<'a>(&self, formula: &'a Formula, scope: &mut Scope<'a>) -> Option<bool> {
        match formula {
            Formula::True => Some(true),
            Formula::False => Some(false),
            Formula::Atom(atom) => self.atom(atom, scope),
            Formula::Not(body) => self.glance(body, scope).map(|value| !value),
            Formula::Binary(connective, left, right) => {
                connective.apply_partial(self.glance(left, scope), || self.glance(right, scope))
            }
            Formula::Quantified(_, x, body) => {
                scope.push((x, None));
                let value = self.glance(body, scope);
                scope.pop();
                value
            }
        }
    }

    fn atom(&self, atom: &Atom, scope: &Scope) -> Option<bool> {
        match atom.as_equation() {
            Some((left, right)) => Some(self.term(left, scope)? == self.term(right, scope)?),
            None => self.look_up(&self.predicates, atom.predicate(), atom.arguments(), scope),
        }
    }

    fn term(&self, term: &Term, scope: &Scope) -> Option<usize> {
        match term {
            Term::Var(x) => scope.iter().rev().find(|(y, _)| x == *y)?.1,
            Term::App(f, arguments) => self.look_up(&self.functions, f, arguments, scope),
            Term::Epsilon(..) => None,
        }
    }

    fn look_up<T: Copy>(
        &self,
        tables: &OrderedMap<Ranked, Vec<T>>,
        symbol: &Symbol,
        arguments: &[Term],
        scope: &Scope,
    ) -> Option<T> {
        let row = arguments.iter().try_fold(0usize, |row, term| {
            row.checked_mul(self.size)?.checked_add(self.term(term, scope)?)
        })?;
        tables.get(&(symbol.clone(), arguments.len()))?.get(row).copied()
    }
}
