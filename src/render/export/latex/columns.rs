//! Lines and tables: what is laid out in columns.

use super::{LINE, Writer};
use crate::logic::joined;
use crate::render::{Line, Mark, Table, Text};

/// A table with more rows than this may go on to the next page.
const MOST_ROWS_TOGETHER: usize = 8;

/// The space between two columns of a table, in ems.
const GUTTER: f32 = 1.2;

impl Writer {
    pub(super) fn lines(self, lines: &[Line]) -> String {
        const SLACK: f32 = 6.0;
        let [label, widest, reason] = self.ruler.columns(lines);
        let explained = lines.iter().filter(|line| !line.reason.is_empty());
        let body = self.ruler.widest(explained.map(|line| &line.body));
        if label + widest.max(widest.min(body + SLACK) + reason + 2.0) + 1.5 > LINE {
            return self.list(lines, label);
        }
        // A long line with no reason does not push the others' reasons aside.
        let row = |line: &Line| match self.cells(line) {
            [label, long, _] if reason > 0.0 && self.ruler.width(&line.body) > body + SLACK => {
                self.row([label, format!("\\multicolumn{{2}}{{@{{}}l@{{}}}}{{{long}}}")])
            }
            cells => self.row(cells),
        };
        let rows = Vec::from_iter(lines.iter().map(row));
        tabular("@{\\quad}r@{\\ }l@{\\qquad}l@{}", "", &rows, rows.len() > MOST_ROWS_TOGETHER)
    }

    pub(super) fn cells(self, line: &Line) -> [String; 3] {
        let reason = line.reason.clone().marked(Mark::Faint);
        [&line.label, &line.body, &reason].map(|text| self.text(text))
    }

    pub(super) fn row(self, cells: impl IntoIterator<Item = String>) -> String {
        format!("  {} \\\\\n", joined(cells, " & ").trim())
    }

    /// Lines too long for columns are paragraphs, which break across lines and pages.
    fn list(self, lines: &[Line], label: f32) -> String {
        let item = |line: &Line| {
            let [label, body, reason] = self.cells(line);
            let reason = match self.ruler.width(&line.reason) {
                _ if reason.is_empty() => reason,
                width if width < LINE / 2.0 => {
                    format!("\n    \\hfil\\penalty50\\hspace*{{1em plus 1fill}}\\mbox{{{reason}}}")
                }
                _ => format!("\n    \\newline {reason}"),
            };
            format!("  \\item[{{{label}}}] {body}{reason}\n")
        };
        format!(
            "\\begin{{list}}{{}}{{\\labelwidth={label:.1}em \\labelsep=0.33em \\leftmargin={:.1}em \
             \\itemindent=-1.5em \\itemsep=0.2ex \\parsep=0pt \\topsep=0pt}}\n{}\\end{{list}}",
            label + 2.83,
            joined(lines.iter().map(item), "")
        )
    }

    /// A table with too many columns becomes several, which each repeat its first.
    pub(super) fn table(self, table: &Table) -> String {
        let rows = || table.rows.iter().chain([&table.header]);
        let count = rows().map(Vec::len).max().unwrap_or(0);
        let widest = |column| self.ruler.widest(rows().filter_map(|row| row.get(column)));
        let widths = Vec::from_iter((0..count).map(|column| 1.1 * widest(column) + 0.3));
        let least = |column: &usize| widths[*column].min(LINE / 4.0) + GUTTER;
        let mut slices = vec![Vec::from_iter(0..count.min(1))];
        for column in 1..count {
            match slices.last_mut() {
                Some(slice) if slice.iter().chain([&column]).map(least).sum::<f32>() <= LINE => {
                    slice.push(column);
                }
                _ => slices.push(vec![0, column]),
            }
        }
        joined(slices.iter().map(|columns| self.slice(table, columns, &widths)), "\n\n")
    }

    fn slice(self, table: &Table, columns: &[usize], widths: &[f32]) -> String {
        let row = |cells: &Vec<Text>| {
            self.row(
                columns.iter().map(|c| cells.get(*c).map(|t| self.text(t)).unwrap_or_default()),
            )
        };
        let is_long = table.rows.len() > MOST_ROWS_TOGETHER;
        let formats =
            column_formats(&Vec::from_iter(columns.iter().map(|column| widths[*column])), is_long);
        let (bar, head) = match &table.header {
            none if none.is_empty() => ("", String::new()),
            header => ("|", row(header) + "  \\hline\n"),
        };
        let rows = Vec::from_iter(table.rows.iter().map(row));

        tabular(&format!("@{{\\quad}}{}", formats.join(bar)), &head, &rows, is_long)
    }
}

/// Narrow columns keep their width, and the others share what is left of the line.
/// In a long table every width is given, or its header would only be aligned on a second run.
fn column_formats(widths: &[f32], is_long: bool) -> Vec<String> {
    let mut sorted = widths.to_vec();
    sorted.sort_by(f32::total_cmp);
    let (mut room, mut share) = (LINE - GUTTER * widths.len() as f32, f32::MAX);
    for (index, width) in sorted.iter().enumerate() {
        share = room / (sorted.len() - index) as f32;
        if *width > share {
            break;
        }
        room -= width;
    }
    let format = |width: &f32| match width.min(share) / (LINE + 2.0) {
        _ if *width <= share && !is_long => "l".to_owned(),
        part => format!(">{{\\raggedright\\arraybackslash}}p{{{part:.3}\\linewidth}}"),
    };
    widths.iter().map(format).collect()
}

fn tabular(format: &str, head: &str, rows: &[String], is_long: bool) -> String {
    let rows = rows.concat();
    if is_long {
        let end_of_head = if head.is_empty() { "" } else { "  \\endhead\n" };
        return format!(
            "{{\\LTpre=0.5ex \\LTpost=0pt\n\\begin{{longtable}}[l]{{{format}}}\n\
             {head}{end_of_head}{rows}\\end{{longtable}}}}"
        );
    }
    format!(
        "\\begin{{adjustbox}}{{max width=\\linewidth}}\\begin{{tabular}}[t]{{{format}}}\n\
         {head}{rows}\\end{{tabular}}\\end{{adjustbox}}"
    )
}
