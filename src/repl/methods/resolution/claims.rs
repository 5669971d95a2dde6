//! `7. S  (1,1) – (3,2)` and `5. p  résol. 1 et 2`.

use super::{FACTOR, RESOLVE, place, premises, twins};
use crate::calculus::resolution::resolve::{Mistake, Move, Resolve};
use crate::calculus::resolution::{Line, Table};
use crate::claims;
use crate::logic::{Clause, Problem, Substitution};
use crate::render::{Style, View, diagnosis};
use crate::repl::Attempt;
use crate::repl::method::Method;
use crate::repl::methods::lines;
use crate::syntax::{Input, fold};

/// Where a line says that its clause comes from.
enum Source {
    Given,
    Rule(Move),
}

/// A justification that takes up all of the input.
fn source(mut input: Input) -> Option<Source> {
    let is_enclosed = |mut ahead: Input| {
        ahead.sign("[") || ahead.sign("(") && ahead.rest().starts_with(char::is_alphabetic)
    };
    if is_enclosed(input) && input.rest().ends_with([')', ']']) {
        input.split_off(input.rest().len() - 1);
        input.advance(1);
    }
    if input.keyword(&["given", "hyp", "hypothesis", "hypothese", "donnee", "axiom", "axiome"]) {
        return matches!(input.rest(), "" | "." | "of =" | "de =").then_some(Source::Given);
    }
    input.keyword(&["by", "par"]);
    let is_factor = FACTOR.take(&mut input) || input.keyword(&["factorisation"]);
    let _ = is_factor || RESOLVE.take(&mut input);
    while input.any_sign(&[".", "+", "-", ":"]) || input.keyword(&["of", "de", "entre", "sur"]) {}
    let mut pair = input;
    let chosen = match place(&mut pair) {
        Ok(lines) if pair.is_empty() && !is_factor => {
            return Some(Source::Rule(Move::ResolveLines(lines.line, lines.literal, None)));
        }
        _ if is_factor => twins(&mut input),
        _ => premises(&mut input),
    };
    input.finish().ok().and(chosen.ok()).map(Source::Rule)
}

/// Takes the justification off the end first, since `Q (1,1)` would read as a predicate.
fn split_off_source(input: &mut Input) -> Option<Source> {
    let mut starts = input.rest().match_indices([' ', '(']).map(|(at, _)| at).filter(|at| *at > 0);
    let (head, source) = starts.find_map(|at| {
        let mut head = *input;
        let tail = head.split_off(at);
        let is_glued = !input.rest()[..=at].ends_with(' ') && !input.rest()[..at].ends_with(' ');
        let found = source(tail)
            .filter(|found| !is_glued || matches!(found, Source::Rule(Move::Resolve(..))))?;
        Some((head, found))
    })?;
    *input = head;
    Some(source)
}

fn split_off_unifier(input: &mut Input) -> Attempt<Option<Substitution>> {
    // `[a/x]` and `with x := a` need no name, but `1 with 2` is a justification.
    let is_binding = |at: &usize| {
        input.rest()[*at..].contains(['/', '↦', '=']) && !input.rest()[*at..].contains('-')
    };
    let unnamed = [" [", " {", " with ", " avec "]
        .iter()
        .filter_map(|mark| input.rest().rfind(mark))
        .filter(is_binding)
        .min();
    let Some(mut tail) = input
        .split_at_word(&["σ", "sigma", "mgu"])
        .or_else(|| unnamed.map(|at| input.split_off(at)))
    else {
        return Ok(None);
    };
    tail.keyword(&["with", "avec"]);
    let without_link = [" with", " avec"].iter().find_map(|link| input.rest().strip_suffix(link));
    input.split_off(without_link.unwrap_or(input.rest()).len());
    trim_separators(input);
    tail.any_sign(&["=", ":"]);
    let bindings = tail.bindings()?;
    tail.any_sign(&["|"]);
    tail.finish()?;
    Ok(claims::unify::substitution(&bindings).ok())
}

/// The bar between two cells of a table, or a comma.
fn trim_separators(input: &mut Input) {
    input.split_off(input.rest().trim_end_matches(['|', ',', ';', ' ']).len());
}

/// `7.`, `7)`, `(7)` or `7 |`
fn line_number(input: &mut Input) -> Option<usize> {
    let mut ahead = *input;
    ahead.any_sign(&["|", "("]);
    let number = ahead.optional_number()?;
    ahead.any_sign(&[".", ")", ":"]);
    ahead.sign("|");
    *input = ahead;
    Some(number)
}

pub fn line(
    state: &Resolve,
    mut input: Input,
    problem: &Problem,
    style: &Style,
) -> Attempt<Option<Vec<Move>>> {
    let Some(number) = line_number(&mut input) else {
        return lines::preparation_line(input, problem, style);
    };
    trim_separators(&mut input);
    let sigma = split_off_unifier(&mut input)?;
    let source = split_off_source(&mut input);
    trim_separators(&mut input);
    let (clause, table) = (written_clause(&mut input)?, &state.table);
    input.finish_formula()?;
    let is_restated = table.has_line(number) && table.clause(number).is_variant_of(&clause);
    let chosen = match source {
        None | Some(Source::Given)
            if table.has_line(number)
                || table.set_aside.iter().any(|given| given.is_variant_of(&clause)) =>
        {
            let is_late = table.last() > table.given_count();
            return Ok(Some(if is_late && is_restated {
                Vec::new()
            } else {
                vec![Move::Restate(number, clause)]
            }));
        }
        Some(Source::Rule(chosen)) if is_restated && number > table.given_count() => {
            return derive(state, chosen, &clause, style).map(|_| Some(Vec::new()));
        }
        Some(Source::Rule(chosen)) => derive(state, chosen, &clause, style)?,
        None | Some(Source::Given) => find_source(table, &clause, style)?,
    };
    let is_early =
        table.last() == table.given_count() && number == state.listed + 1 && table.has_line(number);
    if let Some(early) = Move::deriving(&chosen).filter(|_| is_early) {
        return Ok(Some(vec![Move::Early(Box::new(early), clause)]));
    }
    if number != table.last() + 1 {
        return Err(diagnosis::resolution::wrong_number(number, table.last() + 1));
    }
    match sigma.filter(|sigma| claims::resolution::is_wrong_unifier(table, &chosen, sigma)) {
        Some(sigma) => Err(diagnosis::resolution::wrong_unifier(&sigma, style)),
        None => Ok(Some(as_written(&chosen, clause))),
    }
}

/// A clause, also as `p, q` or in words.
pub fn written_clause(input: &mut Input) -> Attempt<Clause> {
    if matches!(fold(input.rest()).as_str(), "vide" | "clause vide" | "empty" | "empty clause") {
        input.advance(input.rest().len());
        return Ok(Clause::default());
    }
    let mut literals = input.clause()?.to_vec();
    while input.sign(",") {
        literals.push(input.literal()?);
    }
    Ok(literals.into_iter().collect())
}

fn as_written(line: &Line, clause: Clause) -> Vec<Move> {
    let written = |chosen| {
        if line.clause == clause { chosen } else { Move::Written(Box::new(chosen), clause) }
    };
    Move::deriving(line).map(written).into_iter().collect()
}

/// Of the lines that a move allows, the one with the claimed clause.
fn derive(state: &Resolve, chosen: Move, claimed: &Clause, style: &Style) -> Attempt<Line> {
    let (table, budget) = (&state.table, &style.context.budget);
    let allowed = match (state.conclusion(&chosen, budget), chosen) {
        (Ok(_), Move::FactorLine(number)) => table.factors(number, budget)?,
        (Ok(line), _) => vec![line],
        (Err(Mistake::NothingToFactor(number)), _)
            if table.clause(number).is_variant_of(claimed) =>
        {
            vec![state.attempt(Move::Repeat(number), style)?.step.line]
        }
        (Err(Mistake::AmbiguousPivot(lines)), _) => lines,
        (Err(mistake), _) => return Err(state.refusal(mistake, style)),
    };
    if let Some(line) = allowed.iter().find(|line| line.clause.is_variant_of(claimed)) {
        return Ok(line.clone());
    }
    Err(match claims::resolution::diagnose(table, &allowed, claimed, &budget.limits) {
        Some((slip, nearest)) => {
            diagnosis::resolution::wrong_resolvent(table, slip.as_ref(), nearest, claimed, style)
        }
        None => diagnosis::resolution::unjustified(claimed, style),
    })
}

/// For a line with no justification: any two lines that give it.
fn find_source(table: &Table, claimed: &Clause, style: &Style) -> Attempt<Line> {
    for (first, second) in
        (1..=table.last()).rev().flat_map(|second| (1..=second).map(move |first| (first, second)))
    {
        style.context.budget.check()?;
        let mut lines = table.consequences(first, second, &style.context.budget)?.into_iter();
        if let Some(line) = lines.find(|line| line.clause.is_variant_of(claimed)) {
            return Ok(line);
        }
    }
    Err(diagnosis::resolution::unjustified(claimed, style))
}

pub fn gives(state: &Resolve, chosen: Move, mut claim: Input, style: &Style) -> Attempt<Vec<Move>> {
    let clause = claim.clause()?;
    claim.finish_formula()?;
    Ok(as_written(&derive(state, chosen, &clause, style)?, clause))
}
