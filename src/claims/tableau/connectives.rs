//! Claims about α and β rules.

use std::collections::BTreeSet;

use super::{Claim, Slip, unsigned};
use crate::calculus::tableau::{Kind, Mistake, Move, NodeId, components, sign};
use crate::logic::{Connective, Formula};
use crate::search::tableau::Playout;

/// Branches, up to order, repeats and the names of bound variables.
type Sides = BTreeSet<BTreeSet<Formula>>;

fn as_sets(sides: &[Vec<Formula>]) -> Sides {
    sides.iter().map(|side| side.iter().map(Formula::canonical).collect()).collect()
}

pub fn check(playout: &mut Playout, claim: &Claim) -> Result<Option<Slip>, Mistake> {
    let formula = playout.tableau.formula(claim.node).clone();
    let (written, number) = (as_sets(&claim.sides), playout.tableau.current_number());
    let mut route = Route { playout, claim, written: &written, reached: Vec::new() };
    route.expand(claim.kind, claim.node, &[])?;
    if as_sets(&route.reached) != written || claim.kind == Kind::Alpha && claim.sides.len() > 1 {
        return Ok(Some(diagnose(&formula, &claim.sides)));
    }
    if playout.tableau.current_number() != number {
        playout.play(Move::Branch(number))?;
    }
    Ok(None)
}

/// Goes on taking formulas apart until they are among those written: `A ∧ B ∧ C` may give its
/// three members at once, and `¬¬A` may be written `A`.
struct Route<'a, 'b> {
    playout: &'a mut Playout<'b>,
    claim: &'a Claim,
    written: &'a Sides,
    reached: Vec<Vec<Formula>>,
}

impl Route<'_, '_> {
    fn expand(&mut self, kind: Kind, node: NodeId, others: &[NodeId]) -> Result<(), Mistake> {
        for side in self.playout.expand(Move::expand(kind, node))?.sides {
            self.go_on(&[others, &side].concat())?;
        }
        Ok(())
    }

    /// The last of `nodes` is the leaf of their branch.
    fn go_on(&mut self, nodes: &[NodeId]) -> Result<(), Mistake> {
        const MOST_RULES: usize = 100;
        let tableau = &self.playout.tableau;
        let next = nodes.iter().find_map(|id| {
            let (formula, key) = (tableau.formula(*id), tableau.formula(*id).canonical());
            let kind = Kind::of(formula).filter(|k| [Kind::Alpha, self.claim.kind].contains(k))?;
            self.written.iter().all(|side| !side.contains(&key)).then_some((kind, *id))
        });
        if let Some((kind, node)) = next.filter(|_| self.playout.moves.len() < MOST_RULES) {
            self.playout.go_to(nodes[nodes.len() - 1])?;
            let others = Vec::from_iter(nodes.iter().copied().filter(|id| *id != node));
            return self.expand(kind, node, &others);
        }
        self.reached.push(nodes.iter().map(|id| tableau.formula(*id).clone()).collect());
        Ok(())
    }
}

fn diagnose(formula: &Formula, sides: &[Vec<Formula>]) -> Slip {
    let expected = components(formula);
    let (wanted, written) = (expected.concat(), sides.concat());
    let absent_from = |list: &[Formula], f: &Formula| !list.iter().any(|other| other.alpha_eq(f));
    let missing = wanted.iter().find(|f| absent_from(&written, f));
    let extra = written.iter().find(|f| absent_from(&wanted, f));
    let cores =
        |list: &[Formula]| BTreeSet::from_iter(list.iter().map(|f| unsigned(f).0.canonical()));
    match (missing, extra) {
        _ if expected.len() == 1 && sides.len() > 1 => Slip::SplitsBranch,
        _ if expected.len() == 2 && sides.len() == 1 && written.len() > 1 => Slip::DoesNotSplit,
        (Some(missing), None) if written.len() < wanted.len() => Slip::Missing(missing.clone()),
        _ if cores(&wanted) == cores(&written) => wrong_signs(formula, &wanted, &written),
        _ if written.len() > 1 && written.iter().flat_map(Formula::atoms).eq(formula.atoms()) => {
            Slip::NotMainConnective
        }
        _ => {
            Slip::Other { written: extra.or(written.first()).unwrap_or(formula).clone(), expected }
        }
    }
}

/// The subformulas are the right ones.
fn wrong_signs(formula: &Formula, wanted: &[Formula], written: &[Formula]) -> Slip {
    let is_written = |f: &Formula| {
        let (core, negated) = unsigned(f);
        written.iter().map(unsigned).any(|(other, sign)| sign == negated && other.alpha_eq(core))
    };
    let wrong = Vec::from_iter(wanted.iter().filter(|f| !is_written(f)));
    match (sign(formula), &wrong[..]) {
        ((_, Formula::Binary(Connective::Iff, ..)), _) | (_, []) => Slip::WrongSigns,
        ((_, Formula::Binary(Connective::Implies, ..)), [_, _]) => Slip::ImplicationReversed,
        ((true, Formula::Binary(Connective::And | Connective::Or, ..)), [one]) => {
            Slip::NegationNotDistributed((*one).clone())
        }
        (_, [first, ..]) if unsigned(first).1 => Slip::NegationLost((*first).clone()),
        (_, [first, ..]) => Slip::NegationAdded((*first).clone()),
    }
}
