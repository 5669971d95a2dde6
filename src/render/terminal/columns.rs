//! Lines and tables: what is laid out in columns.

use comfy_table::{ContentArrangement, ContentLineStyle, LineStyle, TableStyle};

use super::{Strip, Terminal};
use crate::render::{Line, Mark, Table, Text};

/// The space before a reason, or between the columns of a glossary.
const GUTTER: usize = 2;

impl Terminal {
    /// Labels are aligned on the right, and reasons on the left. A reason that has no room beside
    /// its line goes under it.
    pub(super) fn aligned(&self, lines: &[Line], width: usize) -> Vec<Strip> {
        let parts = |line: &Line| {
            [&line.label, &line.body, &line.reason.clone().marked(Mark::Faint)]
                .map(|text| self.strip(text))
        };
        let lines = Vec::from_iter(lines.iter().map(parts));
        let widest_label = lines.iter().map(|[label, ..]| label.width()).max().unwrap_or(0);
        let margin = if widest_label == 0 { 0 } else { widest_label + 1 };
        let room = width.saturating_sub(margin).max(width / 2).max(1);
        let fits = |body: usize, reason: &Strip| body + GUTTER + reason.width() <= room;
        let explained = lines
            .iter()
            .filter(|[_, body, reason]| reason.width() > 0 && fits(body.width(), reason));
        let column = explained.map(|[_, body, _]| body.width()).max().unwrap_or(0);

        let mut strips = Vec::new();
        for [label, body, reason] in lines {
            let mut rows = body.wrap(room, GUTTER);
            let last = rows.len() - 1;
            match [column.max(rows[last].width()), rows[last].width()]
                .into_iter()
                .find(|at| fits(*at, &reason))
            {
                _ if reason.width() == 0 => {}
                Some(at) => rows[last] = rows[last].clone().padded(at + GUTTER).then(&reason),
                None => rows.extend(reason.indented(2 * GUTTER).wrap(room, 2 * GUTTER)),
            }
            let indent = widest_label - label.width();
            strips.extend(hanging(label.indented(indent), margin, rows));
        }
        strips
    }

    pub(super) fn glossary(&self, table: &Table) -> Vec<Strip> {
        // Everything in the first column is something to type, or a sign: no need to quote it.
        let unquoted = Self { color: true, ..*self };
        let room = self.width - GUTTER;
        let widths = table
            .rows
            .iter()
            .filter_map(|row| row.first())
            .map(|term| unquoted.strip(term).width());
        let margin = widths.filter(|width| *width <= room * 2 / 5).max().unwrap_or(0) + GUTTER;
        let mut strips = Vec::new();
        for (term, meaning) in table.rows.iter().filter_map(|row| row.split_first()) {
            let mut term = unquoted.strip(term);
            if term.width() + GUTTER > margin {
                strips.extend(std::mem::take(&mut term).wrap(room, GUTTER));
            }
            let meaning = self.strip(&Text::join(meaning.iter().cloned(), "  "));
            strips.extend(hanging(term, margin, meaning.wrap(room - margin, 0)));
        }
        strips.into_iter().map(|strip| strip.indented(GUTTER)).collect()
    }

    pub(super) fn table(&self, table: &Table) -> Vec<String> {
        let (bar, rule, crossing) =
            if self.ascii { ('|', '-', '+') } else { ('│', '─', '┼') };
        let style = TableStyle::new()
            .header_lines(ContentLineStyle::none().junction(bar))
            .header_separator(LineStyle::none().fill(rule).junction(crossing))
            .content_lines(ContentLineStyle::none().junction(bar));
        let cells = |row: &[Text]| Vec::from_iter(row.iter().map(|cell| self.inline(cell)));
        // Each column takes a character, two spaces and a bar at the least.
        let most = (self.width / 6).max(2);
        if table.header.len() > most {
            return in_slices(table, most).iter().flat_map(|slice| self.table(slice)).collect();
        }
        let mut drawn = comfy_table::Table::new();
        drawn.load_style(style).set_content_arrangement(ContentArrangement::Dynamic);
        drawn.set_width(u16::try_from(self.width - 1).unwrap_or(u16::MAX));
        drawn.set_header(cells(&table.header)).add_rows(table.rows.iter().map(|row| cells(row)));
        drawn.lines().map(|line| format!(" {}", line.trim_end())).collect()
    }
}

/// A table with too many columns, as several that each repeat its first.
fn in_slices(table: &Table, most: usize) -> Vec<Table> {
    let slice = |start: usize| {
        let cut = |row: &Vec<Text>| {
            row.iter().take(1).chain(row.iter().skip(start).take(most - 1)).cloned().collect()
        };
        Table { header: cut(&table.header), rows: table.rows.iter().map(cut).collect() }
    };
    (1..table.header.len()).step_by(most - 1).map(slice).collect()
}

/// `rows` to the right of a margin, in which the first has `head`.
fn hanging(head: Strip, margin: usize, rows: Vec<Strip>) -> impl Iterator<Item = Strip> {
    let heads = std::iter::once(head).chain(std::iter::repeat(Strip::default()));
    heads.zip(rows).map(move |(head, row)| head.padded(margin).then(&row))
}
