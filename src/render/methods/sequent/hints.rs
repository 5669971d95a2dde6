//! A move in words: first its idea, then its rule and its place.

use super::notation::{label, on_the};
use crate::calculus::sequent::{Application, Argument, Derivation, Move, Parameter, Rule};
use crate::logic::{Formula, Sequent, Side};
use crate::render::{Style, Text};

/// The rule and the formula that a legal move acts on.
fn resolved<'a>(derivation: &'a Derivation, chosen: &Move) -> Option<(Application, &'a Formula)> {
    let goal: &Sequent = derivation.goal().ok()?;
    let application = match chosen {
        Move::Rule(application) => application.clone(),
        Move::Tactic { tactic, position, argument } => {
            tactic.resolve(derivation.system(), goal, *position, argument.as_ref()).ok()?
        }
        Move::Goal(_) => return None,
    };
    let position = application.position.or_else(|| goal.places(application.rule).next())?;
    let principal = goal.side(application.rule.side()).get(position)?;
    Some((application, principal))
}

pub fn idea(derivation: &Derivation, chosen: &Move) -> Text {
    let Some((Application { rule, .. }, _)) = resolved(derivation, chosen) else {
        return say!("Another goal is open.", "Un autre but est ouvert.");
    };
    match (rule, rule.parameter(), rule.side()) {
        (Rule::Ax, ..) => say!("Compare the two sides of ⊢.", "Comparez les deux côtés de ⊢."),
        (Rule::BotLeft | Rule::TopRight, ..) => {
            say!(
                "A constant settles this goal at once.",
                "Une constante règle ce but immédiatement."
            )
        }
        (Rule::Em, ..) => say!(
            "A direct proof will not do: argue by contradiction.",
            "Une preuve directe ne suffira pas : raisonnez par l'absurde."
        ),
        (Rule::OrRight1 | Rule::OrRight2, ..) => say!(
            "It is time to choose: which side of the ∨ can be proved from here?",
            "Il est temps de choisir : quel membre du ∨ peut-on prouver d'ici ?"
        ),
        _ if rule.is_contraction() => say!(
            "One formula will be needed twice, and a rule would consume it.",
            "Une formule va servir deux fois, or une règle la consommerait."
        ),
        (_, Some(Parameter::Eigenvariable), _) => say!(
            "One quantifier asks for a new name. It is best to do that before choosing any term.",
            "Un quantificateur demande un nom nouveau. Mieux vaut s'en occuper avant de choisir un terme."
        ),
        (_, Some(Parameter::Term), _) => say!(
            "One quantifier lets you choose a term. Which would make the two sides meet?",
            "Un quantificateur vous laisse choisir un terme. Lequel rapprocherait les deux côtés ?"
        ),
        (.., Side::Left) => say!(
            "Use a hypothesis: look at the main connectives on the left of ⊢.",
            "Utilisez une hypothèse : regardez les connecteurs principaux à gauche de ⊢."
        ),
        (.., Side::Right) => say!(
            "Start from what is to be proved: what is its main connective?",
            "Partez de ce qu'il faut prouver : quel en est le connecteur principal ?"
        ),
    }
}

pub fn describe(derivation: &Derivation, chosen: &Move, style: &Style) -> Text {
    let Some((Application { rule, argument, .. }, principal)) = resolved(derivation, chosen) else {
        let number = if let Move::Goal(rank) = chosen { rank + 1 } else { 1 };
        return say!("turn to goal {number}", "passer au but {number}", number);
    };
    let (name, principal) = (label(rule), style.math(principal));
    match argument {
        _ if rule.is_contraction() => {
            let side = on_the(rule.side());
            say!("copy {principal} {side}", "dupliquer {principal} {side}", principal, side)
        }
        _ if rule.scheme().is_empty() => {
            say!(
                "close the goal by {name} on {principal}",
                "clore le but par {name} sur {principal}",
                name,
                principal
            )
        }
        Some(Argument::Lemma(lemma)) => {
            say!("cut on {lemma}", "faire une coupure sur {lemma}", lemma = style.math(lemma))
        }
        Some(Argument::Term(term)) => {
            let term = style.math(term);
            say!(
                "apply {name} to {principal} with {term}",
                "appliquer {name} à {principal} avec {term}",
                name,
                principal,
                term
            )
        }
        None => {
            say!("apply {name} to {principal}", "appliquer {name} à {principal}", name, principal)
        }
    }
}
