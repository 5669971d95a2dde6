//! Marks, for people and for programs.

use serde_json::{Value, json};

use super::{Grade, Mark as Marked, Paper};
use crate::logic::OrderedSet;
use crate::render::terminal::Terminal;
use crate::render::{Doc, Mark, Refusal, Text, prose};
use crate::syntax::Place;

impl Grade {
    pub(super) fn name(&self) -> &'static str {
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
pub(super) fn rounded(points: f64) -> f64 {
    (points * 1000.0).round() / 1000.0
}

pub(super) fn in_both_languages(points: f64) -> Text {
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
pub(super) fn columns(papers: &[Paper]) -> OrderedSet<&str> {
    const MOST: usize = 500;
    let mut names = OrderedSet::from_iter(
        papers.iter().flat_map(|paper| &paper.marks).map(|mark| mark.name.as_str()),
    );
    names.truncate(MOST);
    names
}

pub(super) fn mark_named<'a>(paper: &'a Paper, name: &str) -> Option<&'a Marked> {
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
pub(super) fn number(points: f64) -> Value {
    if points.fract() == 0.0 { (points as u64).into() } else { rounded(points).into() }
}

pub fn marks_json(paper: &Paper, terminal: &Terminal) -> Value {
    let message = |refusal: &Refusal| refusal.summary(terminal);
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
