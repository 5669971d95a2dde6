//! Trees that grow downwards: branches side by side, or an outline when they do not fit.

use std::collections::VecDeque;

use super::{Strip, Terminal};
use crate::render::Node;

const MARGIN: usize = 2;
/// The least space between two branches.
const GAP: isize = 3;

pub fn draw(root: &Node, terminal: &Terminal) -> Vec<Strip> {
    let room = terminal.width - MARGIN;
    let lines = match Picture::of(root, room, terminal) {
        Some(picture) => picture.into_strips(),
        None => Outline { terminal, postponed: VecDeque::new(), references: 0 }.draw(root, room),
    };
    lines.into_iter().map(|line| line.indented(MARGIN)).collect()
}

/// Pieces of text, each at its column, from left to right.
type Row = Vec<(isize, Strip)>;

/// A subtree with its branches side by side. The edge from its parent arrives at column 0.
#[derive(Default)]
struct Picture {
    rows: Vec<Row>,
}

fn start(row: &Row) -> Option<isize> {
    row.first().map(|(column, _)| *column)
}

fn end(row: &Row) -> Option<isize> {
    row.last().map(|(column, strip)| column + strip.width() as isize)
}

impl Picture {
    /// `None` if it is wider than `room`.
    fn of(node: &Node, room: usize, terminal: &Terminal) -> Option<Self> {
        let stem = terminal.aligned(&node.lines, usize::MAX / 4);
        let stem_width = stem.iter().map(Strip::width).max().unwrap_or(0) as isize;
        let (mut below, mut joints) = (Self::default(), Vec::new());
        for child in &node.children {
            joints.push(below.put_beside(Self::of(child, room, terminal)?));
            below.fits(room).then_some(())?;
        }
        // Edges meet a stem where its formulas start, just after their labels.
        let labels = node.lines.iter().map(|line| terminal.strip(&line.label).width());
        let anchor = labels.max().filter(|width| *width > 0).map_or(0, |width| width + 1) as isize;
        let middle = joints.last().map_or(anchor, |last| last / 2);
        // The stem stands over the fork, unless that would make the picture wider.
        let (left, right) = below.extent();
        let column = (middle - anchor).min(right - stem_width).max(left.min(middle - anchor));
        let fork = (!joints.is_empty()).then(|| vec![(0, fork(&joints, middle, terminal))]);
        let stem = stem.into_iter().map(|strip| vec![(column, strip)]);
        let mut picture = Self { rows: stem.chain(fork).chain(below.rows).collect() };
        picture.shift(if node.lines.is_empty() { -middle } else { -column - anchor });
        picture.fits(room).then_some(picture)
    }

    /// Adds a picture on the right, as close as its outline allows, and tells at which column.
    fn put_beside(&mut self, mut other: Self) -> isize {
        // A row also keeps clear of its neighbours', so that no branch seems to go on in another.
        let clearances = other.rows.iter().enumerate().flat_map(|(index, row)| {
            let near = self.rows.iter().take(index + 2).skip(index.saturating_sub(1));
            near.filter_map(move |mine| Some(end(mine)? + GAP - start(row)?))
        });
        let column = clearances.max().unwrap_or(0).max(if self.rows.is_empty() { 0 } else { GAP });
        other.shift(column);
        self.rows.resize_with(self.rows.len().max(other.rows.len()), Row::new);
        self.rows.iter_mut().zip(other.rows).for_each(|(row, more)| row.extend(more));
        column
    }

    fn shift(&mut self, columns: isize) {
        self.rows.iter_mut().flatten().for_each(|(column, _)| *column += columns);
    }

    fn extent(&self) -> (isize, isize) {
        let left = self.rows.iter().filter_map(start).min();
        (left.unwrap_or(0), self.rows.iter().filter_map(end).max().unwrap_or(0))
    }

    fn fits(&self, room: usize) -> bool {
        let (left, right) = self.extent();
        right.abs_diff(left) <= room
    }

    fn into_strips(self) -> Vec<Strip> {
        let (left, _) = self.extent();
        let put = |line: Strip, (column, strip): (isize, Strip)| {
            line.padded(column.abs_diff(left)).then(&strip)
        };
        self.rows.into_iter().map(|row| row.into_iter().fold(Strip::default(), put)).collect()
    }
}

/// `┌──┴──┐`, from column 0 to the last joint.
fn fork(joints: &[isize], middle: isize, terminal: &Terminal) -> Strip {
    let last = joints.last().copied().unwrap_or(0);
    let sign = |column| match (column == middle, joints.contains(&column)) {
        _ if last == 0 => '│',
        _ if column == 0 => '┌',
        _ if column == last => '┐',
        (true, true) => '┼',
        (true, false) => '┴',
        (false, true) => '┬',
        (false, false) => '─',
    };
    terminal.ink(&String::from_iter((0..=last).map(sign)))
}

/// Branches one under the other, indented. Those that lie too deep are put off to the end.
struct Outline<'a> {
    terminal: &'a Terminal,
    postponed: VecDeque<(Strip, &'a Node)>,
    references: usize,
}

impl<'a> Outline<'a> {
    const INDENT: usize = 3;

    fn draw(mut self, root: &'a Node, room: usize) -> Vec<Strip> {
        let mut rows = self.subtree(root, room);
        while let Some((reference, node)) = self.postponed.pop_front() {
            rows.extend([Strip::default(), reference]);
            rows.extend(self.subtree(node, room));
        }
        rows
    }

    fn subtree(&mut self, node: &'a Node, room: usize) -> Vec<Strip> {
        if room < self.terminal.width * 3 / 5 && !node.children.is_empty() {
            self.references += 1;
            let reference = self.terminal.ink(&format!("[{}]", self.references));
            self.postponed.push_back((reference.clone(), node));
            return vec![self.terminal.ink("→ ").then(&reference)];
        }
        let mut rows = self.terminal.aligned(&node.lines, room);
        for (index, child) in node.children.iter().enumerate() {
            let is_last = index + 1 == node.children.len();
            let (first, others) = if is_last { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            let margins = std::iter::once(first).chain(std::iter::repeat(others));
            let lines = self.subtree(child, room - Self::INDENT);
            rows.extend(
                margins.zip(lines).map(|(margin, line)| self.terminal.ink(margin).then(&line)),
            );
        }
        rows
    }
}
