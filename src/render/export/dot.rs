//! Trees and proofs, for Graphviz.

use super::Paper;
use super::measure::Ruler;
use super::paper::{Branching, preorder};
use super::split::WIDEST_FORMULA;
use crate::logic::joined;
use crate::render::{Block, Inference, Line, Mark, Node, Text};

pub fn write(paper: &Paper, stamp: &str) -> String {
    let mut graph = Graph { ruler: Ruler::new(paper.language), statements: Vec::new(), nodes: 0 };
    for block in &paper.tree.blocks {
        match block {
            Block::Tree(root) => graph.add(root, Graph::stretch, |_, _| String::new()),
            Block::Proof(root) => {
                graph.statements.push("rankdir=BT".to_owned());
                graph.add(root, Graph::conclusion, Graph::rule);
            }
            _ => {}
        }
    }
    let statements = joined(graph.statements.iter().map(|line| format!("  {line};\n")), "");
    format!(
        "// {stamp}\ngraph derivation {{\n  ordering=out;\n  \
         node [shape=box, style=rounded, margin=\"0.15,0.08\"];\n  \
         edge [fontsize=11, fontcolor=gray35];\n{statements}}}\n"
    )
}

struct Graph {
    ruler: Ruler,
    statements: Vec<String>,
    nodes: usize,
}

/// The attributes of a node, or those of the edges from it to its branches.
type Attributes<T> = fn(&Graph, &T) -> String;

impl Graph {
    fn add<T: Branching>(&mut self, root: &T, of_node: Attributes<T>, of_edges: Attributes<T>) {
        let (listed, first) = (preorder(root), self.nodes);
        for (index, (parent, node)) in listed.iter().enumerate() {
            self.statements.push(format!("n{}{}", first + index, of_node(self, node)));
            if let Some(parent) = parent {
                let attributes = of_edges(self, listed[*parent].1);
                self.statements.push(format!(
                    "n{} -- n{}{attributes}",
                    first + parent,
                    first + index
                ));
            }
        }
        self.nodes += listed.len();
    }

    fn stretch(&self, node: &Node) -> String {
        let whole = |line: &Line| {
            let parts = line.texts().into_iter().filter(|text| !text.is_empty());
            Text::join(parts.cloned(), "   ")
        };
        let marks = node.lines.last().into_iter().flat_map(|l| l.body.runs(self.ruler.language));
        let color = marks.flat_map(|run| run.marks).find_map(|mark| match mark {
            Mark::Good => Some(", color=darkgreen"),
            Mark::Bad => Some(", color=firebrick"),
            _ => None,
        });
        let label = self.label(node.lines.iter().map(whole), "\\l");
        format!(" [label={label}{}]", color.unwrap_or_default())
    }

    /// A rule with no premise has no edge to bear its name, which then goes in the node.
    fn conclusion(&self, inference: &Inference) -> String {
        let rule = inference.rule.iter().filter(|_| inference.premises.is_empty());
        format!(" [label={}]", self.label(rule.chain([&inference.conclusion]).cloned(), "\\n"))
    }

    fn rule(&self, inference: &Inference) -> String {
        format!(" [label={}]", self.label(inference.rule.iter().map(|r| text![" ", r.clone()]), ""))
    }

    /// Graphviz bounds the length of a string, so a label is a sum of short ones.
    fn label(&self, texts: impl Iterator<Item = Text>, ending: &str) -> String {
        const LONGEST_STRING: usize = 1_000;
        let mut strings = Vec::new();
        for row in texts.flat_map(|text| self.ruler.wrap(&text, 1.5 * WIDEST_FORMULA)) {
            let mut pieces =
                Vec::from_iter(row.iter().flat_map(|run| run.text.chars()).map(escape));
            pieces.push(ending.to_owned());
            strings.extend(pieces.chunks(LONGEST_STRING).map(<[String]>::concat));
        }
        format!("\"{}\"", strings.join("\"\n    + \""))
    }
}

fn escape(character: char) -> String {
    match character {
        '\\' | '"' => format!("\\{character}"),
        '&' => "&amp;".to_owned(),
        _ => character.into(),
    }
}
