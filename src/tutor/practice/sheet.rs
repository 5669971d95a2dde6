//! `practice sheet`: a sheet and its answer key for each student, all of the same kinds of problem.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::request::{Kind, Words};
use super::{budget, fresh_seed, generate};
use crate::logic::Problem;
use crate::render::unreadable::quoted;
use crate::render::{Code, Doc, Phrase, Refusal, Text, counted, prose};
use crate::repl::files::{self, Files, Replace};
use crate::repl::settings::Settings;
use crate::repl::writing::{self, HOMEWORK_HEADER, Script};
use crate::repl::{Attempt, Session};
use crate::syntax::fold;

const SHEET_HEADER: &str = "# Ardoise sheet, format 1";
const MOST_STUDENTS: usize = 2_000;
const MOST_EXERCISES: usize = 50;

struct Exercise {
    kind: Kind,
    points: u32,
    needs_steps: bool,
}

struct Order {
    folder: PathBuf,
    exercises: Vec<Exercise>,
    /// The stems of the files.
    students: Vec<String>,
    seed: u64,
}

pub fn write(session: &Session, words: Words) -> Attempt {
    let order = read_order(words, &*session.files)?;
    let (mut dealt, mut papers) = (HashSet::new(), Vec::new());
    for student in &order.students {
        let [sheet, key] = papers_of(student, &order, &mut dealt, session)?;
        let path = |kind| order.folder.join(kind).join(format!("{student}.logic"));
        papers.extend([(path("sheets"), sheet), (path("keys"), key)]);
    }
    store(&*session.files, papers)?;
    Ok(report(&order).into())
}

fn read_order(mut words: Words, files: &dyn Files) -> Attempt<Order> {
    let with_example = |refusal: Refusal| {
        refusal.advise(say!(
            "A whole command: `practice sheet hw1 dpll medium, unify easy points 3 steps students 30 seed 7`.",
            "Une commande complète : `practice sheet dm1 dpll medium, unify easy points 3 steps students 30 seed 7`."
        ))
    };
    let no_folder = say!("In which folder?", "Dans quel dossier ?");
    let folder = words.take().filter(|folder| !folder.is_empty());
    let folder = folder.ok_or_else(|| with_example(Refusal::new(Code::Syntax, no_folder)))?;
    let exercises = read_exercises(&mut words).map_err(with_example)?;
    let seed = words.seed()?;
    let students = if words.keyword(&["students", "etudiants", "eleves"]) {
        students(words.take().unwrap_or("0"), files)?
    } else {
        numbered(1)
    };
    let seed = words.seed()?.or(seed).unwrap_or_else(fresh_seed);
    words.finish(&[", METHOD", "students N", "seed N"]).map_err(with_example)?;
    Ok(Order { folder: expand(folder), exercises, students, seed })
}

fn read_exercises(words: &mut Words) -> Attempt<Vec<Exercise>> {
    let mut exercises = Vec::new();
    while exercises.is_empty() || words.keyword(&[","]) {
        let kind = words.kind()?;
        let points = words.number_after(&["points"])?.unwrap_or(kind.level.choose([1, 2, 3]));
        exercises.push(Exercise { kind, points, needs_steps: words.keyword(&["steps", "etapes"]) });
    }
    if exercises.len() > MOST_EXERCISES {
        let message = say!(
            "A sheet has at most {most} exercises.",
            "Une feuille compte au plus {most} exercices.",
            most = MOST_EXERCISES
        );
        return Err(Refusal::new(Code::Limit, message));
    }
    Ok(exercises)
}

/// `word` is a number of students, or a file with a name on each line.
fn students(word: &str, files: &dyn Files) -> Attempt<Vec<String>> {
    let stems = match word.parse::<usize>() {
        Ok(count) => numbered(count.min(MOST_STUDENTS + 1)),
        Err(_) => named(&files::read_text(files, &expand(word))?)?,
    };
    if (1..=MOST_STUDENTS).contains(&stems.len()) {
        return Ok(stems);
    }
    let message = say!(
        "`students` takes a number from 1 to {most}, or a file with that many names, one a line.",
        "`students` attend un nombre de 1 à {most}, ou un fichier d'autant de noms, un par ligne.",
        most = MOST_STUDENTS
    );
    Err(Refusal::new(Code::Syntax, message))
}

fn numbered(count: usize) -> Vec<String> {
    (1..=count).map(|number| format!("{number:02}")).collect()
}

/// Names become file names that any system takes, and that none confuses.
fn named(list: &str) -> Attempt<Vec<String>> {
    const LONGEST: usize = 60;
    let (mut stems, mut taken) = (Vec::new(), HashSet::new());
    for name in list.lines().filter(|line| !line.trim_start().starts_with('#')) {
        let name = fold(name);
        let parts = name.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
        let stem = String::from_iter(Vec::from_iter(parts).join("-").chars().take(LONGEST));
        if stem.is_empty() {
            continue;
        }
        if !taken.insert(stem.clone()) {
            let message = say!(
                "Two students would both have the file {stem}.",
                "Deux étudiants auraient le même fichier, {stem}.",
                stem = quoted(&stem)
            );
            return Err(Refusal::new(Code::File, message).advise(say!(
                "Tell them apart in the list, with a number for instance.",
                "Distinguez-les dans la liste, par un numéro par exemple."
            )));
        }
        stems.push(stem);
    }
    Ok(stems)
}

/// A student's sheet and its key. `dealt` holds the problems that have been given out.
fn papers_of(
    student: &str,
    order: &Order,
    dealt: &mut HashSet<String>,
    teacher: &Session,
) -> Attempt<[String; 2]> {
    let (mut sheet, mut key) = (format!("{SHEET_HEADER}\n"), format!("{HOMEWORK_HEADER}\n"));
    let settings = Settings { limits: Default::default(), ..teacher.settings };
    for (Exercise { kind, points, needs_steps }, number) in order.exercises.iter().zip(1..) {
        let whose = format!("{} {student} {number}", order.seed);
        let (problem, seed) = unused_problem(*kind, &whose, dealt, teacher)?;
        let mut session = Session::new(settings, teacher.files.clone(), teacher.signals.clone());
        let style = session.style().whole();
        session.start(kind.entry, kind.variant, problem.clone(), &style)?;
        let (derivation, mut script) = (session.running()?, Script::default());
        let steps = if *needs_steps { " steps" } else { "" };
        script.line(format!("\nexercise {number} points {points}{steps}"));
        script.start(derivation.origin(), &problem);
        sheet += &script.text;
        derivation.step(usize::MAX, &style)?;
        if !derivation.status().is_settled() {
            style.context.budget.check()?;
            return Err(Refusal::new(Code::NotApplicable, unsolved(*kind)));
        }
        key += &format!("\n# practice {kind} seed {seed}\n");
        key += &writing::exercise(&session, &number.to_string(), &style)?;
    }
    Ok([sheet, key])
}

fn unsolved(kind: Kind) -> Text {
    say!(
        "With these settings, no key is found for `{kind}`. `set` shows them.",
        "Avec ces réglages, aucun corrigé n'est trouvé pour `{kind}`. `set` les affiche.",
        kind = kind.to_string()
    )
}

/// A problem that nobody else has, unless there are too few of its kind; and its seed.
fn unused_problem(
    kind: Kind,
    whose: &str,
    dealt: &mut HashSet<String>,
    teacher: &Session,
) -> Attempt<(Problem, u64)> {
    const DRAWS: u64 = 20;
    let first = generate::hash(whose) % 1_000_000_000;
    let mut seed = first;
    loop {
        let problem = generate::problem(kind, seed, &budget(teacher))?;
        if dealt.insert(problem.to_string()) || seed == first + DRAWS {
            return Ok((problem, seed));
        }
        seed += 1;
    }
}

/// Writes nothing if that would change a file. One that already has its text is left alone.
fn store(files: &dyn Files, papers: Vec<(PathBuf, String)>) -> Attempt<()> {
    let mut missing = Vec::new();
    for (path, text) in papers {
        let existing = files.locate(&path).map(|_| files::read_text(files, &path)).transpose()?;
        match existing.filter(|existing| !existing.is_empty()) {
            None => missing.push((path, text)),
            Some(existing) if existing == text => {}
            Some(_) => return Err(would_overwrite(&path)),
        }
    }
    for (path, text) in missing {
        // Appending nothing makes the folder. If it fails, writing does too, and says why.
        let _ = files.append(&path, "");
        files::write_text(files, &path, &text, Replace::Always)?;
    }
    Ok(())
}

fn would_overwrite(path: &Path) -> Refusal {
    let message = say!(
        "{file} exists and would change, so nothing was written.",
        "{file} existe déjà et serait modifié : rien n'a été écrit.",
        file = prose(path.display())
    );
    Refusal::new(Code::File, message).cause("would-overwrite").advise(say!(
        "Choose another folder. To add students, give the same exercises and the same seed.",
        "Choisissez un autre dossier. Pour ajouter des étudiants, redonnez les mêmes exercices et la même graine."
    ))
}

fn report(order: &Order) -> Doc {
    let [sheets, keys] = ["sheets", "keys"].map(|kind| prose(order.folder.join(kind).display()));
    Doc::from(say!(
        "{count} of {exercises} in {sheets}, with the keys in {keys} (`seed {seed}`).",
        "{count} de {exercises} dans {sheets}, avec les corrigés dans {keys} (`seed {seed}`).",
        count = counted(order.students.len(), Phrase("sheet", "feuille"), Phrase("sheets", "feuilles")),
        exercises = counted(order.exercises.len(), Phrase("exercise", "exercice"), Phrase("exercises", "exercices")),
        sheets = sheets.clone(),
        keys,
        seed = order.seed.to_string()
    ))
    .say(say!(
        "To mark answer files named like their sheets: `ardoise check ANSWERS --sheet {sheets}`.",
        "Pour noter des copies nommées comme leurs feuilles : `ardoise check COPIES --sheet {sheets}`.",
        sheets
    ))
}

/// `~/` is the user's home folder, as in a shell.
fn expand(name: &str) -> PathBuf {
    let at_home = name.strip_prefix("~/").zip(std::env::home_dir());
    at_home.map_or_else(|| name.into(), |(rest, home)| home.join(rest))
}
