//! Files, as a command sees them. The disk itself is the front end's business.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::Attempt;
use crate::logic::{Budget, Problem};
use crate::render::{Code, Doc, Refusal, Text, prose, unreadable};
use crate::syntax::{decode, dimacs, tptp};

pub trait Files {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// Replaces the file as a whole, or not at all.
    fn write(&self, path: &Path, text: &str) -> io::Result<()>;

    /// Adds to the end of a file, which it creates with its folder if need be. Two programs may
    /// do so at once.
    fn append(&self, path: &Path, text: &str) -> io::Result<()>;

    /// The one true path of a file that exists.
    fn locate(&self, path: &Path) -> Option<PathBuf>;

    /// The folder for history, settings and progress.
    fn home(&self) -> Option<PathBuf>;

    /// The root of the TPTP library.
    fn tptp_root(&self) -> Option<PathBuf>;
}

/// For what is not trusted.
pub struct NoFiles;

impl Files for NoFiles {
    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Err(ErrorKind::PermissionDenied.into())
    }

    fn write(&self, _: &Path, _: &str) -> io::Result<()> {
        Err(ErrorKind::PermissionDenied.into())
    }

    fn append(&self, _: &Path, _: &str) -> io::Result<()> {
        Err(ErrorKind::PermissionDenied.into())
    }

    fn locate(&self, _: &Path) -> Option<PathBuf> {
        None
    }

    fn home(&self) -> Option<PathBuf> {
        None
    }

    fn tptp_root(&self) -> Option<PathBuf> {
        None
    }
}

/// What went wrong on the disk, as the end of a sentence.
pub fn reason(error: &io::Error) -> Text {
    match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => {
            say!("there is no such file or folder", "ce fichier ou son dossier n'existe pas")
        }
        ErrorKind::PermissionDenied => say!("permission is denied", "l'accès est refusé"),
        ErrorKind::ReadOnlyFilesystem => {
            say!("the disk is read-only", "le disque est en lecture seule")
        }
        ErrorKind::IsADirectory => say!("it is a folder", "c'est un dossier"),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => {
            say!("the disk is full", "le disque est plein")
        }
        ErrorKind::FileTooLarge => say!("it is too large", "il est trop gros"),
        ErrorKind::InvalidInput => {
            say!("it is not an ordinary file", "ce n'est pas un fichier ordinaire")
        }
        _ => prose(error),
    }
}

pub fn cannot_read(path: &Path, error: &io::Error) -> Refusal {
    let (file, reason) = (prose(path.display()), reason(error));
    Refusal::new(
        Code::File,
        say!(
            "Cannot read {file}: {reason}.",
            "Impossible de lire {file} : {reason}.",
            file,
            reason
        ),
    )
}

pub fn read_text(files: &dyn Files, path: &Path) -> Attempt<String> {
    let bytes = files.read(path).map_err(|error| cannot_read(path, &error))?;
    decode::decode(bytes).map_err(|kind| unreadable::not_text(&path.to_string_lossy(), kind))
}

/// Whether an existing file may be replaced.
pub enum Replace<'a> {
    Always,
    /// Only if this says that Ardoise wrote its text. Otherwise the refusal suggests the command.
    IfOurs(&'a dyn Fn(&str) -> bool, &'a str),
}

pub fn write_text(files: &dyn Files, path: &Path, text: &str, replace: Replace) -> Attempt<()> {
    let file = || prose(path.display());
    if let Replace::IfOurs(is_ours, insist) = replace
        && files.locate(path).is_some()
        && !read_text(files, path).is_ok_and(|existing| existing.is_empty() || is_ours(&existing))
    {
        let message = say!(
            "{file} exists, and Ardoise did not write it or it has been edited since.",
            "{file} existe déjà, et Ardoise ne l'a pas écrit ou il a été modifié depuis.",
            file = file(),
        );
        let advice = say!(
            "Choose another name, or replace it with `{insist} {file}`.",
            "Choisissez un autre nom, ou remplacez-le avec `{insist} {file}`.",
            insist,
            file = file()
        );
        return Err(Refusal::new(Code::File, message).cause("would-overwrite").advise(advice));
    }
    files.write(path, text).map_err(|error| {
        Refusal::new(
            Code::File,
            say!(
                "Cannot write {file}: {reason}.",
                "Impossible d'écrire {file} : {reason}.",
                file = file(),
                reason = reason(&error)
            ),
        )
    })
}

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    /// With its highest variable.
    Dimacs(usize),
    Tptp,
}

pub struct ProblemFile {
    pub problem: Problem,
    pub format: Format,
    pub warnings: Doc,
}

/// Reads DIMACS or TPTP, recognised by its content or else by its name. `None` if it is neither.
pub fn read_problem(
    files: &dyn Files,
    path: &Path,
    text: &str,
    budget: &Budget,
) -> Attempt<Option<ProblemFile>> {
    let has_ending = |endings: &[&str]| {
        path.extension()
            .is_some_and(|ending| endings.iter().any(|e| ending.eq_ignore_ascii_case(e)))
    };
    if text.trim().is_empty() && has_ending(&["p", "ax", "tptp", "cnf", "dimacs"]) {
        return Err(Refusal::new(
            Code::File,
            say!("{file} is empty.", "{file} est vide.", file = prose(path.display())),
        ));
    }
    if !dimacs::is_dimacs(text) && (tptp::is_tptp(text) || has_ending(&["p", "ax", "tptp"])) {
        return read_tptp(files, path, text, budget).map(Some);
    }
    if !dimacs::is_dimacs(text) && !has_ending(&["cnf", "dimacs"]) {
        return Ok(None);
    }
    let read = dimacs::read(text)
        .map_err(|error| unreadable::dimacs_error(&path.to_string_lossy(), text, &error))?;
    let warnings = read
        .warnings
        .into_iter()
        .map(|warning| Doc::from(unreadable::dimacs_warning(warning)))
        .collect();
    Ok(Some(ProblemFile {
        problem: Problem::Clauses(read.clauses.into()),
        format: Format::Dimacs(read.variables),
        warnings,
    }))
}

fn read_tptp(files: &dyn Files, path: &Path, text: &str, budget: &Budget) -> Attempt<ProblemFile> {
    // In the library a problem is two folders below the root that its includes start from.
    const LEVELS: usize = 3;
    let includes = |from: &Path, name: &str| {
        let from = files.locate(from).unwrap_or(from.into());
        let mut folders = Vec::from_iter(from.ancestors().skip(1).take(LEVELS).map(PathBuf::from));
        folders.splice(folders.len().min(1)..folders.len().min(1), files.tptp_root());
        let found = folders.iter().find_map(|folder| files.locate(&folder.join(name)))?;
        read_text(files, &found).ok().map(|text| (found, text))
    };
    let problem = tptp::read(path, text, &includes, budget);
    let problem = problem
        .map_err(|error| unreadable::tptp_error(&error, (error.file == path).then_some(text)))?;
    Ok(ProblemFile { problem, format: Format::Tptp, warnings: Doc::new() })
}
