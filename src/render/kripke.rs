//! Kripke models, for people and for JSON.

use serde_json::{Value, json};

use super::{Block, Doc, Line, Node, Style, Text, math};
use crate::logic::{Kripke, World};

pub fn draw(model: &Kripke, style: &Style) -> Doc {
    let count = model.worlds.len();
    let picture = if style.abridges(count) {
        let line = |index: usize| {
            let later = model.worlds[index]
                .successors
                .iter()
                .map(|next| math(format!("w{index} ≤ w{next}")));
            world(model, index, style).because(style.list(later, ", "))
        };
        Block::Lines(style.lines(count, line))
    } else {
        Block::Tree(subtree(model, 0, &mut vec![false; count], style))
    };
    let legend = match count {
        1 => say!(
            "With a single world, it is a classical countermodel too.",
            "Avec un seul monde, c'est aussi un contre-modèle classique."
        ),
        _ => say!(
            "A line leads down to a later world, which keeps all that is forced (⊩). ¬, ⇒ and ∀ speak of every later world too. w0 forces the hypotheses, if any, and not the conclusion.",
            "Un trait descend vers un monde ultérieur, qui garde tout ce qui est forcé (⊩). ¬, ⇒ et ∀ portent aussi sur tous les mondes ultérieurs. w0 force les hypothèses éventuelles, mais pas la conclusion."
        ),
    };
    Doc::from(picture).say(legend)
}

/// A world that can be reached in two ways is drawn once, and only named the second time.
fn subtree(model: &Kripke, index: usize, drawn: &mut [bool], style: &Style) -> Node {
    if std::mem::replace(&mut drawn[index], true) {
        return Node { lines: vec![Line::new(math(format!("w{index}")))], children: Vec::new() };
    }
    let successors = model.worlds[index].successors.iter();
    let children = successors.map(|&next| subtree(model, next, drawn, style)).collect();
    Node { lines: vec![world(model, index, style)], children }
}

fn world(model: &Kripke, index: usize, style: &Style) -> Line {
    let World { atoms, domain, .. } = &model.worlds[index];
    let name = math(format!("w{index}"));
    let forced = match atoms.len() {
        0 => say!("{name} forces no atom", "{name} ne force aucun atome", name),
        _ => text![name, math(" ⊩ "), style.list(atoms.iter().map(Text::from), ", ")],
    };
    if domain.is_empty() {
        return Line::new(forced);
    }
    let domain = style.set(domain.iter().map(Text::from));
    Line::new(forced).by_rule(say!("domain {domain}", "domaine {domain}", domain))
}

/// `{"worlds": [{"atoms": ["P(c)"], "successors": [1], "domain": ["c"]}, ...]}`, the root first.
/// A propositional model has no `domain`.
pub fn data(model: &Kripke) -> Value {
    let world = |World { atoms, domain, successors }: &World| {
        let atoms = Vec::from_iter(atoms.iter().map(ToString::to_string));
        let mut data = json!({"atoms": atoms, "successors": successors});
        if !domain.is_empty() {
            data["domain"] = domain.iter().map(ToString::to_string).collect();
        }
        data
    };
    json!({"worlds": Vec::from_iter(model.worlds.iter().map(world))})
}
