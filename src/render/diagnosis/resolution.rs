//! A wrong line of the resolution table.

use crate::calculus::resolution::{self, Table};
use crate::claims::resolution::Slip;
use crate::logic::{Clause, Substitution};
use crate::render::{Code, Doc, Line, Refusal, Style, Text, math};

fn explain(slip: &Slip, style: &Style) -> (&'static str, Text) {
    match slip {
        Slip::TwoPivots => (
            "two-pivots",
            say!(
                "Two pairs of literals were cancelled at once. Resolution cancels one; the others stay.",
                "Deux paires de littéraux ont été éliminées d'un coup. La résolution n'en élimine qu'une ; les autres restent."
            ),
        ),
        Slip::LiteralDropped(literal) => (
            "literal-dropped",
            say!(
                "{literal} is missing: every literal but the two that cancel is kept.",
                "Il manque {literal} : on garde tous les littéraux, sauf les deux qui s'éliminent.",
                literal = style.math(literal)
            ),
        ),
        Slip::PivotKept(literal) => (
            "pivot-kept",
            say!(
                "{literal} should be gone: both literals of the pair cancel.",
                "{literal} devrait avoir disparu : les deux littéraux de la paire s'éliminent.",
                literal = style.math(literal)
            ),
        ),
        Slip::SignChanged(literal) => (
            "sign-changed",
            say!(
                "{literal} has changed its sign: the literals that remain are copied as they are.",
                "{literal} a changé de signe : les littéraux restants sont recopiés tels quels.",
                literal = style.math(literal)
            ),
        ),
        Slip::LiteralAdded(literal) => (
            "literal-added",
            say!(
                "{literal} does not come from the premises.",
                "{literal} ne vient pas des prémisses.",
                literal = style.math(literal)
            ),
        ),
        Slip::NotRenamedApart => (
            "not-renamed-apart",
            say!(
                "The premises were not renamed apart: the same name in two clauses is two variables.",
                "Les prémisses n'ont pas été renommées : un même nom dans deux clauses désigne deux variables distinctes."
            ),
        ),
        Slip::UnifierOnOneSide => (
            "unifier-on-one-side",
            say!(
                "The unifier was applied to one premise only; it applies to what is left of both.",
                "L'unificateur n'a été appliqué qu'à une prémisse ; il s'applique au reste des deux."
            ),
        ),
        Slip::UnifierNotApplied => (
            "unifier-not-applied",
            say!(
                "The unifier was not applied to the literals that remain.",
                "L'unificateur n'a pas été appliqué aux littéraux restants."
            ),
        ),
        Slip::NotMostGeneral => (
            "needless-instance",
            say!(
                "This is only an instance of the right clause: use the most general unifier.",
                "Ce n'est qu'une instance de la bonne clause : utilisez l'unificateur le plus général."
            ),
        ),
    }
}

pub fn wrong_resolvent(
    table: &Table,
    slip: Option<&Slip>,
    right: &resolution::Line,
    claimed: &Clause,
    style: &Style,
) -> Refusal {
    let code =
        if matches!(slip, Some(Slip::TwoPivots)) { Code::TwoPivots } else { Code::WrongResolvent };
    let refusal = match slip.map(|slip| explain(slip, style)) {
        Some((cause, message)) => Refusal::new(code, message).cause(cause),
        None => Refusal::new(
            code,
            say!(
                "This step gives {right}, not {claimed}.",
                "Cette étape donne {right}, et non {claimed}.",
                right = style.math(&right.clause),
                claimed = style.math(claimed)
            ),
        ),
    };
    let premises = right
        .premises()
        .into_iter()
        .map(|number| Line::new(style.math(table.clause(number))).numbered(number));
    refusal.advise(Doc::new().lines(premises))
}

pub fn wrong_unifier(written: &Substitution, style: &Style) -> Refusal {
    let sigma = text![math("σ = "), style.math(written)];
    Refusal::new(
        Code::NotAUnifier,
        say!(
            "{sigma} does not make the two atoms the same.",
            "{sigma} ne rend pas les deux atomes identiques.",
            sigma
        ),
    )
    .cause("terms-apart")
}

pub fn wrong_number(written: usize, next: usize) -> Refusal {
    let message = say!(
        "The next line is number {next}, not {written}.",
        "La ligne suivante porte le numéro {next}, et non {written}.",
        next,
        written
    );
    Refusal::new(Code::NoSuchLine, message)
        .cause("line-misnumbered")
        .advise(say!("`show` lists the lines so far.", "`show` affiche les lignes déjà écrites."))
}

pub fn unjustified(claimed: &Clause, style: &Style) -> Refusal {
    let message = say!(
        "No two lines so far have {claimed} as their resolvent.",
        "Aucune paire de lignes n'a {claimed} pour résolvant.",
        claimed = style.math(claimed)
    );
    Refusal::new(Code::WrongResolvent, message).advise(say!(
        "Say where it comes from, as in `(1,1) - (2,2)` or `res. 1 and 2`.",
        "Indiquez d'où elle vient, par exemple `(1,1) - (2,2)` ou `résol. 1 et 2`.",
    ))
}
