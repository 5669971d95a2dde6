//! A line that shows, on a terminal, that a long computation is alive.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::logic::Signals;
use crate::render::Text;
use crate::render::terminal::Terminal;

const PATIENCE: Duration = Duration::from_millis(500);
const REFRESH: Duration = Duration::from_millis(100);

pub fn watching<T>(signals: &Signals, terminal: Terminal, compute: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return compute();
    }
    signals.work.store(0, Relaxed);
    let (running, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        // With no thread to show progress, the computation still runs.
        let _ = std::thread::Builder::new()
            .spawn_scoped(scope, move || show(signals, terminal, &finished));
        let _running = running;
        compute()
    })
}

fn show(signals: &Signals, terminal: Terminal, finished: &Receiver<()>) -> io::Result<()> {
    let (start, mut wait, mut shown) = (Instant::now(), PATIENCE, 0);
    while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
        let seconds = format!("{:.1}", start.elapsed().as_secs_f64());
        let work = match signals.work.load(Relaxed) {
            0 => Text::default(),
            count => say!(", {count} steps", ", {count} étapes", count = count.to_string()),
        };
        let line = say!(
            "Searching: {seconds} s{work}. Ctrl-C stops.",
            "Recherche : {seconds} s{work}. Ctrl-C interrompt.",
            seconds,
            work
        );
        let line = String::from_iter(terminal.inline(&line).chars().take(terminal.width - 1));
        write!(io::stderr(), "\r{line}")?;
        (wait, shown) = (REFRESH, line.chars().count());
    }
    // Two more columns, for the ^C that the terminal may have echoed.
    if shown > 0 {
        write!(io::stderr(), "\r{}\r", " ".repeat((shown + 2).min(terminal.width - 1)))
    } else {
        Ok(())
    }
}
