//! The rules and tactics, for help and completion.

use crate::render::Phrase;
use crate::repl::method::Verb;

const fn verb(
    name: &'static str,
    aliases: &'static [&'static str],
    arguments: &'static str,
    english: &'static str,
    french: &'static str,
) -> Verb {
    Verb { name, aliases, arguments, summary: Phrase(english, french) }
}

/// What the three systems share, around the rules of one.
macro_rules! verbs {
    ($($own:expr),* $(,)?) => { &[
        verb("ax", &["axiom", "axiome"], "[N]",
            "close a goal that has a formula on both sides", "clore un but qui a une même formule des deux côtés"),
        verb("bot_left", &[], "",
            "close a goal that assumes ⊥", "clore un but qui suppose ⊥"),
        verb("top_right", &[], "",
            "close a goal that concludes ⊤", "clore un but qui conclut ⊤"),
        verb("not_left", &[], "[N]",
            "use ¬A by proving A", "utiliser ¬A en prouvant A"),
        verb("not_right", &[], "[N]",
            "prove ¬A by assuming A", "prouver ¬A en supposant A"),
        verb("and_left", &[], "[N]",
            "assume both sides of A ∧ B", "supposer les deux membres de A ∧ B"),
        verb("and_right", &[], "[N]",
            "prove both sides of A ∧ B", "prouver les deux membres de A ∧ B"),
        verb("or_left", &[], "[N]",
            "use A ∨ B by cases", "utiliser A ∨ B par cas"),
        verb("imp_left", &[], "[N]",
            "use A ⇒ B by proving A", "utiliser A ⇒ B en prouvant A"),
        verb("imp_right", &[], "[N]",
            "prove A ⇒ B by assuming A", "prouver A ⇒ B en supposant A"),
        verb("iff_right", &[], "[N]",
            "prove both directions of A ⇔ B", "prouver les deux sens de A ⇔ B"),
        verb("forall_left", &[], "[N] with TERM",
            "use ∀ on a term", "utiliser ∀ sur un terme"),
        verb("forall_right", &[], "[N] [with x]",
            "prove ∀ for a fresh variable", "prouver ∀ pour une variable fraîche"),
        verb("exists_left", &[], "[N] [with x]",
            "name the element that exists", "nommer l'élément qui existe"),
        verb("exists_right", &[], "[N] with TERM",
            "prove ∃ with a witness", "prouver ∃ avec un témoin"),
        $($own,)*
        verb("cut", &["coupure"], "[N] F",
            "prove a lemma, then use it", "prouver un lemme, puis l'utiliser"),
        verb("goal", &["but"], "K",
            "turn to another open goal", "passer à un autre but ouvert"),
        verb("assumption", &[], "",
            "Coq: ax", "Coq : ax"),
        verb("intro", &["intros"], "[x]",
            "Coq: ⇒, ¬ or ∀ on the right", "Coq : ⇒, ¬ ou ∀ à droite"),
        verb("apply", &[], "[N] [with TERM]",
            "Coq: ⇒, ¬ or ∀ on the left", "Coq : ⇒, ¬ ou ∀ à gauche"),
        verb("split", &[], "",
            "Coq: ∧ or ⇔ on the right", "Coq : ∧ ou ⇔ à droite"),
        verb("left", &[], "",
            "Coq: prove A ∨ B by A", "Coq : prouver A ∨ B par A"),
        verb("right", &[], "",
            "Coq: prove A ∨ B by B", "Coq : prouver A ∨ B par B"),
        verb("exists", &[], "TERM",
            "Coq: ∃ on the right", "Coq : ∃ à droite"),
        verb("elim", &["destruct"], "[N]",
            "Coq: ∧, ∨, ⇔ or ∃ on the left", "Coq : ∧, ∨, ⇔ ou ∃ à gauche"),
        verb("trivial", &[], "",
            "Coq: ⊤ on the right or ⊥ on the left", "Coq : ⊤ à droite ou ⊥ à gauche"),
    ] };
}

/// The verbs of LJ, and any others.
macro_rules! verbs_of_lj {
    ($($more:expr)?) => { verbs![
        verb("or_right1", &[], "",
            "prove A ∨ B by A", "prouver A ∨ B par A"),
        verb("or_right2", &[], "",
            "prove A ∨ B by B", "prouver A ∨ B par B"),
        verb("iff_left1", &[], "[N]",
            "use A ⇔ B as A ⇒ B", "utiliser A ⇔ B comme A ⇒ B"),
        verb("iff_left2", &[], "[N]",
            "use A ⇔ B as B ⇒ A", "utiliser A ⇔ B comme B ⇒ A"),
        verb("cont", &["contraction"], "[N]",
            "copy a hypothesis", "dupliquer une hypothèse"),
        $($more)?
    ] };
}

pub const LK: &[Verb] = verbs![
    verb(
        "or_right",
        &[],
        "[N]",
        "keep both sides of A ∨ B as conclusions",
        "garder les deux membres de A ∨ B en conclusion"
    ),
    verb(
        "iff_left",
        &[],
        "[N]",
        "use A ⇔ B: both false, or both true",
        "utiliser A ⇔ B : toutes deux fausses, ou toutes deux vraies"
    ),
    verb("cont_left", &["cont"], "[N]", "copy a hypothesis", "dupliquer une hypothèse"),
    verb("cont_right", &[], "[N]", "copy a conclusion", "dupliquer une conclusion"),
];
pub const LJ: &[Verb] = verbs_of_lj![];
pub const LJEM: &[Verb] =
    verbs_of_lj![verb("em", &[], "", "prove A by proving ¬¬A", "prouver A en prouvant ¬¬A")];
