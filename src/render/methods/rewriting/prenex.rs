//! The chain that leads to the prenex form.

use serde_json::Value;

use super::RuleText;
use crate::calculus::rewriting::prenex::{Prenex, Rule, is_prenex};
use crate::calculus::rewriting::{Mistake, Move, Redex, tidy};
use crate::calculus::{History, Outcome, Played};
use crate::logic::{Connective, Formula, Quantifier, Side};
use crate::render::{Doc, Line, Refusal, Style, Text, View, math};

pub fn rule(rule: &Rule) -> RuleText {
    match *rule {
        Rule::Tidy(ref tidying) => RuleText::tidying(tidying),
        Rule::Restated => RuleText::restated(),
        Rule::Negation(q) => {
            let name = say!("{q} out of ¬", "{q} extrait de ¬", q = math(q));
            RuleText::new("pull", name, &format!("¬{q}x.F → {}x.¬F", q.dual()))
        }
        Rule::Pull(q, connective, side) => {
            let name = say!(
                "{q} out of {connective}",
                "{q} extrait de {connective}",
                q = math(q),
                connective = math(connective)
            );
            let outside =
                if (connective, side) == (Connective::Implies, Side::Left) { q.dual() } else { q };
            let schema = match side {
                Side::Left => format!("({q}x.F) {connective} G → {outside}x.(F {connective} G)"),
                Side::Right => format!("G {connective} ({q}x.F) → {outside}x.(G {connective} F)"),
            };
            RuleText::new("pull", name, &schema)
        }
    }
}

pub fn rules() -> Doc {
    let pulls = [Quantifier::Forall, Quantifier::Exists].into_iter().flat_map(|q| {
        let places = [
            (Connective::And, Side::Left),
            (Connective::Or, Side::Left),
            (Connective::Implies, Side::Left),
            (Connective::Implies, Side::Right),
        ];
        std::iter::once(Rule::Negation(q))
            .chain(places.map(|(connective, side)| Rule::Pull(q, connective, side)))
    });
    super::rules_page(std::iter::once(Rule::Tidy(tidy::Rule::Equivalence)).chain(pulls).map(|r| rule(&r))).say(say!(
        "x must not be free in G, so bound variables are first given distinct names. The rules for ∧ and ∨ also apply on the right.",
        "x ne doit pas être libre dans G : on commence donc par renommer les variables liées. Les règles de ∧ et ∨ valent aussi à droite.",
    ))
}

impl Prenex {
    fn redex_of(&self, chosen: &Move) -> Option<Redex<Rule>> {
        self.redex(chosen.place()?).ok()
    }
}

impl View for Prenex {
    fn opening(&self, style: &Style) -> Doc {
        Doc::new()
            .heading(say!("Prenex form", "Mise en forme prénexe"))
            .line(Line::new(style.math(&self.formula)).labelled(" "))
    }

    fn step(&self, played: &Played<Self>, style: &Style) -> Doc {
        rule(&played.step.rule).line(&played.step, &played.state.formula, style).into()
    }

    fn step_data(&self, played: &Played<Self>) -> Value {
        rule(&played.step.rule).data(&played.step)
    }

    fn why(&self, played: &Played<Self>, style: &Style) -> Doc {
        rule(&played.step.rule).why(style.math(&played.step.from), style.math(&played.step.to))
    }

    fn conclusion(history: History<Self>, _: &Outcome, style: &Style) -> Doc {
        say!(
            "Prenex form: {form}",
            "Forme prénexe : {form}",
            form = style.math(&history.current().formula)
        )
        .into()
    }

    fn state(history: History<Self>, style: &Style) -> Doc {
        Line::new(style.math(&history.current().formula)).into()
    }

    fn refusal(&self, mistake: Mistake, _: &Style) -> Refusal {
        super::refusal(mistake)
    }

    fn idea(&self, chosen: &Move) -> Text {
        match self.redex_of(chosen).map(|redex| redex.rule) {
            Some(Rule::Tidy(tidy::Rule::Equivalence)) => say!(
                "No quantifier can be pulled out of a ⇔.",
                "Aucun quantificateur ne peut sortir d'un ⇔."
            ),
            Some(Rule::Tidy(_)) => say!(
                "Check the names first: moving a quantifier must capture nothing.",
                "Vérifiez d'abord les noms : déplacer un quantificateur ne doit rien capturer."
            ),
            _ => say!(
                "A quantifier still stands under a connective. Mind whether it changes on its way out.",
                "Un quantificateur est encore sous un connecteur. Attention : il peut changer en sortant."
            ),
        }
    }

    fn describe(&self, chosen: &Move, style: &Style) -> Text {
        self.redex_of(chosen)
            .map(|redex| rule(&redex.rule).at(style.math(&redex.from)))
            .unwrap_or_default()
    }

    fn command(&self, chosen: &Move) -> String {
        super::command(chosen)
    }

    fn answer_line(&self, played: &Played<Self>, _: &Style) -> String {
        format!("→ {}", played.state.formula)
    }

    fn formula(&self) -> Option<Formula> {
        is_prenex(&self.formula).then(|| self.formula.clone())
    }
}
