//! What the student has done of the lessons.
//!
//! The file is a log, one JSON object a line, that is only ever added to. So two REPLs do not
//! undo each other's work, and a crash tears one line at most.

use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::rc::Rc;

use serde_json::{Value, json};

use crate::render::{Doc, Text};
use crate::repl::files::{self, Files};

const HEADER: &str = "# Ardoise progress, format ";
const FORMAT: usize = 1;

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// The number of a page, from 1.
    Reached(usize),
    /// The name of a task.
    Solved(String),
    /// The last page has been turned.
    Ended,
}

/// Events in the order in which they happened, each with its lesson.
#[derive(Clone, Default)]
pub struct Log(Vec<(String, Event)>);

impl Log {
    fn of(&self, lesson: &str) -> impl DoubleEndedIterator<Item = &Event> {
        self.0.iter().filter(move |(name, _)| name == lesson).map(|(_, event)| event)
    }

    pub fn has_started(&self, lesson: &str) -> bool {
        self.of(lesson).next().is_some()
    }

    pub fn has_ended(&self, lesson: &str) -> bool {
        self.of(lesson).any(|event| *event == Event::Ended)
    }

    pub fn has_solved(&self, lesson: &str, task: &str) -> bool {
        self.of(lesson).any(|event| matches!(event, Event::Solved(name) if name == task))
    }

    /// The page on which the lesson was left, unless it was taken to its end.
    pub fn bookmark(&self, lesson: &str) -> Option<usize> {
        match self.of(lesson).rfind(|event| !matches!(event, Event::Solved(_)))? {
            Event::Reached(page) => Some(*page),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub struct Progress {
    files: Rc<dyn Files>,
    /// What could not be written. It lasts as long as the program does.
    unwritten: Log,
    warning: Warning,
}

/// One warning is enough, however often the trouble comes back.
#[derive(Clone)]
enum Warning {
    None,
    Due(Text),
    Given,
}

impl Progress {
    pub fn new(files: Rc<dyn Files>) -> Self {
        Self { files, unwritten: Log::default(), warning: Warning::None }
    }

    /// Reads the file afresh, since another REPL may have added to it.
    pub fn read(&mut self) -> Log {
        let text = self.stored().unwrap_or_default();
        let lines = text.lines().map(str::trim).filter(|l| !l.is_empty() && !l.starts_with('#'));
        let objects = Vec::from_iter(lines.map(|line| serde_json::from_str::<Value>(line).ok()));
        // Damage is only news until something has been written after it.
        if objects.last().is_some_and(Option::is_none) {
            self.warn(say!(
                "Part of the progress file is damaged; the rest is kept.",
                "Une partie du fichier de progression est abîmée ; le reste est conservé."
            ));
        }
        let events = objects.iter().flatten().filter_map(from_json);
        Log(events.chain(self.unwritten.0.iter().cloned()).collect())
    }

    pub fn record(&mut self, lesson: &str, event: Event) {
        self.unwritten.0.push((lesson.to_owned(), event));
        let Some(stored) = self.stored() else { return };
        let mut text = match stored.chars().last() {
            None => format!("{HEADER}{FORMAT}\n"),
            Some('\n') => String::new(),
            Some(_) => "\n".to_owned(),
        };
        text.extend(self.unwritten.0.iter().map(|entry| format!("{}\n", to_json(entry))));
        match self.path().and_then(|path| self.files.append(&path, &text)) {
            Ok(()) => self.unwritten.0.clear(),
            Err(error) => self.warn(not_kept(&error)),
        }
    }

    /// The warning that is due, if one is.
    pub fn warning(&mut self) -> Doc {
        let Warning::Due(text) = self.warning.clone() else { return Doc::new() };
        self.warning = Warning::Given;
        Doc::new().tip(text)
    }

    fn warn(&mut self, text: Text) {
        if matches!(self.warning, Warning::None) {
            self.warning = Warning::Due(text);
        }
    }

    fn path(&self) -> io::Result<PathBuf> {
        Ok(self.files.home().ok_or(ErrorKind::NotFound)?.join("progress"))
    }

    /// The text of the file. `None` if it is not this release's to read or add to.
    fn stored(&mut self) -> Option<String> {
        let text = match self.path().and_then(|path| self.files.read(&path)) {
            Ok(bytes) => String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').to_owned(),
            Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
            Err(error) => {
                self.warn(not_kept(&error));
                return None;
            }
        };
        let format = text.lines().next().and_then(|line| line.strip_prefix(HEADER)?.parse().ok());
        if format.is_some_and(|format: usize| format > FORMAT) {
            self.warn(say!(
                "Progress is not kept: its file is from a newer Ardoise.",
                "Progression non conservée : son fichier vient d'un Ardoise plus récent."
            ));
            return None;
        }
        Some(text)
    }
}

fn not_kept(error: &io::Error) -> Text {
    say!(
        "Progress is not kept: {reason}.",
        "Progression non conservée : {reason}.",
        reason = files::reason(error)
    )
}

fn to_json((lesson, event): &(String, Event)) -> Value {
    match event {
        Event::Reached(page) => json!({"lesson": lesson, "page": page}),
        Event::Solved(task) => json!({"lesson": lesson, "solved": task}),
        Event::Ended => json!({"lesson": lesson, "ended": true}),
    }
}

fn from_json(object: &Value) -> Option<(String, Event)> {
    let reached = || Some(Event::Reached(object["page"].as_u64()?.try_into().ok()?));
    let solved = || Some(Event::Solved(object["solved"].as_str()?.to_owned()));
    let ended = (object["ended"] == true).then_some(Event::Ended);
    Some((object["lesson"].as_str()?.to_owned(), ended.or_else(reached).or_else(solved)?))
}
