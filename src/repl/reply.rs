//! What a command answers.

use std::rc::Rc;
use std::sync::Arc;

use serde_json::{Value, json};

use crate::logic::{Clause, Formula, Model, Numbered, Substitution};
use crate::render::terminal::Terminal;
use crate::render::verdict::Status;
use crate::render::{Block, Doc, Refusal, Text, json};
use crate::syntax::Place;

/// What the front end has to do besides printing.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Effect {
    #[default]
    None,
    Quit,
    /// A setting was changed, and may be stored for next time.
    Remember {
        name: &'static str,
        value: String,
    },
}

/// How much a right `answer` shows of the work behind it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// A bare verdict, or something on the way to the result.
    Partial,
    /// A model, a unifier or a normal form, which speaks for itself.
    Complete,
}

#[derive(Clone, Default)]
pub struct Reply {
    pub doc: Doc,
    pub refusal: Option<Refusal>,
    pub status: Option<Status>,
    /// The rules just applied. They are only written out if JSON is asked for.
    pub steps: Option<Rc<dyn Fn() -> Vec<Value>>>,
    pub model: Option<Model>,
    pub mgu: Option<Substitution>,
    pub clauses: Option<Arc<[Clause]>>,
    /// The clauses of a file that has just been read, which too are only written out for JSON.
    pub loaded: Option<Arc<Numbered>>,
    pub formula: Option<Formula>,
    pub evidence: Option<Evidence>,
    pub effect: Effect,
}

impl From<Doc> for Reply {
    fn from(doc: Doc) -> Self {
        Self { doc, ..Self::default() }
    }
}

impl From<Text> for Reply {
    fn from(text: Text) -> Self {
        Doc::from(text).into()
    }
}

impl Reply {
    /// `command` is what was typed, for the caret to point into.
    pub fn refused(refusal: Refusal, command: &str) -> Self {
        Self { doc: refusal.to_doc(command), refusal: Some(refusal), ..Self::default() }
    }

    /// The same reply, with `doc` before its own text.
    pub fn after(self, doc: Doc) -> Self {
        Self { doc: doc.then(self.doc), ..self }
    }

    /// The same reply, with `doc` after its own text.
    pub fn then(self, doc: Doc) -> Self {
        Self { doc: self.doc.then(doc), ..self }
    }

    /// 0 if all is well, 1 for a mistake in the logic, 2 for any other failure.
    pub fn exit_status(&self) -> u8 {
        match &self.refusal {
            Some(refusal) if refusal.code.is_logical() => 1,
            Some(_) => 2,
            None if self.status == Some(Status::Unknown) => 2,
            None => 0,
        }
    }

    /// What a person would have seen, without colour. An exported document is left as it is.
    pub fn text(&self, terminal: &Terminal) -> String {
        match &self.doc.blocks[..] {
            [Block::Verbatim(document)] => document.clone(),
            _ => Terminal { color: false, ..*terminal }.render(&self.doc).trim_end().to_owned(),
        }
    }

    pub fn to_json(&self, line: usize, command: &str, terminal: &Terminal) -> Value {
        let mut object = json!({
            "line": line,
            "ok": self.refusal.is_none(),
            "text": self.text(terminal),
            "status": self.status.map(Status::name),
            "steps": self.steps.as_ref().map(|steps| steps()).unwrap_or_default(),
        });
        let optional = [
            ("model", self.model.as_ref().map(json::model)),
            ("mgu", self.mgu.as_ref().map(json::substitution)),
            (
                "clauses",
                self.clauses
                    .as_ref()
                    .or(self.loaded.as_deref().map(Numbered::clauses))
                    .map(|clauses| json::clauses(&clauses[..])),
            ),
            ("formula", self.formula.as_ref().map(|formula| formula.to_string().into())),
            ("error", self.refusal.as_ref().map(|refusal| error(refusal, command, terminal))),
        ];
        for (name, value) in optional {
            value.into_iter().for_each(|value| object[name] = value);
        }
        object
    }
}

fn error(refusal: &Refusal, command: &str, terminal: &Terminal) -> Value {
    let message = refusal.summary(terminal);
    let mut error = json!({"code": refusal.code.name(), "message": message});
    if let Some(cause) = refusal.cause {
        error["cause"] = cause.into();
    }
    if let Some(span) = &refusal.span {
        error["column"] = Place::of(command, span.start).column.into();
    }
    error
}
