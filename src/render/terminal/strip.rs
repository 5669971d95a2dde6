//! One line of characters, each with its look.

use nu_ansi_term::{Color, Style};
use unicode_width::UnicodeWidthChar;

use crate::render::{Kind, Mark};

#[derive(Clone, Copy, PartialEq)]
struct Cell {
    character: char,
    kind: Kind,
    /// One bit for each [`Mark`].
    marks: u8,
}

impl Cell {
    const SPACE: Self = Self { character: ' ', kind: Kind::Math, marks: 0 };

    fn width(self) -> usize {
        self.character.width().unwrap_or(0)
    }

    /// Only the terminal's own palette is used, which its user has made readable on their
    /// background, and neither yellow nor white.
    fn style(self) -> Style {
        let has = |mark: Mark| self.marks & 1 << mark as u8 != 0;
        let colors = [
            (has(Mark::Bad) || has(Mark::Crossed), Color::Red),
            (has(Mark::Good), Color::Green),
            (has(Mark::Changed), Color::Magenta),
            (self.kind == Kind::Code, Color::Cyan),
        ];
        let foreground = colors.into_iter().find(|(applies, _)| *applies).map(|(_, color)| color);
        Style {
            foreground,
            is_bold: has(Mark::Strong) || has(Mark::Changed),
            is_dimmed: foreground.is_none() && (has(Mark::Faint) || has(Mark::Struck)),
            is_strikethrough: has(Mark::Struck) || has(Mark::Crossed),
            ..Style::new()
        }
    }
}

#[derive(Clone, Default)]
pub struct Strip(Vec<Cell>);

impl Strip {
    pub fn push(&mut self, text: &str, kind: Kind, marks: &[Mark]) {
        let marks = marks.iter().fold(0, |bits, mark| bits | 1 << *mark as u8);
        self.0.extend(text.chars().map(|character| Cell { character, kind, marks }));
    }

    /// In columns of the terminal.
    pub fn width(&self) -> usize {
        self.0.iter().map(|cell| cell.width()).sum()
    }

    /// Whether it starts like `S = {...}`, and not like a sentence.
    pub fn is_an_equation(&self) -> bool {
        self.0.iter().take_while(|cell| cell.kind == Kind::Math).any(|cell| cell.character == '=')
    }

    pub fn ends_with_letter(&self) -> bool {
        self.0.last().is_some_and(|cell| cell.character.is_alphabetic())
    }

    pub fn then(mut self, more: &Self) -> Self {
        self.0.extend(&more.0);
        self
    }

    pub fn indented(self, columns: usize) -> Self {
        Self(vec![Cell::SPACE; columns]).then(&self)
    }

    /// With spaces on the right, up to `width`.
    pub fn padded(mut self, width: usize) -> Self {
        self.0.resize(self.0.len() + width.saturating_sub(self.width()), Cell::SPACE);
        self
    }

    /// At least one line, and none wider than `width`. Those after the first are indented.
    pub fn wrap(&self, width: usize, indent: usize) -> Vec<Self> {
        let indent = indent.min(width / 2);
        let (mut lines, mut rest, mut depth) = (Vec::new(), &self.0[..], 0);
        loop {
            let margin = if lines.is_empty() { 0 } else { indent };
            let (line, after) = rest.split_at(break_point(rest, width - margin, depth));
            lines.push(Self(line.to_vec()).indented(margin));
            depth += line.iter().map(|cell| nesting(cell.character)).sum::<i32>();
            rest = &after[after.iter().take_while(|cell| cell.character == ' ').count()..];
            if rest.is_empty() {
                return lines;
            }
        }
    }

    fn trimmed(&self) -> &[Cell] {
        &self.0[..self.0.iter().rposition(|cell| cell.character != ' ').map_or(0, |last| last + 1)]
    }

    pub fn plain(&self) -> String {
        self.trimmed().iter().map(|cell| cell.character).collect()
    }

    pub fn painted(&self) -> String {
        let stretches = self.trimmed().chunk_by(|a, b| a.style() == b.style());
        let paint = |cells: &[Cell]| {
            cells[0].style().paint(String::from_iter(cells.iter().map(|c| c.character))).to_string()
        };
        stretches.map(paint).collect()
    }
}

fn nesting(character: char) -> i32 {
    i32::from("({[".contains(character)) - i32::from(")}]".contains(character))
}

/// How many cells go on a line. It breaks between words if it can, and else between the largest
/// parts of a formula, as long as the line stays a third full.
fn break_point(cells: &[Cell], width: usize, mut depth: i32) -> usize {
    let mut used = 0;
    let fitting = cells.iter().take_while(|cell| {
        used += cell.width();
        used <= width
    });
    let fitting = fitting.count().max(1);
    if fitting >= cells.len() {
        return cells.len();
    }
    let spaces = (1..=fitting).filter_map(|at| {
        depth += nesting(cells[at - 1].character);
        let (before, after) =
            (cells[at - 1].character, cells.get(at + 1).map_or(' ', |cell| cell.character));
        let merit = match cells[at].kind {
            // French puts a space before these, but never a line break.
            Kind::Prose if ":;?!»".contains(after) || before == '«' => -100,
            Kind::Prose if depth == 0 => 100,
            Kind::Code => -50,
            _ if before == ',' => 5 - 10 * depth,
            _ if "=⊢".contains(after) => 4 - 10 * depth,
            _ if "∧∨⇒⇔&|".contains(after) => 2 - 10 * depth,
            _ => -10 * depth,
        };
        (cells[at].character == ' ').then_some((3 * at >= fitting, merit, at))
    });
    spaces.max().map_or(fitting, |(.., at)| at)
}
