//! The chain that leads to the clausal form.

use serde_json::Value;

use super::RuleText;
use crate::calculus::clausal::distribute;
use crate::calculus::rewriting::cnf::{Cnf, Rule};
use crate::calculus::rewriting::{Mistake, Move, Redex};
use crate::calculus::{History, Outcome, Played};
use crate::logic::{Clause, Formula};
use crate::render::methods::preparation;
use crate::render::{Doc, Line, Refusal, Style, Text, View, math};

pub fn rule(rule: Rule) -> RuleText {
    let (id, name, schema) = match rule {
        Rule::DoubleNegation => ("not_not", say!("double negation", "double négation"), "¬¬F → F"),
        Rule::NegatedConstant => {
            ("not_constant", say!("negated constant", "constante niée"), "¬⊤ → ⊥,  ¬⊥ → ⊤")
        }
        Rule::NegatedAnd => ("not_and", say!("De Morgan", "De Morgan"), "¬(F ∧ G) → ¬F ∨ ¬G"),
        Rule::NegatedOr => ("not_or", say!("De Morgan", "De Morgan"), "¬(F ∨ G) → ¬F ∧ ¬G"),
        Rule::Implication => ("implies", say!("implication", "implication"), "F ⇒ G → ¬F ∨ G"),
        Rule::Neutral => {
            ("neutral", say!("neutral element", "élément neutre"), "F ∧ ⊤ → F,  F ∨ ⊥ → F")
        }
        Rule::Absorbing => {
            ("absorbing", say!("absorbing element", "élément absorbant"), "F ∧ ⊥ → ⊥,  F ∨ ⊤ → ⊤")
        }
        Rule::Distribution => (
            "distribute",
            say!("distribution", "distributivité"),
            "(F ∧ G) ∨ H → (F ∨ H) ∧ (G ∨ H)",
        ),
        Rule::Equivalence => return RuleText::equivalence(),
        Rule::Restated => return RuleText::restated(),
    };
    RuleText::new(id, name, schema)
}

pub fn line(redex: &Redex<Rule>, formula: &Formula, style: &Style) -> Line {
    rule(redex.rule).line(redex, formula, style)
}

pub fn rules() -> Doc {
    use Rule::*;
    let all = [
        Equivalence,
        Implication,
        DoubleNegation,
        NegatedAnd,
        NegatedOr,
        NegatedConstant,
        Neutral,
        Absorbing,
        Distribution,
    ];
    super::rules_page(all.map(rule)).say(say!(
        "The last three also apply with their operands the other way round. By default the leftmost-outermost place is rewritten.",
        "Les trois dernières s'appliquent aussi en échangeant les opérandes. Par défaut, on réécrit le plus à l'extérieur, puis le plus à gauche.",
    ))
}

impl Cnf {
    fn redex_of(&self, chosen: &Move) -> Option<Redex<Rule>> {
        self.redex(chosen.place()?).ok()
    }
}

impl View for Cnf {
    fn opening(&self, style: &Style) -> Doc {
        let source = self.quantified.as_deref().unwrap_or(&self.formula);
        let mut doc = Doc::new()
            .heading(say!("Clausal form", "Mise en forme clausale"))
            .line(Line::new(style.math(source)).labelled(" "));
        if self.quantified.is_some() {
            doc = doc.line(
                Line::new(style.math(&self.formula))
                    .labelled(math("→"))
                    .by_rule(say!("Skolemisation", "skolémisation")),
            );
        }
        if distribute::explodes(&self.formula) {
            doc = doc.remark(say!(
                "distribution explodes on this formula. `tseitin` gives a small equisatisfiable form.",
                "la distribution explose sur cette formule. `tseitin` donne une petite forme équisatisfiable.",
            ));
        }
        doc
    }

    fn step(&self, played: &Played<Self>, style: &Style) -> Doc {
        line(&played.step, &played.state.formula, style).into()
    }

    fn step_data(&self, played: &Played<Self>) -> Value {
        rule(played.step.rule).data(&played.step)
    }

    fn why(&self, played: &Played<Self>, style: &Style) -> Doc {
        rule(played.step.rule).why(style.math(&played.step.from), style.math(&played.step.to))
    }

    fn conclusion(history: History<Self>, _: &Outcome, style: &Style) -> Doc {
        let clauses = history.current().clauses().unwrap_or_default();
        Doc::from(style.named_set("S", clauses.iter()))
            .then(preparation::abridged(clauses.len(), style))
    }

    fn state(history: History<Self>, style: &Style) -> Doc {
        Line::new(style.math(&history.current().formula)).into()
    }

    fn refusal(&self, mistake: Mistake, _: &Style) -> Refusal {
        super::refusal(mistake)
    }

    fn idea(&self, chosen: &Move) -> Text {
        match self.redex_of(chosen).map(|redex| redex.rule) {
            Some(Rule::Implication | Rule::Equivalence) => {
                say!("A clause has no ⇒ and no ⇔.", "Une clause ne contient ni ⇒ ni ⇔.")
            }
            Some(Rule::Distribution) => say!(
                "In the end no ∧ may stand under a ∨.",
                "À la fin, aucun ∧ ne doit rester sous un ∨."
            ),
            Some(Rule::Neutral | Rule::Absorbing) => {
                say!("A clause has no ⊤ and no ⊥.", "Une clause ne contient ni ⊤ ni ⊥.")
            }
            _ => say!(
                "In the end ¬ may stand on atoms only.",
                "À la fin, ¬ ne doit porter que sur des atomes."
            ),
        }
    }

    fn describe(&self, chosen: &Move, style: &Style) -> Text {
        self.redex_of(chosen)
            .map(|redex| rule(redex.rule).at(style.math(&redex.from)))
            .unwrap_or_default()
    }

    fn command(&self, chosen: &Move) -> String {
        super::command(chosen)
    }

    fn answer_line(&self, played: &Played<Self>, _: &Style) -> String {
        format!("→ {}", played.state.formula)
    }

    fn clauses(&self) -> Option<Vec<Clause>> {
        Cnf::clauses(self)
    }
}
