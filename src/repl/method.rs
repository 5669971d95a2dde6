//! What it takes to register a calculus with the REPL.

use super::run::Run;
use super::{Attempt, Derivation, Evidence, Origin};
use crate::calculus::{History, Played};
use crate::logic::{Budget, Limit, Problem};
use crate::render::verdict::Approach;
use crate::render::{Doc, Phrase, Style, View};
use crate::search::Strategy;
use crate::search::decide::{self, Decision};
use crate::syntax::{Input, Vocabulary};

/// How a method reads what the student types.
pub trait Method: Strategy + View {
    /// A rule by hand, from the whole line up to any `gives`. `None` if it is not one of its own.
    fn read_move(&self, input: Input, style: &Style) -> Attempt<Option<Self::Move>>;

    /// `RULE gives CLAIM`: the moves that give what is claimed, if the claim is right.
    fn check_gives(
        &self,
        chosen: Self::Move,
        claim: Input,
        style: &Style,
    ) -> Attempt<Vec<Self::Move>>;

    /// A line as the notes write it: the moves that it stands for. `None` if it has no such form.
    fn check_line(
        &self,
        _input: Input,
        _problem: &Problem,
        _style: &Style,
    ) -> Attempt<Option<Vec<Self::Move>>> {
        Ok(None)
    }

    /// What follows `answer`, if it is a result of this method's own kind. Verdicts and models
    /// are checked elsewhere.
    fn check_answer(
        _history: History<Self>,
        _input: Input,
        _problem: &Problem,
        _style: &Style,
    ) -> Attempt<Option<Evidence>> {
        Ok(None)
    }

    /// The right verdict in this method's logic, by the quickest means.
    fn truth(&self, problem: &Problem, budget: &Budget) -> Result<Decision, Limit> {
        decide::decide(problem, budget)
    }

    /// The vocabulary in which what the method prints reads back the same.
    fn vocabulary(&self, declared: Vocabulary, problem: &Problem) -> Vocabulary {
        declared.with(&problem.signature())
    }

    /// Plays a move on a copy.
    fn attempt(&self, chosen: Self::Move, style: &Style) -> Attempt<Played<Self>> {
        let mut state = self.clone();
        let step =
            state.apply(&chosen, &style.context).map_err(|mistake| self.refusal(mistake, style))?;
        Ok(Played { chosen, step, state })
    }

    /// Among the first `most` legal moves, one that leads to a state that `is_wanted`.
    fn move_giving(
        &self,
        most: usize,
        is_wanted: impl Fn(&Self) -> bool,
        style: &Style,
    ) -> Option<Self::Move> {
        self.moves(&style.context).take(most).find(|chosen| {
            self.attempt(chosen.clone(), style).is_ok_and(|played| is_wanted(&played.state))
        })
    }
}

/// A method, for the tables that help, completion and dispatch come from.
pub struct Entry {
    pub name: &'static str,
    /// The heading of an export.
    pub title: Phrase,
    /// In lower case and without accents, as are all the words of these tables.
    pub aliases: &'static [&'static str],
    pub summary: Phrase,
    /// A command that starts it.
    pub example: &'static str,
    pub approach: Approach,
    /// What may follow `with`, the default first.
    pub variants: &'static [&'static str],
    pub verbs: &'static [Verb],
    pub rules: fn() -> Doc,
    /// Builds the first state and hands it to [`begin`].
    pub start: fn(Origin, &Style) -> Attempt<Box<dyn Derivation>>,
}

/// A rule by hand.
pub struct Verb {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// What follows the name, as in `N [with TERM]`.
    pub arguments: &'static str,
    pub summary: Phrase,
}

impl Verb {
    pub fn is_called(&self, word: &str) -> bool {
        self.name == word || self.aliases.contains(&word)
    }

    /// Takes the verb, if the input starts with it.
    pub fn take(&self, input: &mut Input) -> bool {
        input.choice(|word| self.is_called(word).then_some(())).is_some()
    }
}

/// Puts a first state under the generic drivers.
pub fn begin<M: Method>(origin: Origin, state: M, style: &Style) -> Attempt<Box<dyn Derivation>> {
    Ok(Box::new(Run::new(origin, state, style)?))
}
