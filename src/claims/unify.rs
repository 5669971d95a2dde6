//! The systems and the unifiers that a student writes.

use std::collections::{BTreeSet, VecDeque};

use rustc_hash::FxHashSet;

use crate::calculus::unify::{Equation, Move, Rule, Unify};
use crate::calculus::{Calculus, Context};
use crate::logic::Term::{self, App, Var};
use crate::logic::{Budget, Clash, Limit, OrderedMap, OrderedSet, Substitution, Symbol, unify};

fn as_set(state: &Unify) -> Option<BTreeSet<&Equation>> {
    state.system.as_ref().map(BTreeSet::from_iter)
}

/// The fewest moves that lead to the claimed system. A line may do several rules at once, but if
/// it names one, that and the two that only tidy up are all that it may use.
pub fn route(
    state: &Unify,
    claimed: &Unify,
    named: Option<Rule>,
    context: &Context,
) -> Result<Option<Vec<Move>>, Limit> {
    const MOST_STATES: usize = 5_000;
    let is_allowed =
        |rule| named.is_none_or(|named| [named, Rule::Swap, Rule::Delete].contains(&rule));
    let has_used_named = |moves: &[Move]| match named {
        Some(named) => moves.iter().any(|m| {
            matches!(m, Move::Apply(rule, _) if *rule == named)
                || named == Rule::Swap && matches!(m, Move::Restate(_))
        }),
        None => true,
    };
    let (mut queue, mut seen) =
        (VecDeque::from([(state.clone(), Vec::new())]), FxHashSet::default());
    while let Some((state, mut moves)) = queue.pop_front() {
        context.budget.check()?;
        if as_set(&state) == as_set(claimed) && has_used_named(&moves) {
            let has_repeats = state.equations().len() > claimed.equations().len();
            moves.extend(has_repeats.then(|| Move::Restate(claimed.equations().to_vec())));
            return Ok(Some(moves));
        }
        let rules = state
            .applicable()
            .filter(|(rule, _)| is_allowed(*rule))
            .map(|(rule, number)| Move::Apply(rule, Some(number)));
        for next in rules.chain(turns(&state)).take(MOST_STATES.saturating_sub(seen.len())) {
            let (mut after, moves) =
                (state.clone(), [&moves[..], std::slice::from_ref(&next)].concat());
            context.budget.check()?;
            if after.apply(&next, context).is_ok()
                && seen.insert((after.clone(), has_used_named(&moves)))
            {
                queue.push_back((after, moves));
            }
        }
    }
    Ok(named.is_none().then(|| along_the_default(state, claimed, context)).flatten())
}

/// No rule turns `x = y` round, but a student may.
fn turns(state: &Unify) -> impl Iterator<Item = Move> {
    let between_variables = state
        .equations()
        .iter()
        .enumerate()
        .filter(|(_, equation)| matches!(equation, (Var(_), Var(_))));
    between_variables.map(|(index, (x, y))| {
        let mut equations = state.equations().to_vec();
        equations[index] = (y.clone(), x.clone());
        Move::Restate(equations)
    })
}

/// A long leap is beyond a search in all directions, but may lie on the default path.
fn along_the_default(state: &Unify, claimed: &Unify, context: &Context) -> Option<Vec<Move>> {
    let (mut state, mut moves) = (state.clone(), Vec::new());
    while as_set(&state) != as_set(claimed) {
        let next = state.moves(context).next().filter(|_| context.budget.check().is_ok())?;
        state.apply(&next, context).ok()?;
        moves.push(next);
    }
    Some(moves)
}

#[derive(Debug)]
pub enum LineSlip {
    /// The system is right, by this other rule.
    RuleMisnamed(Rule),
    FailureClaimed,
    ConflictMissed(Equation),
    OccursCheckMissed(Equation),
    ConstantSubstituted(Equation),
    SubstitutionIncomplete(Symbol),
    EquationLost(Equation),
    /// What the nearest step gives and the line lacks, and what it has besides.
    Other {
        missing: Vec<Equation>,
        extra: Vec<Equation>,
    },
}

/// Why no route leads to the claimed system.
pub fn diagnose_line(
    state: &Unify,
    claimed: &Unify,
    named: Option<Rule>,
    context: &Context,
) -> LineSlip {
    let results = state.applicable().filter_map(|(rule, number)| {
        let mut after = state.clone();
        after.apply(&Move::Apply(rule, Some(number)), context).ok().map(|_| (rule, number, after))
    });
    const MOST_STEPS: usize = 50;
    let results = Vec::from_iter(results.take(MOST_STEPS));
    if let Some((rule, ..)) = results
        .iter()
        .find(|(rule, _, after)| Some(*rule) != named && as_set(after) == as_set(claimed))
    {
        return LineSlip::RuleMisnamed(*rule);
    }
    let Some(written) = &claimed.system else { return LineSlip::FailureClaimed };
    if let Some(slip) = (0..state.equations().len().min(MOST_STEPS))
        .find_map(|index| forced_rule(state.equations(), index, claimed))
    {
        return slip;
    }
    let lacking = |these: &[Equation], those: &[Equation]| {
        Vec::from_iter(these.iter().filter(|e| !those.contains(e)).cloned())
    };
    let distance = |after: &Unify| {
        lacking(after.equations(), written).len() + lacking(written, after.equations()).len()
    };
    let nearest = results
        .iter()
        .filter(|(.., after)| after.system.is_some() && as_set(after) != as_set(claimed))
        .min_by_key(|(rule, _, after)| {
            (named.is_some_and(|named| named != *rule), distance(after))
        });
    let right = nearest.map_or(state, |(.., after)| after).equations();
    let (missing, extra) = (lacking(right, written), lacking(written, right));
    let eliminated = nearest
        .filter(|(rule, ..)| *rule == Rule::Eliminate)
        .map(|(_, number, _)| &state.equations()[number - 1].0);
    match (eliminated, &missing[..]) {
        (Some(Var(x)), _) if extra.iter().any(|(s, t)| s.contains(x) || t.contains(x)) => {
            LineSlip::SubstitutionIncomplete(x.clone())
        }
        (_, [lost, ..]) if extra.is_empty() => LineSlip::EquationLost(lost.clone()),
        _ => LineSlip::Other { missing, extra },
    }
}

/// Whether the claim comes of applying a rule to an equation in spite of its side condition.
fn forced_rule(system: &[Equation], index: usize, claimed: &Unify) -> Option<LineSlip> {
    let equation = &system[index];
    let others = system
        .iter()
        .enumerate()
        .filter(|(other, _)| *other != index)
        .map(|(_, equation)| equation);
    let gives = |equations: Vec<Equation>| as_set(&Unify::new(equations)) == as_set(claimed);
    let replacing = |from: &Term, to: &Term| {
        let replaced = others.clone().map(|(s, t)| (replace(s, from, to), replace(t, from, to)));
        gives(replaced.chain([equation.clone()]).collect())
    };
    match equation {
        (App(f, ss), App(g, ts))
            if (f, ss.len()) != (g, ts.len())
                && gives(
                    others
                        .clone()
                        .cloned()
                        .chain(ss.iter().cloned().zip(ts.iter().cloned()))
                        .collect(),
                ) =>
        {
            Some(LineSlip::ConflictMissed(equation.clone()))
        }
        (x @ Var(name), t @ App(..)) if t.contains(name) && replacing(x, t) => {
            Some(LineSlip::OccursCheckMissed(equation.clone()))
        }
        (c @ App(..), t) | (t, c @ App(..)) if replacing(c, t) && !gives(system.to_vec()) => {
            Some(LineSlip::ConstantSubstituted(equation.clone()))
        }
        _ => None,
    }
}

fn replace(term: &Term, from: &Term, to: &Term) -> Term {
    match term {
        _ if term == from => to.clone(),
        App(f, arguments) => {
            Term::app(f.clone(), arguments.iter().map(|argument| replace(argument, from, to)))
        }
        _ => term.clone(),
    }
}

#[derive(Debug)]
pub enum UnifierFault {
    ConstantSubstituted(Term),
    BoundTwice(Symbol),
    OccursCheckMissed(Symbol, Term),
    /// A value holds this variable, which has a value of its own.
    NotFullyApplied(Symbol),
    /// The two sides of an equation, after the substitution.
    TermsApart(Term, Term),
    /// With a more general one.
    NotMostGeneral(Substitution),
}

/// The substitution that some bindings stand for.
pub fn substitution(bindings: &[(Term, Term)]) -> Result<Substitution, UnifierFault> {
    let mut values = OrderedMap::default();
    for (left, value) in bindings {
        let Var(x) = left else { return Err(UnifierFault::ConstantSubstituted(left.clone())) };
        if values.insert(x.clone(), value.clone()).is_some_and(|earlier| earlier != *value) {
            return Err(UnifierFault::BoundTwice(x.clone()));
        }
    }
    Ok(values.into_iter().collect())
}

/// `None` if `theta` is a most general unifier of the system.
pub fn check_unifier(
    system: &[Equation],
    theta: &Substitution,
    budget: &Budget,
) -> Result<Option<UnifierFault>, Limit> {
    let instances = Vec::from_iter(system.iter().map(|(s, t)| (theta.term(s), theta.term(t))));
    budget.admit_terms(instances.iter().flat_map(|(s, t)| [s, t]))?;
    if let Some((s, t)) = instances.into_iter().find(|(s, t)| s != t) {
        let circular = theta
            .iter()
            .find(|(x, value)| value.contains(x))
            .map(|(x, value)| UnifierFault::OccursCheckMissed(x.clone(), value.clone()));
        return Ok(circular
            .or_else(|| unapplied(system, theta, budget))
            .or(Some(UnifierFault::TermsApart(s, t))));
    }
    let sigma = match unify(system, &budget.limits) {
        Ok(sigma) => sigma,
        Err(Clash::Limit(limit)) => return Err(limit),
        Err(_) => return Ok(None),
    };
    let variables = OrderedSet::from_iter(
        system.iter().flat_map(|(s, t)| s.variables().into_iter().chain(t.variables())),
    );
    let values = |substitution: &Substitution| {
        Vec::from_iter(variables.iter().map(|x| substitution.term(&Var(x.clone()))))
    };
    let is_most_general =
        Substitution::default().extend_to_match_all(&values(theta), &values(&sigma));
    Ok((!is_most_general).then_some(UnifierFault::NotMostGeneral(sigma)))
}

/// `{x ↦ f(y), y ↦ a}` unifies only if it is applied again and again.
fn unapplied(system: &[Equation], theta: &Substitution, budget: &Budget) -> Option<UnifierFault> {
    let as_equations =
        Vec::from_iter(theta.iter().map(|(x, value)| (Var(x.clone()), value.clone())));
    let solved = unify(&as_equations, &budget.limits).ok()?;
    let left_in =
        theta.iter().flat_map(|(_, value)| value.variables()).find(|x| theta.get(x).is_some())?;
    let unifies = unify(
        &Vec::from_iter(system.iter().map(|(s, t)| (solved.term(s), solved.term(t)))),
        &budget.limits,
    );
    unifies.is_ok_and(|rest| rest.is_empty()).then_some(UnifierFault::NotFullyApplied(left_in))
}
