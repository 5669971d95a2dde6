//! The document model in the formats of other programs, and problems in those of solvers.
//!
//! Each writer takes a `stamp`, one line of plain words, and puts it first, in a comment.

pub mod dimacs;
pub mod dot;
pub mod html;
pub mod json;
pub mod latex;
pub mod markdown;
mod measure;
mod paper;
mod split;
pub mod tptp;

pub use paper::{Paper, is_drawing};
