//! The program: its arguments, its line editor, and files on disk.

mod arguments;
mod batch;
mod check;
pub mod disk;
mod interactive;
mod output;
mod present;
mod progress;
mod solve;
mod stored;

use std::io::IsTerminal;
use std::path::PathBuf;
use std::process::ExitCode;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use clap::ArgMatches;

use crate::logic::{STACK_BYTES, Signals};
use crate::repl::Session;
use crate::tutor::Tutor;
use disk::Disk;
use output::Output;

/// An exit status. A closed or full standard output is an error, which ends the program quietly.
type Exit = std::io::Result<u8>;

const FAILURE: u8 = 2;

pub fn main() -> ExitCode {
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run);
    ExitCode::from(match worker.map(|worker| worker.join()) {
        Ok(Ok(Ok(status))) => status,
        Ok(Ok(Err(error))) | Err(error) => output::last_words(&error),
        Ok(Err(_)) => FAILURE,
    })
}

fn run() -> Exit {
    let matches = match arguments::parse() {
        Ok(matches) => matches,
        Err(status) => return status,
    };
    let session = Session::new(arguments::settings(&matches), Rc::new(Disk), Arc::default());
    let output = Output::new(matches.get_flag("json"));
    match matches.subcommand() {
        Some(("solve", options)) => solve::run(session, options, &output),
        Some(("check", options)) => check::run(session, options, &output),
        Some(("present", options)) => present::run(session, options, &output),
        Some(("lessons", _)) => batch::commands(Tutor::new(session), ["lessons"], &output),
        Some((_, options)) => {
            arguments::print_completions(options, session.settings.terminal.language)
        }
        None => converse(Tutor::new(session), &matches, &output),
    }
}

fn converse(mut tutor: Tutor, matches: &ArgMatches, output: &Output) -> Exit {
    let commands = matches.get_many::<String>("command");
    match matches.get_one::<PathBuf>("file") {
        Some(file) => {
            batch::script(tutor, file, commands.into_iter().flatten().map(String::as_str), output)
        }
        None if commands.is_some() => {
            batch::commands(tutor, commands.into_iter().flatten().map(String::as_str), output)
        }
        None if !std::io::stdin().is_terminal() || output.is_json => batch::pipe(tutor, output),
        None => {
            stored::restore(&mut tutor.session, matches, output)?;
            interactive::run(tutor, output)
        }
    }
}

/// From now on Ctrl-C stops the computation under way, instead of the program.
fn catch_interrupts(signals: &Arc<Signals>) {
    let signals = signals.clone();
    // Without a handler Ctrl-C ends the program, which is no reason not to start it.
    let _ = ctrlc::set_handler(move || signals.interrupted.store(true, Relaxed));
}
