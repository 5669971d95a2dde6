//! A whole derivation, as it is handed in or shown to a class.

use rustc_hash::FxHashSet;

use crate::render::{Block, Doc, Inference, Language, Line, Node, Text};

pub struct Paper {
    pub language: Language,
    pub title: Text,
    /// The question, the preparation and the first state.
    pub opening: Doc,
    pub steps: Vec<Doc>,
    /// The verdict, if there is one.
    pub ending: Doc,
    /// Empty if the method has no tree, or none yet.
    pub tree: Doc,
}

pub fn is_drawing(block: &Block) -> bool {
    matches!(block, Block::Tree(_) | Block::Proof(_))
}

impl Paper {
    /// Adds the lines of `proof` after the verdict, unless the steps have shown them all.
    pub fn with_proof(mut self, proof: Doc) -> Self {
        let wording = |line: &Line| line.texts().map(|text| text.plain(self.language));
        let narrative = self.narrative();
        let shown = FxHashSet::from_iter(narrative.blocks.iter().flat_map(lines_of).map(wording));
        let is_new = |block: &Block| lines_of(block).iter().any(|l| !shown.contains(&wording(l)));
        let blocks = Vec::from_iter(proof.blocks.into_iter().filter(is_new));
        if !blocks.is_empty() {
            self.ending = self.ending.heading(say!("Proof", "Preuve")).then(Doc { blocks });
        }
        self
    }

    /// The opening, each step, then the ending, with the number of steps made when each is shown.
    pub(super) fn stages(&self) -> impl Iterator<Item = (usize, &Doc)> {
        let stages = std::iter::once(&self.opening).chain(&self.steps).enumerate();
        stages.chain([(self.steps.len(), &self.ending)])
    }

    fn narrative(&self) -> Doc {
        let blocks = self.stages().flat_map(|(_, doc)| printed(doc));
        blocks.cloned().fold(Doc::new(), Doc::block)
    }

    /// Everything, in the order in which it is read on paper.
    pub(super) fn flow(&self) -> Doc {
        let is_bare = |block: &Block| matches!(block, Block::Proof(root) if root.rule.is_none());
        if self.tree.blocks.iter().all(is_bare) {
            return self.narrative();
        }
        let heading = self.narrative().heading(say!("Tree", "Arbre"));
        printed(&self.tree).cloned().fold(heading, Doc::block)
    }

    /// The number of characters in the longest of its texts, and in all of them.
    pub fn lengths(&self) -> (usize, usize) {
        let docs = self.stages().map(|(_, doc)| doc).chain([&self.tree]);
        let texts = docs.flat_map(printed).flat_map(texts_of);
        let lengths = texts.map(|text| text.plain(self.language).chars().count());
        lengths.fold((0, 0), |(longest, total), length| (longest.max(length), total + length))
    }
}

/// The blocks that have a place in an export.
pub(super) fn printed(doc: &Doc) -> impl Iterator<Item = &Block> {
    doc.blocks.iter().filter(|block| !matches!(block, Block::Tip(_) | Block::Caret(..)))
}

impl Line {
    /// The label, the body and the reason.
    pub(super) fn texts(&self) -> [&Text; 3] {
        [&self.label, &self.body, &self.reason]
    }
}

fn lines_of(block: &Block) -> &[Line] {
    if let Block::Lines(lines) = block { lines } else { &[] }
}

fn texts_of(block: &Block) -> Vec<&Text> {
    let conclusions =
        |root| preorder(root).into_iter().map(|(_, i): (_, &Inference)| &i.conclusion);
    match block {
        Block::Heading(text) | Block::Paragraph(text) => vec![text],
        Block::Table(table) => table.header.iter().chain(table.rows.iter().flatten()).collect(),
        Block::Tree(root) => {
            preorder(root).into_iter().flat_map(|(_, n)| &n.lines).flat_map(Line::texts).collect()
        }
        Block::Proof(root) => conclusions(root).collect(),
        Block::Figures(figures) => figures.iter().flat_map(conclusions).collect(),
        _ => lines_of(block).iter().flat_map(Line::texts).collect(),
    }
}

/// What the two kinds of tree have in common.
pub(super) trait Branching: Sized {
    fn branches(&self) -> &[Self];
}

impl Branching for Node {
    fn branches(&self) -> &[Self] {
        &self.children
    }
}

impl Branching for Inference {
    fn branches(&self) -> &[Self] {
        &self.premises
    }
}

/// The nodes of a tree from the root and from the left, each with its parent's place in the list.
pub(super) fn preorder<T: Branching>(root: &T) -> Vec<(Option<usize>, &T)> {
    let (mut listed, mut pending) = (Vec::new(), vec![(None, root)]);
    while let Some((parent, node)) = pending.pop() {
        pending.extend(node.branches().iter().rev().map(|child| (Some(listed.len()), child)));
        listed.push((parent, node));
    }
    listed
}
