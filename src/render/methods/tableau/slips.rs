//! What is wrong with the result that a student gives for a rule.

use super::mistakes;
use super::notation::{Pen, family};
use super::rules::{meaning, reminder};
use crate::calculus::tableau::{NodeId, Rule, Tableau};
use crate::claims::tableau::{Diagnosis, Slip, UnifierSlip};
use crate::render::{Code, Doc, Refusal, Style, Text, math};

pub fn diagnosis(tableau: &Tableau, diagnosis: Diagnosis, style: &Style) -> Refusal {
    let pen = Pen { tableau, style };
    match diagnosis {
        Diagnosis::Illegal(refused) => {
            mistakes::explain(refused.1, Pen { tableau: &refused.0, style })
        }
        Diagnosis::Slip(node, slip) => wrong_result(node, &slip, pen),
        Diagnosis::Unifier(UnifierSlip::StayApart([p, q])) => Refusal::new(
            Code::NotAUnifier,
            say!(
                "This substitution gives {p} and {q}, which do not contradict each other.",
                "Cette substitution donne {p} et {q}, qui ne se contredisent pas.",
                p = pen.formula(&p),
                q = pen.formula(&q)
            ),
        )
        .cause("not-a-unifier"),
        Diagnosis::Unifier(UnifierSlip::TooSpecial(general)) => Refusal::new(
            Code::NotMostGeneral,
            say!(
                "This unifier fixes more than it has to: {sigma} is enough.",
                "Cet unificateur en impose plus que nécessaire : {sigma} suffit.",
                sigma = pen.unifier(&general)
            ),
        )
        .cause("not-most-general"),
    }
}

fn wrong_result(node: NodeId, slip: &Slip, pen: Pen) -> Refusal {
    let (formula, rule) = (pen.node(node), Rule::of(pen.tableau.formula(node)));
    let (name, meaning) = rule.map(|rule| (family(rule), meaning(rule))).unwrap_or_default();
    let (cause, message) = match slip {
        Slip::SplitsBranch => (
            "alpha-taken-for-beta",
            say!(
                "{formula} does not split the branch: {meaning}.",
                "{formula} ne sépare pas la branche : {meaning}.",
                formula,
                meaning
            ),
        ),
        Slip::DoesNotSplit => (
            "beta-taken-for-alpha",
            say!(
                "{formula} splits the branch: {meaning}. Write `;` between the two.",
                "{formula} sépare la branche : {meaning}. Écrivez `;` entre les deux.",
                formula,
                meaning
            ),
        ),
        Slip::NegationLost(right) => (
            "negation-lost",
            say!(
                "A negation is lost: {name} gives {right}.",
                "Une négation s'est perdue : {name} donne {right}.",
                name,
                right = pen.formula(right)
            ),
        ),
        Slip::NegationNotDistributed(right) => (
            "negation-not-distributed",
            say!(
                "The negation of {formula} goes to both members: {right} too.",
                "Dans {formula}, la négation porte sur les deux membres : on obtient aussi {right}.",
                formula,
                right = pen.formula(right)
            ),
        ),
        Slip::NegationAdded(right) => (
            "negation-added",
            say!(
                "There is a negation too many: {name} gives {right}.",
                "Il y a une négation de trop : {name} donne {right}.",
                name,
                right = pen.formula(right)
            ),
        ),
        Slip::ImplicationReversed => (
            "implication-reversed",
            say!(
                "The implication is read the wrong way round. P ⇒ Q fails only when P is true and Q is false.",
                "L'implication est lue à l'envers. P ⇒ Q n'est fausse que si P est vraie et Q fausse."
            ),
        ),
        Slip::WrongSigns => (
            "equivalence-signs",
            say!(
                "The signs are wrong. P ⇔ Q holds when P and Q have the same value, and fails when they differ.",
                "Les signes sont faux. P ⇔ Q est vraie quand P et Q ont la même valeur, fausse quand elles diffèrent."
            ),
        ),
        Slip::NotMainConnective => (
            "not-main-connective",
            say!(
                "A rule cuts a formula at its main connective only. This one reads {full}.",
                "Une règle ne coupe une formule qu'à son connecteur principal. Celle-ci se lit {full}.",
                full = pen.in_full(node)
            ),
        ),
        Slip::Missing(part) => (
            "conclusion-missing",
            say!(
                "{name} also gives {part}.",
                "{name} donne aussi {part}.",
                name,
                part = pen.formula(part)
            ),
        ),
        Slip::UnevenSubstitution => (
            "uneven-substitution",
            say!(
                "Every free occurrence of the quantified variable has to get the same term.",
                "Toutes les occurrences libres de la variable quantifiée doivent recevoir le même terme."
            ),
        ),
        Slip::Other { written, expected } => {
            let side = |side: &Vec<_>| Text::join(side.iter().map(|f| pen.formula(f)), math(", "));
            let message = say!(
                "{name} on {formula} does not give {written}, but {expected}.",
                "{name} sur {formula} ne donne pas {written}, mais {expected}.",
                name,
                formula,
                written = pen.formula(written),
                expected = Text::join(expected.iter().map(side), math(" ; "))
            );
            return Refusal::new(Code::WrongResult, message).advise(figure(rule, pen));
        }
    };
    Refusal::new(Code::WrongResult, message).cause(cause).advise(figure(rule, pen))
}

fn figure(rule: Option<Rule>, pen: Pen) -> Doc {
    rule.map(|rule| reminder(rule, pen.tableau.variant())).unwrap_or_default()
}

/// `α∨ 3`, where node 3 takes `α∧`.
pub fn wrong_label(tableau: &Tableau, node: NodeId, rule: Rule, style: &Style) -> Refusal {
    let pen = Pen { tableau, style };
    let message = say!(
        "The rule for node {node}, {formula}, is called {name}.",
        "La règle du nœud {node}, {formula}, s'appelle {name}.",
        node,
        formula = pen.node(node),
        name = family(rule)
    );
    Refusal::new(Code::WrongRule, message).cause("wrong-label").advise(figure(Some(rule), pen))
}
