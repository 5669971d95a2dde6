//! Builds a proof in LK. Every propositional rule of LK is invertible and the terms for the
//! quantifiers are known, so no choice is ever taken back: the order only decides the length.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::expansion::{Expansion, Place, premises};
use super::proof::{Proof, Sided, check_depth, key};
use crate::calculus::sequent::{Application, Parameter, Rule, System};
use crate::logic::{Atom, Budget, Formula, Limit, Sequent, Side, Term, Valuation};

/// A rule that can be applied on a branch.
struct Task {
    rule: Rule,
    principal: Sided,
    term: Option<Term>,
    premises: Vec<Vec<(Side, Formula, Place)>>,
    /// The principal formula's place, or that of its instance.
    place: Place,
    /// The places of the eigenvariables that the term mentions.
    awaited: Vec<Place>,
}

#[derive(Clone, Default)]
struct Branch {
    tasks: Vec<Rc<Task>>,
    /// The formulas that no rule has consumed.
    present: FxHashSet<Sided>,
    /// The atoms on the left are true, and those on the right false.
    valuation: Valuation,
    closed_by: Option<Proof>,
}

/// A proof of the goal, if there is one. An instance that can be spared would cost a needless
/// contraction, so each is tried without, as long as the proof is short enough to be read.
pub fn prove(goal: &Sequent, budget: &Budget) -> Result<Option<Proof>, Limit> {
    const MOST_RULES_TO_POLISH: usize = 60;
    let with = |expansion: &Expansion| Branch::of(goal, expansion).prove(expansion, 0, budget);
    if !goal.formulas().any(Formula::has_quantifier) {
        return with(&Expansion::default());
    }
    let Some(mut expansion) = Expansion::of(goal, budget)? else { return Ok(None) };
    let Some(mut proof) = with(&expansion)? else { return Ok(None) };
    while proof.size <= MOST_RULES_TO_POLISH {
        let still_proves = |fewer| Some((with(&fewer).ok()??, fewer));
        let Some(better) = expansion.reductions().find_map(still_proves) else { break };
        (proof, expansion) = better;
    }
    Ok(Some(proof))
}

/// The rule to apply next to a propositional goal, provable or not.
pub fn next_rule(goal: &Sequent) -> Option<Application> {
    let branch = Branch::of(goal, &Expansion::default());
    let task = &branch.tasks[branch.best_task()?];
    let position = goal.position(task.principal.0, &task.principal.1);
    let position = position.filter(|place| goal.places(task.rule).next() != Some(*place));
    Some(Application { rule: task.rule, position, argument: None })
}

impl Branch {
    fn of(goal: &Sequent, expansion: &Expansion) -> Self {
        let mut branch = Self::default();
        for (index, (side, formula)) in goal.sided().enumerate() {
            branch.add(side, formula, &Place::root(index), expansion);
        }
        branch
    }

    fn add(&mut self, side: Side, formula: &Formula, place: &Place, expansion: &Expansion) {
        if let Some(rule) = self.closing_rule(side, formula) {
            self.closed_by.get_or_insert_with(|| Proof::leaf(rule, formula));
        }
        if let Formula::Atom(atom) = formula {
            self.valuation.set(atom, side == Side::Left);
        }
        let is_new = self.present.insert(key(&(side, formula.clone())));
        let Some(rule) = System::Lk.rules_for(side, formula).next() else { return };
        // Each copy of a quantified formula has instances of its own.
        if !is_new && !formula.has_quantifier() {
            return;
        }
        let terms = match rule.parameter() {
            Some(Parameter::Term) => expansion.instances(place).cloned().map(Some).collect(),
            Some(_) => vec![Some(expansion.skolem_term(place))],
            None => vec![None],
        };
        for term in terms {
            let instance = term.as_ref().filter(|_| rule.parameter() == Some(Parameter::Term));
            self.tasks.push(Rc::new(Task {
                rule,
                principal: (side, formula.clone()),
                premises: premises(rule, formula, place, term.as_ref()),
                place: instance.map_or_else(|| place.clone(), |term| place.instance(term)),
                awaited: instance.map(|term| expansion.eigenvariables(term)).unwrap_or_default(),
                term,
            }));
        }
    }

    fn closing_rule(&self, side: Side, formula: &Formula) -> Option<Rule> {
        let other = if side == Side::Left { Side::Right } else { Side::Left };
        match (side, formula) {
            (Side::Left, Formula::False) => Some(Rule::BotLeft),
            (Side::Right, Formula::True) => Some(Rule::TopRight),
            _ => self.present.contains(&key(&(other, formula.clone()))).then_some(Rule::Ax),
        }
    }

    fn prove(
        self,
        expansion: &Expansion,
        depth: usize,
        budget: &Budget,
    ) -> Result<Option<Proof>, Limit> {
        check_depth(depth, budget)?;
        // Every branch below this one is still in memory.
        budget.check_search(0, depth * self.present.len() * size_of::<(Sided, Atom, Sided)>())?;
        if self.closed_by.is_some() {
            return Ok(self.closed_by);
        }
        let Some(best) = self.best_task() else { return Ok(None) };
        let mut rest = self;
        let task = rest.tasks.remove(best);
        if !rest.tasks.iter().any(|other| other.principal == task.principal) {
            rest.present.remove(&key(&task.principal));
        }
        let mut proofs = Vec::new();
        for new in &task.premises {
            let mut branch = rest.clone();
            new.iter().for_each(|(side, formula, at)| branch.add(*side, formula, at, expansion));
            let Some(proof) = branch.prove(expansion, depth + 1, budget)? else { return Ok(None) };
            if !new.iter().any(|(side, formula, _)| proof.uses(&(*side, formula.clone()))) {
                return Ok(Some(proof));
            }
            proofs.push(proof);
        }
        Proof::new(task.rule, &task.principal.1, task.term.as_ref(), proofs)
            .within(budget)
            .map(Some)
    }

    /// First the rules that leave the fewest goals, then those whose goals are nearest to closing.
    fn best_task(&self) -> Option<usize> {
        let ready = self.tasks.iter().enumerate().filter(|(_, task)| self.is_ready(task));
        ready.min_by_key(|(_, task)| self.cost(task)).map(|(index, _)| index)
    }

    /// A term must wait for the rules that introduce its eigenvariables.
    fn is_ready(&self, task: &Task) -> bool {
        !task.awaited.iter().any(|place| self.tasks.iter().any(|other| other.place.contains(place)))
    }

    fn cost(&self, task: &Task) -> impl Ord + use<> {
        let agrees = |side, formula| Some(self.valuation.value(formula)? == (side == Side::Left));
        let open = task.premises.iter().filter(|new| {
            !new.iter().any(|(side, formula, _)| self.closing_rule(*side, formula).is_some())
        });
        let doubtful = open.clone().filter(|new| {
            !new.iter().any(|(side, formula, _)| agrees(*side, formula) == Some(false))
        });
        let (open, doubtful) = (open.count(), doubtful.count());
        let is_useless = agrees(task.principal.0, &task.principal.1) == Some(true);
        let is_instance = task.rule.parameter() == Some(Parameter::Term);
        let is_hypothesis = task.principal.0 == Side::Left;
        (is_useless, open > 0, task.premises.len() > 1, is_instance, doubtful, open, is_hypothesis)
    }
}
