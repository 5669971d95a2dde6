//! The keyboard's spelling of each sign, for `--ascii`. Formulas so spelled read back the same.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::Kind;

/// The names in a formula keep their accents, or they would be other names.
pub fn transliterate(text: &str, kind: Kind) -> String {
    let mut ascii = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    let mut previous = ' ';
    while let Some(character) = characters.next() {
        let next = characters.peek().copied().unwrap_or(' ');
        let is_in_name = kind != Kind::Prose
            && character.is_alphabetic()
            && (previous.is_alphanumeric() || next.is_alphabetic());
        match spelling(character).filter(|_| !is_in_name) {
            Some(word) => {
                ascii.push_str(word);
                if matches!(character, '∀' | '∃')
                    && (next.is_alphanumeric() || "?\"".contains(next))
                {
                    ascii.push(' ');
                }
            }
            None if kind == Kind::Prose => {
                ascii.extend(character.nfkd().filter(|c| !is_combining_mark(*c)))
            }
            None => ascii.push(character),
        }
        previous = character;
    }
    ascii
}

fn spelling(sign: char) -> Option<&'static str> {
    Some(match sign {
        '¬' => "~",
        '∧' => "&",
        '∨' => "|",
        '⇒' => "=>",
        '⇔' => "<=>",
        '⊤' => "true",
        '⊥' => "false",
        '∀' => "forall",
        '∃' => "exists",
        '□' => "[]",
        '∅' => "{}",
        '⊢' => "|-",
        '⊩' => "||-",
        '⊮' => "||/-",
        '≠' => "!=",
        '≤' => "<=",
        '≥' => ">=",
        '→' => "->",
        '←' => "<-",
        '↪' => "~>",
        '↦' => ":=",
        '⊙' => "(.)",
        '∈' => "in",
        '∉' => "not in",
        '∪' => "U",
        '∖' => "\\",
        '×' | '✗' => "x",
        '✓' => "(ok)",
        '•' | '·' => "*",
        '▶' | '►' | '▸' => ">",
        '◀' | '◄' | '◂' => "<",
        '…' | '⋮' => "...",
        '–' | '—' | '─' => "-",
        '│' => "|",
        '┌' | '┐' | '└' | '┘' | '├' | '┤' | '┬' | '┴' | '┼' => "+",
        '«' | '»' | '“' | '”' => "\"",
        '’' => "'",
        'œ' => "oe",
        'α' => "alpha",
        'β' => "beta",
        'γ' => "gamma",
        'δ' => "delta",
        'ε' => "eps",
        'π' => "pi",
        'σ' => "sigma",
        'φ' => "phi",
        'Φ' => "Phi",
        'Γ' => "Gamma",
        'Δ' => "Delta",
        char::REPLACEMENT_CHARACTER => "?",
        _ => return None,
    })
}
