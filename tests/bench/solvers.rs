//! Ardoise and its peers, each asked for a verdict on a file.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use crate::{Outcome, process};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Unsatisfiable, or a theorem.
    Proved,
    /// Satisfiable, or not a theorem.
    Model,
}

#[derive(Clone, Copy)]
pub enum Solver<'a> {
    Ardoise { method: Option<&'a str> },
    MiniSat,
    E,
}

impl Solver<'_> {
    /// The installed program that answers the same question about this file.
    pub fn peer(file: &Path, method: Option<&str>) -> Option<Self> {
        let is_dimacs = file.extension().is_some_and(|extension| extension == "cnf");
        let peer = if is_dimacs { Self::MiniSat } else { Self::E };
        (method != Some("lj") && process::is_installed(peer.name())).then_some(peer)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Ardoise { .. } => "ardoise",
            Self::MiniSat => "minisat",
            Self::E => "eprover",
        }
    }

    /// The time taken, and the verdict if there was one within `seconds`.
    pub fn run(
        self,
        file: &Path,
        seconds: u32,
        scratch: &Path,
    ) -> Outcome<(Duration, Option<Verdict>)> {
        let mut command = self.command(file, seconds, scratch)?;
        let (time, output) = process::timed(&mut command)?;
        if matches!(self, Self::Ardoise { .. })
            && !matches!(output.status.code(), Some(0 | 10 | 20))
        {
            return Err(process::failure(&command, &output).into());
        }
        Ok((time, String::from_utf8_lossy(&output.stdout).lines().find_map(verdict)))
    }

    fn command(self, file: &Path, seconds: u32, scratch: &Path) -> Outcome<Command> {
        let mut command = Command::new(self.name());
        match self {
            Self::Ardoise { method } => {
                command = process::ardoise();
                command.arg("solve").arg(file).args(["--time-limit", &seconds.to_string()]);
                command.args(method.iter().flat_map(|method| ["--method", method]));
            }
            Self::MiniSat => {
                // MiniSat refuses the `%` that ends SATLIB's files.
                let bytes = fs::read(file)?;
                let end = bytes.windows(2).position(|pair| pair == b"\n%").unwrap_or(bytes.len());
                let copy = scratch.join("for-minisat");
                fs::write(&copy, &bytes[..end])?;
                command.args(["-verb=0", &format!("-cpu-lim={seconds}")]).arg(copy);
            }
            Self::E => {
                command.args(["--auto", "--silent", &format!("--cpu-limit={seconds}")]).arg(file);
            }
        }
        Ok(command)
    }
}

fn verdict(line: &str) -> Option<Verdict> {
    let status = line.split_once("SZS status ").map(|(_, rest)| rest).or(line.strip_prefix("s "));
    match status.unwrap_or(line).split_whitespace().next()? {
        "UNSATISFIABLE" | "Unsatisfiable" | "Theorem" | "ContradictoryAxioms" => {
            Some(Verdict::Proved)
        }
        "SATISFIABLE" | "Satisfiable" | "CounterSatisfiable" => Some(Verdict::Model),
        _ => None,
    }
}
