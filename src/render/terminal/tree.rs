//! Trees that grow downwards: branches side by side, or an outline when they do not fit.

use super::{Strip, Terminal};
use crate::render::Node;

const GAP: usize = 3;

pub fn draw(root: &Node, terminal: &Terminal) -> Vec<Strip> {
    let room = terminal.width - 2;
    let lines = match side_by_side(root, room, terminal) {
        Some(picture) => picture.rows,
        None => outline(root, room, terminal),
    };
    lines.into_iter().map(|line| line.indented(2)).collect()
}

struct Picture {
    rows: Vec<Strip>,
    width: usize,
}

fn side_by_side(node: &Node, room: usize, terminal: &Terminal) -> Option<Picture> {
    let stem = terminal.aligned(&node.lines, usize::MAX / 4);
    let stem_width = stem.iter().map(Strip::width).max().unwrap_or(0);
    let (mut below, mut width, mut joints) = (Vec::<Strip>::new(), 0, Vec::new());
    for child in &node.children {
        let start = if joints.is_empty() { 0 } else { width + GAP };
        let picture = side_by_side(child, room.checked_sub(start)?, terminal)?;
        below.resize(below.len().max(picture.rows.len()), Strip::default());
        for (row, more) in below.iter_mut().zip(&picture.rows) {
            *row = std::mem::take(row).padded(start).then(more);
        }
        joints.push(start);
        width = start + picture.width;
    }
    let fork = joints.last().map(|last| {
        let sign = |column| match column {
            0 if *last == 0 => '│',
            0 => '├',
            _ if column == *last => '┐',
            _ if joints.contains(&column) => '┬',
            _ => '─',
        };
        terminal.ink(&String::from_iter((0..=*last).map(sign)))
    });
    let width = width.max(stem_width);
    (width <= room)
        .then(|| Picture { rows: stem.into_iter().chain(fork).chain(below).collect(), width })
}

fn outline(node: &Node, room: usize, terminal: &Terminal) -> Vec<Strip> {
    let mut rows = terminal.aligned(&node.lines, room);
    // Past half the width there is no more room to indent.
    let step = if room > terminal.width / 2 { 3 } else { 0 };
    for (index, child) in node.children.iter().enumerate() {
        let (first, others) = if index + 1 == node.children.len() {
            ("└─ ", "   ")
        } else {
            ("├─ ", "│  ")
        };
        let margins = std::iter::once(first).chain(std::iter::repeat(others));
        let lines = outline(child, room - step, terminal);
        rows.extend(
            margins.zip(lines).map(
                |(margin, line)| if step == 0 { line } else { terminal.ink(margin).then(&line) },
            ),
        );
    }
    rows
}
