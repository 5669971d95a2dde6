//! The parts of a paper as JSON. Trees are flat lists, which any reader can take at any depth.

use serde_json::{Value, json};

use super::Paper;
use super::paper::{Branching, preorder, printed};
use crate::render::terminal::Terminal;
use crate::render::{Block, Doc, Line};

/// The document as a terminal shows it, with no line cut short.
pub fn text(doc: &Doc, paper: &Paper) -> Value {
    let width = *Terminal::WIDTHS.end();
    let terminal = Terminal { language: paper.language, width, ..Terminal::default() };
    terminal.render(&Doc { blocks: printed(doc).cloned().collect() }).trim_end().into()
}

/// Each node has an `id` and a `parent`, and comes after its parent and its left siblings.
pub fn tree(paper: &Paper) -> Value {
    let language = paper.language;
    let line = |line: &Line| {
        let [label, body, reason] = line.texts().map(|text| text.plain(language));
        json!({"label": label, "body": body, "reason": reason})
    };
    let mut nodes = Vec::new();
    for block in &paper.tree.blocks {
        match block {
            Block::Tree(root) => flatten(root, &mut nodes, |node, object| {
                object["lines"] = node.lines.iter().map(line).collect();
            }),
            Block::Proof(root) => flatten(root, &mut nodes, |inference, object| {
                object["conclusion"] = inference.conclusion.plain(language).into();
                object["rule"] = inference.rule.as_ref().map(|rule| rule.plain(language)).into();
            }),
            _ => {}
        }
    }
    nodes.into()
}

fn flatten<T: Branching>(root: &T, nodes: &mut Vec<Value>, fill: impl Fn(&T, &mut Value)) {
    let first = nodes.len();
    for (parent, node) in preorder(root) {
        let mut object = json!({"id": nodes.len(), "parent": parent.map(|parent| first + parent)});
        fill(node, &mut object);
        nodes.push(object);
    }
}
