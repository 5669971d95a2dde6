//! LaTeX that `pdflatex` compiles: a whole document, or a fragment to paste into one.

mod columns;
mod inline;
mod signs;
mod trees;

use super::Paper;
use super::measure::{self, Ruler};
use crate::logic::joined;
use crate::render::{Block, Language, Text, prose};

/// The width of a line of the document, in ems, less a margin for the error of its estimates.
const LINE: f32 = 41.0;

/// TeX holds a paragraph in a memory of fixed size. This many characters are well within it.
pub const LONGEST_TEXT: usize = 20_000;

/// Each package, with what shows that a text needs it.
const PACKAGES: [(&str, &str); 9] = [
    ("amsmath", ""),
    ("amssymb", ""),
    ("array", ""),
    ("xcolor", ""),
    ("adjustbox", "{adjustbox}"),
    ("cancel", "\\cancel"),
    ("longtable", "{longtable}"),
    ("ebproof", "{prooftree}"),
    ("forest", "{forest}"),
];

/// The looks that a reader may want to redefine. Unlike braces, `\begingroup` lets a formula break.
const MACROS: [(&str, &str); 5] = [
    ("\\ardchanged", r"[1]{\leavevmode\begingroup\color{blue!70!black}\relax#1\endgroup}"),
    ("\\ardfaint", r"[1]{\leavevmode\begingroup\color{black!65}\relax#1\endgroup}"),
    ("\\ardgood", r"[1]{\leavevmode\begingroup\color{green!40!black}\relax#1\endgroup}"),
    ("\\ardbad", r"[1]{\leavevmode\begingroup\color{red!70!black}\relax#1\endgroup}"),
    ("\\ardchar", r"[2]{{\upshape\scriptsize[U+#1]}}"),
];

pub fn document(paper: &Paper, stamp: &str) -> String {
    let writer = Writer::new(paper.language);
    let body = format!("\\section*{{{}}}\n\n{}", writer.text(&paper.title), writer.body(paper));
    let babel = if paper.language == Language::French { "french" } else { "english" };
    format!(
        "% {stamp}\n\\documentclass[11pt,a4paper]{{article}}\n\\usepackage[T1]{{fontenc}}\n\
         \\usepackage{{lmodern}}\n\\usepackage[margin=2cm]{{geometry}}\n\\usepackage[{babel}]{{babel}}\n\
         {}\n{}\n\\begin{{document}}\n{body}\\end{{document}}\n",
        packages(&body),
        macros(&body),
    )
}

pub fn fragment(paper: &Paper, stamp: &str) -> String {
    let body = Writer::new(paper.language).body(paper);
    let needs = say!("The preamble needs:", "Le préambule doit contenir :").plain(paper.language);
    format!(
        "% {stamp}\n% {needs}\n%   \\usepackage[T1]{{fontenc}}\n%   {}\n{}{body}",
        packages(&body),
        macros(&body)
    )
}

fn packages(body: &str) -> String {
    let needed = PACKAGES.iter().filter(|(_, sign)| body.contains(sign));
    format!("\\usepackage{{{}}}", joined(needed.map(|(package, _)| package), ","))
}

fn macros(body: &str) -> String {
    let used = MACROS.iter().filter(|(name, _)| body.contains(name));
    joined(used.map(|(name, definition)| format!("\\providecommand{{{name}}}{definition}\n")), "")
}

/// Single inferences that follow each other, as the steps of a sequent proof do, share rows.
fn in_figures(blocks: Vec<Block>) -> Vec<Block> {
    let mut grouped = Vec::new();
    for block in blocks {
        match (grouped.last_mut(), block) {
            (last, Block::Proof(step)) if step.premises.iter().all(|p| p.rule.is_none()) => {
                match last {
                    Some(Block::Figures(figures)) => figures.push(step),
                    _ => grouped.push(Block::Figures(vec![step])),
                }
            }
            (Some(Block::Figures(_)), Block::Gap) => {}
            (_, block) => grouped.push(block),
        }
    }
    grouped
}

#[derive(Clone, Copy)]
struct Writer {
    ruler: Ruler,
}

impl Writer {
    fn new(language: Language) -> Self {
        const CODE_POINT: f32 = 3.6;
        let character = |c| if signs::is_printable(c) { measure::in_print(c) } else { CODE_POINT };
        Self { ruler: Ruler { language, character } }
    }

    fn body(self, paper: &Paper) -> String {
        let blocks = in_figures(paper.flow().blocks);
        let blocks = Vec::from_iter(blocks.iter().map(|block| self.block(block)));
        format!(
            "\\begingroup\\raggedright\\setlength{{\\parskip}}{{0.5ex}}\n\n{}\n\n\\endgroup\n",
            blocks.join("\n\n")
        )
    }

    fn block(self, block: &Block) -> String {
        match block {
            // A section's title cannot go on to another page.
            Block::Heading(text) if self.ruler.width(text) > 2.0 * LINE => {
                format!("{{\\bfseries {}\\par}}", self.text(text))
            }
            Block::Heading(text) => format!("\\subsection*{{{}}}", self.text(text)),
            Block::Paragraph(text) => match self.text(text) {
                lead_in if lead_in.ends_with(':') => lead_in + "\\par\\nopagebreak",
                paragraph => paragraph,
            },
            Block::Lines(lines) => self.lines(lines),
            Block::Table(table) => self.table(table),
            Block::Tree(root) => self.tree(root),
            Block::Proof(root) => self.proof(root),
            Block::Figures(figures) => self.figures(figures),
            Block::Verbatim(text) => joined(text.lines().map(|l| self.text(&prose(l))), "\n\n"),
            Block::Gap => "\\smallskip".to_owned(),
            Block::Tip(_) | Block::Caret(..) => String::new(),
        }
    }

    fn text(self, text: &Text) -> String {
        inline::write(&text.runs(self.ruler.language))
    }
}
