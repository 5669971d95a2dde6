//! Ardoise teaches automated deduction, one rule at a time.
//!
//! The library is the REPL without its terminal: a command goes in, and a reply comes out.
//!
//! ```
//! let mut repl = ardoise::Repl::new()?;
//! repl.execute("dpll |- A & B => A");
//! let reply = repl.execute("step");
//! assert!(reply.text().contains("S[A:=⊤] = {⊤, B, ¬⊤} = {B, ⊥} = {B, □}"));
//! assert!(reply.json().contains(r#""status":"valid""#));
//! # Ok::<(), std::io::Error>(())
//! ```

// The macros of `render` are used by the modules after it.
#[macro_use]
mod render;

mod api;
mod calculus;
mod claims;
mod cli;
mod logic;
mod repl;
mod search;
mod syntax;
mod tutor;

pub use api::{Repl, Reply};

/// Runs the `ardoise` program with the arguments of this process.
pub fn main() -> std::process::ExitCode {
    cli::main()
}
