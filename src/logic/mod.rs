//! The objects of logic: terms, formulas, clauses, problems and models.
//!
//! Every value here is immutable and shares its parts, so cloning is cheap.

mod budget;
mod clause;
pub mod equality;
mod formula;
mod kripke;
mod numbered;
mod print;
mod problem;
mod random;
mod signature;
mod structure;
mod substitution;
mod symbol;
mod term;
mod unifier;
mod valuation;

pub use budget::{Budget, Limit, Limits, STACK_BYTES, Signals};
pub use clause::{Clause, Literal};
pub use formula::{Connective, Formula, Path, Quantifier, Side};
pub use kripke::{Kripke, World};
pub use numbered::Numbered;
pub use print::joined;
pub use problem::{Model, Problem, Question, Sequent};
pub use random::Random;
pub use signature::{Names, Ranked, Signature};
pub use structure::Structure;
pub use substitution::Substitution;
pub use symbol::Symbol;
pub use term::{Atom, Term};
pub use unifier::{Clash, unify, unify_atoms};
pub use valuation::Valuation;

/// A set that remembers the order in which things were written.
pub type OrderedSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
/// A map that remembers the order in which things were written.
pub type OrderedMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;
