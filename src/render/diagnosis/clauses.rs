//! A wrong set of clauses.

use crate::claims::clauses::Difference;
use crate::claims::dpll::{Slip, WrongSet};
use crate::logic::{Clause, Formula, Literal};
use crate::render::{Code, Doc, Refusal, Style, Text};

/// What is missing, and what is too much.
pub fn missing_and_extra(missing: Vec<Text>, extra: Vec<Text>, style: &Style) -> Doc {
    let rows = [(say!("missing", "il manque"), missing), (say!("too many", "en trop"), extra)];
    let rows = rows.into_iter().filter(|(_, items)| !items.is_empty());
    Doc::new().glossary(rows.map(|(label, items)| (label, style.list(items.into_iter(), ", "))))
}

pub fn wrong_set(code: Code, found: &Difference, style: &Style) -> Refusal {
    let shown = |clauses: &[Clause]| clauses.iter().map(|clause| style.math(clause)).collect();
    Refusal::new(
        code,
        say!("This is not the right set of clauses.", "Ce n'est pas le bon ensemble de clauses."),
    )
    .advise(missing_and_extra(shown(&found.missing), shown(&found.extra), style))
}

pub fn not_a_clause(formula: &Formula, style: &Style) -> Refusal {
    let formula = style.math(formula);
    Refusal::new(
        Code::WrongResult,
        say!("{formula} is not a clause.", "{formula} n'est pas une clause.", formula),
    )
    .cause("not-clausal")
    .advise(say!(
        "A clause is a disjunction of atoms and negated atoms.",
        "Une clause est une disjonction d'atomes et de négations d'atomes."
    ))
}

pub fn wrong_simplification(wrong: &WrongSet, style: &Style) -> Refusal {
    let Some((slip, literal)) = &wrong.slip else {
        return wrong_set(Code::WrongSimplification, &wrong.difference, style);
    };
    let (cause, message) = explain(slip, literal, style);
    Refusal::new(Code::WrongSimplification, message).cause(cause).advise(say!(
        "Making {literal} true removes the clauses that hold it, erases {opposite} from the others, and leaves the rest alone.",
        "Rendre {literal} vrai retire les clauses qui le contiennent, efface {opposite} des autres et laisse le reste intact.",
        literal,
        opposite = &literal.opposite(),
    ))
}

fn explain(slip: &Slip, literal: &Literal, style: &Style) -> (&'static str, Text) {
    let opposite = &literal.opposite();
    match slip {
        Slip::OppositeValue => (
            "opposite-value",
            say!(
                "This is the set for {opposite} true, not for {literal} true.",
                "Cet ensemble correspond à {opposite} vrai, et non à {literal} vrai.",
                opposite,
                literal
            ),
        ),
        Slip::SatisfiedClauseKept(clause) => (
            "satisfied-clause-kept",
            say!(
                "{clause} is satisfied by {literal}, so the whole clause goes.",
                "{clause} est satisfaite par {literal} : toute la clause disparaît.",
                clause = style.math(clause),
                literal
            ),
        ),
        Slip::FalseLiteralKept(clause) => (
            "false-literal-kept",
            say!(
                "{opposite} is now false, so it must be erased from {clause}.",
                "{opposite} est maintenant faux : il faut l'effacer de {clause}.",
                opposite,
                clause = style.math(clause)
            ),
        ),
        Slip::EmptyClauseLost(clause) => (
            "empty-clause-lost",
            say!(
                "The clause {clause} loses its only literal, but it stays in the set, as □.",
                "La clause {clause} perd son seul littéral, mais elle reste dans l'ensemble : c'est □.",
                clause = style.math(clause)
            ),
        ),
        Slip::ShortenedClauseRemoved(clause) => (
            "shortened-clause-removed",
            say!(
                "{clause} is not satisfied: it only loses {opposite}.",
                "{clause} n'est pas satisfaite : elle perd seulement {opposite}.",
                clause = style.math(clause),
                opposite
            ),
        ),
        Slip::UntouchedClauseLost(clause) => (
            "untouched-clause-lost",
            say!(
                "{clause} does not mention {atom}, so it stays as it is.",
                "{clause} ne contient pas {atom} : elle reste telle quelle.",
                clause = style.math(clause),
                atom = &literal.atom
            ),
        ),
    }
}

pub fn one_branch_only(untried: &Literal) -> Refusal {
    let message = say!(
        "Only one branch has failed: the one where {untried} is true has not been tried.",
        "Une seule branche a échoué : celle où {untried} est vrai n'a pas été essayée.",
        untried
    );
    Refusal::new(Code::WrongVerdict, message).cause("one-branch-only").advise(say!(
        "After a split, the set is unsatisfiable only if both branches are. `backtrack` goes to the other.",
        "Après un splitting, l'ensemble n'est insatisfiable que si les deux branches le sont. `backtrack` passe à l'autre.",
    ))
}
