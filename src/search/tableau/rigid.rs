//! Free variables that are already in a destructive tableau. Each can take one value, for all the
//! branches at once.

use std::collections::BTreeSet;

use super::graph::Graph;
use super::terms::TermId;
use super::{Refutation, settle_all};
use crate::calculus::tableau::{Closure, Kind, Matrix, NodeId, Tableau, Variant, as_term};
use crate::logic::{
    Budget, Formula, Limit, OrderedSet, Problem, Signature, Substitution, Term, unify,
};
use crate::search::decide::Decision;

/// Whether closing one branch may change another.
pub fn ties_branches(tableau: &Tableau) -> bool {
    tableau.variant() == Variant::Destructive && !unfinished_instances(tableau).is_empty()
}

/// The conclusions of γ rules that still have free variables on an open branch, oldest first.
fn unfinished_instances(tableau: &Tableau) -> BTreeSet<NodeId> {
    let nodes = tableau.open_branches().flat_map(|(_, branch)| tableau.ancestors(branch.leaf));
    let instances = nodes.filter(|(_, node)| node.rule().is_some_and(|r| r.kind() == Kind::Gamma));
    instances
        .filter(|(_, node)| !node.formula.free_variables().is_empty())
        .map(|(id, _)| id)
        .collect()
}

/// Closes every open branch, the current one first, under the values that shorten the whole most.
/// The problem has to be provable.
///
/// A variable that is left as it is does no harm, since its γ rule can be applied again. The
/// values worth trying are those that make a node into one of the instances then needed.
pub fn refute_all(tableau: &Tableau, budget: &Budget) -> Result<Vec<Refutation>, Limit> {
    /// Each trial is a search of its own, so they are for small problems.
    const MOST_VERTICES: usize = 20_000;
    let size = |all: &[Refutation]| all.iter().map(|r| r.sketch.size).sum::<usize>();
    let vertices = |all: &[Refutation]| all.iter().map(|r| r.graph.vertices.len()).sum::<usize>();
    let mut guess = Substitution::default();
    let mut best = under(tableau, &guess, &[], budget)?;
    let mut work = vertices(&best);
    for node in unfinished_instances(tableau) {
        for tried in candidates(tableau, node, &guess, &best, budget) {
            if work > MOST_VERTICES {
                return Ok(best);
            }
            let all = under(tableau, &tried, &best, budget)?;
            work += vertices(&all);
            if size(&all) < size(&best) {
                (best, guess) = (all, tried);
            }
        }
    }
    Ok(best)
}

/// Each search starts from the instances of the `earlier` one, so that a guess is judged against
/// the same proof.
fn under(
    tableau: &Tableau,
    guess: &Substitution,
    earlier: &[Refutation],
    budget: &Budget,
) -> Result<Vec<Refutation>, Limit> {
    let others = tableau.open_branches().map(|(_, branch)| branch.leaf);
    let leaves = OrderedSet::from_iter([tableau.current().leaf].into_iter().chain(others));
    let refute = |(index, leaf)| {
        let mut graph = Graph::new(tableau, leaf, guess, budget)?;
        for (formula, term) in earlier.get(index).into_iter().flat_map(written_instances) {
            if let Some(gamma) = graph.find(&guess.formula(formula)) {
                let term = graph.terms.number(&guess.term(term));
                graph.instantiate(gamma, &[term], budget)?;
            }
        }
        Refutation::search(graph, leaf, budget)
    };
    leaves.into_iter().enumerate().map(refute).collect()
}

/// The γ rules of a refutation whose terms hold no constant that the search invented.
fn written_instances(
    Refutation { graph, sketch, .. }: &Refutation,
) -> impl Iterator<Item = (&Formula, &Term)> {
    let is_written = |(_, term): &(_, TermId)| {
        graph.terms[*term].guards.is_empty() && !graph.terms.contains(*term, graph.anything)
    };
    let instances = sketch.instances().into_iter().filter(is_written);
    instances.map(|(gamma, term)| (&graph[gamma].formula, &graph.terms[term].term))
}

/// The ways to extend `guess` so that `node` becomes an instance that `refutations` use.
fn candidates(
    tableau: &Tableau,
    node: NodeId,
    guess: &Substitution,
    refutations: &[Refutation],
    budget: &Budget,
) -> Vec<Substitution> {
    let general = as_term(&guess.formula(tableau.formula(node)));
    let instances = refutations.iter().flat_map(written_instances);
    let instances = instances.filter_map(|(gamma, term)| Some(Matrix::of(gamma)?.at(term)));
    let is_written =
        |formula: &Formula| Signature::of([formula]).constants().all(|c| tableau.has_constant(c));
    let unifiers =
        (OrderedSet::from_iter(instances.filter(is_written)).into_iter()).filter_map(|instance| {
            unify(&[(general.clone(), as_term(&instance))], &budget.limits).ok()
        });
    unifiers.filter(|sigma| !sigma.is_empty()).map(|sigma| guess.then(&sigma)).collect()
}

/// A closing whose unifier led nowhere.
pub struct WastedClosing {
    pub branch: usize,
    pub unifier: Substitution,
    /// A node of the current branch that the unifier has made useless.
    pub spoiled: NodeId,
}

/// The closing that left the current branch with instances that its proof has no use for.
pub fn wasted_closing(tableau: &Tableau, budget: &Budget) -> Option<WastedClosing> {
    let leaf = tableau.current().leaf;
    let mut suspects = Vec::new();
    for (branch, closed) in tableau.branches() {
        if let Some(Closure::Contradiction { unifier, rewritten, .. }) = &closed.closure {
            let is_only_here =
                |id: &&NodeId| tableau.is_above(**id, leaf) && !tableau.is_above(**id, closed.leaf);
            let spoiled = Vec::from_iter(rewritten.iter().filter(is_only_here));
            suspects.extend((!spoiled.is_empty()).then_some((branch, unifier, spoiled)));
        }
    }
    let given = tableau.nodes().filter(|(_, node)| node.rule().is_none());
    let problem = Problem::Set(given.map(|(_, node)| node.formula.clone()).collect());
    if suspects.is_empty() || settle_all(tableau, &problem, budget) != Ok(Decision::Proved) {
        return None;
    }
    let Refutation { graph, sketch, .. } = refute_all(tableau, budget).ok()?.into_iter().next()?;
    let needed = graph.roots.iter().filter(|root| sketch.needs.contains(&root.id));
    let sources = |node| std::iter::successors(Some(node), |id| tableau.node(*id).source());
    let used: OrderedSet<NodeId> = needed.flat_map(|root| sources(root.node)).collect();
    let (branch, unifier, spoiled) = suspects
        .into_iter()
        .find(|(_, _, spoiled)| !spoiled.iter().any(|id| used.contains(*id)))?;
    Some(WastedClosing { branch, unifier: unifier.clone(), spoiled: *spoiled[0] })
}
