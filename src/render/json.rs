//! Logic as JSON values, the same in every language.

use serde_json::{Map, Value, json};

use super::{kripke, models};
use crate::logic::{Clause, Model, Ranked, Structure, Substitution, joined};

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
    let cells = |(name, arity): &Ranked| {
        let (name, arity) = (name.clone(), *arity);
        structure.tuples(arity).map(move |tuple| match arity {
            0 => name.to_string(),
            _ => format!("{name}({})", joined(tuple.into_iter().map(models::element), ", ")),
        })
    };
    let functions = structure
        .functions
        .iter()
        .flat_map(|(f, table)| cells(f).zip(table.iter().map(|e| models::element(*e).into())));
    let predicates = structure
        .predicates
        .iter()
        .flat_map(|(p, table)| cells(p).zip(table.iter().map(|value| (*value).into())));
    json!({
        "domain": Vec::from_iter((0..structure.size).map(models::element)),
        "functions": Map::from_iter(functions),
        "predicates": Map::from_iter(predicates),
    })
}
