//! The rules as figures and in words, and the Coq tactics that go with them.

use super::notation::{Pen, label, tactic_word};
use crate::calculus::sequent::{self, Argument, Parameter, Rule, System, Tactic};
use crate::logic::{Atom, Connective, Formula, Quantifier, Sequent, Side, Symbol, Term};
use crate::render::unreadable::alternatives;
use crate::render::{Block, Doc, Inference, Text, code, math};

fn letter(name: &str) -> Formula {
    Formula::Atom(Atom::proposition(Symbol::new(name)))
}

/// The principal formula of a rule's figure.
fn principal(rule: Rule) -> Formula {
    let (a, b, x) = (letter("A"), letter("B"), Symbol::new("x"));
    let family = Formula::Atom(Atom::new(Symbol::new("A"), [Term::Var(x.clone())]));
    let binary = [Connective::And, Connective::Or, Connective::Implies, Connective::Iff];
    let quantified = [Quantifier::Forall, Quantifier::Exists];
    let mut shapes = [
        if rule == Rule::Cut { b.clone() } else { a.clone() },
        Formula::True,
        Formula::False,
        a.negated(),
    ]
    .into_iter()
    .chain(binary.map(|connective| Formula::binary(connective, &a, &b)))
    .chain(quantified.map(|quantifier| Formula::quantified(quantifier, x.clone(), family.clone())));
    shapes.find(|shape| rule.fits(shape)).unwrap_or(a)
}

/// The figure is the calculus's own rule applied to `Γ` and `Δ`, so it cannot say anything else.
pub fn figure(system: System, rule: Rule) -> Inference {
    let principal = principal(rule);
    let mut goal = Sequent { left: vec![letter("Γ")], right: Vec::new() };
    let other = match (system, rule, &principal) {
        (System::Lk, ..) => Some("Δ"),
        _ if rule.side() == Side::Right || rule == Rule::Ax => None,
        (_, Rule::BotLeft, _) => Some("A"),
        (.., Formula::Binary(..)) => Some("C"),
        _ => Some("B"),
    };
    goal.right.extend(other.map(letter));
    let context = if system == System::Lk {
        "Γ, Δ"
    } else if other.is_some() {
        "Γ, B"
    } else {
        "Γ"
    };
    goal.left.extend((rule.side() == Side::Left).then(|| principal.clone()));
    goal.right.extend((rule.side() == Side::Right || rule == Rule::Ax).then(|| principal.clone()));
    let (argument, condition) = match rule.parameter() {
        Some(Parameter::Term) => (Argument::name(Symbol::new("t")), Text::default()),
        Some(Parameter::Eigenvariable) => {
            (Argument::name(Symbol::new("x")), math(format!(", x ∉ {context}")))
        }
        _ => (Argument::Lemma(letter("A")), Text::default()),
    };
    let position = goal.side(rule.side()).len() - 1;
    let additions = rule.additions(&principal, Some(&argument)).into_iter();
    let premises =
        additions.map(|new| Inference::leaf(&system.premise(&goal, rule, position, new)));
    Inference::new(premises.collect(), text![label(rule), condition], &goal)
}

pub fn page(system: System) -> Doc {
    let about = match system {
        System::Lk => say!(
            "LK is classical: Γ ⊢ Δ says that if all of Γ is true, then one formula of Δ is.",
            "LK est classique : Γ ⊢ Δ signifie que si tout Γ est vrai, une formule de Δ l'est aussi."
        ),
        System::Lj => say!(
            "LJ is intuitionistic: a sequent has exactly one conclusion.",
            "LJ est intuitionniste : un séquent y a exactement une conclusion."
        ),
        System::Ljem => say!(
            "LJem is LJ with the rule em, which makes it classical.",
            "LJem est LJ augmenté de la règle em, qui le rend classique."
        ),
    };
    let usage = say!(
        " Rules are applied upwards. Each consumes its formula, so a second use needs a contraction first.",
        " Les règles s'appliquent de bas en haut. Chacune consomme sa formule : pour s'en servir deux fois, il faut d'abord une contraction."
    );
    Doc::from(text![about, usage])
        .block(Block::Figures(system.rules().map(|rule| figure(system, rule)).collect()))
        .gap()
}

/// What a rule means, in terms of the letters of its figure.
fn meaning(system: System, rule: Rule) -> Text {
    let is_lk = system == System::Lk;
    match rule {
        Rule::Ax => say!(
            "A conclusion is among the hypotheses, so there is nothing left to prove.",
            "Une conclusion figure parmi les hypothèses : il n'y a plus rien à prouver."
        ),
        Rule::BotLeft => say!("Anything follows from ⊥.", "De ⊥, on déduit n'importe quoi."),
        Rule::TopRight => say!("⊤ needs no proof.", "⊤ ne demande aucune preuve."),
        Rule::NotLeft if is_lk => say!(
            "To assume ¬A is to have A as one more possible conclusion.",
            "Supposer ¬A revient à avoir A pour conclusion possible de plus."
        ),
        Rule::NotLeft => say!(
            "Under ¬A, a proof of A is a contradiction, from which anything follows. The old conclusion is lost.",
            "Sous l'hypothèse ¬A, prouver A est une contradiction, d'où tout se déduit. L'ancienne conclusion est perdue."
        ),
        Rule::NotRight if is_lk => say!(
            "If A is false, ¬A holds and we are done. So we may assume A.",
            "Si A est fausse, ¬A est vraie et c'est fini. On peut donc supposer A."
        ),
        Rule::NotRight => say!(
            "To prove ¬A, assume A and derive a contradiction.",
            "Pour prouver ¬A, on suppose A et on en déduit une contradiction."
        ),
        Rule::AndLeft => say!(
            "To assume A ∧ B is to assume both A and B.",
            "Supposer A ∧ B, c'est supposer à la fois A et B."
        ),
        Rule::AndRight => say!(
            "To prove A ∧ B, prove A, then prove B.",
            "Pour prouver A ∧ B, on prouve A, puis B."
        ),
        Rule::OrLeft => say!(
            "A hypothesis A ∨ B is used by cases: once with A, once with B.",
            "Une hypothèse A ∨ B s'utilise par cas : une fois avec A, une fois avec B."
        ),
        Rule::OrRight => say!(
            "A comma on the right already means ∨, so there is no need to choose between A and B.",
            "À droite, la virgule se lit déjà ∨ : inutile de choisir entre A et B."
        ),
        Rule::OrRight1 | Rule::OrRight2 => say!(
            "To prove A ∨ B, choose one side and prove it. The other side is lost.",
            "Pour prouver A ∨ B, on choisit un membre et on le prouve. L'autre est perdu."
        ),
        Rule::ImpLeft => say!(
            "To use A ⇒ B, first prove A, then go on with B as a hypothesis.",
            "Pour utiliser A ⇒ B, on prouve d'abord A, puis on continue avec l'hypothèse B."
        ),
        Rule::ImpRight => say!(
            "To prove A ⇒ B, assume A and prove B.",
            "Pour prouver A ⇒ B, on suppose A et on prouve B."
        ),
        Rule::IffLeft => say!(
            "Under A ⇔ B, either both are false or both are true.",
            "Sous l'hypothèse A ⇔ B, les deux sont fausses ou les deux sont vraies."
        ),
        Rule::IffLeft1 => say!(
            "A ⇔ B is used as A ⇒ B: prove A, then go on with B.",
            "On utilise A ⇔ B comme A ⇒ B : on prouve A, puis on continue avec B."
        ),
        Rule::IffLeft2 => say!(
            "A ⇔ B is used as B ⇒ A: prove B, then go on with A.",
            "On utilise A ⇔ B comme B ⇒ A : on prouve B, puis on continue avec A."
        ),
        Rule::IffRight => say!(
            "To prove A ⇔ B, prove each direction.",
            "Pour prouver A ⇔ B, on prouve les deux implications."
        ),
        Rule::ForallLeft => say!(
            "What holds of everything holds of any term t that you choose.",
            "Ce qui vaut pour tout élément vaut pour le terme t de votre choix."
        ),
        Rule::ForallRight => say!(
            "To prove ∀x.A(x), prove A(x) for an element of which nothing is known: x must not be free in the goal.",
            "Pour prouver ∀x.A(x), on prouve A(x) pour un élément dont on ne sait rien : x ne doit pas être libre dans le but."
        ),
        Rule::ExistsLeft => say!(
            "The element that exists is given a name. Nothing else is known of it: x must not be free in the goal.",
            "On donne un nom à l'élément qui existe. On n'en sait rien d'autre : x ne doit pas être libre dans le but."
        ),
        Rule::ExistsRight => say!(
            "To prove ∃x.A(x), give a witness t and prove A(t).",
            "Pour prouver ∃x.A(x), on fournit un témoin t et on prouve A(t)."
        ),
        Rule::Cont | Rule::ContLeft | Rule::ContRight => say!(
            "Every rule consumes its formula. Contraction makes a copy, so that it can be used twice.",
            "Chaque règle consomme sa formule. La contraction en fait une copie, pour s'en servir deux fois."
        ),
        Rule::Cut => say!(
            "A is a lemma: prove it, then use it to prove B.",
            "A est un lemme : on le prouve, puis on s'en sert pour prouver B."
        ),
        Rule::Em => say!(
            "This is proof by contradiction: to prove A, it is enough to refute ¬A.",
            "C'est le raisonnement par l'absurde : pour prouver A, il suffit de réfuter ¬A."
        ),
    }
}

/// From the rule to its tactic, and from that tactic back to its other rules.
fn in_coq(system: System, rule: Rule) -> Text {
    let tactics = Tactic::ALL.into_iter().filter(|tactic| tactic.rules(system).any(|r| r == rule));
    let tactics = Vec::from_iter(tactics);
    let typed = match rule {
        Rule::Cut => code("cut"),
        Rule::Em => code("apply NNPP"),
        Rule::NotLeft => code("elimtype False; apply"),
        Rule::TopRight | Rule::BotLeft => code("auto"),
        _ if tactics.is_empty() => {
            return say!(
                "Coq needs no tactic for it, since it keeps a hypothesis that has been used.",
                "Coq n'a pas besoin de tactique pour cela : il garde les hypothèses déjà utilisées."
            );
        }
        _ => alternatives(tactics.iter().map(|tactic| code(tactic_word(*tactic)))),
    };
    let forth = say!(
        "In Coq, {rule} is {typed}.",
        "En Coq, {rule} s'écrit {typed}.",
        rule = label(rule),
        typed
    );
    let back = tactics.first().filter(|tactic| tactic.rules(system).count() > 1).map(|&tactic| {
        say!(
            " In Ardoise, `{word}` stands for {rules}, according to the formula.",
            " Dans Ardoise, `{word}` désigne {rules}, selon la formule.",
            word = tactic_word(tactic),
            rules = alternatives(tactic.rules(system).map(label))
        )
    });
    text![forth, back.unwrap_or_default()]
}

/// The figure with what the letters stand for in one inference.
pub fn explained(system: System, inference: &sequent::Inference, pen: Pen) -> Doc {
    let rule = inference.rule;
    let mut meanings = vec![(principal(rule).to_string(), inference.principal().to_string())];
    meanings.extend(inference.argument.as_ref().map(|argument| {
        match (argument, rule.parameter()) {
            (Argument::Lemma(lemma), _) => ("A".to_owned(), lemma.to_string()),
            (Argument::Term(term), Some(Parameter::Term)) => ("t".to_owned(), term.to_string()),
            (Argument::Term(name), _) => ("x".to_owned(), name.to_string()),
        }
    }));
    meanings.retain(|(letters, value)| letters != value);
    let meanings = meanings.into_iter().map(|(letters, value)| {
        let (letters, value) = (math(letters), pen.style.math(value));
        say!("{letters} is {value}", "{letters} est {value}", letters, value)
    });
    let meanings = Text::join(meanings, say!(", and ", " et "));
    let here = if meanings.is_empty() {
        meanings
    } else {
        say!(" Here {meanings}.", " Ici, {meanings}.", meanings)
    };
    Doc::from(Block::Proof(figure(system, rule)))
        .say(text![meaning(system, rule), here])
        .say(in_coq(system, rule))
}
