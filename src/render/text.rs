//! A line of words and formulas, in both languages until it is printed.

use std::fmt::Display;

use crate::logic::{Atom, Clause, Formula, Literal, Sequent, Substitution, Symbol, Term};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
    French,
}

/// A sentence in English and in French. `{name}` is filled in, and `` `step` `` is a command.
/// Neither language may leave out an argument or invent one: that does not compile.
///
/// `say!("{clause} is not on line {line}.", "{clause} n'est pas à la ligne {line}.", clause, line = 3)`
macro_rules! say {
    ($english:literal, $french:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        let _ = || (format!(concat!($english) $(, $name = "")*), format!(concat!($french) $(, $name = "")*));
        $crate::render::Phrase($english, $french)
            .with(vec![$((stringify!($name), $crate::render::Text::from(say!(@value $name $($value)?)))),*])
    }};
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}

/// Texts, formulas and plain strings, one after the other.
macro_rules! text {
    ($($part:expr),* $(,)?) => {
        $crate::render::Text::from_iter([$($crate::render::Text::from($part)),*])
    };
}

/// The English and the French of a sentence, for tables of constants.
#[derive(Clone, Copy, Debug)]
pub struct Phrase(pub &'static str, pub &'static str);

impl Phrase {
    pub fn with(self, arguments: Vec<(&'static str, Text)>) -> Text {
        Text(vec![Span::Phrase(self, arguments)])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Prose,
    /// In the notation of the course.
    Math,
    /// Something to type.
    Code,
}

/// What a part of a text means to the eye. Each format decides how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// What the last rule produced, or works on.
    Changed,
    Faint,
    Strong,
    Good,
    Bad,
    /// A clause that is satisfied.
    Struck,
    /// A literal that is false.
    Crossed,
    /// The `left` of `∧left`, the `¬⇒` of `α¬⇒`.
    Subscript,
}

#[derive(Clone, Debug)]
enum Span {
    Plain(Kind, String),
    Marked(Mark, Text),
    Phrase(Phrase, Vec<(&'static str, Text)>),
    Localised { english: Text, french: Text },
}

#[derive(Clone, Debug, Default)]
pub struct Text(Vec<Span>);

/// A stretch of text in one language and one look. It holds no control character.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub kind: Kind,
    pub marks: Vec<Mark>,
    pub text: String,
}

/// Words that are the same in both languages, or a user's own.
pub fn prose(words: impl Display) -> Text {
    Text(vec![Span::Plain(Kind::Prose, words.to_string())])
}

pub fn math(notation: impl Display) -> Text {
    Text(vec![Span::Plain(Kind::Math, notation.to_string())])
}

pub fn code(command: impl Display) -> Text {
    Text(vec![Span::Plain(Kind::Code, command.to_string())])
}

/// `1 clause`, `2 clauses`. Zero is plural in English and singular in French.
pub fn counted(count: usize, one: Phrase, several: Phrase) -> Text {
    let english = if count == 1 { one.0 } else { several.0 };
    let french = if count <= 1 { one.1 } else { several.1 };
    text![count, " ", Phrase(english, french)]
}

impl Text {
    /// For what is written out in each language beforehand, such as a lesson.
    pub fn localised(english: Self, french: Self) -> Self {
        Self(vec![Span::Localised { english, french }])
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn marked(self, mark: Mark) -> Self {
        Self(vec![Span::Marked(mark, self)])
    }

    pub fn marked_if(self, condition: bool, mark: Mark) -> Self {
        if condition { self.marked(mark) } else { self }
    }

    pub fn join(
        parts: impl IntoIterator<Item = impl Into<Self>>,
        separator: impl Into<Self>,
    ) -> Self {
        let (separator, mut text) = (separator.into(), Self::default());
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 {
                text.0.extend(separator.0.iter().cloned());
            }
            text.0.extend(part.into().0);
        }
        text
    }

    pub fn runs(&self, language: Language) -> Vec<Run> {
        let mut flattener =
            Flattener { language, marks: Vec::new(), in_code: false, runs: Vec::new() };
        flattener.text(self);
        flattener.runs
    }

    /// The text with no look at all, and its commands between backquotes.
    pub fn plain(&self, language: Language) -> String {
        let quoted =
            |run: Run| if run.kind == Kind::Code { format!("`{}`", run.text) } else { run.text };
        self.runs(language).into_iter().map(quoted).collect()
    }
}

struct Flattener {
    language: Language,
    marks: Vec<Mark>,
    /// Between the backquotes of a phrase, where arguments are part of the command.
    in_code: bool,
    runs: Vec<Run>,
}

impl Flattener {
    fn text(&mut self, text: &Text) {
        for span in &text.0 {
            match (span, self.language) {
                (Span::Plain(kind, words), _) => self.push(*kind, words),
                (Span::Marked(mark, inner), _) => {
                    self.marks.push(*mark);
                    self.text(inner);
                    self.marks.pop();
                }
                (Span::Phrase(Phrase(template, _), arguments), Language::English)
                | (Span::Phrase(Phrase(_, template), arguments), Language::French) => {
                    self.fill(template, arguments)
                }
                (Span::Localised { english: inner, .. }, Language::English)
                | (Span::Localised { french: inner, .. }, Language::French) => self.text(inner),
            }
        }
    }

    fn fill(&mut self, mut template: &str, arguments: &[(&str, Text)]) {
        while let Some(at) = template.find(['`', '{', '}']) {
            self.push(Kind::Prose, &template[..at]);
            let (sign, rest) = template[at..].split_at(1);
            let named = rest.split_once('}').and_then(|(name, after)| {
                arguments
                    .iter()
                    .find(|(known, _)| sign == "{" && *known == name)
                    .map(|(_, value)| (value, after))
            });
            template = rest;
            if sign == "`" {
                self.in_code = !self.in_code;
            } else if let Some((value, after)) = named {
                self.text(value);
                template = after;
            } else {
                // `{{` and `}}` are braces, as in `format!`.
                self.push(Kind::Prose, sign);
                template = rest.strip_prefix(sign).unwrap_or(rest);
            }
        }
        self.push(Kind::Prose, template);
    }

    fn push(&mut self, kind: Kind, words: &str) {
        let kind = if self.in_code { Kind::Code } else { kind };
        let harmless = words.chars().map(harmless);
        match self.runs.last_mut() {
            _ if words.is_empty() => {}
            Some(last) if last.kind == kind && last.marks == self.marks => {
                last.text.extend(harmless)
            }
            _ => self.runs.push(Run { kind, marks: self.marks.clone(), text: harmless.collect() }),
        }
    }
}

/// A character that would drive a terminal, or turn text around, is shown instead.
pub(super) fn harmless(character: char) -> char {
    match character {
        '\t' | '\n' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

impl FromIterator<Text> for Text {
    fn from_iter<I: IntoIterator<Item = Text>>(parts: I) -> Self {
        Self(parts.into_iter().flat_map(|part| part.0).collect())
    }
}

impl From<Phrase> for Text {
    fn from(phrase: Phrase) -> Self {
        phrase.with(Vec::new())
    }
}

macro_rules! text_from {
    ($make:ident: $($kind:ty),*) => {$(
        impl From<$kind> for Text {
            fn from(value: $kind) -> Self {
                $make(value)
            }
        }
    )*};
}
text_from!(prose: &str, &String, String, usize, &usize);
text_from!(math: &Atom, &Clause, &Formula, &Literal, &Sequent, &Substitution, &Symbol, &Term);
