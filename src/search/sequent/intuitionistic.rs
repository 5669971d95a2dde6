//! Builds a propositional proof in LJ. The oracle keeps the search to provable goals, so all that
//! can go wrong is to come back to a goal with no new hypothesis.

use super::oracle::{Answer, Oracle};
use super::proof::{Proof, check_depth};
use crate::calculus::sequent::{Additions, Rule, System};
use crate::logic::{Budget, Formula, Limit, Sequent, Side};
use crate::search::sat::Lit;

/// Beyond this many hypotheses, looking for the neatest proof costs more than it is worth.
const MOST_TO_WEIGH: usize = 40;

#[derive(Clone)]
struct Known {
    formula: Formula,
    variable: Lit,
}

#[derive(Clone)]
struct Goal {
    /// Those that have not served yet come first, so that a second use is a last resort.
    hypotheses: Vec<Known>,
    conclusion: Known,
    /// Every hypothesis of the branch, including those that gave way to their parts.
    assumed: rpds::HashTrieSet<Lit>,
    /// The conclusions tried since the last new hypothesis.
    tried: rpds::List<Lit>,
}

struct Builder<'a> {
    oracle: Oracle,
    budget: &'a Budget,
}

/// A rule, the rank of its principal formula if that is a hypothesis, and its premises.
struct Candidate {
    rule: Rule,
    hypothesis: Option<usize>,
    premises: Vec<Goal>,
}

/// A proof of a sequent with one conclusion and no quantifier, if LJ has one.
pub fn prove(sequent: &Sequent, budget: &Budget) -> Result<Option<Proof>, Limit> {
    let mut builder = Builder { oracle: Oracle::new(), budget };
    let conclusion = builder.known(Side::Right, &Formula::False);
    let (hypotheses, assumed, tried) = Default::default();
    let formulas = sequent.sided().map(|(side, formula)| (side, formula.clone())).collect();
    let goal = builder.extended(Goal { hypotheses, conclusion, assumed, tried }, formulas);
    builder.prove(&goal, 0)
}

impl Goal {
    fn closing_proof(&self) -> Option<Proof> {
        let has = |formula: &Formula| self.hypotheses.iter().any(|h| h.formula == *formula);
        let conclusion = &self.conclusion.formula;
        if has(&Formula::False) {
            Some(Proof::leaf(Rule::BotLeft, &Formula::False))
        } else if *conclusion == Formula::True {
            Some(Proof::leaf(Rule::TopRight, conclusion))
        } else {
            has(conclusion).then(|| Proof::leaf(Rule::Ax, conclusion))
        }
    }

    fn is_circular(&self) -> bool {
        self.tried.iter().any(|&tried| tried == self.conclusion.variable)
    }
}

impl Builder<'_> {
    fn known(&mut self, side: Side, formula: &Formula) -> Known {
        Known { formula: formula.clone(), variable: self.oracle.variable(side, formula) }
    }

    fn extended(&mut self, mut goal: Goal, new: Additions) -> Goal {
        for (side, formula) in new.iter().rev() {
            let known = self.known(*side, formula);
            if *side == Side::Right {
                goal.conclusion = known;
            } else if !goal.assumed.contains(&known.variable) {
                goal.assumed.insert_mut(known.variable);
                goal.hypotheses.insert(0, known);
                goal.tried = rpds::List::new();
            }
        }
        goal
    }

    fn prove(&mut self, goal: &Goal, depth: usize) -> Result<Option<Proof>, Limit> {
        check_depth(depth, self.budget)?;
        self.budget.check_search(0, depth * goal.hypotheses.len() * 4 * size_of::<Known>())?;
        if let Some(proof) = goal.closing_proof() {
            return Ok(Some(proof));
        }
        let Some(needed) = self.needed(goal)? else { return Ok(None) };
        let mut order = Vec::new();
        for (hypothesis, rule) in rules(goal) {
            self.budget.check()?;
            let Some(candidate) = self.candidate(goal, rule, hypothesis) else { continue };
            let is_needed =
                hypothesis.is_none_or(|h| needed.contains(&goal.hypotheses[h].variable));
            order.push((
                !is_needed,
                self.cost(goal, &candidate, is_needed && needed.len() <= MOST_TO_WEIGH)?,
                hypothesis,
                rule,
            ));
        }
        order.sort_by_key(|&(is_needless, cost, ..)| (is_needless, cost));
        for (.., hypothesis, rule) in order {
            if let Some(candidate) = self.candidate(goal, rule, hypothesis)
                && let Some(proof) = self.by(goal, &candidate, depth)?
            {
                return Ok(Some(proof));
            }
        }
        Ok(None)
    }

    fn by(
        &mut self,
        goal: &Goal,
        candidate: &Candidate,
        depth: usize,
    ) -> Result<Option<Proof>, Limit> {
        let principal =
            &candidate.hypothesis.map_or(&goal.conclusion, |h| &goal.hypotheses[h]).formula;
        let mut proofs = Vec::new();
        for (premise, new) in
            candidate.premises.iter().zip(candidate.rule.additions(principal, None))
        {
            let Some(proof) = self.prove(premise, depth + 1)? else { return Ok(None) };
            if !proof.uses_any(&new) {
                return Ok(Some(proof));
            }
            proofs.push(proof);
        }
        Proof::new(candidate.rule, principal, None, proofs).within(self.budget).map(Some)
    }

    /// `None` if the rule would lead round in a circle.
    fn candidate(
        &mut self,
        goal: &Goal,
        rule: Rule,
        hypothesis: Option<usize>,
    ) -> Option<Candidate> {
        let mut rest = goal.clone();
        rest.tried.push_front_mut(goal.conclusion.variable);
        let principal = hypothesis.map_or(goal.conclusion.clone(), |h| rest.hypotheses.remove(h));
        let mut premises = Vec::new();
        for mut new in rule.additions(&principal.formula, None) {
            let mut premise = rest.clone();
            if rule == Rule::NotRight {
                new.push((Side::Right, Formula::False));
            }
            // A hypothesis is implied by its parts, except where its condition is to be proved.
            // `⇔` is kept, since the condition that was proved is not among the hypotheses.
            let is_spent =
                new[0].0 == Side::Left && !matches!(rule, Rule::IffLeft1 | Rule::IffLeft2);
            if hypothesis.is_some() && !is_spent {
                premise.hypotheses.push(principal.clone());
            }
            let premise = self.extended(premise, new);
            if premise.is_circular() {
                return None;
            }
            premises.push(premise);
        }
        Some(Candidate { rule, hypothesis, premises })
    }

    /// The order in which one would try the rules on paper.
    fn cost(&mut self, goal: &Goal, candidate: &Candidate, weighs: bool) -> Result<u8, Limit> {
        let closes = |premise: &Goal| premise.closing_proof().is_some();
        let Candidate { rule, hypothesis, premises } = candidate;
        Ok(match (rule, hypothesis) {
            _ if premises.iter().all(closes) => 0,
            (Rule::ImpRight | Rule::NotRight, _) => 1,
            (Rule::OrRight1 | Rule::OrRight2, _) => 4,
            (Rule::AndLeft, _) => 3,
            (Rule::OrLeft, _) => 6,
            (_, None) => 5,
            _ if closes(&premises[0]) => 2,
            (_, Some(hypothesis)) => {
                let mut without = premises[0].clone();
                without.hypotheses.retain(|h| h.variable != goal.hypotheses[*hypothesis].variable);
                let serves_once = weighs && self.reasons(&without)?.is_some();
                7 + 2 * u8::from(!serves_once) + u8::from(!premises.iter().any(closes))
            }
        })
    }

    fn reasons(&mut self, goal: &Goal) -> Result<Option<Vec<Lit>>, Limit> {
        let hypotheses = Vec::from_iter(goal.hypotheses.iter().map(|known| known.variable));
        self.enough(&hypotheses, goal)
    }

    fn enough(&mut self, hypotheses: &[Lit], goal: &Goal) -> Result<Option<Vec<Lit>>, Limit> {
        Ok(match self.oracle.ask(hypotheses, goal.conclusion.variable, self.budget)? {
            Answer::Provable(reasons) => Some(reasons),
            Answer::Unprovable(_) => None,
        })
    }

    /// Hypotheses that prove the goal, none of which can be spared.
    fn needed(&mut self, goal: &Goal) -> Result<Option<Vec<Lit>>, Limit> {
        let Some(mut needed) = self.reasons(goal)? else { return Ok(None) };
        if needed.len() > MOST_TO_WEIGH {
            return Ok(Some(needed));
        }
        for hypothesis in goal.hypotheses.iter().rev().map(|known| known.variable) {
            let others = Vec::from_iter(needed.iter().copied().filter(|&h| h != hypothesis));
            if others.len() < needed.len() {
                needed = self.enough(&others, goal)?.unwrap_or(needed);
            }
        }
        Ok(Some(needed))
    }
}

/// The logical rules that fit a goal, each with the rank of its hypothesis.
fn rules(goal: &Goal) -> Vec<(Option<usize>, Rule)> {
    let right =
        System::Lj.rules_for(Side::Right, &goal.conclusion.formula).map(|rule| (None, rule));
    let left = goal.hypotheses.iter().enumerate().flat_map(|(rank, known)| {
        System::Lj.rules_for(Side::Left, &known.formula).map(move |rule| (Some(rank), rule))
    });
    right.chain(left).collect()
}
