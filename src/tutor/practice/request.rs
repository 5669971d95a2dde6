//! Reads what follows `practice`.

use std::collections::VecDeque;
use std::fmt;
use std::str::FromStr;

use crate::render::unreadable::{alternatives, quoted};
use crate::render::{Code, Doc, Refusal, Text, code};
use crate::repl::method::Entry;
use crate::repl::{Attempt, did_you_mean, methods};
use crate::syntax::fold;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Easy,
    Medium,
    Hard,
}

const LEVELS: [(Level, &str, &str); 3] = [
    (Level::Easy, "easy", "facile"),
    (Level::Medium, "medium", "moyen"),
    (Level::Hard, "hard", "difficile"),
];

impl Level {
    /// The one of three things that goes with this level.
    pub fn choose<T>(self, [easy, medium, hard]: [T; 3]) -> T {
        match self {
            Self::Easy => easy,
            Self::Medium => medium,
            Self::Hard => hard,
        }
    }
}

/// A kind of problem.
#[derive(Clone, Copy)]
pub struct Kind {
    pub entry: &'static Entry,
    pub variant: Option<&'static str>,
    pub level: Level,
}

/// As it is typed.
impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", self.entry.name, self.level.choose(LEVELS).1)?;
        self.variant.map_or(Ok(()), |variant| write!(f, " with {variant}"))
    }
}

/// Words as they were typed, since some name files. A comma is a word, and so is a quoted name.
pub struct Words<'a>(VecDeque<&'a str>);

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut words = VecDeque::new();
        for (index, part) in text.split(['"', '“', '”']).enumerate() {
            if index % 2 == 1 {
                words.push_back(part);
                continue;
            }
            for piece in part.split_inclusive(',') {
                words.extend(piece.trim_end_matches(',').split_whitespace());
                words.extend(piece.ends_with(',').then_some(","));
            }
        }
        Self(words)
    }

    pub fn take(&mut self) -> Option<&'a str> {
        self.0.pop_front()
    }

    fn choice<T>(&mut self, meaning: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        let chosen = meaning(&fold(self.0.front()?))?;
        self.take();
        Some(chosen)
    }

    pub fn keyword(&mut self, words: &[&str]) -> bool {
        self.choice(|word| words.contains(&word).then_some(())).is_some()
    }

    /// A method, then its level and its variant in either order.
    pub fn kind(&mut self) -> Attempt<Kind> {
        let entry = self.choice(methods::find).ok_or_else(|| self.no_method())?;
        let level = self.level();
        let has_variant = !entry.variants.is_empty() && self.keyword(&["with", "avec"]);
        let variant = has_variant.then(|| self.variant(entry)).transpose()?;
        Ok(Kind { entry, variant, level: level.or_else(|| self.level()).unwrap_or(Level::Medium) })
    }

    fn level(&mut self) -> Option<Level> {
        self.choice(|word| {
            LEVELS.iter().find(|(_, en, fr)| word == *en || word == *fr).map(|l| l.0)
        })
    }

    fn variant(&mut self, entry: &Entry) -> Attempt<&'static str> {
        let find = |word: &str| {
            let word = word.replace('-', "").replace("destructif", "destructive");
            entry.variants.iter().copied().find(|known| *known == word)
        };
        self.choice(find).ok_or_else(|| self.unexpected(entry.variants))
    }

    pub fn seed(&mut self) -> Attempt<Option<u64>> {
        self.number_after(&["seed", "graine"])
    }

    /// The number that follows one of `keywords`, if one of them comes next.
    pub fn number_after<N: FromStr>(&mut self, keywords: &[&str]) -> Attempt<Option<N>> {
        if !self.keyword(keywords) {
            return Ok(None);
        }
        self.choice(|word| word.parse().ok()).map(Some).ok_or_else(|| {
            let message = say!(
                "`{keyword}` takes a whole number, as in `{keyword} 7`.",
                "`{keyword}` attend un nombre entier, par exemple `{keyword} 7`.",
                keyword = keywords[0]
            );
            Refusal::new(Code::Syntax, message)
        })
    }

    /// Checks that no word is left. `expected` is what could still have come.
    pub fn finish(&self, expected: &[&str]) -> Attempt<()> {
        if self.0.is_empty() { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    fn unexpected(&self, expected: &[&str]) -> Refusal {
        let expected = alternatives(expected.iter().map(code));
        let message = match self.0.front() {
            Some(word) => say!(
                "{word} is out of place: expected {expected}.",
                "{word} n'a pas sa place ici : on attend {expected}.",
                word = quoted(word),
                expected
            ),
            None => say!("Expected {expected}.", "On attend {expected}.", expected),
        };
        Refusal::new(Code::Syntax, message)
    }

    fn no_method(&self) -> Refusal {
        let word = self.0.front().copied();
        let message = match word {
            Some(word) => {
                say!(
                    "{word} is not a method.",
                    "{word} n'est pas une méthode.",
                    word = quoted(word)
                )
            }
            None => say!("Which method?", "Sur quelle méthode ?"),
        };
        let known = methods::all().map(|entry| (entry.name, entry.aliases));
        let names = Text::join(methods::all().map(|entry| code(entry.name)), ", ");
        let list = Doc::from(say!("The methods are {names}.", "Les méthodes sont {names}.", names))
            .say(say!(
                "For instance `practice dpll`, or `practice unify hard seed 7`.",
                "Par exemple `practice dpll`, ou `practice unify hard seed 7`."
            ));
        let advice = word.and_then(|word| did_you_mean(word, known)).map_or(list, Doc::from);
        Refusal::new(Code::Syntax, message).advise(advice)
    }
}

/// What Tab offers after `practice` and these words.
pub fn words_after(words: &[&str]) -> Vec<&'static str> {
    let entry = words.iter().rev().find_map(|word| methods::find(word));
    match (words, entry) {
        ([], _) => vec!["sheet"],
        (["sheet", _], _) => methods::all().map(|entry| entry.name).collect(),
        ([.., last], _) if last.ends_with(',') => methods::all().map(|entry| entry.name).collect(),
        ([.., "with"], Some(entry)) => entry.variants.to_vec(),
        ([.., last], Some(_)) if methods::find(last).is_some() => LEVELS.map(|l| l.1).to_vec(),
        ([.., "seed" | "students" | "points"], _) | (_, None) => Vec::new(),
        (["sheet", ..], _) => vec!["points", "steps", "students", "seed"],
        _ => vec!["seed"],
    }
}
