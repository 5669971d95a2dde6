//! DPLL with lookahead. Before each split, both values of the most promising variables are tried
//! with unit propagation. A value that fails makes the other a fact, and the split is made where
//! both values shorten the clauses most. Nothing is learnt, which is best on random clauses.

mod lanes;
mod probes;
mod residue;
mod table;
mod weights;

use super::Lit;
use super::cnf::Cnf;
use super::portfolio::{Answer, Engine};
use crate::logic::{Budget, Limit};
use lanes::Lanes;
use probes::Probes;
use residue::Residue;
use table::{MOST_VARIABLES, Table};
use weights::Weights;

struct Node {
    residue: Residue,
    probes: Probes,
}

/// A branch of the search tree that is still to be explored.
struct Branch {
    /// The depth of the node that it starts from.
    parent: usize,
    /// It assumes what is true in these lanes of that node.
    lanes: Lanes,
}

pub struct Lookahead {
    variables: usize,
    /// The nodes from the root to the current one. Deeper ones are kept for their buffers.
    path: Vec<Node>,
    pending: Vec<Branch>,
    weights: Weights,
    is_true: Box<Table<bool>>,
    candidates: Vec<usize>,
    /// Literals visited so far: a clock that reads the same on every machine.
    ticks: u64,
}

impl Lookahead {
    /// Each node reads all the clauses several times, so they must be few.
    pub fn suits(cnf: &Cnf) -> bool {
        const MOST_LITERALS: usize = 100_000;
        cnf.variables <= MOST_VARIABLES && cnf.size() <= MOST_LITERALS
    }

    /// For clauses that suit it, none of which is empty.
    pub fn new(cnf: &Cnf) -> Self {
        let variables = cnf.variables;
        Self {
            variables,
            path: vec![Node { residue: Residue::of(cnf), probes: Probes::new(variables) }],
            pending: vec![Branch { parent: 0, lanes: Lanes::ALL }],
            weights: Weights::new(variables),
            is_true: Table::new(variables),
            candidates: Vec::new(),
            ticks: 0,
        }
    }

    /// Makes the node at the end of a branch, and returns its depth.
    fn enter(&mut self, branch: &Branch) -> usize {
        let depth = branch.parent + 1;
        if self.path.len() == depth {
            self.path
                .push(Node { residue: Residue::default(), probes: Probes::new(self.variables) });
        }
        let (above, below) = self.path.split_at_mut(depth);
        let (parent, node) = (&above[branch.parent], &mut below[0]);
        node.probes.inherit(&parent.probes, branch.lanes);
        Lit::all(self.variables).for_each(|lit| self.is_true[lit] = node.probes.is_fact(lit));
        node.residue.simplify(&parent.residue, &self.is_true);
        self.ticks += 3 * parent.residue.size() as u64;
        depth
    }

    /// Adds the branches of a node, which are none if the probes refute it.
    fn split(&mut self, depth: usize) {
        let Node { residue, probes } = &mut self.path[depth];
        self.weights.update(residue);
        self.weights.preselect(&mut self.candidates);
        probes.seat(&self.candidates);
        self.ticks += probes.run(residue) * residue.size() as u64;
        if probes.is_refuted() {
            return;
        }
        let branch = |lanes| Branch { parent: depth, lanes };
        match self.weights.choose(residue, probes).map(Lanes::only) {
            Some(first) => self.pending.extend([branch(first.opposite()), branch(first)]),
            None => self.pending.push(branch(Lanes::ALL)),
        }
    }
}

impl Engine for Lookahead {
    fn run(&mut self, microseconds: u64, budget: &Budget) -> Result<Option<Answer>, Limit> {
        const TICKS_PER_MICROSECOND: u64 = 550;
        let end = self.ticks + microseconds * TICKS_PER_MICROSECOND;
        while self.ticks < end {
            budget.check_search(1, self.bytes())?;
            let Some(branch) = self.pending.pop() else { return Ok(Some(Answer::Unsatisfiable)) };
            let depth = self.enter(&branch);
            let residue = &self.path[depth].residue;
            if residue.has_empty_clause {
                continue;
            }
            if residue.is_empty() {
                let values = (0..self.variables).map(|v| self.is_true[Lit::new(v, true)]);
                return Ok(Some(Answer::Model(values.collect())));
            }
            self.split(depth);
        }
        Ok(None)
    }

    fn bytes(&self) -> usize {
        let node = size_of::<Table<Lanes>>() + 2 * self.path[0].residue.size() * size_of::<Lit>();
        self.path.len() * node
    }
}
