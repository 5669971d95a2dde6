//! The tableau as it stands on the blackboard.

use rustc_hash::{FxHashMap, FxHashSet};

use super::notation::Pen;
use crate::calculus::tableau::{Branch, Closure, Kind, NodeId, TOP};
use crate::logic::joined;
use crate::render::{Block, Doc, Line, Mark, Node, Text, math};

pub fn tree(pen: Pen) -> Doc {
    let tableau = pen.tableau;
    let mut children = vec![Vec::new(); tableau.size() + 1];
    tableau.nodes().for_each(|(id, node)| children[node.parent].push(id));
    let leaves =
        tableau.branches().map(|(number, branch)| (branch.leaf, (number, branch))).collect();
    let drawing =
        Drawing { pen, children, leaves, used: used(pen), saturated: tableau.saturated_leaf() };
    let tree = Doc::from(Block::Tree(drawing.from(TOP)));
    if tableau.abbreviation_count() == 0 { tree } else { tree.gap().lines(pen.legend(0)) }
}

/// The current branch alone, for a tableau too large to draw at every step.
pub fn branch(pen: Pen) -> Doc {
    let (path, used) = (pen.tableau.path(), used(pen));
    let heading = say!(
        "Branch {number} of {count}:",
        "Branche {number} sur {count} :",
        number = pen.tableau.current_number(),
        count = pen.tableau.branches().count()
    );
    Doc::from(heading)
        .lines(pen.style.lines(path.len(), |index| ticked(path[index].0, &used, pen)))
        .tip(say!("`tree` draws the whole tableau.", "`tree` dessine le tableau entier."))
}

/// The nodes to tick. One that is on the current branch counts only if it was used there, and a
/// γ formula is never used up.
fn used(pen: Pen) -> FxHashSet<NodeId> {
    let tableau = pen.tableau;
    let mut used = FxHashSet::from_iter(tableau.nodes().filter_map(|(_, node)| node.source()));
    if !tableau.is_closed() {
        tableau.ancestors(tableau.current().leaf).for_each(|(id, _)| _ = used.remove(&id));
        used.extend(tableau.used(tableau.current().leaf));
    }
    used.retain(|id| Kind::of(tableau.formula(*id)) != Some(Kind::Gamma));
    used
}

fn ticked(id: NodeId, used: &FxHashSet<NodeId>, pen: Pen) -> Line {
    let line = pen.line(id);
    if used.contains(&id) {
        Line { body: text![line.body, " ✓"].marked(Mark::Faint), ..line }
    } else {
        line
    }
}

struct Drawing<'a> {
    pen: Pen<'a>,
    children: Vec<Vec<NodeId>>,
    leaves: FxHashMap<NodeId, (usize, &'a Branch)>,
    used: FxHashSet<NodeId>,
    saturated: Option<NodeId>,
}

impl Drawing<'_> {
    fn from(&self, top: NodeId) -> Node {
        let only_child = |id: &NodeId| {
            <[NodeId; 1]>::try_from(&self.children[*id][..]).ok().map(|[child]| child)
        };
        let stem = Vec::from_iter(std::iter::successors(Some(top), only_child));
        let last = stem[stem.len() - 1];
        let written =
            stem.into_iter().filter(|id| *id != TOP).map(|id| ticked(id, &self.used, self.pen));
        let end = self.leaves.get(&last).map(|(number, branch)| self.end(*number, branch));
        let children = self.children[last].iter().map(|child| self.from(*child)).collect();
        Node { lines: written.chain(end.into_iter().flatten()).collect(), children }
    }

    fn end(&self, number: usize, branch: &Branch) -> Vec<Line> {
        let closed =
            |body: Text| Line::new(body.marked(Mark::Good)).labelled(math("⊙").marked(Mark::Good));
        let name = say!("branch {number}", "branche {number}", number);
        match &branch.closure {
            Some(Closure::Contradiction { nodes, unifier, .. }) => {
                let sigma = (!unifier.is_empty()).then(|| Line::new(self.pen.unifier(unifier)));
                [closed(joined(nodes, ", ").into())].into_iter().chain(sigma).collect()
            }
            Some(Closure::Pruned) => vec![closed(say!("pruned", "élaguée"))],
            None if self.saturated == Some(branch.leaf) => {
                vec![Line::new(say!("open, saturated", "ouverte, saturée").marked(Mark::Changed))]
            }
            None if number == self.pen.tableau.current_number() => {
                vec![
                    Line::new(name.marked(Mark::Changed)).labelled(math("▶").marked(Mark::Changed)),
                ]
            }
            None => vec![Line::new(name.marked(Mark::Faint))],
        }
    }
}
