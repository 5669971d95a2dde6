//! One rule applied to one goal, with its side conditions.

use super::{Argument, Fix, Mistake, Parameter, Rule, System, free_names, fresh_name};
use crate::logic::{Budget, Formula, Sequent, Side, Term};

/// A rule as asked for. What is left out is chosen: the first formula that fits, a fresh name.
#[derive(Clone, Debug, PartialEq)]
pub struct Application {
    pub rule: Rule,
    /// Among the formulas on the rule's side, from 0.
    pub position: Option<usize>,
    pub argument: Option<Argument>,
}

/// A rule as it was applied.
#[derive(Clone, Debug)]
pub struct Inference {
    pub rule: Rule,
    pub position: usize,
    pub argument: Option<Argument>,
    pub conclusion: Sequent,
    pub premises: Vec<Sequent>,
}

impl Application {
    pub fn infer(
        &self,
        system: System,
        goal: &Sequent,
        budget: &Budget,
    ) -> Result<Inference, Mistake> {
        let rule = self.rule;
        if !system.has(rule) {
            return Err(Mistake::NotInSystem(rule));
        }
        let position = self.place(goal)?;
        let argument = self.checked_argument(goal, position)?;
        let additions = rule.additions(&goal.side(rule.side())[position], argument.as_ref());
        additions.iter().flatten().try_for_each(|(_, formula)| budget.admit(formula))?;
        let premises = additions.into_iter().map(|new| system.premise(goal, rule, position, new));
        let premises = premises.collect();
        Ok(Inference { rule, position, argument, conclusion: goal.clone(), premises })
    }

    fn place(&self, goal: &Sequent) -> Result<usize, Mistake> {
        let (rule, position) = (self.rule, self.position);
        if let Some(position) = position.filter(|p| *p >= goal.side(rule.side()).len()) {
            return Err(Mistake::NoSuchFormula { side: rule.side(), position, goal: goal.clone() });
        }
        let found = goal.places(rule).find(|place| position.is_none_or(|p| p == *place));
        found.ok_or_else(|| Mistake::DoesNotApply { rule, position, goal: goal.clone() })
    }

    fn checked_argument(&self, goal: &Sequent, place: usize) -> Result<Option<Argument>, Mistake> {
        let principal = &goal.side(self.rule.side())[place];
        let Some(parameter) = self.rule.parameter() else { return Ok(None) };
        Ok(Some(match (parameter, &self.argument, principal) {
            (Parameter::Lemma, Some(Argument::Lemma(lemma)), _) => Argument::Lemma(lemma.fixed()),
            (Parameter::Term, Some(Argument::Term(term)), _) => Argument::Term(term.fixed()),
            (Parameter::Eigenvariable, Some(Argument::Term(term)), _) => {
                Argument::Term(eigenvariable(self.rule, &term.fixed(), goal, place)?)
            }
            (Parameter::Eigenvariable, _, Formula::Quantified(_, x, _)) => {
                Argument::name(fresh_name(x, &free_names(goal.formulas())))
            }
            _ => {
                let (rule, goal) = (self.rule, goal.clone());
                return Err(Mistake::MissingArgument { rule, position: place, goal });
            }
        }))
    }
}

/// The side condition of `∀right` and `∃left`: the name is free nowhere in the conclusion. The
/// handbook need not mention the principal formula, as it keeps the name that this formula binds.
fn eigenvariable(rule: Rule, term: &Term, goal: &Sequent, place: usize) -> Result<Term, Mistake> {
    let name = match term {
        Term::App(name, arguments) if arguments.is_empty() => name,
        _ => return Err(Mistake::NotAVariable { rule, term: term.clone() }),
    };
    let Some((side, formula)) = goal.sided().find(|(_, f)| free_names([*f]).contains(name)) else {
        return Ok(term.clone());
    };
    Err(Mistake::NotFresh {
        rule,
        position: place,
        name: name.clone(),
        found: (side, formula.clone()),
        fresh: fresh_name(name, &free_names(goal.formulas())),
    })
}

impl Inference {
    pub fn principal(&self) -> &Formula {
        &self.conclusion.side(self.rule.side())[self.position]
    }

    /// The places of the formulas that the rule looks at: for `ax`, one on each side.
    pub fn active(&self) -> Vec<(Side, usize)> {
        let twin = (self.rule == Rule::Ax)
            .then(|| self.conclusion.position(Side::Right, self.principal()));
        let twin = twin.flatten().map(|position| (Side::Right, position));
        [(self.rule.side(), self.position)].into_iter().chain(twin).collect()
    }

    /// The shortest way to ask for this inference.
    pub fn application(&self) -> Application {
        let is_default = self.conclusion.places(self.rule).next() == Some(self.position);
        let position = (!is_default).then_some(self.position);
        Application { rule: self.rule, position, argument: self.argument.clone() }
    }
}
