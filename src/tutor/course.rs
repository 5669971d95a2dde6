//! A session, with the lesson that is being taken in it.

use crate::repl::{Reply, Session};

#[derive(Clone)]
pub struct Tutor {
    pub session: Session,
}

impl Tutor {
    pub fn new(session: Session) -> Self {
        Self { session }
    }

    pub fn execute(&mut self, command: &str) -> Reply {
        self.session.execute(command)
    }

    /// What Enter on an empty line stands for, if anything.
    pub fn default_command(&self) -> Option<&'static str> {
        self.session.derivation.as_ref().filter(|d| !d.status().is_settled()).map(|_| "step")
    }

    /// What the prompt says before its `>`.
    pub fn prompt(&self) -> String {
        self.session.method().unwrap_or("ardoise").to_owned()
    }

    pub fn completions(&self, typed: &str) -> Vec<String> {
        self.session.completions(typed)
    }
}
