//! The rules as inference figures, and why each one is sound.

use super::notation::{Pen, label, letter};
use super::steps::suggested;
use crate::calculus::tableau::{
    Closing, Expansion, Instance, Kind, Rule, Step, Variant, components, sign,
};
use crate::logic::{Atom, Connective, Formula, Literal, joined};
use crate::render::methods::unify;
use crate::render::{Block, Doc, Inference, Mark, Text, code, math};

pub fn page() -> Doc {
    let closure = |premises: &[&str], subscript: &str| {
        let premises = premises.iter().map(|premise| Inference::leaf(math(premise))).collect();
        Inference::new(
            premises,
            text![math("⊙"), math(subscript).marked(Mark::Subscript)],
            math("⊙"),
        )
    };
    let binary = [false, true].into_iter().flat_map(|negated| {
        [Connective::And, Connective::Or, Connective::Implies, Connective::Iff]
            .map(|connective| Rule::Binary { negated, connective })
    });
    let figures = |kind: Kind| {
        let rules = [Rule::DoubleNegation].into_iter().chain(binary.clone());
        Block::Figures(
            rules
                .filter(|rule| rule.kind() == kind)
                .map(|rule| figure(rule, Variant::Ground))
                .collect(),
        )
    };
    let gammas = [Instance::Term, Instance::Variable].into_iter().flat_map(|instance| {
        [false, true].map(|negated| figure(Rule::Gamma { negated, instance }, Variant::Destructive))
    });
    let deltas = [Variant::Ground, Variant::Destructive, Variant::Epsilon]
        .into_iter()
        .flat_map(|variant| [false, true].map(|negated| figure(Rule::Delta { negated }, variant)));
    Doc::from(say!(
        "A tableau looks for a model. If every branch closes there is none; an open branch on which no rule is left gives one. Closure rules:",
        "Un tableau cherche un modèle. Si toutes les branches se ferment, il n'y en a pas ; une branche ouverte où il ne reste aucune règle à appliquer en donne un. Règles de clôture :",
    ))
    .block(Block::Figures(vec![closure(&["⊥"], "⊥"), closure(&["¬⊤"], "¬⊤"), closure(&["P", "¬P"], "")]))
    .say(say!("α rules extend the branch:", "Les règles α prolongent la branche :"))
    .block(figures(Kind::Alpha))
    .say(say!("β rules split it in two:", "Les règles β la séparent en deux :"))
    .block(figures(Kind::Beta))
    .say(say!(
        "γ rules may be used again and again, with any term t or a new free variable X:",
        "Les règles γ peuvent resservir à volonté, avec un terme t quelconque ou une nouvelle variable libre X :",
    ))
    .block(Block::Figures(gammas.collect()))
    .say(say!(
        "δ rules name a witness. c and f are fresh, and X1, …, Xn are the free variables of the formula:",
        "Les règles δ nomment un témoin. c et f sont frais, et X1, …, Xn sont les variables libres de la formule :",
    ))
    .block(Block::Figures(deltas.collect()))
    .say(say!("The variants:", "Les variantes :"))
    .glossary(Variant::ALL.map(|v| (code(super::variant_name(v)), variant(v))))
}

pub fn variant(variant: Variant) -> Text {
    match variant {
        Variant::Ground => say!(
            "no free variable: γ takes a term, and δ a fresh constant",
            "sans variable libre : γ prend un terme, δ une constante fraîche"
        ),
        Variant::Destructive => say!(
            "free variables and Skolem terms; closing applies the unifier to the whole tree",
            "variables libres et termes de Skolem ; fermer une branche applique l'unificateur à tout l'arbre"
        ),
        Variant::Nondestructive => say!(
            "free variables and Skolem terms; a unifier only suggests an instance",
            "variables libres et termes de Skolem ; un unificateur ne fait que suggérer une instance"
        ),
        Variant::Epsilon => say!(
            "free variables and ε-terms; a unifier only suggests an instance",
            "variables libres et ε-termes ; un unificateur ne fait que suggérer une instance"
        ),
    }
}

fn figure(rule: Rule, variant: Variant) -> Inference {
    let [p, q] = ["P", "Q"].map(|name| Formula::Atom(Atom::proposition(name.into())));
    let analysed = |premise: Formula| {
        let sides = components(&premise).into_iter().map(|side| joined(side, ", "));
        (premise.to_string(), joined(sides, " | "))
    };
    let not = |negated: bool| if negated { "¬" } else { "" };
    let quantified = |negated, term: &str| {
        (format!("{}x.P(x)", super::notation::signs(rule)), format!("{}P({term})", not(negated)))
    };
    let (premise, conclusion) = match (rule, variant) {
        (Rule::DoubleNegation, _) => analysed(p.negated().negated()),
        (Rule::Binary { negated, connective }, _) => {
            let formula = Formula::binary(connective, &p, &q);
            analysed(if negated { formula.negated() } else { formula })
        }
        (Rule::Gamma { negated, instance: Instance::Variable }, _) => quantified(negated, "X"),
        (Rule::Gamma { negated, .. }, _) => quantified(negated, "t"),
        (Rule::Delta { negated }, Variant::Ground) => quantified(negated, "c"),
        (Rule::Delta { negated }, Variant::Epsilon) => {
            quantified(negated, &format!("ε(x).{}P(x)", not(negated)))
        }
        (Rule::Delta { negated }, _) => quantified(negated, "f(X1, …, Xn)"),
    };
    Inference::new(vec![Inference::leaf(math(premise))], label(rule), math(conclusion))
}

/// The figure of the rule that a node takes.
pub fn reminder(rule: Rule, variant: Variant) -> Doc {
    Block::Figures(vec![figure(rule, variant)]).into()
}

/// What a formula says, as the end of a sentence: why it takes this kind of rule.
pub fn meaning(rule: Rule) -> Text {
    match rule.kind() {
        _ if rule == Rule::DoubleNegation => {
            say!("two negations cancel out", "deux négations s'annulent")
        }
        Kind::Alpha => say!(
            "it asserts two things at once, which go on the same branch",
            "elle affirme deux choses à la fois, qui vont sur la même branche"
        ),
        Kind::Beta => say!(
            "it leaves two cases, and each gets a branch",
            "elle laisse deux cas possibles, et chacun a sa branche"
        ),
        Kind::Gamma => {
            say!("it says something of every element", "elle dit quelque chose de tout élément")
        }
        Kind::Delta => say!(
            "it says that some element exists, without saying which",
            "elle affirme l'existence d'un élément, sans dire lequel"
        ),
    }
}

/// `pen` writes in the tableau after the step.
pub fn why(step: &Step, pen: Pen) -> Doc {
    match step {
        Step::Expansion(expansion) => why_expansion(expansion, pen),
        Step::Closing(closing) => why_closing(closing, pen),
        Step::Pruning { split, closed, .. } => say!(
            "The side that starts at node {closed} closed without what the split on node {split} gave it. The same rules would close the other side, so there is no need to write them again.",
            "Le côté qui commence au nœud {closed} s'est fermé sans utiliser ce que lui a donné la séparation sur le nœud {split}. Les mêmes règles fermeraient l'autre côté : inutile de les récrire.",
            closed, split
        ).into(),
        Step::Branch(_) => say!(
            "Rules act on the current branch. The open branches may be dealt with in any order.",
            "Les règles agissent sur la branche courante. On peut traiter les branches ouvertes dans n'importe quel ordre."
        ).into(),
    }
}

fn why_expansion(step: &Expansion, pen: Pen) -> Doc {
    let doc = Doc::from(say!(
        "Node {node}, {formula}, is a formula of type {kind}: {meaning}.",
        "Le nœud {node}, {formula}, est une formule de type {kind} : {meaning}.",
        node = step.source,
        formula = pen.node(step.source),
        kind = math(letter(step.rule.kind())),
        meaning = meaning(step.rule)
    ))
    .then(reminder(step.rule, pen.tableau.variant()));
    let Some(chosen) = &step.term else { return doc };
    let term = pen.term(chosen);
    doc.say(match (step.rule, &step.suggestion) {
        (_, Some(suggestion)) => say!(
            "The term {term} was suggested by {reason}. Nothing already written changes.",
            "Le terme {term} a été suggéré par {reason}. Rien de ce qui est déjà écrit ne change.",
            term, reason = suggested(suggestion, pen)
        ),
        (Rule::Gamma { instance: Instance::Variable, .. }, _) => say!(
            "The free variable {term} puts off the choice of a term: unification will find one.",
            "La variable libre {term} diffère le choix du terme : c'est l'unification qui le trouvera.",
            term
        ),
        (Rule::Gamma { .. }, _) => say!(
            "So it holds of {term}. The formula can be used again, with other terms.",
            "Cela vaut donc pour {term}. La formule pourra resservir avec d'autres termes.",
            term
        ),
        _ if pen.tableau.variant() == Variant::Epsilon => say!(
            "{term} names such an element. Two equal formulas have the same witness.",
            "{term} désigne un tel élément. Deux formules identiques ont le même témoin.",
            term
        ),
        _ if chosen.variables().is_empty() => say!(
            "The name {term} is fresh, so that nothing else is assumed of that element.",
            "Le nom {term} est frais : on ne suppose ainsi rien d'autre de cet élément.",
            term
        ),
        _ => say!(
            "That element may depend on the free variables, so it is written {term}, with a fresh symbol.",
            "Cet élément peut dépendre des variables libres : on le note {term}, avec un symbole frais.",
            term
        ),
    })
}

fn why_closing(step: &Closing, pen: Pen) -> Doc {
    let [(_, first), (_, second)] = &step.nodes[..] else {
        return say!(
            "⊥ and ¬⊤ are never true, so this branch has no model.",
            "⊥ et ¬⊤ ne sont jamais vraies : cette branche n'a pas de modèle."
        )
        .into();
    };
    let (p, q) = (pen.formula(first), pen.formula(second));
    let atom =
        |formula| Literal::from_formula(sign(formula).1).map(|literal| literal.atom.to_term());
    let Some(equation) = atom(first).zip(atom(second)).filter(|_| !step.unifier.is_empty()) else {
        return say!(
            "{p} and {q} cannot both be true, so this branch has no model.",
            "{p} et {q} ne peuvent pas être vraies ensemble : cette branche n'a pas de modèle.",
            p,
            q
        )
        .into();
    };
    Doc::from(say!("{p} and {q} contradict each other once they are unified:", "{p} et {q} se contredisent une fois unifiés :", p, q))
        .then(unify::replay(vec![equation], pen.style))
        .say(say!(
            "A free variable stands for one term throughout the tableau, so {sigma} is applied to every branch.",
            "Une variable libre représente un seul et même terme dans tout le tableau : {sigma} s'applique donc à toutes les branches.",
            sigma = pen.unifier(&step.unifier)
        ))
}
