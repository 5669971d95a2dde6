//! Markdown. What depends on alignment is drawn as in a terminal, between fences.

use super::Paper;
use crate::logic::joined;
use crate::render::terminal::Terminal;
use crate::render::{Block, Kind, Language, Mark, Run, Table, Text};

const COLUMNS: usize = 100;

pub fn write(paper: &Paper, stamp: &str) -> String {
    let language = paper.language;
    let head = [format!("<!-- {stamp} -->"), format!("# {}", inline(&paper.title, language))];
    let blocks = paper.flow().blocks.into_iter().filter_map(|block| match block {
        Block::Heading(text) => Some(format!("## {}", inline(&text, language))),
        Block::Paragraph(text) => Some(paragraph(&inline(&text, language))),
        Block::Table(rows) if !rows.header.is_empty() => Some(table(&rows, language)),
        Block::Gap => None,
        drawn => Some(fenced(drawn, language)),
    });
    joined(head.into_iter().chain(blocks), "\n\n") + "\n"
}

fn fenced(block: Block, language: Language) -> String {
    let drawn = Terminal { language, width: COLUMNS, ..Terminal::default() }.render(&block.into());
    let fence = "`".repeat(longest_backquotes(&drawn).max(2) + 1);
    format!("{fence}text\n{drawn}{fence}")
}

fn longest_backquotes(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

fn table(table: &Table, language: Language) -> String {
    let row = |cells: &Vec<Text>| {
        format!("| {} |", joined(cells.iter().map(|cell| inline(cell, language)), " | "))
    };
    let rule = format!("|{}", " --- |".repeat(table.header.len()));
    joined([row(&table.header), rule].into_iter().chain(table.rows.iter().map(row)), "\n")
}

/// Keeps the first characters from starting a list or a block of code.
fn paragraph(text: &str) -> String {
    let text = text.trim_start();
    let (number, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(0));
    let markers = if number.is_empty() { ['-', '+'] } else { ['.', ')'] };
    format!("{number}{}{rest}", if rest.starts_with(markers) { "\\" } else { "" })
}

fn inline(text: &Text, language: Language) -> String {
    let is_strong = |run: &Run| run.marks.contains(&Mark::Strong);
    let runs = text.runs(language);
    let stretches = runs.chunk_by(|a, b| is_strong(a) == is_strong(b)).map(|runs| {
        let written = String::from_iter(runs.iter().map(run));
        match written.trim() {
            words if is_strong(&runs[0]) && !words.is_empty() => {
                written.replacen(words, &format!("**{words}**"), 1)
            }
            _ => written,
        }
    });
    stretches.collect()
}

fn run(run: &Run) -> String {
    if run.kind == Kind::Code && !run.text.contains(['`', '|']) {
        return format!("`{}`", run.text);
    }
    let escape = |c: char| "\\`*_[]<>&#|~$".contains(c).then_some('\\').into_iter().chain([c]);
    run.text.chars().flat_map(escape).collect()
}
