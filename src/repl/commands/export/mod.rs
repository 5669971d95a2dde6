//! `export`

mod content;
mod format;
mod stamp;

use std::path::Path;

use super::keep;
use crate::render::unreadable::alternatives;
use crate::render::{Block, Code, Doc, Refusal, Style, code, prose};
use crate::repl::files::{self, Replace};
use crate::repl::{Attempt, Reply, Session, did_you_mean};
use crate::syntax::{Expected, Input};
use format::Format;

pub const FORMATS: &[&str] =
    &["answer", "latex", "html", "markdown", "dot", "json", "coq", "dimacs", "tptp"];

pub fn help() -> Doc {
    Doc::new()
        .gap()
        .glossary(Format::ALL.map(|format| (code(format.name()), format.summary().into())))
        .gap()
        .say(say!(
            "With no file, the document is printed. A file is only replaced if it is an unedited export in the same format; `export!` replaces any file.",
            "Sans nom de fichier, le document est affiché. Un fichier n'est remplacé que si c'est un export du même format, resté intact ; `export!` remplace tout fichier.",
        ))
}

pub fn export(session: &mut Session, mut input: Input, style: &Style) -> Attempt {
    let insists = input.sign("!");
    let format = read_format(&mut input)?;
    let path = if input.is_empty() { None } else { Some(keep::path(&mut input)?) };
    let document = match content::write(format, session, style) {
        Ok(document) => stamp::sealed(&document, format),
        Err(refusal) => return Err(with_other_formats(refusal, session, style)),
    };
    let doc = match path {
        Some(path) => write_file(session, &path, &document, format, insists)?,
        None => Block::Verbatim(document).into(),
    };
    let status = session.derivation.as_ref().map(|derivation| derivation.status());
    Ok(Reply { status, ..doc.into() })
}

/// Takes a word only if it stands alone: `fragment.tex` is a file.
fn whole_word<T>(input: &mut Input, meaning: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    let is_alone = input.token() == input.rest().split_whitespace().next();
    is_alone.then(|| input.choice(meaning)).flatten()
}

fn read_format(input: &mut Input) -> Attempt<Format> {
    match whole_word(input, Format::find) {
        Some(Format::Latex) => {
            let fragment =
                whole_word(input, |word| (word == "fragment").then_some(Format::Fragment));
            Ok(fragment.unwrap_or(Format::Latex))
        }
        Some(format) => Ok(format),
        None => Err(no_format(*input)),
    }
}

/// `export proof.tex` has left the format out, but shows which is meant.
fn no_format(mut input: Input) -> Refusal {
    let refusal = Refusal::from(input.missing(Expected::OneOf(FORMATS)));
    let typed = input.verbatim().unwrap_or_default();
    let ending = Path::new(typed).extension().filter(|_| !typed.contains(' '));
    let meant = Format::ALL.into_iter().find(|format| ending == Some(format.extension().as_ref()));
    let suggestion = meant.map(|format| {
        say!(
            "The format comes first: `export {format} {typed}`.",
            "Le format vient en premier : `export {format} {typed}`.",
            format = format.name(),
            typed
        )
    });
    let word = typed.split(' ').next().unwrap_or_default();
    match suggestion.or_else(|| did_you_mean(word, FORMATS.iter().map(|name| (*name, &[][..])))) {
        Some(suggestion) => refusal.advise(suggestion),
        None => refusal,
    }
}

fn with_other_formats(refusal: Refusal, session: &mut Session, style: &Style) -> Refusal {
    if session.problem.is_none() || !matches!(refusal.code, Code::NotApplicable | Code::NoProblem) {
        return refusal;
    }
    let others = Format::ALL
        .into_iter()
        .filter(|format| *format != Format::Fragment && content::applies(*format, session, style));
    refusal.advise(say!(
        "As things stand, `export` can write {formats}.",
        "En l'état, `export` peut écrire {formats}.",
        formats = alternatives(others.map(|format| code(format.name())))
    ))
}

fn write_file(
    session: &Session,
    path: &Path,
    document: &str,
    format: Format,
    insists: bool,
) -> Attempt<Doc> {
    let (disk, file) = (&*session.files, || prose(path.display()));
    let (existed, insist) = (disk.locate(path).is_some(), format!("export! {}", format.name()));
    let is_ours = |text: &str| stamp::is_intact(text, format);
    let replace = if insists { Replace::Always } else { Replace::IfOurs(&is_ours, &insist) };
    files::write_text(disk, path, document, replace).map_err(|mut refusal| {
        let existing = files::read_text(disk, path).unwrap_or_default();
        let mut others = Format::ALL.into_iter().filter(|other| !insists && *other != format);
        if let Some(other) = others.find(|other| stamp::is_intact(&existing, *other)) {
            refusal.message = say!(
                "{file} holds an export in another format, `{other}`.",
                "{file} contient un export dans un autre format, `{other}`.",
                file = file(),
                other = other.name()
            );
        }
        refusal
    })?;
    Ok(Doc::from(if existed {
        say!("Replaced {file}.", "{file} a été remplacé.", file = file())
    } else {
        say!("Wrote {file}.", "{file} a été écrit.", file = file())
    }))
}
