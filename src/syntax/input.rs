//! A cursor over a command, from which each command takes the arguments that it needs.

use std::ops::Range;

use pest::Parser;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::formula::{self, Reader};
use super::{Expected, Fault, Grammar, Pair, Rule, Source, SyntaxError, Vocabulary};
use crate::logic::{
    Atom, Budget, Connective, Formula, Limit, Literal, OrderedMap, Problem, Symbol, Term,
};

/// The problems that have been given a name.
pub type Definitions = OrderedMap<Symbol, Problem>;

/// What gives names their meaning, and the limits on what is read.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub vocabulary: &'a Vocabulary,
    pub definitions: &'a Definitions,
    pub budget: &'a Budget,
}

/// Copy it to look ahead.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub(super) source: &'a Source,
    pub scope: Scope<'a>,
    pub(super) at: usize,
    end: usize,
    /// ε-terms belong to the nodes of a tableau, and to no problem.
    pub(super) allows_epsilon: bool,
}

/// A word without case or accents, which keywords ignore.
pub fn fold(word: &str) -> String {
    word.nfd().filter(|c| !is_combining_mark(*c)).flat_map(char::to_lowercase).collect()
}

/// The token that `rule` matches at the start of `text`. A failure costs pest a copy of the whole
/// line, so it is first shown only as much as any sign or usual name takes.
fn first_token(rule: Rule, text: &str) -> Option<Pair<'_>> {
    const WINDOW: usize = 48;
    let parse = |text| Grammar::parse(rule, text).ok()?.next();
    let window = &text[..text.floor_char_boundary(WINDOW)];
    match parse(window) {
        Some(pair) if pair.as_span().end() < window.len() => Some(pair),
        None if rule != Rule::name || !text.starts_with('"') => None,
        _ => parse(text),
    }
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl<'a> Input<'a> {
    pub fn new(source: &'a Source, scope: Scope<'a>) -> Self {
        let mut input =
            Self { source, scope, at: 0, end: source.text.trim_end().len(), allows_epsilon: true };
        input.advance(0);
        input
    }

    pub fn with_vocabulary(self, vocabulary: &'a Vocabulary) -> Self {
        Self { scope: Scope { vocabulary, ..self.scope }, ..self }
    }

    /// The normalised text that is left. It never starts with a space.
    pub fn rest(&self) -> &'a str {
        &self.source.text[self.at..self.end]
    }

    pub fn is_empty(&self) -> bool {
        self.at == self.end
    }

    /// Skips `length` bytes of [`Self::rest`].
    pub fn advance(&mut self, length: usize) {
        self.at = self.end - self.rest()[length..].trim_start().len();
    }

    /// Keeps the first `length` bytes of [`Self::rest`], and returns what follows them.
    pub fn split_off(&mut self, length: usize) -> Self {
        let mut tail = *self;
        tail.advance(length);
        self.end = self.at + self.rest()[..length].trim_end().len();
        tail
    }

    /// Cuts the input at the first of `words` outside brackets, and returns what follows the word.
    pub fn split_at_word(&mut self, words: &[&str]) -> Option<Self> {
        let (mut scan, mut depth) = (*self, 0usize);
        while let Some(token) = scan.token() {
            match token {
                "(" | "{" | "[" => depth += 1,
                ")" | "}" | "]" => depth = depth.saturating_sub(1),
                _ if depth == 0 && words.contains(&fold(token).as_str()) => {
                    let mut tail = self.split_off(scan.at - self.at);
                    tail.advance(token.len());
                    return Some(tail);
                }
                _ => {}
            }
            scan.advance(token.len());
        }
        None
    }

    /// Takes off a final `(...)` that follows a space, and returns what is inside it.
    pub fn split_off_parenthesis(&mut self) -> Option<Self> {
        let (rest, mut depth) = (self.rest().strip_suffix(')')?, 1);
        let opening = rest.rfind(|c| {
            depth += i32::from(c == ')') - i32::from(c == '(');
            depth == 0
        });
        let opening = opening.filter(|at| rest[..*at].ends_with(' '))?;
        let mut inside = self.split_off(opening);
        inside.advance(1);
        inside.split_off(inside.rest().len() - 1);
        Some(inside)
    }

    /// Takes the main sign of a chain, if it is one of the binary connectives.
    pub fn connective(&mut self) -> Option<Connective> {
        self.take(Rule::connective).as_ref().and_then(formula::connective)
    }

    pub fn negation(&mut self) -> bool {
        self.take(Rule::not).is_some()
    }

    /// An atom, an equation, `⊤` or `⊥`.
    pub fn atomic_formula(&mut self) -> Result<Formula, SyntaxError> {
        let mut reader = Reader::new(*self);
        let pair = self.take_nested(Rule::atomic_formula, Expected::Formula)?;
        reader.whole_formula(pair)
    }

    /// The next word, or else the next sign.
    pub fn token(&self) -> Option<&'a str> {
        let rest = self.rest();
        let word = rest.len() - rest.trim_start_matches(is_word_character).len();
        Some(&rest[..word.max(rest.chars().next()?.len_utf8())])
    }

    /// Takes `sign` if it comes next.
    pub fn sign(&mut self, sign: &str) -> bool {
        let is_next = self.rest().starts_with(sign);
        if is_next {
            self.advance(sign.len());
        }
        is_next
    }

    pub fn any_sign(&mut self, signs: &[&str]) -> bool {
        signs.iter().any(|sign| self.sign(sign))
    }

    pub fn expect(&mut self, sign: &'static str) -> Result<(), SyntaxError> {
        if self.sign(sign) { Ok(()) } else { Err(self.missing(Expected::Sign(sign))) }
    }

    /// Takes the next word if it is one of `words`, which are in lower case and without accents.
    pub fn keyword(&mut self, words: &[&str]) -> bool {
        self.choice(|word| words.contains(&word).then_some(())).is_some()
    }

    /// Takes the next word if `meaning` knows it. It is given the word folded.
    pub fn choice<T>(&mut self, meaning: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        let token = self.token()?;
        let chosen = meaning(&fold(token))?;
        self.advance(token.len());
        Some(chosen)
    }

    pub fn optional_number(&mut self) -> Option<usize> {
        // A number too large to hold is as good as the largest: no line or step count reaches it.
        self.choice(|word| {
            word.bytes().all(|b| b.is_ascii_digit()).then(|| word.parse().unwrap_or(usize::MAX))
        })
    }

    pub fn number(&mut self) -> Result<usize, SyntaxError> {
        self.optional_number().ok_or_else(|| self.missing(Expected::Number))
    }

    /// `⊤`, `1`, `true`, `⊥`, `0`, `false` and their other spellings.
    pub fn optional_truth_value(&mut self) -> Option<bool> {
        let pair = self.take(Rule::value)?;
        let is_top = Grammar::parse(Rule::top, pair.as_str()).is_ok();
        Some(is_top || matches!(pair.as_str(), "1" | "t" | "T" | "v" | "V"))
    }

    pub fn truth_value(&mut self) -> Result<bool, SyntaxError> {
        self.optional_truth_value().ok_or_else(|| self.missing(Expected::TruthValue))
    }

    pub fn name(&mut self) -> Result<Symbol, SyntaxError> {
        let pair = self.take(Rule::name).ok_or_else(|| self.missing(Expected::Name))?;
        Ok(formula::symbol(&pair))
    }

    pub fn formula(&mut self) -> Result<Formula, SyntaxError> {
        let mut reader = Reader::new(*self);
        let pair = self.take_nested(Rule::formula, Expected::Formula)?;
        reader.whole_formula(pair)
    }

    pub fn term(&mut self) -> Result<Term, SyntaxError> {
        let mut reader = Reader::new(*self);
        let pair = self.take_nested(Rule::term, Expected::Term)?;
        reader.whole_term(pair)
    }

    pub fn literal(&mut self) -> Result<Literal, SyntaxError> {
        self.formula_as(Expected::Literal, Literal::from_formula)
    }

    /// An atom that is not an equation, so that `x = 1` can give it a value.
    pub fn atom(&mut self) -> Result<Atom, SyntaxError> {
        let mut reader = Reader::new(*self);
        let pair = self.take_nested(Rule::predication, Expected::Atom)?;
        reader.atom(pair, 0)
    }

    /// Reads a formula that has to be of a special kind.
    pub fn formula_as<T>(
        &mut self,
        expected: Expected,
        convert: impl FnOnce(&Formula) -> Option<T>,
    ) -> Result<T, SyntaxError> {
        let start = *self;
        if self.is_empty() {
            return Err(self.missing(expected));
        }
        convert(&self.formula()?).ok_or_else(|| {
            let found = start.rest()[..self.at - start.at].trim_end();
            start.error(Fault::Missing { expected, found: Some(found.to_owned()) }, 0..found.len())
        })
    }

    /// Takes all that is left, as it was typed and without its quotes: a file's name.
    pub fn verbatim(&mut self) -> Option<&'a str> {
        let before = self.source.text[..self.at].trim_end().len();
        let typed = self.source.original()
            [self.source.origin(before)..self.source.origin(self.source.text.len())]
            .trim();
        self.at = self.end;
        let quotes = [('"', '"'), ('\'', '\''), ('“', '”'), ('«', '»')];
        let unquoted = quotes.iter().find_map(|(l, r)| typed.strip_prefix(*l)?.strip_suffix(*r));
        Some(unquoted.unwrap_or(typed).trim()).filter(|text| !text.is_empty())
    }

    /// Checks that nothing is left but a final full stop or semicolon.
    pub fn finish(mut self) -> Result<(), SyntaxError> {
        if matches!(self.rest(), "." | ";") {
            self.advance(1);
        }
        let Some(token) = self.token() else { return Ok(()) };
        let fault = match token.chars().next() {
            Some(bracket @ (')' | ']' | '}')) => Fault::Unopened(bracket),
            _ => Fault::Extra(token.to_owned()),
        };
        Err(self.error(fault, 0..token.len()))
    }

    /// The error for what follows a complete formula, if it looks like more of the formula.
    pub(super) fn stray_after_formula(&self) -> Option<SyntaxError> {
        let token = self.token()?;
        let starts = |rule| Grammar::parse(rule, self.rest()).is_ok();
        if [Rule::name, Rule::not, Rule::round_open, Rule::forall, Rule::exists]
            .into_iter()
            .any(starts)
        {
            return Some(self.error(Fault::NoConnective(token.to_owned()), 0..token.len()));
        }
        self.unknown_sign()
    }

    pub(super) fn unknown_sign(&self) -> Option<SyntaxError> {
        let rest = self.rest();
        let known =
            [Rule::connective, Rule::turnstile, Rule::name, Rule::not, Rule::top, Rule::bottom];
        if rest.starts_with(|c: char| c.is_alphanumeric() || "()[]{},;.".contains(c))
            || known.into_iter().any(|rule| Grammar::parse(rule, rest).is_ok())
        {
            return None;
        }
        let command =
            rest.strip_prefix('\\').map(|word| word.trim_start_matches(char::is_alphabetic));
        let after = command.or(rest.strip_prefix("<=")).or(rest.strip_prefix("<-"));
        let sign = after.map_or(self.token()?, |after| &rest[..rest.len() - after.len()]);
        Some(self.error(Fault::UnknownSign(sign.to_owned()), 0..sign.len()))
    }

    /// [`Self::finish`], just after a formula.
    pub fn finish_formula(self) -> Result<(), SyntaxError> {
        self.stray_after_formula().map_or_else(|| self.finish(), Err)
    }

    /// For a reply that shows the grouping of its formulas by itself.
    pub fn forget_ambiguities(&self) {
        self.source.ambiguous.borrow_mut().clear();
    }

    pub fn missing(&self, expected: Expected) -> SyntaxError {
        let connective =
            Grammar::parse(Rule::connective, self.rest()).ok().map(|pairs| pairs.as_str());
        let found = connective.or(self.token());
        let length = found.map_or(0, str::len);
        self.error(Fault::Missing { expected, found: found.map(str::to_owned) }, 0..length)
    }

    /// An error at these bytes of [`Self::rest`].
    pub fn error(&self, fault: Fault, bytes: Range<usize>) -> SyntaxError {
        SyntaxError { fault, span: self.span(bytes) }
    }

    /// Where these bytes of [`Self::rest`] are in the command as it was typed.
    pub fn span(&self, bytes: Range<usize>) -> Range<usize> {
        self.source.origin(self.at + bytes.start)..self.source.origin(self.at + bytes.end)
    }

    pub(super) fn take(&mut self, rule: Rule) -> Option<Pair<'a>> {
        let pair = first_token(rule, self.rest())?;
        self.advance(pair.as_span().end());
        Some(pair)
    }

    /// [`Self::take`] for the rules that nest, on which the parser may run out of stack.
    fn take_nested(&mut self, rule: Rule, expected: Expected) -> Result<Pair<'a>, SyntaxError> {
        match Grammar::parse(rule, self.rest()).map(|mut pairs| pairs.next()) {
            Ok(Some(pair)) => {
                self.advance(pair.as_span().end());
                Ok(pair)
            }
            Err(error)
                if matches!(error.variant, pest::error::ErrorVariant::CustomError { .. }) =>
            {
                Err(self.error(Fault::Limit(Limit::Depth), 0..0))
            }
            _ => Err(self.missing(expected)),
        }
    }
}
