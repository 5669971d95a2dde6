//! From text to logic: typed commands, scripts, DIMACS and TPTP, and the decoding of files.

pub mod answer;
pub mod decode;
pub mod dimacs;
mod error;
mod formula;
pub mod homework;
mod input;
mod problem;
pub mod script;
mod source;
#[cfg(test)]
pub mod tests;
pub mod tptp;
mod vocabulary;

pub use error::{Expected, Fault, Place, SyntaxError};
pub use input::{Definitions, Input, Scope, fold};
pub use source::Source;
pub use vocabulary::{Convention, Vocabulary};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar.pest"]
struct Grammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// Takes the quotes off a quoted name, and the backslash off what it escapes.
fn unquote(quoted: &str) -> String {
    let mut characters = quoted[1..quoted.len() - 1].chars();
    std::iter::from_fn(|| {
        characters.next().and_then(|c| if c == '\\' { characters.next() } else { Some(c) })
    })
    .collect()
}
