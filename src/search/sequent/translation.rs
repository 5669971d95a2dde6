//! From a proof in LK to a proof in LJem.
//!
//! LJem has room for one conclusion. Before another takes its place, `em` and `¬right` put it
//! aside as a negated hypothesis, and `¬left` brings it back when the proof needs it.

use rpds::List;

use super::proof::{Proof, check_depth};
use crate::calculus::sequent::{Rule, same};
use crate::logic::{Budget, Formula, Limit, Side};

/// The rules that bring back a conclusion, the topmost first.
type Recall = List<(Rule, Formula)>;

#[derive(Clone)]
struct Conclusions {
    current: Formula,
    aside: List<(Formula, Recall)>,
}

pub fn to_ljem(proof: &Proof, conclusion: &Formula, budget: &Budget) -> Result<Proof, Limit> {
    Conclusions { current: conclusion.clone(), aside: List::new() }.translate(proof, 0, budget)
}

impl Conclusions {
    fn with(&self, current: &Formula) -> Self {
        Self { current: current.clone(), aside: self.aside.clone() }
    }

    fn recall(&self, formula: &Formula) -> Option<&Recall> {
        self.aside.iter().find(|(other, _)| same(other, formula)).map(|(_, recall)| recall)
    }

    fn translate(&self, proof: &Proof, depth: usize, budget: &Budget) -> Result<Proof, Limit> {
        check_depth(depth, budget)?;
        let (rule, principal) = (proof.rule, &proof.principal);
        if rule == Rule::IffLeft {
            return self.translate(&by_halves(proof), depth + 1, budget);
        }
        let needs_recall =
            (rule.side() == Side::Right || rule == Rule::Ax) && !same(principal, &self.current);
        if self.recall(&self.current).is_none() && self.would_lose_current(proof, needs_recall) {
            let negation = self.current.negated();
            let recall = List::new().push_front((Rule::NotLeft, negation.clone()));
            let aside = self.aside.push_front((self.current.clone(), recall));
            let rest =
                Self { current: Formula::False, aside }.translate(proof, depth + 1, budget)?;
            let absurd = Proof::new(Rule::NotRight, &negation.negated(), None, vec![rest]);
            return Ok(Proof::new(Rule::Em, &self.current, None, vec![absurd]));
        }
        if needs_recall {
            let rest = self.with(principal).translate(proof, depth + 1, budget)?;
            let rules = self.recall(principal).into_iter().flatten();
            return Ok(rules.fold(rest, |above, (rule, f)| Proof::new(*rule, f, None, vec![above])));
        }
        if rule == Rule::OrRight {
            return self.disjunction(proof, depth, budget);
        }
        let additions = rule.additions(principal, proof.argument.as_ref());
        let premises = proof.premises.iter().zip(additions).map(|(premise, new)| {
            let kept = if rule.side() == Side::Left { &self.current } else { &Formula::False };
            let new = new.iter().find(|(side, _)| *side == Side::Right);
            self.with(new.map_or(kept, |(_, formula)| formula)).translate(
                premise,
                depth + 1,
                budget,
            )
        });
        Proof::new(rule, principal, proof.term(), premises.collect::<Result<_, _>>()?)
            .within(budget)
    }

    /// Whether the last rule drives out the current conclusion, although it is used above.
    fn would_lose_current(&self, proof: &Proof, needs_recall: bool) -> bool {
        let current = (Side::Right, self.current.clone());
        let additions = proof.rule.additions(&proof.principal, proof.argument.as_ref());
        match (proof.rule, &proof.premises[..]) {
            _ if needs_recall => proof.uses(&current),
            (Rule::OrRight, [premise]) if additions[0].iter().all(|new| premise.uses(new)) => true,
            (Rule::NotLeft | Rule::ImpLeft | Rule::IffLeft1 | Rule::IffLeft2, [first, ..]) => {
                first.uses(&current) && !same(&additions[0][0].1, &self.current)
            }
            (rule, _) => rule.side() == Side::Right && proof.passes_on(&current),
        }
    }

    /// `∨right` takes one operand at once if that is enough. Otherwise the disjunction has been put
    /// aside, and each operand is recalled through it.
    fn disjunction(&self, proof: &Proof, depth: usize, budget: &Budget) -> Result<Proof, Limit> {
        let (disjunction, premise) = (&proof.principal, &proof.premises[0]);
        let operands = disjunction.children().map(|(_, operand)| operand);
        let mut used = Vec::from_iter([Rule::OrRight1, Rule::OrRight2].into_iter().zip(operands));
        used.retain(|(_, operand)| premise.uses(&(Side::Right, (*operand).clone())));
        let mut next = self.clone();
        if let Some(recall) = self.recall(disjunction) {
            for &(rule, operand) in &used {
                let recall = recall.push_front((rule, disjunction.clone()));
                next.aside.push_front_mut((operand.clone(), recall));
            }
        }
        let first_needed = used.iter().find(|(_, operand)| same(operand, &premise.principal));
        let Some(&(rule, operand)) = first_needed.or(used.first()) else {
            return next.translate(premise, depth + 1, budget);
        };
        let above = next.with(operand).translate(premise, depth + 1, budget)?;
        Ok(Proof::new(rule, disjunction, None, vec![above]))
    }
}

/// `⇔left` of LK, by the two rules of LJ that each use one direction.
fn by_halves(proof: &Proof) -> Proof {
    let (Formula::Binary(_, a, b), [neither, both]) = (&proof.principal, &proof.premises[..])
    else {
        return proof.clone();
    };
    let half = |rule, first, second| Proof::new(rule, &proof.principal, None, vec![first, second]);
    let proving_a = half(Rule::IffLeft2, neither.clone(), Proof::leaf(Rule::Ax, a));
    let having_b = half(Rule::IffLeft2, Proof::leaf(Rule::Ax, b), both.clone());
    half(Rule::IffLeft1, proving_a, having_b)
}
