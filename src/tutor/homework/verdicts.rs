//! What the problems of a sheet come to.

use serde_json::{Value, json};

use super::Clock;
use super::report::{in_both_languages, number};
use super::sheet::{Sheet, Task};
use crate::render::verdict::Status;
use crate::render::{Doc, prose};

struct Solved {
    status: Status,
    steps: usize,
    /// The sheet asks for steps, but no step settles the problem: only a model does.
    is_impossible: bool,
}

fn solve(task: &Task, clock: Clock) -> Solved {
    let mut session = task.session.clone();
    let command = if session.derivation.is_some() { "auto" } else { "prove" };
    let reply = clock
        .for_one_exercise()
        .limit(&mut session)
        .map(|()| session.execute(command))
        .unwrap_or_default();
    let is_from_outside =
        reply.steps.is_some_and(|steps| steps().last().is_some_and(|step| step["rule"] == "model"));
    let steps = session.derivation.as_ref().map_or(0, |derivation| derivation.step_count());
    Solved {
        status: reply.status.unwrap_or(Status::Unknown),
        steps,
        is_impossible: is_from_outside && task.heading.wants_steps,
    }
}

/// Each problem's verdict, so that a teacher notices one that is not as meant.
pub fn sheet_overview(sheet: &Sheet, is_surely_a_sheet: bool) -> Doc {
    let clock = Clock::start();
    let (mut rows, mut warnings) = (Vec::new(), Doc::new());
    for task in &sheet.tasks {
        let (solved, name) = (solve(task, clock), &task.heading.name);
        let method = prose(format!(
            "{}{}",
            task.session.method().unwrap_or_default(),
            if task.heading.wants_steps { " (steps)" } else { "" }
        ));
        rows.push(vec![
            prose(name),
            in_both_languages(task.heading.points.unwrap_or(1.0)),
            method,
            solved.status.word(),
            solved.steps.into(),
        ]);
        if solved.is_impossible {
            warnings = warnings.remark(say!(
                "exercise {name} asks for `steps`, but only a model settles it, so nobody could get it right.",
                "l'exercice {name} demande `steps`, mais seul un modèle le résout : personne ne pourrait l'avoir juste.",
                name,
            ));
        }
    }
    let header = vec![
        say!("exercise", "exercice"),
        say!("points", "points"),
        say!("method", "méthode"),
        say!("verdict", "verdict"),
        say!("length", "longueur"),
    ];
    let doubt = say!(
        "Every exercise is incomplete: this file has problems and no answers. As a sheet:",
        "Chaque exercice est incomplet : ce fichier pose des problèmes sans y répondre. En tant que sujet :"
    );
    if is_surely_a_sheet { Doc::new() } else { doubt.into() }.table(header, rows).then(warnings)
}

/// As for a paper with no answer in it, with each problem's `status`.
pub fn sheet_json(file: &str, sheet: &Sheet, is_surely_a_sheet: bool) -> Value {
    let clock = Clock::start();
    let exercise = |task: &Task| {
        let points = number(task.heading.points.unwrap_or(1.0));
        json!({"name": task.heading.name, "result": "incomplete", "line": null, "code": null, "status": solve(task, clock).status.name(), "out_of": points})
    };
    json!({"file": file, "ok": is_surely_a_sheet, "exercises": Vec::from_iter(sheet.tasks.iter().map(exercise))})
}
