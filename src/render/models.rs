//! Models, as a person reads them.

use super::{Doc, Line, Style, Text, counted, kripke, math};
use crate::logic::{Model, OrderedMap, Ranked, Structure, Valuation, World, joined};
use crate::render::Phrase;

pub fn model(model: &Model, style: &Style) -> Doc {
    match model {
        Model::Valuation(values) if values.iter().len() == 0 => Doc::new(),
        Model::Valuation(values) => Line::new(valuation(values, style)).into(),
        Model::Structure(tables) => structure(tables, style),
        Model::Kripke(worlds) => kripke::draw(worlds, style),
    }
}

/// `V(x) = 1, V(y) = 0`. A model is the answer, so it is abridged later than a set is.
pub fn valuation(valuation: &Valuation, style: &Style) -> Text {
    let style = Style { abridge: style.abridge.saturating_mul(20), ..style.clone() };
    let mut values = Vec::from_iter(valuation.iter());
    // `x2` before `x10`.
    values
        .sort_by_key(|(atom, _)| (atom.predicate().stem(), atom.predicate().as_str().len(), *atom));
    style.list(
        values.into_iter().map(|(atom, value)| math(format!("V({atom}) = {}", u8::from(value)))),
        ", ",
    )
}

/// An element of a domain. It is not a name, so that nobody takes it for a constant or a numeral.
pub fn element(index: usize) -> String {
    format!("#{}", index + 1)
}

fn structure(structure: &Structure, style: &Style) -> Doc {
    let domain = style.set((0..structure.size).map(|index| math(element(index))));
    let size =
        counted(structure.size, Phrase("element", "élément"), Phrase("elements", "éléments"));
    let functions = structure
        .functions
        .iter()
        .map(|(f, table)| (f, Vec::from_iter(table.iter().map(|e| element(*e)))));
    let predicates = structure
        .predicates
        .iter()
        .map(|(p, table)| (p, Vec::from_iter(table.iter().map(|v| u8::from(*v).to_string()))));
    let (simple, applied): (Vec<_>, Vec<_>) =
        functions.chain(predicates).partition(|(symbol, _)| symbol.1 == 0);
    let mut doc =
        Doc::from(Line::new(say!("Domain: {domain}", "Domaine : {domain}", domain)).by_rule(size));
    if !simple.is_empty() {
        let values =
            simple.iter().map(|((name, _), values)| math(format!("{name} = {}", values[0])));
        doc = doc.line(Line::new(style.list(values, ", ")));
    }
    let (unary, others): (Vec<_>, Vec<_>) =
        applied.into_iter().partition(|(symbol, _)| symbol.1 == 1);
    if !unary.is_empty() {
        let header =
            std::iter::once(math("x")).chain((0..structure.size).map(|e| math(element(e))));
        let row = |((name, _), values): &(&Ranked, Vec<String>)| {
            std::iter::once(math(format!("{name}(x)"))).chain(values.iter().map(math)).collect()
        };
        doc = doc.table(header.collect(), unary.iter().map(row));
    }
    doc.then(others.iter().map(|(symbol, values)| grid(structure, symbol, values, style)).collect())
}

/// One row for each choice of all the arguments but the last, and one column for each last one.
fn grid(structure: &Structure, (name, arity): &Ranked, values: &[String], style: &Style) -> Doc {
    let header = std::iter::once(math("x")).chain((0..structure.size).map(|e| math(element(e))));
    let count = values.len() / structure.size;
    let rows =
        structure.tuples(arity - 1).zip(values.chunks(structure.size)).map(|(tuple, values)| {
            let label =
                math(format!("{name}({}, x)", joined(tuple.into_iter().map(element), ", ")));
            std::iter::once(label).chain(values.iter().map(math)).collect()
        });
    let table = Doc::new().table(header.collect(), rows.take(style.shown(count)));
    if style.abridges(count) {
        table.tip(say!("`show all` gives the whole table.", "`show all` donne la table entière."))
    } else {
        table
    }
}

/// The model as `answer` reads it.
pub fn as_answer(model: &Model) -> String {
    let entries = match model {
        Model::Valuation(valuation) if valuation.iter().len() == 0 => vec!["{}".to_owned()],
        Model::Valuation(valuation) => valuation
            .iter()
            .map(|(atom, value)| format!("V({atom}) = {}", u8::from(value)))
            .collect(),
        Model::Structure(structure) => {
            let domain = format!("domain {{{}}}", joined((0..structure.size).map(element), ", "));
            let functions = cells(structure, &structure.functions)
                .map(|(cell, value)| format!("{cell} = {}", element(*value)));
            let true_cells = cells(structure, &structure.predicates)
                .filter(|(_, value)| **value)
                .map(|(cell, _)| format!("{cell} = 1"));
            std::iter::once(domain).chain(functions).chain(true_cells).collect()
        }
        Model::Kripke(kripke) => {
            let world = |(n, world): (usize, &World)| {
                let domain = if world.domain.is_empty() {
                    String::new()
                } else {
                    format!(" over {{{}}}", joined(&world.domain, ", "))
                };
                format!(
                    "{}w{n} = {{{}}}{domain}",
                    if n == 0 { "worlds " } else { "" },
                    joined(&world.atoms, ", ")
                )
            };
            let worlds = kripke.worlds.iter().enumerate();
            let order = worlds.clone().flat_map(|(n, world)| {
                world.successors.iter().map(move |next| format!("w{n} ≤ w{next}"))
            });
            worlds.map(world).chain(order).collect()
        }
    };
    entries.join(", ")
}

/// Each cell of some tables, written as in `f(#1, #2)`, with its value.
pub fn cells<'a, T>(
    structure: &'a Structure,
    tables: &'a OrderedMap<Ranked, Vec<T>>,
) -> impl Iterator<Item = (String, &'a T)> {
    tables.iter().flat_map(|((name, arity), table)| {
        let written = move |tuple: Vec<usize>| match arity {
            0 => name.to_string(),
            _ => format!("{name}({})", joined(tuple.into_iter().map(element), ", ")),
        };
        structure.tuples(*arity).map(written).zip(table)
    })
}
