//! `resolve`, `given` and `dp`, and their rules by hand.

mod claims;
mod sets;

use super::lines;
use crate::calculus::History;
use crate::calculus::clausal::{self, Equality};
use crate::calculus::resolution::dp::Dp;
use crate::calculus::resolution::given::Given;
use crate::calculus::resolution::resolve::{Move, Resolve};
use crate::calculus::resolution::{Place, Table};
use crate::logic::{Atom, Clause, Problem};
use crate::render::methods::resolution;
use crate::render::verdict::Approach;
use crate::render::{Phrase, Style};
use crate::repl::method::{Entry, Method, Verb, begin};
use crate::repl::{Attempt, Evidence, Origin};
use crate::syntax::{Input, Vocabulary};

pub static METHODS: &[Entry] = &[
    Entry {
        name: "resolve",
        title: Phrase("Resolution", "Résolution"),
        aliases: RESOLVE.aliases,
        summary: Phrase(
            "resolution, in a numbered table",
            "la résolution, dans une table numérotée",
        ),
        example: "resolve {P, ~P | Q, ~Q | R, ~Q | ~R}",
        approach: Approach::Refutation,
        variants: &[],
        verbs: &[RESOLVE, FACTOR],
        rules: resolution::resolve::rules,
        start: |origin, style| {
            let state = Resolve::new(table(&origin, style)?, &style.context);
            begin(origin, state, style)
        },
    },
    Entry {
        name: "given",
        title: Phrase("The given-clause loop", "Résolution par saturation"),
        aliases: &["saturer"],
        summary: Phrase(
            "resolution by the given-clause loop",
            "la résolution par l'algorithme « given clause »",
        ),
        example: "given |- A & B => A",
        approach: Approach::Refutation,
        variants: &[],
        verbs: &[CHOOSE],
        rules: resolution::given::rules,
        start: |origin, style| {
            let state = Given::new(table(&origin, style)?);
            begin(origin, state, style)
        },
    },
    Entry {
        name: "dp",
        title: Phrase("Variable elimination", "Élimination des variables"),
        aliases: &[],
        summary: Phrase(
            "resolution by eliminating one variable after another",
            "la résolution par élimination des variables",
        ),
        example: "dp {p | q, ~p, ~q | r}",
        approach: Approach::Refutation,
        variants: &[],
        verbs: &[ELIMINATE],
        rules: resolution::dp::rules,
        start: |origin, style| {
            let state =
                Dp::new(Table::new(super::ground_clauses(&origin, style)?, &style.context)?);
            begin(origin, state, style)
        },
    },
];

const RESOLVE: Verb = Verb {
    name: "resolve",
    aliases: &["resoudre", "resolution", "resol", "res"],
    arguments: "N M [on A]",
    summary: Phrase(
        "add the resolvent of two lines; `resolve (1,1) (2,2)` names the literals",
        "ajouter le résolvant de deux lignes ; `resolve (1,1) (2,2)` désigne les littéraux",
    ),
};
const FACTOR: Verb = Verb {
    name: "factor",
    aliases: &["factoriser", "fact"],
    arguments: "N [I J]",
    summary: Phrase("unify two literals of a line", "unifier deux littéraux d'une ligne"),
};
const CHOOSE: Verb = Verb {
    name: "choose",
    aliases: &["choisir"],
    arguments: "CLAUSE",
    summary: Phrase("take a clause out of S", "retirer une clause de S"),
};
const ELIMINATE: Verb = Verb {
    name: "eliminate",
    aliases: &["eliminer"],
    arguments: "p",
    summary: Phrase(
        "resolve on a variable until it is gone",
        "résoudre sur une variable pour la faire disparaître",
    ),
};

fn table(origin: &Origin, style: &Style) -> Attempt<Table> {
    let budget = &style.context.budget;
    Ok(Table::new(clausal::prepare(&origin.problem, Equality::Axioms, budget)?, &style.context)?)
}

/// `(line, literal)`
fn place(input: &mut Input) -> Attempt<Place> {
    input.expect("(")?;
    let line = input.number()?;
    if !input.sign(";") {
        input.expect(",")?;
    }
    let literal = input.number()?;
    input.expect(")")?;
    Ok(Place { line, literal })
}

/// `1 2`, `1 and 2 on Q` or `(1,1) – (2,2)`.
fn premises(input: &mut Input) -> Attempt<Move> {
    let skip_link = |input: &mut Input| {
        input.any_sign(&[",", "-", "+", "&", ";"]) || input.keyword(&["and", "et", "with", "avec"])
    };
    if input.rest().starts_with('(') {
        let first = place(input)?;
        skip_link(input);
        return Ok(Move::Resolve(first, place(input)?));
    }
    let first = input.number()?;
    skip_link(input);
    let second = input.number()?;
    let pivot = if input.keyword(&["on", "sur"]) { Some(input.literal()?.atom) } else { None };
    Ok(Move::ResolveLines(first, second, pivot))
}

/// `1`, `1 2 3` or `(1,2) (1,3)`.
fn twins(input: &mut Input) -> Attempt<Move> {
    if input.rest().starts_with('(') {
        let first = place(input)?;
        input.any_sign(&[",", "-"]);
        return Ok(Move::Factor(first, place(input)?));
    }
    let line = input.number()?;
    Ok(match input.optional_number() {
        Some(literal) => {
            Move::Factor(Place { line, literal }, Place { line, literal: input.number()? })
        }
        None => Move::FactorLine(line),
    })
}

impl Method for Resolve {
    fn read_move(&self, mut input: Input, _: &Style) -> Attempt<Option<Move>> {
        let chosen = if RESOLVE.take(&mut input) {
            input.keyword(&["entre", "between"]);
            premises(&mut input)?
        } else if FACTOR.take(&mut input) {
            twins(&mut input)?
        } else {
            return Ok(None);
        };
        input.finish()?;
        Ok(Some(chosen))
    }

    fn vocabulary(&self, declared: Vocabulary, _: &Problem) -> Vocabulary {
        declared.with(&self.table.preparation.signature)
    }

    fn check_gives(
        &self,
        chosen: Self::Move,
        claim: Input,
        style: &Style,
    ) -> Attempt<Vec<Self::Move>> {
        claims::gives(self, chosen, claim, style)
    }

    fn check_line(
        &self,
        input: Input,
        problem: &Problem,
        style: &Style,
    ) -> Attempt<Option<Vec<Self::Move>>> {
        claims::line(self, input, problem, style)
    }

    fn check_answer(
        history: History<Self>,
        input: Input,
        problem: &Problem,
        style: &Style,
    ) -> Attempt<Option<Evidence>> {
        lines::clausal_form_answer(&history.current().table.preparation, input, problem, style)
    }
}

impl Method for Given {
    fn read_move(&self, mut input: Input, _: &Style) -> Attempt<Option<Clause>> {
        if input.rest().contains(':') || !CHOOSE.take(&mut input) {
            return Ok(None);
        }
        let clause = input.clause()?;
        input.finish_formula()?;
        Ok(Some(clause))
    }

    fn vocabulary(&self, declared: Vocabulary, _: &Problem) -> Vocabulary {
        declared.with(&self.table.preparation.signature)
    }

    fn check_gives(
        &self,
        chosen: Self::Move,
        claim: Input,
        style: &Style,
    ) -> Attempt<Vec<Self::Move>> {
        sets::given_gives(self, chosen, claim, style)
    }

    fn check_line(
        &self,
        input: Input,
        problem: &Problem,
        style: &Style,
    ) -> Attempt<Option<Vec<Self::Move>>> {
        sets::given_line(self, input, problem, style)
    }

    fn check_answer(
        history: History<Self>,
        input: Input,
        problem: &Problem,
        style: &Style,
    ) -> Attempt<Option<Evidence>> {
        lines::clausal_form_answer(&history.current().table.preparation, input, problem, style)
    }
}

impl Method for Dp {
    fn read_move(&self, mut input: Input, _: &Style) -> Attempt<Option<Atom>> {
        if input.rest().contains(':') || !ELIMINATE.take(&mut input) {
            return Ok(None);
        }
        let literal = input.literal()?;
        input.finish()?;
        Ok(Some(literal.atom))
    }

    fn check_gives(
        &self,
        chosen: Self::Move,
        claim: Input,
        style: &Style,
    ) -> Attempt<Vec<Self::Move>> {
        sets::dp_gives(self, chosen, claim, style)
    }

    fn check_line(
        &self,
        input: Input,
        problem: &Problem,
        style: &Style,
    ) -> Attempt<Option<Vec<Self::Move>>> {
        sets::dp_line(self, input, problem, style)
    }

    fn check_answer(
        history: History<Self>,
        input: Input,
        problem: &Problem,
        style: &Style,
    ) -> Attempt<Option<Evidence>> {
        lines::clausal_form_answer(&history.current().table.preparation, input, problem, style)
    }
}
