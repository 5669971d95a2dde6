//! Standard output: replies as text, or as JSON.

use std::io::{self, ErrorKind, IsTerminal, Write};

use super::FAILURE;
use crate::render::Doc;
use crate::render::terminal::Terminal;
use crate::repl::Reply;
use crate::syntax::script::Command;

pub struct Output {
    pub is_json: bool,
}

impl Output {
    pub fn new(is_json: bool) -> Self {
        Self { is_json }
    }

    pub fn reply(&self, command: &Command, reply: &Reply, terminal: &Terminal) -> io::Result<()> {
        if self.is_json {
            self.json(&reply.to_json(command.line, &command.text, terminal))
        } else if reply.refusal.is_some() {
            self.complain(&reply.doc, terminal)
        } else {
            self.doc(&reply.doc, terminal)
        }
    }

    pub fn doc(&self, doc: &Doc, terminal: &Terminal) -> io::Result<()> {
        self.text(&terminal.render(doc))
    }

    /// DEL and the C1 controls are valid in JSON as they are, but a terminal may obey them.
    pub fn json(&self, value: &serde_json::Value) -> io::Result<()> {
        let mut line = value.to_string();
        if line.contains(char::is_control) {
            line = line
                .chars()
                .map(|c| if c.is_control() { format!("\\u{:04x}", u32::from(c)) } else { c.into() })
                .collect();
        }
        self.text(&(line + "\n"))
    }

    pub fn text(&self, text: &str) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush())
    }

    /// Errors go to standard error, in colour only if that is a terminal too.
    pub fn complain(&self, doc: &Doc, terminal: &Terminal) -> io::Result<()> {
        let color = terminal.color && (io::stderr().is_terminal() || !io::stdout().is_terminal());
        io::stderr().write_all(Terminal { color, ..*terminal }.render(doc).as_bytes())
    }
}

/// The terminal's width, or 80 when the output goes elsewhere.
pub fn window_width() -> usize {
    let columns = console::Term::stdout().size_checked().map(|(_, columns)| usize::from(columns));
    columns
        .unwrap_or(Terminal::default().width)
        .clamp(*Terminal::WIDTHS.start(), *Terminal::WIDTHS.end())
}

/// The status to end with when output fails. A reader that has had enough is no news.
pub fn last_words(error: &io::Error) -> u8 {
    if error.kind() != ErrorKind::BrokenPipe {
        let _ = writeln!(io::stderr(), "ardoise: {error}");
    }
    FAILURE
}
