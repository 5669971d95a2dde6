//! Equations to unify.

use super::{Draw, Level, play, require};
use crate::calculus::unify::{Rule, Step, Unify};
use crate::calculus::{Calculus, Outcome};
use crate::logic::{Atom, Formula, Problem, Term};

const FUNCTIONS: [(&str, usize); 3] = [("g", 1), ("g", 1), ("h", 2)];

fn variable(draw: &mut Draw) -> Term {
    let names = &["x", "y", "z", "u"][..draw.level.choose([2, 3, 4])];
    Term::Var((*draw.random.pick(names)).into())
}

fn term(draw: &mut Draw, depth: usize) -> Term {
    match draw.random.below(if depth == 0 { 3 } else { 7 }) {
        0 => Term::constant((*draw.random.pick(&["a", "b"])).into()),
        1 | 2 => variable(draw),
        _ => {
            let (name, arity) = *draw.random.pick(&FUNCTIONS);
            Term::app(name.into(), Vec::from_iter((0..arity).map(|_| term(draw, depth - 1))))
        }
    }
}

/// Two terms with the same head, which agree until one of them has a variable.
fn alike(draw: &mut Draw, (name, arity): (&str, usize), depth: usize) -> (Term, Term) {
    let mut pair = || match draw.random.below(if depth == 0 { 2 } else { 3 }) {
        0 => (variable(draw), term(draw, depth.min(1))),
        1 => (term(draw, depth.min(1)), variable(draw)),
        _ => {
            let function = *draw.random.pick(&FUNCTIONS);
            alike(draw, function, depth - 1)
        }
    };
    let (left, right): (Vec<_>, Vec<_>) = (0..arity).map(|_| pair()).unzip();
    (Term::app(name.into(), left), Term::app(name.into(), right))
}

/// One in three fails, by a conflict or by the occurs check, and only after an elimination.
pub fn unify(draw: &mut Draw) -> Option<Problem> {
    const LONGEST_UNIFIER: usize = 70;
    let (arity, depth, steps) = draw.level.choose([(2, 1, 3..=4), (3, 2, 5..=7), (4, 2, 8..=12)]);
    let (left, right) = alike(draw, ("f", arity), depth);
    let context = &draw.context;
    let start = Unify::new(vec![(left.clone(), right.clone())]);
    let game = play(start, steps, context, |state| state.moves(context).next())?;
    let steps = || game.played.iter().map(|(_, step)| step);
    let count = |wanted| {
        steps().filter(|step| matches!(step, Step::Applied { rule, .. } if *rule == wanted)).count()
    };
    require(count(Rule::Eliminate) >= draw.level.choose([1, 1, 2]))?;
    require(count(Rule::Delete) <= usize::from(draw.level == Level::Hard))?;
    require(match (game.end.outcome(), draw.is_exception(3), draw.is_exception(2)) {
        (Outcome::Unifier(sigma), fails, _) => {
            !fails && sigma.to_string().chars().count() <= LONGEST_UNIFIER
        }
        (_, fails, by_check) => fails && (count(Rule::Check) == 1) == by_check,
    })?;
    Some(Problem::Formula(Formula::Atom(Atom::equation(left, right))))
}
