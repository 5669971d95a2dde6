//! A task under way, and when it is done.

use super::format::Fault;
use super::stage::Stage;
use super::{Goal, RuleLimit, Task};
use crate::logic::{Connective, Formula, Model, Signature};
use crate::render::{Code, Doc, Refusal, Style, Text, models};
use crate::repl::{Attempt, Derivation, Evidence, Origin, Reply, Session};
use crate::search::decide::{self, Decision};
use crate::syntax::Input;

#[derive(Clone)]
pub struct Work {
    pub target: Target,
    /// The session as it last was on the task's own problem, to come back to after trying another.
    pub kept: Session,
    pub hints_given: usize,
    pub is_done: bool,
    /// Whether it was done on an earlier visit.
    pub was_done: bool,
}

/// What the task is about, as its solution shows.
#[derive(Clone)]
pub enum Target {
    Derivation(Box<Origin>),
    Formula(Formula),
}

pub enum Standing {
    Open,
    /// The derivation has ended, but has used the limited rule more than it may.
    TooLong(Text),
    Done,
}

impl Work {
    /// Fails unless the task starts unsolved and its solution solves it.
    pub fn new(task: &Task, line: usize, stage: &Stage) -> Result<Self, Fault> {
        let target = match task.goal {
            Goal::Finish | Goal::Answer => Target::Derivation(solve(task, line, stage)?.into()),
            Goal::Formula | Goal::Equivalent => Target::Formula(expected(task, line, stage)?),
        };
        let work = Self {
            target,
            kept: stage.session.clone(),
            hints_given: 0,
            is_done: false,
            was_done: false,
        };
        if work.derivation(&stage.session).is_some_and(|d| d.status().is_settled()) {
            let message = say!(
                "This task is finished before the student starts.",
                "Cette tâche est terminée avant même d'être commencée."
            );
            return Err(Fault::new(line, message));
        }
        Ok(work)
    }

    /// The running derivation, if it is the task's: the same method on the same problem.
    pub fn derivation<'a>(&self, session: &'a Session) -> Option<&'a dyn Derivation> {
        let Target::Derivation(wanted) = &self.target else { return None };
        session.derivation.as_deref().filter(|derivation| is_same(derivation.origin(), wanted))
    }
}

pub fn is_same(first: &Origin, second: &Origin) -> bool {
    first.entry.name == second.entry.name
        && first.variant == second.variant
        && first.problem == second.problem
}

/// Where the task stands after the command that got `reply`.
pub fn standing(task: &Task, derivation: &dyn Derivation, reply: &Reply) -> Standing {
    if task.goal == Goal::Answer && reply.evidence == Some(Evidence::Complete) {
        return Standing::Done;
    }
    if !derivation.status().is_settled() {
        return Standing::Open;
    }
    let Some(RuleLimit { rule, most }) = task.limit else { return Standing::Done };
    let commands = derivation.commands();
    let used = commands.iter().filter(|command| command.split(' ').next() == Some(rule)).count();
    if used <= most {
        return Standing::Done;
    }
    Standing::TooLong(say!(
        "That is correct, but it uses `{rule}` {used} times and the task allows {most}. `restart`, and choose otherwise.",
        "C'est correct, mais `{rule}` y sert {used} fois, pour {most} au plus dans l'énoncé. Recommencez avec `restart`, en choisissant autrement.",
        rule,
        used,
        most
    ))
}

/// Plays the solution, and tells which derivation it finishes.
fn solve(task: &Task, line: usize, stage: &Stage) -> Result<Origin, Fault> {
    let (mut stage, mut reply) = (stage.clone(), Reply::default());
    for command in &task.solution {
        reply = stage.run(command)?;
    }
    match stage.session.derivation.as_deref() {
        Some(derivation) if matches!(standing(task, derivation, &reply), Standing::Done) => {
            Ok(derivation.origin().clone())
        }
        _ => Err(Fault::new(
            line,
            say!(
                "The solution of this task does not reach its goal.",
                "La solution de cette tâche n'atteint pas son but."
            ),
        )),
    }
}

fn expected(task: &Task, line: usize, stage: &Stage) -> Result<Formula, Fault> {
    let [solution] = &task.solution[..] else {
        let message = say!(
            "The solution of this task is one formula, on one line.",
            "La solution de cette tâche est une seule formule, sur une ligne."
        );
        return Err(Fault::new(line, message));
    };
    let mut formula = Formula::True;
    let read = stage.session.clone().read(&solution.text, |_, input, _| {
        formula = read_formula(input)?;
        Ok(Reply::default())
    });
    read.map(|_| formula).map_err(|refusal| Fault { line: solution.line, refusal })
}

/// A formula, which may come after `answer` or after a left-hand side such as `a[x/1] =`.
fn read_formula(mut input: Input) -> Attempt<Formula> {
    input.keyword(&["answer", "reponse"]);
    if let Some((left, right)) = input.rest().split_once('=')
        && left.trim_end().ends_with(']')
        && left.contains('/')
        && !right.starts_with(['>', '='])
    {
        input.advance(left.len() + 1);
    }
    let mut digit = input;
    if let Some(value) = digit.optional_truth_value().filter(|_| digit.is_empty()) {
        return Ok(Formula::constant(value));
    }
    let formula = input.formula()?;
    input.finish_formula()?;
    Ok(formula)
}

/// Accepts the formula that the student typed, or says what is wrong with it.
pub fn check_formula(goal: Goal, wanted: &Formula, input: Input, style: &Style) -> Attempt {
    let typed = read_formula(input)?;
    let is_wanted = in_order(&typed.canonical()) == in_order(&wanted.canonical());
    if !is_wanted {
        check_equivalent(&typed, wanted, style)?;
    }
    if !is_wanted && goal == Goal::Formula {
        let message = say!(
            "{typed} is equivalent to the formula wanted, but is not in the form that the task asks for.",
            "{typed} est équivalente à la formule attendue, mais n'a pas la forme demandée.",
            typed = style.math(&typed)
        );
        return Err(Refusal::new(Code::WrongResult, message));
    }
    Ok(Reply { formula: Some(typed.clone()), ..style.math(&typed).into() })
}

fn check_equivalent(typed: &Formula, wanted: &Formula, style: &Style) -> Attempt<()> {
    let [ours, theirs] = [wanted, typed].map(|formula| Signature::of([formula]).predicates);
    let stranger = theirs.iter().find(|(name, _)| ours.iter().all(|(known, _)| known != name));
    let evidence = match decide::equivalence(typed, wanted, &style.context.budget)? {
        Decision::Proved => return Ok(()),
        _ if let Some((name, _)) = stranger => {
            say!("{name} has no place in it.", "{name} ne doit pas y figurer.", name).into()
        }
        Decision::Model(Model::Valuation(valuation)) => {
            let place = models::valuation(&valuation, style);
            Doc::from(if valuation.value(typed) == Some(true) {
                say!(
                    "With {place} it is true, and should be false.",
                    "Pour {place}, elle est vraie alors qu'elle devrait être fausse.",
                    place
                )
            } else {
                say!(
                    "With {place} it is false, and should be true.",
                    "Pour {place}, elle est fausse alors qu'elle devrait être vraie.",
                    place
                )
            })
        }
        Decision::Model(model) => Doc::from(say!("They differ here:", "Elles diffèrent ici :"))
            .then(models::model(&model, style)),
        Decision::Saturated | Decision::GaveUp => Doc::new(),
    };
    let message = say!(
        "{typed} is not the formula wanted.",
        "{typed} n'est pas la formule attendue.",
        typed = style.math(typed)
    );
    Err(Refusal::new(Code::NotEquivalent, message).advise(evidence))
}

/// The formula with its conjuncts and disjuncts sorted.
fn in_order(formula: &Formula) -> Formula {
    let sorted = |connective| {
        let mut operands = Vec::from_iter(formula.operands(connective).into_iter().map(in_order));
        operands.sort();
        operands
    };
    match formula {
        Formula::Binary(Connective::And, ..) => Formula::conjunction(sorted(Connective::And)),
        Formula::Binary(Connective::Or, ..) => Formula::disjunction(sorted(Connective::Or)),
        _ => formula.map_children(|_, child| in_order(child)),
    }
}
