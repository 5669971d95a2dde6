//! What each method has to say about its states, moves, steps and mistakes.

use serde_json::Value;

use super::{Doc, Refusal, Style, Text};
use crate::calculus::{Calculus, History, Outcome, Played};
use crate::logic::{Clause, Formula};

pub trait View: Calculus {
    /// The preparation and the first state. The question has just been stated.
    fn opening(&self, style: &Style) -> Doc;

    /// One step, as it would stand on an exam paper. `self` is the state before it.
    fn step(&self, played: &Played<Self>, style: &Style) -> Doc;

    /// The step for JSON: an object with `rule` and the rule's own data, in no language.
    fn step_data(&self, played: &Played<Self>) -> Value;

    /// The step explained by its rule. `self` is the state before it.
    fn why(&self, played: &Played<Self>, style: &Style) -> Doc;

    /// Shown once after the steps of a command, and not exported: the goals left, the tree so far.
    fn after_steps(_history: History<Self>, _style: &Style) -> Doc {
        Doc::new()
    }

    /// The method's last words, just before the verdict. The outcome is not open.
    fn conclusion(_history: History<Self>, _outcome: &Outcome, _style: &Style) -> Doc {
        Doc::new()
    }

    /// Why the search gave up, if there is more to say than that it did.
    fn why_stuck(&self) -> Option<Text> {
        None
    }

    /// The current state, for `show`.
    fn state(history: History<Self>, style: &Style) -> Doc;

    /// The current state after `undo`, if that can be put more briefly.
    fn position(history: History<Self>, style: &Style) -> Doc {
        Self::state(history, style)
    }

    /// `None` if the method has no tree.
    fn tree(_history: History<Self>, _style: &Style) -> Option<Doc> {
        None
    }

    /// The derivation as it would be handed in. `None` stands for all its steps in order.
    fn proof(_history: History<Self>, _style: &Style) -> Option<Doc> {
        None
    }

    /// The script of `export coq`. `None` if the method has none.
    fn coq(_history: History<Self>) -> Option<Result<String, Refusal>> {
        None
    }

    /// `self` is the state in which the move was refused.
    fn refusal(&self, mistake: Self::Mistake, style: &Style) -> Refusal;

    /// The first hint: the idea behind a legal move, without its place.
    fn idea(&self, chosen: &Self::Move) -> Text;

    /// The rule of a legal move and its place, with no capital and no full stop.
    fn describe(&self, chosen: &Self::Move, style: &Style) -> Text;

    /// What to type for a legal move. It reads back as that move, whatever the settings.
    fn command(&self, chosen: &Self::Move) -> String;

    /// The step as a line of homework that states its result. `self` is the state before it.
    fn answer_line(&self, played: &Played<Self>, _style: &Style) -> String {
        self.command(&played.chosen)
    }

    fn clauses(&self) -> Option<Vec<Clause>> {
        None
    }

    /// The result of a transformation that has ended.
    fn formula(&self) -> Option<Formula> {
        None
    }
}
