//! Marks, for people, for programs and for a gradebook.

use serde_json::{Value, json};

use super::sheet::{Sheet, Task};
use super::{Clock, Grade, Mark as Marked, Paper};
use crate::logic::OrderedSet;
use crate::render::terminal::Terminal;
use crate::render::verdict::Status;
use crate::render::{Doc, Mark, Refusal, Text, prose};
use crate::syntax::Place;

impl Grade {
    fn name(&self) -> &'static str {
        match self {
            Self::Correct => "correct",
            Self::Wrong { .. } => "wrong",
            Self::Incomplete => "incomplete",
            Self::Missing => "missing",
        }
    }

    fn in_words(&self) -> Text {
        match self {
            Self::Correct => say!("correct", "juste").marked(Mark::Good),
            Self::Wrong { line, .. } => {
                say!("wrong, line {line}", "faux, ligne {line}", line).marked(Mark::Bad)
            }
            Self::Incomplete => say!("incomplete", "incomplet"),
            Self::Missing => say!("missing", "absent").marked(Mark::Faint),
        }
    }

    /// For a table of the whole class.
    fn in_brief(&self) -> Text {
        match self {
            Self::Correct => prose("✓").marked(Mark::Good),
            Self::Wrong { line, .. } => prose(format!("✗{line}")).marked(Mark::Bad),
            Self::Incomplete => prose("…"),
            Self::Missing => prose("-").marked(Mark::Faint),
        }
    }
}

/// A sum of halves and tenths, without the dust of binary fractions.
fn rounded(points: f64) -> f64 {
    (points * 1000.0).round() / 1000.0
}

fn in_both_languages(points: f64) -> Text {
    let written = rounded(points).to_string();
    Text::localised(prose(&written), prose(written.replace('.', ",")))
}

fn score(paper: &Paper) -> Text {
    let (earned, total) = paper.score();
    text![in_both_languages(earned), "/", in_both_languages(total)]
}

/// One paper in full, or else each mistake in one line, then a row for each paper.
pub fn overview(papers: &[Paper]) -> Doc {
    let [only] = papers else {
        return papers.iter().map(remarks_in_brief).collect::<Doc>().then(class_table(papers));
    };
    let explained = only.marks.iter().filter_map(|mark| match &mark.grade {
        Grade::Wrong { line, command, refusal } => {
            let Refusal { message, advice, .. } =
                refusal.clone().within(&only.file, *line, command);
            Some(
                Doc::new()
                    .heading(say!("Exercise {name}", "Exercice {name}", name = &mark.name))
                    .say(message)
                    .then(advice)
                    .gap(),
            )
        }
        _ => None,
    });
    let doc = Doc::from_iter(explained).then(strays(only));
    if let Some(fault) = &only.fault {
        return doc.then(fault.to_doc(""));
    }
    let row = |mark: &Marked| {
        vec![
            prose(&mark.name),
            mark.grade.in_words(),
            text![in_both_languages(mark.earned()), "/", in_both_languages(mark.points)],
        ]
    };
    let header =
        vec![say!("exercise", "exercice"), say!("result", "résultat"), say!("points", "points")];
    let doc = doc
        .table(header, only.marks.iter().map(row))
        .say(say!("Total: {score}", "Total : {score}", score = score(only)).marked(Mark::Strong));
    if !only.marks.iter().any(|mark| matches!(mark.grade, Grade::Incomplete)) {
        return doc;
    }
    doc.tip(say!(
        "Incomplete: no line is wrong, but the derivation stops early. A verdict alone is not enough.",
        "Incomplet : aucune ligne n'est fausse, mais la dérivation s'arrête trop tôt. Un verdict seul ne suffit pas.",
    ))
}

fn strays(paper: &Paper) -> Doc {
    let names = Text::join(paper.strays.iter().take(10), ", ");
    let remark = say!(
        "{file}: not on the sheet, so not marked: exercise {names}.",
        "{file} : absent du sujet, donc non noté : exercice {names}.",
        file = &paper.file,
        names
    );
    if paper.strays.is_empty() { Doc::new() } else { remark.into() }
}

fn remarks_in_brief(paper: &Paper) -> Doc {
    let mistakes = paper.marks.iter().filter_map(|mark| match &mark.grade {
        Grade::Wrong { line, refusal, .. } => {
            let place = say!(
                "exercise {name}, line {line}",
                "exercice {name}, ligne {line}",
                name = &mark.name,
                line
            );
            Some((place, refusal.message.clone()))
        }
        _ => None,
    });
    let mistakes = Vec::from_iter(mistakes);
    let doc = if mistakes.is_empty() {
        Doc::new()
    } else {
        Doc::new().heading(prose(&paper.file)).glossary(mistakes)
    };
    doc.then(paper.fault.as_ref().map(|fault| Doc::from(fault.message.clone())).unwrap_or_default())
        .then(strays(paper))
}

/// Every exercise of any paper, in order of appearance.
fn columns(papers: &[Paper]) -> OrderedSet<&str> {
    const MOST: usize = 500;
    let mut names = OrderedSet::from_iter(
        papers.iter().flat_map(|paper| &paper.marks).map(|mark| mark.name.as_str()),
    );
    names.truncate(MOST);
    names
}

fn mark_named<'a>(paper: &'a Paper, name: &str) -> Option<&'a Marked> {
    paper.marks.iter().rfind(|mark| mark.name == name)
}

fn class_table(papers: &[Paper]) -> Doc {
    let names = columns(papers);
    let row = |paper: &Paper| {
        let grades = names.iter().map(|name| {
            mark_named(paper, name).map_or(&Grade::Missing, |mark| &mark.grade).in_brief()
        });
        let total = if paper.fault.is_some() {
            say!("unread", "illisible").marked(Mark::Bad)
        } else {
            score(paper)
        };
        [prose(&paper.file), total].into_iter().chain(grades).collect()
    };
    let header = [say!("file", "fichier"), say!("total", "total")]
        .into_iter()
        .chain(names.iter().map(prose))
        .collect();
    Doc::new().table(header, papers.iter().map(row)).tip(say!(
        "✓ correct; ✗7 wrong at line 7; … incomplete; - missing. Check one file alone for the details.",
        "✓ juste ; ✗7 faux à la ligne 7 ; … incomplet ; - absent. Vérifiez un fichier seul pour avoir le détail.",
    ))
}

/// A whole number of points is written as one.
fn number(points: f64) -> Value {
    if points.fract() == 0.0 { (points as u64).into() } else { rounded(points).into() }
}

pub fn marks_json(paper: &Paper, terminal: &Terminal) -> Value {
    let message =
        |refusal: &Refusal| Terminal { color: false, ..*terminal }.inline(&refusal.message);
    let exercise = |mark: &Marked| {
        let mut object = json!({"name": mark.name, "result": mark.grade.name(), "line": null, "code": null, "points": number(mark.earned()), "out_of": number(mark.points)});
        if let Grade::Wrong { line, command, refusal } = &mark.grade {
            object["line"] = (*line).into();
            object["code"] = refusal.code.name().into();
            object["cause"] = refusal.cause.into();
            object["column"] =
                refusal.span.as_ref().map(|span| Place::of(command, span.start).column).into();
            object["message"] = message(refusal).into();
        }
        object
    };
    let (earned, total) = paper.score();
    let exercises = Vec::from_iter(paper.marks.iter().map(exercise));
    let mut object = json!({"file": paper.file, "ok": paper.is_all_correct(), "exercises": exercises, "points": number(earned), "out_of": number(total)});
    if let Some(fault) = &paper.fault {
        object["error"] = json!({"code": fault.code.name(), "message": message(fault)});
    }
    object
}

/// A spreadsheet would run a cell that starts like a formula.
fn inert(cell: &str) -> String {
    let cell = cell.replace(char::is_control, " ");
    if cell.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell }
}

/// One row for each file. With `;` between cells, numbers take a decimal comma.
pub fn csv(papers: &[Paper], delimiter: u8, terminal: &Terminal) -> std::io::Result<Vec<u8>> {
    let names = columns(papers);
    let points = |points: f64| {
        rounded(points).to_string().replace('.', if delimiter == b';' { "," } else { "." })
    };
    let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
    let per_exercise = names
        .iter()
        .flat_map(|name| ["points", "result"].map(|column| inert(&format!("{name} {column}"))));
    writer.write_record(
        ["file", "points", "out of"]
            .map(String::from)
            .into_iter()
            .chain(per_exercise)
            .chain(["error".to_owned()]),
    )?;
    for paper in papers {
        let ((earned, total), mut row) = (paper.score(), vec![inert(&paper.file)]);
        row.extend([points(earned), points(total)]);
        for mark in names.iter().map(|name| mark_named(paper, name)) {
            let grade = mark.map_or(&Grade::Missing, |mark| &mark.grade);
            let result = if let Grade::Wrong { line, refusal, .. } = grade {
                format!("wrong (line {line}: {})", refusal.code.name())
            } else {
                grade.name().to_owned()
            };
            row.extend([points(mark.map_or(0.0, Marked::earned)), result]);
        }
        row.push(
            paper
                .fault
                .as_ref()
                .map(|fault| inert(&fault.message.plain(terminal.language)))
                .unwrap_or_default(),
        );
        writer.write_record(row)?;
    }
    let table = writer.into_inner().map_err(|error| error.into_error())?;
    // Without this mark, Excel would garble accented names.
    Ok(if table.is_ascii() { table } else { ["\u{feff}".as_bytes(), &table].concat() })
}

/// What a sheet's problem comes to.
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
        let method = prose(task.session.method().unwrap_or_default());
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
        say!("steps", "étapes"),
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
