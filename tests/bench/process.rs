//! Running a program, and measuring it.

use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

use crate::Outcome;

pub fn ardoise() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ardoise"));
    command.args(["--lang", "en"]);
    command
}

pub fn is_installed(program: &str) -> bool {
    Command::new(program).arg("--help").stdin(Stdio::null()).output().is_ok()
}

/// One run, by the wall clock, with its output read from a pipe.
pub fn timed(command: &mut Command) -> Outcome<(Duration, Output)> {
    let start = Instant::now();
    let output = command.stdin(Stdio::null()).output()?;
    Ok((start.elapsed(), output))
}

/// The median time of several runs, which must all end with `status`, and the last one's output.
pub fn median(command: &mut Command, runs: usize, status: i32) -> Outcome<(Duration, String)> {
    let mut times = Vec::new();
    let mut text = String::new();
    for _ in 0..runs {
        let (time, output) = timed(command)?;
        if output.status.code() != Some(status) {
            return Err(failure(command, &output).into());
        }
        times.push(time);
        text = String::from_utf8(output.stdout)?;
    }
    times.sort();
    Ok((times[runs / 2], text))
}

/// What a program said last, before it ended in a way that it should not have.
pub fn failure(command: &Command, output: &Output) -> String {
    let said = if output.stderr.is_empty() { &output.stdout } else { &output.stderr };
    let ending = String::from_utf8_lossy(&said[said.len().saturating_sub(600)..]);
    format!("{command:?} ended with {}:\n{ending}", output.status)
}

/// The peak resident memory as GNU time reports it, or a dash where that is not installed.
pub fn peak_memory(command: &Command) -> String {
    let mut time = Command::new("time");
    time.args(["-f", "%M"]).arg(command.get_program()).args(command.get_args());
    let kibibytes = time.stdin(Stdio::null()).output().ok().and_then(|output| {
        String::from_utf8_lossy(&output.stderr).lines().last()?.parse::<f64>().ok()
    });
    kibibytes.map_or("-".into(), |size| format!("{:.1} MB", size * 1024.0 / 1e6))
}

pub fn milliseconds(time: Duration) -> String {
    format!("{:.1} ms", 1e3 * time.as_secs_f64())
}
