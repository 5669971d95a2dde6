//! Problems' names, and which names are variables.

use std::rc::Rc;

use crate::logic::{Problem, Symbol};
use crate::render::methods::preparation;
use crate::render::{Doc, Line, Style, Text, math, prose, verdict};
use crate::repl::{Attempt, Reply, Session};
use crate::syntax::{Expected, Input, Vocabulary};

/// `S = {...}` or `F = ...`. A small letter needs `let`, unless a set follows: `x = a` is far more
/// likely an equation typed in the wrong place.
pub fn is_definition(mut input: Input) -> bool {
    let Ok(name) = input.name() else { return false };
    let is_capital = name.as_str().starts_with(|c: char| c.is_uppercase() || "φψ".contains(c));
    let has_equals = take_equals(&mut input);
    let mut ahead = input;
    // `S1 = S[A:=⊤] = ...` and `Sat = {...}` are lines of the notes.
    let is_line = ["Sat", "σ", "θ", "mgu", "sigma"].contains(&name.as_str())
        || ahead.name().is_ok() && ahead.rest().starts_with('[');
    has_equals && !is_line && (is_capital || input.rest().starts_with(['{', '∅']))
}

fn take_equals(input: &mut Input) -> bool {
    !input.rest().starts_with("=>")
        && !input.rest().starts_with("==>")
        && input.any_sign(&[":=", "="])
}

pub fn define(session: &mut Session, mut input: Input, style: &Style) -> Attempt {
    let name = input.name()?;
    if !take_equals(&mut input) {
        return Err(input.missing(Expected::Sign("=")).into());
    }
    let problem = input.problem()?;
    let reply = posed(named(&name, &problem, style).into(), &problem, style);
    Rc::make_mut(&mut session.definitions).insert(name, problem.clone());
    Ok(reply.then(session.pose(Some(problem))))
}

fn named(name: &Symbol, problem: &Problem, style: &Style) -> Text {
    text![math(format!("{name} = ")), verdict::problem(problem, style)]
}

/// `doc`, then what a new problem's names were taken for.
pub fn posed(doc: Doc, problem: &Problem, style: &Style) -> Reply {
    match problem {
        Problem::Clauses(clauses) => Reply {
            loaded: Some(clauses.clone()),
            ..doc.then(preparation::abridged(clauses.len(), style)).into()
        },
        _ => doc.then(verdict::vocabulary(&problem.written_signature(), style)).into(),
    }
}

pub fn current(session: &Session, style: &Style) -> Attempt {
    let problem = session.current_problem()?;
    Ok(posed(verdict::problem(problem, style).into(), problem, style))
}

pub fn problem(session: &mut Session, input: Input, style: &Style) -> Attempt {
    if !input.is_empty() {
        let warning = session.pose(Some(input.problem()?));
        return Ok(current(session, style)?.then(warning));
    }
    let names =
        session.definitions.iter().map(|(name, problem)| Line::new(named(name, problem, style)));
    Ok(current(session, style)?.then(Doc::new().lines(names)))
}

pub fn variables(session: &mut Session, input: Input, style: &Style) -> Attempt {
    declare(session, input, style, Vocabulary::declare_variable)
}

pub fn constants(session: &mut Session, input: Input, style: &Style) -> Attempt {
    declare(session, input, style, Vocabulary::declare_constant)
}

fn declare(
    session: &mut Session,
    mut input: Input,
    style: &Style,
    add: fn(&mut Vocabulary, &Symbol),
) -> Attempt {
    let mut vocabulary = session.vocabulary();
    while !input.is_empty() {
        add(&mut vocabulary, &input.name()?);
        input.sign(",");
    }
    let variables = style.set(vocabulary.variables().iter().map(Text::from));
    let constants = style.set(vocabulary.constants().iter().map(Text::from));
    session.declared = vocabulary.into();
    Ok(say!(
        "Declared variables: {variables}. Declared constants: {constants}.",
        "Variables déclarées : {variables}. Constantes déclarées : {constants}.",
        variables,
        constants,
    )
    .into())
}

/// Outside `check`, a part of a homework file only starts afresh.
pub fn exercise(session: &mut Session, mut input: Input, _: &Style) -> Attempt {
    let name = prose(input.verbatim().unwrap_or_default().trim_end_matches([':', ' ']));
    session.pose(session.problem.clone());
    Ok(Doc::new().heading(say!("Exercise {name}", "Exercice {name}", name)).into())
}
