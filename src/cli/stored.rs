//! The settings that the interactive REPL keeps from one time to the next.
//!
//! The file is a script of `set` commands. A change replaces one line and keeps every other,
//! so that nothing a later release or another REPL wrote is lost.

use std::io;
use std::path::PathBuf;

use clap::ArgMatches;

use super::{Output, arguments};
use crate::render::{Doc, prose};
use crate::repl::{Session, files, settings};
use crate::syntax::decode;

const HEADER: &str = "# Ardoise settings, format 1";

fn file(session: &Session) -> Option<PathBuf> {
    Some(session.files.home()?.join("settings"))
}

/// The name and the value on a line.
fn entry(line: &str) -> Option<(&str, &str)> {
    line.trim().strip_prefix("set ")?.split_once(' ')
}

/// Flags win over what is stored. A line that cannot be used is reported and passed over.
pub fn restore(session: &mut Session, matches: &ArgMatches, output: &Output) -> io::Result<()> {
    let Some((path, Ok(bytes))) =
        file(session).map(|path| (path.clone(), session.files.read(&path)))
    else {
        return Ok(());
    };
    let text = decode::decode(bytes.clone()).unwrap_or_else(|_| decode::mixed(&bytes));
    let lines = text
        .lines()
        .zip(1usize..)
        .filter(|(line, _)| !line.trim().is_empty() && !line.starts_with('#'));
    let mut apply = |line| {
        entry(line)
            .and_then(|(name, value)| (settings::find(name)?.set)(&mut session.settings, value))
    };
    let unusable = Vec::from_iter(lines.filter(|(line, _)| apply(line).is_none()));
    session.settings.terminal.color &= !arguments::is_colour_declined();
    arguments::override_with_flags(&mut session.settings, matches);
    let Some((_, line)) = unusable.first() else { return Ok(()) };
    let file = prose(path.display());
    let warning = say!(
        "Line {line} of {file} is not a setting, and is ignored.",
        "La ligne {line} de {file} n'est pas un réglage ; elle est ignorée.",
        line,
        file
    );
    output.doc(&Doc::new().tip(warning), &session.settings.terminal)
}

/// Stores one setting, and tells the user whether that worked.
pub fn remember(session: &Session, name: &str, value: &str) -> Doc {
    let Some(path) = file(session) else { return Doc::new() };
    let store = || {
        // Appending nothing makes the folder and the file if they are missing.
        session.files.append(&path, "")?;
        let old = decode::mixed(&session.files.read(&path)?);
        let kept = old.lines().filter(|line| entry(line).is_none_or(|(other, _)| other != name));
        let (header, new) = (old.is_empty().then_some(HEADER), format!("set {name} {value}"));
        let lines = Vec::from_iter(header.into_iter().chain(kept).chain([new.as_str(), ""]));
        session.files.write(&path, &lines.join("\n"))
    };
    Doc::new().tip(match store() {
        Ok(()) => {
            say!("This is kept for next time.", "Ce réglage est conservé pour la prochaine fois.")
        }
        Err(error) => say!(
            "This cannot be kept for next time: {reason}.",
            "Ce réglage ne peut pas être conservé : {reason}.",
            reason = files::reason(&error)
        ),
    })
}
