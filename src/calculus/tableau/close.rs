//! The closure rules, and the pruning of a split that was of no use.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Change, Closing, Closure, Kind, Mistake, NodeId, Origin, Step, Tableau, Variant, is_absurd,
    sign,
};
use crate::logic::{Budget, Clash, Formula, Limit, Literal, Substitution, unify_atoms};

/// Nodes that close a branch, once the substitution is applied.
pub type Contradiction = (Vec<NodeId>, Substitution);

impl Tableau {
    /// ```text
    /// ⊥    ¬⊤    P  ¬P    K  ¬L
    /// ─    ──    ─────    ─────  σ = mgu(K, L), applied to the whole tree
    /// ⊙    ⊙       ⊙        ⊙    (destructive variant only)
    /// ```
    pub(super) fn close(&mut self, named: &[NodeId], budget: &Budget) -> Result<Closing, Mistake> {
        named.iter().try_for_each(|id| self.premise(*id).map(drop)).map_err(
            |mistake| match mistake {
                Mistake::OtherBranch { node, .. } => {
                    Mistake::OtherBranch { node, is_closing: true }
                }
                _ => mistake,
            },
        )?;
        let absurd = named.iter().find(|id| is_absurd(self.formula(**id)));
        let (nodes, unifier) = match (absurd, named) {
            (Some(id), _) => (vec![*id], Substitution::default()),
            (None, &[first, second]) => (named.to_vec(), self.oppose([first, second], budget)?),
            (None, _) => self.find_contradiction(named.first().copied(), budget)?,
        };
        if let &[first, second] = &nodes[..]
            && !unifier.is_empty()
            && self.variant != Variant::Destructive
        {
            return Err(Mistake::OnlyUnifiable { pair: [first, second], unifier });
        }
        let closing = Closing {
            branch: self.current_number(),
            nodes: nodes.iter().map(|id| (*id, self.formula(*id).clone())).collect(),
            changes: self.substitute(&unifier, budget)?,
            unifier: unifier.clone(),
        };
        let rewritten = closing.changes.iter().map(|change| change.node).collect();
        self.current.closure = Some(Closure::Contradiction { nodes, unifier, rewritten });
        self.go_to_leftmost_open();
        Ok(closing)
    }

    /// What it takes to make one node the negation of the other. Only literals are unified.
    fn oppose(&self, pair: [NodeId; 2], budget: &Budget) -> Result<Substitution, Mistake> {
        let [p, q] = pair.map(|id| self.formula(id));
        if p.negated().alpha_eq(q) || q.negated().alpha_eq(p) {
            return Ok(Substitution::default());
        }
        match (Literal::from_formula(p), Literal::from_formula(q)) {
            (Some(k), Some(l)) if k.faces(&l) => unify_atoms(&k.atom, &l.atom, &budget.limits)
                .map_err(|clash| match clash {
                    Clash::Limit(limit) => Mistake::Limit(limit),
                    _ => Mistake::NotUnifiable { pair, clash },
                }),
            _ => Err(Mistake::NotOpposite(pair[0], pair[1])),
        }
    }

    /// A contradiction that needs no unifier if there is one, since it commits to nothing.
    fn find_contradiction(
        &self,
        with: Option<NodeId>,
        budget: &Budget,
    ) -> Result<Contradiction, Mistake> {
        let fits = |nodes: &[NodeId]| with.is_none_or(|id| nodes.contains(&id));
        if let Some(nodes) = self.plain_contradictions().find(|nodes| fits(nodes)) {
            return Ok((nodes, Substitution::default()));
        }
        let found = self.unifiable_pairs(budget).find(|(nodes, _)| fits(nodes));
        budget.check()?;
        found.ok_or(Mistake::NoContradiction(with))
    }

    /// The nodes that close the current branch as they stand, the lower one first.
    pub fn plain_contradictions(&self) -> impl Iterator<Item = Vec<NodeId>> {
        let mut seen: FxHashMap<Formula, NodeId> = FxHashMap::default();
        self.path().into_iter().flat_map(move |(id, node)| {
            let formula = node.formula.canonical();
            let (negated, body) = sign(&formula);
            let opposites = [seen.get(&formula.negated()), seen.get(body).filter(|_| negated)];
            let mut found = Vec::from_iter(opposites.into_iter().flatten().map(|o| vec![id, *o]));
            found.extend(is_absurd(&formula).then(|| vec![id]));
            seen.entry(formula).or_insert(id);
            found
        })
    }

    /// The opposite literals of the current branch that differ but unify, the lowest first.
    /// It ends early if the budget runs out.
    pub fn unifiable_pairs(&self, budget: &Budget) -> impl Iterator<Item = Contradiction> {
        let has_variables = !self.lexicon.variables.is_empty();
        let literals: Vec<(NodeId, Literal)> = (self.ancestors(self.current.leaf))
            .take_while(|_| has_variables)
            .filter_map(|(id, node)| Some((id, Literal::from_formula(&node.formula)?)))
            .collect();
        (0..literals.len()).take_while(|_| budget.check().is_ok()).flat_map(move |index| {
            let (lower, k) = &literals[index];
            let facing = literals[index..].iter().rev().filter(|(_, l)| k.faces(l));
            Vec::from_iter(facing.filter_map(|(upper, l)| {
                let unifier = unify_atoms(&k.atom, &l.atom, &budget.limits).ok()?;
                (!unifier.is_empty()).then(|| (vec![*lower, *upper], unifier))
            }))
        })
    }

    /// Applies a unifier to the whole tree.
    fn substitute(&mut self, sigma: &Substitution, budget: &Budget) -> Result<Vec<Change>, Limit> {
        let firsts = sigma.iter().filter_map(|(x, _)| self.lexicon.variables.get(x));
        let Some(first) = firsts.min().copied() else { return Ok(Vec::new()) };
        for y in sigma.iter().flat_map(|(_, term)| term.variables()) {
            let earliest = self.lexicon.variables.get(&y).map_or(first, |id| first.min(*id));
            self.lexicon.variables.insert_mut(y, earliest);
        }
        let here: FxHashSet<NodeId> = self.ancestors(self.current.leaf).map(|(id, _)| id).collect();
        let mut changes = Vec::new();
        for id in first..=self.size() {
            let node = self.node(id);
            let in_formula = sigma.iter().any(|(x, _)| node.formula.has_free(x));
            let in_term = |(x, _)| node.term().is_some_and(|term| term.contains(x));
            if !in_formula && !sigma.iter().any(in_term) {
                continue;
            }
            let mut node = node.clone();
            if let Origin::Derived { term: Some(term), .. } = &mut node.origin {
                *term = sigma.term(term);
                budget.admit_terms([&*term])?;
            }
            if in_formula {
                let after = sigma.formula(&node.formula);
                budget.check().and_then(|()| budget.admit(&after))?;
                let before = std::mem::replace(&mut node.formula, after);
                changes.push(Change { node: id, before, is_elsewhere: !here.contains(&id) });
            }
            self.nodes.set_mut(id - 1, node);
            self.written += 1;
        }
        Ok(changes)
    }

    /// If one side of a split is closed without the formulas that the split gave it, then what
    /// closed it would close the other side too.
    pub(super) fn prune(&mut self) -> Result<Step, Mistake> {
        let NeedlessSplit { split, closed, open } =
            self.needless_split().ok_or(Mistake::NothingToPrune)?;
        let under = self.open_branches().filter(|(_, branch)| self.is_above(open, branch.leaf));
        let branches = Vec::from_iter(under.map(|(number, _)| number));
        for number in &branches {
            self.go_to(*number);
            self.current.closure = Some(Closure::Pruned);
        }
        self.go_to_leftmost_open();
        Ok(Step::Pruning { split, closed, branches })
    }

    pub fn can_prune(&self) -> bool {
        self.needless_split().is_some()
    }

    /// The highest split above the current branch that can be pruned.
    fn needless_split(&self) -> Option<NeedlessSplit> {
        if !self.variant.suggests_instances() {
            return None;
        }
        self.path().into_iter().find_map(|(open, node)| {
            let rule = node.rule().filter(|rule| rule.kind() == Kind::Beta)?;
            let width = rule.nodes_per_side();
            let is_sibling = |id: &NodeId| self.get(*id).is_some_and(|n| n.parent == node.parent);
            let closed = [open.saturating_sub(width), open + width].into_iter().find(is_sibling)?;
            let needed = self.needed_under(closed)?;
            let is_needless = !(closed..closed + width).any(|id| needed.contains(&id));
            is_needless.then_some(NeedlessSplit { split: node.source()?, closed, open })
        })
    }

    /// The nodes on which the closings under `top` rest. `None` if a branch is open there.
    fn needed_under(&self, top: NodeId) -> Option<FxHashSet<NodeId>> {
        let mut needed = FxHashSet::default();
        for (_, branch) in self.branches().filter(|(_, branch)| self.is_above(top, branch.leaf)) {
            if let Closure::Contradiction { nodes, .. } = branch.closure.as_ref()? {
                for id in nodes {
                    needed.extend(std::iter::successors(Some(*id), |id| self.node(*id).source()));
                }
            }
        }
        Some(needed)
    }
}

/// The node that was split on, and the first node of each side.
struct NeedlessSplit {
    split: NodeId,
    closed: NodeId,
    open: NodeId,
}
