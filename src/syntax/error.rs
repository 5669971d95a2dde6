//! What can be wrong with typed text, and where.

use std::ops::Range;

use crate::logic::{Limit, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub struct SyntaxError {
    pub fault: Fault,
    /// Bytes of the command as it was typed.
    pub span: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    /// `found` is the word or sign that stands there, unless the line has ended.
    Missing {
        expected: Expected,
        found: Option<String>,
    },
    /// The span is the opening bracket's.
    Unclosed {
        opening: char,
        closing: char,
    },
    Unopened(char),
    /// Two operands follow each other with no connective.
    NoConnective(String),
    /// Something is left after a complete command.
    Extra(String),
    UnknownSign(String),
    UnknownName(Symbol),
    /// `$S` names a sequent, which cannot stand inside a formula.
    NotAFormula(Symbol),
    NumeralAsFormula(String),
    EpsilonTerm,
    Limit(Limit),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Expected {
    Formula,
    Term,
    Variable,
    Name,
    Number,
    Count,
    Atom,
    Literal,
    Clause,
    TruthValue,
    FileName,
    Sign(&'static str),
    OneOf(&'static [&'static str]),
}

/// A position in a text, both numbers counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub fn of(text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line = before.rsplit('\n').next().unwrap_or_default();
        Self { line: before.matches('\n').count() + 1, column: line.chars().count() + 1 }
    }
}
