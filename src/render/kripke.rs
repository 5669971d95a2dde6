//! Kripke models, for people and for JSON.

use serde_json::{Value, json};

use super::{Block, Doc, Line, Node, Style, Text, math};
use crate::logic::{Formula, Kripke, OrderedSet, Sequent, World};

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
            "A line leads down to a later world, where all that is forced (⊩) stays forced. ¬, ⇒ and ∀ speak of the later worlds too. The statement fails at w0.",
            "Un trait descend vers un monde accessible, où tout ce qui est forcé (⊩) le reste. ¬, ⇒ et ∀ portent aussi sur les mondes accessibles. w0 ne force pas l'énoncé."
        ),
    };
    Doc::from(picture).say(legend)
}

/// Which worlds force each part of the sequent, if that makes a small table: the check of the
/// model, as it is done on paper.
pub fn forcing_table(model: &Kripke, sequent: &Sequent, style: &Style) -> Doc {
    const MOST_ROWS: usize = 12;
    const MOST_WORLDS: usize = 6;
    let mut parts = OrderedSet::default();
    sequent.formulas().for_each(|formula| add_parts(formula, model, MOST_ROWS, &mut parts));
    if parts.len() > MOST_ROWS || model.worlds.len() > MOST_WORLDS {
        return Doc::new();
    }
    let elements = model.elements();
    let row = |part: &Formula| {
        let terms = Vec::from_iter(part.atoms().flat_map(|atom| atom.arguments()));
        let cells = model.worlds.iter().zip(model.forcing(part).unwrap_or_default());
        let cell = |(world, is_forced): (&World, bool)| match is_forced {
            _ if terms.iter().any(|t| elements.contains(t) && !world.domain.contains(*t)) => {
                Text::default()
            }
            true => say!("yes", "oui"),
            false => say!("no", "non"),
        };
        [style.math(part)].into_iter().chain(cells.map(cell)).collect()
    };
    let worlds = (0..model.worlds.len()).map(|index| math(format!("w{index}")));
    let header = [say!("forced at", "forcée en")].into_iter().chain(worlds).collect();
    Doc::from(say!("In the model drawn below:", "Dans le modèle dessiné plus bas :"))
        .table(header, parts.iter().map(row))
}

/// The subformulas from the inside out, with an instance for each element under a quantifier.
fn add_parts(formula: &Formula, model: &Kripke, most: usize, parts: &mut OrderedSet<Formula>) {
    if parts.len() > most {
        return;
    }
    if let Formula::Quantified(_, x, body) = formula {
        for element in model.elements() {
            add_parts(&body.instantiate(x, element), model, most, parts);
        }
    } else {
        formula.children().for_each(|(_, child)| add_parts(child, model, most, parts));
    }
    parts.insert(formula.clone());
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
