//! The sequent calculi LK, LJ and LJem. A proof grows upwards from the sequent to be proved, and
//! its leaves without a rule are the open goals.

mod equality;
mod goal;
mod inference;
mod rule;
mod tactic;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use rpds::{List, Vector};

use super::{Calculus, Context, Outcome};
use crate::logic::{
    Formula, Kripke, Limit, Model, Problem, Question, Sequent, Side, Symbol, Term, Valuation, World,
};
pub use goal::{Fix, free_names, fresh_name, same};
pub use inference::{Application, Inference};
pub use rule::{Additions, Argument, Parameter, Part, Rule, System};
pub use tactic::Tactic;

#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    Rule(Application),
    Tactic {
        tactic: Tactic,
        position: Option<usize>,
        argument: Option<Argument>,
    },
    /// Turns to another open goal, counted from 0.
    Goal(usize),
}

#[derive(Clone, Debug)]
pub enum Step {
    Inference(Arc<Inference>),
    Goal(usize),
}

#[derive(Debug)]
pub enum Mistake {
    /// LJ and LJem cannot even state such a sequent.
    SeveralConclusions(Sequent),
    NotInSystem(Rule),
    NoGoalLeft,
    NoSuchGoal {
        asked: usize,
        count: usize,
    },
    NoSuchFormula {
        side: Side,
        position: usize,
        goal: Sequent,
    },
    DoesNotApply {
        rule: Rule,
        position: Option<usize>,
        goal: Sequent,
    },
    NoRuleForTactic {
        tactic: Tactic,
        position: Option<usize>,
        goal: Sequent,
    },
    MissingArgument {
        rule: Rule,
        position: usize,
        goal: Sequent,
    },
    NotAVariable {
        rule: Rule,
        term: Term,
    },
    /// The eigenvariable is free in the formula `found`. `fresh` would do.
    NotFresh {
        rule: Rule,
        position: usize,
        name: Symbol,
        found: (Side, Formula),
        fresh: Symbol,
    },
    Limit(Limit),
}

impl From<Limit> for Mistake {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// A sequent of the tree.
#[derive(Clone, Debug)]
pub enum Node {
    Open(Sequent),
    /// Its premises are the nodes from `first_premise` on.
    Inferred {
        inference: Arc<Inference>,
        first_premise: usize,
    },
}

#[derive(Clone)]
pub struct Derivation {
    system: System,
    problem: Problem,
    equality_axioms: Arc<[Formula]>,
    /// The root comes first.
    nodes: Vector<Node>,
    /// The open nodes, from left to right.
    goals: List<usize>,
    /// Which of the goals the next rule acts on.
    current: usize,
}

impl Node {
    pub fn sequent(&self) -> &Sequent {
        match self {
            Self::Open(sequent) => sequent,
            Self::Inferred { inference, .. } => &inference.conclusion,
        }
    }

    pub fn inference(&self) -> Option<&Inference> {
        match self {
            Self::Open(_) => None,
            Self::Inferred { inference, .. } => Some(inference),
        }
    }

    pub fn premises(&self) -> std::ops::Range<usize> {
        match self {
            Self::Open(_) => 0..0,
            Self::Inferred { inference, first_premise } => {
                *first_premise..first_premise + inference.premises.len()
            }
        }
    }
}

impl Derivation {
    pub fn new(system: System, problem: &Problem) -> Result<Self, Mistake> {
        let mut root = problem.to_sequent().fixed();
        if system.has_one_conclusion() && root.right.len() > 1 {
            return Err(Mistake::SeveralConclusions(root));
        }
        if system.has_one_conclusion() && root.right.is_empty() {
            root.right.push(Formula::False);
        }
        let equality_axioms: Arc<[Formula]> = equality::axioms(&root).into();
        root.left.extend(equality_axioms.iter().cloned());
        Ok(Self {
            system,
            problem: problem.as_conjecture(),
            equality_axioms,
            nodes: Vector::new().push_back(Node::Open(root)),
            goals: List::new().push_front(0),
            current: 0,
        })
    }

    pub fn system(&self) -> System {
        self.system
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The hypotheses that were added to the root because it uses `=`.
    pub fn equality_axioms(&self) -> &[Formula] {
        &self.equality_axioms
    }

    /// Node 0 is the root.
    pub fn node(&self, index: usize) -> &Node {
        &self.nodes[index]
    }

    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.nodes.iter()
    }

    pub fn goals(&self) -> impl ExactSizeIterator<Item = &Sequent> {
        self.goals.iter().map(|&index| self.nodes[index].sequent())
    }

    /// The rank of the current goal among the open ones.
    pub fn current(&self) -> usize {
        self.current
    }

    pub fn goal(&self) -> Result<&Sequent, Mistake> {
        self.goals().nth(self.current).ok_or(Mistake::NoGoalLeft)
    }

    /// Puts the premises in the place of the current goal.
    fn grow(&mut self, inference: &Arc<Inference>) {
        let first_premise = self.nodes.len();
        let mut passed = Vec::from_iter(self.goals.iter().take(self.current + 1).copied());
        passed.iter().for_each(|_| _ = self.goals.drop_first_mut());
        if let Some(goal) = passed.pop() {
            self.nodes
                .set_mut(goal, Node::Inferred { inference: inference.clone(), first_premise });
        }
        self.nodes.extend(inference.premises.iter().cloned().map(Node::Open));
        let opened = passed.into_iter().chain(first_premise..self.nodes.len());
        opened.rev().for_each(|goal| self.goals.push_front_mut(goal));
        if inference.premises.is_empty() {
            self.current = 0;
        }
    }

    /// A stuck goal is false when just its hypotheses are true. That says something of the root
    /// only if no rule on the way lost anything, so the root is evaluated.
    fn countermodel(&self, stuck: &Sequent) -> Option<Model> {
        let root = self.nodes[0].sequent();
        if root.formulas().any(Formula::has_quantifier) {
            return None;
        }
        let atoms = stuck.left.iter().flat_map(Formula::atoms);
        let valuation = Valuation::from_iter(atoms.map(|atom| (atom.clone(), true)));
        let valuation = valuation.over(root.formulas().flat_map(Formula::atoms));
        let is_false = root.sided().all(|(side, f)| valuation.value(f) == Some(side == Side::Left));
        is_false.then(|| self.system.model(&self.problem, valuation))
    }
}

impl System {
    /// A classical countermodel, in the form that the system gives its own.
    pub fn model(self, problem: &Problem, valuation: Valuation) -> Model {
        if self != Self::Lj || problem.question() != Question::Validity {
            return Model::Valuation(valuation);
        }
        let atoms = valuation.iter().filter(|(_, value)| *value).map(|(atom, _)| atom.clone());
        Model::Kripke(Kripke { worlds: vec![World { atoms: atoms.collect(), ..World::default() }] })
    }
}

impl Calculus for Derivation {
    type Move = Move;
    type Step = Step;
    type Mistake = Mistake;

    fn apply(&mut self, chosen: &Move, context: &Context) -> Result<Step, Mistake> {
        let goal = self.goal()?;
        let application = match chosen {
            Move::Rule(application) => application.clone(),
            Move::Tactic { tactic, position, argument } => {
                tactic.resolve(self.system, goal, *position, argument.as_ref())?
            }
            &Move::Goal(asked) if asked >= self.goals.len() => {
                return Err(Mistake::NoSuchGoal { asked, count: self.goals.len() });
            }
            &Move::Goal(asked) => {
                self.current = asked;
                return Ok(Step::Goal(asked));
            }
        };
        let inference = Arc::new(application.infer(self.system, goal, &context.budget)?);
        self.grow(&inference);
        Ok(Step::Inference(inference))
    }

    /// Rules that close the goal, then those that do not branch, then those that do, then the rest.
    fn moves<'a>(&'a self, _: &'a Context) -> impl Iterator<Item = Move> + 'a {
        let mut rules = Vec::from_iter(self.system.rules().filter(|rule| *rule != Rule::Cut));
        rules.sort_by_key(|rule| {
            let is_last_resort = rule.is_contraction() || *rule == Rule::Em;
            (is_last_resort, rule.parameter() == Some(Parameter::Term), rule.scheme().len())
        });
        let goals = self.goal().into_iter();
        let rules = goals.flat_map(move |goal| {
            rules.clone().into_iter().flat_map(move |rule| useful_applications(rule, goal))
        });
        let others = (0..self.goals.len()).filter(|rank| *rank != self.current);
        rules.map(Move::Rule).chain(others.map(Move::Goal))
    }

    fn outcome(&self) -> Outcome {
        let Ok(goal) = self.goal() else { return Outcome::Proved };
        let countermodel = goal.is_stuck().then(|| self.countermodel(goal)).flatten();
        countermodel.map_or(Outcome::Open, Outcome::Model)
    }

    fn footprint(&self) -> usize {
        // A step keeps its conclusion once and each of at most two premises twice.
        self.goal().map_or(0, |goal| 5 * goal.formulas().count() * size_of::<Formula>())
    }
}

/// The rule at each of its places, with each term of the goal if it takes one.
fn useful_applications(rule: Rule, goal: &Sequent) -> impl Iterator<Item = Application> {
    let worth_copying = move |place: &usize| {
        !rule.is_contraction() || goal.side(rule.side())[*place].children().next().is_some()
    };
    let first = goal.places(rule).next();
    goal.places(rule).filter(worth_copying).flat_map(move |place| {
        let arguments = match rule.parameter() {
            Some(Parameter::Term) => {
                let terms = candidate_terms(goal, &goal.side(rule.side())[place]);
                terms.into_iter().map(|term| Some(Argument::Term(term))).collect()
            }
            _ => vec![None],
        };
        let position = Some(place).filter(|_| first != Some(place));
        arguments.into_iter().map(move |argument| Application { rule, position, argument })
    })
}

/// The terms of a goal. If it has none, the variable of `quantified` names any element.
pub fn candidate_terms(goal: &Sequent, quantified: &Formula) -> Vec<Term> {
    let terms = Vec::from_iter(goal.closed_terms());
    match quantified {
        Formula::Quantified(_, x, _) if terms.is_empty() => vec![Term::constant(x.clone())],
        _ => terms,
    }
}
