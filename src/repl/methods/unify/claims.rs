//! `↪ {x = b, a = y}  (decompose)`, and `answer {x = b}`.

use super::read_rule;
use crate::calculus::unify::{Move, Rule, Unify};
use crate::claims::unify;
use crate::logic::{self, Clash};
use crate::render::verdict::Status;
use crate::render::{Style, diagnosis};
use crate::repl::method::Method;
use crate::repl::{Attempt, Evidence};
use crate::syntax::Input;
use crate::syntax::answer::{Property, Verdict};

/// Takes `⊥`, or a word for failure.
fn take_failure(input: &mut Input) -> bool {
    let mut ahead = *input;
    if ahead.verdict() == Some(Verdict { property: Property::Unifiable, holds: false }) {
        *input = ahead;
        return true;
    }
    input.any_sign(&["⊥", "⟂", "\\bot", "\\perp"])
        || input.keyword(&["false", "faux", "fail", "echec"])
}

/// A system or `⊥`, then perhaps the name of a rule.
fn read(mut input: Input) -> Attempt<(Unify, Option<Rule>)> {
    let equation = |input: &mut Input| {
        let left = input.term()?;
        input.any_sign(&["=?", "≐"]).then_some(()).map_or_else(|| input.expect("="), Ok)?;
        Ok((left, input.term()?))
    };
    let system = if take_failure(&mut input) { None } else { Some(input.braced(equation)?) };
    let is_enclosed = input.sign("(");
    let rule = read_rule(&mut input);
    if is_enclosed {
        // What else is said of the rule, such as the variable eliminated, is left unchecked.
        input.advance(input.rest().rfind(')').unwrap_or(0));
        input.expect(")")?;
    }
    input.finish()?;
    Ok((Unify { system }, rule))
}

fn reach(state: &Unify, claimed: &Unify, named: Option<Rule>, style: &Style) -> Attempt<Vec<Move>> {
    unify::route(state, claimed, named, &style.context)?.ok_or_else(|| {
        diagnosis::unify::wrong_line(
            &unify::diagnose_line(state, claimed, named, &style.context),
            style,
        )
    })
}

pub fn line(state: &Unify, mut input: Input, style: &Style) -> Attempt<Option<Vec<Move>>> {
    if !input.any_sign(&["↪", "~>", "⇝", "↝", "→", "->", "-->", "⇒", "=>"])
        && !input.rest().starts_with('{')
    {
        return Ok(None);
    }
    let (claimed, named) = read(input)?;
    // A leap to `⊥` is true, but shows no more than a bare verdict does.
    const LONGEST_LEAP: usize = 3;
    let moves = reach(state, &claimed, named, style)?;
    Ok(Some(if claimed.system.is_none() && moves.len() > LONGEST_LEAP {
        Vec::new()
    } else {
        moves
    }))
}

pub fn gives(state: &Unify, chosen: Move, claim: Input, style: &Style) -> Attempt<Vec<Move>> {
    let (after, (claimed, _)) = (state.attempt(chosen.clone(), style)?.state, read(claim)?);
    let Move::Apply(rule, place) = chosen else { return Ok(vec![chosen]) };
    let tidying =
        place.map(|_| unify::route(&after, &claimed, None, &style.context)).transpose()?.flatten();
    match (place, tidying) {
        (None, _) => reach(state, &claimed, Some(rule), style),
        (_, Some(moves)) if moves.iter().all(|m| matches!(m, Move::Restate(_))) => {
            Ok([vec![chosen], moves].concat())
        }
        _ => Err(diagnosis::unify::wrong_line(
            &unify::diagnose_line(state, &claimed, Some(rule), &style.context),
            style,
        )),
    }
}

pub fn answer(initial: &Unify, mut input: Input, style: &Style) -> Attempt<Option<Evidence>> {
    let (system, budget) = (initial.equations(), &style.context.budget);
    let verdict = if take_failure(&mut input) {
        Some(false)
    } else {
        input.verdict().map(|verdict| verdict.holds)
    };
    if let Some(claims_unifiable) = verdict.filter(|holds| !holds || input.is_empty()) {
        input.finish()?;
        return match (logic::unify(system, &budget.limits), claims_unifiable) {
            (Err(Clash::Limit(limit)), _) => Err(limit.into()),
            (Ok(_), true) | (Err(_), false) => Ok(Some(Evidence::Partial)),
            (Ok(_), false) => {
                Err(diagnosis::models::wrong_verdict(Status::NotUnifiable, None, style))
            }
            (Err(clash), true) => Err(diagnosis::unify::no_unifier(&clash, style)),
        };
    }
    let has_slashes = input.rest().contains('/');
    let bindings = input.bindings()?;
    input.finish()?;
    let check = |bindings: &[_]| {
        unify::substitution(bindings).map_or_else(
            |fault| Ok(Some(fault)),
            |theta| unify::check_unifier(system, &theta, budget),
        )
    };
    // Some textbooks write `x/a` where the notes have `a/x`.
    let turned = Vec::from_iter(bindings.iter().map(|(x, value)| (value.clone(), x.clone())));
    let fault = if has_slashes && check(&turned)?.is_none() { None } else { check(&bindings)? };
    fault.map_or(Ok(Some(Evidence::Complete)), |fault| {
        Err(diagnosis::unify::wrong_unifier(&fault, style))
    })
}
