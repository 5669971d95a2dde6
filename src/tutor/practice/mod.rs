//! `practice`: a fresh problem for any method, or a sheet of them for each student of a class.

mod generate;
mod request;
mod sheet;

use std::hash::{BuildHasher, RandomState};

pub use request::words_after;

use crate::logic::{Budget, Limits};
use crate::render::verdict::Approach;
use crate::render::{Doc, Text};
use crate::repl::{Attempt, Session};
use crate::syntax::Input;
use request::{Kind, Words};

pub fn practice(session: &mut Session, mut input: Input) -> Attempt {
    let mut words = Words::new(input.verbatim().unwrap_or_default());
    if words.keyword(&["sheet", "feuille"]) {
        return sheet::write(session, words);
    }
    let kind = words.kind()?;
    let seed = words.seed()?.unwrap_or_else(fresh_seed);
    words.finish(&["easy", "medium", "hard", "seed N"])?;
    let problem = generate::problem(kind, seed, &budget(session))?;
    let reply = session.start(kind.entry, kind.variant, problem, &session.style())?;
    let again = say!(
        "`practice {kind} seed {seed}` gives this problem again.",
        "`practice {kind} seed {seed}` redonne ce problème.",
        kind = kind.to_string(),
        seed = seed.to_string()
    );
    Ok(reply.after(Doc::new().tip(again)).then(Doc::new().tip(how_to_play(kind))))
}

fn how_to_play(kind: Kind) -> Text {
    if kind.entry.approach == Approach::Computation {
        say!(
            "Your turn: `moves` lists the moves, `hint` helps, `answer` checks a result.",
            "À vous : `moves` liste les coups, `hint` aide, `answer` vérifie un résultat."
        )
    } else {
        say!(
            "Your turn: `moves` lists the moves, `hint` helps, `answer` checks a verdict.",
            "À vous : `moves` liste les coups, `hint` aide, `answer` vérifie un verdict."
        )
    }
}

/// The user's limits must not change which problem a seed gives.
fn budget(session: &Session) -> Budget {
    Budget::new(Limits::default(), session.signals.clone())
}

/// Short enough to read out to a neighbour.
fn fresh_seed() -> u64 {
    RandomState::new().hash_one(()) % 100_000
}
