//! The public interface, which every later release keeps.

use std::io;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};

use crate::cli::disk::Disk;
use crate::logic::STACK_BYTES;
use crate::repl::{Session, Settings};
use crate::tutor::Tutor;

/// A session of Ardoise. It starts in English, 80 columns wide, and reads no stored setting:
/// change that with commands such as `set lang fr`. Its commands may read and write files.
#[derive(Debug)]
pub struct Repl {
    commands: Sender<String>,
    replies: Receiver<Reply>,
}

/// What a command answered.
#[derive(Clone, Debug)]
pub struct Reply {
    is_ok: bool,
    text: String,
    json: String,
}

impl Repl {
    /// Starts a session on a thread of its own, whose stack is deep enough for any formula
    /// within the limits. The thread ends when the `Repl` is dropped.
    ///
    /// # Errors
    /// If the system cannot start a thread.
    pub fn new() -> io::Result<Self> {
        let ((commands, inbox), (outbox, replies)) = (mpsc::channel::<String>(), mpsc::channel());
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let mut tutor =
                Tutor::new(Session::new(Settings::default(), Rc::new(Disk), Arc::default()));
            inbox.into_iter().zip(1..).try_for_each(|(command, line)| {
                let json = tutor.execute(&command).to_json(
                    line,
                    &command,
                    &tutor.session.settings.terminal,
                );
                let text = json["text"].as_str().unwrap_or_default().to_owned();
                outbox.send(Reply { is_ok: json["ok"] == true, text, json: json.to_string() })
            })
        })?;
        Ok(Self { commands, replies })
    }

    /// Runs one command. One that is refused changes nothing.
    pub fn execute(&mut self, command: &str) -> Reply {
        let reply =
            self.commands.send(command.to_owned()).ok().and_then(|()| self.replies.recv().ok());
        reply.expect("the session's thread only ends with its Repl")
    }
}

impl Reply {
    /// False if the command was refused.
    pub fn is_ok(&self) -> bool {
        self.is_ok
    }

    /// What a person would have seen, without colour.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The object that `ardoise --json` would have printed, on one line.
    pub fn json(&self) -> &str {
        &self.json
    }
}
