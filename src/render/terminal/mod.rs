//! Documents as lines of text that fit a terminal.

mod columns;
mod proof;
mod strip;
mod tree;

use std::ops::Range;

use super::{Block, Doc, Kind, Language, Mark, Text, ascii, math, text};
use strip::Strip;

/// What the output looks like. Colour is decided once, here, for everything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terminal {
    pub language: Language,
    pub width: usize,
    pub ascii: bool,
    pub color: bool,
}

impl Default for Terminal {
    fn default() -> Self {
        Self { language: Language::English, width: 80, ascii: false, color: false }
    }
}

impl Terminal {
    pub const WIDTHS: std::ops::RangeInclusive<usize> = 20..=10_000;

    /// The document, with a newline after each of its lines.
    pub fn render(&self, doc: &Doc) -> String {
        let mut output = String::new();
        for block in &doc.blocks {
            for line in self.block(block) {
                output.push_str(&line);
                output.push('\n');
            }
        }
        output
    }

    /// The text on one line, however long.
    pub fn inline(&self, text: &Text) -> String {
        self.paint(&self.strip(text))
    }

    fn block(&self, block: &Block) -> Vec<String> {
        let wrapped = |text: &Text| self.strip(text).wrap(self.width, 0);
        let strips = match block {
            Block::Heading(text) => wrapped(&text.clone().marked(Mark::Strong)),
            Block::Paragraph(text) => {
                let strip = self.strip(text);
                strip.wrap(self.width, if strip.is_an_equation() { 2 } else { 0 })
            }
            Block::Tip(text) => wrapped(&text.clone().marked(Mark::Faint)),
            Block::Lines(lines) => self
                .aligned(lines, self.width - 2)
                .into_iter()
                .map(|line| line.indented(2))
                .collect(),
            Block::Table(table) if table.header.is_empty() => self.glossary(table),
            Block::Table(table) => return self.table(table),
            Block::Tree(root) => tree::draw(root, self),
            Block::Proof(root) => proof::draw(root, self),
            Block::Figures(figures) => proof::figures(figures, self),
            Block::Caret(line, span) => self.caret(line, span),
            Block::Verbatim(document) => {
                let harmless = |line: &str| {
                    line.chars().map(|c| if c == '\t' { c } else { text::harmless(c) }).collect()
                };
                return document.lines().map(harmless).collect();
            }
            Block::Gap => vec![Strip::default()],
        };
        strips.iter().map(|strip| self.paint(strip)).collect()
    }

    fn strip(&self, text: &Text) -> Strip {
        let mut strip = Strip::default();
        for run in text.runs(self.language) {
            let spelled =
                if self.ascii { ascii::transliterate(&run.text, run.kind) } else { run.text };
            let needs_joint =
                self.ascii && run.marks.contains(&Mark::Subscript) && strip.ends_with_letter();
            let spelled = if needs_joint { format!("_{spelled}") } else { spelled };
            // Without colour, other signs have to set these apart.
            let spelled = match run.kind {
                Kind::Code if !self.color => format!("`{spelled}`"),
                _ if run.marks.contains(&Mark::Crossed) => format!("[{spelled}]"),
                _ => spelled,
            };
            strip.push(&spelled, run.kind, &run.marks);
        }
        strip
    }

    /// Lines and bars of a drawing.
    fn ink(&self, drawing: &str) -> Strip {
        self.strip(&math(drawing))
    }

    fn paint(&self, strip: &Strip) -> String {
        if self.color { strip.painted() } else { strip.plain() }
    }

    /// The part of a line of input around `span`, and a caret under it.
    fn caret(&self, line: &str, span: &Range<usize>) -> Vec<Strip> {
        let room = self.width - 8;
        let is_long = line.chars().count() > room;
        let lead = line[..span.start].char_indices().nth_back(room / 2).map(|(offset, _)| offset);
        let start = lead.filter(|_| is_long).unwrap_or(0);
        let end =
            line[start..].char_indices().nth(room).map_or(line.len(), |(offset, _)| start + offset);
        let dots = |is_cut: bool| if is_cut { "…" } else { "" };
        let before = self.ink(&format!("  {}{}", dots(start > 0), &line[start..span.start]));
        let culprit = self.ink(&line[span.start..span.end.min(end)]);
        let after =
            self.ink(&format!("{}{}", &line[span.end.min(end)..end], dots(end < line.len())));
        let caret = self
            .strip(&math("^".repeat(culprit.width().max(1))).marked(Mark::Bad))
            .indented(before.width());
        let quoted = before.then(&culprit).then(&after).wrap(self.width, 0).swap_remove(0);
        if *span == (0..0) { vec![quoted] } else { vec![quoted, caret] }
    }
}
