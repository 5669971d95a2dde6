//! A wrong system, and a wrong unifier.

use super::clauses::missing_and_extra;
use crate::calculus::unify::{Equation, Rule};
use crate::claims::unify::{LineSlip, UnifierFault};
use crate::logic::Clash;
use crate::render::methods::unify::{clash, equation, name, schema};
use crate::render::{Code, Line, Refusal, Style, math};

pub fn wrong_line(slip: &LineSlip, style: &Style) -> Refusal {
    let wrong = |cause, message, rule| {
        Refusal::new(Code::WrongResult, message)
            .cause(cause)
            .advise(Line::new(schema(rule)).by_rule(name(rule)))
    };
    match slip {
        LineSlip::RuleMisnamed(rule) => {
            let message = say!(
                "The system is right, but the rule is {rule}.",
                "Le système est juste, mais la règle est {rule}.",
                rule = name(*rule)
            );
            Refusal { code: Code::WrongRule, ..wrong("rule-misnamed", message, *rule) }
        }
        LineSlip::FailureClaimed => wrong(
            "failure-claimed",
            say!(
                "No equation of this system fails by that rule.",
                "Aucune équation de ce système n'échoue par cette règle."
            ),
            Rule::Conflict,
        )
        .advise(Line::new(schema(Rule::Check)).by_rule(name(Rule::Check))),
        LineSlip::ConflictMissed(e) => wrong(
            "conflict-missed",
            say!(
                "The two sides of {e} do not have the same symbol and number of arguments.",
                "Les deux membres de {e} n'ont pas le même symbole et le même nombre d'arguments.",
                e = equation(e, style)
            ),
            Rule::Decompose,
        ),
        LineSlip::OccursCheckMissed(e) => wrong(
            "occurs-check-missed",
            say!(
                "In {e} the variable occurs on the right too, so it cannot be eliminated.",
                "Dans {e}, la variable figure aussi à droite : on ne peut pas l'éliminer.",
                e = equation(e, style)
            ),
            Rule::Eliminate,
        ),
        LineSlip::ConstantSubstituted(e) => wrong(
            "constant-substituted",
            say!(
                "{e} was used to replace something that is not a variable.",
                "{e} a servi à remplacer autre chose qu'une variable.",
                e = equation(e, style)
            ),
            Rule::Eliminate,
        ),
        LineSlip::SubstitutionIncomplete(x) => wrong(
            "substitution-incomplete",
            say!(
                "{x} must be replaced by its value everywhere in the other equations.",
                "{x} doit être remplacée par sa valeur partout dans les autres équations.",
                x
            ),
            Rule::Eliminate,
        ),
        LineSlip::EquationLost(e) => {
            let message = say!(
                "{e} has been lost. Only an equation t = t may be dropped.",
                "{e} a été perdue. Seule une équation t = t peut disparaître.",
                e = equation(e, style)
            );
            Refusal::new(Code::WrongResult, message).cause("equation-lost")
        }
        LineSlip::Other { missing, extra } => {
            let shown =
                |equations: &[Equation]| equations.iter().map(|e| equation(e, style)).collect();
            Refusal::new(
                Code::WrongResult,
                say!(
                    "The rules do not lead to this system. Compared with the nearest step:",
                    "Les règles ne mènent pas à ce système. Par rapport à l'étape la plus proche :"
                ),
            )
            .advise(missing_and_extra(shown(missing), shown(extra), style))
        }
    }
}

pub fn wrong_unifier(fault: &UnifierFault, style: &Style) -> Refusal {
    let wrong = |cause, message| Refusal::new(Code::NotAUnifier, message).cause(cause);
    match fault {
        UnifierFault::ConstantSubstituted(term) => wrong(
            "constant-substituted",
            say!(
                "{term} is not a variable, so it cannot be replaced.",
                "{term} n'est pas une variable : on ne peut pas le remplacer.",
                term = style.math(term)
            ),
        )
        .advise(say!(
            "Write the variable first, as in `x = a`, or last in `[a/x]`.",
            "Écrivez la variable en premier, comme dans `x = a`, ou en dernier dans `[a/x]`."
        )),
        UnifierFault::BoundTwice(x) => {
            wrong("two-values", say!("{x} is given two values.", "{x} reçoit deux valeurs.", x))
        }
        UnifierFault::OccursCheckMissed(x, term) => wrong(
            "occurs-check-missed",
            say!(
                "{x} occurs in its own value {term}: replacing it never makes the two equal.",
                "{x} figure dans sa propre valeur {term} : la remplacer ne les rendra jamais égaux.",
                x,
                term = style.math(term)
            ),
        ),
        UnifierFault::NotFullyApplied(x) => wrong(
            "unifier-unfinished",
            say!(
                "{x} has a value, and still occurs in another. A substitution replaces all its variables at once, so eliminate it there too.",
                "{x} a une valeur, mais figure encore dans une autre. Une substitution remplace toutes ses variables à la fois : éliminez-la aussi là.",
                x
            ),
        ),
        UnifierFault::TermsApart(s, t) => wrong(
            "terms-apart",
            say!(
                "This substitution leaves {s} and {t} apart.",
                "Cette substitution laisse {s} et {t} distincts.",
                s = style.math(s),
                t = style.math(t)
            ),
        ),
        UnifierFault::NotMostGeneral(sigma) => Refusal::new(
            Code::NotMostGeneral,
            say!(
                "This unifies the terms, but it fixes more than it needs to.",
                "Cette substitution unifie les termes, mais ce n'est pas l'unificateur le plus général."
            ),
        )
        .cause("needless-instance")
        .advise(say!(
            "It is an instance of {sigma}.",
            "C'est une instance de {sigma}.",
            sigma = text![math("σ = "), style.math(sigma)]
        )),
    }
}

pub fn no_unifier(found: &Clash, style: &Style) -> Refusal {
    let refusal = Refusal::new(
        Code::WrongVerdict,
        say!(
            "There is no unifier: {reason}.",
            "Il n'y a pas d'unificateur : {reason}.",
            reason = clash(found, style)
        ),
    );
    refusal.cause(if matches!(found, Clash::Occurs(..)) {
        "occurs-check-missed"
    } else {
        "conflict-missed"
    })
}
