//! The settings that views follow, and the abridging of what is too long to read.

use std::ops::Range;

use super::{Line, Mark, Text, math};
use crate::calculus::Context;
use crate::logic::{Clause, Formula, Side};

/// How a line of the resolution table names its premises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Justify {
    /// `(1,1) – (3,2)`
    #[default]
    Literals,
    /// `résol. 1 et 3`
    Lines,
}

#[derive(Clone, Debug)]
pub struct Style {
    pub context: Context,
    pub justify: Justify,
    /// A list with more items than this is abridged. `usize::MAX` shows everything.
    pub abridge: usize,
}

impl Style {
    /// The same style, with nothing left out.
    pub fn whole(&self) -> Self {
        Self { abridge: usize::MAX, ..self.clone() }
    }

    pub fn abridges(&self, count: usize) -> bool {
        count > self.abridge
    }

    /// How many of `count` items are shown.
    pub fn shown(&self, count: usize) -> usize {
        if self.abridges(count) { self.abridge.div_ceil(4) } else { count }
    }

    /// `a, b, … 200 more`. Only the items shown are taken from the iterator.
    pub fn list(&self, items: impl ExactSizeIterator<Item = Text>, separator: &str) -> Text {
        let count = items.len();
        let more = self.abridges(count).then(|| more(count - self.shown(count)));
        Text::join(items.take(self.shown(count)).chain(more), math(separator))
    }

    /// `{a, b}`, or `∅`.
    pub fn set(&self, items: impl ExactSizeIterator<Item = Text>) -> Text {
        if items.len() == 0 {
            math("∅")
        } else {
            text![math("{"), self.list(items, ", "), math("}")]
        }
    }

    /// `name = {C1, ..., Cn}`
    pub fn named_set<'a>(
        &self,
        name: &str,
        clauses: impl ExactSizeIterator<Item = &'a Clause>,
    ) -> Text {
        text![math(format!("{name} = ")), self.set(clauses.map(|clause| self.math(clause)))]
    }

    /// The first and the last lines of a long list. Only those shown are made.
    pub fn lines(&self, count: usize, line: impl Fn(usize) -> Line) -> Vec<Line> {
        let ends = self.shown(count);
        if 2 * ends >= count {
            return (0..count).map(line).collect();
        }
        let gap = Line::new(more(count - 2 * ends));
        (0..ends).map(&line).chain([gap]).chain((count - ends..count).map(&line)).collect()
    }

    /// A formula, a term or a clause, cut short if it would fill the screen.
    pub fn math(&self, notation: impl std::fmt::Display) -> Text {
        self.window(&notation.to_string(), 0..0)
    }

    /// A formula with its subformula at `path` marked as changed.
    pub fn marking(&self, formula: &Formula, path: &[Side]) -> Text {
        let (printed, marked) = formula.print_marking(path);
        self.window(&printed, marked)
    }

    /// As much of `printed` as is readable, around its marked bytes.
    pub fn window(&self, printed: &str, marked: Range<usize>) -> Text {
        const BYTES_PER_ITEM: usize = 40;
        let room = self.abridge.saturating_mul(BYTES_PER_ITEM);
        let (mut start, mut end) = (0, printed.len());
        if printed.len() > room {
            start = printed.floor_char_boundary(marked.start.saturating_sub(room / 16));
            end = printed.floor_char_boundary(start + room / 4);
        }
        let marked = marked.start.min(end)..marked.end.min(end);
        let dots = |is_cut: bool| if is_cut { math("…") } else { Text::default() };
        let changed = math(&printed[marked.clone()]).marked(Mark::Changed);
        text![
            dots(start > 0),
            math(&printed[start..marked.start]),
            changed,
            math(&printed[marked.end..end]),
            dots(end < printed.len())
        ]
    }
}

fn more(count: usize) -> Text {
    say!("… {count} more", "… {count} de plus", count).marked(Mark::Faint)
}
