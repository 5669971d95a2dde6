//! Why a move of DPLL is refused.

use crate::calculus::dpll::{Dpll, Mistake, Move};
use crate::logic::{Literal, OrderedSet};
use crate::render::methods::preparation::clause_count;
use crate::render::{Code, Refusal, Style, Text, View};

pub fn explain(state: &Dpll, mistake: Mistake, style: &Style) -> Refusal {
    match mistake {
        Mistake::Limit(limit) => limit.into(),
        Mistake::NoSuchClause(number) => {
            let count = clause_count(state.clauses.len());
            Refusal::new(
                Code::NoSuchLine,
                say!(
                    "There is no clause {number}: the set has {count}.",
                    "Il n'y a pas de clause {number} : l'ensemble compte {count}.",
                    number,
                    count
                ),
            )
        }
        Mistake::NotATautology(number) => {
            let clause = style.math(&state.clauses[number - 1]);
            no_tautology(say!(
                "{clause} is not a tautology.",
                "{clause} n'est pas une tautologie.",
                clause
            ))
        }
        Mistake::NoTautology => {
            no_tautology(say!("No clause is a tautology.", "Aucune clause n'est une tautologie."))
        }
        Mistake::Absent(chosen) => absent(state, &chosen, style),
        Mistake::NotUnit(literal) => not_unit(state, &literal, style),
        Mistake::NotPure(literal, clause) => {
            let (opposite, clause) = (&literal.opposite(), style.math(clause));
            let message = say!(
                "{literal} is not pure: {opposite} occurs in {clause}.",
                "{literal} n'est pas pur : {opposite} figure dans {clause}.",
                literal = &literal,
                opposite,
                clause
            );
            Refusal::new(Code::NotPure, message).cause("not-pure").advise(say!(
                "A literal is pure when its opposite is in no clause. `moves` lists what applies.",
                "Un littéral est pur quand son opposé ne figure dans aucune clause. `moves` liste ce qui s'applique.",
            ))
        }
        Mistake::BranchClosed => Refusal::new(
            Code::WrongRule,
            say!(
                "The set holds □, so no split can satisfy it.",
                "L'ensemble contient □ : aucun splitting ne peut le satisfaire."
            ),
        )
        .cause("split-after-failure")
        .advise(say!(
            "`backtrack` goes to the next branch, if there is one.",
            "`backtrack` passe à la branche suivante, s'il y en a une."
        )),
        Mistake::BranchOpen => Refusal::new(
            Code::WrongRule,
            say!(
                "This branch has not failed: the set does not hold □.",
                "Cette branche n'a pas échoué : l'ensemble ne contient pas □."
            ),
        )
        .cause("early-backtrack")
        .advise(say!(
            "Carry on with it, or take back a move with `undo`.",
            "Poursuivez-la, ou annulez un coup avec `undo`."
        )),
        Mistake::NothingToRetry(atom) => match (atom, state.pending_split()) {
            (Some(atom), Some(split)) => Refusal::new(
                Code::WrongRule,
                say!(
                    "The next branch is the other value of {pending}, not of {atom}.",
                    "La branche suivante est l'autre valeur de {pending}, pas celle de {atom}.",
                    pending = &split.literal.atom,
                    atom = &atom
                ),
            )
            .cause("branch-skipped"),
            _ => Refusal::new(
                Code::WrongRule,
                say!("No branch is left to try.", "Il ne reste aucune branche à essayer."),
            ),
        },
        Mistake::OutOfOrder(first) => {
            let first = state.describe(&first, style);
            Refusal::new(
                Code::OutOfOrder,
                say!(
                    "The algorithm would first {first}.",
                    "L'algorithme commencerait par {first}.",
                    first
                ),
            )
            .cause("rule-order")
            .advise(say!(
                "`rules` gives the order, which `set strict off` stops enforcing.",
                "`rules` donne l'ordre des règles ; `set strict off` cesse de l'imposer."
            ))
        }
    }
}

fn no_tautology(message: Text) -> Refusal {
    Refusal::new(Code::WrongRule, message).cause("not-a-tautology").advise(say!(
        "A tautology is one clause that holds both an atom and its negation.",
        "Une tautologie est une clause qui contient à la fois un atome et sa négation."
    ))
}

fn absent(state: &Dpll, chosen: &Move, style: &Style) -> Refusal {
    let (code, literal) = match chosen {
        Move::Unit(literal) => (Code::NotUnit, Some(literal)),
        Move::Pure(literal) => (Code::NotPure, Some(literal)),
        Move::Split(literal) => (Code::WrongRule, Some(literal)),
        Move::Tautology(_) | Move::Backtrack(_) => (Code::WrongRule, None),
    };
    let atom = literal.map(|literal| Text::from(&literal.atom)).unwrap_or_default();
    let left = OrderedSet::from_iter(state.literals().map(|literal| &literal.atom));
    let left = style.set(left.into_iter().map(Text::from));
    Refusal::new(
        code,
        say!(
            "{atom} is in no clause of the current set.",
            "{atom} ne figure dans aucune clause de l'ensemble courant.",
            atom
        ),
    )
    .cause("absent-atom")
    .advise(say!("The atoms left are {left}.", "Les atomes restants sont {left}.", left))
}

fn not_unit(state: &Dpll, literal: &Literal, style: &Style) -> Refusal {
    let opposite = &literal.opposite();
    if state.is_unit(opposite) {
        let message = say!(
            "The unit clause is {opposite}, not {literal}.",
            "La clause unitaire est {opposite}, et non {literal}.",
            opposite,
            literal
        );
        return Refusal::new(Code::NotUnit, message).cause("unit-wrong-sign");
    }
    let shortest = state
        .clauses
        .iter()
        .filter(|clause| clause.iter().any(|l| l.atom == literal.atom))
        .min_by_key(|clause| clause.len());
    let clause = shortest.map(|clause| style.math(clause)).unwrap_or_default();
    let message = say!(
        "{literal} is not a unit clause: the shortest clause in which it occurs is {clause}.",
        "{literal} n'est pas une clause unitaire : la plus courte clause où il figure est {clause}.",
        literal,
        clause
    );
    Refusal::new(Code::NotUnit, message).cause("not-unit").advise(say!(
        "A unit clause has one literal only. To try a value anyway: `split {atom}`.",
        "Une clause unitaire n'a qu'un littéral. Pour essayer quand même une valeur : `split {atom}`.",
        atom = &literal.atom,
    ))
}
