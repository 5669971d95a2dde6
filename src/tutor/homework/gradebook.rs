//! Marks as CSV.

use super::report::{columns, mark_named, rounded};
use super::{Grade, Mark as Marked, Paper};
use crate::render::terminal::Terminal;

/// A spreadsheet would run a cell that starts like a formula.
fn inert(cell: &str) -> String {
    let cell = cell.replace(char::is_control, " ");
    if cell.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell }
}

/// One row for each file. With `;` between cells, numbers take a decimal comma.
pub fn csv(papers: &[Paper], delimiter: u8, terminal: &Terminal) -> std::io::Result<Vec<u8>> {
    let names = columns(papers);
    let points = |points: f64| {
        rounded(points).to_string().replace('.', if delimiter == b';' { "," } else { "." })
    };
    let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
    let per_exercise = names
        .iter()
        .flat_map(|name| ["points", "result"].map(|column| inert(&format!("{name} {column}"))));
    writer.write_record(
        ["file", "points", "out of"]
            .map(String::from)
            .into_iter()
            .chain(per_exercise)
            .chain(["error".to_owned()]),
    )?;
    for paper in papers {
        let ((earned, total), mut row) = (paper.score(), vec![inert(&paper.file)]);
        // A file that could not be read has no mark yet, which is not a mark of 0.
        let points = |amount| if paper.fault.is_some() { String::new() } else { points(amount) };
        row.extend([points(earned), points(total)]);
        for mark in names.iter().map(|name| mark_named(paper, name)) {
            let grade = mark.map_or(&Grade::Missing, |mark| &mark.grade);
            let result = if let Grade::Wrong { line, refusal, .. } = grade {
                format!("wrong (line {line}: {})", refusal.code.name())
            } else {
                grade.name().to_owned()
            };
            row.extend([points(mark.map_or(0.0, Marked::earned)), result]);
        }
        row.push(
            paper
                .fault
                .as_ref()
                .map(|fault| inert(&fault.message.plain(terminal.language)))
                .unwrap_or_default(),
        );
        writer.write_record(row)?;
    }
    let table = writer.into_inner().map_err(|error| error.into_error())?;
    // Without this mark, Excel would garble accented names.
    Ok(if table.is_ascii() { table } else { ["\u{feff}".as_bytes(), &table].concat() })
}
