//! The functions `s` and `h`, and the expressions in which they are still to be unfolded.

use std::rc::Rc;

use crate::logic::{
    Budget, Connective, Formula, Limit, Names, Quantifier, Side, Signature, Symbol, Term,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// Keeps satisfiability, and replaces `∃`.
    S,
    /// Keeps validity, and replaces `∀`.
    H,
}

impl Function {
    pub fn dual(self) -> Self {
        if self == Self::S { Self::H } else { Self::S }
    }

    /// Whether every quantifier of the formula is, given its place, of the kind that is kept.
    pub fn has_nothing_to_replace_in(self, formula: &Formula) -> bool {
        match formula {
            Formula::Quantified(quantifier, ..) if *quantifier != self.keeps() => false,
            Formula::Binary(Connective::Iff, ..) => !formula.has_quantifier(),
            Formula::Binary(Connective::Implies, f, g) => {
                self.dual().has_nothing_to_replace_in(f) && self.has_nothing_to_replace_in(g)
            }
            Formula::Not(body) => self.dual().has_nothing_to_replace_in(body),
            _ => formula.children().all(|(_, child)| self.has_nothing_to_replace_in(child)),
        }
    }

    /// The quantifier that is dropped on the way, and put back at the end.
    pub fn keeps(self) -> Quantifier {
        if self == Self::S { Quantifier::Forall } else { Quantifier::Exists }
    }
}

/// A formula in which some calls of `s` and `h`, and some substitutions, are still to be done.
#[derive(Clone, Debug, PartialEq)]
pub enum Expression {
    Done(Formula),
    Call(Function, Formula),
    Not(Rc<Expression>),
    Binary(Connective, Rc<Expression>, Rc<Expression>),
    /// `E[t/x]`
    Substitute(Rc<Expression>, Term, Symbol),
}

use Expression::{Binary, Call, Done, Not, Substitute};

/// The right-hand side of the handbook's equation for `s(F)` or `h(F)`.
fn equation(function: Function, formula: &Formula, names: &mut Names) -> Expression {
    let call = |function, formula: &Formula| Rc::new(Call(function, formula.clone()));
    match formula {
        Formula::Not(body) => Not(call(function.dual(), body)),
        Formula::Binary(Connective::Implies, f, g) => {
            Binary(Connective::Implies, call(function.dual(), f), call(function, g))
        }
        Formula::Binary(connective, f, g) => {
            Binary(*connective, call(function, f), call(function, g))
        }
        Formula::Quantified(quantifier, _, body) if *quantifier == function.keeps() => {
            Call(function, (**body).clone())
        }
        Formula::Quantified(_, x, body) => {
            let arguments = formula.free_variables();
            let witness =
                Term::app(names.function(arguments.len()), arguments.into_iter().map(Term::Var));
            Substitute(call(function, body), witness, x.clone())
        }
        Formula::True | Formula::False | Formula::Atom(_) => Done(formula.clone()),
    }
}

impl Expression {
    fn children(&self) -> Vec<(Side, &Self)> {
        match self {
            Done(_) | Call(..) => Vec::new(),
            Not(inner) | Substitute(inner, ..) => vec![(Side::Right, inner)],
            Binary(_, left, right) => vec![(Side::Left, left), (Side::Right, right)],
        }
    }

    /// A connective whose operands are done is done.
    fn map_children(
        &self,
        mut change: impl FnMut(Side, &Self) -> Result<Self, Limit>,
    ) -> Result<Self, Limit> {
        Ok(match self {
            Done(_) | Call(..) => self.clone(),
            Not(inner) => match change(Side::Right, inner)? {
                Done(formula) => Done(formula.negated()),
                inner => Not(inner.into()),
            },
            Binary(c, left, right) => {
                match (change(Side::Left, left)?, change(Side::Right, right)?) {
                    (Done(left), Done(right)) => Done(Formula::binary(*c, &left, &right)),
                    (left, right) => Binary(*c, left.into(), right.into()),
                }
            }
            Substitute(inner, term, x) => {
                Substitute(change(Side::Right, inner)?.into(), term.clone(), x.clone())
            }
        })
    }

    /// Whether this is a call, or a substitution with nothing left to do under it.
    pub(super) fn is_ready(&self) -> bool {
        match self {
            Substitute(inner, ..) => matches!(**inner, Done(_)),
            other => matches!(other, Call(..)),
        }
    }

    /// Does what [`Self::is_ready`] found.
    pub(super) fn unfold(&self, names: &mut Names, budget: &Budget) -> Result<Self, Limit> {
        match self {
            Call(function, formula) => Ok(equation(*function, formula, names)),
            Substitute(inner, term, x) if let Done(formula) = &**inner => {
                let instance = formula.instantiate(x, term);
                budget.admit(&instance).map(|()| Done(instance))
            }
            _ => Ok(self.clone()),
        }
    }

    /// Calls `visit` on the parts that are ready, from the left, until it returns something.
    pub(super) fn find_ready<T>(
        &self,
        path: &mut Vec<Side>,
        visit: &mut impl FnMut(&Self, &[Side]) -> Option<T>,
    ) -> Option<T> {
        if self.is_ready() {
            return visit(self, path);
        }
        self.children().into_iter().find_map(|(side, child)| {
            path.push(side);
            let found = child.find_ready(path, visit);
            path.pop();
            found
        })
    }

    pub(super) fn replace(&self, path: &[Side], part: &Self) -> Result<Self, Limit> {
        let Some((first, rest)) = path.split_first() else { return Ok(part.clone()) };
        self.map_children(|side, child| {
            if side == *first { child.replace(rest, part) } else { Ok(child.clone()) }
        })
    }

    /// The expression with each connective between finished parts made a formula.
    pub fn tidied(&self) -> Result<Self, Limit> {
        self.map_children(|_, child| child.tidied())
    }

    pub(super) fn add_names_to(&self, names: &mut Names) {
        match self {
            Done(formula) | Call(_, formula) => names.add_signature(&Signature::of([formula])),
            Substitute(_, term, _) => names.add_term(term),
            Not(_) | Binary(..) => {}
        }
        self.children().into_iter().for_each(|(_, child)| child.add_names_to(names));
    }

    pub(super) fn value(&self, names: &mut Names, budget: &Budget) -> Result<Formula, Limit> {
        match self.evaluate(names, budget)? {
            Done(formula) => budget.admit(&formula).map(|()| formula),
            unfinished => unreachable!("evaluation left {unfinished:?}"),
        }
    }

    /// Unfolds everything, in the order in which the steps would.
    fn evaluate(&self, names: &mut Names, budget: &Budget) -> Result<Self, Limit> {
        budget.check()?;
        match self {
            Call(_, formula) if !formula.has_quantifier() => Ok(Done(formula.clone())),
            Call(..) => self.unfold(names, budget)?.evaluate(names, budget),
            _ => self.map_children(|_, child| child.evaluate(names, budget))?.unfold(names, budget),
        }
    }
}
