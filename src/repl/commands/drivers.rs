//! The arguments of the commands that drive any method.

use super::names;
use crate::render::{Code, Refusal, Style};
use crate::repl::{Attempt, Reply, Session};
use crate::syntax::{Expected, Input};

/// A number of steps, 1 if none is given.
fn count(mut input: Input) -> Attempt<usize> {
    if input.is_empty() {
        return Ok(1);
    }
    let start = input;
    let count = if input.keyword(&["all", "tout"]) { usize::MAX } else { input.number()? };
    input.finish()?;
    if count == 0 { Err(start.missing(Expected::Count).into()) } else { Ok(count) }
}

/// The style, with nothing abridged if `all` follows.
fn maybe_whole(mut input: Input, style: &Style) -> Attempt<Style> {
    let is_whole = input.keyword(&["all", "tout", "tous"]);
    input.finish()?;
    Ok(if is_whole { style.whole() } else { style.clone() })
}

pub fn step(session: &mut Session, input: Input, style: &Style) -> Attempt {
    session.running()?.step(count(input)?, style)
}

pub fn auto(session: &mut Session, input: Input, style: &Style) -> Attempt {
    input.finish()?;
    session.running()?.step(usize::MAX, style)
}

pub fn undo(session: &mut Session, input: Input, style: &Style) -> Attempt {
    let count = count(input)?;
    match session.resume() {
        Some(derivation) => Ok(derivation.show(style)),
        None => session.running()?.undo(count, style),
    }
}

pub fn redo(session: &mut Session, input: Input, style: &Style) -> Attempt {
    session.running()?.redo(count(input)?, style)
}

pub fn restart(session: &mut Session, input: Input, style: &Style) -> Attempt {
    input.finish()?;
    Ok(session.running()?.restart(style))
}

pub fn hint(session: &mut Session, input: Input, style: &Style) -> Attempt {
    input.finish()?;
    session.running()?.hint(style)
}

pub fn moves(session: &mut Session, input: Input, style: &Style) -> Attempt {
    Ok(session.running()?.moves(&maybe_whole(input, style)?))
}

pub fn why(session: &mut Session, input: Input, style: &Style) -> Attempt {
    input.finish()?;
    Ok(session.running()?.why(style))
}

pub fn show(session: &mut Session, input: Input, style: &Style) -> Attempt {
    let style = &maybe_whole(input, style)?;
    match &session.derivation {
        Some(derivation) => Ok(derivation.show(style)),
        None => names::current(session, style),
    }
}

pub fn tree(session: &mut Session, input: Input, style: &Style) -> Attempt {
    let style = &maybe_whole(input, style)?;
    let derivation = session.running()?;
    let doc = derivation.tree(derivation.step_count(), style).ok_or_else(|| {
        let method = derivation.origin().entry.name;
        Refusal::new(
            Code::NotApplicable,
            say!(
                "`{method}` never branches, so it has no tree.",
                "`{method}` ne se ramifie jamais : il n'y a pas d'arbre.",
                method
            ),
        )
        .advise(say!(
            "`proof` shows the whole chain of steps.",
            "`proof` affiche toute la suite des étapes."
        ))
    })?;
    Ok(Reply { doc, ..derivation.fields() })
}

pub fn proof(session: &mut Session, input: Input, style: &Style) -> Attempt {
    Ok(session.running()?.proof(&maybe_whole(input, style)?))
}

pub fn model(session: &mut Session, input: Input, style: &Style) -> Attempt {
    input.finish()?;
    session.running()?.model(style)
}
