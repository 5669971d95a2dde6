//! Turns a sketch into the moves of one variant, playing them on a copy of the tableau.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Id, Shape};
use super::playout::Playout;
use super::sketch::{Conclusions, End, Line, Side, Sketch};
use super::terms::TermId;
use crate::calculus::tableau::{Expansion, Kind, Mistake, Move, NodeId, Variant};
use crate::logic::Term;

/// Up to this many rules, a sketch is worth the search for closings that it did not foresee.
const SMALL: usize = 200;

/// Closes the branch that ends at `leaf`.
pub fn write(
    graph: &Graph,
    sketch: &Sketch,
    leaf: NodeId,
    playout: &mut Playout,
) -> Result<(), Mistake> {
    let before = playout.clone();
    let mut nodes = FxHashMap::default();
    nodes.extend(graph.roots.iter().rev().map(|root| (root.id, root.node)));
    let takes_shortcuts = graph.unifies && sketch.size <= SMALL;
    let mut writer =
        Writer { graph, playout, nodes, values: FxHashMap::default(), takes_shortcuts };
    let written = writer.sketch(sketch, leaf)?;
    if written.size < sketch.size {
        // A shortcut may have left earlier rules with no use.
        *playout = before;
        return write(graph, &written, leaf, playout);
    }
    Ok(())
}

struct Writer<'a, 'b> {
    graph: &'a Graph,
    playout: &'a mut Playout<'b>,
    /// Where the formulas of the current branch are written.
    nodes: FxHashMap<Id, NodeId>,
    /// What the constants that the search invented are called on the current branch.
    values: FxHashMap<TermId, Term>,
    takes_shortcuts: bool,
}

impl<'b> Writer<'_, 'b> {
    /// Plays a sketch, and returns the part of it that was of use.
    fn sketch(&mut self, sketch: &Sketch, leaf: NodeId) -> Result<Sketch, Mistake> {
        self.playout.go_to(leaf)?;
        let mut played = Vec::new();
        let mut lines = VecDeque::from_iter(&sketch.lines);
        while let Some(line) = lines.remove(self.next_line(&lines)?) {
            if let Some(end) = self.shortcut()? {
                return Ok(end.after(played));
            }
            self.line(line)?;
            // A free variable can wait for its witness.
            let guards = if self.graph.unifies { Vec::new() } else { line.guards.clone() };
            played.push(Line { guards, ..line.clone() });
        }
        let end = match &sketch.end {
            End::Closed(by) => self.close(by)?,
            End::Split(..) if let Some(end) = self.shortcut()? => end,
            End::Split(source, sides) => self.split(*source, sides)?,
        };
        Ok(end.after(played))
    }

    fn close(&mut self, by: &[Id]) -> Result<Sketch, Mistake> {
        let mut nodes = Vec::from_iter(by.iter().map(|id| self.nodes[id]));
        nodes.sort_unstable_by(|a, b| b.cmp(a));
        self.playout.play(Move::Close(nodes))?;
        Ok(Sketch::closed(by.to_vec()))
    }

    fn split(&mut self, source: Id, [left, right]: &[Side; 2]) -> Result<Sketch, Mistake> {
        let step = self.playout.expand(Move::expand(Kind::Beta, self.nodes[&source]))?;
        let sides = [self.side(left, &step.sides[0])?, self.side(right, &step.sides[1])?];
        Ok(Sketch::split(source, sides))
    }

    fn side(&mut self, side: &Side, nodes: &[NodeId]) -> Result<Side, Mistake> {
        let had_element = self.values.contains_key(&self.graph.anything);
        self.note(&side.conclusions, nodes);
        let rest = self.sketch(&side.rest, nodes[nodes.len() - 1])?;
        if !had_element {
            self.values.remove(&self.graph.anything);
        }
        Ok(Side { conclusions: side.conclusions.clone(), rest })
    }

    fn note(&mut self, conclusions: &Conclusions, nodes: &[NodeId]) {
        self.nodes
            .extend(conclusions.iter().zip(nodes).filter_map(|(id, node)| Some(((*id)?, *node))));
    }

    fn line(&mut self, line: &Line) -> Result<(), Mistake> {
        let node = self.nodes[&line.source];
        let step = match (line.instance, &self.graph[line.source].shape) {
            (Some(term), _) => self.gamma(node, term)?,
            (None, Shape::Delta { witness, .. }) => {
                let step = self.playout.expand(Move::expand(Kind::Delta, node))?;
                self.values.extend(witness.zip(step.term.clone()));
                step
            }
            (None, _) => self.playout.expand(Move::expand(Kind::Alpha, node))?,
        };
        self.note(&line.conclusions, &step.sides[0]);
        Ok(())
    }

    fn gamma(&mut self, node: NodeId, term: TermId) -> Result<Expansion, Mistake> {
        let (anything, variant) = (self.graph.anything, self.playout.tableau.variant());
        if variant == Variant::Destructive {
            // The closings will find the term.
            return self.playout.expand(Move::expand(Kind::Gamma, node));
        }
        if self.lacks_element(term) {
            if variant == Variant::Ground {
                self.values.insert(anything, self.playout.tableau.some_element());
            } else {
                let step = self.playout.expand(Move::expand(Kind::Gamma, node))?;
                self.values.extend(step.term.clone().map(|variable| (anything, variable)));
                if term == anything {
                    return Ok(step);
                }
            }
        }
        let term = self.translate(term);
        if variant.suggests_instances()
            && let Some(probe) = self.probe(node, &term)?
        {
            self.playout.adopt(probe);
        }
        self.playout.expand(Move::instantiate(node, term))
    }

    fn translate(&self, id: TermId) -> Term {
        let entry = &self.graph.terms[id];
        match (self.values.get(&id), &entry.term) {
            (Some(value), _) => value.clone(),
            (None, Term::App(f, _)) => {
                Term::app(f.clone(), entry.arguments.iter().map(|part| self.translate(*part)))
            }
            (None, term) => term.clone(),
        }
    }

    /// Where instances have to be suggested, one that is not yet waits for one that is.
    fn next_line(&self, lines: &VecDeque<&Line>) -> Result<usize, Mistake> {
        const LOOKAHEAD: usize = 12;
        if !self.playout.tableau.variant().suggests_instances() {
            return Ok(0);
        }
        let mut awaited = FxHashSet::default();
        for (index, line) in lines.iter().enumerate().take(LOOKAHEAD) {
            if !line.premises().any(|id| awaited.contains(&id)) && self.is_natural(line)? {
                return Ok(index);
            }
            awaited.extend(line.conclusions.iter().flatten().copied());
        }
        Ok(0)
    }

    fn is_natural(&self, line: &Line) -> Result<bool, Mistake> {
        let Some(term) = line.instance else { return Ok(true) };
        if self.lacks_element(term) {
            return Ok(term == self.graph.anything);
        }
        Ok(self.probe(self.nodes[&line.source], &self.translate(term))?.is_some())
    }

    fn lacks_element(&self, term: TermId) -> bool {
        let anything = self.graph.anything;
        !self.values.contains_key(&anything) && self.graph.terms.contains(term, anything)
    }

    /// The moves after which a unifier suggests `term` for `node`: none, or those that write the
    /// formula with free variables.
    fn probe(&self, node: NodeId, term: &Term) -> Result<Option<Playout<'b>>, Mistake> {
        let (mut trial, budget) = (self.playout.fork(), &self.playout.context.budget);
        if trial.tableau.suggestion(node, term, budget)?.is_some() {
            return Ok(Some(trial));
        }
        let mut last = node;
        while let Some(kind @ (Kind::Gamma | Kind::Delta)) = Kind::of(trial.tableau.formula(last)) {
            last = trial.expand(Move::expand(kind, last))?.sides[0][0];
        }
        Ok(trial.tableau.suggestion(node, term, budget)?.map(|_| trial))
    }

    /// Closes the branch at once if some unifier does so without touching another open branch.
    fn shortcut(&mut self) -> Result<Option<Sketch>, Mistake> {
        if !self.takes_shortcuts {
            return Ok(None);
        }
        let (tableau, budget) = (&self.playout.tableau, &self.playout.context.budget);
        let mut pairs = tableau.unifiable_pairs(budget).peekable();
        if pairs.peek().is_none() {
            return Ok(None);
        }
        let others =
            tableau.open_branches().filter(|(number, _)| *number != tableau.current_number());
        let elsewhere: FxHashSet<_> = (others
            .flat_map(|(_, branch)| tableau.ancestors(branch.leaf)))
        .flat_map(|(_, node)| node.formula.free_variables())
        .collect();
        let ids: FxHashMap<NodeId, Id> = self.nodes.iter().map(|(id, node)| (*node, *id)).collect();
        let by = pairs
            .filter(|(_, unifier)| unifier.iter().all(|(x, _)| !elsewhere.contains(x)))
            .find_map(|(nodes, _)| nodes.iter().map(|node| ids.get(node).copied()).collect());
        by.map(|by: Vec<Id>| self.close(&by)).transpose()
    }
}
