//! Models, as a person reads them.

use super::{Doc, Line, Style, Text, counted, kripke, math};
use crate::logic::{Model, Ranked, Structure, Valuation, joined};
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
    style.list(
        valuation.iter().map(|(atom, value)| math(format!("V({atom}) = {}", u8::from(value)))),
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
