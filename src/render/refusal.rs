//! A command refused: why, in the course's terms, and what would work.

use std::ops::Range;

use super::terminal::Terminal;
use super::{Block, Doc, Mark, Text};
use crate::logic::Limit;
use crate::syntax::Place;

/// The `code` of a JSON error. Scripts depend on these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    Syntax,
    UnknownCommand,
    Limit,
    File,
    NoProblem,
    NotApplicable,
    Internal,
    NoSuchLine,
    WrongRule,
    NotUnit,
    NotPure,
    WrongSimplification,
    WrongResult,
    NoComplementaryPair,
    AmbiguousPivot,
    TwoPivots,
    WrongResolvent,
    Eigenvariable,
    NotFresh,
    NotClosed,
    NotEquivalent,
    NotAModel,
    NotAUnifier,
    NotMostGeneral,
    WrongVerdict,
    OutOfOrder,
    NotOwnWork,
}

impl Code {
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::UnknownCommand => "unknown-command",
            Self::Limit => "limit",
            Self::File => "file",
            Self::NoProblem => "no-problem",
            Self::NotApplicable => "not-applicable",
            Self::Internal => "internal",
            Self::NoSuchLine => "no-such-line",
            Self::WrongRule => "wrong-rule",
            Self::NotUnit => "not-unit",
            Self::NotPure => "not-pure",
            Self::WrongSimplification => "wrong-simplification",
            Self::WrongResult => "wrong-result",
            Self::NoComplementaryPair => "no-complementary-pair",
            Self::AmbiguousPivot => "ambiguous-pivot",
            Self::TwoPivots => "two-pivots",
            Self::WrongResolvent => "wrong-resolvent",
            Self::Eigenvariable => "eigenvariable",
            Self::NotFresh => "not-fresh",
            Self::NotClosed => "not-closed",
            Self::NotEquivalent => "not-equivalent",
            Self::NotAModel => "not-a-model",
            Self::NotAUnifier => "not-a-unifier",
            Self::NotMostGeneral => "not-most-general",
            Self::WrongVerdict => "wrong-verdict",
            Self::OutOfOrder => "out-of-order",
            Self::NotOwnWork => "not-own-work",
        }
    }

    /// Whether the mistake is in the logic, rather than in the use of the program.
    pub fn is_logical(self) -> bool {
        !matches!(
            self,
            Self::Syntax
                | Self::UnknownCommand
                | Self::Limit
                | Self::File
                | Self::NoProblem
                | Self::NotApplicable
                | Self::Internal
        )
    }
}

#[derive(Clone, Debug)]
pub struct Refusal {
    pub code: Code,
    /// The name of the mistake in the catalogue, when it is recognised. Scripts depend on it.
    pub cause: Option<&'static str>,
    pub message: Text,
    pub advice: Doc,
    /// The bytes of the command to point at.
    pub span: Option<Range<usize>>,
}

impl Refusal {
    pub fn new(code: Code, message: impl Into<Text>) -> Self {
        Self { code, cause: None, message: message.into(), advice: Doc::new(), span: None }
    }

    pub fn cause(self, cause: &'static str) -> Self {
        Self { cause: Some(cause), ..self }
    }

    /// Adds a sentence or a document under the message.
    pub fn advise(self, advice: impl Into<Doc>) -> Self {
        Self { advice: self.advice.then(advice.into()), ..self }
    }

    pub fn at(self, span: Range<usize>) -> Self {
        Self { span: Some(span), ..self }
    }

    /// The refusal of a command that is on `line` of a file, for whoever loaded that file.
    pub fn within(self, file: &str, line: usize, command: &str) -> Self {
        let line =
            line + self.span.as_ref().map_or(0, |span| Place::of(command, span.start).line - 1);
        let message = say!(
            "{file}, line {line}: {message}",
            "{file}, ligne {line} : {message}",
            file,
            line,
            message = self.message
        );
        let caret = Doc::from(caret(command, self.span.unwrap_or_default()));
        Self { message, advice: caret.then(self.advice), span: None, ..self }
    }

    /// The message on its own, where the advice that it leads into is not shown.
    pub fn summary(&self, terminal: &Terminal) -> String {
        let message = Terminal { color: false, ..*terminal }.inline(&self.message);
        message.strip_suffix(':').map_or(message.clone(), |lead| format!("{}.", lead.trim_end()))
    }

    /// What the user sees. `command` is what they typed.
    pub fn to_doc(&self, command: &str) -> Doc {
        let label = say!("Error: ", "Erreur : ").marked(Mark::Bad).marked(Mark::Strong);
        let caret = self.span.clone().map(|span| Doc::from(caret(command, span)));
        Doc::from(text![label, self.message.clone()])
            .then(caret.unwrap_or_default())
            .then(self.advice.clone())
    }
}

/// The line of `text` on which `span` starts.
pub fn caret(text: &str, span: Range<usize>) -> Block {
    let at = text.floor_char_boundary(span.start);
    let start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
    let end = text[at..].find('\n').map_or(text.len(), |length| at + length);
    Block::Caret(
        text[start..end].to_owned(),
        at - start..text.floor_char_boundary(span.end).clamp(at, end) - start,
    )
}

impl From<Limit> for Refusal {
    fn from(limit: Limit) -> Self {
        let cause = match limit {
            Limit::Depth => "depth",
            Limit::Size => "size",
            Limit::Steps => "steps",
            Limit::Time => "time",
            Limit::Memory => "memory",
            Limit::Interrupted => "interrupted",
        };
        let message = match limit {
            Limit::Depth => {
                say!("The limit on nesting is reached.", "La limite d'imbrication est atteinte.")
            }
            Limit::Size => {
                say!("The limit on size is reached.", "La limite de taille est atteinte.")
            }
            Limit::Steps => {
                say!("The limit on steps is reached.", "La limite du nombre d'étapes est atteinte.")
            }
            Limit::Time => {
                say!("The limit on time is reached.", "La limite de temps est atteinte.")
            }
            Limit::Memory => {
                say!("The limit on memory is reached.", "La limite de mémoire est atteinte.")
            }
            Limit::Interrupted => say!("Interrupted.", "Interrompu."),
        };
        let advice = if limit == Limit::Interrupted {
            say!("Your work is kept.", "Votre travail est conservé.")
        } else {
            say!(
                "`set {cause}` shows it, and `set {cause} N` changes it.",
                "`set {cause}` l'affiche, `set {cause} N` la modifie.",
                cause
            )
        };
        Self::new(Code::Limit, message).cause(cause).advise(Doc::new().tip(advice))
    }
}
