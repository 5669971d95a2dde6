//! A session, with the lesson that is being taken in it.

use super::lesson::{Sitting, library};
use super::practice;
use super::progress::Progress;
use crate::repl::{Attempt, Reply, Session, commands};
use crate::syntax::{Input, Scope, Source, fold};

#[derive(Clone)]
pub struct Tutor {
    /// The student's own. A lesson works in another, and leaves this one as it found it.
    pub session: Session,
    sitting: Option<Sitting>,
    progress: Progress,
}

impl Tutor {
    pub fn new(session: Session) -> Self {
        Self { progress: Progress::new(session.files.clone()), session, sitting: None }
    }

    pub fn execute(&mut self, command: &str) -> Reply {
        let word = first_word(command);
        let Self { session, sitting, progress } = self;
        let attempt = match (commands::find(&word).map(|known| known.name), sitting.as_mut()) {
            (Some("lessons"), _) => session.read(command, |_, input, _| {
                arguments(input).finish()?;
                Ok(library::list(&progress.read()).into())
            }),
            (Some("lesson"), _) => session.read(command, |session, input, _| {
                take_lesson(sitting, arguments(input), session, progress)
            }),
            (Some("practice"), _) => session.read(command, |session, input, _| {
                let reply = practice::practice(session, arguments(input))?;
                Ok(reply.after(sitting.take().map(|left| left.farewell()).unwrap_or_default()))
            }),
            (_, Some(current)) => current.execute(&word, command, session, progress),
            (_, None) => return session.execute(command),
        };
        sitting.take_if(|current| current.is_over);
        let working = sitting.as_ref().map_or(&*session, Sitting::session);
        attempt.unwrap_or_else(|refusal| working.refuse(refusal, command)).then(progress.warning())
    }

    /// What Enter on an empty line stands for, if anything.
    pub fn default_command(&self) -> Option<&'static str> {
        if let Some(sitting) = &self.sitting {
            return Some(sitting.default_command());
        }
        self.session.derivation.as_ref().filter(|d| !d.status().is_settled()).map(|_| "step")
    }

    /// What the prompt says before its `>`.
    pub fn prompt(&self) -> String {
        match &self.sitting {
            Some(sitting) => sitting.prompt().plain(self.session.settings.terminal.language),
            None => self.session.method().unwrap_or("ardoise").to_owned(),
        }
    }

    pub fn completions(&self, typed: &str) -> Vec<String> {
        let mut lines = match &self.sitting {
            Some(sitting) => sitting.completions(typed),
            None => self.session.completions(typed),
        };
        if let Some((before, _)) = typed.rsplit_once(' ') {
            let words = Vec::from_iter(before.split_whitespace().skip(1));
            let following = match commands::find(&first_word(before)).map(|known| known.name) {
                Some("lesson") if words.is_empty() => library::names().collect(),
                Some("practice") => practice::words_after(&words),
                _ => Vec::new(),
            };
            let more = following.into_iter().map(|word| format!("{before} {word}"));
            lines.extend(more.filter(|line| line.starts_with(typed)));
        }
        lines.sort();
        lines.dedup();
        lines
    }
}

/// With no name: the lesson under way, or else the first that is not done.
fn take_lesson(
    sitting: &mut Option<Sitting>,
    input: Input,
    own: &Session,
    progress: &mut Progress,
) -> Attempt {
    let lesson = match (input.is_empty(), sitting.as_mut()) {
        (true, Some(current)) => return Ok(current.again().into()),
        (true, None) => match library::first_unfinished(&progress.read()) {
            Some(lesson) => lesson,
            None => return Ok(library::all_done().into()),
        },
        (false, _) => library::find(input, own)?,
    };
    let (started, doc) = Sitting::start(lesson, own, progress)?;
    *sitting = Some(started);
    Ok(doc.into())
}

/// The word that a session would take for the command, without case or accents.
fn first_word(command: &str) -> String {
    const ENOUGH: usize = 200;
    let command = command.trim_start();
    let source = Source::new(&command[..command.floor_char_boundary(ENOUGH)]);
    let (vocabulary, definitions, budget) = &Default::default();
    let input = Input::new(&source, Scope { vocabulary, definitions, budget });
    input.token().map(fold).unwrap_or_default()
}

/// What follows the first word.
pub(super) fn arguments(mut input: Input) -> Input {
    input.advance(input.token().map_or(0, str::len));
    input
}
