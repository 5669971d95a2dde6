//! `ardoise check`

use clap::{ArgMatches, Command};

use super::arguments::Describer;
use super::{Exit, Output};
use crate::render::Phrase;
use crate::repl::Session;

pub fn command(d: Describer) -> Command {
    d.command("check", Phrase("", ""))
}

pub fn run(_session: Session, _options: &ArgMatches, _output: &Output) -> Exit {
    todo!()
}
