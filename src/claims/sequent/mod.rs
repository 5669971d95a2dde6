//! The premises that a student writes for a rule of a sequent calculus.
//!
//! They are compared up to the order of branches and formulas, repeats, and the names of bound
//! variables and eigenvariables. Whatever the student leaves out is chosen to fit them.

mod diagnosis;
mod premise;
mod renaming;

use crate::calculus::sequent::{
    Additions, Application, Argument, Derivation, Fix, Mistake, Move, Parameter, Rule, System,
    candidate_terms, free_names, fresh_name,
};
use crate::logic::{Budget, Formula, OrderedSet, Sequent, Symbol, Term};
pub use diagnosis::{Difference, Slip};
pub use premise::EQUALITY;
use premise::Premise;

pub enum Wrong {
    /// The rule cannot be applied, whatever it is said to give.
    Move(Mistake),
    Result {
        rule: Rule,
        principal: Formula,
        slip: Slip,
    },
}

impl From<Mistake> for Wrong {
    fn from(mistake: Mistake) -> Self {
        Self::Move(mistake)
    }
}

/// Rules, each with the position of a formula that it applies to.
type Places = Vec<(Rule, usize)>;

/// One way to fill in what a move leaves out.
struct Reading<'a> {
    derivation: &'a Derivation,
    goal: &'a Sequent,
    rule: Rule,
    position: usize,
    argument: Option<Argument>,
}

/// The move that gives the claimed premises. Its side conditions are left to the calculus.
pub fn check(
    derivation: &Derivation,
    asked: &Move,
    claimed: &[Sequent],
    budget: &Budget,
) -> Result<Move, Wrong> {
    let goal = derivation.goal()?;
    let (places, argument) = places(derivation.system(), goal, asked)?;
    let claimed = Vec::from_iter(claimed.iter().map(Fix::fixed));
    let mut nearest: Option<(Slip, Reading)> = None;
    for renaming in renaming::renamings(derivation, goal, &claimed) {
        let claimed = Vec::from_iter(claimed.iter().map(|sequent| renaming.sequent(sequent)));
        let written = Vec::from_iter(claimed.iter().map(|s| Premise::written(s, derivation)));
        let argument = argument.map(|argument| renaming.argument(argument));
        for &(rule, position) in &places {
            for argument in arguments(rule, goal, position, argument.as_ref(), &claimed) {
                budget.check().map_err(Mistake::Limit)?;
                let reading = Reading { derivation, goal, rule, position, argument };
                reading.admit(budget)?;
                if reading.gives(&written) {
                    let argument = reading.argument;
                    return Ok(Move::Rule(Application {
                        rule,
                        position: Some(position),
                        argument,
                    }));
                }
                let slip = diagnosis::diagnose(&reading, &written);
                if nearest.as_ref().is_none_or(|(known, _)| slip.distance() < known.distance()) {
                    nearest = Some((slip, reading));
                }
            }
        }
    }
    let Some((slip, reading)) = nearest else { return Ok(asked.clone()) };
    Err(Wrong::Result { rule: reading.rule, principal: reading.principal().clone(), slip })
}

/// The rules and positions that a move may mean, and its argument. If there are none, the move is
/// left to the calculus to refuse.
fn places<'a>(
    system: System,
    goal: &Sequent,
    asked: &'a Move,
) -> Result<(Places, Option<&'a Argument>), Mistake> {
    let (rules, position, argument) = match asked {
        Move::Rule(Application { rule, .. }) if !system.has(*rule) => {
            return Err(Mistake::NotInSystem(*rule));
        }
        Move::Rule(Application { rule, position, argument }) => (vec![*rule], position, argument),
        Move::Tactic { tactic, position, argument } => {
            (tactic.rules(system).collect(), position, argument)
        }
        Move::Goal(_) => (Vec::new(), &None, &None),
    };
    let places = rules.into_iter().flat_map(|rule| goal.places(rule).map(move |p| (rule, p)));
    let places = places.filter(|(_, place)| position.is_none_or(|position| position == *place));
    Ok((places.collect(), argument.as_ref()))
}

/// The argument given, or else all those that the claim suggests. The name of an eigenvariable is
/// the claim's in any case, as the student's next lines will use it.
fn arguments(
    rule: Rule,
    goal: &Sequent,
    position: usize,
    given: Option<&Argument>,
    claimed: &[Sequent],
) -> Vec<Option<Argument>> {
    let principal = &goal.side(rule.side())[position];
    let terms = || claimed.iter().flat_map(Sequent::closed_terms).collect::<OrderedSet<_>>();
    let arguments: Vec<Argument> = match (rule.parameter(), given) {
        (None, _) => return vec![None],
        (Some(Parameter::Term | Parameter::Lemma), Some(given)) => vec![given.clone()],
        (Some(Parameter::Lemma), None) => {
            claimed.iter().flat_map(|s| &s.right).cloned().map(Argument::Lemma).collect()
        }
        (Some(Parameter::Term), None) => terms()
            .into_iter()
            .chain(candidate_terms(goal, principal))
            .map(Argument::Term)
            .collect(),
        (Some(Parameter::Eigenvariable), _) => {
            let (known, free) = (goal.closed_terms(), free_names(goal.formulas()));
            let (old, new): (Vec<_>, Vec<_>) = terms().into_iter().partition(|t| known.contains(t));
            let fresh = fresh_name(&bound_variable(principal), &free);
            let terms = new.into_iter().chain([Term::constant(fresh)]).chain(old);
            given.cloned().into_iter().chain(terms.map(Argument::Term)).collect()
        }
    };
    arguments.into_iter().map(Some).collect()
}

fn bound_variable(formula: &Formula) -> Symbol {
    match formula {
        Formula::Quantified(_, x, _) => x.clone(),
        _ => Symbol::new("x"),
    }
}

impl Reading<'_> {
    fn principal(&self) -> &Formula {
        &self.goal.side(self.rule.side())[self.position]
    }

    fn admit(&self, budget: &Budget) -> Result<(), Mistake> {
        Ok(self.additions().iter().flatten().try_for_each(|(_, formula)| budget.admit(formula))?)
    }

    fn additions(&self) -> Vec<Additions> {
        self.rule.additions(self.principal(), self.argument.as_ref())
    }

    /// The premises that the rule would have if it added these formulas.
    fn premises(&self, additions: Vec<Additions>) -> Vec<Premise> {
        let system = self.derivation.system();
        let premise = |new| system.premise(self.goal, self.rule, self.position, new);
        additions.into_iter().map(|new| Premise::of(&premise(new), self.derivation)).collect()
    }

    fn gives(&self, written: &[Premise]) -> bool {
        // Repeats are all that a contraction is about.
        let agrees =
            if self.rule.is_contraction() { Premise::eq } else { Premise::has_same_members };
        premise::pairings(&self.premises(self.additions()), written)
            .any(|pairs| pairs.iter().all(|(right, written)| agrees(right, written)))
    }
}
