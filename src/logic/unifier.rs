//! Most general unifiers, computed in one go for the rules that need one.

use super::budget::Gauge;
use super::formula::level_name;
use super::{Atom, Formula, Limit, Limits, Names, OrderedMap, Substitution, Symbol, Term};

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
    const WORK_PER_SYMBOL: usize = 10;
    let (bindings, solved) = Default::default();
    let work_left = limits.size.saturating_mul(WORK_PER_SYMBOL);
    let mut unifier = Unifier {
        bindings,
        solved,
        gauge: limits.gauge(),
        work_left,
        depth_left: limits.depth,
        binders: 0,
    };
    equations.iter().try_for_each(|(left, right)| unifier.terms(left, right))?;
    let variables = Vec::from_iter(unifier.bindings.keys().cloned());
    variables.into_iter().map(|x| Ok((x.clone(), unifier.solution(&x)?))).collect()
}

pub fn unify_atoms(left: &Atom, right: &Atom, limits: &Limits) -> Result<Substitution, Clash> {
    unify(&[(left.to_term(), right.to_term())], limits)
}

/// A value may hold variables that have values of their own. They are only written out at the
/// end, which keeps the work in proportion to the result.
struct Unifier {
    bindings: OrderedMap<Symbol, Term>,
    /// The values that have been written out.
    solved: OrderedMap<Symbol, Term>,
    gauge: Gauge,
    work_left: usize,
    depth_left: usize,
    /// How many pairs of bound variables have been replaced by a constant of their own.
    binders: usize,
}

impl Unifier {
    fn spend(&mut self, work: usize) -> Result<(), Clash> {
        self.work_left = self.work_left.checked_sub(work).ok_or(Clash::Limit(Limit::Size))?;
        Ok(())
    }

    /// Does something one level further down a term.
    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Clash>) -> Result<T, Clash> {
        self.depth_left = self.depth_left.checked_sub(1).ok_or(Clash::Limit(Limit::Depth))?;
        let result = work(self);
        self.depth_left += 1;
        result
    }

    fn terms(&mut self, left: &Term, right: &Term) -> Result<(), Clash> {
        let (left, right) = (self.value(left)?, self.value(right)?);
        match (&left, &right) {
            (Term::Var(x), Term::Var(y)) if x == y => Ok(()),
            (Term::Var(x), term) | (term, Term::Var(x)) => self.bind(x, term),
            (Term::App(f, ss), Term::App(g, ts)) if f == g && ss.len() == ts.len() => {
                self.deeper(|this| ss.iter().zip(ts.iter()).try_for_each(|(s, t)| this.terms(s, t)))
            }
            (Term::Epsilon(x, p), Term::Epsilon(y, q)) => self.deeper(|this| {
                this.bodies((x, p), (y, q)).map_err(|clash| match clash {
                    Some(limit @ Clash::Limit(_)) => limit,
                    _ => Clash::Conflict(left.clone(), right.clone()),
                })
            }),
            _ => Err(Clash::Conflict(self.written_out(&left)?, self.written_out(&right)?)),
        }
    }

    /// The term itself, or for a variable that has a value, the end of its chain of values.
    fn value(&mut self, term: &Term) -> Result<Term, Clash> {
        let mut term = term.clone();
        self.spend(1)?;
        while let Term::Var(x) = &term
            && let Some(value) = self.bindings.get(x).cloned()
        {
            self.spend(1)?;
            term = value;
        }
        Ok(term)
    }

    fn bind(&mut self, x: &Symbol, term: &Term) -> Result<(), Clash> {
        if self.occurs(x, term)? {
            return Err(Clash::Occurs(x.clone(), self.written_out(term)?));
        }
        if self.binders > 0 && self.lets_a_binder_escape(term) {
            return Err(Clash::Conflict(Term::Var(x.clone()), term.clone()));
        }
        self.bindings.insert(x.clone(), term.clone());
        Ok(())
    }

    /// The occurs check, which looks into the value of each variable once.
    fn occurs(&mut self, x: &Symbol, term: &Term) -> Result<bool, Clash> {
        let (mut reached, mut next) = (term.variables(), 0);
        while let Some(y) = reached.get_index(next) {
            let inside = self.bindings.get(y).map(Term::variables).unwrap_or_default();
            self.spend(1 + inside.len())?;
            reached.extend(inside);
            next += 1;
        }
        Ok(reached.contains(x))
    }

    fn lets_a_binder_escape(&self, term: &Term) -> bool {
        let mut names = Names::default();
        names.add_term(term);
        (0..self.binders).any(|level| names.contains(&level_name(level)))
    }

    /// The final value of a variable.
    fn solution(&mut self, x: &Symbol) -> Result<Term, Clash> {
        if let Some(solved) = self.solved.get(x) {
            return Ok(solved.clone());
        }
        let solved = match self.value(&Term::Var(x.clone()))? {
            free @ Term::Var(_) => free,
            value => self.deeper(|this| this.written_out(&value))?,
        };
        self.solved.insert(x.clone(), solved.clone());
        Ok(solved)
    }

    fn written_out(&mut self, term: &Term) -> Result<Term, Clash> {
        let values = term.variables().into_iter().map(|x| Ok((x.clone(), self.solution(&x)?)));
        let term = values.collect::<Result<Substitution, Clash>>()?.term(term);
        self.gauge.terms([&term], 0).map_err(Clash::Limit)?;
        Ok(term)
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
