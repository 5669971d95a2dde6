//! The method of analytic tableaux, in its four first-order variants.
//!
//! A tableau is a tree of numbered formulas. It stands for the disjunction of its branches, each
//! of which is the conjunction of its nodes. Every rule keeps it satisfiable if it was, so a
//! tableau whose branches are all closed refutes the formulas that it started from.

mod abbreviation;
mod branch;
mod close;
mod expand;
mod mistake;
mod moves;
mod names;
mod rule;
mod saturation;
mod step;
mod suggestion;

use std::rc::Rc;

use rpds::{List, Vector};

use super::{Calculus, Context, Outcome};
use crate::logic::equality::{self, Axiom};
use crate::logic::{Formula, Problem, Quantifier, Signature, Symbol, Term};
use abbreviation::Abbreviations;
pub use branch::{Branch, Closure};
pub use expand::canonical;
pub use mistake::Mistake;
use names::Lexicon;
pub use rule::{Instance, Kind, Matrix, Rule, as_term, components, is_absurd, sign};
pub use step::{Change, Closing, Expansion, Move, Step};
pub use suggestion::Suggestion;

/// What the γ and δ rules introduce, and what closes a branch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Variant {
    /// No free variable: γ takes a term, δ a fresh constant.
    Ground,
    /// Free variables and Skolem terms. Closing applies a unifier to the whole tree.
    #[default]
    Destructive,
    /// Free variables and Skolem terms. A unifier only suggests an instance.
    Nondestructive,
    /// As `Nondestructive`, with ε-terms for witnesses.
    Epsilon,
}

impl Variant {
    pub const ALL: [Self; 4] =
        [Self::Ground, Self::Destructive, Self::Nondestructive, Self::Epsilon];

    pub fn suggests_instances(self) -> bool {
        matches!(self, Self::Nondestructive | Self::Epsilon)
    }
}

/// The number of a node, from 1.
pub type NodeId = usize;

/// The parent of the first node.
pub const TOP: NodeId = 0;

#[derive(Clone, Debug)]
pub struct Node {
    pub formula: Formula,
    pub parent: NodeId,
    pub origin: Origin,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    Given,
    Equality(Axiom),
    /// `term` is what a γ or δ rule put for the variable.
    Derived {
        rule: Rule,
        source: NodeId,
        term: Option<Term>,
    },
}

impl Node {
    pub fn source(&self) -> Option<NodeId> {
        match self.origin {
            Origin::Derived { source, .. } => Some(source),
            _ => None,
        }
    }

    pub fn rule(&self) -> Option<Rule> {
        match self.origin {
            Origin::Derived { rule, .. } => Some(rule),
            _ => None,
        }
    }

    pub fn term(&self) -> Option<&Term> {
        match &self.origin {
            Origin::Derived { term, .. } => term.as_ref(),
            _ => None,
        }
    }

    /// The free variable that a `γM` rule introduced here, unless a closing has replaced it.
    pub fn variable(&self) -> Option<&Symbol> {
        match (self.rule()?, self.term()?) {
            (Rule::Gamma { instance: Instance::Variable, .. }, Term::Var(x)) => Some(x),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Tableau {
    variant: Variant,
    nodes: Vector<Node>,
    /// The branches to the left of the current one, nearest first.
    left: List<Branch>,
    current: Branch,
    right: List<Branch>,
    lexicon: Lexicon,
    abbreviations: Abbreviations,
    /// A saturated branch that has been left for another, which does not undo its verdict.
    settled: Option<Rc<(NodeId, Outcome)>>,
    /// How many nodes the last step wrote or rewrote.
    written: usize,
}

impl Tableau {
    /// One branch: the formulas to refute, then the axioms of equality if they use `=`.
    pub fn new(problem: &Problem, variant: Variant) -> Self {
        let given = problem.sentences().into_iter().map(|formula| (formula, Origin::Given));
        let axioms = equality::axioms(&problem.signature()).into_iter().map(|(axiom, clause)| {
            (clause.to_formula().closure(Quantifier::Forall), Origin::Equality(axiom))
        });
        let nodes: Vector<Node> = (given.chain(axioms).enumerate())
            .map(|(parent, (formula, origin))| Node { formula, parent, origin })
            .collect();
        Self {
            variant,
            left: List::new(),
            current: Branch { leaf: nodes.len(), closure: None },
            right: List::new(),
            lexicon: Lexicon::new(&Signature::of(nodes.iter().map(|node| &node.formula))),
            abbreviations: Abbreviations::default(),
            settled: None,
            written: nodes.len(),
            nodes,
        }
    }

    pub fn variant(&self) -> Variant {
        self.variant
    }

    /// The number of the last node.
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    pub fn nodes(&self) -> impl Iterator<Item = (NodeId, &Node)> {
        (1..).zip(&self.nodes)
    }

    pub fn get(&self, id: NodeId) -> Option<&Node> {
        self.nodes.get(id.checked_sub(1)?)
    }

    /// A node whose number comes from the tableau itself.
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id - 1]
    }

    pub fn formula(&self, id: NodeId) -> &Formula {
        &self.node(id).formula
    }
}

impl Calculus for Tableau {
    type Move = Move;
    type Step = Step;
    type Mistake = Mistake;

    fn apply(&mut self, chosen: &Move, context: &Context) -> Result<Step, Mistake> {
        let budget = &context.budget;
        if self.is_closed() {
            return Err(Mistake::AllClosed);
        }
        self.written = 0;
        match chosen {
            Move::Expand { kind, node, term } => {
                self.expand(*kind, *node, term.as_ref(), budget).map(Step::Expansion)
            }
            Move::Close(nodes) => self.close(nodes, budget).map(Step::Closing),
            Move::Prune => self.prune(),
            Move::Branch(number) => self.choose_branch(*number),
        }
    }

    fn moves<'a>(&'a self, context: &'a Context) -> impl Iterator<Item = Move> + 'a {
        self.useful_moves(&context.budget)
    }

    fn outcome(&self) -> Outcome {
        if self.is_closed() {
            Outcome::Proved
        } else if let Some(settled) = &self.settled {
            settled.1.clone()
        } else if self.is_saturated() {
            self.model().map_or(Outcome::Saturated, Outcome::Model)
        } else {
            Outcome::Open
        }
    }

    fn footprint(&self) -> usize {
        const BYTES_PER_NODE: usize = 1024;
        self.written * BYTES_PER_NODE
    }
}
