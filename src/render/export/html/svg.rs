//! A picture made of texts and strokes. Lengths are in ems, and `y` grows downwards.

use super::spans;
use crate::render::Run;

/// From one row of text to the next.
pub const ROW: f32 = 1.35;

/// The units of SVG in an em. The style sheet gives its text this size.
const UNITS: f32 = 20.0;

const MARGIN: f32 = 0.5;

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

enum Element {
    /// From the top left corner of its row.
    Text {
        corner: Point,
        width: f32,
        class: &'static str,
        content: String,
    },
    Stroke(Point, Point),
}

/// Nothing in it is left of 0 or above 0.
#[derive(Default)]
pub struct Picture {
    elements: Vec<Element>,
    width: f32,
    height: f32,
}

impl Picture {
    pub fn width(&self) -> f32 {
        self.width
    }

    pub fn height(&self) -> f32 {
        self.height
    }

    fn reach(&mut self, x: f32, y: f32) {
        (self.width, self.height) = (self.width.max(x), self.height.max(y));
    }

    pub fn write(&mut self, runs: &[Run], corner: Point, width: f32, class: &'static str) {
        self.reach(corner.x + width, corner.y + ROW);
        if !runs.is_empty() {
            self.elements.push(Element::Text {
                corner,
                width,
                class,
                content: spans("tspan", runs),
            });
        }
    }

    pub fn stroke(&mut self, from: Point, to: Point) {
        self.reach(from.x.max(to.x), from.y.max(to.y));
        self.elements.push(Element::Stroke(from, to));
    }

    /// Adds another picture, with its top left corner at `corner`.
    pub fn place(&mut self, other: Self, corner: Point) {
        self.reach(corner.x + other.width, corner.y + other.height);
        let moved = |point: Point| Point { x: point.x + corner.x, y: point.y + corner.y };
        self.elements.extend(other.elements.into_iter().map(|element| match element {
            Element::Stroke(from, to) => Element::Stroke(moved(from), moved(to)),
            Element::Text { corner, width, class, content } => {
                Element::Text { corner: moved(corner), width, class, content }
            }
        }));
    }

    pub fn to_svg(&self) -> String {
        let units = |length: f32| (length * UNITS).round();
        let elements = self.elements.iter().map(|element| match element {
            Element::Stroke(from, to) => {
                let [a, b, c, d] = [from.x, from.y, to.x, to.y].map(units);
                format!("<path d=\"M{a} {b}L{c} {d}\"/>\n")
            }
            Element::Text { corner, width, class, content } => {
                // Whatever the reader's fonts, a long text must keep to the room that it was given.
                let fit = if *width > 4.0 {
                    format!(" textLength=\"{}\" lengthAdjust=\"spacingAndGlyphs\"", units(*width))
                } else {
                    String::new()
                };
                let class =
                    if class.is_empty() { String::new() } else { format!(" class=\"{class}\"") };
                let [x, y] = [corner.x, corner.y + 1.0].map(units);
                format!("<text x=\"{x}\" y=\"{y}\"{class}{fit}>{content}</text>\n")
            }
        });
        let (width, height) = (self.width + 2.0 * MARGIN, self.height + 2.0 * MARGIN);
        format!(
            "<svg viewBox=\"-{margin} -{margin} {} {}\" style=\"--width:{width:.1}em\">\n{}</svg>",
            units(width),
            units(height),
            String::from_iter(elements),
            margin = units(MARGIN),
        )
    }
}
