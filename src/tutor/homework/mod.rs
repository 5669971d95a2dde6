//! Checks homework. A file that is checked is not trusted: it touches no other file, changes no
//! limit, and has only so much time.

mod gradebook;
mod line;
mod marking;
mod report;
mod sheet;
mod verdicts;

pub use gradebook::csv;
pub use marking::mark;
pub use report::{marks_json, overview};
pub use sheet::Sheet;
pub use verdicts::{sheet_json, sheet_overview};

use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::logic::Limit;
use crate::render::Refusal;
use crate::repl::files::NoFiles;
use crate::repl::{Attempt, Session, Settings};

#[derive(Clone, Debug)]
pub enum Grade {
    Correct,
    /// With its first wrong line, and what was typed there.
    Wrong {
        line: usize,
        command: String,
        refusal: Refusal,
    },
    Incomplete,
    Missing,
}

#[derive(Clone, Debug)]
pub struct Mark {
    pub name: String,
    pub grade: Grade,
    /// What the exercise is worth.
    pub points: f64,
}

impl Mark {
    pub fn earned(&self) -> f64 {
        if matches!(self.grade, Grade::Correct) { self.points } else { 0.0 }
    }
}

/// One file, marked.
pub struct Paper {
    pub file: String,
    pub marks: Vec<Mark>,
    /// Why the file could not be checked.
    pub fault: Option<Refusal>,
    /// The exercises that the sheet does not have.
    pub strays: Vec<String>,
}

impl Paper {
    pub fn is_all_correct(&self) -> bool {
        self.fault.is_none() && self.marks.iter().all(|mark| matches!(mark.grade, Grade::Correct))
    }

    /// The points earned, and those at stake.
    pub fn score(&self) -> (f64, f64) {
        let total =
            |points: fn(&Mark) -> f64| self.marks.iter().fold(0.0, |sum, mark| sum + points(mark));
        (total(Mark::earned), total(|mark| mark.points))
    }
}

/// The time that a file has left.
#[derive(Clone, Copy)]
struct Clock(Instant);

impl Clock {
    const PER_FILE: Duration = Duration::from_secs(10);
    const PER_EXERCISE: Duration = Duration::from_secs(3);

    fn start() -> Self {
        Self(Instant::now() + Self::PER_FILE)
    }

    fn for_one_exercise(self) -> Self {
        Self(self.0.min(Instant::now() + Self::PER_EXERCISE))
    }

    /// Gives the session's next command what time is left, if there is any.
    fn limit(self, session: &mut Session) -> Attempt<()> {
        session.settings.limits.time = self.0.saturating_duration_since(Instant::now());
        if session.settings.limits.time.is_zero() { Err(Limit::Time.into()) } else { Ok(()) }
    }
}

fn sealed_session() -> Session {
    Session::new(Settings::default(), Rc::new(NoFiles), Arc::default())
}
