//! Free variables that are already in a destructive tableau. Each can take one value, for all the
//! branches at once.

use super::{Refutation, settle_all};
use crate::calculus::tableau::{Closure, NodeId, Tableau, Variant};
use crate::logic::{Budget, Limit, OrderedSet, Problem, Substitution, Symbol, Term};
use crate::search::decide::Decision;

/// Whether closing one branch may change another.
pub fn ties_branches(tableau: &Tableau) -> bool {
    tableau.variant() == Variant::Destructive && !variables(tableau).is_empty()
}

/// Each variable that an open branch holds, with the γ node that it came from, oldest first.
fn variables(tableau: &Tableau) -> OrderedSet<(NodeId, Symbol)> {
    let nodes = tableau.open_branches().flat_map(|(_, branch)| tableau.ancestors(branch.leaf));
    let born = nodes.filter_map(|(_, node)| Some((node.source()?, node.variable()?.clone())));
    born.collect::<OrderedSet<_>>().into_iter().rev().collect()
}

/// Closes every open branch, the current one first, under the values that shorten the whole most.
/// The problem has to be provable.
///
/// A variable that is left as it is does no harm, since its γ rule can be applied again. The
/// terms that the proof then gives to that rule are the values worth trying.
pub fn refute_all(tableau: &Tableau, budget: &Budget) -> Result<Vec<Refutation>, Limit> {
    /// Each trial is a search of its own, so they are for small problems.
    const MOST_VERTICES: usize = 20_000;
    let size = |all: &[Refutation]| all.iter().map(|r| r.sketch.size).sum::<usize>();
    let vertices = |all: &[Refutation]| all.iter().map(|r| r.graph.vertices.len()).sum::<usize>();
    let mut guess = Substitution::default();
    let mut best = under(tableau, &guess, budget)?;
    let mut work = vertices(&best);
    for (source, x) in variables(tableau) {
        let earlier = guess.clone();
        for term in candidates(tableau, source, &earlier, &best) {
            if earlier.get(&x).is_some() || term.contains(&x) || work > MOST_VERTICES {
                continue;
            }
            let tried = earlier.then(&Substitution::single(&x, &term));
            let all = under(tableau, &tried, budget)?;
            work += vertices(&all);
            if size(&all) < size(&best) {
                (best, guess) = (all, tried);
            }
        }
    }
    Ok(best)
}

fn under(
    tableau: &Tableau,
    guess: &Substitution,
    budget: &Budget,
) -> Result<Vec<Refutation>, Limit> {
    let others = tableau.open_branches().map(|(_, branch)| branch.leaf);
    let leaves = OrderedSet::from_iter([tableau.current().leaf].into_iter().chain(others));
    leaves.into_iter().map(|leaf| Refutation::of(tableau, leaf, guess, budget)).collect()
}

/// The terms that `refutations` give to the γ node `source`, among those already written.
fn candidates(
    tableau: &Tableau,
    source: NodeId,
    guess: &Substitution,
    refutations: &[Refutation],
) -> OrderedSet<Term> {
    let formula = guess.formula(tableau.formula(source));
    let mut terms = OrderedSet::default();
    for Refutation { graph, sketch, .. } in refutations {
        for (gamma, term) in sketch.instances() {
            let is_invented =
                !graph.terms[term].guards.is_empty() || graph.terms.contains(term, graph.anything);
            if !is_invented && graph[gamma].formula.alpha_eq(&formula) {
                terms.insert(graph.terms[term].term.clone());
            }
        }
    }
    terms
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
