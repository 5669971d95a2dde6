//! Marks one file, exercise by exercise.

use super::line::{Line, classify, inline_command, is_bare_rewrite, is_method_start, with_input};
use super::sheet::{Sheet, Task};
use super::{Clock, Grade, Mark, Paper, sealed_session};
use crate::claims::problems;
use crate::logic::Problem;
use crate::render::verdict::{self, Approach};
use crate::render::{Code, Refusal, code, prose};
use crate::repl::commands::{self, InHomework, names};
use crate::repl::settings::{self, Group};
use crate::repl::{Attempt, Evidence, Reply, Session};
use crate::syntax::homework::{self, Heading, Part};
use crate::syntax::script::Command;

pub fn mark(file: &str, text: &str, sheet: Option<&Sheet>) -> Paper {
    let mut homework = homework::read(text);
    let mut paper =
        Paper { file: file.to_owned(), marks: Vec::new(), fault: None, strays: Vec::new() };
    if homework.parts.is_empty() {
        let Some(part) = only_part(&mut homework.preamble, sheet) else {
            let message = say!(
                "{file} has no `exercise` line.",
                "{file} ne contient aucun titre « Exercice N ».",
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
            Some(Some((index, task))) => match marker.grade(part, Some(task)) {
                Grade::Missing => {}
                grade => paper.marks[index].grade = grade,
            },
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
        let inline = inline_command(&part.heading);
        let commands = Vec::from_iter(inline.iter().chain(&part.commands));
        if commands.is_empty() {
            return Grade::Missing;
        }
        self.session.derivation = None;
        task.into_iter().for_each(|task| self.take_up(task));
        let (mut progress, clock) = (Progress::default(), self.clock.for_one_exercise());
        let wants_steps = task.map_or(&part.heading, |task| &task.heading).wants_steps;
        for (index, command) in commands.iter().enumerate() {
            let is_last_word = !commands
                .get(index + 1)
                .is_some_and(|next| matches!(classify(&next.text), Line::Start));
            let outcome = match self.restated_set(command, is_last_word, clock) {
                Some(outcome) => outcome,
                None => self.run(command, task, &mut progress, clock),
            };
            match outcome {
                // A closing sentence or a signature takes nothing from work that is complete.
                Err(refusal)
                    if refusal.code == Code::UnknownCommand
                        && self.is_complete(&progress, wants_steps) => {}
                Err(refusal) => {
                    return Grade::Wrong {
                        line: command.line,
                        command: command.text.clone(),
                        refusal: for_a_file(refusal),
                    };
                }
                Ok(()) => {}
            }
        }
        if self.is_complete(&progress, wants_steps) { Grade::Correct } else { Grade::Incomplete }
    }

    fn is_complete(&self, progress: &Progress, wants_steps: bool) -> bool {
        let is_finished = self
            .session
            .derivation
            .as_ref()
            .is_some_and(|derivation| derivation.status().is_settled());
        let is_shown = progress.evidence == Some(Evidence::Complete) && !wants_steps;
        !progress.is_aside && (is_finished || is_shown)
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
            Line::Other if is_bare_rewrite(&command.text) => return Err(not_own_work("rewrite")),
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
        if asked.is_none() && started.entry.name == "lj" {
            let message = say!(
                "The sheet's question is classical, and `lj` would change it.",
                "La question du sujet est classique ; `lj` la changerait."
            );
            return Err(Refusal::new(Code::WrongRule, message).cause("other-method"));
        }
        let is_same = if approach == Approach::Refutation {
            problems::are_same_to_refute
        } else {
            problems::are_same
        };
        let is_prepared = || {
            approach == Approach::Refutation
                && problems::is_clausal_form_of(
                    &wanted,
                    &started.problem,
                    &self.session.style().context.budget,
                )
        };
        if !is_same(&wanted, &started.problem) && !is_prepared() {
            return Err(self.other_problem(&wanted, &started.problem));
        }
        Ok(asked.is_some() || approach != Approach::Computation || started.entry.name == "unify")
    }

    fn other_problem(&self, wanted: &Problem, copied: &Problem) -> Refusal {
        let problem = verdict::problem(wanted, &self.session.style());
        let (cause, message) = if problems::forgets_negation(wanted, copied) {
            (
                "conjecture-not-negated",
                say!(
                    "The sheet asks {problem}, whose conclusion has to be negated.",
                    "Le sujet demande {problem}, dont il faut nier la conclusion.",
                    problem
                ),
            )
        } else {
            (
                "other-problem",
                say!(
                    "The problem of the sheet is {problem}.",
                    "Le problème du sujet est {problem}.",
                    problem
                ),
            )
        };
        Refusal::new(Code::WrongResult, message).cause(cause)
    }
}

/// In a file, what is not a command is often a remark.
fn for_a_file(refusal: Refusal) -> Refusal {
    let remarks = || say!("Start a remark with `#`.", "Faites précéder une remarque de `#`.");
    if refusal.code == Code::UnknownCommand { refusal.advise(remarks()) } else { refusal }
}

fn not_own_work(command: &str) -> Refusal {
    Refusal::new(
        Code::NotOwnWork,
        say!(
            "`{command}` has Ardoise do the work.",
            "La commande `{command}` n'est pas autorisée dans un devoir.",
            command
        ),
    )
    .advise(say!(
        "In homework, write each step and its result yourself.",
        "Écrivez vous-même chaque étape et son résultat."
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
