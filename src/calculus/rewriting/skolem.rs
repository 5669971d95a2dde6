//! Skolem and Herbrand forms, by unfolding the functions `s` and `h`.

use std::rc::Rc;

use super::expression::Expression::{self, Call, Done, Substitute};
use super::expression::Function;
use super::tidy::{self, Expand};
use super::{Mistake, Move, Redex, rewrites};
use crate::calculus::{Calculus, Context, Outcome};
use crate::logic::{Budget, Formula, Limit, Names, Quantifier, Side};

/// `s(F)` in one go. `names` gives the new symbols; no variable keeps the name of one of `constants`.
pub fn matrix(
    formula: &Formula,
    names: &mut Names,
    constants: &Names,
    budget: &Budget,
) -> Result<Formula, Limit> {
    let expanded = Expand::AroundQuantifiers.everywhere(formula);
    budget.admit(&expanded)?;
    let formula = tidy::renaming(&expanded, constants).map_or(expanded, |redex| redex.to);
    Call(Function::S, formula).value(names, budget)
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

    /// Where a student's line leaves the computation.
    fn stage_at(function: Function, line: &Expression) -> Stage {
        match line {
            Done(formula) if !function.has_nothing_to_replace_in(formula) => {
                Self::stage_of(function, formula.clone())
            }
            Done(formula) if formula.free_variables().is_empty() => Stage::Closed(formula.clone()),
            Call(called, formula) if *called == function => {
                Self::stage_of(function, formula.clone())
            }
            _ => Stage::Unfolding(line.clone()),
        }
    }

    /// What the current line comes to, once all that is pending has been done.
    pub fn value(&self, budget: &Budget) -> Result<Formula, Limit> {
        let formula = match &self.stage {
            Stage::Tidying(formula) | Stage::Closed(formula) => formula.clone(),
            Stage::Unfolding(expression) => {
                expression.value(&mut Names::clone(&self.names), budget)?
            }
        };
        let is_pending = matches!(self.stage, Stage::Tidying(_));
        Ok(formula.closure(if is_pending { Quantifier::Forall } else { self.function.keeps() }))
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
    type Move = Move<Expression>;
    type Step = Step;
    type Mistake = Mistake;

    fn apply(&mut self, chosen: &Self::Move, context: &Context) -> Result<Step, Mistake> {
        match chosen {
            Move::Rewrite(number) => {
                let step = self.rewrite(*number, &context.budget)?;
                step.ok_or_else(|| Mistake::NoSuchPlace {
                    asked: *number,
                    count: self.place_count(),
                })
            }
            Move::Restate(line) => {
                let mut names = Names::clone(&self.names);
                line.add_names_to(&mut names);
                (self.stage, self.names) = (Self::stage_at(self.function, line), names.into());
                Ok(Step::Restated)
            }
        }
    }

    fn moves<'a>(&'a self, _: &'a Context) -> impl Iterator<Item = Self::Move> + 'a {
        rewrites(0..self.place_count())
    }

    fn outcome(&self) -> Outcome {
        if matches!(self.stage, Stage::Closed(_)) { Outcome::Done } else { Outcome::Open }
    }
}
