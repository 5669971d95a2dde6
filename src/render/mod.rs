//! From steps and mistakes to one document model, in both languages, and from it to each format.

#[macro_use]
mod text;

pub mod ascii;
pub mod diagnosis;
mod doc;
pub mod export;
pub mod json;
pub mod kripke;
pub mod methods;
pub mod models;
mod refusal;
mod style;
pub mod terminal;
pub mod unreadable;
pub mod verdict;
mod view;

pub use doc::{Block, Doc, Inference, Line, Node, Table};
pub use refusal::{Code, Refusal};
pub use style::{Justify, Style};
pub use text::{Kind, Language, Mark, Phrase, Run, Text, code, counted, math, prose};
pub use view::View;
