//! `S[A:=⊤] = {B, □}`, `φ[y/0][x/1] = ¬z` and `unit A gives {B, □}`.

use crate::calculus::dpll::{Dpll, Move, assign};
use crate::claims::dpll::{self, Claim};
use crate::logic::{Clause, Formula, Literal, Problem};
use crate::render::{Style, diagnosis};
use crate::repl::method::Method;
use crate::repl::methods::lines;
use crate::repl::{Attempt, Evidence};
use crate::search::sat;
use crate::syntax::answer::{Property, Verdict};
use crate::syntax::{Input, fold};

/// The stages of a line, and the words of the rule named after them.
struct Written {
    stages: Vec<Claim>,
    rule: String,
}

fn read(state: &Dpll, input: Input, style: &Style) -> Attempt<Written> {
    let signature = &state.preparation.signature;
    // Outside braces, `=` between terms could not be told from `=` between stages.
    let parts = if signature.has_equality && !input.starts_set() {
        vec![input]
    } else {
        lines::stages(input, "=")
    };
    let mut written = Written { stages: Vec::new(), rule: String::new() };
    for part in parts {
        let (formulas, rule) = lines::formulas(part, signature)?;
        let clauses = lines::as_clauses(&formulas, style)?;
        let is_falsum = !part.starts_set() && formulas == [Formula::False];
        written.stages.push(if is_falsum { Claim::Falsum } else { Claim::Clauses(clauses) });
        written.rule = rule.map(|rule| fold(rule.rest())).unwrap_or_default();
    }
    Ok(written)
}

fn compare(
    right: &[Clause],
    last: Option<(&Literal, &[Clause])>,
    written: &Written,
    style: &Style,
) -> Attempt<()> {
    let wrong = written.stages.iter().find_map(|claim| dpll::check(right, claim, last));
    wrong.map_or(Ok(()), |wrong| Err(diagnosis::clauses::wrong_simplification(&wrong, style)))
}

/// The moves that led to `after`, once its set is found to be the one written.
fn confirm(
    after: &Dpll,
    mut moves: Vec<Move>,
    written: &Written,
    style: &Style,
) -> Attempt<Vec<Move>> {
    let has_assigned = moves.last().is_some_and(|last| !matches!(last, Move::Tautology(_)));
    let last =
        after.trail.first().filter(|_| has_assigned).map(|made| (&made.literal, &made.before[..]));
    compare(&after.clauses, last, written, style)?;
    moves.extend(
        written.stages.last().into_iter().flat_map(|claim| dpll::silent_removals(after, claim)),
    );
    Ok(moves)
}

pub fn gives(state: &Dpll, chosen: Move, claim: Input, style: &Style) -> Attempt<Vec<Move>> {
    let played = state.attempt(chosen, style)?;
    let mut result = claim;
    let has_label = result.name().is_ok()
        && result.assignments().is_ok_and(|made| !made.is_empty())
        && result.sign("=");
    let written = read(state, if has_label { result } else { claim }, style)?;
    confirm(&played.state, vec![played.chosen], &written, style)
}

pub fn line(
    state: &Dpll,
    start: Input,
    problem: &Problem,
    style: &Style,
) -> Attempt<Option<Vec<Move>>> {
    let mut input = start;
    if !input.rest().starts_with("=>") && input.sign("=") {
        return confirm(state, Vec::new(), &read(state, input, style)?, style).map(Some);
    }
    let mut back = start;
    if let Some(split) = state
        .pending_split()
        .filter(|_| back.keyword(&["back", "retour"]) && back.keyword(&["to", "a"]))
    {
        back.skip_set_name();
        return compare(&split.before, None, &read(state, back, style)?, style)
            .map(|()| Some(Vec::new()));
    }
    if input.name().is_err() {
        return lines::preparation_line(start, problem, style);
    }
    let mut ahead = input;
    if ahead.sign("=") && ahead.name().is_ok() && ahead.rest().starts_with('[') {
        input = ahead;
    }
    let mut removed = input;
    removed.any_sign(&["∖", "\\", "-"]);
    if removed.starts_set() && removed.set().is_ok() && removed.sign("=") {
        input = removed;
    } else if input.rest().starts_with('[') {
        let literals = Vec::from_iter(
            input.assignments()?.iter().map(|(atom, value)| Literal::new(atom, *value)),
        );
        input.expect("=")?;
        return assignments(state, &literals, &read(state, input, style)?, style).map(Some);
    } else if input.rest().starts_with("=>")
        || !input.sign("=")
        || input.rest().starts_with(['0', '1'])
    {
        return lines::preparation_line(start, problem, style);
    }
    confirm(state, Vec::new(), &read(state, input, style)?, style).map(Some)
}

/// A line may leave it to the reader to see that a branch has ended, or state the start of the
/// second branch before it has.
fn assignments(
    state: &Dpll,
    literals: &[Literal],
    written: &Written,
    style: &Style,
) -> Attempt<Vec<Move>> {
    let direct = follow(state.clone(), Vec::new(), literals, written, style);
    let Some(split) = state.pending_split().filter(|_| direct.is_err()) else { return direct };
    let other = split.literal.opposite();
    if state.has_empty_clause() {
        let backtracked = state.attempt(Move::Backtrack(None), style)?;
        return follow(backtracked.state, vec![backtracked.chosen], literals, written, style)
            .or(direct);
    }
    if literals.last() != Some(&other) {
        return direct;
    }
    compare(&assign(&split.before, &other), Some((&other, &split.before)), written, style)
        .map(|()| Vec::new())
}

fn follow(
    mut state: Dpll,
    mut moves: Vec<Move>,
    literals: &[Literal],
    written: &Written,
    style: &Style,
) -> Attempt<Vec<Move>> {
    for (index, literal) in literals.iter().enumerate() {
        let chosen = match dpll::implied_move(&state, literal) {
            None => continue,
            Some(implied)
                if index + 1 < literals.len() || matches!(implied, Move::Backtrack(_)) =>
            {
                implied
            }
            _ if written.rule.contains("unit") => Move::Unit(literal.clone()),
            _ if written.rule.contains("pur") => Move::Pure(literal.clone()),
            _ if written.rule.contains("split") => Move::Split(literal.clone()),
            Some(implied) => implied,
        };
        state = state.attempt(chosen.clone(), style)?.state;
        moves.push(chosen);
    }
    // A line that only goes over an earlier step is about the set as it was then.
    match state
        .trail
        .iter()
        .skip(1)
        .find(|made| moves.is_empty() && Some(&made.literal) == literals.last())
    {
        Some(made) => compare(
            &assign(&made.before, &made.literal),
            Some((&made.literal, &made.before)),
            written,
            style,
        )
        .map(|()| moves),
        None => confirm(&state, moves, written, style),
    }
}

pub fn answer(
    state: &Dpll,
    mut input: Input,
    problem: &Problem,
    style: &Style,
) -> Attempt<Option<Evidence>> {
    let Some(Verdict { property, holds }) = input.verdict() else {
        return lines::clausal_form_answer(&state.preparation, input, problem, style);
    };
    let claims_no_model = holds == (property == Property::Valid);
    match state.pending_split().filter(|_| claims_no_model && state.has_empty_clause()) {
        Some(split) if sat::solve(&state.preparation.clauses, &style.context.budget)?.is_some() => {
            Err(diagnosis::clauses::one_branch_only(&split.literal.opposite()))
        }
        _ => Ok(None),
    }
}
