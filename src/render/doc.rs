//! The document model. A method describes its lines, tables and trees once, in these terms.

use std::ops::Range;

use super::{Mark, Text};

#[derive(Clone, Debug, Default)]
pub struct Doc {
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub enum Block {
    Heading(Text),
    Paragraph(Text),
    /// Guidance for someone at the prompt, which has no place in an export.
    Tip(Text),
    /// Lines of a derivation, with their labels and reasons aligned.
    Lines(Vec<Line>),
    Table(Table),
    /// A tree that grows downwards: a tableau, a search tree.
    Tree(Node),
    /// A tree that grows upwards, with inference bars.
    Proof(Inference),
    /// Single inferences, as many to a row as fit: the rules of a calculus.
    Figures(Vec<Inference>),
    /// A line of input with a caret under some of its bytes.
    Caret(String, Range<usize>),
    /// Shown exactly as it is: an exported document.
    Verbatim(String),
    Gap,
}

/// `7. S  (1,1) – (3,2)`, or `→ ¬A ∨ B  (implication)`. The label and the reason may be empty.
#[derive(Clone, Debug, Default)]
pub struct Line {
    pub label: Text,
    pub body: Text,
    pub reason: Text,
}

impl Line {
    pub fn new(body: impl Into<Text>) -> Self {
        Self { body: body.into(), ..Self::default() }
    }

    pub fn labelled(self, label: impl Into<Text>) -> Self {
        Self { label: label.into(), ..self }
    }

    pub fn numbered(self, number: usize) -> Self {
        self.labelled(format!("{number}."))
    }

    pub fn because(self, reason: impl Into<Text>) -> Self {
        Self { reason: reason.into(), ..self }
    }

    /// With the name of a rule as its reason, in parentheses.
    pub fn by_rule(self, rule: impl Into<Text>) -> Self {
        self.because(text!["(", rule.into(), ")"])
    }
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// With no header, the table is a list of terms and their meanings, and has no rules.
    pub header: Vec<Text>,
    pub rows: Vec<Vec<Text>>,
}

/// A stretch of a branch, and the branches that it forks into.
#[derive(Clone, Debug, Default)]
pub struct Node {
    pub lines: Vec<Line>,
    pub children: Vec<Node>,
}

#[derive(Clone, Debug, Default)]
pub struct Inference {
    pub premises: Vec<Inference>,
    /// The name beside the bar. With none there is no bar: an open goal, or a given clause.
    pub rule: Option<Text>,
    pub conclusion: Text,
}

impl Inference {
    pub fn leaf(conclusion: impl Into<Text>) -> Self {
        Self { conclusion: conclusion.into(), ..Self::default() }
    }

    pub fn new(premises: Vec<Self>, rule: impl Into<Text>, conclusion: impl Into<Text>) -> Self {
        Self { premises, rule: Some(rule.into()), conclusion: conclusion.into() }
    }
}

impl Doc {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// Lines that follow each other join one block, and so are aligned.
    pub fn block(mut self, block: Block) -> Self {
        match (self.blocks.last_mut(), block) {
            (Some(Block::Lines(lines)), Block::Lines(more)) => lines.extend(more),
            (_, Block::Lines(none)) if none.is_empty() => {}
            (_, block) => self.blocks.push(block),
        }
        self
    }

    pub fn then(self, more: Self) -> Self {
        more.blocks.into_iter().fold(self, Self::block)
    }

    /// The document with `more` put in after its first block.
    pub fn after_heading(mut self, more: Self) -> Self {
        let at = self.blocks.len().min(1);
        self.blocks.splice(at..at, more.blocks);
        self
    }

    pub fn heading(self, text: impl Into<Text>) -> Self {
        self.block(Block::Heading(text.into()))
    }

    pub fn say(self, text: impl Into<Text>) -> Self {
        self.block(Block::Paragraph(text.into()))
    }

    pub fn tip(self, text: impl Into<Text>) -> Self {
        self.block(Block::Tip(text.into()))
    }

    /// Something legal that a teacher would comment on.
    pub fn remark(self, text: impl Into<Text>) -> Self {
        self.tip(text![say!("Remark: ", "Remarque : ").marked(Mark::Strong), text.into()])
    }

    pub fn line(self, line: Line) -> Self {
        self.lines([line])
    }

    pub fn lines(self, lines: impl IntoIterator<Item = Line>) -> Self {
        self.block(Block::Lines(lines.into_iter().collect()))
    }

    pub fn table(self, header: Vec<Text>, rows: impl IntoIterator<Item = Vec<Text>>) -> Self {
        self.block(Block::Table(Table { header, rows: rows.into_iter().collect() }))
    }

    /// Terms and their meanings, in two columns.
    pub fn glossary(self, entries: impl IntoIterator<Item = (Text, Text)>) -> Self {
        self.table(Vec::new(), entries.into_iter().map(|(term, meaning)| vec![term, meaning]))
    }

    pub fn gap(self) -> Self {
        self.block(Block::Gap)
    }
}

impl From<Text> for Doc {
    fn from(text: Text) -> Self {
        Self::new().say(text)
    }
}

impl From<Line> for Doc {
    fn from(line: Line) -> Self {
        Self::new().line(line)
    }
}

impl From<Block> for Doc {
    fn from(block: Block) -> Self {
        Self::new().block(block)
    }
}

impl FromIterator<Doc> for Doc {
    fn from_iter<I: IntoIterator<Item = Doc>>(parts: I) -> Self {
        parts.into_iter().fold(Self::new(), Self::then)
    }
}
