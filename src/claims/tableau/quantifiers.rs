//! Claims about γ and δ rules. The term is read off the formula written.

use super::{Claim, Slip, unsigned};
use crate::calculus::tableau::{Kind, Matrix, Mistake, Move, NodeId, Variant, as_term, canonical};
use crate::logic::{Formula, Limits, Symbol, Term, unify};
use crate::search::tableau::Playout;

pub fn check(playout: &mut Playout, claim: &Claim) -> Result<Option<Slip>, Mistake> {
    let (formula, limits) =
        (playout.tableau.formula(claim.node).clone(), playout.context.budget.limits);
    let written = match &claim.sides[..] {
        [side] => Formula::conjunction(side.iter().cloned()),
        _ => return Ok(Some(Slip::SplitsBranch)),
    };
    let plain = Move::Expand { kind: claim.kind, node: claim.node, term: claim.term.clone() };
    let mut by_default = playout.fork();
    let expected =
        by_default.expand(plain).map(|step| by_default.tableau.formula(step.sides[0][0]).clone());
    if expected.as_ref().is_ok_and(|expected| expected.alpha_eq(&written)) {
        playout.adopt(by_default);
        return Ok(None);
    } else if let (Some(_), Err(mistake)) = (&claim.term, &expected) {
        return Err(mistake.clone());
    }
    let agrees = |terms: &Vec<Option<Term>>| match (&claim.term, &terms[0]) {
        (Some(Term::App(f, none)), Some(Term::App(g, _))) if none.is_empty() => f == g,
        (Some(named), Some(found)) => canonical(named) == canonical(found),
        _ => true,
    };
    let Some(terms) = instances(&formula, &written, &limits).filter(agrees) else {
        let general = Matrix::of(&formula).map_or(formula.clone(), |matrix| matrix.body);
        let expected = expected.ok().filter(|_| claim.term.is_some()).unwrap_or(general);
        return Ok(Some(diagnose(&formula, written, expected, &limits)));
    };
    let mut node = claim.node;
    for term in terms {
        node = play(playout, claim.kind, node, term)?;
    }
    if !playout.tableau.formula(node).alpha_eq(&written) {
        playout.play(Move::expand(Kind::Alpha, node))?;
    }
    Ok(None)
}

fn play(
    playout: &mut Playout,
    kind: Kind,
    node: NodeId,
    term: Option<Term>,
) -> Result<NodeId, Mistake> {
    let tableau = &playout.tableau;
    let variable = tableau.formula(node).free_variables().first().cloned();
    let is_constant = matches!(&term, Some(Term::App(_, arguments)) if arguments.is_empty());
    let needs_term = kind == Kind::Gamma && tableau.variant() == Variant::Ground;
    let term = term.or_else(|| needs_term.then(|| tableau.some_element()));
    let step = playout.expand(Move::Expand { kind, node, term })?;
    match variable {
        // The rule has filled in the arguments, but the student had not.
        Some(variable) if kind == Kind::Delta && is_constant => {
            Err(Mistake::MissingArgument { node, variable })
        }
        _ => Ok(step.sides[0][0]),
    }
}

/// The terms that turn `formula` into `written`, one for each leading quantifier of the same kind
/// that has gone. `None` stands for a variable that does not occur. A `¬¬` may have gone too.
fn instances(formula: &Formula, written: &Formula, limits: &Limits) -> Option<Vec<Option<Term>>> {
    const MOST_AT_ONCE: usize = 32;
    let (mut pattern, mut holes) = (formula.clone(), Vec::new());
    while Kind::of(&pattern) == Kind::of(formula) && holes.len() < MOST_AT_ONCE {
        let hole = Symbol::new(&format!("\0hole{}", holes.len()));
        pattern = Matrix::of(&pattern)?.at(&Term::Var(hole.clone()));
        holes.push(hole);
        let targets = [written.clone(), written.negated().negated()];
        for target in targets {
            if let Ok(sigma) = unify(&[(as_term(&pattern), as_term(&target))], limits)
                && sigma.iter().all(|(x, _)| holes.contains(x))
            {
                return Some(holes.iter().map(|hole| sigma.get(hole).cloned()).collect());
            }
        }
    }
    None
}

fn diagnose(formula: &Formula, written: Formula, expected: Formula, limits: &Limits) -> Slip {
    let opposite = match &written {
        Formula::Not(body) => (**body).clone(),
        _ => written.negated(),
    };
    if instances(formula, &opposite, limits).is_some() {
        let is_lost = unsigned(&opposite).1;
        return if is_lost { Slip::NegationLost(opposite) } else { Slip::NegationAdded(opposite) };
    }
    let is_uneven = Matrix::of(formula).is_some_and(|matrix| {
        instances(formula, &written, limits).is_none()
            && differs_at(&matrix.variable, &matrix.body, &written)
    });
    if is_uneven {
        Slip::UnevenSubstitution
    } else {
        Slip::Other { written, expected: vec![vec![expected]] }
    }
}

/// Whether `written` is `body` but for what stands in the places of `x`.
fn differs_at(x: &Symbol, body: &Formula, written: &Formula) -> bool {
    fn terms(x: &Symbol, s: &Term, t: &Term) -> bool {
        match (s, t) {
            (Term::Var(y), _) if x == y => true,
            (Term::App(f, ss), Term::App(g, ts)) if f == g && ss.len() == ts.len() => {
                ss.iter().zip(ts.iter()).all(|(s, t)| terms(x, s, t))
            }
            _ => s == t,
        }
    }
    let shape = |formula: &Formula| formula.map_children(|_, _| Formula::True);
    match (body, written) {
        (Formula::Atom(a), Formula::Atom(b)) => terms(x, &a.to_term(), &b.to_term()),
        _ => {
            let mut pairs = body.children().zip(written.children());
            shape(body) == shape(written) && pairs.all(|((_, p), (_, q))| differs_at(x, p, q))
        }
    }
}
