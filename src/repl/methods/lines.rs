//! What the notes' lines have in common from one method to the next.

use crate::calculus::clausal::Preparation;
use crate::calculus::rewriting::expression::Function;
use crate::claims::{clauses, rewriting, skolem};
use crate::logic::{Clause, Connective, Formula, Problem, Quantifier, Signature};
use crate::render::{Style, diagnosis};
use crate::repl::{Attempt, Evidence};
use crate::syntax::Input;

fn take_arrow(input: &mut Input) -> bool {
    let mut ahead = *input;
    let is_arrow = matches!(ahead.connective(), Some(Connective::Implies | Connective::Iff));
    if is_arrow {
        *input = ahead;
    }
    is_arrow
}

/// Takes the sign that links a line of a chain to the one before. The first line of a chain has
/// none, and is known by being a compound formula.
pub fn take_link(input: &mut Input) -> bool {
    if take_arrow(input) || input.sign("=") {
        return true;
    }
    let mut ahead = *input;
    ahead.formula().is_ok_and(|formula| formula.children().next().is_some())
        && (ahead.is_empty() || ahead.rest().starts_with('('))
}

/// Cuts the input at each `sign` that stands outside brackets and is not part of a longer sign.
pub fn stages<'a>(mut input: Input<'a>, sign: &str) -> Vec<Input<'a>> {
    let mut stages = Vec::new();
    loop {
        let (rest, mut depth) = (input.rest(), 0);
        let is_cut = |&(at, c): &(usize, char)| {
            depth += i32::from("({[".contains(c)) - i32::from(")}]".contains(c));
            let is_alone = |after: &str| {
                !rest[..at].ends_with(['<', '!', ':', '=', '|', '-'])
                    && !after.starts_with(['>', '='])
            };
            depth == 0 && rest[at..].strip_prefix(sign).is_some_and(is_alone)
        };
        let Some((at, _)) = rest.char_indices().find(is_cut) else { break };
        let mut tail = input.split_off(at);
        tail.advance(sign.len());
        stages.push(std::mem::replace(&mut input, tail));
    }
    stages.push(input);
    stages
}

/// Checks a line as a whole, and else as several steps. An arrow is also a way to write `⇒`, so
/// the line is only cut there if its first part is right.
pub fn whole_or_in_steps<T>(input: Input, check: impl Fn(&[Input]) -> Attempt<T>) -> Attempt<T> {
    check(&[input]).or_else(|refusal| {
        let parts = stages(input, if input.rest().contains('→') { "→" } else { "->" });
        input.forget_ambiguities();
        if parts.len() > 1 && check(&parts[..1]).is_ok() { check(&parts) } else { Err(refusal) }
    })
}

/// A set or a formula, to the end of the line but for a rule's name in parentheses, which is
/// returned too. In `→ P (x)` that is an argument: `known` tells which predicates exist.
pub fn formulas<'a>(
    input: Input<'a>,
    known: &Signature,
) -> Attempt<(Vec<Formula>, Option<Input<'a>>)> {
    let read = |mut input: Input| -> Attempt<Vec<Formula>> {
        input.skip_set_name();
        let formulas = if input.starts_set() { input.set()? } else { vec![input.formula()?] };
        input.finish_formula()?;
        Ok(formulas)
    };
    let is_known =
        |formulas: &[Formula]| Signature::of(formulas).predicates.is_subset(&known.predicates);
    let (mut head, whole) = (input, read(input));
    match (head.split_off_parenthesis().map(|reason| (read(head), reason)), whole) {
        (Some((Ok(formulas), reason)), whole)
            if !whole.as_ref().is_ok_and(|whole| is_known(whole)) =>
        {
            Ok((formulas, Some(reason)))
        }
        (_, whole) => Ok((whole?, None)),
    }
}

pub fn as_clauses(formulas: &[Formula], style: &Style) -> Attempt<Vec<Clause>> {
    clauses::from_formulas(formulas)
        .map_err(|formula| diagnosis::clauses::not_a_clause(&formula, style))
}

pub fn check_equivalent(
    before: &Formula,
    line: &Formula,
    problem: &Problem,
    style: &Style,
) -> Attempt<()> {
    let wrong = rewriting::check(before, line, problem, &style.context)?;
    wrong.map_or(Ok(()), |wrong| Err(diagnosis::rewriting::not_equivalent(&wrong, style)))
}

/// Refuses a line on the way to the clausal form of `source` that does not follow from it.
pub fn check_towards_clauses(
    source: &Formula,
    claimed: &Formula,
    problem: &Problem,
    style: &Style,
) -> Attempt<()> {
    if !Signature::of([source, claimed]).variables.is_empty() && source != claimed {
        let fault = skolem::check_on_the_way(
            Function::S,
            source,
            &claimed.closure(Quantifier::Forall),
            &style.context.budget,
        )?;
        return fault.map_or(Ok(()), |fault| {
            Err(diagnosis::rewriting::wrong_form(Function::S, &fault, style))
        });
    }
    check_equivalent(source, claimed, problem, style)
}

/// Refuses a line that is equivalent to the one before in spite of a slip.
pub fn check_no_slip(before: &Formula, line: &Formula, style: &Style) -> Attempt<()> {
    rewriting::masked_slip(before, line, &style.context)
        .map_or(Ok(()), |suspect| Err(diagnosis::rewriting::masked_slip(&suspect, style)))
}

/// `→ F` under a method that starts from clauses: a line of the student's own clausal form, of
/// the whole problem or of one of its formulas. `None` if the line has no link.
pub fn preparation_line<Move>(
    mut input: Input,
    problem: &Problem,
    style: &Style,
) -> Attempt<Option<Vec<Move>>> {
    const MOST_MEMBERS: usize = 30;
    // With no arrow at all, a formula here is more likely a clause or a new problem.
    let has_arrow = input.rest().contains('→') || take_arrow(&mut { input });
    if !has_arrow || !take_link(&mut input) {
        return Ok(None);
    }
    let members = problem.to_refute();
    let check = |part: &Input| {
        let claimed = Formula::conjunction(formulas(*part, &problem.signature())?.0);
        let follows = |source: &Formula| {
            check_towards_clauses(source, &claimed, problem, style)?;
            check_no_slip(source, &claimed, style)
        };
        let is_of_a_member = || {
            members.len() <= MOST_MEMBERS && members.iter().any(|member| follows(member).is_ok())
        };
        follows(&Formula::conjunction(members.iter().cloned()))
            .or_else(|refusal| is_of_a_member().then_some(()).ok_or(refusal))
    };
    whole_or_in_steps(input, |parts| parts.iter().try_for_each(check)).map(|()| Some(Vec::new()))
}

/// Refuses clauses that are not a clausal form of the problem.
pub fn check_clausal_form(claimed: &[Clause], problem: &Problem, style: &Style) -> Attempt<()> {
    let claimed = Formula::conjunction(claimed.iter().map(Clause::to_formula));
    check_towards_clauses(&problem.formula_to_refute(), &claimed, problem, style)
}

/// `answer {...}` under a method that starts from clauses. They are only the start of its work.
pub fn clausal_form_answer(
    preparation: &Preparation,
    mut input: Input,
    problem: &Problem,
    style: &Style,
) -> Attempt<Option<Evidence>> {
    input.skip_set_name();
    if !input.starts_set() {
        return Ok(None);
    }
    let claimed = as_clauses(&formulas(input, &preparation.signature)?.0, style)?;
    if clauses::difference(&preparation.clauses, &claimed).is_some() {
        check_clausal_form(&claimed, problem, style)?;
    }
    Ok(Some(Evidence::Partial))
}
