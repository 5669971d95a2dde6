//! Resolution: freely in a numbered table, by the given-clause loop, or by eliminating variables.

pub mod dp;
pub mod given;
pub mod resolve;
mod table;

pub use table::{Justification, Line, Place, Table};
