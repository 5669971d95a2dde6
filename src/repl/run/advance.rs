//! Going forwards: by hand, and by the method's strategy.

use super::{Event, Run, internal};
use crate::calculus::Outcome;
use crate::logic::{Limit, Model};
use crate::render::verdict::{self, Approach, Status};
use crate::render::{Code, Doc, Refusal, Style};
use crate::repl::method::Method;
use crate::repl::{Attempt, Derivation, Reply};
use crate::search::Plan;
use crate::syntax::Input;

/// Why the strategy plays no further move, though the derivation is open.
pub(super) enum Stop {
    DeadEnd,
    GaveUp,
    Limit(Refusal),
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit.into())
    }
}

/// What the strategy would do next.
pub(super) enum Next<Move> {
    Play(Move),
    Conclude(Model),
}

impl<M: Method> Run<M> {
    pub(super) fn play_by_hand(&mut self, input: Input, style: &Style) -> Attempt<Option<Reply>> {
        let Some(moves) =
            self.read_line(input, style).map_err(|refusal| self.noting_the_end(refusal))?
        else {
            return Ok(None);
        };
        if moves.is_empty() {
            return Ok(Some(self.reply(say!("That is right.", "C'est juste.").into())));
        }
        // Nothing is recorded until every move of the line has been accepted.
        let (mut events, mut state) = (Vec::new(), self.current().clone());
        for chosen in moves {
            let event = self
                .try_move(&state, chosen, style)
                .map_err(|refusal| self.noting_the_end(refusal))?;
            if let Event::Step(played, _) = &event {
                state = played.state.clone();
            }
            events.push(event);
        }
        let first = self.played.len();
        self.undone.clear();
        events.into_iter().for_each(|event| self.record(event));
        Ok(Some(self.report(first, style)))
    }

    fn read_line(&self, input: Input, style: &Style) -> Attempt<Option<Vec<M::Move>>> {
        let (state, mut rule) = (self.current(), input);
        let claim = rule.split_at_word(&["gives", "donne"]);
        match (state.read_move(rule, style)?, claim) {
            (Some(chosen), Some(claim)) => state.check_gives(chosen, claim, style).map(Some),
            (Some(chosen), None) => Ok(Some(vec![chosen])),
            (None, _) => state.check_line(input, &self.origin.problem, style),
        }
    }

    fn noting_the_end(&self, refusal: Refusal) -> Refusal {
        if !self.status().is_settled() || refusal.code != Code::WrongRule {
            return refusal;
        }
        refusal.advise(
            Doc::new().tip(say!(
                "The derivation is already finished.",
                "La dérivation est déjà terminée."
            )),
        )
    }

    pub(super) fn next(&mut self, style: &Style) -> Result<Next<M::Move>, Stop> {
        let conventions = style.context.conventions;
        if self.plan.0.is_empty() || self.plan.1 != conventions {
            match self.current().plan(&self.origin.problem, &style.context)? {
                Plan::Moves(moves) => self.plan = (moves.into(), conventions),
                Plan::Model(model) => return Ok(Next::Conclude(model)),
                Plan::DeadEnd => return Err(Stop::DeadEnd),
                Plan::GaveUp => return Err(Stop::GaveUp),
            }
        }
        self.plan.0.front().cloned().map(Next::Play).ok_or(Stop::GaveUp)
    }

    /// One step of the strategy. The outer error is a fault of the search.
    fn advance_once(&mut self, style: &Style) -> Attempt<Result<(), Stop>> {
        let event = match style
            .context
            .budget
            .check()
            .map_err(Stop::from)
            .and_then(|()| self.next(style))
        {
            Ok(Next::Play(chosen)) => self.try_move(self.current(), chosen, style),
            Ok(Next::Conclude(model)) => {
                self.confirm(&model, &style.context.budget).map(Event::Model)
            }
            Err(stop) => return Ok(Err(stop)),
        };
        match event {
            Ok(event) => self.record(event),
            Err(refusal) if refusal.code == Code::Limit => return Ok(Err(Stop::Limit(refusal))),
            Err(refusal) if refusal.code == Code::Internal => return Err(refusal),
            Err(refusal) => {
                return Err(internal("illegal move from the search").advise(refusal.message));
            }
        }
        Ok(Ok(()))
    }

    pub(super) fn advance(&mut self, count: usize, style: &Style) -> Attempt {
        if self.outcome() != Outcome::Open {
            return Ok(self.reply(self.finished(style)));
        }
        let (first, mut stop) = (self.played.len(), None);
        for done in 0..count {
            let step = if done == style.context.budget.limits.steps {
                Ok(Err(Limit::Steps.into()))
            } else {
                self.advance_once(style)
            };
            match step {
                Ok(Ok(())) => self.undone.clear(),
                Ok(Err(reason)) => stop = Some(reason),
                Err(fault) => {
                    self.take_back(self.played.len() - first);
                    self.undone.clear();
                    return Err(fault);
                }
            }
            if stop.is_some() || self.outcome() != Outcome::Open {
                break;
            }
        }
        Ok(match stop {
            None => self.report(first, style),
            Some(Stop::DeadEnd) => {
                self.report(first, style).then(self.stopped(Stop::DeadEnd, style))
            }
            Some(stop) => {
                let is_worth_reading =
                    matches!(stop, Stop::GaveUp) && !style.abridges(self.played.len() - first);
                let steps = if is_worth_reading {
                    self.report(first, style)
                } else {
                    self.report_briefly(first, style)
                };
                Reply { status: Some(Status::Unknown), ..steps.then(self.stopped(stop, style)) }
            }
        })
    }

    pub(super) fn stopped(&self, stop: Stop, style: &Style) -> Doc {
        match stop {
            Stop::DeadEnd => self.way_back(style),
            Stop::GaveUp => {
                verdict::unknown(self.current().why_stuck().unwrap_or_else(verdict::gave_up))
            }
            Stop::Limit(refusal) => verdict::unknown(refusal.message).then(refusal.advice),
        }
    }

    pub(super) fn look_for_model(&mut self, style: &Style) -> Attempt {
        if self.origin.entry.approach == Approach::Computation {
            let message = say!(
                "`{method}` does not ask whether there is a model.",
                "`{method}` ne cherche pas de modèle.",
                method = self.origin.entry.name
            );
            return Err(Refusal::new(Code::NotApplicable, message));
        }
        if self.outcome() != Outcome::Open {
            return Ok(self.reply(self.finished(style)));
        }
        match self.current().model(&self.origin.problem, &style.context.budget) {
            Ok(Some(model)) => {
                self.record(Event::Model(self.confirm(&model, &style.context.budget)?))
            }
            Ok(None) => {
                return Ok(self.reply(
                    say!(
                        "There is no finite model. `auto` looks for a proof.",
                        "Il n'y a pas de modèle fini. `auto` cherche une preuve."
                    )
                    .into(),
                ));
            }
            Err(limit) => {
                return Ok(Reply {
                    status: Some(Status::Unknown),
                    ..self.reply(self.stopped(limit.into(), style))
                });
            }
        }
        self.undone.clear();
        Ok(self.report(self.played.len(), style))
    }
}
