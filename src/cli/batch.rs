//! Commands from a script, from `-c` or from a pipe.

use std::io::{self, BufRead, Read};
use std::path::Path;

use super::disk::{LARGEST_FILE, read_bounded};
use super::{Exit, Output, progress};
use crate::render::terminal::Terminal;
use crate::render::{Refusal, unreadable};
use crate::repl::commands::keep;
use crate::repl::{Attempt, Effect, Reply, files};
use crate::syntax::script::{self, Assembler, Command};
use crate::syntax::{decode, dimacs, tptp};
use crate::tutor::Tutor;

#[derive(PartialEq)]
enum OnError {
    Stop,
    CarryOn,
}

struct Batch<'a> {
    tutor: Tutor,
    output: &'a Output,
    on_error: OnError,
    /// The worst status so far.
    status: u8,
}

impl<'a> Batch<'a> {
    fn new(tutor: Tutor, output: &'a Output, on_error: OnError) -> Self {
        Self { tutor, output, on_error, status: 0 }
    }

    /// Runs a command, which comes from `file` if that is given, and tells whether to go on.
    fn run(&mut self, command: &Command, file: Option<&Path>) -> io::Result<bool> {
        let signals = self.tutor.session.signals.clone();
        let mut reply = progress::watching(&signals, self.tutor.session.settings.terminal, || {
            self.tutor.execute(&command.text)
        });
        if let (Some(refusal), Some(file), false) = (&reply.refusal, file, self.output.is_json) {
            reply.doc = refusal
                .clone()
                .within(&file.to_string_lossy(), command.line, &command.text)
                .to_doc("");
        }
        self.output.reply(command, &reply, &self.tutor.session.settings.terminal)?;
        self.status = self.status.max(reply.exit_status());
        Ok(reply.effect != Effect::Quit
            && (reply.refusal.is_none() || self.on_error == OnError::CarryOn))
    }

    fn run_all(&mut self, commands: &[Command], file: Option<&Path>) -> io::Result<bool> {
        for command in commands {
            if !self.run(command, file)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Each argument is cut into commands on its own, so that an open brace swallows no other.
    fn run_arguments<'b>(mut self, arguments: impl IntoIterator<Item = &'b str>) -> Exit {
        let (mut commands, mut lines_before) = (Vec::new(), 0);
        for argument in arguments {
            commands.extend(
                script::commands(argument)
                    .into_iter()
                    .map(|c| Command { line: lines_before + c.line, ..c }),
            );
            lines_before += argument.lines().count().max(1);
        }
        self.run_all(&commands, None)?;
        Ok(self.finish())
    }

    /// Freeing a long history piece by piece would only delay the exit.
    fn finish(self) -> u8 {
        std::mem::forget(self.tutor);
        self.status
    }
}

/// Ends the program on something that it cannot even start on.
pub fn refuse(refusal: Refusal, terminal: &Terminal, output: &Output) -> Exit {
    let reply = Reply::refused(refusal, "");
    output.reply(&Command { line: 0, text: String::new() }, &reply, terminal)?;
    Ok(reply.exit_status())
}

pub fn commands<'a>(
    tutor: Tutor,
    commands: impl IntoIterator<Item = &'a str>,
    output: &Output,
) -> Exit {
    Batch::new(tutor, output, OnError::Stop).run_arguments(commands)
}

/// Runs a script, or loads a problem file, then any further commands.
pub fn script<'a>(
    mut tutor: Tutor,
    path: &Path,
    then: impl IntoIterator<Item = &'a str>,
    output: &Output,
) -> Exit {
    let commands = match read_script(path) {
        Ok(commands) => commands,
        Err(refusal) => return refuse(refusal, &tutor.session.settings.terminal, output),
    };
    tutor.session.scripts.extend(tutor.session.files.locate(path));
    let mut batch = Batch::new(tutor, output, OnError::Stop);
    if !batch.run_all(&commands, Some(path))? {
        return Ok(batch.finish());
    }
    batch.tutor.session.scripts.clear();
    batch.run_arguments(then)
}

fn read_script(path: &Path) -> Attempt<Vec<Command>> {
    let text = read_operand(path)?;
    keep::format_of(&text, path)?;
    let is_problem = dimacs::is_dimacs(&text) || tptp::is_tptp(&text);
    Ok(if is_problem {
        vec![Command { line: 1, text: format!("load \"{}\"", path.display()) }]
    } else {
        script::commands(&text)
    })
}

/// A file named on the command line. Unlike one named in a command it may be a pipe, or `-`.
pub fn read_operand(path: &Path) -> Attempt<String> {
    let bytes = if path == Path::new("-") {
        read_bounded(io::stdin(), 0)
    } else {
        std::fs::File::open(path).and_then(|file| read_bounded(&file, file.metadata()?.len()))
    };
    let bytes = bytes.map_err(|error| files::cannot_read(path, &error))?;
    decode::decode(bytes).map_err(|kind| unreadable::not_text(&path.to_string_lossy(), kind))
}

/// Answers each line as it arrives, and carries on after an error.
pub fn pipe(tutor: Tutor, output: &Output) -> Exit {
    let (mut batch, mut stdin) = (Batch::new(tutor, output, OnError::CarryOn), io::stdin().lock());
    // UTF-16 cannot be cut into lines before it is decoded.
    if matches!(stdin.fill_buf()?, [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [_, 0, ..] | [0, ..]) {
        drop(stdin);
        match read_operand(Path::new("-")) {
            Ok(text) => batch.run_all(&script::commands(&text), None)?,
            Err(refusal) => return refuse(refusal, &batch.tutor.session.settings.terminal, output),
        };
        return Ok(batch.finish());
    }
    let (mut assembler, mut bytes) = (Assembler::default(), Vec::new());
    while stdin.by_ref().take(LARGEST_FILE).read_until(b'\n', &mut bytes)? > 0 {
        let text = decode::mixed(&std::mem::take(&mut bytes));
        let commands = Vec::from_iter(
            text.trim_end_matches(['\n', '\r']).split('\r').filter_map(|line| assembler.push(line)),
        );
        if !batch.run_all(&commands, None)? {
            return Ok(batch.finish());
        }
    }
    batch.run_all(&Vec::from_iter(assembler.finish()), None)?;
    Ok(batch.finish())
}
