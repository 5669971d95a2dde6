//! Lessons: pages that explain and show, and tasks that the student does.

mod format;
pub mod library;
mod markup;
mod sitting;
mod stage;
mod words;
mod work;

pub use sitting::Sitting;

use super::progress::Log;
use crate::render::Text;
use crate::repl::method::Verb;
use crate::syntax::script::Command;

pub struct Lesson {
    /// What its progress is filed under: the name of a built-in lesson, or the path of a file.
    key: String,
    /// What follows `lesson` to start it.
    name: String,
    title: Words,
    /// At least one.
    pages: Vec<Page>,
}

struct Page {
    /// Where it starts in its file.
    line: usize,
    items: Vec<Item>,
    task: Option<Task>,
}

enum Item {
    Paragraph(Words),
    /// A line set apart from the text.
    Display(Words),
    Command(Role, Command),
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// Shown with its reply.
    Example,
    /// Shown with its refusal.
    Mistake,
    /// Not shown.
    Setup,
}

#[derive(Default)]
struct Task {
    name: String,
    goal: Goal,
    /// Which of the commands that do the work for the student are allowed.
    allowed: Vec<&'static str>,
    /// Rules that would make it too easy.
    forbidden: Vec<&'static Verb>,
    limit: Option<RuleLimit>,
    hints: Vec<Words>,
    solution: Vec<Command>,
    /// Said once the task is done.
    remarks: Vec<Words>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Goal {
    /// Take the derivation to its end.
    #[default]
    Finish,
    /// The same, or give `answer` a result that is its own evidence.
    Answer,
    /// Type the solution's formula, up to the order of its conjuncts and disjuncts.
    Formula,
    /// Type any formula that is equivalent to the solution's.
    Equivalent,
}

/// The derivation may use `rule` at most so many times.
struct RuleLimit {
    rule: &'static str,
    most: usize,
}

/// What an author wrote. If it is in one language only, that serves for both.
#[derive(Clone, Default)]
struct Words {
    english: Option<String>,
    french: Option<String>,
}

impl Words {
    fn to_text(&self) -> Text {
        let text = |words: Option<&String>| words.map(|w| markup::read(w)).unwrap_or_default();
        let (english, french) = (self.english.as_ref(), self.french.as_ref());
        Text::localised(text(english.or(french)), text(french.or(english)))
    }
}

impl Lesson {
    fn tasks(&self) -> impl Iterator<Item = &Task> {
        self.pages.iter().filter_map(|page| page.task.as_ref())
    }

    fn solved_count(&self, log: &Log) -> usize {
        self.tasks().filter(|task| log.has_solved(&self.key, &task.name)).count()
    }

    /// The index of the first page whose task is still to do.
    fn first_unsolved(&self, log: &Log) -> Option<usize> {
        let is_unsolved = |task: &Task| !log.has_solved(&self.key, &task.name);
        self.pages.iter().position(|page| page.task.as_ref().is_some_and(is_unsolved))
    }

    fn is_done(&self, log: &Log) -> bool {
        self.first_unsolved(log).is_none()
            && (self.tasks().next().is_some() || log.has_ended(&self.key))
    }
}
