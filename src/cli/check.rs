//! `ardoise check`: finds the files, and marks them on every core.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use clap::{ArgMatches, Command, value_parser};

use super::arguments::Describer;
use super::disk::Disk;
use super::{Exit, FAILURE, Output, batch};
use crate::logic::STACK_BYTES;
use crate::render::{Code, Phrase, Refusal, prose};
use crate::repl::files::{self, Files};
use crate::repl::{Attempt, Session};
use crate::tutor::homework::{self, Paper, Sheet};

pub fn command(d: Describer) -> Command {
    let path = || value_parser!(PathBuf);
    d.command("check", Phrase("Check homework", "Vérifier des devoirs"))
        .arg(d.operand("files", "FILE", Phrase("Answer files, or folders of them", "Des copies, ou des dossiers de copies")).num_args(1..).required_unless_present("sheet").value_parser(path()))
        .arg(d.option("sheet", "SHEET", Phrase("The problems set, or a folder with a sheet for each file; alone, shows its verdicts", "Le sujet, ou un dossier d'un sujet par copie ; seul, affiche ses verdicts")).value_parser(path()))
        .arg(d.flag("csv", Phrase("Print a gradebook, one row for each file", "Afficher un carnet de notes, une ligne par copie")).conflicts_with("json").requires("files"))
        .arg(d.option("delimiter", "SIGN", Phrase("What separates the cells of --csv: , or ;", "Ce qui sépare les cases de --csv : , ou ;")).value_parser([",", ";"]).requires("csv"))
}

pub fn run(session: Session, options: &ArgMatches, output: &Output) -> Exit {
    let terminal = session.settings.terminal;
    let operands =
        Vec::from_iter(options.get_many::<PathBuf>("files").into_iter().flatten().cloned());
    let sheet = options.get_one::<PathBuf>("sheet").map(PathBuf::as_path);
    if let Some((path, is_sure)) =
        sheet_alone(&operands, sheet).filter(|_| !options.get_flag("csv"))
    {
        match (read_sheet(path), is_sure) {
            (Ok(sheet), _) if output.is_json => {
                output.json(&homework::sheet_json(&path.to_string_lossy(), &sheet, is_sure))?
            }
            (Ok(sheet), _) => output.doc(&homework::sheet_overview(&sheet, is_sure), &terminal)?,
            (Err(refusal), _) => return batch::refuse(refusal, &terminal, output),
        }
        return Ok(u8::from(!is_sure));
    }
    let papers = match answer_files(&operands, sheet).and_then(|files| mark_all(&files, sheet)) {
        Ok(papers) => papers,
        Err(refusal) => return batch::refuse(refusal, &terminal, output),
    };
    if output.is_json {
        papers.iter().try_for_each(|paper| output.json(&homework::marks_json(paper, &terminal)))?;
    } else if options.get_flag("csv") {
        let delimiter =
            options.get_one::<String>("delimiter").map_or(b',', |sign| sign.as_bytes()[0]);
        output.text(&String::from_utf8_lossy(&homework::csv(&papers, delimiter, &terminal)?))?;
    } else {
        output.doc(&homework::overview(&papers), &terminal)?;
    }
    let status = |paper: &Paper| {
        if paper.fault.is_some() { FAILURE } else { u8::from(!paper.is_all_correct()) }
    };
    Ok(papers.iter().map(status).max().unwrap_or(0))
}

/// The sheet to show the verdicts of, and whether it is certain to be one: a single file with
/// problems and no points could also be the homework of a student who has not begun.
fn sheet_alone<'a>(operands: &'a [PathBuf], sheet: Option<&'a Path>) -> Option<(&'a Path, bool)> {
    match (operands, sheet) {
        ([], Some(sheet)) => Some((sheet, true)),
        ([only], Some(sheet))
            if Disk.locate(only).is_some_and(|only| Some(only) == Disk.locate(sheet))
                && only.is_file() =>
        {
            Some((sheet, true))
        }
        ([only], None) => {
            let text = read(only).ok().filter(|text| Sheet::is_only_problems(text))?;
            let sheet = Sheet::read("", &text).ok()?;
            Some((only, sheet.tasks.iter().any(|task| task.heading.points.is_some())))
        }
        _ => None,
    }
}

fn read(path: &Path) -> Attempt<String> {
    const LARGEST_TEXT: usize = 1 << 20;
    let text = files::read_text(&Disk, path)?;
    if text.len() > LARGEST_TEXT {
        Err(files::cannot_read(path, &ErrorKind::FileTooLarge.into()))
    } else {
        Ok(text)
    }
}

fn read_sheet(path: &Path) -> Attempt<Sheet> {
    Sheet::read(&path.to_string_lossy(), &read(path)?)
}

fn answer_files(operands: &[PathBuf], sheet: Option<&Path>) -> Attempt<Vec<PathBuf>> {
    const DEEPEST: usize = 3;
    let (mut found, sheet) = (Vec::new(), sheet.and_then(|sheet| Disk.locate(sheet)));
    for operand in operands {
        let first = found.len();
        if !operand.is_dir() {
            found.push(operand.clone());
        } else if let Err(error) = collect(operand, DEEPEST, sheet.as_deref(), &mut found) {
            return Err(files::cannot_read(operand, &error));
        } else if found.len() == first {
            let message = say!(
                "There is no answer file in {folder}.",
                "Il n'y a aucune copie dans {folder}.",
                folder = prose(operand.display())
            );
            return Err(Refusal::new(Code::File, message));
        }
    }
    Ok(found)
}

/// Takes what a student may have handed in, even what cannot be read, so that nobody goes
/// unnoticed. A link could point at someone else's work, so none is followed.
fn collect(
    folder: &Path,
    depth: usize,
    sheet: Option<&Path>,
    found: &mut Vec<PathBuf>,
) -> io::Result<()> {
    const NEVER_ANSWERS: [&str; 9] =
        ["csv", "json", "html", "bak", "tmp", "swp", "db", "ini", "log"];
    let mut entries = std::fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(std::fs::DirEntry::file_name);
    for entry in entries {
        let (path, kind, name) =
            (entry.path(), entry.file_type()?, entry.file_name().to_string_lossy().to_lowercase());
        let is_clutter = name.starts_with(['.', '~'])
            || name.ends_with('~')
            || name == "__macosx"
            || name.split('.').next() == Some("readme");
        let is_other_kind =
            name.rsplit_once('.').is_some_and(|(_, ending)| NEVER_ANSWERS.contains(&ending));
        if is_clutter
            || kind.is_symlink()
            || sheet.is_some() && Disk.locate(&path).as_deref() == sheet
        {
            continue;
        }
        // A folder that cannot be opened is reported as a file that cannot be read.
        let is_taken_whole = if kind.is_dir() {
            depth == 0 || collect(&path, depth - 1, sheet, found).is_err()
        } else {
            !is_other_kind
        };
        found.extend(is_taken_whole.then_some(path));
    }
    Ok(())
}

fn mark_one(path: &Path, common: Option<&Sheet>, folder: Option<&Path>) -> Paper {
    let file = path.to_string_lossy();
    let own = match folder
        .map(|folder| {
            read_sheet(&folder.join(path.file_name().unwrap_or_default()).with_extension("logic"))
        })
        .transpose()
    {
        Ok(own) => own,
        Err(refusal) => return Paper::unread(&file, refusal, None),
    };
    let sheet = own.as_ref().or(common);
    read(path).map_or_else(
        |refusal| Paper::unread(&file, refusal, sheet),
        |text| homework::mark(&file, &text, sheet),
    )
}

/// A sheet holds running derivations, which stay on one thread, so each worker reads its own.
fn mark_all(paths: &[PathBuf], sheet: Option<&Path>) -> Attempt<Vec<Paper>> {
    const MOST_WORKERS: usize = 4;
    let (folder, next) = (sheet.filter(|sheet| sheet.is_dir()), AtomicUsize::new(0));
    let work = || -> Attempt<Vec<(usize, Paper)>> {
        let common = sheet.filter(|_| folder.is_none()).map(read_sheet).transpose()?;
        let claimed = std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
            .take_while(|index| *index < paths.len());
        Ok(claimed.map(|index| (index, mark_one(&paths[index], common.as_ref(), folder))).collect())
    };
    let workers = std::thread::available_parallelism()
        .map_or(1, usize::from)
        .min(MOST_WORKERS)
        .min(paths.len());
    let mut papers = std::thread::scope(|scope| {
        let start =
            |_| std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).ok();
        let (helpers, mut papers) = (Vec::from_iter((1..workers).filter_map(start)), work()?);
        for helper in helpers {
            papers.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
        }
        Attempt::Ok(papers)
    })?;
    papers.sort_by_key(|(index, _)| *index);
    Ok(papers.into_iter().map(|(_, paper)| paper).collect())
}
