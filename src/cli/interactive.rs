//! The REPL at a terminal.

use std::io;
use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};

use super::{Exit, Output, output, progress, stored};
use crate::render::{Doc, Mark, prose};
use crate::repl::{Effect, commands};
use crate::syntax::fold;
use crate::syntax::script::{Assembler, Command};
use crate::tutor::Tutor;

pub fn run(tutor: Tutor, output: &Output) -> Exit {
    let welcome = Doc::from(text![
        prose(concat!("Ardoise ", env!("CARGO_PKG_VERSION"))).marked(Mark::Strong),
        say!(
            ": automated deduction, one rule at a time.",
            " : la déduction automatique, une règle à la fois."
        ),
    ])
    .say(say!(
        "Try `dpll |- A & B => A`, then press Enter for each step.",
        "Essayez `dpll |- A & B => A`, puis Entrée à chaque étape."
    ))
    .say(say!(
        "Type `lessons` to follow the course, `help` for the commands, or `quit`.",
        "Tapez `leçons` pour suivre le cours, `aide` pour les commandes, ou `quitter`."
    ));
    output.doc(&welcome, &tutor.session.settings.terminal)?;
    super::catch_interrupts(&tutor.session.signals);
    converse(tutor, output).map(|()| 0)
}

/// Reads and runs commands until `quit` or Ctrl-D.
pub fn converse(tutor: Tutor, output: &Output) -> io::Result<()> {
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .max_history_size(2_000)
        .map_err(io::Error::other)?;
    let mut editor = Editor::with_config(config.build()).map_err(io::Error::other)?;
    let history = tutor.session.files.home().map(|home| home.join("history"));
    // History is a convenience: a missing or damaged file, or a folder that cannot be written,
    // must not get in the way.
    let history = history.filter(|path| tutor.session.files.append(path, "").is_ok());
    let _ = history.as_ref().map(|path| editor.load_history(path));
    editor.set_helper(Some(Completion { tutor: tutor.clone(), files: FilenameCompleter::new() }));
    Conversation { tutor, editor, history, assembler: Assembler::default(), output }.until_the_end()
}

struct Conversation<'a> {
    tutor: Tutor,
    editor: Editor<Completion, FileHistory>,
    history: Option<PathBuf>,
    assembler: Assembler,
    output: &'a Output,
}

impl Conversation<'_> {
    fn until_the_end(mut self) -> io::Result<()> {
        loop {
            let name = self.tutor.session.settings.terminal.inline(&prose(self.tutor.prompt()));
            let prompt = if self.assembler.is_waiting() {
                format!("{:>1$}> ", "...", name.chars().count())
            } else {
                format!("{name}> ")
            };
            let commands = match self.editor.readline(&prompt) {
                Ok(typed) => self.commands_in(&typed),
                Err(ReadlineError::Eof) => return Ok(()),
                Err(ReadlineError::Interrupted) => {
                    self.assembler.finish();
                    continue;
                }
                // Bytes that are not UTF-8 lose the line, not the work.
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    continue;
                }
                Err(error) => return Err(io::Error::other(error)),
            };
            if self.run_all(&commands)? == Effect::Quit {
                return Ok(());
            }
        }
    }

    /// A paste holds several lines. An empty line is a step, or gives up on an open brace.
    fn commands_in(&mut self, typed: &str) -> Vec<Command> {
        if typed.trim().is_empty() {
            let default =
                self.tutor.default_command().map(|text| Command { line: 0, text: text.to_owned() });
            return self.assembler.finish().or(default).into_iter().collect();
        }
        let was_waiting = self.assembler.is_waiting();
        let commands =
            Vec::from_iter(typed.split(['\n', '\r']).filter_map(|line| self.assembler.push(line)));
        if self.assembler.is_waiting() && !was_waiting && typed.contains('{') {
            let tip = say!(
                "A {{ is still open: close it, or give up with an empty line.",
                "Une accolade reste ouverte : fermez-la, ou abandonnez par une ligne vide."
            );
            // The next reply will report an output that has failed.
            let _ = self.output.doc(&Doc::new().tip(tip), &self.tutor.session.settings.terminal);
        }
        for command in &commands {
            let _ = self.editor.add_history_entry(&command.text);
        }
        let _ = self.history.as_ref().map(|path| self.editor.append_history(path));
        commands
    }

    /// Ctrl-C drops the rest of a paste too.
    fn run_all(&mut self, commands: &[Command]) -> io::Result<Effect> {
        let signals = self.tutor.session.signals.clone();
        signals.interrupted.store(false, Relaxed);
        for command in commands.iter().take_while(|_| !signals.interrupted.load(Relaxed)) {
            let settings = &mut self.tutor.session.settings;
            if !settings.is_width_fixed {
                settings.terminal.width = output::window_width();
            }
            let terminal = settings.terminal;
            if commands.len() > 1 {
                self.output
                    .doc(&text!["> ", &command.text].marked(Mark::Faint).into(), &terminal)?;
            }
            let mut reply =
                progress::watching(&signals, terminal, || self.tutor.execute(&command.text));
            if let Effect::Remember { name, value } = reply.effect.clone() {
                reply = reply.then(stored::remember(&self.tutor.session, name, &value));
            }
            self.output.doc(&reply.doc, &self.tutor.session.settings.terminal)?;
            if reply.effect == Effect::Quit {
                return Ok(Effect::Quit);
            }
        }
        signals.interrupted.store(false, Relaxed);
        self.editor
            .helper_mut()
            .into_iter()
            .for_each(|completion| completion.tutor = self.tutor.clone());
        Ok(Effect::None)
    }
}

struct Completion {
    tutor: Tutor,
    files: FilenameCompleter,
}

impl Completer for Completion {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        position: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = line[..position].trim_start();
        let words = Vec::from_iter(typed.split(' '));
        let command =
            commands::find(&fold(words[0].trim_end_matches('!'))).map(|command| command.name);
        let is_lesson_file = command == Some("lesson") && typed.contains(['/', '.']);
        if is_lesson_file
            || matches!(
                (command, words.len()),
                (Some("load" | "save"), 2..) | (Some("export"), 3..)
            )
        {
            return self.files.complete_path(line, position);
        }
        let pair = |whole: String| Pair { display: whole.clone(), replacement: whole };
        Ok((position - typed.len(), self.tutor.completions(typed).into_iter().map(pair).collect()))
    }
}

impl rustyline::hint::Hinter for Completion {
    type Hint = String;
}
impl rustyline::highlight::Highlighter for Completion {}
impl rustyline::validate::Validator for Completion {}
impl rustyline::Helper for Completion {}
