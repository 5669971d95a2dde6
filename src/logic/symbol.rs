//! Names of atoms, functions and variables.

use std::fmt;
use std::sync::Arc;

use unicode_normalization::is_nfkc;

/// Words of the formula language, which a name must be quoted to use.
const KEYWORDS: [&str; 12] =
    ["not", "non", "and", "et", "or", "ou", "true", "false", "vrai", "faux", "forall", "exists"];

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(Arc<str>);

impl Symbol {
    pub fn new(name: &str) -> Self {
        Self(name.into())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The name without its final digits and primes: `x` for `x12'`.
    pub fn stem(&self) -> &str {
        self.0.trim_end_matches('\'').trim_end_matches(|c: char| c.is_ascii_digit())
    }

    /// The name that `x_1` is another spelling of. `p_1_2` and `x1_2` keep their underscores,
    /// or they would be confused with `p12` and `x12`.
    pub fn without_subscript_mark(name: &str) -> Option<String> {
        let (stem, subscript) = name.split_once('_')?;
        let digits = subscript.trim_end_matches('\'');
        let is_subscript = !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
        (is_subscript && stem.ends_with(char::is_alphabetic)).then(|| format!("{stem}{subscript}"))
    }

    /// Whether the name reads back as itself without quotes.
    fn is_plain(&self) -> bool {
        let name = self.as_str();
        let body = name.strip_prefix('?').unwrap_or(name).trim_end_matches('\'');
        let is_word = body.starts_with(char::is_alphabetic)
            && body.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        let is_numeral = !name.is_empty() && name.bytes().all(|b| b.is_ascii_digit());
        is_numeral
            || is_word
                && (name.is_ascii() || is_nfkc(name))
                && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(body))
                && Self::without_subscript_mark(name).is_none()
    }
}

impl From<&str> for Symbol {
    fn from(name: &str) -> Self {
        Self::new(name)
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_plain() {
            f.write_str(&self.0)
        } else {
            write!(f, "\"{}\"", self.0.replace('\\', "\\\\").replace('"', "\\\""))
        }
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
