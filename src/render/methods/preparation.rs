//! How a problem became clauses.

use super::rewriting::cnf;
use crate::calculus::clausal::{Conversion, Preparation, Route};
use crate::logic::Formula;
use crate::render::{Doc, Line, Phrase, Style, Text, counted, math};

pub fn clause_count(count: usize) -> Text {
    counted(count, Phrase("clause", "clause"), Phrase("clauses", "clauses"))
}

pub fn show(preparation: &Preparation, style: &Style) -> Doc {
    let is_news = |c: &&Conversion| {
        c.matrix.is_some() || !matches!(&c.route, Route::Rewritten(chain) if chain.is_empty())
    };
    let (conversions, mut doc) =
        (Vec::from_iter(preparation.conversions.iter().filter(is_news)), Doc::new());
    if !conversions.is_empty() {
        let shown = style.shown(conversions.len());
        doc = doc.say(say!("Clausal form:", "Forme clausale :"));
        doc = doc.then(
            conversions.iter().take(shown).map(|formula| conversion(formula, style)).collect(),
        );
        if shown < conversions.len() {
            let count = conversions.len() - shown;
            doc = doc.say(say!(
                "And so on for the {count} other formulas.",
                "De même pour les {count} autres formules.",
                count
            ));
        }
    }
    if preparation.axioms > 0 {
        let count = clause_count(preparation.axioms);
        doc = doc.say(say!(
            "= is equality, so its axioms are added: {count}.",
            "= est l'égalité : on ajoute ses axiomes, soit {count}.",
            count
        ));
    }
    doc
}

/// Tells how to see what a long set hides.
pub fn abridged(count: usize, style: &Style) -> Doc {
    if !style.abridges(count) {
        return Doc::new();
    }
    Doc::new().tip(say!(
        "{count}: `show all` lists them, and `set abridge off` never abridges.",
        "{count} : `show all` les affiche, `set abridge off` n'abrège plus rien.",
        count = clause_count(count),
    ))
}

fn conversion(conversion: &Conversion, style: &Style) -> Doc {
    let arrow = |body: Text, rule: Text| Line::new(body).labelled(math("→")).by_rule(rule);
    let clauses = || style.set(conversion.clauses.iter().map(|clause| style.math(clause)));
    let mut doc = Doc::from(Line::new(style.math(&conversion.source)).labelled(" "));
    if let Some(matrix) = &conversion.matrix {
        doc = doc.line(arrow(style.math(matrix), say!("Skolemisation", "skolémisation")));
    }
    match &conversion.route {
        Route::Rewritten(chain) => {
            doc.lines(chain.iter().map(|(redex, formula)| cnf::line(redex, formula, style)))
        }
        Route::Distributed => {
            doc.line(arrow(clauses(), say!("all the rules", "toutes les règles")))
        }
        Route::Named(definitions) if definitions.is_empty() => doc.line(arrow(
            clauses(),
            say!("Skolemisation, then the rules", "skolémisation, puis les règles"),
        )),
        Route::Named(definitions) => {
            let definition = |index: usize| {
                let (name, formula) = &definitions[index];
                Line::new(style.math(Formula::Atom(name.clone()).iff(formula)))
            };
            doc.say(say!(
                "Distribution would explode here, so subformulas are given names, as `tseitin` does:",
                "La distribution exploserait ici : on nomme des sous-formules, comme le fait `tseitin` :",
            ))
            .lines(style.lines(definitions.len(), definition))
            .line(arrow(clauses(), say!("equisatisfiable", "équisatisfiable")))
        }
    }
}
