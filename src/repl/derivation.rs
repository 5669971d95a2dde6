//! A derivation under way, whatever its method.

use serde_json::Value;

use super::method::Entry;
use super::{Attempt, Evidence, Reply, Settings};
use crate::logic::{Budget, Limit, Problem};
use crate::render::verdict::Status;
use crate::render::{Doc, Style};
use crate::search::decide::Decision;
use crate::syntax::{Input, Vocabulary};

/// All that a method was started with.
#[derive(Clone)]
pub struct Origin {
    pub entry: &'static Entry,
    /// One of the entry's variants, if it has any.
    pub variant: Option<&'static str>,
    /// As this method reads it: for a proof method, a bare formula has become `⊢ F`.
    pub problem: Problem,
    pub vocabulary: Vocabulary,
    pub settings: Settings,
}

/// A whole derivation, for an export.
pub struct Transcript {
    /// The question, the preparation and the first state.
    pub opening: Doc,
    pub steps: Vec<Slide>,
    /// The verdict, if there is one.
    pub ending: Doc,
    pub tree: Option<Doc>,
}

pub struct Slide {
    pub step: Doc,
    pub data: Value,
}

/// The drivers. They are written once, in `run`, for every method.
pub trait Derivation {
    fn origin(&self) -> &Origin;
    fn duplicate(&self) -> Box<dyn Derivation>;
    fn status(&self) -> Status;
    fn step_count(&self) -> usize;
    /// A reply with no text: the status, and the model, unifier, clauses or formula.
    fn fields(&self) -> Reply;
    fn vocabulary(&self, declared: Vocabulary) -> Vocabulary;

    /// The question, the first state, and the verdict if that state settles it.
    fn opening(&self, style: &Style) -> Reply;
    /// A rule by hand, or a line as in the notes. `None` if the line is neither.
    fn play(&mut self, input: Input, style: &Style) -> Attempt<Option<Reply>>;
    /// Up to `count` steps of the default strategy.
    fn step(&mut self, count: usize, style: &Style) -> Attempt;
    /// Settles the problem with a model from the model finder.
    fn model(&mut self, style: &Style) -> Attempt;
    fn undo(&mut self, count: usize, style: &Style) -> Attempt;
    fn redo(&mut self, count: usize, style: &Style) -> Attempt;
    fn restart(&mut self, style: &Style) -> Reply;

    fn hint(&mut self, style: &Style) -> Attempt;
    fn moves(&self, style: &Style) -> Reply;
    fn why(&self, style: &Style) -> Reply;
    fn show(&self, style: &Style) -> Reply;
    /// The tree after so many steps. `None` if the method has no tree.
    fn tree(&self, steps: usize, style: &Style) -> Option<Doc>;
    fn proof(&self, style: &Style) -> Reply;

    fn check_answer(&self, input: Input, style: &Style) -> Attempt<Option<Evidence>>;
    fn truth(&self, budget: &Budget) -> Result<Decision, Limit>;

    /// The commands of the first few legal moves.
    fn legal_commands(&self, style: &Style) -> Vec<String>;
    /// The commands that replay the steps.
    fn commands(&self) -> Vec<String>;
    /// The steps as lines of homework.
    fn answer_lines(&self, style: &Style) -> Vec<String>;
    fn transcript(&self, style: &Style) -> Transcript;
    fn coq(&self) -> Option<Attempt<String>>;
}

impl Clone for Box<dyn Derivation> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}
