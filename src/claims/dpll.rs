//! The set that a student writes after a step of DPLL.

use super::clauses::{Difference, difference, difference_but_for_tautologies};
use crate::calculus::dpll::{Dpll, Move, assign};
use crate::logic::{Clause, Literal};

/// Each holds the clause of the set before the step on which the slip was made.
#[derive(Debug)]
pub enum Slip {
    OppositeValue,
    SatisfiedClauseKept(Clause),
    FalseLiteralKept(Clause),
    EmptyClauseLost(Clause),
    ShortenedClauseRemoved(Clause),
    UntouchedClauseLost(Clause),
}

#[derive(Debug)]
pub struct WrongSet {
    /// With the literal that was made true.
    pub slip: Option<(Slip, Literal)>,
    pub difference: Difference,
}

/// A set as it was written.
pub enum Claim {
    Clauses(Vec<Clause>),
    /// `⊥`, which is right whatever stands beside `□`.
    Falsum,
}

/// `None` if the claim is the right set. `last` is the literal that was just made true, with the
/// clauses before that.
pub fn check(
    right: &[Clause],
    claim: &Claim,
    last: Option<(&Literal, &[Clause])>,
) -> Option<WrongSet> {
    let claimed = match claim {
        Claim::Falsum if right.iter().any(|clause| clause.is_empty()) => return None,
        Claim::Falsum => &[Clause::default()][..],
        Claim::Clauses(clauses) => clauses,
    };
    let difference = difference_but_for_tautologies(right, claimed)?;
    let slip = last.and_then(|(literal, before)| {
        Some((recognise(before, literal, claimed, &difference)?, literal.clone()))
    });
    Some(WrongSet { slip, difference })
}

fn recognise(
    before: &[Clause],
    literal: &Literal,
    claimed: &[Clause],
    found: &Difference,
) -> Option<Slip> {
    let opposite = literal.opposite();
    let is_among = |clause: &Clause, clauses: &[Clause]| {
        clauses.iter().any(|other| other.is_variant_of(clause))
    };
    let without_atom = |clause: &Clause| {
        Clause::from_iter(clause.iter().filter(|l| l.atom != literal.atom).cloned())
    };
    if !claimed.is_empty() && difference(&assign(before, &opposite), claimed).is_none() {
        return Some(Slip::OppositeValue);
    }
    let kept = before.iter().find_map(|clause| {
        let is_kept = is_among(clause, &found.extra);
        if clause.contains(literal) {
            (is_kept || is_among(&without_atom(clause), &found.extra))
                .then(|| Slip::SatisfiedClauseKept(clause.clone()))
        } else {
            (is_kept && clause.contains(&opposite)).then(|| Slip::FalseLiteralKept(clause.clone()))
        }
    });
    kept.or_else(|| {
        let lost = before.iter().find(|clause| {
            !clause.contains(literal) && is_among(&without_atom(clause), &found.missing)
        });
        lost.filter(|_| found.extra.is_empty()).map(|clause| {
            match (clause.contains(&opposite), clause.len()) {
                (true, 1) => Slip::EmptyClauseLost(clause.clone()),
                (true, _) => Slip::ShortenedClauseRemoved(clause.clone()),
                (false, _) => Slip::UntouchedClauseLost(clause.clone()),
            }
        })
    })
}

/// The rule that `S[A:=⊤]` stands for in a state, or `None` if the atom has that value already.
pub fn implied_move(state: &Dpll, literal: &Literal) -> Option<Move> {
    Some(match state.trail.iter().find(|made| made.literal.atom == literal.atom) {
        Some(made) if made.literal == *literal => return None,
        Some(_) => Move::Backtrack(Some(literal.atom.clone())),
        None if state.is_unit(literal) => Move::Unit(literal.clone()),
        None if state.pure_literals().contains(&literal) => Move::Pure(literal.clone()),
        None => Move::Split(literal.clone()),
    })
}

/// The moves that remove the tautologies which the student left out, the last one first.
pub fn silent_removals(state: &Dpll, claim: &Claim) -> Vec<Move> {
    let Claim::Clauses(claimed) = claim else { return Vec::new() };
    let is_dropped = |clause: &Clause| {
        clause.is_tautology() && !claimed.iter().any(|other| other.is_variant_of(clause))
    };
    let dropped = state.clauses.iter().enumerate().rev().filter(|(_, clause)| is_dropped(clause));
    dropped.map(|(index, _)| Move::Tautology(Some(index + 1))).collect()
}
