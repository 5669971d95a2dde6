//! Runs a command: names, settings, the current derivation and its history.

pub mod commands;
mod complete;
mod derivation;
mod dispatch;
pub mod files;
pub mod method;
pub mod methods;
mod reply;
mod run;
pub mod settings;
pub mod writing;

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;

pub use derivation::{Derivation, Origin, Slide, Transcript};
pub use dispatch::did_you_mean;
pub use reply::{Effect, Evidence, Reply};
pub use settings::Settings;

use crate::calculus::Context;
use crate::logic::{Budget, Problem, Signals};
use crate::render::{Code, Doc, Refusal, Style};
use crate::syntax::{Definitions, Vocabulary};
use files::Files;

/// What a command gives, or why it was refused. A refused command changes nothing.
pub type Attempt<T = Reply> = Result<T, Refusal>;

/// Everything that a user has built up. A clone shares nearly all of it.
#[derive(Clone)]
pub struct Session {
    pub settings: Settings,
    pub files: Rc<dyn Files>,
    pub signals: Arc<Signals>,
    pub problem: Option<Problem>,
    pub derivation: Option<Box<dyn Derivation>>,
    /// The scripts that are running, outermost first.
    pub scripts: Vec<PathBuf>,
    /// The derivation that posing a problem has ended, with its problem, for `undo` to bring back.
    put_aside: Option<(Option<Problem>, Box<dyn Derivation>)>,
    declared: Rc<Vocabulary>,
    definitions: Rc<Definitions>,
}

impl Session {
    pub fn new(settings: Settings, files: Rc<dyn Files>, signals: Arc<Signals>) -> Self {
        let (declared, definitions) = Default::default();
        Self {
            settings,
            files,
            signals,
            problem: None,
            derivation: None,
            scripts: Vec::new(),
            put_aside: None,
            declared,
            definitions,
        }
    }

    /// The settings for one command, with its clock started.
    pub fn style(&self) -> Style {
        let budget = Budget::new(self.settings.limits, self.signals.clone());
        let context = Context { conventions: self.settings.conventions, budget };
        Style { context, justify: self.settings.justify, abridge: self.settings.abridge }
    }

    pub fn vocabulary(&self) -> Vocabulary {
        let mut vocabulary = Vocabulary::clone(&self.declared);
        vocabulary.convention = self.settings.variables;
        vocabulary
    }

    /// Makes a problem the current one, which ends the derivation of another.
    pub fn pose(&mut self, problem: Option<Problem>) -> Doc {
        let earlier = std::mem::replace(&mut self.problem, problem);
        let ended = self.derivation.take();
        let was_open = ended.as_ref().is_some_and(|derivation| !derivation.status().is_settled());
        self.put_aside = ended.map(|derivation| (earlier, derivation)).or(self.put_aside.take());
        if !was_open {
            return Doc::new();
        }
        Doc::new().tip(say!(
            "This is a new problem, and not a step: `undo` goes back to the derivation.",
            "C'est un nouveau problème, et non une étape : `annuler` revient à la dérivation.",
        ))
    }

    /// Undoes [`Self::pose`], if no method has been started since.
    pub fn resume(&mut self) -> Option<&dyn Derivation> {
        let (problem, derivation) = self.put_aside.take_if(|_| self.derivation.is_none())?;
        self.problem = problem;
        Some(&**self.derivation.insert(derivation))
    }

    /// Takes over the names and declarations of another session, beside its own.
    pub fn borrow_names(&mut self, other: &Self) {
        let declared = Rc::make_mut(&mut self.declared);
        other.declared.variables().iter().for_each(|name| declared.declare_variable(name));
        other.declared.constants().iter().for_each(|name| declared.declare_constant(name));
        Rc::make_mut(&mut self.definitions).extend(Definitions::clone(&other.definitions));
    }

    pub fn current_problem(&self) -> Attempt<&Problem> {
        self.problem.as_ref().ok_or_else(|| {
            Refusal::new(
                Code::NoProblem,
                say!("There is no problem yet.", "Il n'y a pas encore de problème."),
            )
            .advise(say!(
                "Write one after a method, as in `dpll |- A & B => A`.",
                "Écrivez-en un après une méthode, par exemple `dpll |- A & B => A`."
            ))
        })
    }

    pub fn running(&mut self) -> Attempt<&mut dyn Derivation> {
        self.current_problem()?;
        match &mut self.derivation {
            Some(derivation) => Ok(derivation.as_mut()),
            None => Err(Refusal::new(Code::NoProblem, say!("No method is running.", "Aucune méthode n'est en cours.")).advise(say!(
                "Start one on the current problem: `dpll`, `resolve`, `tableau`, `lk`… `help` lists them.",
                "Lancez-en une sur le problème courant : `dpll`, `resolve`, `tableau`, `lk`… `help` en donne la liste.",
            ))),
        }
    }

    /// The name of the running method.
    pub fn method(&self) -> Option<&'static str> {
        self.derivation.as_ref().map(|derivation| derivation.origin().entry.name)
    }
}
