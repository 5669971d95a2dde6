//! The wait for `hint`, `step` and `undo`, all the way through practice problems.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{ChildStdin, ChildStdout, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::process::{ardoise, milliseconds};
use crate::{Outcome, print_header};

const METHODS: [&str; 14] = [
    "cnf", "tseitin", "dpll", "resolve", "given", "dp", "unify", "prenex", "skolem", "herbrand",
    "tableau", "lk", "lj", "ljem",
];
const LEVELS: [&str; 3] = ["easy", "medium", "hard"];
const SEEDS: usize = 5;
const MOST_STEPS: usize = 200;

struct Session {
    commands: ChildStdin,
    replies: BufReader<ChildStdout>,
}

impl Session {
    /// How long the reply took, and whether the derivation is still open.
    fn ask(&mut self, command: &str) -> Outcome<(Duration, bool)> {
        let mut line = String::new();
        let start = Instant::now();
        self.commands.write_all(format!("{command}\n").as_bytes())?;
        self.replies.read_line(&mut line)?;
        let time = start.elapsed();
        let reply: Value =
            serde_json::from_str(&line).map_err(|_| format!("no reply to `{command}`"))?;
        if reply["ok"] != true {
            return Err(format!("`{command}` was refused: {}", reply["error"]["message"]).into());
        }
        Ok((time, reply["status"] == "open"))
    }

    /// Adds to the times of `hint`, `step` and `undo`. The third hint is the one that names a move.
    fn practise(
        &mut self,
        practice: &str,
        [hints, steps, undos]: &mut [Vec<Duration>; 3],
    ) -> Outcome {
        let (_, mut is_open) = self.ask(practice)?;
        for _ in 0..MOST_STEPS {
            if !is_open {
                break;
            }
            for _ in 0..3 {
                hints.push(self.ask("hint")?.0);
            }
            steps.push(self.ask("step")?.0);
            undos.push(self.ask("undo")?.0);
            let time;
            (time, is_open) = self.ask("step")?;
            steps.push(time);
        }
        Ok(())
    }

    fn row(&mut self, method: &str) -> Outcome {
        let mut times = Default::default();
        for (level, seed) in
            LEVELS.iter().flat_map(|level| (1..=SEEDS).map(move |seed| (level, seed)))
        {
            let practice = format!("practice {method} {level} seed {seed}");
            self.practise(&practice, &mut times)
                .map_err(|error| format!("in `{practice}`, {error}"))?;
        }
        let mut all = times.concat();
        all.sort();
        let median =
            all.get(all.len() / 2).ok_or(format!("no `practice {method}` was left open"))?;
        let slowest = times.map(|times| milliseconds(times.into_iter().max().unwrap_or_default()));
        println!(
            "| {method} | {} | {} | {} |",
            all.len(),
            milliseconds(*median),
            slowest.join(" | ")
        );
        Ok(())
    }
}

pub fn run(scratch: &Path) -> Outcome {
    let mut command = ardoise();
    command.arg("--json").env("ARDOISE_HOME", scratch);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (commands, replies) = child.stdin.take().zip(child.stdout.take()).ok_or("no pipe")?;
    let mut session = Session { commands, replies: BufReader::new(replies) };
    print_header(&[
        "method",
        "commands",
        "median",
        "slowest `hint`",
        "slowest `step`",
        "slowest `undo`",
    ]);
    let outcome = METHODS.iter().try_for_each(|method| session.row(method));
    drop(session);
    child.wait()?;
    outcome
}
