//! `export`

use crate::render::{Code, Doc, Refusal, Style};
use crate::repl::{Attempt, Reply, Session};
use crate::syntax::{Expected, Input};

pub const FORMATS: &[&str] = &["coq"];

pub fn help() -> Doc {
    Doc::new()
}

pub fn export(session: &mut Session, mut input: Input, _: &Style) -> Attempt {
    if !input.keyword(FORMATS) {
        return Err(input.missing(Expected::OneOf(FORMATS)).into());
    }
    let script = session.running()?.coq().ok_or_else(|| {
        Refusal::new(Code::NotApplicable, say!("No Coq here.", "Pas de Coq ici."))
    })??;
    Ok(Reply::from(Doc::from(crate::render::Block::Verbatim(script))))
}
