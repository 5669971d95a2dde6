//! The default order of moves in the methods whose algorithm the notes spell out.

use super::{Plan, Strategy, sat};
use crate::calculus::clausal::distribute;
use crate::calculus::dpll::{self, Dpll};
use crate::calculus::resolution::dp::Dp;
use crate::calculus::rewriting::cnf::Cnf;
use crate::calculus::rewriting::prenex::Prenex;
use crate::calculus::rewriting::skolem::{Skolem, Stage};
use crate::calculus::rewriting::tidy::Expand;
use crate::calculus::rewriting::tseitin::Tseitin;
use crate::calculus::unify::Unify;
use crate::calculus::{Calculus, Context, Pivot};
use crate::logic::{Atom, Connective, Formula, Limit, Literal, OrderedMap, Problem, Random};

fn only<Move>(chosen: Option<Move>) -> Result<Plan<Move>, Limit> {
    Ok(chosen.map_or(Plan::GaveUp, |chosen| Plan::Moves(vec![chosen])))
}

/// In these methods any legal move leads to the end, so the first will do.
macro_rules! first_move_strategy {
    ($($calculus:ty),*) => {$(
        impl Strategy for $calculus {
            fn plan(&self, _: &Problem, context: &Context) -> Result<Plan<Self::Move>, Limit> {
                only(self.moves(context).next())
            }
        }
    )*};
}
first_move_strategy!(Dp, Tseitin, Unify);

impl Strategy for Cnf {
    fn plan(&self, _: &Problem, context: &Context) -> Result<Plan<Self::Move>, Limit> {
        // There is a step for each clause, and each step writes them all.
        if distribute::count(&self.formula).saturating_pow(2) / 2 > context.budget.limits.size {
            return Err(Limit::Size);
        }
        only(self.moves(context).next())
    }
}

/// Refuses at once to set out on a chain of `⇔` that would double the formula too many times.
fn check_expansion(formula: &Formula, expand: Expand, context: &Context) -> Result<(), Limit> {
    const SHARE_OF_THE_LIMIT: usize = 50;
    let mut modest = context.budget.clone();
    modest.limits.size =
        (modest.limits.size / SHARE_OF_THE_LIMIT).max(4 * formula.subformulas().count());
    let has_equivalence =
        formula.subformulas().any(|part| matches!(part, Formula::Binary(Connective::Iff, ..)));
    if has_equivalence { modest.admit(&expand.everywhere(formula)) } else { Ok(()) }
}

impl Strategy for Prenex {
    fn plan(&self, _: &Problem, context: &Context) -> Result<Plan<Self::Move>, Limit> {
        check_expansion(&self.formula, Expand::AroundQuantifiers, context)?;
        only(self.moves(context).next())
    }
}

impl Strategy for Skolem {
    fn plan(&self, _: &Problem, context: &Context) -> Result<Plan<Self::Move>, Limit> {
        if let Stage::Tidying(formula) = &self.stage {
            check_expansion(formula, Expand::All, context)?;
        }
        only(self.moves(context).next())
    }
}

impl Strategy for Dpll {
    fn plan(&self, _: &Problem, context: &Context) -> Result<Plan<dpll::Move>, Limit> {
        let notation = context.conventions.notation;
        if self.has_empty_clause() {
            return only(Some(dpll::Move::Backtrack(None)));
        }
        if let Some(simplification) = self.simplifications(notation).next() {
            return only(Some(simplification));
        }
        let pivot = pivot(self, context)?;
        only(pivot.map(|atom| dpll::Move::Split(Literal::new(&atom, notation.first_value()))))
    }
}

fn pivot(state: &Dpll, context: &Context) -> Result<Option<Atom>, Limit> {
    let mut occurrences = OrderedMap::<&Atom, usize>::default();
    state.literals().for_each(|literal| *occurrences.entry(&literal.atom).or_default() += 1);
    let chosen = match context.conventions.pivot {
        Pivot::Lookahead => return sat::lookahead_pivot(&state.clauses, &context.budget),
        Pivot::First => occurrences.first(),
        // `max_by_key` takes the last among equals.
        Pivot::Frequent => occurrences.iter().rev().max_by_key(|(_, count)| **count),
        // Seeded by the state, so that a script gives the same trace each time.
        Pivot::Random => {
            let seed = (state.splits as u64) << 32 | state.literals().count() as u64;
            occurrences.get_index(Random::new(seed).below(occurrences.len()))
        }
    };
    Ok(chosen.map(|(atom, _)| (*atom).clone()))
}
