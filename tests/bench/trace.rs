//! Full DPLL traces, whose time should be in proportion to their length.

use std::fs;
use std::path::Path;

use crate::process::{ardoise, median, milliseconds, peak_memory};
use crate::random::Random;
use crate::solvers::{Solver, Verdict};
use crate::{Outcome, dimacs, print_header};

const PROBLEMS: usize = 3;

pub fn run(scratch: &Path) -> Outcome {
    let file = scratch.join("problem.cnf");
    let load = format!("load {}", file.display());
    let mut random = Random::new(3);
    print_header(&["problem", "pivot", "output", "time", "time per byte", "peak memory"]);
    for problem in 1..=PROBLEMS {
        write_unsatisfiable(&file, &mut random, scratch)?;
        for pivot in ["first", "frequent", "lookahead"] {
            let mut command = ardoise();
            for line in [&format!("set pivot {pivot}"), &load, "dpll", "auto"] {
                command.args(["-c", line]);
            }
            let (time, text) = median(&mut command, 3, 0)?;
            if !text.to_lowercase().contains("unsatisfiable") {
                return Err(format!("the trace of problem {problem} has no verdict").into());
            }
            let bytes = text.len() as f64;
            println!(
                "| {problem} | {pivot} | {:.2} MB | {} | {:.0} ns | {} |",
                bytes / 1e6,
                milliseconds(time),
                time.as_nanos() as f64 / bytes,
                peak_memory(&command),
            );
        }
    }
    Ok(())
}

fn write_unsatisfiable(file: &Path, random: &mut Random, scratch: &Path) -> Outcome {
    for _ in 0..100 {
        fs::write(file, dimacs::text(&dimacs::three_sat(random, 50, 218)))?;
        if let (_, Some(Verdict::Proved)) =
            (Solver::Ardoise { method: None }).run(file, 10, scratch)?
        {
            return Ok(());
        }
    }
    Err("no random problem was found unsatisfiable".into())
}
