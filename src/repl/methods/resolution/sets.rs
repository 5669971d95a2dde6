//! The sets that a student writes after `choose` and `eliminate`.

use super::claims::written_clause;
use crate::calculus::resolution::dp::Dp;
use crate::calculus::resolution::given::Given;
use crate::claims::clauses;
use crate::logic::{Atom, Clause, Problem};
use crate::render::{Code, Style, diagnosis};
use crate::repl::Attempt;
use crate::repl::method::Method;
use crate::repl::methods::lines;
use crate::syntax::Input;

fn check_set<'a>(
    right: impl Iterator<Item = &'a Clause>,
    input: &mut Input,
    style: &Style,
) -> Attempt<()> {
    let claimed = lines::as_clauses(&input.set()?, style)?;
    let found = clauses::difference_but_for_tautologies(&Vec::from_iter(right.cloned()), &claimed);
    found.map_or(Ok(()), |found| {
        Err(diagnosis::clauses::wrong_set(Code::WrongResult, &found, style))
    })
}

/// `{...}` or `S = {...}` for the clauses that wait, `Sat = {...}` for the others, or both.
fn check_sets(state: &Given, mut input: Input, style: &Style) -> Attempt<()> {
    loop {
        let is_sat = input.token().is_some_and(|name| name.eq_ignore_ascii_case("sat"));
        input.skip_set_name();
        if is_sat {
            check_set(state.saturated(), &mut input, style)
        } else {
            check_set(state.waiting(), &mut input, style)
        }?;
        input.any_sign(&[",", ";", "."]);
        if input.is_empty() {
            return Ok(());
        }
    }
}

fn names_a_set(input: Input) -> bool {
    let mut after_name = input;
    after_name.skip_set_name();
    after_name.rest().len() < input.rest().len()
}

pub fn given_gives(
    state: &Given,
    chosen: Clause,
    claim: Input,
    style: &Style,
) -> Attempt<Vec<Clause>> {
    let played = state.attempt(chosen, style)?;
    check_sets(&played.state, claim, style).map(|()| vec![played.chosen])
}

/// A line that states the next sets stands for the move that gives them.
fn stated_or_next<M: Method>(
    state: &M,
    check: impl Fn(&M) -> Attempt<()>,
    style: &Style,
) -> Attempt<Option<Vec<M::Move>>> {
    const MOST_MOVES: usize = 30;
    let Err(refusal) = check(state) else { return Ok(Some(Vec::new())) };
    state
        .move_giving(MOST_MOVES, |next| check(next).is_ok(), style)
        .map(|chosen| Some(vec![chosen]))
        .ok_or(refusal)
}

/// Takes `On choisit la clause` or `Choose`, and cuts the line at the colon that follows.
fn split_sentence<'a>(input: &mut Input<'a>, verbs: &[&str]) -> Option<Input<'a>> {
    let mut ahead = *input;
    ahead.keyword(&["on", "we"]);
    ahead.keyword(verbs).then_some(())?;
    ahead.keyword(&["la", "the"]);
    ahead.keyword(&["clause", "variable"]);
    let mut tail = ahead.split_off(ahead.rest().find(':').unwrap_or(ahead.rest().len()));
    tail.sign(":");
    *input = ahead;
    Some(tail)
}

pub fn given_line(
    state: &Given,
    mut input: Input,
    problem: &Problem,
    style: &Style,
) -> Attempt<Option<Vec<Clause>>> {
    if let Some(result) = split_sentence(&mut input, &["choisit", "choose", "choisir"]) {
        let chosen = written_clause(&mut input)?;
        input.finish_formula()?;
        return if names_a_set(result) {
            given_gives(state, chosen, result, style)
        } else {
            Ok(vec![chosen])
        }
        .map(Some);
    }
    if !names_a_set(input) {
        return lines::preparation_line(input, problem, style);
    }
    stated_or_next(state, |state| check_sets(state, input, style), style)
}

fn check_remaining(state: &Dp, mut input: Input, style: &Style) -> Attempt<()> {
    input.skip_set_name();
    check_set(state.clauses(), &mut input, style)?;
    Ok(input.finish()?)
}

pub fn dp_gives(state: &Dp, chosen: Atom, claim: Input, style: &Style) -> Attempt<Vec<Atom>> {
    let played = state.attempt(chosen, style)?;
    check_remaining(&played.state, claim, style)?;
    Ok(vec![played.chosen])
}

pub fn dp_line(
    state: &Dp,
    mut input: Input,
    problem: &Problem,
    style: &Style,
) -> Attempt<Option<Vec<Atom>>> {
    if let Some(result) = split_sentence(&mut input, &["elimine", "eliminate", "eliminer"]) {
        let chosen = input.literal()?.atom;
        input.finish()?;
        return if result.is_empty() {
            Ok(vec![chosen])
        } else {
            dp_gives(state, chosen, result, style)
        }
        .map(Some);
    }
    if !names_a_set(input) && !input.starts_set() {
        return lines::preparation_line(input, problem, style);
    }
    stated_or_next(state, |state| check_remaining(state, input, style), style)
}
