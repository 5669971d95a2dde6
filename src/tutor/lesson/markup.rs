//! The marks in a lesson's sentences: `` `a command` ``, `$a formula$` and `*a term*`.

use crate::render::{Mark, Text, code, math, prose};

/// A mark with no partner is an ordinary character.
pub fn read(mut words: &str) -> Text {
    let mut parts = Vec::new();
    while let Some(at) = words.find(['`', '$', '*']) {
        let (mark, rest) = words[at..].split_at(1);
        parts.push(prose(&words[..at]));
        let (part, after) = match (mark, rest.split_once(mark)) {
            (_, None) => (prose(mark), rest),
            ("`", Some((inner, after))) => (code(inner), after),
            ("$", Some((inner, after))) => (math(inner), after),
            (_, Some((inner, after))) => (prose(inner).marked(Mark::Strong), after),
        };
        parts.push(part);
        words = after;
    }
    parts.into_iter().chain([prose(words)]).collect()
}
