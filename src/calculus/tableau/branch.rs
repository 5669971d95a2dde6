//! The branches of a tableau, and the choice of the current one.

use rustc_hash::FxHashSet;

use super::{Mistake, Node, NodeId, Step, TOP, Tableau};
use crate::calculus::Calculus;
use crate::logic::Substitution;

#[derive(Clone, Debug)]
pub struct Branch {
    pub leaf: NodeId,
    pub closure: Option<Closure>,
}

#[derive(Clone, Debug)]
pub enum Closure {
    /// `⊥`, `¬⊤`, or two nodes that the unifier has made contradictory, changing `rewritten`.
    Contradiction { nodes: Vec<NodeId>, unifier: Substitution, rewritten: Vec<NodeId> },
    /// The branch lies under a split that the other side closed without.
    Pruned,
}

impl Branch {
    pub fn is_open(&self) -> bool {
        self.closure.is_none()
    }
}

impl Tableau {
    /// The current branch is open as long as any is.
    pub fn is_closed(&self) -> bool {
        !self.current.is_open()
    }

    pub fn current(&self) -> &Branch {
        &self.current
    }

    pub fn current_number(&self) -> usize {
        self.left.len() + 1
    }

    /// Every branch with its number, from left to right.
    pub fn branches(&self) -> impl Iterator<Item = (usize, &Branch)> {
        let left = Vec::from_iter(&self.left).into_iter().rev();
        (1..).zip(left.chain([&self.current]).chain(&self.right))
    }

    pub fn open_branches(&self) -> impl Iterator<Item = (usize, &Branch)> {
        self.branches().filter(|(_, branch)| branch.is_open())
    }

    /// The nodes from `leaf` up to the root.
    pub fn ancestors(&self, leaf: NodeId) -> impl Iterator<Item = (NodeId, &Node)> {
        let at = |id| Some((id, self.get(id)?));
        std::iter::successors(at(leaf), move |(_, node)| at(node.parent))
    }

    /// The nodes of the current branch, from the root down.
    pub fn path(&self) -> Vec<(NodeId, &Node)> {
        let mut path = Vec::from_iter(self.ancestors(self.current.leaf));
        path.reverse();
        path
    }

    /// Whether `node` is on the way from the root to `leaf`. Numbers grow on the way down.
    pub fn is_above(&self, node: NodeId, leaf: NodeId) -> bool {
        let reached = self.ancestors(leaf).find(|(id, _)| *id <= node);
        node == TOP || reached.is_some_and(|(id, _)| id == node)
    }

    /// The nodes to which a rule has been applied on the way to `leaf`.
    pub fn used(&self, leaf: NodeId) -> FxHashSet<NodeId> {
        self.ancestors(leaf).filter_map(|(_, node)| node.source()).collect()
    }

    /// A closed branch whose unifier rewrote this node, and that unifier.
    pub fn rewritten_by(&self, node: NodeId) -> Option<(usize, &Substitution)> {
        self.branches().find_map(|(number, branch)| match branch.closure.as_ref()? {
            Closure::Contradiction { unifier, rewritten, .. } => {
                rewritten.contains(&node).then_some((number, unifier))
            }
            Closure::Pruned => None,
        })
    }

    /// The node with this number, which has to be on the current branch.
    pub fn premise(&self, id: NodeId) -> Result<&Node, Mistake> {
        let node = self.get(id).ok_or(Mistake::NoSuchNode(id))?;
        let elsewhere = Mistake::OtherBranch { node: id, is_closing: false };
        if self.is_above(id, self.current.leaf) { Ok(node) } else { Err(elsewhere) }
    }

    pub(super) fn choose_branch(&mut self, number: usize) -> Result<Step, Mistake> {
        let found = self.branches().find(|(n, _)| *n == number);
        if !found.ok_or(Mistake::NoSuchBranch(number))?.1.is_open() {
            return Err(Mistake::ClosedBranch(number));
        }
        if self.settled.is_none() && self.is_saturated() {
            self.settled = Some((self.current.leaf, self.outcome()).into());
        }
        self.go_to(number);
        Ok(Step::Branch(number))
    }

    pub(super) fn go_to_leftmost_open(&mut self) {
        let leftmost = self.open_branches().next().map(|(number, _)| number);
        self.go_to(leftmost.unwrap_or(self.current_number()));
    }

    pub(super) fn go_to(&mut self, number: usize) {
        while number != self.current_number() {
            let (from, to) = if number < self.current_number() {
                (&mut self.left, &mut self.right)
            } else {
                (&mut self.right, &mut self.left)
            };
            let Some(next) = from.first().cloned() else { return };
            from.drop_first_mut();
            to.push_front_mut(std::mem::replace(&mut self.current, next));
        }
    }
}
