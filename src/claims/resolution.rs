//! The clause that a student writes on a line of the resolution table.

use crate::calculus::resolution::{Justification, Line, Place, Table};
use crate::logic::{Clause, Limits, Literal, Substitution, Term, unify_atoms};

#[derive(Debug)]
pub enum Slip {
    TwoPivots,
    LiteralDropped(Literal),
    PivotKept(Literal),
    SignChanged(Literal),
    LiteralAdded(Literal),
    NotRenamedApart,
    UnifierOnOneSide,
    UnifierNotApplied,
    NotMostGeneral,
}

/// Why `claimed` is none of the lines that the justification allows, with the nearest of them.
pub fn diagnose<'a>(
    table: &Table,
    allowed: &'a [Line],
    claimed: &Clause,
    limits: &Limits,
) -> Option<(Option<Slip>, &'a Line)> {
    let named = allowed
        .iter()
        .find_map(|line| Some((Some(recognise(table, line, claimed, limits)?), line)));
    named.or(allowed.first().map(|line| (None, line)))
}

fn recognise(table: &Table, line: &Line, claimed: &Clause, limits: &Limits) -> Option<Slip> {
    let slip = unification_slips(table, line, limits)
        .into_iter()
        .find(|(_, wrong)| wrong.is_variant_of(claimed));
    if let Some((slip, _)) = slip {
        return Some(slip);
    }
    let (missing, extra) = (unmatched(&line.clause, claimed), unmatched(claimed, &line.clause));
    let is_pivot = |literal: &Literal| match line.justification {
        Justification::Resolvent { first, .. } => {
            table.literal(first).atom.predicate() == literal.atom.predicate()
        }
        _ => false,
    };
    Some(match (&missing[..], &extra[..]) {
        ([], []) => return is_instance(&line.clause, claimed).then_some(Slip::NotMostGeneral),
        (_, []) if missing.iter().all(|l| missing.iter().any(|k| k.faces(l))) => Slip::TwoPivots,
        ([dropped, ..], []) => Slip::LiteralDropped((*dropped).clone()),
        ([], [kept, ..]) if is_pivot(kept) => Slip::PivotKept((*kept).clone()),
        ([], [added, ..]) => Slip::LiteralAdded((*added).clone()),
        ([right], [wrong]) if right.faces(wrong) => Slip::SignChanged((*right).clone()),
        _ => return None,
    })
}

/// The literals of `clause` left over once each has been paired with one of `other` that has its
/// sign and predicate, the same one if possible.
fn unmatched<'a>(clause: &'a Clause, other: &Clause) -> Vec<&'a Literal> {
    let mut partners = Vec::from_iter(other.iter().filter(|literal| !clause.contains(literal)));
    let mut take_partner = |literal: &Literal| {
        let is_alike = |partner: &&Literal| {
            !literal.atom.arguments().is_empty() && partner.faces(&literal.opposite())
        };
        partners.iter().position(is_alike).map(|index| partners.swap_remove(index))
    };
    clause
        .iter()
        .filter(|literal| !other.contains(literal) && take_partner(literal).is_none())
        .collect()
}

fn is_instance(general: &Clause, special: &Clause) -> bool {
    let terms = |clause: &Clause| {
        let mut literals = clause.to_vec();
        literals.sort_by(|a, b| {
            (a.atom.predicate(), a.positive).cmp(&(b.atom.predicate(), b.positive))
        });
        Vec::from_iter(literals.iter().map(|literal| literal.atom.to_term()))
    };
    Substitution::default().extend_to_match_all(&terms(general), &terms(special))
}

/// The clauses that come of mishandling the unifier.
fn unification_slips(table: &Table, line: &Line, limits: &Limits) -> Vec<(Slip, Clause)> {
    let Justification::Resolvent { first, second, renaming, unifier } = &line.justification else {
        return Vec::new();
    };
    let rest = |place: &Place| {
        Clause::from_iter(table.clause(place.line).without(place.literal - 1).cloned())
    };
    let union =
        |left: Clause, right: Clause| Clause::from_iter(left.iter().chain(right.iter()).cloned());
    let (left, right, renamed) = (rest(first), rest(second), renaming.clause(&rest(second)));
    let mut slips = Vec::new();
    if let Ok(sigma) =
        unify_atoms(&table.literal(*first).atom, &table.literal(*second).atom, limits)
    {
        slips.push((Slip::NotRenamedApart, sigma.clause(&union(left.clone(), right))));
    }
    let changes = |clause: &Clause| unifier.clause(clause) != *clause;
    if changes(&left) && changes(&renamed) {
        slips.push((Slip::UnifierOnOneSide, union(unifier.clause(&left), renamed.clone())));
        slips.push((Slip::UnifierOnOneSide, union(left.clone(), unifier.clause(&renamed))));
    }
    slips.push((Slip::UnifierNotApplied, union(left, renamed)));
    slips
}

/// Whether the `σ` written on a line fails to unify its two literals. The student's names for
/// renamed variables are their own, so with any such name there is no telling.
pub fn is_wrong_unifier(table: &Table, line: &Line, written: &Substitution) -> bool {
    let (Justification::Resolvent { first, second, .. }
    | Justification::Factor { first, second, .. }) = line.justification
    else {
        return false;
    };
    let is_renamed = matches!(&line.justification, Justification::Resolvent { renaming, .. } if !renaming.is_empty());
    let mut known = table.clause(first.line).variables();
    known.extend(table.clause(second.line).variables());
    let is_known = |term: &Term| term.variables().is_subset(&known);
    let is_comparable =
        !is_renamed && written.iter().all(|(x, term)| known.contains(x) && is_known(term));
    is_comparable
        && written.atom(&table.literal(first).atom) != written.atom(&table.literal(second).atom)
}
