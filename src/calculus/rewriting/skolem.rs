//! Skolem and Herbrand forms, by unfolding the functions `s` and `h`.

use std::rc::Rc;

use super::tidy::{self, Expand};
use super::{Mistake, Move, Redex, rewrites};
use crate::calculus::{Calculus, Context, Outcome};
use crate::logic::{Budget, Connective, Formula, Limit, Names, Quantifier, Side, Symbol, Term};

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

    /// The quantifier that is dropped on the way, and put back at the end.
    pub fn keeps(self) -> Quantifier {
        if self == Self::S { Quantifier::Forall } else { Quantifier::Exists }
    }
}

/// A formula in which some calls of `s` and `h`, and some substitutions, are still to be done.
#[derive(Clone, Debug)]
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
    fn is_ready(&self) -> bool {
        match self {
            Substitute(inner, ..) => matches!(**inner, Done(_)),
            other => matches!(other, Call(..)),
        }
    }

    /// Does what [`Self::is_ready`] found.
    fn unfold(&self, names: &mut Names, budget: &Budget) -> Result<Self, Limit> {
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
    fn find_ready<T>(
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

    fn replace(&self, path: &[Side], part: &Self) -> Result<Self, Limit> {
        let Some((first, rest)) = path.split_first() else { return Ok(part.clone()) };
        self.map_children(|side, child| {
            if side == *first { child.replace(rest, part) } else { Ok(child.clone()) }
        })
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

/// `s(F)` in one go. `names` gives the new symbols; no variable keeps the name of one of `constants`.
pub fn matrix(
    formula: &Formula,
    names: &mut Names,
    constants: &Names,
    budget: &Budget,
) -> Result<Formula, Limit> {
    let mut formula = formula.clone();
    while let Some(redex) = tidy::next(&formula, Expand::AroundQuantifiers, constants) {
        formula = formula.replace(&redex.path, &redex.to);
        budget.admit(&formula).and_then(|()| budget.check())?;
    }
    match Call(Function::S, formula).evaluate(names, budget)? {
        Done(matrix) => budget.admit(&matrix).map(|()| matrix),
        unfinished => unreachable!("evaluation left {unfinished:?}"),
    }
}

#[derive(Clone)]
pub enum Stage {
    /// The equations are only sound once there is no `⇔` and bound variables have distinct names.
    Tidying(Formula),
    Unfolding(Expression),
    Closed(Formula),
}

#[derive(Clone)]
pub struct Skolem {
    pub function: Function,
    /// The formula as it was given. For `h`, it is closed.
    pub source: Formula,
    pub stage: Stage,
    names: Rc<Names>,
}

#[derive(Clone)]
pub enum Step {
    Tidy(Redex<tidy::Rule>),
    Unfold {
        path: Vec<Side>,
        from: Expression,
        to: Expression,
    },
    /// The variables left free are quantified again.
    Close,
    /// The student's own result.
    Restated,
}

impl Skolem {
    /// A free variable is universal, so `h` has to see its quantifier.
    pub fn new(function: Function, formula: &Formula) -> Self {
        let source = if function == Function::H {
            formula.closure(Quantifier::Forall)
        } else {
            formula.clone()
        };
        let names = Rc::new(Names::of([&source]));
        Self { function, stage: Self::stage_of(function, source.clone()), source, names }
    }

    fn stage_of(function: Function, formula: Formula) -> Stage {
        match tidy::next(&formula, Expand::All, &Names::default()) {
            Some(_) => Stage::Tidying(formula),
            None => Stage::Unfolding(Call(function, formula)),
        }
    }

    /// What stands on the current line.
    pub fn expression(&self) -> Expression {
        match &self.stage {
            Stage::Tidying(formula) => Expression::Call(self.function, formula.clone()),
            Stage::Unfolding(expression) => expression.clone(),
            Stage::Closed(formula) => Expression::Done(formula.clone()),
        }
    }

    fn place_count(&self) -> usize {
        match &self.stage {
            Stage::Tidying(_) | Stage::Unfolding(Done(_)) => 1,
            Stage::Closed(_) => 0,
            Stage::Unfolding(expression) => {
                let mut count = 0;
                expression.find_ready(&mut Vec::new(), &mut |_, _| {
                    count += 1;
                    None::<()>
                });
                count
            }
        }
    }

    fn rewrite(&mut self, number: usize, budget: &Budget) -> Result<Option<Step>, Limit> {
        Ok(match (self.stage.clone(), number) {
            (Stage::Tidying(formula), 1) => {
                let Some(redex) = tidy::next(&formula, Expand::All, &Names::default()) else {
                    return Ok(None);
                };
                let formula = formula.replace(&redex.path, &redex.to);
                budget.admit(&formula)?;
                self.stage = Self::stage_of(self.function, formula);
                Some(Step::Tidy(redex))
            }
            (Stage::Unfolding(Done(matrix)), 1) => {
                let closed = matrix.closure(self.function.keeps());
                budget.admit(&closed)?;
                self.stage = Stage::Closed(closed);
                Some(Step::Close)
            }
            (Stage::Unfolding(expression), _) => self.unfold(&expression, number, budget)?,
            _ => None,
        })
    }

    fn unfold(
        &mut self,
        expression: &Expression,
        number: usize,
        budget: &Budget,
    ) -> Result<Option<Step>, Limit> {
        let mut numbers = 1..;
        let mut is_wanted = |part: &Expression, path: &[Side]| {
            (numbers.next() == Some(number)).then(|| (part.clone(), path.to_vec()))
        };
        let Some((from, path)) = expression.find_ready(&mut Vec::new(), &mut is_wanted) else {
            return Ok(None);
        };
        let mut names = Names::clone(&self.names);
        let to = from.unfold(&mut names, budget)?;
        if matches!(to, Substitute(..)) {
            self.names = names.into();
        }
        self.stage = match expression.replace(&path, &to)? {
            Done(matrix) if matrix.free_variables().is_empty() => Stage::Closed(matrix),
            expression => Stage::Unfolding(expression),
        };
        Ok(Some(Step::Unfold { path, from, to }))
    }
}

impl Calculus for Skolem {
    type Move = Move;
    type Step = Step;
    type Mistake = Mistake;

    fn apply(&mut self, chosen: &Move, context: &Context) -> Result<Step, Mistake> {
        match chosen {
            Move::Rewrite(number) => {
                let step = self.rewrite(*number, &context.budget)?;
                step.ok_or_else(|| Mistake::NoSuchPlace {
                    asked: *number,
                    count: self.place_count(),
                })
            }
            Move::Restate(form) => {
                self.stage = Stage::Closed(form.clone());
                Ok(Step::Restated)
            }
        }
    }

    fn moves<'a>(&'a self, _: &'a Context) -> impl Iterator<Item = Move> + 'a {
        rewrites(0..self.place_count())
    }

    fn outcome(&self) -> Outcome {
        if matches!(self.stage, Stage::Closed(_)) { Outcome::Done } else { Outcome::Open }
    }
}
