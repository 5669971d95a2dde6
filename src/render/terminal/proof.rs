//! Trees that grow upwards, with inference bars. What is too wide becomes a named subproof.

use std::collections::VecDeque;

use super::{Strip, Terminal};
use crate::render::{Inference, Mark, Text, math};

const GAP: usize = 3;

/// Rows from the bottom up.
struct Picture {
    rows: Vec<Strip>,
    width: usize,
}

impl Picture {
    fn of(rows: Vec<Strip>) -> Self {
        Self { width: rows.iter().map(Strip::width).max().unwrap_or(0), rows }
    }

    fn beside(pictures: &[Self]) -> Self {
        let (mut rows, mut start) = (Vec::<Strip>::new(), 0);
        for picture in pictures {
            rows.resize(rows.len().max(picture.rows.len()), Strip::default());
            for (row, more) in rows.iter_mut().zip(&picture.rows) {
                *row = std::mem::take(row).padded(start).then(more);
            }
            start += picture.width + GAP;
        }
        Self::of(rows)
    }

    fn top_down(self) -> impl Iterator<Item = Strip> {
        self.rows.into_iter().rev().map(|row| row.indented(2))
    }
}

struct Drawer<'a> {
    terminal: &'a Terminal,
    named: VecDeque<(Text, Picture)>,
}

impl Drawer<'_> {
    fn picture(&mut self, inference: &Inference) -> Picture {
        let room = self.terminal.width - 2;
        let name = inference
            .rule
            .as_ref()
            .map(|rule| self.terminal.strip(&rule.clone().marked(Mark::Faint)).indented(1));
        let room = room.saturating_sub(name.as_ref().map_or(0, Strip::width)).max(room / 2);
        let mut conclusion = self.terminal.strip(&inference.conclusion).wrap(room, 2);
        conclusion.reverse();
        let conclusion = Picture::of(conclusion);
        let Some(name) = name else { return conclusion };

        let mut premises =
            Vec::from_iter(inference.premises.iter().map(|premise| self.picture(premise)));
        for _ in 0..premises.len() {
            if Picture::beside(&premises).width > room
                && let Some(widest) = premises.iter_mut().max_by_key(|premise| premise.width)
            {
                let label = math(format!("(π{})", self.named.len() + 1));
                let stand_in = Picture::of(vec![self.terminal.strip(&label)]);
                self.named.push_back((label, std::mem::replace(widest, stand_in)));
            }
        }
        let above = Picture::beside(&premises);
        let bar = conclusion.width.max(above.rows.first().map_or(0, Strip::width));
        let mut rows = Vec::from_iter(
            conclusion.rows.into_iter().map(|row| row.indented((bar - conclusion.width) / 2)),
        );
        rows.push(self.terminal.ink(&"─".repeat(bar)).then(&name));
        rows.extend(above.rows);
        Picture::of(rows)
    }
}

pub fn draw(root: &Inference, terminal: &Terminal) -> Vec<Strip> {
    let mut drawer = Drawer { terminal, named: VecDeque::new() };
    let main = drawer.picture(root);
    let mut strips = Vec::new();
    for (label, picture) in drawer.named {
        strips.push(terminal.strip(&label));
        strips.extend(picture.top_down().chain([Strip::default()]));
    }
    strips.extend(main.top_down());
    strips
}

pub fn figures(figures: &[Inference], terminal: &Terminal) -> Vec<Strip> {
    let mut strips = Vec::new();
    for figure in figures {
        strips.extend(draw(figure, terminal).into_iter().chain([Strip::default()]));
    }
    strips
}
