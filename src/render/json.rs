//! Logic as JSON values, the same in every language.

use serde_json::{Map, Value, json};

use super::{kripke, models};
use crate::logic::{Clause, Model, Structure, Substitution};

pub fn clause(clause: &Clause) -> Value {
    clause.iter().map(ToString::to_string).collect()
}

pub fn clauses<'a>(clauses: impl IntoIterator<Item = &'a Clause>) -> Value {
    clauses.into_iter().map(clause).collect()
}

pub fn substitution(sigma: &Substitution) -> Value {
    sigma.iter().map(|(x, term)| (x.to_string(), term.to_string())).collect()
}

pub fn model(model: &Model) -> Value {
    match model {
        Model::Valuation(valuation) => {
            valuation.iter().map(|(atom, value)| (atom.to_string(), value)).collect()
        }
        Model::Structure(tables) => structure(tables),
        Model::Kripke(worlds) => kripke::data(worlds),
    }
}

/// `{"domain": ["#1"], "functions": {"f(#1)": "#1"}, "predicates": {"P(#1)": true}}`
fn structure(structure: &Structure) -> Value {
    let functions = models::cells(structure, &structure.functions)
        .map(|(cell, e)| (cell, models::element(*e).into()));
    let predicates = models::cells(structure, &structure.predicates)
        .map(|(cell, value)| (cell, (*value).into()));
    json!({
        "domain": Vec::from_iter((0..structure.size).map(models::element)),
        "functions": Map::from_iter(functions),
        "predicates": Map::from_iter(predicates),
    })
}
