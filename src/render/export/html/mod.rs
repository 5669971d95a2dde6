//! One page that needs nothing else. It holds the whole derivation, and its script hides the steps
//! that have not been reached.

mod drawing;
mod svg;

use super::Paper;
use super::measure::Ruler;
use super::paper::{is_drawing, printed};
use super::split::{self, Divisible, Size};
use crate::logic::{Budget, Limit, joined};
use crate::render::{Block, Doc, Kind, Language, Line, Mark, Run, Table, Text};
use svg::Picture;

/// A drawing of this size is still legible once it has been scaled down to a screen or a sheet.
const SCREEN: Size = Size { width: 120.0, height: 60.0 };

/// The bytes that the earlier states of the tree may take. Beyond that it grows by several steps at once.
const ROOM_FOR_GROWTH: usize = 8 << 20;

/// `tree_after` gives the tree after so many steps.
pub fn write(
    paper: &Paper,
    tree_after: impl Fn(usize) -> Doc,
    budget: &Budget,
    stamp: &str,
) -> Result<String, Limit> {
    let page = Page { ruler: Ruler::new(paper.language) };
    let say = |text: Text| escape(&text.plain(paper.language));
    let help =
        say!("← → one step · Home, End · + − size", "← → une étape · Début, Fin · + − taille");
    Ok(format!(
        r#"<!DOCTYPE html>
<!-- {stamp} -->
<html lang="{language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
{style}</style>
</head>
<body data-steps="{steps}">
<h1>{title}</h1>
<main {layout}>
<section id="steps">
{narrative}</section>
{tree}</main>
<nav hidden>
<button id="back" aria-label="{back}">←</button>
<output id="position"></output>
<button id="forth" aria-label="{forth}">→</button>
<span>{help}</span>
</nav>
<script>
{script}</script>
</body>
</html>
"#,
        language = if paper.language == Language::French { "fr" } else { "en" },
        title = say(paper.title.clone()),
        style = include_str!("page.css"),
        steps = paper.steps.len(),
        layout = page.layout(paper),
        narrative = page.narrative(paper),
        tree = page.growing_tree(paper, tree_after, budget)?,
        back = say(say!("Previous step", "Étape précédente")),
        forth = say(say!("Next step", "Étape suivante")),
        help = say(help),
        script = include_str!("page.js"),
    ))
}

#[derive(Clone, Copy)]
struct Page {
    ruler: Ruler,
}

impl Page {
    /// The lines of steps that follow each other share a table, and so are aligned.
    fn narrative(self, paper: &Paper) -> String {
        let blocks = paper.stages().flat_map(|(step, doc)| printed(doc).map(move |b| (step, b)));
        let blocks = Vec::from_iter(blocks);
        let are_lines = |a: &(_, &Block), b: &(_, &Block)| {
            matches!((a.1, b.1), (Block::Lines(_), Block::Lines(_)))
        };
        let groups = blocks.chunk_by(are_lines).map(|group| {
            let elements = group.iter().map(|(step, block)| match block {
                Block::Lines(lines) => {
                    format!("<tbody data-step=\"{step}\">\n{}</tbody>\n", self.rows(lines))
                }
                _ => format!("<div data-step=\"{step}\">{}</div>\n", self.block(block)),
            });
            match group[0].1 {
                Block::Lines(_) => {
                    format!("<table class=\"lines\">\n{}</table>\n", joined(elements, ""))
                }
                _ => joined(elements, ""),
            }
        });
        groups.collect()
    }

    /// The attributes of `main`. A wide tree goes under the steps, and any other beside them.
    fn layout(self, paper: &Paper) -> String {
        let pictures = Vec::from_iter(paper.tree.blocks.iter().flat_map(|b| self.pictures(b)));
        let width = pictures.iter().map(|(_, picture)| picture.width()).fold(1.0, f32::max);
        let drawn: f32 = pictures.iter().map(|(_, picture)| picture.height() + 2.0).sum();
        let has_legend = !printed(&paper.tree).all(is_drawing);
        let height = drawn + if has_legend { 4.0 } else { 0.0 };
        let classes = [
            (
                !pictures.is_empty(),
                if width > 26f32.max(1.6 * drawn) { "stacked" } else { "beside" },
            ),
            (matches!(paper.tree.blocks[..], [Block::Proof(_), ..]), "upwards"),
        ];
        let classes = classes.into_iter().filter_map(|(applies, class)| applies.then_some(class));
        format!("class=\"{}\" style=\"--wide:{width:.1};--tall:{height:.1}\"", joined(classes, " "))
    }

    /// The last state of the tree, then the earlier ones as templates, which only the script shows.
    fn growing_tree(
        self,
        paper: &Paper,
        tree_after: impl Fn(usize) -> Doc,
        budget: &Budget,
    ) -> Result<String, Limit> {
        if paper.tree.is_empty() {
            return Ok(String::new());
        }
        let draw = |tree: &Doc| joined(printed(tree).map(|block| self.block(block)), "\n");
        let last = draw(&paper.tree);
        let mut html = format!(
            "<section id=\"tree\">\n<div id=\"whole\">{last}</div>\n<div id=\"growing\"></div>\n"
        );
        let stride = 1 + last.len() * paper.steps.len() / ROOM_FOR_GROWTH;
        for step in (0..paper.steps.len()).step_by(stride) {
            budget.check()?;
            html +=
                &format!("<template data-from=\"{step}\">{}</template>\n", draw(&tree_after(step)));
        }
        Ok(html + "</section>\n")
    }

    fn block(self, block: &Block) -> String {
        match block {
            Block::Heading(text) => format!("<h2>{}</h2>", self.text(text)),
            Block::Paragraph(text) => format!("<p>{}</p>", self.text(text)),
            Block::Lines(lines) => format!("<table class=\"lines\">\n{}</table>", self.rows(lines)),
            Block::Table(table) => self.table(table),
            Block::Verbatim(text) => format!("<pre>{}</pre>", escape(text)),
            _ => {
                let figures = self.pictures(block).into_iter().map(|(name, picture)| {
                    let name =
                        name.map(|name| format!("<figcaption>{}</figcaption>", self.text(&name)));
                    format!("<figure>{}{}</figure>", name.unwrap_or_default(), picture.to_svg())
                });
                joined(figures, "\n")
            }
        }
    }

    fn pictures(self, block: &Block) -> Vec<(Option<Text>, Picture)> {
        match block {
            Block::Tree(root) => self.in_parts(&split::in_short_stretches(root), drawing::tree),
            Block::Proof(root) => self.in_parts(root, drawing::proof),
            Block::Figures(all) => {
                all.iter().flat_map(|one| self.in_parts(one, drawing::proof)).collect()
            }
            _ => Vec::new(),
        }
    }

    fn in_parts<T: Divisible>(
        self,
        root: &T,
        draw: fn(&T, Ruler) -> Picture,
    ) -> Vec<(Option<Text>, Picture)> {
        let parts = split::parts(root, SCREEN, self.ruler).into_iter();
        parts.map(|(name, part)| (name, draw(&part, self.ruler))).collect()
    }

    fn rows(self, lines: &[Line]) -> String {
        const SHORT_REASON: f32 = 12.0;
        let row = |line: &Line| {
            let [label, body, reason] = line.texts().map(|text| self.text(text));
            let class = if self.ruler.width(&line.reason) < SHORT_REASON {
                "reason short"
            } else {
                "reason"
            };
            match reason.as_str() {
                "" => format!("<tr><td>{label}</td><td colspan=\"2\">{body}</td></tr>\n"),
                _ => format!(
                    "<tr><td>{label}</td><td>{body}</td><td class=\"{class}\">{reason}</td></tr>\n"
                ),
            }
        };
        lines.iter().map(row).collect()
    }

    fn row<'a>(self, tag: &str, cells: impl IntoIterator<Item = &'a Text>) -> String {
        let cells = cells.into_iter().map(|cell| format!("<{tag}>{}</{tag}>", self.text(cell)));
        format!("<tr>{}</tr>\n", joined(cells, ""))
    }

    fn table(self, table: &Table) -> String {
        let rows = joined(table.rows.iter().map(|row| self.row("td", row)), "");
        if table.header.is_empty() {
            return format!("<table>\n{rows}</table>");
        }
        format!(
            "<table class=\"ruled\"><thead>{}</thead>\n{rows}</table>",
            self.row("th", &table.header)
        )
    }

    fn text(self, text: &Text) -> String {
        spans("span", &text.runs(self.ruler.language))
    }
}

/// Each run in a `tag` whose classes give it its look.
fn spans(tag: &str, runs: &[Run]) -> String {
    let span = |run: &Run| {
        let marks = run.marks.iter().map(|mark| match mark {
            Mark::Changed => "changed",
            Mark::Faint => "faint",
            Mark::Strong => "strong",
            Mark::Good => "good",
            Mark::Bad => "bad",
            Mark::Struck => "struck",
            Mark::Crossed => "bad struck",
            Mark::Subscript => "sub",
        });
        match joined(marks.chain((run.kind == Kind::Code).then_some("code")), " ").as_str() {
            "" => escape(&run.text),
            classes => format!("<{tag} class=\"{classes}\">{}</{tag}>", escape(&run.text)),
        }
    };
    runs.iter().map(span).collect()
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
