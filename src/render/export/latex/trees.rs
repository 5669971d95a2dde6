//! Trees with `forest`, and proofs with `ebproof`.

use super::{LINE, Writer};
use crate::logic::joined;
use crate::render::export::split::{self, Divisible, Size, WIDEST_FORMULA, WIDEST_REASON};
use crate::render::{Inference, Node};

/// A drawing of this size is still legible once it has been scaled down to the page.
const PAGE: Size = Size { width: 1.7 * LINE, height: 54.0 };

impl Writer {
    pub(super) fn tree(self, root: &Node) -> String {
        self.in_parts(&split::in_short_stretches(root), |part| {
            format!(
                "\\begin{{forest}}\n  for tree={{anchor=north, parent anchor=south, \
                 child anchor=north, inner sep=2pt, s sep=1.5em, l=0pt, l sep=3ex}}\n{}\\end{{forest}}",
                self.node(part, 1)
            )
        })
    }

    pub(super) fn proof(self, root: &Inference) -> String {
        self.in_parts(root, |part| self.prooftree(part))
    }

    pub(super) fn figures(self, figures: &[Inference]) -> String {
        let figure = |figure: &Inference| {
            let drawn = self.prooftree(figure);
            format!("\\begin{{adjustbox}}{{max width=\\linewidth}}\n{drawn}\n\\end{{adjustbox}}")
        };
        let figures = joined(figures.iter().map(figure), "\\hspace{2.5em}%\n");
        format!("{{\\lineskip=2.5ex\n{figures}\\par\\medskip}}")
    }

    fn prooftree(self, root: &Inference) -> String {
        format!("\\begin{{prooftree}}\n{}\\end{{prooftree}}", self.inference(root))
    }

    fn in_parts<T: Divisible>(self, root: &T, draw: impl Fn(&T) -> String) -> String {
        let parts = split::parts(root, PAGE, self.ruler).into_iter().map(|(name, part)| {
            let name = name
                .map(|name| format!("\\makebox[\\linewidth][l]{{{}}}\\\\*\n", self.text(&name)));
            format!(
                "\\begin{{center}}\n{}\\begin{{adjustbox}}{{max totalsize={{\\linewidth}}\
                 {{0.88\\textheight}}}}\n{}\n\\end{{adjustbox}}\n\\end{{center}}",
                name.unwrap_or_default(),
                draw(&part)
            )
        });
        joined(parts, "\n\n")
    }

    fn node(self, node: &Node, depth: usize) -> String {
        let [label, body, reason] = self.ruler.columns(&node.lines);
        let column = |space: &str, width: f32, most: f32| match width {
            _ if width > most => {
                format!("@{{{space}}}>{{\\raggedright\\arraybackslash}}p{{{most}em}}")
            }
            _ => format!("@{{{space}}}l"),
        };
        let format = format!(
            "@{{}}r{}{}@{{}}",
            column(if label > 0.0 { "\\ " } else { "" }, body, WIDEST_FORMULA),
            column(if reason > 0.0 { "\\quad" } else { "" }, reason, WIDEST_REASON),
        );
        let indent = "  ".repeat(depth);
        let rows = node.lines.iter().map(|line| format!("{indent}{}", self.row(self.cells(line))));
        format!(
            "{indent}[{{\\begin{{tabular}}{{{format}}}\n{}{indent}\\end{{tabular}}}}\n{}{indent}]\n",
            joined(rows, ""),
            joined(node.children.iter().map(|child| self.node(child, depth + 1)), "")
        )
    }

    /// `ebproof` sets a conclusion as a formula, so what is not one formula goes in a box.
    fn inference(self, inference: &Inference) -> String {
        let text = self.text(&inference.conclusion);
        let formula = text.strip_prefix('$').and_then(|rest| rest.strip_suffix('$'));
        let conclusion = match formula.filter(|formula| !formula.contains('$')) {
            _ if self.ruler.width(&inference.conclusion) > WIDEST_FORMULA => {
                format!("\\parbox[b]{{{WIDEST_FORMULA}em}}{{\\centering {text}}}")
            }
            Some(formula) => formula.to_owned(),
            None => format!("\\mbox{{{text}}}"),
        };
        let premises = joined(inference.premises.iter().map(|premise| self.inference(premise)), "");
        let Some(rule) = &inference.rule else { return format!("  \\hypo{{{conclusion}}}\n") };
        let (count, rule) = (inference.premises.len(), self.text(rule));
        format!("{premises}  \\infer{{{count}}}[{{\\small {rule}}}]{{{conclusion}}}\n")
    }
}
