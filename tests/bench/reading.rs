//! Ten megabytes of DIMACS, with so few clauses for each variable that solving them is easy.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::process::{ardoise, median, milliseconds, peak_memory};
use crate::random::Random;
use crate::{Outcome, dimacs, print_header};

pub fn run(scratch: &Path) -> Outcome {
    const SATISFIABLE: i32 = 10;
    let file = scratch.join("large.cnf");
    let text = dimacs::text(&dimacs::three_sat(&mut Random::new(4), 150_000, 450_000));
    fs::write(&file, &text)?;
    let row = |name: &str, command: &mut Command, status| -> Outcome {
        let (time, _) = median(command, 5, status)?;
        let megabytes = text.len() as f64 / 1e6;
        println!(
            "| {name} | {megabytes:.1} MB | {} | {} |",
            milliseconds(time),
            peak_memory(command)
        );
        Ok(())
    };
    print_header(&["command", "file", "time", "peak memory"]);
    row("`load`", ardoise().args(["-c", &format!("load {}", file.display())]), 0)?;
    row("`ardoise solve`", ardoise().arg("solve").arg(&file), SATISFIABLE)
}
