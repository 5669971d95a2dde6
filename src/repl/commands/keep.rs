//! `save` and `load`.

use std::path::{Path, PathBuf};

use super::names;
use crate::render::{Code, Doc, Mark, Refusal, Style, code, prose, verdict};
use crate::repl::files::{self, Replace};
use crate::repl::settings::Group;
use crate::repl::writing::Script;
use crate::repl::{Attempt, Effect, Reply, Session, Settings};
use crate::syntax::{Expected, Input, script};

const HEADER: &str = "# Ardoise script, format ";
const FORMAT: usize = 1;

/// The rest of the line, as the name of a file.
pub fn path(input: &mut Input) -> Attempt<PathBuf> {
    let missing = input.missing(Expected::FileName);
    let name = input.verbatim().ok_or(missing)?;
    let at_home = name.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    Ok(at_home.unwrap_or_else(|| name.into()))
}

/// FNV-1a. It only has to notice that someone has edited a file, and must never change.
pub fn checksum(text: &str) -> String {
    let hash = text
        .bytes()
        .fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{hash:08x}")
}

fn with_header(body: &str) -> String {
    format!("{HEADER}{FORMAT}, checksum {}\n{body}", checksum(body))
}

/// The format of a saved script. One from a later release is refused, rather than misread.
pub fn format_of(text: &str, path: &Path) -> Attempt<Option<usize>> {
    let digits =
        text.strip_prefix(HEADER).and_then(|rest| rest.split(|c: char| !c.is_ascii_digit()).next());
    match digits.and_then(|digits| digits.parse().ok()) {
        Some(format) if format > FORMAT => Err(Refusal::new(
            Code::File,
            say!(
                "{file} is in format {format}, which needs a newer Ardoise.",
                "{file} est au format {format}, qui demande une version plus récente d'Ardoise.",
                file = prose(path.display()),
                format
            ),
        )),
        format => Ok(format),
    }
}

pub fn save(session: &mut Session, mut input: Input, _: &Style) -> Attempt {
    let is_untouched =
        |text: &str| text.split_once('\n').is_some_and(|(_, body)| with_header(body) == text);
    let replace =
        if input.sign("!") { Replace::Always } else { Replace::IfOurs(&is_untouched, "save!") };
    let path = path(&mut input)?;
    files::write_text(&*session.files, &path, &with_header(&script_of(session)), replace)?;
    Ok(say!(
        "Saved. `load {file}` brings it back.",
        "Enregistré. `load {file}` le rechargera.",
        file = prose(path.display())
    )
    .into())
}

fn script_of(session: &Session) -> String {
    let (mut script, settings) = (Script::default(), &session.settings);
    // What was accepted under higher limits, or read from a file, must be read back all the same.
    let (mut roomy, usual) = (*settings, Settings::default().limits);
    let earlier =
        session.derivation.as_ref().map_or(usual, |derivation| derivation.origin().settings.limits);
    let members = session.problem.as_ref().map_or(0, |problem| problem.to_refute().len());
    roomy.limits.depth = roomy.limits.depth.max(usual.depth).max(earlier.depth);
    roomy.limits.size = roomy.limits.size.max(usual.size).max(earlier.size).max(members);
    roomy.limits.time = roomy.limits.time.max(usual.time);
    roomy.limits.memory = roomy.limits.memory.max(usual.memory);
    script.set(&roomy, Group::Limit);
    for (name, problem) in session.definitions.iter() {
        script.problem(&format!("let {name} ="), problem, "");
    }
    match (&session.problem, &session.derivation) {
        (Some(problem), Some(derivation)) => {
            script.start(derivation.origin(), problem);
            derivation.commands().into_iter().for_each(|command| script.line(command));
        }
        (Some(problem), None)
            if session.definitions.last().is_none_or(|(_, last)| last != problem) =>
        {
            script.problem("problem", problem, "")
        }
        _ => {}
    }
    script.set(settings, Group::Course);
    script.set(settings, Group::Limit);
    script.declare(&session.vocabulary());
    script.text
}

pub fn load(session: &mut Session, mut input: Input, style: &Style) -> Attempt {
    let typed = path(&mut input)?;
    // A script looks beside itself first, so that it runs from any folder.
    let beside = session.scripts.last().and_then(|script| Some(script.parent()?.join(&typed)));
    let path = beside.filter(|path| session.files.locate(path).is_some()).unwrap_or(typed);
    let text = files::read_text(&*session.files, &path)?;
    let Some(file) = files::read_problem(&*session.files, &path, &text, &style.context.budget)?
    else {
        let mut trial = session.clone();
        let reply = replay(&mut trial, &path, &text)?;
        *session = trial;
        return Ok(reply);
    };
    let problem = verdict::problem(&file.problem, style);
    let doc = file.warnings.say(say!(
        "The problem is now {problem}",
        "Le problème est maintenant {problem}",
        problem
    ));
    let next = say!(
        "Start a method on it, such as `dpll` or `resolve`, or ask `prove`.",
        "Lancez une méthode, comme `dpll` ou `resolve`, ou demandez `prove`."
    );
    let reply = names::posed(doc, &file.problem, style).then(Doc::new().tip(next));
    session.pose(Some(file.problem));
    Ok(reply)
}

/// Saved work is shown as it stands at the end; any other script, command by command.
fn replay(session: &mut Session, path: &Path, text: &str) -> Attempt {
    const DEEPEST: usize = 8;
    let (file, located) =
        (path.to_string_lossy(), session.files.locate(path).unwrap_or(path.into()));
    if session.scripts.contains(&located) || session.scripts.len() >= DEEPEST {
        return Err(Refusal::new(
            Code::File,
            say!(
                "{file} ends up loading itself.",
                "{file} finit par se charger lui-même.",
                file = &*file
            ),
        ));
    }
    let is_saved_work = format_of(text, path)?.is_some();
    if is_saved_work {
        let Settings { abridge, is_width_fixed, terminal, .. } = session.settings;
        session.settings = Settings { abridge, is_width_fixed, terminal, ..Settings::default() };
        (session.declared, session.problem, session.derivation) = Default::default();
    }
    session.scripts.push(located);
    let mut last = Reply::default();
    for command in script::commands(text) {
        session.style().context.budget.check()?;
        let reply = session.execute(&command.text);
        if let Some(refusal) = reply.refusal {
            return Err(refusal.within(&file, command.line, &command.text));
        } else if reply.effect == Effect::Quit {
            break;
        } else if !is_saved_work {
            let echo = Doc::from(text!["> ", code(&command.text)].marked(Mark::Faint));
            last = Reply { effect: Effect::None, ..reply.after(last.doc.then(echo)) };
        }
    }
    session.scripts.pop();
    let style = &session.style();
    let loaded = Doc::new().tip(say!("Loaded {file}.", "{file} est chargé.", file = &*file));
    Ok(match (&session.derivation, is_saved_work) {
        (Some(derivation), true) => derivation.proof(style).after(loaded),
        (None, true) => names::current(session, style).unwrap_or_default().after(loaded),
        (Some(derivation), false) => Reply { doc: last.doc.then(loaded), ..derivation.fields() },
        (None, false) => last.then(loaded),
    })
}
