//! A discrimination tree: terms filed under their symbols, read from left to right.

use std::ops::ControlFlow;

use super::flat::{self, Cell, Term};

/// Only this many symbols of a term are filed, so what is found still has to be checked.
const DEPTH: usize = 48;

#[derive(Clone, Copy)]
struct Edge {
    /// Variables are numbered in order of appearance.
    label: Cell,
    arity: u32,
    target: u32,
}

struct Node<T> {
    /// Sorted by label, which puts variables last.
    edges: Vec<Edge>,
    entries: Vec<T>,
}

impl<T> Default for Node<T> {
    fn default() -> Self {
        Self { edges: Vec::new(), entries: Vec::new() }
    }
}

impl<T> Node<T> {
    fn find(&self, label: Cell) -> Result<usize, usize> {
        self.edges.binary_search_by_key(&label.head, |edge| edge.label.head)
    }

    fn function_edge(&self, label: Cell) -> Option<&Edge> {
        const FEW: usize = 8;
        if label.is_variable() {
            None
        } else if self.edges.len() <= FEW {
            self.edges.iter().find(|edge| edge.label.head == label.head)
        } else {
            self.find(label).ok().map(|place| &self.edges[place])
        }
    }

    fn variable_edges(&self) -> impl Iterator<Item = (usize, &Edge)> {
        self.edges.iter().rev().map_while(|edge| Some((edge.label.variable()?, edge)))
    }
}

pub struct Index<T> {
    nodes: Vec<Node<T>>,
    entries: usize,
}

impl<T> Default for Index<T> {
    fn default() -> Self {
        Self { nodes: vec![Node::default()], entries: 0 }
    }
}

impl<T: Copy> Index<T> {
    pub fn is_empty(&self) -> bool {
        self.entries == 0
    }

    pub fn bytes(&self) -> usize {
        const PER_NODE: usize = 128;
        self.nodes.len() * PER_NODE + self.entries * 4 * size_of::<T>()
    }

    pub fn insert(&mut self, term: &Term, entry: T) {
        let leaf = self.leaf(term);
        self.nodes[leaf].entries.push(entry);
        self.entries += 1;
    }

    pub fn remove(&mut self, term: &Term, entry: T)
    where
        T: PartialEq,
    {
        let leaf = self.leaf(term);
        self.nodes[leaf].entries.retain(|other| *other != entry);
        self.entries -= 1;
    }

    fn leaf(&mut self, term: &Term) -> usize {
        let (mut node, mut seen) = (0, Vec::new());
        for (position, mut label) in term.iter().copied().enumerate().take(DEPTH) {
            if label.is_variable() {
                let number = seen.iter().position(|x| *x == label).unwrap_or(seen.len());
                if number == seen.len() {
                    seen.push(label);
                }
                label = Cell::of_variable(number);
            }
            let place = self.nodes[node].find(label).unwrap_or_else(|place| {
                let arity = flat::arguments(flat::subterm(term, position)).count() as u32;
                let target = self.nodes.len() as u32;
                self.nodes[node].edges.insert(place, Edge { label, arity, target });
                self.nodes.push(Node::default());
                place
            });
            node = self.nodes[node].edges[place].target as usize;
        }
        node
    }

    /// The first answer that `accept` gives to an entry whose term may match `term`.
    pub fn find_generalisation<R>(
        &self,
        term: &Term,
        accept: impl FnMut(T) -> Option<R>,
    ) -> Option<R> {
        let mut walk = Generalisations { index: self, term, starts: [0; DEPTH], accept };
        walk.descend(0, 0, 0).break_value()
    }

    /// The entries whose term may unify with `term`.
    pub fn unifiable(&self, term: &Term) -> Vec<T> {
        let mut found = Vec::new();
        self.collect_unifiable(0, term, 0, &mut found);
        found
    }

    /// `skipping` counts the filed subterms to pass over for a variable of the query.
    fn collect_unifiable(&self, node: usize, rest: &Term, skipping: u32, found: &mut Vec<T>) {
        let node = &self.nodes[node];
        let mut follow = |edge: &Edge, passed: usize, skipping| {
            self.collect_unifiable(edge.target as usize, &rest[passed..], skipping, found);
        };
        match rest.first() {
            _ if node.edges.is_empty() => found.extend_from_slice(&node.entries),
            Some(&cell) if skipping == 0 && !cell.is_variable() => {
                node.function_edge(cell).into_iter().for_each(|edge| follow(edge, 1, 0));
                node.variable_edges().for_each(|(_, edge)| follow(edge, cell.size(), 0));
            }
            _ if skipping == 0 => node.edges.iter().for_each(|edge| follow(edge, 1, edge.arity)),
            _ => node.edges.iter().for_each(|edge| follow(edge, 0, skipping - 1 + edge.arity)),
        }
    }
}

struct Generalisations<'a, T, F> {
    index: &'a Index<T>,
    term: &'a Term,
    /// Where the value of each variable met on the way down starts in `term`.
    starts: [u32; DEPTH],
    accept: F,
}

impl<T: Copy, R, F: FnMut(T) -> Option<R>> Generalisations<'_, T, F> {
    fn descend(&mut self, node: usize, position: usize, bound: usize) -> ControlFlow<R> {
        let node = &self.index.nodes[node];
        if node.edges.is_empty() {
            let answer = node.entries.iter().find_map(|entry| (self.accept)(*entry));
            return answer.map_or(ControlFlow::Continue(()), ControlFlow::Break);
        }
        let here = flat::subterm(self.term, position);
        for (x, edge) in node.variable_edges() {
            if x == bound {
                self.starts[x] = position as u32;
            } else if !is_repeated_at(self.term, self.starts[x] as usize, here) {
                continue;
            }
            self.descend(edge.target as usize, position + here.len(), bound.max(x + 1))?;
        }
        if let Some(edge) = node.function_edge(here[0]) {
            self.descend(edge.target as usize, position + 1, bound)?;
        }
        ControlFlow::Continue(())
    }
}

fn is_repeated_at(term: &Term, start: usize, part: &Term) -> bool {
    term[start..].iter().zip(part).all(|(a, b)| a == b)
}
