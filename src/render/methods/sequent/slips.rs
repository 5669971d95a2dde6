//! Why the premises that a student wrote are not those of the rule.

use super::notation::{Pen, keyword, label, on_the, system_name};
use super::{mistakes, rules};
use crate::calculus::sequent::{Rule, System};
use crate::claims::sequent::{Difference, Slip, Wrong};
use crate::logic::{Formula, Side};
use crate::render::{Block, Code, Doc, Refusal, Text};

pub fn explain(system: System, wrong: Wrong, pen: Pen) -> Refusal {
    let (rule, principal, slip) = match wrong {
        Wrong::Move(mistake) => return mistakes::explain(system, mistake, pen),
        Wrong::Result { rule, principal, slip } => (rule, pen.style.math(principal), slip),
    };
    let (name, shown) = (label(rule), |formula: Formula| pen.style.math(formula));
    let (cause, message) = match slip {
        Slip::TwoConclusions => (
            "two-conclusions",
            say!(
                "A sequent of {system} has one conclusion. When a rule brings a new one, the old one is lost.",
                "Un séquent de {system} a une seule conclusion. Quand une règle en apporte une nouvelle, l'ancienne est perdue.",
                system = system_name(system)
            ),
        ),
        Slip::MissingPremise => ("missing-premise", premise_count(rule)),
        Slip::ExtraPremise => ("extra-premise", premise_count(rule)),
        Slip::OtherRule(other) => (
            "other-rule",
            say!(
                "That is what `{other}` gives, not {name}.",
                "C'est ce que donne `{other}`, et non {name}.",
                other = keyword(other),
                name
            ),
        ),
        Slip::ImplicationReversed => (
            "implication-reversed",
            say!(
                "The two sides of {principal} have been exchanged.",
                "Les deux membres de {principal} ont été échangés.",
                principal
            ),
        ),
        Slip::Captured { variable, instance } => (
            "variable-captured",
            say!(
                "{variable} has been captured by a quantifier of the same name. Rename the bound variable first: {instance}.",
                "{variable} a été capturée par un quantificateur du même nom. Renommez d'abord la variable liée : {instance}.",
                variable = &variable,
                instance = shown(instance)
            ),
        ),
        Slip::NotCopied => (
            "not-copied",
            say!(
                "A contraction gives one more copy of one formula, and changes nothing else.",
                "Une contraction ajoute une copie d'une formule, et ne change rien d'autre."
            ),
        ),
        Slip::NegationKept => (
            "negation-kept",
            say!(
                "{principal} loses its ¬ when it crosses ⊢.",
                "{principal} perd son ¬ en traversant ⊢.",
                principal
            ),
        ),
        Slip::PrincipalKept if rule == Rule::Cut => (
            "principal-kept",
            say!(
                "In the course's cut, the lemma takes the place of {principal} in the first premise.",
                "Dans la coupure du cours, le lemme remplace {principal} dans la première prémisse.",
                principal
            ),
        ),
        Slip::PrincipalKept => (
            "principal-kept",
            say!(
                "{name} consumes {principal}, which is no longer in the premises. Only a contraction made beforehand keeps a copy.",
                "{name} consomme {principal}, qui ne figure plus dans les prémisses. Seule une contraction faite avant en garde une copie.",
                name,
                principal
            ),
        ),
        Slip::WrongSide(side, formula) => (
            "wrong-side",
            say!(
                "{formula} is on the wrong side: after {name} it is {side}.",
                "{formula} est du mauvais côté : après {name}, elle est {side}.",
                formula = shown(formula),
                name,
                side = on_the(side)
            ),
        ),
        Slip::ContextDropped(side, formula) => (
            "context-dropped",
            say!(
                "{formula} has been lost {side}. There is no weakening: what the rule does not touch is copied into its premises.",
                "{formula} a été perdue {side}. Il n'y a pas d'affaiblissement : ce que la règle ne touche pas est recopié dans ses prémisses.",
                formula = shown(formula),
                side = on_the(side)
            ),
        ),
        Slip::WrongInstance(formula) => (
            "wrong-instance",
            say!(
                "{formula} is not the instance of {principal} that is asked for: the same term replaces every occurrence of the variable, and nothing else changes.",
                "{formula} n'est pas l'instance voulue de {principal} : un même terme remplace toutes les occurrences de la variable, et rien d'autre ne change.",
                formula = shown(formula),
                principal
            ),
        ),
        Slip::Other(difference) => {
            let message = say!(
                "That is not what {name} gives from {principal}.",
                "Ce n'est pas ce que donne {name} à partir de {principal}.",
                name,
                principal
            );
            return Refusal::new(Code::WrongResult, message)
                .advise(differences(&difference, rule, pen))
                .advise(reminder(system, rule));
        }
    };
    Refusal::new(Code::WrongResult, message).cause(cause).advise(reminder(system, rule))
}

fn reminder(system: System, rule: Rule) -> Doc {
    Doc::from(say!("The rule is:", "La règle est :"))
        .block(Block::Proof(rules::figure(system, rule)))
}

fn premise_count(rule: Rule) -> Text {
    let name = label(rule);
    match rule.scheme().len() {
        0 => say!(
            "{name} has no premise: it closes the goal.",
            "{name} n'a pas de prémisse : elle clôt le but.",
            name
        ),
        1 => say!(
            "{name} has one premise: the proof does not branch here.",
            "{name} a une seule prémisse : la preuve ne se ramifie pas ici.",
            name
        ),
        _ => say!(
            "{name} has two premises. Write both, with `;` between them.",
            "{name} a deux prémisses. Écrivez les deux, séparées par `;`.",
            name
        ),
    }
}

fn differences(difference: &Difference, rule: Rule, pen: Pen) -> Doc {
    let premise = match rule.scheme().len() {
        1 => say!("Your premise", "Votre prémisse"),
        _ => say!(
            "Your premise {number}",
            "Votre prémisse {number}",
            number = difference.premise + 1
        ),
    };
    let listed = |members: &[(Side, Formula)]| {
        let placed = members
            .iter()
            .map(|(side, formula)| text![pen.style.math(formula), " ", on_the(*side)]);
        (!members.is_empty()).then(|| pen.style.list(placed, ", "))
    };
    let missing = listed(&difference.missing).map(|formulas| {
        say!(
            "{premise} lacks {formulas}.",
            "{premise} omet {formulas}.",
            premise = premise.clone(),
            formulas
        )
    });
    let extra = listed(&difference.extra).map(|formulas| {
        say!(
            "{premise} should not have {formulas}.",
            "{premise} contient à tort {formulas}.",
            premise,
            formulas
        )
    });
    missing.into_iter().chain(extra).map(Doc::from).collect()
}
