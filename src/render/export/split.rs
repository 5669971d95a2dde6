//! Cuts a tree that is too large for a page into named parts.

use std::collections::VecDeque;

use super::measure::Ruler;
use super::paper::Branching;
use crate::render::{Inference, Line, Node, Text, math};

/// In ems, and in lines of text.
#[derive(Clone, Copy)]
pub struct Size {
    pub width: f32,
    pub height: f32,
}

/// The widths, in ems, beyond which a formula and a reason in a tree go on in another row.
pub const WIDEST_FORMULA: f32 = 34.0;
pub const WIDEST_REASON: f32 = 16.0;

/// The space between two branches.
pub const GAP: f32 = 2.0;

/// What the name of a part takes up.
const NAME_WIDTH: f32 = 3.0;

pub trait Divisible: Branching {
    /// The letter that names the parts.
    const LETTER: char;

    fn leaf(name: Text) -> Self;
    fn with_branches(&self, branches: Vec<Self>) -> Self;
    /// The room that it takes without its branches.
    fn own_size(&self, ruler: Ruler) -> Size;
}

fn rows(width: f32, room: f32) -> f32 {
    (width / room).ceil().max(1.0)
}

impl Divisible for Node {
    const LETTER: char = 'T';

    fn leaf(name: Text) -> Self {
        Self { lines: vec![Line::new(name)], children: Vec::new() }
    }

    fn with_branches(&self, children: Vec<Self>) -> Self {
        Self { lines: self.lines.clone(), children }
    }

    fn own_size(&self, ruler: Ruler) -> Size {
        let [label, body, reason] = ruler.columns(&self.lines);
        let height = |line: &Line| {
            rows(ruler.width(&line.body), WIDEST_FORMULA)
                .max(rows(ruler.width(&line.reason), WIDEST_REASON))
        };
        Size {
            width: label + body.min(WIDEST_FORMULA) + reason.min(WIDEST_REASON) + 1.0,
            height: self.lines.iter().map(height).sum::<f32>() + 1.5,
        }
    }
}

impl Divisible for Inference {
    const LETTER: char = 'π';

    fn leaf(name: Text) -> Self {
        Inference::leaf(name)
    }

    fn with_branches(&self, premises: Vec<Self>) -> Self {
        Self { premises, rule: self.rule.clone(), conclusion: self.conclusion.clone() }
    }

    fn own_size(&self, ruler: Ruler) -> Size {
        let width = ruler.width(&self.conclusion);
        Size {
            width: width.min(WIDEST_FORMULA) + ruler.widest(&self.rule),
            height: rows(width, WIDEST_FORMULA) + 0.4,
        }
    }
}

/// The same tree, with each long stretch as a chain of shorter ones, between which it can be cut.
pub fn in_short_stretches(node: &Node) -> Node {
    const LONGEST: usize = 20;
    let children = node.children.iter().map(in_short_stretches).collect();
    let mut stretches = node.lines.chunks(LONGEST).rev().map(<[Line]>::to_vec);
    let last = Node { lines: stretches.next().unwrap_or_default(), children };
    stretches.fold(last, |below, lines| Node { lines, children: vec![below] })
}

struct Measured<'a, T> {
    node: &'a T,
    own: Size,
    /// With all its branches.
    width: f32,
    branches: Vec<Self>,
}

impl<'a, T: Divisible> Measured<'a, T> {
    fn new(node: &'a T, ruler: Ruler) -> Self {
        let branches = Vec::from_iter(node.branches().iter().map(|node| Self::new(node, ruler)));
        let own = node.own_size(ruler);
        let spread = branches.iter().map(|branch| branch.width + GAP).sum::<f32>() - GAP;
        Self { node, own, width: own.width.max(spread), branches }
    }

    /// The width that each branch gets. The narrow ones are served first, and stay whole.
    fn shares(&self, mut room: f32) -> Vec<f32> {
        if self.width <= room {
            return self.branches.iter().map(|branch| branch.width).collect();
        }
        let mut order = Vec::from_iter(0..self.branches.len());
        order.sort_by(|a, b| self.branches[*a].width.total_cmp(&self.branches[*b].width));
        let mut shares = vec![0.0; order.len()];
        for (others, index) in order.into_iter().rev().enumerate().rev() {
            let offer = room - others as f32 * (NAME_WIDTH + GAP);
            shares[index] = match self.branches[index].width {
                _ if others == 0 => offer,
                width if width <= offer => width,
                _ => NAME_WIDTH,
            };
            room -= shares[index] + GAP;
        }
        shares
    }
}

struct Cutter<'a, T> {
    page: Size,
    named: usize,
    waiting: VecDeque<(Option<Text>, &'a Measured<'a, T>)>,
}

impl<'a, T: Divisible> Cutter<'a, T> {
    /// As much of the tree as fits. Its root is always kept.
    fn fit(&mut self, tree: &'a Measured<'a, T>, room: Size) -> T {
        let height = room.height - tree.own.height;
        let branches = tree.branches.iter().zip(tree.shares(room.width)).map(|(branch, width)| {
            let is_worth_starting = branch.own.width <= width && 2.0 * width >= self.page.width;
            if branch.own.height <= height && (branch.width <= width || is_worth_starting) {
                return self.fit(branch, Size { width, height });
            }
            self.named += 1;
            let name = math(format!("({}{})", T::LETTER, self.named));
            self.waiting.push_back((Some(name.clone()), branch));
            T::leaf(name)
        });
        tree.node.with_branches(branches.collect())
    }
}

/// The part that holds the root, then the others, each with the name that stands for it.
pub fn parts<T: Divisible>(root: &T, page: Size, ruler: Ruler) -> Vec<(Option<Text>, T)> {
    let measured = Measured::new(root, ruler);
    let mut cutter = Cutter { page, named: 0, waiting: VecDeque::from([(None, &measured)]) };
    let mut parts = Vec::new();
    while let Some((name, tree)) = cutter.waiting.pop_front() {
        parts.push((name, cutter.fit(tree, page)));
    }
    parts
}
