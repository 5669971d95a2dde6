//! `cnf`, `tseitin`, `prenex`, `skolem` and `herbrand`, and their rule by hand.

mod claims;
mod expression;

use crate::calculus::History;
use crate::calculus::rewriting::Move;
use crate::calculus::rewriting::cnf::Cnf;
use crate::calculus::rewriting::expression::Function;
use crate::calculus::rewriting::prenex::Prenex;
use crate::calculus::rewriting::skolem::{self, Skolem};
use crate::calculus::rewriting::tseitin::{Define, Tseitin};
use crate::logic::{Names, Problem};
use crate::render::methods::rewriting;
use crate::render::verdict::Approach;
use crate::render::{Doc, Phrase, Style};
use crate::repl::method::{Entry, Method, Verb, begin};
use crate::repl::{Attempt, Derivation, Evidence, Origin};
use crate::syntax::Input;

pub static CLAUSAL: &[Entry] = &[
    entry(
        "cnf",
        Phrase("Conjunctive normal form", "Forme normale conjonctive"),
        &["fnc", "clausal"],
        Phrase("the clausal form, by rewriting", "la forme clausale, par réécriture"),
        "cnf ~(A & B => A)",
        rewriting::cnf::rules,
        |origin, style| {
            let state = Cnf::new(&origin.problem.formula_to_refute(), &style.context.budget)?;
            begin(origin, state, style)
        },
    ),
    entry(
        "tseitin",
        Phrase("Definitional clausal form", "Forme clausale par définitions"),
        &[],
        Phrase("a small equisatisfiable clausal form", "une petite forme clausale équisatisfiable"),
        "tseitin (a & b) | (c & d)",
        rewriting::tseitin::rules,
        |origin, style| {
            let formula = origin.problem.formula_to_refute();
            let mut names = Names::of([&formula]);
            let matrix =
                skolem::matrix(&formula, &mut names, &Names::default(), &style.context.budget)?;
            begin(origin, Tseitin::new(&matrix, names), style)
        },
    ),
];

pub static QUANTIFIERS: &[Entry] = &[
    entry(
        "prenex",
        Phrase("Quantifiers in front", "Quantificateurs en tête"),
        &["prenexe"],
        Phrase("pull the quantifiers to the front", "mettre les quantificateurs en tête"),
        "prenex (forall x. P(x)) => exists y. Q(y)",
        rewriting::prenex::rules,
        |origin, style| {
            let formula = origin.problem.to_formula();
            begin(origin, Prenex { formula }, style)
        },
    ),
    entry(
        "skolem",
        Phrase("Skolemisation", "Skolémisation"),
        &["skolemiser"],
        Phrase(
            "remove ∃, keeping satisfiability",
            "éliminer les ∃ en préservant la satisfiabilité",
        ),
        "skolem forall x. exists y. R(x, y)",
        rewriting::skolem::rules,
        |origin, style| {
            let state = Skolem::new(Function::S, &origin.problem.formula_to_refute());
            begin(origin, state, style)
        },
    ),
    entry(
        "herbrand",
        Phrase("Herbrandisation", "Herbrandisation"),
        &["herbrandiser"],
        Phrase("remove ∀, keeping validity", "éliminer les ∀ en préservant la validité"),
        "herbrand exists x. P(x) => forall y. P(y)",
        rewriting::skolem::rules,
        |origin, style| {
            let state = Skolem::new(Function::H, &origin.problem.to_formula());
            begin(origin, state, style)
        },
    ),
];

const REWRITE: Verb = Verb {
    name: "rewrite",
    aliases: &["reecrire"],
    arguments: "[N]",
    summary: Phrase(
        "rewrite at the Nth place that `moves` lists",
        "réécrire au Nième endroit listé par `moves`",
    ),
};

const fn entry(
    name: &'static str,
    title: Phrase,
    aliases: &'static [&'static str],
    summary: Phrase,
    example: &'static str,
    rules: fn() -> Doc,
    start: fn(Origin, &Style) -> Attempt<Box<dyn Derivation>>,
) -> Entry {
    Entry {
        name,
        title,
        aliases,
        summary,
        example,
        approach: Approach::Computation,
        variants: &[],
        verbs: &[REWRITE],
        rules,
        start,
    }
}

fn read_place(mut input: Input) -> Attempt<Option<usize>> {
    if !REWRITE.take(&mut input) {
        return Ok(None);
    }
    let number = if input.is_empty() { 1 } else { input.number()? };
    input.finish()?;
    Ok(Some(number))
}

impl Method for Cnf {
    fn read_move(&self, input: Input, _: &Style) -> Attempt<Option<Self::Move>> {
        Ok(read_place(input)?.map(Move::Rewrite))
    }

    fn check_gives(
        &self,
        chosen: Self::Move,
        claim: Input,
        style: &Style,
    ) -> Attempt<Vec<Self::Move>> {
        claims::gives(self, chosen, claim, |state| &state.formula, style)
    }

    fn check_line(
        &self,
        input: Input,
        problem: &Problem,
        style: &Style,
    ) -> Attempt<Option<Vec<Self::Move>>> {
        claims::cnf_line(self, input, problem, style)
    }

    fn check_answer(
        _: History<Self>,
        input: Input,
        problem: &Problem,
        style: &Style,
    ) -> Attempt<Option<Evidence>> {
        claims::cnf_answer(input, problem, style)
    }
}

impl Method for Tseitin {
    fn read_move(&self, mut input: Input, _: &Style) -> Attempt<Option<Define>> {
        let naming = input.split_at_word(&["with", "avec"]);
        let Some(place) = read_place(input)? else { return Ok(None) };
        let name =
            naming.map(|mut naming| naming.name().and_then(|name| naming.finish().map(|()| name)));
        Ok(Some(Define { place, name: name.transpose()? }))
    }

    fn check_gives(
        &self,
        chosen: Self::Move,
        claim: Input,
        style: &Style,
    ) -> Attempt<Vec<Self::Move>> {
        claims::tseitin_gives(self, chosen, claim, style)
    }

    fn check_line(
        &self,
        input: Input,
        _: &Problem,
        style: &Style,
    ) -> Attempt<Option<Vec<Self::Move>>> {
        claims::tseitin_line(self, input, style)
    }

    fn check_answer(
        history: History<Self>,
        input: Input,
        _: &Problem,
        style: &Style,
    ) -> Attempt<Option<Evidence>> {
        claims::tseitin_answer(history.initial, input, style)
    }
}

impl Method for Prenex {
    fn read_move(&self, input: Input, _: &Style) -> Attempt<Option<Self::Move>> {
        Ok(read_place(input)?.map(Move::Rewrite))
    }

    fn check_gives(
        &self,
        chosen: Self::Move,
        claim: Input,
        style: &Style,
    ) -> Attempt<Vec<Self::Move>> {
        claims::gives(self, chosen, claim, |state| &state.formula, style)
    }

    fn check_line(
        &self,
        input: Input,
        problem: &Problem,
        style: &Style,
    ) -> Attempt<Option<Vec<Self::Move>>> {
        claims::prenex_line(self, input, problem, style)
    }

    fn check_answer(
        history: History<Self>,
        input: Input,
        problem: &Problem,
        style: &Style,
    ) -> Attempt<Option<Evidence>> {
        claims::prenex_answer(history.initial, input, problem, style)
    }
}

impl Method for Skolem {
    fn read_move(&self, input: Input, _: &Style) -> Attempt<Option<Self::Move>> {
        Ok(read_place(input)?.map(Move::Rewrite))
    }

    fn check_gives(
        &self,
        chosen: Self::Move,
        claim: Input,
        style: &Style,
    ) -> Attempt<Vec<Self::Move>> {
        claims::skolem_gives(self, chosen, claim, style)
    }

    fn check_line(
        &self,
        input: Input,
        _: &Problem,
        style: &Style,
    ) -> Attempt<Option<Vec<Self::Move>>> {
        claims::skolem_line(self, input, style)
    }

    fn check_answer(
        history: History<Self>,
        input: Input,
        _: &Problem,
        style: &Style,
    ) -> Attempt<Option<Evidence>> {
        claims::skolem_answer(history.initial, input, style)
    }
}
