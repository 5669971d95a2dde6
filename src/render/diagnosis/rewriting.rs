//! A wrong line in a chain of rewritings, and a wrong Skolem or Herbrand form.

use crate::calculus::rewriting::expression::Function;
use crate::claims::rewriting::{NotEquivalent, Slip, Suspect};
use crate::claims::skolem::Fault;
use crate::logic::{Formula, Model, Valuation};
use crate::render::{Code, Doc, Refusal, Style, Text, math, models};

/// Its name, what went wrong, and the rule that applies.
fn explain(slip: Slip) -> (&'static str, Text, Text) {
    let de_morgan = || math("¬(F ∧ G) → ¬F ∨ ¬G,  ¬(F ∨ G) → ¬F ∧ ¬G");
    let implication = || math("F ⇒ G → ¬F ∨ G");
    let distribution = || math("(F ∧ G) ∨ H → (F ∨ H) ∧ (G ∨ H)");
    match slip {
        Slip::ConjectureNotNegated => (
            "conjecture-not-negated",
            say!(
                "what is to be proved has not been negated",
                "ce qu'il faut prouver n'a pas été nié"
            ),
            say!("to prove F, refute ¬F", "pour prouver F, on réfute ¬F"),
        ),
        Slip::ConnectiveKept => (
            "de-morgan-connective-kept",
            say!(
                "¬ went in, but ∧ and ∨ were not exchanged",
                "¬ est entré, mais ∧ et ∨ n'ont pas été échangés"
            ),
            de_morgan(),
        ),
        Slip::NegationNotDistributed => (
            "de-morgan-one-side",
            say!("¬ went to one operand only", "¬ n'a été appliqué qu'à un opérande"),
            de_morgan(),
        ),
        Slip::ImplicationReversed => (
            "implication-reversed",
            say!("the wrong side of ⇒ was negated", "c'est le mauvais côté de ⇒ qui a été nié"),
            implication(),
        ),
        Slip::ImplicationAsConjunction => (
            "implication-as-conjunction",
            say!("⇒ became ∧, instead of ∨", "⇒ est devenu ∧ au lieu de ∨"),
            implication(),
        ),
        Slip::DoubleNegationKept => (
            "double-negation-halved",
            say!("only one of the two ¬ was removed", "un seul des deux ¬ a été retiré"),
            math("¬¬F → F"),
        ),
        Slip::NegatedImplication => (
            "negated-implication",
            say!(
                "the negation of an implication is not an implication",
                "la négation d'une implication n'est pas une implication"
            ),
            math("¬(F ⇒ G) → ¬(¬F ∨ G)"),
        ),
        Slip::EquivalenceHalved => (
            "equivalence-halved",
            say!("⇔ needs both implications to hold", "⇔ exige les deux implications à la fois"),
            math("F ⇔ G → (F ⇒ G) ∧ (G ⇒ F)"),
        ),
        Slip::DistributionIncomplete => (
            "distribution-incomplete",
            say!(
                "∨ was distributed over one operand of ∧ only",
                "∨ n'a été distribué que sur un opérande de ∧"
            ),
            distribution(),
        ),
        Slip::DistributionSwapped => (
            "distribution-swapped",
            say!(
                "∧ and ∨ were exchanged while distributing",
                "∧ et ∨ ont été intervertis en distribuant"
            ),
            distribution(),
        ),
        Slip::ConstantsConfused => (
            "constants-confused",
            say!(
                "the neutral and the absorbing constant were confused",
                "élément neutre et élément absorbant ont été confondus"
            ),
            math("F ∧ ⊤ → F,  F ∧ ⊥ → ⊥,  F ∨ ⊥ → F,  F ∨ ⊤ → ⊤"),
        ),
        Slip::NegationLost => (
            "negation-lost",
            say!("a negation was lost", "une négation a été perdue"),
            say!(
                "a ¬ only goes away with another, and F ⇒ G is ¬F ∨ G",
                "un ¬ ne disparaît qu'avec un autre, et F ⇒ G vaut ¬F ∨ G"
            ),
        ),
        Slip::QuantifierKeptUnderNegation => (
            "quantifier-kept-under-negation",
            say!(
                "the quantifier did not change on crossing ¬",
                "le quantificateur n'a pas changé en traversant ¬"
            ),
            math("¬∀x.F → ∃x.¬F,  ¬∃x.F → ∀x.¬F"),
        ),
        Slip::QuantifierKeptLeftOfImplication => (
            "quantifier-kept-left-of-implication",
            say!(
                "the quantifier did not change on leaving the left of ⇒",
                "le quantificateur n'a pas changé en sortant de la gauche de ⇒"
            ),
            math("(∀x.F) ⇒ G → ∃x.(F ⇒ G),  (∃x.F) ⇒ G → ∀x.(F ⇒ G)"),
        ),
        Slip::QuantifierFlipped => (
            "quantifier-flipped",
            say!(
                "the quantifier changed where it should not",
                "le quantificateur a changé alors qu'il ne le devait pas"
            ),
            say!(
                "only ¬ and the left of ⇒ exchange ∀ and ∃",
                "seuls ¬ et la gauche de ⇒ échangent ∀ et ∃"
            ),
        ),
        Slip::VariableCaptured => (
            "variable-captured",
            say!(
                "the quantifier captured another variable of the same name",
                "le quantificateur a capturé une autre variable du même nom"
            ),
            say!(
                "rename a bound variable before its quantifier moves",
                "on renomme une variable liée avant de déplacer son quantificateur"
            ),
        ),
        Slip::QuantifiersExchanged => (
            "quantifiers-exchanged",
            say!("∀ and ∃ have changed places", "∀ et ∃ ont été permutés"),
            say!("∃y.∀x.F says more than ∀x.∃y.F", "∃y.∀x.F est plus fort que ∀x.∃y.F"),
        ),
    }
}

fn slipped(slip: Slip, place: &Formula, style: &Style) -> Refusal {
    let (cause, what, rule) = explain(slip);
    let message = say!(
        "Rewriting {place}: {what}.",
        "Réécriture de {place} : {what}.",
        place = style.math(place),
        what
    );
    Refusal::new(Code::NotEquivalent, message).cause(cause).advise(say!(
        "The rule: {rule}.",
        "La règle : {rule}.",
        rule
    ))
}

pub fn masked_slip(suspect: &Suspect, style: &Style) -> Refusal {
    slipped(suspect.slip, &suspect.part, style).advise(say!(
        "The whole line keeps its value only by luck: {part} is not equivalent to {result}.",
        "La ligne entière ne garde sa valeur que par chance : {part} n'équivaut pas à {result}.",
        part = style.math(&suspect.part),
        result = style.math(&suspect.result)
    ))
}

pub fn not_equivalent(wrong: &NotEquivalent, style: &Style) -> Refusal {
    let refusal = match &wrong.slip {
        Some((slip, place)) => slipped(*slip, place, style),
        None => Refusal::new(
            Code::NotEquivalent,
            say!(
                "This is not equivalent to {before}.",
                "Ce n'est pas équivalent à {before}.",
                before = style.math(&wrong.before)
            ),
        ),
    };
    let words = match &wrong.evidence {
        Some(Model::Valuation(values)) if values.value(&wrong.claimed) == Some(true) => say!(
            "Here yours is true, and the right one false:",
            "Ici, votre formule est vraie et la bonne est fausse :"
        ),
        Some(Model::Valuation(_)) => say!(
            "Here yours is false, and the right one true:",
            "Ici, votre formule est fausse et la bonne est vraie :"
        ),
        _ => say!("The two differ here:", "Les deux diffèrent ici :"),
    };
    refusal.advise(evidence(words, wrong.evidence.as_ref(), style))
}

fn evidence(words: Text, model: Option<&Model>, style: &Style) -> Doc {
    let shown = model.map(|model| models::model(model, style)).unwrap_or_default();
    if shown.is_empty() { shown } else { Doc::from(words).then(shown) }
}

/// The line is equivalent, but is not what the rule that it names gives.
pub fn other_rewriting(result: Text) -> Refusal {
    Refusal::new(
        Code::WrongResult,
        say!("That rewriting gives {result}.", "Cette réécriture donne {result}.", result),
    )
}

/// `valuation` gives the formula one value, and what the clauses allow the other.
pub fn not_a_tseitin_form(valuation: Valuation, is_formula_true: bool, style: &Style) -> Refusal {
    let message = if is_formula_true {
        say!(
            "Here the formula is true, but no values of the new atoms satisfy your clauses:",
            "Ici la formule est vraie, mais aucune valeur des nouveaux atomes ne satisfait vos clauses :"
        )
    } else {
        say!(
            "Here the formula is false, but your clauses can be satisfied:",
            "Ici la formule est fausse, mais vos clauses peuvent être satisfaites :"
        )
    };
    Refusal::new(Code::NotEquivalent, message).advise(models::model(&Model::Valuation(valuation), style)).advise(say!(
        "Each new atom needs the clauses of its definition, and the name of the whole formula is a clause too.",
        "Chaque nouvel atome demande les clauses de sa définition, et le nom de la formule entière est aussi une clause.",
    ))
}

pub fn not_ready(body: &Formula, style: &Style) -> Refusal {
    let message = say!(
        "{body} is not a subformula with one connective on literals.",
        "{body} n'est pas une sous-formule à un seul connecteur, appliqué à des littéraux.",
        body = style.math(body)
    );
    Refusal::new(Code::WrongResult, message)
        .advise(say!("`moves` lists those that are.", "`moves` liste celles qui le sont."))
}

pub fn not_prenex(formula: &Formula, style: &Style) -> Refusal {
    let message = say!(
        "{formula} is not prenex: a quantifier stands under a connective.",
        "{formula} n'est pas prénexe : un quantificateur reste sous un connecteur.",
        formula = style.math(formula)
    );
    Refusal::new(Code::WrongResult, message).cause("not-prenex").advise(say!(
        "A quantifier without a dot only covers what follows at once: write ∀x.F, or use parentheses.",
        "Un quantificateur sans point ne porte que sur ce qui le suit immédiatement : écrivez ∀x.F, ou mettez des parenthèses.",
    ))
}

pub fn wrong_form(function: Function, fault: &Fault, style: &Style) -> Refusal {
    let (kept, replaced) = (math(function.keeps()), math(function.keeps().dual()));
    let wrong = |message| Refusal::new(Code::WrongResult, message);
    let arguments = || {
        say!(
            "The new term takes the free variables of the quantified formula as its arguments, since the element may depend on them.",
            "Le nouveau terme prend pour arguments les variables libres de la formule quantifiée, car l'élément peut en dépendre.",
        )
    };
    let polarity = || {
        say!(
            "Under ¬ and on the left of ⇒, ∀ acts as ∃, and ∃ as ∀.",
            "Sous ¬ et à gauche de ⇒, ∀ se comporte comme ∃, et ∃ comme ∀."
        )
    };
    match fault {
        Fault::Unfinished => wrong(say!("A quantifier that acts as {replaced} is still there.", "Il reste un quantificateur qui agit comme {replaced}.", replaced)).cause("quantifier-left").advise(polarity()),
        Fault::QuantifiersConfused => wrong(say!(
            "∀ and ∃ have been confused: only what acts as {replaced} gets a new term, and what acts as {kept} stays a variable.",
            "∀ et ∃ ont été confondus : seul ce qui agit comme {replaced} reçoit un nouveau terme ; ce qui agit comme {kept} reste une variable.",
            replaced,
            kept,
        ))
        .cause("quantifiers-confused")
        .advise(polarity()),
        Fault::SymbolReused => Refusal::new(Code::NotFresh, say!("A symbol that is already in use stands for a quantified variable.", "Un symbole déjà utilisé remplace une variable quantifiée."))
            .cause("skolem-symbol-reused")
            .advise(say!("Each quantifier that is replaced needs a new symbol of its own: nothing says that its element is one already named.", "Chaque quantificateur remplacé demande son propre symbole frais : rien ne dit que son élément ait déjà un nom.")),
        Fault::MissingArgument(symbol) => wrong(say!("{symbol} lacks an argument.", "Le terme formé avec {symbol} doit dépendre d'une variable de plus.", symbol)).cause("skolem-argument-missing").advise(arguments()),
        Fault::TooStrong => wrong(say!("This asks more of its new symbols than the formula promises.", "Cette forme exige de ses nouveaux symboles plus que la formule ne garantit.")).advise(arguments()),
        Fault::TooWeak(model) => {
            let words = match function {
                Function::S => say!("Here yours is true, and the formula false:", "Ici, votre forme est vraie et la formule est fausse :"),
                Function::H => say!("Here the formula is true, and yours false:", "Ici, la formule est vraie et votre forme est fausse :"),
            };
            wrong(say!("More has changed than the quantifiers.", "Autre chose que les quantificateurs a changé.")).advise(evidence(words, model.as_ref(), style))
        }
    }
}
