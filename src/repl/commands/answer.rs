//! `answer`

use crate::render::Style;
use crate::repl::{Attempt, Reply, Session};
use crate::syntax::Input;

pub fn answer(session: &mut Session, input: Input, style: &Style) -> Attempt {
    let evidence = session.running()?.check_answer(input, style)?;
    Ok(Reply { evidence, ..Reply::default() })
}
