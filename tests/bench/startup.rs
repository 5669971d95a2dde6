//! Starting, running a course example and exiting, against a program that does nothing.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::process::{ardoise, median, milliseconds, peak_memory};
use crate::{Outcome, print_header};

const EXAMPLES: [&str; 5] = [
    "dpll {A | B, ~A | C, ~B | ~C, A | ~C, ~A | B}",
    "resolve {R, Q | ~R, S | ~R, P | ~Q | ~S, ~P | ~Q | ~S}",
    "unify P(a, x, f(g(y))) = P(z, f(z), f(u))",
    "tableau |- exists x. P(x) => forall y. P(y)",
    "lj ~~(A | ~A)",
];

pub fn run(scratch: &Path) -> Outcome {
    let (source, empty) = (scratch.join("empty.rs"), scratch.join("empty"));
    fs::write(&source, "fn main() {}")?;
    median(Command::new("rustc").arg("-O").arg(&source).arg("-o").arg(&empty), 1, 0)?;
    print_header(&["program", "time", "peak memory"]);
    row("an empty Rust program", &mut Command::new(empty))?;
    EXAMPLES.iter().try_for_each(|example| {
        let method = example.split(' ').next().unwrap_or(example);
        row(&format!("`{method}`, then `auto`"), ardoise().args(["-c", example, "-c", "auto"]))
    })
}

fn row(name: &str, command: &mut Command) -> Outcome {
    let (time, _) = median(command, 101, 0)?;
    println!("| {name} | {} | {} |", milliseconds(time), peak_memory(command));
    Ok(())
}
