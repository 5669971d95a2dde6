//! `dpll` and its rules by hand.

mod claims;

use crate::calculus::History;
use crate::calculus::dpll::{Dpll, Move};
use crate::logic::{Literal, Problem};
use crate::render::verdict::Approach;
use crate::render::{Phrase, Style, methods};
use crate::repl::method::{Entry, Method, Verb, begin};
use crate::repl::{Attempt, Evidence};
use crate::syntax::{Expected, Input};

pub static METHODS: &[Entry] = &[Entry {
    name: "dpll",
    title: Phrase("DPLL", "Procédure de DPLL"),
    aliases: &[],
    summary: Phrase(
        "decide satisfiability by simplifying and splitting",
        "décider la satisfiabilité par simplifications et splittings",
    ),
    example: "dpll {p | q, ~p | q, ~q | r, ~q | ~r}",
    approach: Approach::Refutation,
    variants: &[],
    verbs: &[TAUT, UNIT, PURE, SPLIT, BACKTRACK],
    rules: methods::dpll::rules,
    start: |origin, style| {
        let state = Dpll::new(super::ground_clauses(&origin, style)?);
        begin(origin, state, style)
    },
}];

const TAUT: Verb = Verb {
    name: "taut",
    aliases: &["tautology", "tautologie"],
    arguments: "[N]",
    summary: Phrase("remove a tautology", "retirer une tautologie"),
};
const UNIT: Verb = Verb {
    name: "unit",
    aliases: &["unitaire"],
    arguments: "A",
    summary: Phrase("make a unit clause true", "rendre vraie une clause unitaire"),
};
const PURE: Verb = Verb {
    name: "pure",
    aliases: &["pur"],
    arguments: "A",
    summary: Phrase("make a pure literal true", "rendre vrai un littéral pur"),
};
const SPLIT: Verb = Verb {
    name: "split",
    aliases: &["splitting", "scinder"],
    arguments: "A [1|0]",
    summary: Phrase("try one value of an atom", "essayer une valeur d'un atome"),
};
const BACKTRACK: Verb = Verb {
    name: "backtrack",
    aliases: &["retour"],
    arguments: "",
    summary: Phrase(
        "after □, try the other value of the last split",
        "après □, essayer l'autre valeur du dernier splitting",
    ),
};

impl Dpll {
    /// `A`, `¬A`, `A 0` or `A := ⊥`. A bare atom takes the sign that `usual` gives it.
    fn read_literal(
        &self,
        input: &mut Input,
        usual: impl Fn(&Literal) -> bool,
    ) -> Attempt<Literal> {
        if input.is_empty() {
            return Err(input.missing(Expected::Atom).into());
        }
        let mut ahead = *input;
        if let Ok(atom) = ahead.atom() {
            let is_assigned = ahead.any_sign(&[":=", "/", "="]);
            let value = ahead.optional_truth_value();
            if ahead.is_empty() && (value.is_some() || !is_assigned) {
                *input = ahead;
                return Ok(Literal::new(
                    &atom,
                    value.unwrap_or_else(|| usual(&Literal::new(&atom, true))),
                ));
            }
        }
        let literal = input.literal()?;
        Ok(match input.optional_truth_value() {
            Some(value) => Literal::new(&literal.atom, value == literal.positive),
            None if literal.positive => Literal::new(&literal.atom, usual(&literal)),
            None => literal,
        })
    }
}

impl Method for Dpll {
    fn read_move(&self, mut input: Input, style: &Style) -> Attempt<Option<Move>> {
        let chosen = if TAUT.take(&mut input) {
            Move::Tautology(input.optional_number())
        } else if UNIT.take(&mut input) {
            Move::Unit(
                self.read_literal(&mut input, |a| self.is_unit(a) || !self.is_unit(&a.opposite()))?,
            )
        } else if PURE.take(&mut input) {
            Move::Pure(self.read_literal(&mut input, |a| self.literals().any(|l| l == a))?)
        } else if SPLIT.take(&mut input) {
            input.keyword(&["on", "sur"]);
            let literal = self
                .read_literal(&mut input, |_| style.context.conventions.notation.first_value())?;
            let is_other_branch = self.has_empty_clause()
                && self.pending_split().is_some_and(|split| split.literal == literal.opposite());
            if is_other_branch { Move::Backtrack(None) } else { Move::Split(literal) }
        } else if !input.rest().contains(['{', '∅']) && BACKTRACK.take(&mut input) {
            Move::Backtrack(if input.is_empty() { None } else { Some(input.literal()?.atom) })
        } else {
            return Ok(None);
        };
        input.finish()?;
        Ok(Some(chosen))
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
        claims::answer(history.current(), input, problem, style)
    }
}
