//! Why a rule of a sequent calculus is refused.

use super::notation::{
    self, Pen, commands, keyword, label, on_the, sign, system_name, tactic_word,
};
use crate::calculus::sequent::{
    Application, Argument, Mistake, Move, Parameter, Rule, System, Tactic, candidate_terms,
};
use crate::logic::{Formula, Sequent, Side};
use crate::render::unreadable::alternatives;
use crate::render::{Code, Doc, Line, Phrase, Refusal, Text, code, counted};

pub fn explain(system: System, mistake: Mistake, pen: Pen) -> Refusal {
    let style = pen.style;
    match mistake {
        Mistake::Limit(limit) => limit.into(),
        Mistake::SeveralConclusions(sequent) => {
            let message = say!(
                "A sequent of {system} has one conclusion, and this one has {count}.",
                "Un séquent de {system} a une seule conclusion, or celui-ci en a {count}.",
                system = system_name(system),
                count = sequent.right.len()
            );
            Refusal::new(Code::WrongRule, message).cause("two-conclusions").advise(say!(
                "Join them with ∨, or use `lk`.",
                "Reliez-les par ∨, ou utilisez `lk`."
            ))
        }
        Mistake::NotInSystem(rule) => not_in_system(system, rule),
        Mistake::NoGoalLeft => Refusal::new(
            Code::WrongRule,
            say!(
                "The proof is finished: no goal is left.",
                "La preuve est terminée : il ne reste aucun but."
            ),
        ),
        Mistake::NoSuchGoal { asked, count } => {
            let count = counted(
                count,
                Phrase("open goal", "but ouvert"),
                Phrase("open goals", "buts ouverts"),
            );
            let number = asked.wrapping_add(1);
            let message = say!(
                "There is no goal {number}: the proof has {count}.",
                "Il n'y a pas de but {number} : la preuve compte {count}.",
                number,
                count
            );
            Refusal::new(Code::NoSuchLine, message)
        }
        Mistake::NoSuchFormula { side, position, goal } => {
            let (number, place) = (position.wrapping_add(1), on_the(side));
            let message = say!(
                "There is no formula {number} {place}.",
                "Il n'y a pas de formule {number} {place}.",
                number,
                place
            );
            Refusal::new(Code::NoSuchLine, message).advise(numbered(goal.side(side), pen))
        }
        Mistake::DoesNotApply { rule: Rule::Ax, position, goal } => {
            not_an_axiom(system, position, &goal, pen)
        }
        Mistake::DoesNotApply { rule, position, goal } => {
            does_not_apply(system, rule, position, &goal, pen)
        }
        Mistake::NoRuleForTactic { tactic: Tactic::Assumption, position, goal } => {
            not_an_axiom(system, position.filter(|p| *p < goal.left.len()), &goal, pen)
        }
        Mistake::NoRuleForTactic { tactic, position, goal } => {
            let (word, rules) =
                (tactic_word(tactic), alternatives(tactic.rules(system).map(label)));
            let target = match position.map(|position| position.wrapping_add(1)) {
                Some(number) => say!(
                    "formula {number} of {goal}",
                    "la formule {number} de {goal}",
                    number,
                    goal = pen.sequent(&goal)
                ),
                None => pen.sequent(&goal),
            };
            let message = say!(
                "`{word}` stands for {rules}, which cannot be applied to {target}.",
                "`{word}` désigne {rules}, qu'on ne peut pas appliquer à {target}.",
                word,
                rules,
                target
            );
            Refusal::new(Code::WrongRule, message)
                .cause("wrong-tactic")
                .advise(what_applies(system, &goal))
        }
        Mistake::MissingArgument { rule, position, goal } => {
            missing_argument(rule, position, &goal)
        }
        Mistake::NotAVariable { rule, term } => {
            let message = say!(
                "{rule} introduces a new variable, and {term} is not one: you do not get to choose that element.",
                "{rule} introduit une variable nouvelle, et {term} n'en est pas une : cet élément ne se choisit pas.",
                rule = label(rule),
                term = style.math(term)
            );
            let advice = say!(
                "`{word}` picks a fresh name.",
                "`{word}` choisit un nom frais.",
                word = keyword(rule)
            );
            Refusal::new(Code::Eigenvariable, message)
                .cause("eigenvariable-is-a-term")
                .advise(advice)
        }
        Mistake::NotFresh { rule, position, name, found: (side, formula), fresh } => {
            let message = say!(
                "{rule} cannot use {name}, which is free in {formula}, {side}.",
                "{rule} ne peut pas utiliser {name}, qui est libre dans {formula}, {side}.",
                rule = label(rule),
                name = &name,
                formula = style.math(formula),
                side = on_the(side)
            );
            let position = Some(position).filter(|position| *position > 0);
            let instead =
                Move::Rule(Application { rule, position, argument: Some(Argument::name(fresh)) });
            Refusal::new(Code::Eigenvariable, message).cause("eigenvariable-not-fresh").advise(say!(
                "The eigenvariable stands for an element of which nothing is known, so it must be new to the goal: `{instead}`.",
                "La variable propre désigne un élément dont on ne sait rien ; elle doit donc être nouvelle dans le but : `{instead}`.",
                instead = notation::command(&instead)
            ))
        }
    }
}

pub fn numbered(formulas: &[Formula], pen: Pen) -> Doc {
    let line = |index: usize| Line::new(pen.style.math(&formulas[index])).numbered(index + 1);
    Doc::new().lines(pen.style.lines(formulas.len(), line))
}

fn not_in_system(system: System, rule: Rule) -> Refusal {
    let message = say!(
        "{rule} is not a rule of {system}.",
        "{rule} n'est pas une règle de {system}.",
        rule = label(rule),
        system = system_name(system)
    );
    let advice = match (rule, system) {
        (Rule::Em, System::Lj) => say!(
            "Proof by contradiction is just what intuitionistic logic does without. `ljem` starts again with it.",
            "Le raisonnement par l'absurde est justement ce que refuse la logique intuitionniste. `ljem` recommence en l'autorisant."
        ),
        (Rule::Em, _) => say!(
            "LK is classical without it, since a sequent may have several conclusions. It belongs to `ljem`.",
            "LK est classique sans elle, car un séquent peut y avoir plusieurs conclusions. Elle appartient à `ljem`."
        ),
        (Rule::OrRight, _) => say!(
            "With room for one conclusion only, you have to choose a side: `or_right1` or `or_right2`.",
            "Avec une seule conclusion, il faut choisir un membre : `or_right1` ou `or_right2`."
        ),
        (Rule::IffLeft, _) => say!(
            "Choose a direction: `iff_left1` uses A ⇔ B as A ⇒ B, and `iff_left2` as B ⇒ A.",
            "Choisissez un sens : `iff_left1` utilise A ⇔ B comme A ⇒ B, et `iff_left2` comme B ⇒ A."
        ),
        (Rule::OrRight1 | Rule::OrRight2, _) => say!(
            "There is no need to choose: `or_right` keeps both sides as conclusions.",
            "Inutile de choisir : `or_right` garde les deux membres en conclusion."
        ),
        (Rule::IffLeft1 | Rule::IffLeft2, _) => say!(
            "There is no need to choose: `iff_left` uses both directions.",
            "Inutile de choisir : `iff_left` utilise les deux sens."
        ),
        (_, System::Lk) => say!(
            "Say on which side: `cont_left` or `cont_right`.",
            "Précisez le côté : `cont_left` ou `cont_right`."
        ),
        _ => say!(
            "A copy of the conclusion would make two. `cont` copies a hypothesis.",
            "Dupliquer la conclusion en ferait deux. `cont` duplique une hypothèse."
        ),
    };
    let cause = match (rule, system) {
        (Rule::Em, _) => "em-outside-ljem",
        (_, System::Lk) => "lj-rule-in-lk",
        _ => "lk-rule-in-lj",
    };
    Refusal::new(Code::WrongRule, message).cause(cause).advise(advice)
}

fn what_applies(system: System, goal: &Sequent) -> Text {
    let is_plain = |rule: &Rule| rule.is_logical() || *rule == Rule::Ax;
    let rules = Vec::from_iter(
        system.rules().filter(is_plain).filter(|rule| goal.places(*rule).next().is_some()),
    );
    if rules.is_empty() {
        return say!(
            "No connective is left to work on, so this goal cannot be closed. `hint` says what to do.",
            "Il ne reste aucun connecteur à décomposer : ce but ne peut pas être clos. `hint` indique que faire."
        );
    }
    say!("Here you can apply {rules}.", "Ici, on peut appliquer {rules}.", rules = commands(rules))
}

fn not_an_axiom(system: System, position: Option<usize>, goal: &Sequent, pen: Pen) -> Refusal {
    let message = match position {
        Some(position) => say!(
            "ax needs the same formula on both sides of ⊢, and {formula} is not on the right.",
            "ax demande la même formule des deux côtés de ⊢, or {formula} n'est pas à droite.",
            formula = pen.style.math(&goal.left[position])
        ),
        None => say!(
            "{goal} is not an axiom: no formula stands on both sides of ⊢.",
            "{goal} n'est pas un axiome : aucune formule ne figure des deux côtés de ⊢.",
            goal = pen.sequent(goal)
        ),
    };
    Refusal::new(Code::WrongRule, message).cause("not-an-axiom").advise(what_applies(system, goal))
}

fn does_not_apply(
    system: System,
    rule: Rule,
    position: Option<usize>,
    goal: &Sequent,
    pen: Pen,
) -> Refusal {
    let (side, name) = (rule.side(), label(rule));
    let other = if side == Side::Left { Side::Right } else { Side::Left };
    let aimed = position.map_or(goal.side(side), |position| &goal.side(side)[position..=position]);
    let across = goal
        .side(other)
        .iter()
        .find(|formula| position.is_none() && rule.is_logical() && rule.fits(formula));
    let around = aimed.iter().find(|formula| formula.subformulas().any(|part| rule.fits(part)));
    let (cause, message) = match (across, around, position) {
        (Some(formula), ..) => (
            "rule-of-the-other-side",
            say!(
                "{name} acts {side}, and {formula} is {other}.",
                "{name} agit {side}, or {formula} est {other}.",
                name,
                side = on_the(side),
                formula = pen.style.math(formula),
                other = on_the(other)
            ),
        ),
        (_, Some(formula), _) => (
            "not-the-main-connective",
            say!(
                "{sign} is not the main symbol of {formula}, and a rule cannot reach inside a formula.",
                "{sign} n'est pas le symbole principal de {formula}, et une règle n'agit pas à l'intérieur d'une formule.",
                sign = sign(rule),
                formula = pen.style.math(formula.fully_parenthesised())
            ),
        ),
        (.., Some(_)) => (
            "no-such-connective",
            say!(
                "{name} does not apply to {formula}.",
                "{name} ne s'applique pas à {formula}.",
                name,
                formula = pen.style.math(&aimed[0])
            ),
        ),
        _ => (
            "no-such-connective",
            say!(
                "{name} applies to no formula {side} in {goal}.",
                "{name} ne s'applique à aucune formule {side} dans {goal}.",
                name,
                side = on_the(side),
                goal = pen.sequent(goal)
            ),
        ),
    };
    let elsewhere = goal.places(rule).next().map(|place| {
        say!(
            "It applies to formula {number}: `{word} {number}`.",
            "Elle s'applique à la formule {number} : `{word} {number}`.",
            number = place + 1,
            word = keyword(rule)
        )
    });
    Refusal::new(Code::WrongRule, message)
        .cause(cause)
        .advise(elsewhere.unwrap_or_else(|| what_applies(system, goal)))
}

fn missing_argument(rule: Rule, position: usize, goal: &Sequent) -> Refusal {
    const MOST_EXAMPLES: usize = 3;
    if rule.parameter() == Some(Parameter::Lemma) {
        return Refusal::new(
            Code::Syntax,
            say!(
                "cut needs a formula, as in `cut A ∧ B`.",
                "cut demande une formule, comme dans `cut A ∧ B`."
            ),
        );
    }
    let principal = &goal.side(rule.side())[position];
    let position = Some(position).filter(|position| goal.places(rule).next() != Some(*position));
    let examples = candidate_terms(goal, principal).into_iter().take(MOST_EXAMPLES).map(|term| {
        code(notation::command(&Move::Rule(Application {
            rule,
            position,
            argument: Some(Argument::Term(term)),
        })))
    });
    let message = say!(
        "{rule} needs a term, and choosing it is up to you.",
        "{rule} demande un terme, et c'est à vous de le choisir.",
        rule = label(rule)
    );
    Refusal::new(Code::WrongRule, message).cause("term-missing").advise(say!(
        "For instance {examples}.",
        "Par exemple {examples}.",
        examples = alternatives(examples)
    ))
}
