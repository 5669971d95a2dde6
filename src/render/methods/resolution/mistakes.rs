//! Why a move in the resolution table is refused.

use crate::calculus::resolution::Place;
use crate::calculus::resolution::resolve::{Mistake, Move, Resolve};
use crate::logic::Clash;
use crate::render::methods::unify;
use crate::render::{Code, Doc, Line, Refusal, Style, Text, View, code};

pub fn explain(state: &Resolve, mistake: Mistake, style: &Style) -> Refusal {
    let table = &state.table;
    let literal = |place: Place| style.math(table.literal(place));
    let lines = |numbers: &[usize]| {
        Doc::new()
            .lines(numbers.iter().map(|n| Line::new(style.math(table.clause(*n))).numbered(*n)))
    };
    let no_pair = |message: Text| Refusal::new(Code::NoComplementaryPair, message);
    let rule = || {
        say!(
            "Resolution needs an atom on one line and its negation on the other.",
            "La résolution demande un atome sur une ligne et sa négation sur l'autre."
        )
    };
    match mistake {
        Mistake::Limit(limit) => limit.into(),
        Mistake::NoSuchLine(number) => Refusal::new(
            Code::NoSuchLine,
            say!(
                "There is no line {number}: the table ends at line {last}.",
                "Il n'y a pas de ligne {number} : la table s'arrête à la ligne {last}.",
                number,
                last = table.last()
            ),
        ),
        Mistake::NoSuchLiteral(Place { line, literal }) => Refusal::new(
            Code::NoSuchLine,
            say!(
                "Line {line} has no literal {literal}.",
                "La ligne {line} n'a pas de littéral {literal}.",
                line,
                literal
            ),
        )
        .advise(lines(&[line]))
        .advise(say!(
            "A place is written (line, literal), both counted from 1.",
            "Une position s'écrit (ligne, littéral), en comptant à partir de 1."
        )),
        Mistake::NoPair(first, second, pivot) => {
            let message = match pivot {
                Some(pivot) => say!(
                    "Lines {first} and {second} do not hold {pivot} with opposite signs.",
                    "Les lignes {first} et {second} ne contiennent pas {pivot} avec des signes opposés.",
                    first,
                    second,
                    pivot = &pivot
                ),
                None => say!(
                    "Lines {first} and {second} have no opposite literals.",
                    "Les lignes {first} et {second} n'ont pas de littéraux opposés.",
                    first,
                    second
                ),
            };
            no_pair(message)
                .cause("no-opposite-literals")
                .advise(lines(&[first, second]))
                .advise(rule())
        }
        Mistake::NotOpposite(first, second) => {
            let is_same_sign = table.literal(first).faces(&table.literal(second).opposite());
            let (left, right) = (literal(first), literal(second));
            no_pair(say!(
                "{left} and {right} are not opposite literals.",
                "{left} et {right} ne sont pas des littéraux opposés.",
                left,
                right
            ))
            .cause(if is_same_sign { "same-sign" } else { "wrong-literal-number" })
            .advise(lines(&[first.line, second.line]))
            .advise(rule())
        }
        Mistake::NotUnifiable(first, second, clash) => {
            let (left, right, reason) =
                (literal(first), literal(second), unify::clash(&clash, style));
            let code = if table.literal(first).faces(table.literal(second)) {
                Code::NoComplementaryPair
            } else {
                Code::WrongRule
            };
            Refusal::new(
                code,
                say!(
                    "The atoms of {left} and {right} do not unify: {reason}.",
                    "Les atomes de {left} et {right} ne s'unifient pas : {reason}.",
                    left,
                    right,
                    reason
                ),
            )
            .cause(if matches!(clash, Clash::Occurs(..)) {
                "occurs-check-missed"
            } else {
                "conflict-missed"
            })
        }
        Mistake::AmbiguousPivot(resolvents) => {
            let moves =
                resolvents.iter().take(style.shown(resolvents.len())).filter_map(Move::deriving);
            Refusal::new(Code::AmbiguousPivot, say!(
                "These lines have several pairs of opposite literals, and only one is cancelled at a time. Say which:",
                "Ces lignes ont plusieurs paires de littéraux opposés, et l'on n'en élimine qu'une à la fois. Précisez laquelle :",
            ))
            .advise(Doc::new().glossary(moves.map(|chosen| (code(state.command(&chosen)), state.describe(&chosen, style)))))
        }
        Mistake::OtherClause(number, clause) => {
            let (has_line, clause) = (table.has_line(number), style.math(clause));
            let refusal = Refusal::new(
                Code::WrongResult,
                say!(
                    "{clause} is not the clause of line {number}.",
                    "{clause} n'est pas la clause de la ligne {number}.",
                    clause,
                    number
                ),
            );
            refusal.cause("clause-miscopied").advise(if has_line {
                lines(&[number])
            } else {
                Doc::new()
            })
        }
        Mistake::NothingToFactor(line) => no_twins(say!(
            "Line {line} has nothing to factor.",
            "La ligne {line} n'a rien à factoriser.",
            line
        ))
        .advise(lines(&[line])),
        Mistake::NotTwins(first, second) => no_twins(say!(
            "{left} and {right} cannot be factored.",
            "{left} et {right} ne peuvent pas être factorisés.",
            left = literal(first),
            right = literal(second)
        )),
    }
}

fn no_twins(message: Text) -> Refusal {
    Refusal::new(Code::WrongRule, message).cause("nothing-to-factor").advise(say!(
        "Factoring merges two literals of one clause that have the same sign and unify.",
        "La factorisation fusionne deux littéraux d'une même clause, de même signe et unifiables.",
    ))
}
