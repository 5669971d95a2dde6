//! Tseitin's definitions and their clauses.

use serde_json::{Value, json};

use crate::calculus::rewriting::Mistake;
use crate::calculus::rewriting::tseitin::{Define, Definition, Tseitin};
use crate::calculus::{History, Outcome, Played};
use crate::logic::{Clause, Formula, joined};
use crate::render::methods::preparation;
use crate::render::{Doc, Line, Refusal, Style, Text, View, json, math};

pub fn rules() -> Doc {
    let rows = [
        ("t ⇔ ¬a", "¬t ∨ ¬a,  t ∨ a"),
        ("t ⇔ a ∧ b", "¬t ∨ a,  ¬t ∨ b,  t ∨ ¬a ∨ ¬b"),
        ("t ⇔ a ∨ b", "¬t ∨ a ∨ b,  t ∨ ¬a,  t ∨ ¬b"),
        ("t ⇔ (a ⇒ b)", "¬t ∨ ¬a ∨ b,  t ∨ a,  t ∨ ¬b"),
        ("t ⇔ (a ⇔ b)", "¬t ∨ ¬a ∨ b,  ¬t ∨ a ∨ ¬b,  t ∨ a ∨ b,  t ∨ ¬a ∨ ¬b"),
    ];
    Doc::new().table(header(), rows.map(|(definition, clauses)| vec![math(definition), math(clauses)])).say(say!(
        "From the inside out, each connective on literals a and b gets a new atom t. The name of the whole formula is a unit clause. The result is satisfiable exactly when the formula is, but is not equivalent to it.",
        "De l'intérieur vers l'extérieur, chaque connecteur portant sur des littéraux a et b reçoit un nouvel atome t. Le nom de la formule entière forme une clause unitaire. Le résultat est satisfiable si et seulement si la formule l'est, sans lui être équivalent.",
    ))
}

fn header() -> Vec<Text> {
    vec![say!("definition", "définition"), say!("clauses", "clauses")]
}

fn equivalence(definition: &Definition) -> Formula {
    Formula::Atom(definition.name.clone()).iff(&definition.formula)
}

fn table(state: &Tseitin, style: &Style) -> Doc {
    let shown = state.definitions.iter().take(style.shown(state.definitions.len()));
    let rows = shown.map(|definition| {
        vec![math(equivalence(definition)), math(joined(&definition.clauses, ",  "))]
    });
    if state.definitions.is_empty() { Doc::new() } else { Doc::new().table(header(), rows) }
}

impl View for Tseitin {
    fn opening(&self, style: &Style) -> Doc {
        Doc::new()
            .heading(say!("Tseitin's transformation", "Transformation de Tseitin"))
            .line(Line::new(style.math(&self.formula)).labelled(" "))
    }

    fn step(&self, played: &Played<Self>, style: &Style) -> Doc {
        let redex = &played.step.redex;
        let formula = style.marking(&played.state.formula, &redex.path);
        Line::new(formula).labelled(math("→")).by_rule(style.math(redex.to.iff(&redex.from))).into()
    }

    fn step_data(&self, played: &Played<Self>) -> Value {
        let (redex, added) =
            (&played.step.redex, played.step.definition.iter().flat_map(|d| &d.clauses));
        json!({"rule": "define", "from": redex.from.to_string(), "to": redex.to.to_string(), "clauses": json::clauses(added)})
    }

    fn why(&self, played: &Played<Self>, style: &Style) -> Doc {
        let (part, name) = (style.math(&played.step.redex.from), &played.step.redex.to);
        let Some(definition) = &played.step.definition else {
            return say!(
                "{part} already has the name {name}, so no clause is added.",
                "{part} porte déjà le nom {name} : aucune clause n'est ajoutée.",
                part,
                name
            )
            .into();
        };
        Doc::from(say!(
            "{part} has one connective, on literals. It is replaced by the new atom {name}, and these clauses make the two equivalent:",
            "{part} ne comporte qu'un connecteur, appliqué à des littéraux. On le remplace par le nouvel atome {name}, que ces clauses lui rendent équivalent :",
            part,
            name,
        ))
        .lines(definition.clauses.iter().map(Line::new))
    }

    fn conclusion(history: History<Self>, _: &Outcome, style: &Style) -> Doc {
        let clauses = history.current().clauses();
        table(history.current(), style)
            .say(style.named_set("S", clauses.iter()))
            .then(preparation::abridged(clauses.len(), style))
    }

    fn state(history: History<Self>, style: &Style) -> Doc {
        let state = history.current();
        let so_far = if state.ready(1).is_ok() { table(state, style) } else { Doc::new() };
        so_far.line(Line::new(style.math(&state.formula)))
    }

    fn refusal(&self, mistake: Mistake, _: &Style) -> Refusal {
        super::refusal(mistake)
    }

    fn idea(&self, _: &Define) -> Text {
        say!(
            "Work from the inside out: find a connective whose operands are literals.",
            "Allez de l'intérieur vers l'extérieur : cherchez un connecteur dont les opérandes sont des littéraux."
        )
    }

    fn describe(&self, chosen: &Define, style: &Style) -> Text {
        let part =
            self.ready(chosen.place).map(|redex| style.math(&redex.from)).unwrap_or_default();
        say!("give a name to {part}", "donner un nom à {part}", part)
    }

    fn command(&self, chosen: &Define) -> String {
        let name = chosen.name.as_ref().map(|name| format!(" with {name}"));
        format!("rewrite {}{}", chosen.place, name.unwrap_or_default())
    }

    fn answer_line(&self, played: &Played<Self>, _: &Style) -> String {
        format!("rewrite {} gives {}", played.chosen.place, played.state.formula)
    }

    fn clauses(&self) -> Option<Vec<Clause>> {
        Some(Tseitin::clauses(self))
    }
}
