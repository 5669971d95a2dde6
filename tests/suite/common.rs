//! Ways to run Ardoise, and a seeded source of problems.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use rand_core::RngCore;
use serde_json::Value;

/// A session that answers in JSON.
pub struct Session(ardoise::Repl);

impl Session {
    pub fn new() -> Self {
        Self(ardoise::Repl::new().unwrap())
    }

    /// A session after these commands, one a line, which must all be accepted.
    pub fn after(script: &str) -> Self {
        let mut session = Self::new();
        script.lines().for_each(|command| drop(session.ok(command)));
        session
    }

    pub fn run(&mut self, command: &str) -> Value {
        serde_json::from_str(self.0.execute(command).json()).unwrap()
    }

    #[track_caller]
    pub fn ok(&mut self, command: &str) -> Value {
        let reply = self.run(command);
        assert_eq!(reply["ok"], true, "`{command}` was refused: {}", text(&reply));
        reply
    }

    /// The code and the cause of a refusal.
    #[track_caller]
    pub fn refused(&mut self, command: &str) -> (String, String) {
        let reply = self.run(command);
        assert_eq!(reply["ok"], false, "`{command}` was accepted: {}", text(&reply));
        ["code", "cause"]
            .map(|field| reply["error"][field].as_str().unwrap_or_default().to_owned())
            .into()
    }

    /// Starts a method, and runs it to its end.
    #[track_caller]
    pub fn solve(&mut self, start: &str) -> Value {
        self.ok(start);
        self.ok("auto")
    }
}

pub fn text(reply: &Value) -> &str {
    reply["text"].as_str().unwrap()
}

pub fn status(reply: &Value) -> &str {
    reply["status"].as_str().unwrap_or("null")
}

/// Each command of the script after `> `, then its reply: for snapshots.
pub fn transcript(script: &str) -> String {
    let mut session = Session::new();
    let commands = script.lines().map(str::trim).filter(|line| !line.is_empty());
    commands.map(|command| format!("> {command}\n{}\n", text(&session.run(command)))).collect()
}

/// The program, working in `folder` and with its home there, whatever the user's environment.
pub fn program(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ardoise"));
    command
        .current_dir(folder)
        .env("ARDOISE_HOME", folder.join("home"))
        .env("LC_ALL", "C")
        .env("TERM", "xterm");
    command.env_remove("NO_COLOR").env_remove("TPTP");
    command
}

pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn run_in(folder: &Path, arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    let mut command = program(folder);
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // The program may well end without reading all of its input.
    std::thread::spawn(move || stdin.write_all(&input));
    let Output { status, stdout, stderr } = child.wait_with_output().unwrap();
    let [stdout, stderr] = [stdout, stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(!stderr.contains("panicked"), "{stderr}");
    Ran { status: status.code().expect("the program was killed"), stdout, stderr }
}

/// The same choices on every run.
pub struct Dice(rand_pcg::Pcg32);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(rand_pcg::Pcg32::new(seed, 1))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}
