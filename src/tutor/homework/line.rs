//! What a line of homework is, before it is run.

use crate::repl::commands::{self, names};
use crate::repl::methods;
use crate::repl::settings::{self, Setting};
use crate::syntax::homework::Heading;
use crate::syntax::script::Command;
use crate::syntax::{Input, Scope, Source};

pub enum Line {
    /// `None` if it only asks, or names no setting.
    Setting(Option<&'static Setting>),
    /// A name for a problem, or `vars` or `consts`.
    Declaration,
    Start,
    Command(&'static commands::Command),
    /// A rule, a line of the notes, or mere words.
    Other,
}

pub fn with_input<T>(text: &str, look: impl FnOnce(Input) -> T) -> T {
    let (vocabulary, definitions, budget) = Default::default();
    look(Input::new(
        &Source::new(text),
        Scope { vocabulary: &vocabulary, definitions: &definitions, budget: &budget },
    ))
}

pub fn classify(text: &str) -> Line {
    with_input(text, |mut input| {
        if names::is_definition(input) {
            return Line::Declaration;
        }
        match commands::take(&mut input) {
            Some(command) if command.name == "set" => Line::Setting(input.choice(settings::find)),
            Some(command) if command.group == commands::Group::Name => Line::Declaration,
            Some(command) => Line::Command(command),
            None if methods::take_start(&mut input).is_some() => Line::Start,
            None => Line::Other,
        }
    })
}

/// Tells the problem in `Exercice 1 : dpll {p}` from the title in `Exercice 1 : DPLL et résolution`.
pub fn is_method_start(text: &str) -> bool {
    text.contains(['{', '(', '⊢', '|', '=', '&', '∧', '∨', '⇒'])
        && matches!(classify(text), Line::Start)
        && has_a_problem(text)
}

fn has_a_problem(text: &str) -> bool {
    with_input(text, |mut input| {
        input.split_at_word(&["with", "avec"]);
        methods::take_start(&mut input).is_some() && input.problem().is_ok()
    })
}

/// What follows the colon of a heading, if it is more than a title.
pub fn inline_command(heading: &Heading) -> Option<Command> {
    let is_answer = matches!(classify(&heading.tail), Line::Command(command) if command.name == "answer")
        && heading.tail.contains(' ');
    (is_answer || is_method_start(&heading.tail))
        .then(|| Command { line: heading.line, text: heading.tail.clone() })
}

/// `rewrite` with no result is `step` under another name.
pub fn is_bare_rewrite(text: &str) -> bool {
    with_input(text, |mut input| {
        input.split_at_word(&["gives", "donne"]).is_none()
            && input.keyword(&["rewrite", "reecrire"])
    })
}
