//! A wrong model, and a wrong verdict.

use crate::claims::models::Fault;
use crate::logic::Model;
use crate::render::unreadable::quoted;
use crate::render::verdict::Status;
use crate::render::{Code, Doc, Refusal, Style, models};

pub fn not_a_model(fault: Fault, style: &Style) -> Refusal {
    let wrong = |message| Refusal::new(Code::NotAModel, message);
    match fault {
        Fault::Limit(limit) => limit.into(),
        Fault::TwoValues(name) => {
            wrong(say!("{name} is given two values.", "{name} reçoit deux valeurs.", name = &name))
                .cause("two-values")
        }
        Fault::Falsified(formula) => wrong(say!(
            "This makes {formula} false.",
            "Cela rend {formula} fausse.",
            formula = style.math(formula)
        ))
        .cause("formula-falsified"),
        Fault::ConclusionHolds(formula) => wrong(say!(
            "This makes the conclusion {formula} true.",
            "Cela rend la conclusion {formula} vraie.",
            formula = style.math(formula)
        ))
        .cause("conclusion-holds")
        .advise(say!(
            "A countermodel makes the hypotheses true and the conclusion false.",
            "Un contre-modèle rend les hypothèses vraies et la conclusion fausse."
        )),
        Fault::Undecided(formula, atom) => wrong(say!(
            "{atom} has no value, and {formula} is not true without one.",
            "Il manque la valeur de {atom}, dont dépend celle de {formula}.",
            atom = &atom,
            formula = style.math(formula)
        ))
        .cause("model-incomplete"),
        Fault::Partial(f) => wrong(say!(
            "{f} needs a value on every choice of arguments.",
            "{f} doit avoir une valeur pour tous ses arguments.",
            f = &f
        ))
        .cause("model-incomplete"),
        Fault::NeedsDomain => wrong(say!(
            "A model of a first-order problem needs a domain.",
            "Un modèle d'un problème du premier ordre demande un domaine."
        ))
        .advise(say!(
            "For instance `answer domain {{#1, #2}}, a = #1, P = {{#2}}`.",
            "Par exemple `answer domaine {{#1, #2}}, a = #1, P = {{#2}}`."
        )),
        Fault::DomainsUnfit => wrong(say!(
            "The root's domain must hold every constant, and no domain may shrink.",
            "Le domaine de la racine doit contenir toutes les constantes, et aucun domaine ne peut rétrécir."
        )),
        Fault::EmptyDomain => {
            wrong(say!("A domain is never empty.", "Un domaine n'est jamais vide."))
        }
        Fault::Unknown(name) => wrong(say!(
            "{name} is neither in your model nor in the problem, as it is used here.",
            "{name}, ainsi employé, n'appartient ni à votre modèle ni au problème.",
            name = quoted(&name)
        )),
        Fault::NotATree => wrong(say!(
            "The worlds need one root below all the others, and no cycle.",
            "Les mondes doivent avoir une seule racine, sous tous les autres, et aucun cycle."
        )),
        Fault::NotPersistent(atom) => wrong(say!(
            "{atom} holds in one world, so it must hold in all those above.",
            "{atom} est vrai dans un monde : il doit le rester dans tous ceux au-dessus.",
            atom = &atom
        ))
        .cause("not-persistent"),
    }
}

pub fn wrong_verdict(claimed: Status, model: Option<&Model>, style: &Style) -> Refusal {
    let refusal = Refusal::new(
        Code::WrongVerdict,
        say!(
            "The verdict is not \"{claimed}\".",
            "La réponse n'est pas « {claimed} ».",
            claimed = claimed.word()
        ),
    );
    match (model, claimed) {
        (Some(model), Status::Valid) => refusal.advise(
            Doc::from(say!("Here is a countermodel:", "Voici un contre-modèle :"))
                .then(models::model(model, style)),
        ),
        (Some(model), _) => refusal.advise(
            Doc::from(say!("Here is a model:", "Voici un modèle :"))
                .then(models::model(model, style)),
        ),
        (None, Status::Satisfiable | Status::Invalid) => refusal.advise(say!(
            "Give `answer` the model that you have in mind, to see where it fails.",
            "Donnez à `réponse` le modèle auquel vous pensez, pour voir où il échoue.",
        )),
        (None, _) => refusal,
    }
}
