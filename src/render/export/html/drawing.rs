//! Where each formula, branch and inference bar goes.

use std::ops::Range;

use super::svg::{Picture, Point, ROW};
use crate::render::export::measure::Ruler;
use crate::render::export::split::{GAP, WIDEST_FORMULA, WIDEST_REASON};
use crate::render::{Inference, Line, Node, Text};

/// The height of the strokes from a stretch to its branches.
const FORK: f32 = 1.4;

/// The space on each side of an inference bar.
const CLEARANCE: f32 = 0.12;

/// The size of a rule's name, which the style sheet agrees with.
const SMALL: f32 = 0.8;

/// A subtree, with the place of its root from left to right.
struct Drawn {
    picture: Picture,
    root: Range<f32>,
}

fn middle(range: &Range<f32>) -> f32 {
    range.start.midpoint(range.end)
}

pub fn tree(root: &Node, ruler: Ruler) -> Picture {
    branch(root, ruler).picture
}

pub fn proof(root: &Inference, ruler: Ruler) -> Picture {
    inference(root, ruler).picture
}

fn paragraph(text: &Text, room: f32, class: &'static str, ruler: Ruler) -> Picture {
    let mut picture = Picture::default();
    for row in ruler.wrap(text, room) {
        picture.write(&row, Point { x: 0.0, y: picture.height() }, ruler.row_width(&row), class);
    }
    picture
}

fn stretch(lines: &[Line], ruler: Ruler) -> Picture {
    let [labels, bodies, _] = ruler.columns(lines);
    let margin = if labels > 0.0 { labels + 0.5 } else { 0.0 };
    let mut picture = Picture::default();
    for line in lines {
        let y = picture.height();
        let label = paragraph(&line.label, f32::MAX, "faint", ruler);
        let x = labels - label.width();
        picture.place(label, Point { x, y });
        picture.place(paragraph(&line.body, WIDEST_FORMULA, "", ruler), Point { x: margin, y });
        if !line.reason.is_empty() {
            let x = margin + bodies.min(WIDEST_FORMULA) + 1.0;
            picture.place(paragraph(&line.reason, WIDEST_REASON, "faint", ruler), Point { x, y });
        }
    }
    picture
}

/// Subtrees from left to right, each as far down as `drop` says for its height.
fn side_by_side(subtrees: Vec<Drawn>, drop: impl Fn(f32) -> f32) -> (Picture, Vec<Range<f32>>) {
    let (mut row, mut roots) = (Picture::default(), Vec::new());
    for Drawn { picture, root } in subtrees {
        let x = if roots.is_empty() { 0.0 } else { row.width() + GAP };
        roots.push(x + root.start..x + root.end);
        let y = drop(picture.height());
        row.place(picture, Point { x, y });
    }
    (row, roots)
}

fn branch(node: &Node, ruler: Ruler) -> Drawn {
    let stem = stretch(&node.lines, ruler);
    let children = node.children.iter().map(|child| branch(child, ruler)).collect();
    let (below, roots) = side_by_side(children, |_| 0.0);
    let (width, foot) = (stem.width(), stem.height() + 0.1);
    let ends = roots.first().zip(roots.last());
    let centre = ends.map_or(0.0, |(first, last)| middle(first).midpoint(middle(last)));
    let shift = (width / 2.0 - centre).max(0.0);
    let left = centre + shift - width / 2.0;

    let mut picture = Picture::default();
    picture.place(stem, Point { x: left, y: 0.0 });
    for root in &roots {
        let head = Point { x: shift + middle(root), y: foot + FORK };
        picture.stroke(Point { x: centre + shift, y: foot }, head);
    }
    if !roots.is_empty() {
        picture.place(below, Point { x: shift, y: foot + FORK });
    }
    Drawn { picture, root: left..left + width }
}

fn inference(step: &Inference, ruler: Ruler) -> Drawn {
    let conclusion = paragraph(&step.conclusion, WIDEST_FORMULA, "", ruler);
    let width = conclusion.width();
    let Some(rule) = &step.rule else { return Drawn { picture: conclusion, root: 0.0..width } };

    let premises = Vec::from_iter(step.premises.iter().map(|premise| inference(premise, ruler)));
    let height = premises.iter().map(|premise| premise.picture.height()).fold(ROW / 2.0, f32::max);
    let (above, roots) = side_by_side(premises, |own| height - own);
    let span =
        roots.first().zip(roots.last()).map_or(0.0..0.0, |(first, last)| first.start..last.end);
    let shift = (width / 2.0 - middle(&span)).max(0.0);
    let left = middle(&span) + shift - width / 2.0;
    let (start, end) = (left.min(span.start + shift), (left + width).max(span.end + shift));

    let (mut picture, y) = (Picture::default(), height + CLEARANCE);
    picture.place(above, Point { x: shift, y: 0.0 });
    picture.stroke(Point { x: start, y }, Point { x: end, y });
    let name = rule.runs(ruler.language);
    let corner = Point { x: end + 0.3, y: y - 0.77 };
    picture.write(&name, corner, SMALL * ruler.row_width(&name), "rule");
    picture.place(conclusion, Point { x: left, y: y + CLEARANCE });
    Drawn { picture, root: left..left + width }
}
