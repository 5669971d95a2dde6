//! `ardoise present`: a script, played one step per key.

mod cues;
mod frame;
mod player;
mod slides;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{ArgMatches, Command, value_parser};

use super::arguments::Describer;
use super::{Exit, Output, batch};
use crate::render::{Code, Doc, Mark, Phrase, Refusal, prose};
use crate::repl::commands::keep;
use crate::repl::{Attempt, Session};
use crate::syntax::{dimacs, tptp};
use crate::tutor::Tutor;
use slides::Slide;

pub fn command(d: Describer) -> Command {
    let about = Phrase(
        "Play a script one step per key, for a lecture",
        "Dérouler un script pas à pas, pour un cours",
    );
    let help = Phrase(
        "The script; its comments are the captions",
        "Le script ; ses commentaires servent de légendes",
    );
    d.command("present", about)
        .arg(d.operand("file", "FILE", help).required(true).value_parser(value_parser!(PathBuf)))
}

pub fn run(session: Session, options: &ArgMatches, output: &Output) -> Exit {
    let path = options.get_one::<PathBuf>("file").map_or(Path::new("-"), PathBuf::as_path);
    let (terminal, signals) = (session.settings.terminal, session.signals.clone());
    let slides = match prepare(session, path) {
        Ok(slides) => slides,
        Err(refusal) => return batch::refuse(refusal, &terminal, output),
    };
    let has_screen = io::stdin().is_terminal()
        && io::stdout().is_terminal()
        && std::env::var_os("TERM").is_none_or(|kind| kind != "dumb");
    if has_screen && !output.is_json {
        super::catch_interrupts(&signals);
        player::play(&slides, output)?;
    } else {
        (0..slides.len()).try_for_each(|index| print(&slides, index, output))?;
    }
    Ok(0)
}

/// Runs the whole script, once. There is at least one slide.
fn prepare(mut session: Session, path: &Path) -> Attempt<Vec<Slide>> {
    let (text, file) = (batch::read_operand(path)?, prose(path.display()));
    keep::format_of(&text, path)?;
    if dimacs::is_dimacs(&text) || tptp::is_tptp(&text) {
        let message = say!(
            "{file} is a problem, not a script.",
            "{file} est un problème, et non un script.",
            file = file.clone()
        );
        return Err(Refusal::new(Code::File, message).advise(say!(
            "Write one that says `load {file}`, then a method such as `resolve`, then `auto`.",
            "Écrivez-en un avec `load {file}`, puis une méthode comme `resolve`, puis `auto`.",
            file
        )));
    }
    session.scripts.extend(session.files.locate(path));
    let cues = cues::read(&text, &mut session);
    let slides = slides::rehearse(Tutor::new(session), cues)?;
    if slides.is_empty() {
        let message = say!("{file} has nothing to show.", "{file} n'a rien à montrer.", file);
        return Err(Refusal::new(Code::File, message));
    }
    Ok(slides)
}

/// One slide of a handout: what is new on it, and no more.
fn print(slides: &[Slide], index: usize, output: &Output) -> io::Result<()> {
    let slide = &slides[index];
    let terminal = slide.tutor.session.settings.terminal;
    if output.is_json {
        let mut object = slide.reply.to_json(slide.command.line, &slide.command.text, &terminal);
        object["slide"] = (index + 1).into();
        object["slides"] = slides.len().into();
        object["command"] = slide.command.text.as_str().into();
        object["caption"] = slide.caption.join("\n").into();
        return output.json(&object);
    }
    let is_new = index == 0 || slides[index - 1].caption != slide.caption;
    let position = prose(format!("── {}/{} ──", index + 1, slides.len())).marked(Mark::Faint);
    let doc = if index == 0 { Doc::new() } else { Doc::new().gap() };
    let doc = doc.say(position).then(if is_new { slide.caption_doc() } else { Doc::new() });
    output.doc(&doc.then(slide.echo()).then(slide.reply.doc.clone()), &terminal)
}
