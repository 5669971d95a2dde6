//! Marks one file, exercise by exercise.

use super::sheet::{Sheet, Task};
use super::{Clock, Grade, Mark, Paper, sealed_session};
use crate::claims::problems;
use crate::logic::Problem;
use crate::render::verdict::{self, Approach};
use crate::render::{Code, Line as Shown, Refusal, code, prose};
use crate::repl::commands::{self, InHomework, names};
use crate::repl::settings::{self, Group, Setting};
use crate::repl::{Attempt, Evidence, Reply, Session, methods};
use crate::syntax::homework::{self, Heading, Part};
use crate::syntax::script::Command;
use crate::syntax::{Input, Scope, Source};

/// What a line is, before it is run.
pub(super) enum Line {
    /// `None` if it only asks, or names no setting.
    Setting(Option<&'static Setting>),
    /// A name for a problem, or `vars` or `consts`.
    Declaration,
    Start,
    Command(&'static commands::Command),
    /// A rule, a line of the notes, or mere words.
    Other,
}

fn with_input<T>(text: &str, look: impl FnOnce(Input) -> T) -> T {
    let (vocabulary, definitions, budget) = Default::default();
    look(Input::new(
        &Source::new(text),
        Scope { vocabulary: &vocabulary, definitions: &definitions, budget: &budget },
    ))
}

pub(super) fn classify(text: &str) -> Line {
    with_input(text, |mut input| {
        if names::is_definition(input) {
            return Line::Declaration;
        }
        match input.choice(commands::find) {
            Some(command) if command.name == "set" => Line::Setting(input.choice(settings::find)),
            Some(command) if command.group == commands::Group::Name => Line::Declaration,
            Some(command) => Line::Command(command),
            None if methods::take_start(&mut input).is_some() => Line::Start,
            None => Line::Other,
        }
    })
}

/// Tells the problem in `Exercice 1 : dpll {p}` from the title in `Exercice 1 : DPLL et résolution`.
pub(super) fn is_method_start(text: &str) -> bool {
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

pub fn mark(file: &str, text: &str, sheet: Option<&Sheet>) -> Paper {
    let mut homework = homework::read(text);
    let mut paper =
        Paper { file: file.to_owned(), marks: Vec::new(), fault: None, strays: Vec::new() };
    if homework.parts.is_empty() {
        let Some(part) = only_part(&mut homework.preamble, sheet) else {
            let message = say!(
                "{file} has no `exercise` line.",
                "{file} n'a aucune ligne `exercice`.",
                file = prose(file)
            );
            let advice = say!(
                "Start each exercise with a line such as `exercise 1`.",
                "Commencez chaque exercice par une ligne comme `exercice 1`."
            );
            return Paper::unread(
                file,
                Refusal::new(Code::File, message).cause("no-exercise").advise(advice),
                sheet,
            );
        };
        homework.parts.push(part);
    }
    let mut marker = Marker { session: sealed_session(), clock: Clock::start() };
    // Above the first exercise, whatever is not a declaration is a name or a title.
    for command in homework
        .preamble
        .iter()
        .filter(|c| matches!(classify(&c.text), Line::Setting(_) | Line::Declaration))
    {
        let _ = marker.run(command, None, &mut Progress::default(), marker.clock);
    }
    paper.marks = sheet.map(Sheet::blank_marks).unwrap_or_default();
    for part in &homework.parts {
        let key = homework::key(&part.heading.name);
        match sheet.map(|sheet| {
            sheet
                .tasks
                .iter()
                .enumerate()
                .find(|(_, task)| homework::key(&task.heading.name) == key)
        }) {
            // Of two attempts at one exercise, the last counts.
            Some(Some((index, task))) => paper.marks[index].grade = marker.grade(part, Some(task)),
            Some(None) => paper.strays.push(part.heading.name.clone()),
            None => paper
                .marks
                .push(Mark { grade: marker.grade(part, None), ..Mark::blank(&part.heading) }),
        }
    }
    paper
}

/// A file with no heading is one exercise, from its first method on.
fn only_part(preamble: &mut Vec<Command>, sheet: Option<&Sheet>) -> Option<Part> {
    let name = match sheet.map(|sheet| &sheet.tasks[..]) {
        Some([only]) => only.heading.name.clone(),
        Some(_) => return None,
        None => "1".to_owned(),
    };
    let first = preamble.iter().position(|command| is_method_start(&command.text));
    let first = first.or_else(|| {
        preamble
            .iter()
            .position(|command| matches!(classify(&command.text), Line::Start | Line::Declaration))
    });
    let commands = preamble.split_off(first.or(sheet.map(|_| 0))?);
    Some(Part {
        heading: Heading { name, line: 1, points: None, wants_steps: false, tail: String::new() },
        commands,
    })
}

impl Mark {
    fn blank(heading: &Heading) -> Self {
        Self {
            name: heading.name.clone(),
            grade: Grade::Missing,
            points: heading.points.unwrap_or(1.0),
        }
    }
}

impl Sheet {
    fn blank_marks(&self) -> Vec<Mark> {
        self.tasks.iter().map(|task| Mark::blank(&task.heading)).collect()
    }
}

impl Paper {
    pub fn unread(file: &str, fault: Refusal, sheet: Option<&Sheet>) -> Self {
        Self {
            file: file.to_owned(),
            marks: sheet.map(Sheet::blank_marks).unwrap_or_default(),
            fault: Some(fault),
            strays: Vec::new(),
        }
    }
}

/// What the lines of an exercise have achieved so far.
#[derive(Default)]
struct Progress {
    evidence: Option<Evidence>,
    /// The running method only prepares for the one that the sheet asks for.
    is_aside: bool,
}

/// Names and settings go on from one exercise to the next, as in any script.
struct Marker {
    session: Session,
    clock: Clock,
}

impl Marker {
    fn grade(&mut self, part: &Part, task: Option<&Task>) -> Grade {
        let inline = Some(Command { line: part.heading.line, text: part.heading.tail.clone() })
            .filter(|c| is_method_start(&c.text));
        let commands = Vec::from_iter(inline.iter().chain(&part.commands));
        if commands.is_empty() {
            return Grade::Missing;
        }
        self.session.derivation = None;
        task.into_iter().for_each(|task| self.take_up(task));
        let (mut progress, clock) = (Progress::default(), self.clock.for_one_exercise());
        for (index, command) in commands.iter().enumerate() {
            let is_last_word = !commands
                .get(index + 1)
                .is_some_and(|next| matches!(classify(&next.text), Line::Start));
            let outcome = match self.restated_set(command, is_last_word, clock) {
                Some(outcome) => outcome,
                None => self.run(command, task, &mut progress, clock),
            };
            if let Err(refusal) = outcome {
                return Grade::Wrong { line: command.line, command: command.text.clone(), refusal };
            }
        }
        let wants_steps = task.map_or(&part.heading, |task| &task.heading).wants_steps;
        let is_finished = self
            .session
            .derivation
            .as_ref()
            .is_some_and(|derivation| derivation.status().is_settled());
        let is_shown = progress.evidence == Some(Evidence::Complete) && !wants_steps;
        if !progress.is_aside && (is_finished || is_shown) {
            Grade::Correct
        } else {
            Grade::Incomplete
        }
    }

    /// The student starts from the sheet's problem, and need not copy it.
    fn take_up(&mut self, task: &Task) {
        for setting in task.imposed.iter().filter_map(|name| settings::find(name)) {
            (setting.set)(&mut self.session.settings, &(setting.get)(&task.session.settings));
        }
        self.session.borrow_names(&task.session);
        (self.session.problem, self.session.derivation) =
            (task.session.problem.clone(), task.session.derivation.clone());
    }

    /// In the middle of a derivation, the notes' `S = {...}` states the current clauses, and poses
    /// no new problem unless a method is started on it next.
    fn restated_set(
        &mut self,
        command: &Command,
        is_last_word: bool,
        clock: Clock,
    ) -> Option<Attempt<()>> {
        let is_set = with_input(&command.text, |input| {
            names::is_definition(input) && input.rest().contains(['{', '∅'])
        });
        let has_clauses = self
            .session
            .derivation
            .as_ref()
            .is_some_and(|derivation| derivation.origin().entry.approach != Approach::Proof);
        if !is_set || !has_clauses {
            return None;
        }
        let checked = clock.limit(&mut self.session).and_then(|()| {
            self.session.read(&command.text, |session, input, style| {
                match session.play(input, style) {
                    Ok(Some(reply)) => Ok(reply),
                    Ok(None) => commands::answer::answer(session, input, style),
                    // Before the first step, it is the student's own clausal form.
                    Err(_) if session.running()?.step_count() == 0 => {
                        commands::answer::answer(session, input, style)
                    }
                    Err(refusal) => Err(refusal),
                }
            })
        });
        let mut named = self.session.clone();
        named.execute(&command.text);
        self.session.borrow_names(&named);
        is_last_word.then(|| checked.map(drop))
    }

    fn run(
        &mut self,
        command: &Command,
        task: Option<&Task>,
        progress: &mut Progress,
        clock: Clock,
    ) -> Attempt<()> {
        let line = classify(&command.text);
        match line {
            Line::Setting(Some(setting))
                if setting.group != Group::Course
                    || task.is_some_and(|task| task.imposed.contains(setting.name)) =>
            {
                return Ok(());
            }
            Line::Command(found) => match found.in_homework {
                InHomework::Allowed => {}
                InHomework::Ignored => return Ok(()),
                InHomework::NotOwnWork => return Err(not_own_work(found.name)),
                InHomework::Forbidden => return Err(touches_files(found.name)),
            },
            _ => {}
        }
        clock.limit(&mut self.session)?;
        let (problem, method) = (self.session.problem.clone(), self.session.method());
        let Reply { refusal, evidence, .. } = self.session.execute(&command.text);
        refusal.map_or(Ok(()), Err)?;
        if matches!(line, Line::Start)
            || self.session.method() != method
            || self.session.problem != problem
        {
            *progress = Progress { evidence: None, is_aside: task.is_some() };
            if let (Some(task), Some(_)) = (task, self.session.method()) {
                progress.is_aside = !self.is_the_task(task)?;
            }
        }
        progress.evidence = progress.evidence.max(evidence);
        Ok(())
    }

    /// Whether the running method is the one asked for, or only a preparation for it.
    fn is_the_task(&self, task: &Task) -> Attempt<bool> {
        let (Some(started), Some(posed)) =
            (self.session.derivation.as_ref().map(|d| d.origin()), &task.session.problem)
        else {
            return Ok(false);
        };
        let asked = task.session.derivation.as_ref().map(|derivation| derivation.origin());
        let approach = started.entry.approach;
        let wanted =
            if approach == Approach::Proof { posed.as_conjecture() } else { posed.clone() };
        if approach == Approach::Computation
            && asked.is_some_and(|asked| asked.entry.approach == Approach::Refutation)
        {
            return Ok(false);
        }
        if let Some(asked) = asked.filter(|asked| {
            (asked.entry.name, asked.variant) != (started.entry.name, started.variant)
        }) {
            let method = code(format!(
                "{}{}",
                asked.entry.name,
                asked.variant.map(|v| format!(" with {v}")).unwrap_or_default()
            ));
            return Err(Refusal::new(
                Code::WrongRule,
                say!("The sheet asks for {method}.", "Le sujet demande {method}.", method),
            )
            .cause("other-method"));
        }
        let is_same = if approach == Approach::Refutation {
            problems::are_same_to_refute
        } else {
            problems::are_same
        };
        if !is_same(&wanted, &started.problem) {
            return Err(self.other_problem(&wanted, &started.problem));
        }
        Ok(asked.is_some() || approach != Approach::Computation || started.entry.name == "unify")
    }

    fn other_problem(&self, wanted: &Problem, copied: &Problem) -> Refusal {
        let (cause, message) = if problems::forgets_negation(wanted, copied) {
            (
                "conjecture-not-negated",
                say!(
                    "What is to be proved has not been negated. The sheet asks:",
                    "Ce qu'il faut prouver n'a pas été nié. Le sujet demande :"
                ),
            )
        } else {
            (
                "other-problem",
                say!(
                    "This is not the problem of the sheet, which is:",
                    "Ce n'est pas le problème du sujet, qui est :"
                ),
            )
        };
        Refusal::new(Code::WrongResult, message)
            .cause(cause)
            .advise(Shown::new(verdict::problem(wanted, &self.session.style())))
    }
}

fn not_own_work(command: &str) -> Refusal {
    Refusal::new(
        Code::NotOwnWork,
        say!(
            "`{command}` has Ardoise do the work.",
            "`{command}` fait faire le travail à Ardoise.",
            command
        ),
    )
    .advise(say!(
        "In homework, write each step yourself.",
        "Dans un devoir, écrivez vous-même chaque étape."
    ))
}

fn touches_files(command: &str) -> Refusal {
    Refusal::new(
        Code::File,
        say!(
            "Homework cannot use `{command}`: it reads and writes no file.",
            "Un devoir ne peut pas utiliser `{command}` : il ne lit ni n'écrit aucun fichier.",
            command
        ),
    )
}
