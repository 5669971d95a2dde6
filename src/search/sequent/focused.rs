//! A bounded search for first-order proofs in LJ.
//!
//! Invertible rules come first. Then a hypothesis is chosen and taken apart in one go, as Coq's
//! `apply` does, until it yields the conclusion. Terms are left unknown until unification finds
//! them. An eigenvariable is a function of the unknowns before it, so the occurs check keeps it out
//! of them. The number of choices on a branch is bounded, and the bound grows.

use std::rc::Rc;

use rpds::{HashTrieMap, List};

use super::proof::Proof;
use super::replay::invented;
use crate::calculus::sequent::{Additions, Argument, Parameter, Rule, System, same};
use crate::logic::{
    Budget, Connective, Formula, Limit, Quantifier, Sequent, Side, Substitution, Symbol, Term,
};

#[derive(Clone)]
struct Goal {
    hypotheses: Rc<Vec<Formula>>,
    conclusion: Formula,
    /// The formula that is being taken apart.
    focus: Option<(Side, Formula)>,
    unknowns: List<Term>,
    /// The conclusions tried since the last new hypothesis.
    tried: List<Formula>,
    choices_left: usize,
}

/// A proof in the making. It is never changed, so backtracking is only dropping it.
#[derive(Clone, Default)]
struct Attempt {
    goals: List<Goal>,
    bindings: HashTrieMap<Symbol, Term>,
    /// The rules so far in depth-first order, the latest first.
    rules: List<(Rule, Formula, Option<Term>)>,
}

/// A proof, if one is found before `effort` formulas have been looked at.
pub fn prove(
    sequent: &Sequent,
    mut effort: usize,
    budget: &Budget,
) -> Result<Option<Proof>, Limit> {
    for choices_left in 1.. {
        let goal = Goal {
            hypotheses: Rc::new(sequent.left.clone()),
            conclusion: Formula::disjunction(sequent.right.iter().cloned()),
            focus: None,
            unknowns: List::new(),
            tried: List::new(),
            choices_left,
        };
        let mut pending =
            vec![Attempt { goals: List::new().push_front(goal), ..Attempt::default() }];
        let mut was_cut_short = false;
        while let Some(mut attempt) = pending.pop() {
            let Some(goal) = attempt.goals.first().cloned() else { return attempt.proof(budget) };
            let Some(left) = effort.checked_sub(1 + goal.hypotheses.len()) else { return Ok(None) };
            effort = left;
            budget.check_search(1, pending.len() * 1_000)?;
            attempt.goals.drop_first_mut();
            was_cut_short |= goal.choices_left == 0 && goal.focus.is_none();
            pending.extend(attempt.continuations(&goal).into_iter().rev());
        }
        if !was_cut_short {
            break;
        }
    }
    Ok(None)
}

impl Attempt {
    fn continuations(&self, goal: &Goal) -> Vec<Self> {
        match &goal.focus {
            Some((Side::Left, hypothesis)) => self.using(goal, hypothesis),
            Some((Side::Right, _)) => self.choosing(goal),
            None => self.unfocused(goal),
        }
    }

    fn unfocused(&self, goal: &Goal) -> Vec<Self> {
        let conclusion = self.formula(&goal.conclusion);
        if let Some(same) = goal.hypotheses.iter().find(|h| same(&self.formula(h), &conclusion)) {
            let rule = if *same == Formula::False { Rule::BotLeft } else { Rule::Ax };
            return vec![self.apply(goal, rule, same)];
        }
        if let Some((rule, principal)) = invertible(goal) {
            return vec![self.apply(goal, rule, principal)];
        }
        if goal.choices_left == 0 || goal.tried.iter().any(|f| self.formula(f) == conclusion) {
            return Vec::new();
        }
        let tried = goal.tried.push_front(conclusion);
        let goal = Goal { choices_left: goal.choices_left - 1, tried, ..goal.clone() };
        let facts = goal.hypotheses.iter().filter(|h| matches!(h, Formula::Atom(_)));
        let others = goal.hypotheses.iter().filter(|h| !matches!(h, Formula::Atom(_)));
        let using = |hypothesis| self.using(&goal, hypothesis);
        let choosing = if is_choice(&goal.conclusion) { self.choosing(&goal) } else { Vec::new() };
        facts.flat_map(using).chain(choosing).chain(others.flat_map(using)).collect()
    }

    fn choosing(&self, goal: &Goal) -> Vec<Self> {
        let rules = System::Lj.rules_for(Side::Right, &goal.conclusion);
        rules.map(|rule| self.apply(goal, rule, &goal.conclusion)).collect()
    }

    fn using(&self, goal: &Goal, hypothesis: &Formula) -> Vec<Self> {
        match (hypothesis, &goal.conclusion) {
            _ if !may_yield(hypothesis, &goal.conclusion) => Vec::new(),
            (Formula::Atom(fact), Formula::Atom(wanted)) => {
                let mut next = self.apply(goal, Rule::Ax, hypothesis);
                Vec::from_iter(next.unify(&fact.to_term(), &wanted.to_term()).then_some(next))
            }
            (Formula::Binary(Connective::And, a, b), _) => {
                let rules = self.rules.push_front((Rule::AndLeft, hypothesis.clone(), None));
                let next = Self { rules, ..self.clone() };
                [a, b].into_iter().flat_map(|operand| next.using(goal, operand)).collect()
            }
            _ => {
                let rules = System::Lj.rules_for(Side::Left, hypothesis);
                let useful = rules.filter(|rule| match (rule, hypothesis) {
                    (Rule::IffLeft1, Formula::Binary(_, _, part))
                    | (Rule::IffLeft2, Formula::Binary(_, part, _)) => {
                        may_yield(part, &goal.conclusion)
                    }
                    _ => true,
                });
                useful.map(|rule| self.apply(goal, rule, hypothesis)).collect()
            }
        }
    }

    fn apply(&self, goal: &Goal, rule: Rule, principal: &Formula) -> Self {
        let (mut goal, number) = (goal.clone(), self.rules.len());
        let term = rule.parameter().map(|parameter| match parameter {
            Parameter::Term => Term::Var(invented('X', number)),
            _ => Term::app(invented('s', number), goal.unknowns.iter().cloned()),
        });
        if let Some(unknown @ Term::Var(_)) = &term {
            goal.unknowns.push_front_mut(unknown.clone());
        }
        if is_invertible_on_the_left(principal) && rule.side() == Side::Left {
            Rc::make_mut(&mut goal.hypotheses).retain(|other| other != principal);
        }
        let mut next = self.clone();
        let mut additions = rule.additions(principal, term.clone().map(Argument::Term).as_ref());
        if is_applied_backwards(rule) {
            additions.reverse();
        }
        for new in additions.into_iter().rev() {
            next.goals.push_front_mut(goal.premise(rule, new));
        }
        next.rules.push_front_mut((rule, principal.clone(), term));
        next
    }

    fn term(&self, term: &Term) -> Term {
        match term {
            Term::Var(x) => self.bindings.get(x).map_or_else(|| term.clone(), |t| self.term(t)),
            Term::App(f, arguments) => Term::app(f.clone(), arguments.iter().map(|t| self.term(t))),
            Term::Epsilon(..) => term.clone(),
        }
    }

    fn formula(&self, formula: &Formula) -> Formula {
        let unknowns = formula.free_variables().into_iter();
        Substitution::from_iter(unknowns.map(|x| (x.clone(), self.term(&Term::Var(x)))))
            .formula(formula)
    }

    /// Gives up on terms too large for any exercise, which sharing makes quick to reach.
    fn unify(&mut self, left: &Term, right: &Term) -> bool {
        let limits = crate::logic::Limits { size: 2_000, ..Default::default() };
        let Ok(sigma) = crate::logic::unify(&[(self.term(left), self.term(right))], &limits) else {
            return false;
        };
        sigma.iter().for_each(|(x, term)| self.bindings.insert_mut(x.clone(), term.clone()));
        true
    }

    fn proof(&self, budget: &Budget) -> Result<Option<Proof>, Limit> {
        let mut proofs: Vec<Proof> = Vec::new();
        for (rule, principal, term) in &self.rules {
            budget.check()?;
            let mut premises = proofs.split_off(proofs.len() - rule.scheme().len());
            if !is_applied_backwards(*rule) {
                premises.reverse();
            }
            let term = term.as_ref().map(|term| self.term(term));
            proofs.push(Proof::new(*rule, &self.formula(principal), term.as_ref(), premises));
        }
        Ok(proofs.pop())
    }
}

impl Goal {
    fn premise(&self, rule: Rule, new: Additions) -> Self {
        let mut premise = Self { focus: None, ..self.clone() };
        if rule == Rule::NotRight {
            premise.conclusion = Formula::False;
        }
        for (side, formula) in new {
            let keeps_focus = match side {
                Side::Left => rule == Rule::ForallLeft || is_applied_backwards(rule),
                Side::Right => {
                    rule.side() == side && is_choice(&self.conclusion) && is_choice(&formula)
                }
            };
            premise.focus = keeps_focus.then(|| (side, formula.clone()));
            if side == Side::Right {
                premise.conclusion = formula;
            } else if !keeps_focus && !premise.hypotheses.contains(&formula) {
                Rc::make_mut(&mut premise.hypotheses).insert(0, formula);
                premise.tried = List::new();
            }
        }
        premise
    }
}

/// The conclusion of an implication is tried before its condition, as it fixes the unknowns.
fn is_applied_backwards(rule: Rule) -> bool {
    matches!(rule, Rule::ImpLeft | Rule::IffLeft1 | Rule::IffLeft2)
}

fn is_choice(conclusion: &Formula) -> bool {
    Rule::OrRight1.fits(conclusion) || Rule::ExistsRight.fits(conclusion)
}

fn is_invertible_on_the_left(hypothesis: &Formula) -> bool {
    [Rule::AndLeft, Rule::ExistsLeft, Rule::OrLeft].iter().any(|rule| rule.fits(hypothesis))
}

/// A rule that loses nothing, those that do not branch first.
fn invertible(goal: &Goal) -> Option<(Rule, &Formula)> {
    use Rule::*;
    let rules = [
        BotLeft,
        TopRight,
        ImpRight,
        NotRight,
        ForallRight,
        AndLeft,
        ExistsLeft,
        IffRight,
        OrLeft,
        AndRight,
    ];
    rules.into_iter().find_map(|rule| {
        let formulas = match rule.side() {
            Side::Left => &goal.hypotheses[..],
            Side::Right => std::slice::from_ref(&goal.conclusion),
        };
        Some((rule, formulas.iter().find(|formula| rule.fits(formula))?))
    })
}

/// Whether taking a hypothesis apart can end in the conclusion, in `⊥`, or in new hypotheses.
fn may_yield(hypothesis: &Formula, conclusion: &Formula) -> bool {
    match (hypothesis, conclusion) {
        (Formula::Atom(fact), Formula::Atom(wanted)) => fact.predicate() == wanted.predicate(),
        (Formula::Atom(_) | Formula::True, _) => false,
        (Formula::Binary(Connective::And | Connective::Iff, a, b), _) => {
            may_yield(a, conclusion) || may_yield(b, conclusion)
        }
        (Formula::Binary(Connective::Implies, _, rest), _)
        | (Formula::Quantified(Quantifier::Forall, _, rest), _) => may_yield(rest, conclusion),
        _ => true,
    }
}
