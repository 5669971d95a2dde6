//! Reads a line of the Skolem chain, such as `h(P(x))[c/x] ⇒ s(∃y.Q(y))`.

use crate::calculus::rewriting::expression::{Expression, Function};
use crate::logic::{Formula, Limit, Side};
use crate::repl::Attempt;
use crate::syntax::Input;

/// Whether a line has a call or a substitution, and so is no plain formula.
pub fn has_pending_parts(input: Input, is_predicate: impl Fn(&str) -> bool) -> bool {
    let rest = input.rest();
    let is_call = |(at, call): (usize, &str)| {
        let starts_formula =
            !rest[..at].ends_with(char::is_alphanumeric) && !is_argument(&rest[..at]);
        starts_formula && !is_predicate(&call[..1])
    };
    rest.match_indices("s(").chain(rest.match_indices("h(")).any(is_call)
        || rest.contains('[') && rest.replace("/\\", "").replace("\\/", "").contains('/')
}

/// Whether the text stops inside the arguments of a predicate.
fn is_argument(before: &str) -> bool {
    let mut depth = 0;
    before.char_indices().rev().any(|(at, c)| {
        depth += i32::from(c == ')') - i32::from(c == '(');
        c == '(' && depth < 0 && {
            depth = 0;
            before[..at].ends_with(|c: char| c.is_alphanumeric() || c == '\'')
        }
    })
}

pub fn read(input: &mut Input) -> Attempt<Expression> {
    Ok(chain(input, 0, 0)?.tidied()?)
}

fn chain(input: &mut Input, weakest: u8, mut depth: usize) -> Attempt<Expression> {
    let mut expression = operand(input, depth)?;
    loop {
        let mut ahead = *input;
        let Some(sign) = ahead.connective().filter(|sign| sign.precedence() >= weakest) else {
            return Ok(expression);
        };
        (*input, depth) = (ahead, depth + 1);
        let right =
            chain(input, sign.precedence() + u8::from(sign.grouping() == Side::Left), depth)?;
        expression = Expression::Binary(sign, expression.into(), right.into());
    }
}

fn operand(input: &mut Input, depth: usize) -> Attempt<Expression> {
    let deeper = |depth: usize| {
        if depth < input.scope.budget.limits.depth { Ok(depth + 1) } else { Err(Limit::Depth) }
    };
    let (mut depth, limit) = (deeper(depth)?, input.scope.budget.limits.depth);
    if input.negation() {
        return Ok(Expression::Not(operand(input, depth)?.into()));
    }
    let mut expression = if let Some((function, formula)) = call(input) {
        Expression::Call(function, formula)
    } else if input.sign("(") {
        let inner = chain(input, 0, depth)?;
        input.expect(")").map(|()| inner)?
    } else {
        Expression::Done(input.atomic_formula()?)
    };
    while input.sign("[") {
        depth += 1;
        (depth <= limit).then_some(()).ok_or(Limit::Depth)?;
        let term = input.term()?;
        input.expect("/")?;
        expression = Expression::Substitute(expression.into(), term, input.name()?);
        input.expect("]")?;
    }
    Ok(expression)
}

/// `s(F)` or `h(F)`. `h(a) = b` is an equation.
fn call(input: &mut Input) -> Option<(Function, Formula)> {
    let mut ahead = *input;
    let function =
        if ahead.sign("s(") { Function::S } else { ahead.sign("h(").then_some(Function::H)? };
    let formula = ahead.formula().ok()?;
    let is_equation =
        |after: Input| after.rest().starts_with(['=', '≠']) && { after }.connective().is_none();
    (ahead.sign(")") && !is_equation(ahead)).then(|| {
        *input = ahead;
        (function, formula)
    })
}
