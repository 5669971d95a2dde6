//! Most general unifiers, computed in one go for the rules that need one.

use super::formula::level_name;
use super::{Atom, Formula, Limit, Limits, Substitution, Symbol, Term};

/// Why there is no unifier.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Clash {
    /// The two terms start with different symbols.
    Conflict(Term, Term),
    /// The variable would have to equal a term that contains it.
    Occurs(Symbol, Term),
    /// There may be a unifier, but it is too large to write.
    Limit(Limit),
}

/// The most general unifier of all the equations, idempotent. Of two variables, the left one
/// is replaced, as Robinson's rules do.
pub fn unify(equations: &[(Term, Term)], limits: &Limits) -> Result<Substitution, Clash> {
    let mut unifier = Unifier { sigma: Substitution::default(), limits, binders: 0 };
    equations.iter().try_for_each(|(left, right)| unifier.terms(left, right))?;
    Ok(unifier.sigma)
}

pub fn unify_atoms(left: &Atom, right: &Atom, limits: &Limits) -> Result<Substitution, Clash> {
    unify(&[(left.to_term(), right.to_term())], limits)
}

struct Unifier<'a> {
    sigma: Substitution,
    limits: &'a Limits,
    /// How many pairs of bound variables have been replaced by a constant of their own.
    binders: usize,
}

impl Unifier<'_> {
    fn terms(&mut self, left: &Term, right: &Term) -> Result<(), Clash> {
        let (left, right) = (self.value(left), self.value(right));
        match (&left, &right) {
            (Term::Var(x), Term::Var(y)) if x == y => Ok(()),
            (Term::Var(x), term) | (term, Term::Var(x)) => self.bind(x, term),
            (Term::App(f, ss), Term::App(g, ts)) if f == g && ss.len() == ts.len() => {
                ss.iter().zip(ts.iter()).try_for_each(|(s, t)| self.terms(s, t))
            }
            (Term::Epsilon(x, p), Term::Epsilon(y, q)) => {
                self.bodies((x, p), (y, q)).map_err(|clash| match clash {
                    Some(limit @ Clash::Limit(_)) => limit,
                    _ => Clash::Conflict(left.clone(), right.clone()),
                })
            }
            _ => Err(Clash::Conflict(self.applied(&left)?, self.applied(&right)?)),
        }
    }

    fn value(&self, term: &Term) -> Term {
        match term {
            Term::Var(x) => self.sigma.get(x).unwrap_or(term).clone(),
            _ => term.clone(),
        }
    }

    fn applied(&self, term: &Term) -> Result<Term, Clash> {
        let term = self.sigma.term(term);
        self.limits.gauge().terms([&term], 0).map_err(Clash::Limit)?;
        Ok(term)
    }

    fn bind(&mut self, x: &Symbol, term: &Term) -> Result<(), Clash> {
        let term = self.applied(term)?;
        if term.contains(x) {
            return Err(Clash::Occurs(x.clone(), term));
        }
        if self.binders > 0 && self.lets_a_binder_escape(&term) {
            return Err(Clash::Conflict(Term::Var(x.clone()), term));
        }
        self.sigma = self.sigma.then(&Substitution::single(x, &term));
        self.limits.gauge().terms(self.sigma.iter().map(|(_, t)| t), 0).map_err(Clash::Limit)
    }

    fn lets_a_binder_escape(&self, term: &Term) -> bool {
        let mut names = super::Names::default();
        names.add_term(term);
        (0..self.binders).any(|level| names.contains(&level_name(level)))
    }

    /// Unifies what two binders bind, up to the names of their variables.
    /// `Err(None)` means that the formulas have different shapes.
    fn bodies(
        &mut self,
        (x, p): (&Symbol, &Formula),
        (y, q): (&Symbol, &Formula),
    ) -> Result<(), Option<Clash>> {
        let shared = Term::constant(level_name(self.binders));
        self.binders += 1;
        self.formulas(&p.instantiate(x, &shared), &q.instantiate(y, &shared))
    }

    fn formulas(&mut self, p: &Formula, q: &Formula) -> Result<(), Option<Clash>> {
        use Formula::{Atom, Binary, False, Not, Quantified, True};
        match (p, q) {
            (True, True) | (False, False) => Ok(()),
            (Atom(a), Atom(b)) => self.terms(&a.to_term(), &b.to_term()).map_err(Some),
            (Not(p), Not(q)) => self.formulas(p, q),
            (Binary(c, p1, p2), Binary(d, q1, q2)) if c == d => {
                self.formulas(p1, q1).and_then(|()| self.formulas(p2, q2))
            }
            (Quantified(k, x, p), Quantified(l, y, q)) if k == l => self.bodies((x, p), (y, q)),
            _ => Err(None),
        }
    }
}
