//! The built-in lessons, and how a lesson is found by what the student types.

use super::{Lesson, format, stage};
use crate::render::unreadable::{alternatives, quoted};
use crate::render::{Code, Doc, Line, Mark, Refusal, Text, code};
use crate::repl::commands::keep;
use crate::repl::{Attempt, Session, did_you_mean, files, methods};
use crate::syntax::{Input, fold};
use crate::tutor::progress::Log;

macro_rules! built_in {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("../../../lessons/", $name, ".lesson")))),*]
    };
}

/// In the order of the course.
const BUILT_IN: &[(&str, &str)] = built_in! {
    "start" "notation" "cnf" "tseitin" "simplify" "dpll" "valuations" "pivot" "resolve"
    "saturation" "given" "dp" "unify" "skolem" "factoring" "tableau" "variants" "lk" "lj" "coq"
};

pub fn names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|(name, _)| *name)
}

fn all() -> impl Iterator<Item = Lesson> {
    BUILT_IN.iter().filter_map(|(name, text)| format::read(name, name, text).ok())
}

pub fn first_unfinished(log: &Log) -> Option<Lesson> {
    all().find(|lesson| !lesson.is_done(log))
}

/// A built-in lesson by its name or number; or else a file; or else a built-in lesson by the start
/// of its name, or by a word of its title.
pub fn find(mut input: Input, own: &Session) -> Attempt<Lesson> {
    let path = keep::path(&mut input)?;
    let typed = path.to_string_lossy();
    let word = fold(&typed);
    let is_it =
        |(lesson, number): &(Lesson, usize)| lesson.name == word || word.parse() == Ok(*number);
    if let Some((lesson, _)) = all().zip(1..).find(is_it) {
        return Ok(lesson);
    }
    let with_ending = path.with_extension("lesson");
    let text_of = |path| files::read_text(&*own.files, path);
    let (file, text) = match text_of(&path) {
        Ok(text) => (&path, text),
        Err(refusal) => match text_of(&with_ending) {
            Ok(text) if path.extension().is_none() => (&with_ending, text),
            _ if word.contains(['/', '\\', '.']) => return Err(refusal),
            _ => return nearest(&word, &typed),
        },
    };
    let key = own.files.locate(file).unwrap_or(file.clone());
    format::read(&key.to_string_lossy(), &typed, &text)
        .and_then(|lesson| stage::rehearse(&lesson, own).map(|()| lesson))
        .map_err(|fault| fault.in_lesson(&file.to_string_lossy()))
}

fn nearest(word: &str, typed: &str) -> Attempt<Lesson> {
    let is_in_title = |lesson: &Lesson| {
        let titles = [&lesson.title.english, &lesson.title.french];
        word.len() >= 4 && titles.into_iter().flatten().any(|title| fold(title).contains(word))
    };
    let mut found = Vec::from_iter(all().filter(|lesson| lesson.name.starts_with(word)));
    if found.is_empty() {
        found.extend(all().filter(is_in_title));
    }
    if found.len() == 1 {
        return Ok(found.remove(0));
    }
    let suggestion = if found.is_empty() {
        did_you_mean(word, names().map(|name| (name, &[][..])))
    } else {
        let names = alternatives(found.iter().map(|lesson| code(&lesson.name)));
        Some(say!("Did you mean {names}?", "Vouliez-vous dire {names} ?", names))
    };
    let message = say!(
        "No lesson is called {name}.",
        "Aucune leçon ne s'appelle {name}.",
        name = quoted(typed)
    );
    let list = say!("`lessons` lists them.", "`lessons` en donne la liste.");
    Err(Refusal::new(Code::Syntax, message)
        .cause("no-such-lesson")
        .advise(suggestion.unwrap_or(list)))
}

pub fn list(log: &Log) -> Doc {
    let widest = names().map(str::len).max().unwrap_or_default();
    let lines = all().zip(1..).map(|(lesson, number): (Lesson, usize)| {
        let padding = " ".repeat(widest + 2 - lesson.name.len());
        Line::new(text![code(&lesson.name), padding, lesson.title.to_text()])
            .numbered(number)
            .because(standing(&lesson, log))
    });
    Doc::new().lines(lines).tip(match first_unfinished(log) {
        Some(lesson) => say!(
            "`lesson NAME` or `lesson NUMBER` takes one. Next: `lesson {name}`.",
            "`lesson NOM` ou `lesson NUMÉRO` en ouvre une. À suivre : `lesson {name}`.",
            name = lesson.name
        ),
        None => all_done(),
    })
}

pub fn all_done() -> Text {
    say!(
        "You have done every lesson. `practice METHOD` gives fresh problems.",
        "Vous avez fait toutes les leçons. `practice MÉTHODE` donne d'autres problèmes."
    )
}

fn standing(lesson: &Lesson, log: &Log) -> Text {
    if lesson.is_done(log) {
        say!("done", "terminée").marked(Mark::Good)
    } else if log.has_started(&lesson.key) {
        text![lesson.solved_count(log), "/", lesson.tasks().count()]
    } else {
        Text::default()
    }
}

/// What follows the last page.
pub(super) fn conclusion(lesson: &Lesson, log: &Log) -> Doc {
    let (title, name) = (lesson.title.to_text(), &lesson.name);
    let (solved, tasks) = (lesson.solved_count(log), lesson.tasks().count());
    let mut doc = Doc::new().gap().heading(say!(
        "End of the lesson: {title}",
        "Fin de la leçon : {title}",
        title
    ));
    if solved < tasks {
        doc = doc.say(say!(
            "Tasks done: {solved} of {tasks}. `lesson {name}` goes back to the others.",
            "Exercices réussis : {solved} sur {tasks}. `lesson {name}` ramène aux autres.",
            solved,
            tasks,
            name
        ));
    }
    if methods::all().any(|entry| entry.name == lesson.key) {
        doc = doc.say(say!(
            "`practice {name}` gives as many more problems as you like.",
            "`practice {name}` donne autant d'autres problèmes que vous voudrez.",
            name
        ));
    }
    match all().skip_while(|other| other.key != lesson.key).nth(1) {
        Some(next) => doc.say(say!(
            "Next: `lesson {name}` ({title}).",
            "À suivre : `lesson {name}` ({title}).",
            name = &next.name,
            title = next.title.to_text()
        )),
        None => doc,
    }
}
