//! Measures the `ardoise` binary, beside MiniSat and E where they are installed.
//!
//! `cargo bench` runs every section, `cargo bench -- SECTION` one, and
//! `cargo bench -- folder FOLDER` solves the `.cnf` and `.p` files under a folder. A section prints
//! a Markdown table. It fails on a wrong verdict or a refused command, never on a slow one.

mod dimacs;
mod homework;
mod latency;
mod process;
#[path = "../../src/logic/random.rs"]
mod random;
mod reading;
mod solvers;
mod solving;
mod startup;
mod tptp;
mod trace;

use std::path::Path;
use std::process::ExitCode;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// A section is given an empty folder for its files.
type Section = fn(&Path) -> Outcome;

const SECTIONS: [(&str, Section); 9] = [
    ("random", solving::random),
    ("puzzles", solving::puzzles),
    ("first-order", solving::first_order),
    ("intuitionistic", solving::intuitionistic),
    ("startup", startup::run),
    ("latency", latency::run),
    ("trace", trace::run),
    ("reading", reading::run),
    ("homework", homework::run),
];

fn main() -> ExitCode {
    let (flags, words): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|argument| argument.starts_with("--"));
    // `cargo test --all-targets` also runs this program, on a binary that is not optimised.
    if !flags.iter().any(|flag| flag == "--bench") {
        return ExitCode::SUCCESS;
    }
    let passed = match Vec::from_iter(words.iter().map(String::as_str))[..] {
        [] => SECTIONS.map(|(name, section)| run(name, section)).iter().all(|&passed| passed),
        ["folder", folder] => {
            run(folder, |scratch| solving::folder(folder.as_ref(), None, scratch))
        }
        ["folder", folder, method] => {
            run(folder, |scratch| solving::folder(folder.as_ref(), Some(method), scratch))
        }
        [name] => match SECTIONS.iter().find(|(known, _)| *known == name) {
            Some((_, section)) => run(name, section),
            None => usage(),
        },
        _ => usage(),
    };
    if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn usage() -> bool {
    let names = SECTIONS.map(|(name, _)| name).join(" | ");
    eprintln!("usage: cargo bench -- [{names} | folder FOLDER [METHOD]]");
    false
}

fn run(name: &str, section: impl FnOnce(&Path) -> Outcome) -> bool {
    println!("\n## {name}\n");
    let scratch = tempfile::tempdir().map_err(Into::into);
    let outcome = scratch.and_then(|scratch| section(scratch.path()));
    outcome.inspect_err(|error| eprintln!("{name} FAILED: {error}")).is_ok()
}

fn print_header(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}
