//! Cleans up text pasted from slides, Word or LaTeX, and remembers where each sign came from.

use std::cell::RefCell;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::logic::{Formula, OrderedSet};

/// One command, as typed and as the grammar reads it.
pub struct Source {
    original: String,
    pub(super) text: String,
    /// For each byte of `text`, and for its end, the offset in `original`.
    origins: Vec<usize>,
    /// The formulas read so far that textbooks would group in different ways.
    pub(super) ambiguous: RefCell<OrderedSet<Formula>>,
}

impl Source {
    pub fn new(original: &str) -> Self {
        let mut cleaner = Cleaner { original, ..Cleaner::default() };
        while cleaner.at < original.len() {
            cleaner.next_sign();
        }
        let Cleaner { text, mut origins, end, .. } = cleaner;
        origins.push(end);
        Self { original: original.to_owned(), text, origins, ambiguous: RefCell::default() }
    }

    pub fn original(&self) -> &str {
        &self.original
    }

    /// Whether there is nothing but spaces and comments.
    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    pub fn ambiguous_formulas(&self) -> Vec<Formula> {
        self.ambiguous.borrow().iter().cloned().collect()
    }

    pub(super) fn origin(&self, offset: usize) -> usize {
        self.origins[offset]
    }
}

#[derive(Default)]
struct Cleaner<'a> {
    original: &'a str,
    at: usize,
    text: String,
    origins: Vec<usize>,
    /// Where the command ends, which is before its last comment.
    end: usize,
    open_brackets: usize,
    in_math: bool,
}

impl<'a> Cleaner<'a> {
    fn rest(&self) -> &'a str {
        &self.original[self.at..]
    }

    /// Consumes `length` bytes and writes `replacement` for them.
    fn put(&mut self, length: usize, replacement: &str) {
        self.text.push_str(replacement);
        self.origins.resize(self.text.len(), self.at);
        self.at += length;
        self.end = self.at;
    }

    fn next_sign(&mut self) {
        let rest = self.rest();
        let Some(first) = rest.chars().next() else { return };
        match first {
            '#' if self.starts_comment() => {
                self.at += rest.find('\n').unwrap_or(rest.len());
            }
            '"' | '“' | '„' | '«' => self.quotation(first),
            '/' if rest.starts_with("/\\") => self.put(2, "/\\"),
            '\\' => self.latex_command(),
            '$' => self.dollar(),
            '_' if rest.starts_with("_{") => self.subscript(),
            // Inside brackets there is no turnstile: `{p|-q}` holds p ∨ ¬q.
            '|' if self.open_brackets > 0 && rest.starts_with("|-") && !rest.starts_with("|- ") => {
                self.put(1, "| ");
            }
            _ => self.character(first),
        }
    }

    /// A `#` inside a word does not, nor that of `#1`, which is an element of a domain.
    fn starts_comment(&self) -> bool {
        let is_element = self.rest()[1..].starts_with(|c: char| c.is_ascii_digit());
        self.text.is_empty()
            || self.text.ends_with(' ') && (!is_element || self.text.trim_start().is_empty())
    }

    fn character(&mut self, first: char) {
        match first {
            '(' | '{' => self.open_brackets += 1,
            ')' | '}' => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        if let Some(plain) = plain_form(first) {
            return self.put(first.len_utf8(), plain);
        }
        let rest = self.rest();
        let after = rest[first.len_utf8()..].trim_start_matches(is_combining_mark);
        let cluster = &rest[..rest.len() - after.len()];
        if cluster.is_ascii() {
            self.put(cluster.len(), cluster);
        } else {
            let composed = String::from_iter(cluster.nfkc());
            self.put(cluster.len(), &composed.replace('−', "-"));
        }
    }

    /// A quoted name is kept as it is, between straight quotes.
    fn quotation(&mut self, opening: char) {
        let closers: &[char] = match opening {
            '"' => &['"'],
            '«' => &['»'],
            _ => &['”', '“'],
        };
        let inside = &self.rest()[opening.len_utf8()..];
        let mut escaped = false;
        let stop = inside.char_indices().find(|&(_, c)| {
            let ends = c.is_control() || !escaped && closers.contains(&c);
            escaped = !escaped && c == '\\';
            ends
        });
        self.put(opening.len_utf8(), "\"");
        if let Some((length, closing)) = stop.filter(|(_, c)| !c.is_control()) {
            let name = if opening == '«' { inside[..length].trim() } else { &inside[..length] };
            self.put(length, name);
            self.put(closing.len_utf8(), "\"");
        }
    }

    fn latex_command(&mut self) {
        let after = &self.rest()[1..];
        let word = &after[..after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len())];
        let length = 1 + word.len();
        match word {
            "" if after.starts_with(['{', '}', '_', '&']) => self.put(1, ""),
            "" if after.starts_with([',', ';', ':', '!', '(', ')', '[', ']']) => self.put(2, " "),
            "" if after.is_empty() || after.starts_with(char::is_whitespace) => self.put(1, " "),
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "quad" | "qquad" => {
                self.put(length, " ");
            }
            "text" | "textit" | "mathit" | "mathrm" | "mathsf" | "operatorname" => {
                match braced(&after[word.len()..]) {
                    Some(inside) => {
                        self.put(length + inside.len() + 2, &inside.replace("\\_", "_"))
                    }
                    None => self.put(1, "\\"),
                }
            }
            _ => match latex_sign(word) {
                Some(sign) => self.put(length, sign),
                None => self.put(1, "\\"),
            },
        }
    }

    /// `$F` is a name, unless a later `$` closes what it opens.
    fn dollar(&mut self) {
        let after = &self.rest()[1..];
        let opens =
            |text: &str| text.starts_with(|c: char| c.is_alphabetic() || c == '\\' || c == '(');
        let is_closed = after.split_once('$').is_some_and(|(_, later)| !opens(later));
        if !self.in_math && after.starts_with(char::is_alphabetic) && !is_closed {
            return self.put(1, "$");
        }
        self.in_math = !self.in_math;
        self.put(if after.starts_with('$') { 2 } else { 1 }, " ");
    }

    /// `x_{1}` is `x_1`, and `p_{1,2}` is `p_1_2`.
    fn subscript(&mut self) {
        match braced(&self.rest()[1..]) {
            Some(inside) => {
                let subscript = inside.replace(' ', "").replace(',', "_");
                self.put(inside.len() + 3, &format!("_{subscript}"));
            }
            None => self.put(1, "_"),
        }
    }
}

/// What stands between the braces at the start of `text`, if it could be part of a name.
fn braced(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let length = inside.find(|c: char| !c.is_alphanumeric() && !" ,_\\".contains(c))?;
    inside[length..].starts_with('}').then(|| &inside[..length])
}

fn latex_sign(command: &str) -> Option<&'static str> {
    Some(match command {
        "phi" | "varphi" => "φ",
        "psi" => "ψ",
        "Phi" => "Φ",
        "sigma" => "σ",
        "epsilon" | "varepsilon" => "ε",
        "mapsto" => "↦",
        "hookrightarrow" => "↪",
        "leftarrow" | "gets" => "←",
        _ => return None,
    })
}

/// The signs that Unicode's own compatibility forms do not bring back to the keyboard's.
fn plain_form(sign: char) -> Option<&'static str> {
    Some(match sign {
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' | '\u{ad}' => "",
        '\u{202a}'..='\u{202e}' | '\u{fe0e}' | '\u{fe0f}' => "",
        '\u{2010}'..='\u{2015}' | '−' => "-",
        '’' | '‘' | '′' | '´' | 'ʹ' | 'ʼ' => "'",
        '″' => "''",
        '‴' => "'''",
        '∣' => "|",
        '˜' => "~",
        // Word writes these from its Symbol and Wingdings fonts.
        '\u{f0d8}' => "¬",
        '\u{f0d9}' => "∧",
        '\u{f0da}' => "∨",
        '\u{f0de}' | '\u{f0e8}' => "⇒",
        '\u{f0e0}' | '\u{f0ae}' => "→",
        '\u{f0db}' | '\u{f0f3}' => "⇔",
        '\u{f022}' => "∀",
        '\u{f024}' => "∃",
        // The borders of a table copied from a terminal.
        '\u{2500}'..='\u{257f}' => " ",
        _ if sign.is_whitespace() => " ",
        _ => return None,
    })
}
