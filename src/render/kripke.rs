//! Kripke models, for people and for JSON.

use serde_json::{Value, json};

use super::{Doc, Line, Style, Text, math};
use crate::logic::Kripke;

pub fn draw(model: &Kripke, style: &Style) -> Doc {
    Doc::new().lines(model.worlds.iter().enumerate().map(|(index, world)| {
        let above = world.successors.iter().map(|next| math(format!("w{index} ≤ w{next}")));
        let atoms = style.set(world.atoms.iter().map(Text::from));
        Line::new(text![math(format!("w{index} ⊩ ")), atoms]).because(Text::join(above, ", "))
    }))
}

pub fn data(model: &Kripke) -> Value {
    let world = |world: &crate::logic::World| json!({"atoms": Vec::from_iter(world.atoms.iter().map(ToString::to_string)), "successors": world.successors});
    json!({"worlds": Vec::from_iter(model.worlds.iter().map(world))})
}
