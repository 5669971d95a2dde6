//! Reads what is made of several formulas: clauses, sets, sequents and valuations.

use std::sync::Arc;

use super::{Expected, Fault, Input, Rule, SyntaxError};
use crate::logic::{Atom, Clause, Formula, Limit, Problem, Sequent};

type Read<T> = Result<T, SyntaxError>;

impl<'a> Input<'a> {
    /// All that is left, as a problem: a name, a formula, a set or a sequent.
    pub fn problem(mut self) -> Read<Problem> {
        self.allows_epsilon = false;
        if let Some(named) = self.named() {
            return Ok(named.clone());
        }
        let is_set = self.starts_set();
        let mut left = if self.turnstile_is_next() { Vec::new() } else { self.side()? };
        if self.take(Rule::turnstile).is_none() {
            self.finish_formula()?;
            return Ok(match left.len() {
                1 if !is_set => Problem::Formula(left.remove(0)),
                _ => Problem::Set(left.into()),
            });
        }
        let right = match self.named() {
            Some(Problem::Formula(formula)) if left.is_empty() => vec![formula.clone()],
            Some(sequent @ Problem::Sequent(_)) if left.is_empty() => return Ok(sequent.clone()),
            Some(set) if left.is_empty() => vec![Formula::conjunction(set.sentences())],
            _ if self.is_empty() && !left.is_empty() => Vec::new(),
            _ => {
                let right = self.formulas()?;
                self.finish_formula()?;
                right
            }
        };
        Ok(Problem::Sequent(Arc::new(Sequent { left, right })))
    }

    /// A name, a set or a formula, which assignments in square brackets may follow.
    pub fn leading_problem(&mut self) -> Read<Problem> {
        let mut head = *self;
        let tail = head.split_off(self.rest().find('[').unwrap_or(self.rest().len()));
        if let Some(named) = head.named() {
            *self = tail;
            return Ok(named.clone());
        }
        Ok(if self.starts_set() {
            Problem::Set(self.set()?.into())
        } else {
            Problem::Formula(self.formula()?)
        })
    }

    /// The problem whose name is all that is left.
    fn named(mut self) -> Option<&'a Problem> {
        self.sign("$");
        let name = self.name().ok()?;
        self.is_empty().then(|| self.scope.definitions.get(&name))?
    }

    fn turnstile_is_next(mut self) -> bool {
        self.take(Rule::turnstile).is_some()
    }

    pub fn starts_set(mut self) -> bool {
        self.sign("{") || self.take(Rule::empty_set).is_some()
    }

    /// `H1, ..., Hn ⊢ C1, ..., Cm`, up to a `;` or the end. Either side may be empty.
    pub fn sequent(&mut self) -> Read<Sequent> {
        let left = if self.turnstile_is_next() { Vec::new() } else { self.formulas()? };
        if self.take(Rule::turnstile).is_none() {
            return Err(self
                .stray_after_formula()
                .unwrap_or_else(|| self.missing(Expected::Sign("⊢"))));
        }
        let is_over = self.is_empty() || self.rest().starts_with(';');
        Ok(Sequent { left, right: if is_over { Vec::new() } else { self.formulas()? } })
    }

    /// A set, or formulas apart by commas. `{p, q}, {¬p}` is a set of clauses without its braces.
    fn side(&mut self) -> Read<Vec<Formula>> {
        if !self.starts_set() {
            return self.formulas();
        }
        let mut members = self.set()?;
        if self.rest().strip_prefix(',').is_some_and(|rest| rest.trim_start().starts_with('{')) {
            members = vec![Formula::disjunction(members)];
            while self.sign(",") {
                members.extend(self.member()?);
            }
        }
        Ok(members)
    }

    /// One formula or more, apart by commas.
    pub fn formulas(&mut self) -> Read<Vec<Formula>> {
        let mut formulas = self.formula_or_spliced_set()?;
        while self.sign(",") {
            formulas.extend(self.formula_or_spliced_set()?);
            self.admit_members(formulas.len())?;
        }
        Ok(formulas)
    }

    /// `$S` on its own in a list stands for the members of the set `S`.
    fn formula_or_spliced_set(&mut self) -> Read<Vec<Formula>> {
        let mut ahead = *self;
        if ahead.sign("$")
            && let Ok(name) = ahead.name()
            && let Some(set @ (Problem::Set(_) | Problem::Clauses(_))) =
                self.scope.definitions.get(&name)
            && (ahead.is_empty()
                || ahead.rest().starts_with([',', '}'])
                || ahead.turnstile_is_next())
        {
            *self = ahead;
            return Ok(set.sentences());
        }
        Ok(vec![self.formula()?])
    }

    /// `∅`, or members between braces. A member is a formula, or a clause between braces.
    pub fn set(&mut self) -> Read<Vec<Formula>> {
        Ok(self.braced(Self::member)?.concat())
    }

    fn member(&mut self) -> Read<Vec<Formula>> {
        if self.starts_set() {
            Ok(vec![Formula::disjunction(self.braced(Self::formula)?)])
        } else {
            self.formula_or_spliced_set()
        }
    }

    /// `∅`, or items between braces, apart by commas or semicolons.
    pub fn braced<T>(&mut self, mut item: impl FnMut(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        let (opening, mut items) = (*self, Vec::new());
        if self.take(Rule::empty_set).is_some() {
            return Ok(items);
        }
        self.expect("{")?;
        let unclosed = || opening.error(Fault::Unclosed { opening: '{', closing: '}' }, 0..1);
        while !self.sign("}") {
            if self.is_empty() {
                return Err(unclosed());
            }
            items.push(item(self)?);
            self.admit_members(items.len())?;
            if !self.any_sign(&[",", ";"]) && !self.rest().starts_with('}') {
                let stray = self.stray_after_formula().or_else(|| self.finish().err());
                return Err(stray.unwrap_or_else(unclosed));
            }
        }
        Ok(items)
    }

    fn admit_members(&self, count: usize) -> Read<()> {
        let budget = self.scope.budget;
        let verdict = if count > budget.limits.size { Err(Limit::Size) } else { budget.check() };
        verdict.map_err(|limit| self.error(Fault::Limit(limit), 0..0))
    }

    /// `p ∨ ¬q`, `{p, ¬q}` or `□`.
    pub fn clause(&mut self) -> Read<Clause> {
        if self.starts_set() {
            return Ok(self.braced(Self::literal)?.into_iter().collect());
        }
        self.formula_as(Expected::Clause, Clause::from_formula)
    }

    /// Any number of `[x/1]`, `[A:=⊤]` or `[x/1, y/0]`, in the order written.
    pub fn assignments(&mut self) -> Read<Vec<(Atom, bool)>> {
        let mut assignments = Vec::new();
        while self.sign("[") {
            loop {
                let atom = self.atom()?;
                if !self.any_sign(&["/", ":=", "≔", "=", "↦", "←", "<-"]) {
                    return Err(self.missing(Expected::OneOf(&["/", ":="])));
                }
                assignments.push((atom, self.truth_value()?));
                if !self.any_sign(&[",", ";"]) {
                    break;
                }
            }
            self.expect("]")?;
        }
        Ok(assignments)
    }
}
