//! The drivers, written once for every method.

mod advance;
mod guide;
mod report;

use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use super::method::Method;
use super::{Attempt, Derivation, Evidence, Origin, Reply, Transcript};
use crate::calculus::{Conventions, History, Outcome, Played};
use crate::logic::{Budget, Limit, Model};
use crate::render::verdict::Status;
use crate::render::{Code, Doc, Phrase, Refusal, Style, counted};
use crate::search::decide::Decision;
use crate::syntax::{Input, Vocabulary};

/// One thing that `undo` takes back.
#[derive(Clone)]
enum Event<M: Method> {
    /// With the outcome after it, its model confirmed.
    Step(Rc<Played<M>>, Outcome),
    /// A confirmed model from outside the calculus.
    Model(Model),
}

#[derive(Clone)]
pub struct Run<M: Method> {
    origin: Rc<Origin>,
    initial: M,
    played: Vec<Rc<Played<M>>>,
    /// That of the first state, then one for each step.
    outcomes: Vec<Outcome>,
    /// The model that has settled the current state, if one has.
    found: Option<Model>,
    undone: Vec<Event<M>>,
    /// What the strategy means to play next, and under which conventions it chose.
    plan: (VecDeque<M::Move>, Conventions),
    hints_given: usize,
    footprint: usize,
}

/// A fault of Ardoise's own, caught before it became a wrong verdict.
fn internal(what: &str) -> Refusal {
    let message = say!(
        "Ardoise has caught a fault of its own ({what}), and gives no verdict.",
        "Ardoise a détecté une erreur interne ({what}) et ne donne pas de verdict.",
        what
    );
    Refusal::new(Code::Internal, message).advise(say!(
        "Please report it, with the file that `save` writes.",
        "Merci de la signaler, avec le fichier écrit par `save`."
    ))
}

impl<M: Method> Run<M> {
    pub fn new(origin: Origin, initial: M, style: &Style) -> Attempt<Self> {
        let mut run = Self {
            origin: origin.into(),
            initial,
            played: Vec::new(),
            outcomes: Vec::new(),
            found: None,
            undone: Vec::new(),
            plan: Default::default(),
            hints_given: 0,
            footprint: 0,
        };
        run.outcomes.push(run.confirmed_outcome(&run.initial, style)?);
        Ok(run)
    }

    fn history(&self) -> History<'_, M> {
        History { initial: &self.initial, played: &self.played }
    }

    fn current(&self) -> &M {
        self.history().current()
    }

    fn outcome(&self) -> Outcome {
        self.found.clone().map_or_else(|| self.outcomes[self.played.len()].clone(), Outcome::Model)
    }

    /// The outcome of a state, with a model that has been evaluated against the problem.
    fn confirmed_outcome(&self, state: &M, style: &Style) -> Attempt<Outcome> {
        const MODEL_SEARCH: Duration = Duration::from_secs(1);
        let (problem, budget) = (&self.origin.problem, &style.context.budget);
        match state.outcome() {
            // The values of ground atoms say nothing yet of a domain.
            Outcome::Model(Model::Valuation(_)) if !problem.signature().has_independent_atoms() => {
            }
            Outcome::Saturated => {}
            Outcome::Model(model) => return self.confirm(&model, budget).map(Outcome::Model),
            outcome => return Ok(outcome),
        }
        let is_finite = problem.signature().has_independent_atoms();
        match state
            .model(problem, &if is_finite { budget.clone() } else { budget.at_most(MODEL_SEARCH) })
        {
            Ok(Some(model)) => self.confirm(&model, budget).map(Outcome::Model),
            Ok(None) if is_finite => Err(internal("saturated set with no model")),
            Err(limit) if is_finite => Err(limit.into()),
            Ok(None) | Err(_) => Ok(Outcome::Saturated),
        }
    }

    fn confirm(&self, model: &Model, budget: &Budget) -> Attempt<Model> {
        self.origin
            .problem
            .confirm(model, budget)?
            .ok_or_else(|| internal("model that does not hold"))
    }

    /// Plays a move on a copy of `state`: the one door to a new step.
    fn try_move(&self, state: &M, chosen: M::Move, style: &Style) -> Attempt<Event<M>> {
        let played = state.attempt(chosen, style)?;
        if self.footprint + played.state.footprint() > style.context.budget.limits.memory {
            return Err(Limit::Memory.into());
        }
        let outcome = self.confirmed_outcome(&played.state, style)?;
        Ok(Event::Step(played.into(), outcome))
    }

    fn record(&mut self, event: Event<M>) {
        self.hints_given = 0;
        self.found = None;
        match event {
            Event::Model(model) => self.found = Some(model),
            Event::Step(played, outcome) => {
                if self.plan.0.pop_front().is_none_or(|planned| planned != played.chosen) {
                    self.plan.0.clear();
                }
                self.footprint += played.state.footprint();
                self.played.push(played);
                self.outcomes.push(outcome);
            }
        }
    }

    /// Takes back up to `count` events, and tells how many.
    fn take_back(&mut self, count: usize) -> usize {
        let before = self.undone.len();
        while self.undone.len() - before < count {
            if let Some(model) = self.found.take() {
                self.undone.push(Event::Model(model));
            } else if let Some(played) = self.played.pop() {
                self.footprint -= played.state.footprint();
                self.undone.extend(self.outcomes.pop().map(|outcome| Event::Step(played, outcome)));
            } else {
                break;
            }
        }
        self.hints_given = 0;
        self.plan.0.clear();
        self.undone.len() - before
    }
}

impl<M: Method> Derivation for Run<M> {
    fn origin(&self) -> &Origin {
        &self.origin
    }

    fn duplicate(&self) -> Box<dyn Derivation> {
        Box::new(self.clone())
    }

    fn status(&self) -> Status {
        Status::of(&self.outcome(), self.origin.problem.question())
    }

    fn step_count(&self) -> usize {
        self.played.len()
    }

    fn fields(&self) -> Reply {
        let (state, outcome) = (self.current(), self.outcome());
        Reply {
            status: Some(self.status()),
            model: outcome.model().cloned(),
            mgu: if let Outcome::Unifier(sigma) = outcome { Some(sigma) } else { None },
            clauses: state.clauses().map(Into::into),
            formula: state.formula(),
            ..Reply::default()
        }
    }

    fn vocabulary(&self, declared: Vocabulary) -> Vocabulary {
        self.current().vocabulary(declared, &self.origin.problem)
    }

    fn opening(&self, style: &Style) -> Reply {
        self.reply(self.introduction(style).then(self.ending(style)))
    }

    fn play(&mut self, input: Input, style: &Style) -> Attempt<Option<Reply>> {
        self.play_by_hand(input, style)
    }

    fn step(&mut self, count: usize, style: &Style) -> Attempt {
        self.advance(count, style)
    }

    fn model(&mut self, style: &Style) -> Attempt {
        self.look_for_model(style)
    }

    fn undo(&mut self, count: usize, style: &Style) -> Attempt {
        let count = self.take_back(count);
        if count == 0 {
            return Ok(
                self.reply(say!("There is nothing to undo.", "Il n'y a rien à annuler.").into())
            );
        }
        let undone = counted(
            count,
            Phrase("step undone.", "étape annulée."),
            Phrase("steps undone.", "étapes annulées."),
        );
        Ok(self.reply(Doc::new().tip(undone).then(M::position(self.history(), style))))
    }

    fn redo(&mut self, count: usize, style: &Style) -> Attempt {
        if self.undone.is_empty() {
            return Ok(
                self.reply(say!("There is nothing to redo.", "Il n'y a rien à rétablir.").into())
            );
        }
        let first = self.played.len();
        for event in
            self.undone.split_off(self.undone.len().saturating_sub(count)).into_iter().rev()
        {
            self.record(event);
        }
        Ok(self.report(first, style))
    }

    fn restart(&mut self, style: &Style) -> Reply {
        self.take_back(usize::MAX);
        self.opening(style)
    }

    fn hint(&mut self, style: &Style) -> Attempt {
        self.next_hint(style).map(|doc| self.reply(doc))
    }

    fn moves(&self, style: &Style) -> Reply {
        self.reply(self.list_moves(style))
    }

    fn why(&self, style: &Style) -> Reply {
        self.reply(self.explain_last_step(style))
    }

    fn show(&self, style: &Style) -> Reply {
        self.reply(M::state(self.history(), style).then(self.ending(style)))
    }

    fn tree(&self, steps: usize, style: &Style) -> Option<Doc> {
        M::tree(History { played: &self.played[..steps], ..self.history() }, style)
    }

    fn proof(&self, style: &Style) -> Reply {
        let whole = || self.introduction(style).then(self.lines(0..self.played.len(), style));
        self.reply(M::proof(self.history(), style).unwrap_or_else(whole).then(self.ending(style)))
    }

    fn check_answer(&self, input: Input, style: &Style) -> Attempt<Option<Evidence>> {
        M::check_answer(self.history(), input, &self.origin.problem, style)
    }

    fn truth(&self, budget: &Budget) -> Result<Decision, Limit> {
        match self.outcome() {
            Outcome::Proved => Ok(Decision::Proved),
            Outcome::Model(model) => Ok(Decision::Model(model)),
            Outcome::Saturated => Ok(Decision::Saturated),
            _ => self.initial.truth(&self.origin.problem, budget),
        }
    }

    fn legal_commands(&self, style: &Style) -> Vec<String> {
        const MOST: usize = 200;
        let state = self.current();
        state.moves(&style.context).take(MOST).map(|chosen| state.command(&chosen)).collect()
    }

    fn commands(&self) -> Vec<String> {
        let moves = self.history().steps().map(|(before, played)| before.command(&played.chosen));
        moves.chain(self.found.as_ref().map(|_| "model".to_owned())).collect()
    }

    fn answer_lines(&self, style: &Style) -> Vec<String> {
        self.history().steps().map(|(before, played)| before.answer_line(played, style)).collect()
    }

    fn transcript(&self, style: &Style) -> Transcript {
        self.whole_transcript(style)
    }

    fn coq(&self) -> Option<Attempt<String>> {
        M::coq(self.history())
    }
}
