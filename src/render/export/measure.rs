//! How much room text will take once it is typeset. Only the typesetter knows exactly.

use unicode_width::UnicodeWidthChar;

use crate::render::{Language, Line, Mark, Run, Text};

/// Widths are in ems.
#[derive(Clone, Copy)]
pub struct Ruler {
    pub language: Language,
    pub character: fn(char) -> f32,
}

/// The width of a character in a book typeface.
pub fn in_print(character: char) -> f32 {
    match character {
        ' ' | ',' | '.' | ':' | ';' | '\'' | 'i' | 'j' | 'l' | '[' | ']' => 0.28,
        '(' | ')' | 'f' | 'r' | 't' => 0.38,
        '⇒' | '⇔' | '→' | '↦' | '↪' | '…' | 'M' | 'W' => 1.0,
        'A'..='Z' | 'm' | 'w' | '=' | '+' | '⊤' | '⊥' | '□' | '⊙' | '#' => 0.76,
        '¬' | '\u{2190}'..='\u{22ff}' => 0.68,
        _ => 0.52 * character.width().unwrap_or(0) as f32,
    }
}

impl Ruler {
    pub fn new(language: Language) -> Self {
        Self { language, character: in_print }
    }

    pub fn width(self, text: &Text) -> f32 {
        self.row_width(&text.runs(self.language))
    }

    pub fn row_width(self, runs: &[Run]) -> f32 {
        let scale = |run: &Run| if run.marks.contains(&Mark::Subscript) { 0.75 } else { 1.0 };
        runs.iter().map(|run| scale(run) * run.text.chars().map(self.character).sum::<f32>()).sum()
    }

    pub fn widest<'a>(self, texts: impl IntoIterator<Item = &'a Text>) -> f32 {
        texts.into_iter().map(|text| self.width(text)).fold(0.0, f32::max)
    }

    /// The widest label, body and reason.
    pub fn columns(self, lines: &[Line]) -> [f32; 3] {
        [0, 1, 2].map(|column| self.widest(lines.iter().map(|line| line.texts()[column])))
    }

    /// At least one row. Rows are cut after a space, and none is wider than `room` unless a word is.
    pub fn wrap(self, text: &Text, room: f32) -> Vec<Vec<Run>> {
        let (mut rows, mut row, mut used) = (Vec::new(), Vec::<Run>::new(), 0.0);
        for run in text.runs(self.language) {
            for word in run.text.split_inclusive(' ') {
                let word = Run { kind: run.kind, marks: run.marks.clone(), text: word.to_owned() };
                let width = self.row_width(std::slice::from_ref(&word));
                if used + width > room && row.last().is_some_and(|last| last.text.ends_with(' ')) {
                    rows.push(std::mem::take(&mut row));
                    used = 0.0;
                }
                used += width;
                match row.last_mut() {
                    Some(last) if (last.kind, &last.marks) == (word.kind, &word.marks) => {
                        last.text.push_str(&word.text);
                    }
                    _ => row.push(word),
                }
            }
        }
        rows.push(row);
        rows
    }
}
