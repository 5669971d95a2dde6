//! `→ F`, `= s(F)`, and the normal forms that `answer` takes.

use super::expression;
use crate::calculus::rewriting::Move;
use crate::calculus::rewriting::cnf::Cnf;
use crate::calculus::rewriting::expression::{Expression, Function};
use crate::calculus::rewriting::prenex::{Prenex, is_prenex};
use crate::calculus::rewriting::skolem::{Skolem, Stage};
use crate::calculus::rewriting::tseitin::{Define, Tseitin};
use crate::calculus::{Calculus, Played};
use crate::claims::{clauses, problems, skolem, tseitin};
use crate::logic::{Connective, Formula, Problem, Signature};
use crate::render::methods::rewriting::skolem::printed;
use crate::render::{Style, diagnosis};
use crate::repl::method::Method;
use crate::repl::methods::lines;
use crate::repl::{Attempt, Evidence};
use crate::syntax::Input;

fn formula(input: Input, about: &Formula) -> Attempt<Formula> {
    Ok(Formula::conjunction(lines::formulas(input, &Signature::of([about]))?.0))
}

/// The lines of a chain, each checked against the one before by `follows`.
fn chain(
    mut input: Input,
    before: &Formula,
    style: &Style,
    follows: impl Fn(&Formula, &Formula) -> Attempt<()>,
) -> Attempt<Option<Vec<Move>>> {
    if !lines::take_link(&mut input) {
        return Ok(None);
    }
    lines::whole_or_in_steps(input, |parts| {
        let mut written = vec![before.clone()];
        for part in parts {
            let line = formula(*part, before)?;
            let previous = &written[written.len() - 1];
            follows(previous, &line)?;
            lines::check_no_slip(previous, &line, style)?;
            written.push(line);
        }
        written.dedup();
        Ok(Some(written.into_iter().skip(1).map(Move::Restate).collect()))
    })
}

/// A line that is just what one rule gives is recorded as that rule.
fn name_the_rule<C: Method<Move = Move>>(
    state: &C,
    moves: Vec<Move>,
    result: impl Fn(&C) -> &Formula,
    style: &Style,
) -> Vec<Move> {
    const MOST_PLACES: usize = 20;
    let [Move::Restate(line)] = &moves[..] else { return moves };
    state
        .move_giving(MOST_PLACES, |next| result(next) == line, style)
        .map_or(moves, |chosen| vec![chosen])
}

/// A first-order line may use other Skolem symbols than ours, or none yet.
fn check_cnf(before: &Formula, line: &Formula, problem: &Problem, style: &Style) -> Attempt<()> {
    let source = problem.formula_to_refute();
    let directly = if line.has_quantifier() {
        None
    } else {
        Some(lines::check_equivalent(before, line, problem, style))
    };
    match directly {
        Some(result) if result.is_ok() || Signature::of([&source]).variables.is_empty() => result,
        Some(Err(refusal)) if refusal.cause.is_some() => {
            lines::check_towards_clauses(&source, line, problem, style).or(Err(refusal))
        }
        _ => lines::check_towards_clauses(&source, line, problem, style),
    }
}

pub fn cnf_line(
    state: &Cnf,
    input: Input,
    problem: &Problem,
    style: &Style,
) -> Attempt<Option<Vec<Move>>> {
    let mut set = input;
    set.skip_set_name();
    let moves = if set.starts_set() {
        let claimed = lines::as_clauses(&lines::formulas(set, &problem.signature())?.0, style)?;
        let line = Formula::conjunction(claimed.iter().map(|clause| clause.to_formula()));
        check_cnf(&state.formula, &line, problem, style)?;
        Some(if state.clauses().is_some() { Vec::new() } else { vec![Move::Restate(line)] })
    } else {
        chain(input, &state.formula, style, |before, line| check_cnf(before, line, problem, style))?
    };
    Ok(moves.map(|moves| name_the_rule(state, moves, |state| &state.formula, style)))
}

/// The rule, then whatever more the claim has done.
pub fn gives<C: Method<Move = Move>>(
    state: &C,
    chosen: Move,
    claim: Input,
    formula_of: impl Fn(&C) -> &Formula,
    style: &Style,
) -> Attempt<Vec<Move>> {
    let Played { chosen, state: after, .. } = state.attempt(chosen, style)?;
    let (before, result) = (formula_of(state), formula_of(&after));
    let line = formula(claim, before)?;
    lines::check_equivalent(before, &line, &Problem::Formula(before.clone()), style)?;
    lines::check_no_slip(before, &line, style)?;
    Ok(if line == *result { vec![chosen] } else { vec![chosen, Move::Restate(line)] })
}

pub fn cnf_answer(mut input: Input, problem: &Problem, style: &Style) -> Attempt<Option<Evidence>> {
    if { input }.verdict().is_some() {
        return Ok(None);
    }
    input.skip_set_name();
    let claimed = lines::as_clauses(&lines::formulas(input, &problem.signature())?.0, style)?;
    lines::check_clausal_form(&claimed, problem, style).map(|()| Some(Evidence::Complete))
}

pub fn prenex_line(
    state: &Prenex,
    input: Input,
    problem: &Problem,
    style: &Style,
) -> Attempt<Option<Vec<Move>>> {
    let moves = chain(input, &state.formula, style, |before, line| {
        lines::check_equivalent(before, line, problem, style)
    })?;
    Ok(moves.map(|moves| name_the_rule(state, moves, |state| &state.formula, style)))
}

pub fn prenex_answer(
    initial: &Prenex,
    input: Input,
    problem: &Problem,
    style: &Style,
) -> Attempt<Option<Evidence>> {
    let claimed = formula(input, &initial.formula)?;
    if !is_prenex(&claimed) {
        return Err(diagnosis::rewriting::not_prenex(&claimed, style));
    }
    lines::check_equivalent(&initial.formula, &claimed, problem, style)
        .map(|()| Some(Evidence::Complete))
}

/// The moves among `places` whose formula or definition is the claimed one, under the student's
/// own name for the new atom.
fn define(
    state: &Tseitin,
    places: impl Iterator<Item = Define>,
    claim: Input,
    style: &Style,
) -> Attempt<Vec<Define>> {
    let claimed = formula(claim, &state.formula)?;
    let mut first_result = None;
    for chosen in places {
        let usual = state.attempt(chosen.clone(), style)?;
        let redex = &usual.step.redex;
        let named = match &claimed {
            Formula::Binary(Connective::Iff, name, body)
                if problems::are_same_formula(body, &redex.from) =>
            {
                Some(&**name)
            }
            _ => claimed.at(&redex.path).filter(|name| {
                problems::are_same_formula(&claimed, &state.formula.replace(&redex.path, name))
            }),
        };
        match named {
            Some(name) if *name == redex.to => return Ok(vec![chosen]),
            Some(Formula::Atom(name)) => {
                return Ok(vec![Define { name: Some(name.predicate().clone()), ..chosen }]);
            }
            _ if problems::are_same_formula(&claimed, &usual.state.formula) => {
                return Ok(vec![chosen]);
            }
            _ => first_result = first_result.or(Some(usual.state.formula)),
        }
    }
    if let (Formula::Binary(Connective::Iff, _, body), false) =
        (&claimed, matches!(state.formula, Formula::Binary(Connective::Iff, ..)))
    {
        return Err(diagnosis::rewriting::not_ready(body, style));
    }
    Err(diagnosis::rewriting::other_rewriting(
        style.math(first_result.as_ref().unwrap_or(&state.formula)),
    ))
}

pub fn tseitin_gives(
    state: &Tseitin,
    chosen: Define,
    claim: Input,
    style: &Style,
) -> Attempt<Vec<Define>> {
    define(state, std::iter::once(chosen), claim, style)
}

/// `→ t1 ∨ c`, or the definition `t1 ⇔ a ∧ b`.
pub fn tseitin_line(
    state: &Tseitin,
    mut input: Input,
    style: &Style,
) -> Attempt<Option<Vec<Define>>> {
    const MOST_PLACES: usize = 100;
    let mut ahead = input;
    let is_definition = ahead.name().is_ok() && ahead.connective() == Some(Connective::Iff);
    if !is_definition && !lines::take_link(&mut input) {
        return Ok(None);
    }
    define(state, state.moves(&style.context).take(MOST_PLACES), input, style).map(Some)
}

pub fn tseitin_answer(initial: &Tseitin, input: Input, style: &Style) -> Attempt<Option<Evidence>> {
    if { input }.verdict().is_some() {
        return Ok(None);
    }
    let claimed = lines::as_clauses(&lines::formulas(input, &Signature::default())?.0, style)?;
    let is_ours = clauses::difference(&initial.clone().finished().clauses(), &claimed).is_none();
    match if is_ours {
        None
    } else {
        tseitin::disagreement(&initial.formula, &claimed, &style.context.budget)?
    } {
        None => Ok(Some(Evidence::Complete)),
        Some(valuation) => {
            let is_formula_true = valuation.value(&initial.formula) == Some(true);
            Err(diagnosis::rewriting::not_a_tseitin_form(valuation, is_formula_true, style))
        }
    }
}

/// The moves that make the chain's next line the claimed one.
fn skolem_step(state: &Skolem, mut input: Input, style: &Style) -> Attempt<Vec<Move<Expression>>> {
    const MOST_PLACES: usize = 20;
    let mut head = input;
    let has_reason = head.split_off_parenthesis().is_some();
    let is_written = |line: &str| line == input.rest() || has_reason && line == head.rest();
    let is_next = |next: &Skolem| is_written(&printed(&next.expression()));
    if let Some(chosen) = state.move_giving(MOST_PLACES, is_next, style) {
        return Ok(vec![chosen]);
    }
    let signature = Signature::of([&state.source]);
    let line = if expression::has_pending_parts(input, |name| {
        signature.predicates.contains(&(name.into(), 1))
    }) {
        let line = expression::read(&mut input)?;
        (has_reason && input.rest().starts_with('('))
            .then_some(())
            .map_or_else(|| input.finish_formula(), Ok)?;
        line
    } else {
        Expression::Done(formula(input, &state.source)?)
    };
    let played = state.attempt(Move::Restate(line), style)?;
    let value = played.state.value(&style.context.budget)?;
    let check = if matches!(played.state.stage, Stage::Closed(_)) {
        skolem::check_form
    } else {
        skolem::check_on_the_way
    };
    match check(state.function, &state.source, &value, &style.context.budget)? {
        Some(fault) => Err(diagnosis::rewriting::wrong_form(state.function, &fault, style)),
        None => Ok(vec![played.chosen]),
    }
}

pub fn skolem_line(
    state: &Skolem,
    mut input: Input,
    style: &Style,
) -> Attempt<Option<Vec<Move<Expression>>>> {
    if printed(&state.expression()) == input.rest() {
        return Ok(Some(Vec::new()));
    }
    let is_call = input.rest().starts_with(if state.function == Function::S { "s(" } else { "h(" });
    if !is_call && !lines::take_link(&mut input) {
        return Ok(None);
    }
    let has_equality = Signature::of([&state.source]).has_equality;
    let (mut state, mut moves) = (state.clone(), Vec::new());
    for stage in if has_equality { vec![input] } else { lines::stages(input, "=") } {
        for chosen in skolem_step(&state, stage, style)? {
            state = state.attempt(chosen.clone(), style)?.state;
            moves.push(chosen);
        }
    }
    Ok(Some(moves))
}

pub fn skolem_gives(
    state: &Skolem,
    chosen: Move<Expression>,
    claim: Input,
    style: &Style,
) -> Attempt<Vec<Move<Expression>>> {
    state.attempt(chosen, style)?;
    skolem_step(state, claim, style)
}

pub fn skolem_answer(initial: &Skolem, input: Input, style: &Style) -> Attempt<Option<Evidence>> {
    let claimed = formula(input, &initial.source)?.closure(initial.function.keeps());
    match skolem::check_form(initial.function, &initial.source, &claimed, &style.context.budget)? {
        Some(fault) => Err(diagnosis::rewriting::wrong_form(initial.function, &fault, style)),
        None => Ok(Some(Evidence::Complete)),
    }
}
