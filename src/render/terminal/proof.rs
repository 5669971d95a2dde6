//! Trees that grow upwards, with inference bars. What does not fit becomes a named subproof.

use std::ops::Range;

use super::{Strip, Terminal};
use crate::render::{Inference, Mark, Text, math};

const GAP: usize = 3;
const MARGIN: usize = 2;
/// A taller picture is cut, as it would be at the top of a page.
const MOST_ROWS: usize = 60;

/// What is written on a row, from column `start`.
#[derive(Clone, Default)]
struct Row {
    start: usize,
    strip: Strip,
}

#[derive(Clone, Default)]
struct Picture {
    /// From the bottom up.
    rows: Vec<Row>,
    /// The columns of the conclusion, which the next bar must span.
    base: Range<usize>,
}

impl Row {
    fn end(&self) -> usize {
        self.start + self.strip.width()
    }
}

impl Picture {
    /// Lines of text, the first on top.
    fn text(lines: Vec<Strip>) -> Self {
        let rows = Vec::from_iter(lines.into_iter().rev().map(|strip| Row { start: 0, strip }));
        Self { base: 0..rows.iter().map(Row::end).max().unwrap_or(0), rows }
    }

    fn width(&self) -> usize {
        self.rows.iter().map(Row::end).max().unwrap_or(0)
    }

    fn shifted(mut self, columns: usize) -> Self {
        self.rows.iter_mut().for_each(|row| row.start += columns);
        Self { base: self.base.start + columns..self.base.end + columns, ..self }
    }

    /// `right` comes as close as it can without touching a row, or the one above or below it.
    fn beside(mut self, right: &Self) -> Self {
        if self.rows.is_empty() {
            return right.clone();
        }
        let overlaps = right.rows.iter().enumerate().flat_map(|(level, row)| {
            let near = self.rows.iter().take(level + 2).skip(level.saturating_sub(1));
            near.map(|left| (left.end() + GAP) as isize - row.start as isize)
        });
        let shift = overlaps.max().unwrap_or(0);
        self = self.shifted(shift.min(0).unsigned_abs());
        let right = right.clone().shifted(shift.max(0).unsigned_abs());
        self.base.end = right.base.end;
        for (level, row) in right.rows.into_iter().enumerate() {
            match self.rows.get_mut(level) {
                Some(left) => {
                    let padded = std::mem::take(&mut left.strip).padded(row.start - left.start);
                    left.strip = padded.then(&row.strip);
                }
                None => self.rows.push(row),
            }
        }
        self
    }

    fn side_by_side(pictures: &[Self]) -> Self {
        pictures.iter().fold(Self::default(), Self::beside)
    }

    /// One above the other with an empty row between them, the first on top.
    fn stacked(pictures: &[Self]) -> Self {
        let rows = Vec::from_iter(pictures.iter().rev().map(|picture| &picture.rows[..]));
        let base = 0..pictures.iter().map(Self::width).max().unwrap_or(0);
        Self { rows: rows.join(&Row::default()), base }
    }

    fn top_down(self) -> impl Iterator<Item = Strip> {
        self.rows.into_iter().rev().map(|row| row.strip.indented(MARGIN + row.start))
    }
}

struct Drawer<'a> {
    terminal: &'a Terminal,
    room: usize,
    subproofs: Vec<Picture>,
}

/// The lower part of an inference.
struct Foot {
    conclusion: Picture,
    name: Strip,
}

impl Drawer<'_> {
    fn sequent(&self, text: &Text, room: usize) -> Picture {
        Picture::text(self.terminal.strip(text).wrap(room, 2))
    }

    fn label(&self, number: usize) -> Strip {
        self.terminal.strip(&math(format!("(π{number})")).marked(Mark::Strong))
    }

    /// `room` is what is left beside the name of the rule below.
    fn picture(&mut self, inference: &Inference, room: usize) -> Picture {
        let Some(rule) = &inference.rule else { return self.sequent(&inference.conclusion, room) };
        let name = self.terminal.strip(&rule.clone().marked(Mark::Faint));
        let name = name.wrap(self.room / 2, 0).swap_remove(0).indented(1);
        let inner = self.room - name.width();
        let foot = Foot { conclusion: self.sequent(&inference.conclusion, room.min(inner)), name };
        let mut premises =
            Vec::from_iter(inference.premises.iter().map(|p| self.picture(p, inner)));
        if let Some(picture) = self.fitted(&foot, Picture::side_by_side(&premises)) {
            return picture;
        }
        if inference.premises.iter().all(|premise| premise.rule.is_none()) {
            return self.joined(&foot, Picture::stacked(&premises), false);
        }
        // The largest premises give way first, and keep their conclusions if there is room.
        let mut order = Vec::from_iter(0..premises.len());
        order.sort_by_key(|&rank| {
            let picture = &premises[rank];
            std::cmp::Reverse((picture.rows.len() + 2 >= MOST_ROWS, picture.width()))
        });
        for rank in order {
            self.subproofs.push(std::mem::take(&mut premises[rank]));
            let label = Picture::text(vec![self.label(self.subproofs.len())]);
            let recalled = self.recalled(&label, &inference.premises[rank], inner);
            for stand_in in [recalled, label] {
                premises[rank] = stand_in;
                if let Some(picture) = self.fitted(&foot, Picture::side_by_side(&premises)) {
                    return picture;
                }
            }
        }
        self.joined(&foot, Picture::stacked(&premises), false)
    }

    /// The conclusion of a subproof, under its name.
    fn recalled(&self, label: &Picture, subproof: &Inference, room: usize) -> Picture {
        let mut picture = self.sequent(&subproof.conclusion, room);
        picture
            .rows
            .extend(label.clone().shifted(picture.width().saturating_sub(label.width()) / 2).rows);
        picture
    }

    fn fitted(&self, foot: &Foot, above: Picture) -> Option<Picture> {
        let fits = |picture: &Picture| picture.width() <= self.room;
        let centred = Some(above.clone()).filter(|above| above.rows.len() + 2 < MOST_ROWS)?;
        let centred = Some(self.joined(foot, centred, true)).filter(fits);
        centred.or_else(|| Some(self.joined(foot, above, false)).filter(fits))
    }

    /// Draws the bar. Centring looks better, and keeping to the left takes less room.
    fn joined(&self, foot: &Foot, mut above: Picture, is_centred: bool) -> Picture {
        let width = foot.conclusion.width();
        let wanted = (above.base.start + above.base.end) as isize - width as isize;
        let start = if is_centred { wanted / 2 } else { 0 };
        above = above.shifted(start.min(0).unsigned_abs());
        let mut picture = foot.conclusion.clone().shifted(start.max(0).unsigned_abs());
        let mut bar = picture.base.clone();
        if !above.rows.is_empty() {
            bar = bar.start.min(above.base.start)..bar.end.max(above.base.end);
        }
        let strip = self.terminal.ink(&"─".repeat(bar.len())).then(&foot.name);
        picture.rows.push(Row { start: bar.start, strip });
        picture.rows.extend(above.rows);
        picture
    }
}

/// The pictures of the subproofs, each under its name, and that of the root.
fn pictures(root: &Inference, terminal: &Terminal) -> (Vec<Strip>, Picture) {
    let room = terminal.width - MARGIN;
    let mut drawer = Drawer { terminal, room, subproofs: Vec::new() };
    let main = drawer.picture(root, room);
    let mut strips = Vec::new();
    for (index, subproof) in std::mem::take(&mut drawer.subproofs).into_iter().enumerate() {
        strips.push(drawer.label(index + 1));
        strips.extend(subproof.top_down().chain([Strip::default()]));
    }
    (strips, main)
}

/// A subproof comes before the proof that uses it, so the root is last.
pub fn draw(root: &Inference, terminal: &Terminal) -> Vec<Strip> {
    let (mut strips, main) = pictures(root, terminal);
    strips.extend(main.top_down());
    strips
}

pub fn figures(figures: &[Inference], terminal: &Terminal) -> Vec<Strip> {
    let mut rows: Vec<Picture> = Vec::new();
    let mut strips = Vec::new();
    for figure in figures {
        let (subproofs, picture) = pictures(figure, terminal);
        strips.extend(subproofs);
        // A figure starts at the margin or in the middle, so that figures line up.
        let middle = terminal.width / 2 - MARGIN;
        match rows.last_mut() {
            Some(row) if row.width() + GAP <= middle && picture.width() <= middle => {
                row.rows
                    .iter_mut()
                    .for_each(|r| r.strip = r.strip.clone().padded(middle - GAP - r.start));
                *row = std::mem::take(row).beside(&picture);
            }
            _ => rows.push(picture),
        }
    }
    for row in rows {
        strips.extend([Strip::default()].into_iter().chain(row.top_down()));
    }
    strips
}
