//! Every formula that the rules have produced from a branch, each stored once.
//!
//! The search works without free variables, and gives each δ formula a witness of its own.

use rustc_hash::{FxHashMap, FxHashSet};

use super::terms::{TermId, Terms};
use crate::calculus::tableau::{
    Kind, Matrix, NodeId, Tableau, Variant, components, is_absurd, sign,
};
use crate::logic::{Budget, Formula, Limit, Literal, OrderedSet, Substitution, Term};

pub type Id = usize;

pub struct Vertex {
    pub formula: Formula,
    pub shape: Shape,
    /// Its negation, and the formula of which it is the negation, if the graph has them.
    pub opposites: Vec<Id>,
    level: usize,
}

pub enum Shape {
    Literal {
        atom: TermId,
        positive: bool,
    },
    Absurd,
    /// `⊤`, `¬⊥`, or a δ formula that already has its witness on the branch.
    Inert,
    Alpha(Vec<Id>),
    Beta([Vec<Id>; 2]),
    Delta {
        witness: Option<TermId>,
        child: Id,
    },
    /// Indices into [`Graph::instances`].
    Gamma(Vec<usize>),
}

pub struct Instance {
    pub gamma: Id,
    pub term: TermId,
    pub child: Id,
}

/// A formula of the branch that the search starts from.
pub struct Root {
    pub id: Id,
    pub node: NodeId,
    pub has_variables: bool,
}

pub struct Graph {
    pub vertices: Vec<Vertex>,
    pub instances: Vec<Instance>,
    pub roots: Vec<Root>,
    pub terms: Terms,
    /// The ground terms that the roots are written with.
    pub given_terms: OrderedSet<TermId>,
    /// Stands for any element, on a branch that has no term.
    pub anything: TermId,
    /// In the destructive variant only literals are unified, so an instance may not close a
    /// branch until it is taken apart.
    pub unifies: bool,
    numbers: FxHashMap<Formula, Id>,
    children: FxHashMap<(Id, TermId), Id>,
    spent: FxHashSet<Formula>,
}

impl std::ops::Index<Id> for Graph {
    type Output = Vertex;

    fn index(&self, id: Id) -> &Vertex {
        &self.vertices[id]
    }
}

impl Graph {
    /// The graph of the branch that ends at `leaf`, with `guess` applied to its free variables.
    pub fn new(
        tableau: &Tableau,
        leaf: NodeId,
        guess: &Substitution,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let used = tableau.used(leaf).into_iter().map(|id| tableau.formula(id));
        let spent = used.filter(|formula| Kind::of(formula) == Some(Kind::Delta));
        let mut terms = Terms::default();
        let mut graph = Self {
            vertices: Vec::new(),
            instances: Vec::new(),
            roots: Vec::new(),
            given_terms: OrderedSet::default(),
            anything: terms.invent(0, None),
            terms,
            unifies: tableau.variant() == Variant::Destructive,
            numbers: FxHashMap::default(),
            children: FxHashMap::default(),
            spent: spent.map(|formula| guess.formula(formula).canonical()).collect(),
        };
        for (node, written) in Vec::from_iter(tableau.ancestors(leaf)).into_iter().rev() {
            let formula = guess.formula(&written.formula);
            let free = formula.free_variables();
            for term in formula.atoms().flat_map(|atom| atom.arguments()) {
                graph.note_given(term, &|term| term.variables().is_subset(&free));
            }
            let has_variables = !written.formula.free_variables().is_empty();
            let id = graph.add(formula, 0, budget)?;
            graph.roots.push(Root { id, node, has_variables });
        }
        Ok(graph)
    }

    fn note_given(&mut self, term: &Term, is_ground: &impl Fn(&Term) -> bool) {
        if let Term::App(_, arguments) = term {
            arguments.iter().for_each(|argument| self.note_given(argument, is_ground));
        }
        if is_ground(term) {
            let id = self.terms.number(term);
            self.terms.promote(id);
            self.given_terms.insert(id);
        }
    }

    /// Adds a formula, with all that the α, β and δ rules make of it.
    fn add(&mut self, formula: Formula, level: usize, budget: &Budget) -> Result<Id, Limit> {
        budget.check()?;
        let key = formula.canonical();
        if let Some(id) = self.numbers.get(&key) {
            return Ok(*id);
        }
        let id = self.vertices.len();
        let (negated, body) = sign(&key);
        let found = [self.numbers.get(&key.negated()), self.numbers.get(body).filter(|_| negated)];
        let opposites = Vec::from_iter(found.into_iter().flatten().copied());
        opposites.iter().for_each(|other| self.vertices[*other].opposites.push(id));
        self.vertices.push(Vertex {
            formula: formula.clone(),
            shape: Shape::Inert,
            opposites,
            level,
        });
        if !self.spent.contains(&key) {
            self.vertices[id].shape = self.shape(&formula, level, budget)?;
        }
        self.numbers.insert(key, id);
        Ok(id)
    }

    fn shape(&mut self, formula: &Formula, level: usize, budget: &Budget) -> Result<Shape, Limit> {
        if let Some(Literal { atom, positive }) = Literal::from_formula(formula) {
            return Ok(Shape::Literal { atom: self.terms.number(&atom.to_term()), positive });
        }
        match (Kind::of(formula), Matrix::of(formula)) {
            (None, _) => Ok(if is_absurd(formula) { Shape::Absurd } else { Shape::Inert }),
            (Some(Kind::Gamma), _) => Ok(Shape::Gamma(Vec::new())),
            (_, Some(matrix)) if matrix.body.has_free(&matrix.variable) => {
                // The conclusion holds a new constant, so it will be the next vertex.
                let witness = self.terms.invent(level, Some(self.vertices.len()));
                let child = self.add(matrix.at(&self.terms[witness].term), level, budget)?;
                Ok(Shape::Delta { witness: Some(witness), child })
            }
            (_, Some(matrix)) => {
                Ok(Shape::Delta { witness: None, child: self.add(matrix.body, level, budget)? })
            }
            (_, None) => {
                let mut sides: Vec<Vec<Id>> = Vec::new();
                for side in components(formula) {
                    let ids = side.into_iter().map(|part| self.add(part, level, budget));
                    sides.push(ids.collect::<Result<_, _>>()?);
                }
                Ok(sides
                    .try_into()
                    .map_or_else(|one: Vec<_>| Shape::Alpha(one.concat()), Shape::Beta))
            }
        }
    }

    pub fn find(&self, formula: &Formula) -> Option<Id> {
        self.numbers.get(&formula.canonical()).copied()
    }

    /// Whether the γ rule has been applied to `gamma`, then to its result, with these terms.
    pub fn has_instance(&self, gamma: Id, terms: &[TermId]) -> bool {
        terms.iter().try_fold(gamma, |id, term| self.children.get(&(id, *term)).copied()).is_some()
    }

    /// Applies the γ rule to `gamma`, then to its result, and so on with each term.
    pub fn instantiate(
        &mut self,
        gamma: Id,
        terms: &[TermId],
        budget: &Budget,
    ) -> Result<(), Limit> {
        let (Some((&term, rest)), Some(matrix)) =
            (terms.split_first(), Matrix::of(&self[gamma].formula))
        else {
            return Ok(());
        };
        if let Some(child) = self.children.get(&(gamma, term)) {
            return self.instantiate(*child, rest, budget);
        }
        let formula = matrix.at(&self.terms[term].term);
        budget.admit(&formula)?;
        let child = self.add(formula, self[gamma].level.max(self.terms[term].level + 1), budget)?;
        if let Shape::Gamma(instances) = &mut self.vertices[gamma].shape {
            instances.push(self.instances.len());
        }
        self.instances.push(Instance { gamma, term, child });
        self.children.insert((gamma, term), child);
        self.instantiate(child, rest, budget)
    }

    pub fn guards(&self, instance: &Instance) -> &[Id] {
        &self.terms[instance.term].guards
    }

    pub fn is_literal(&self, id: Id) -> bool {
        matches!(self[id].shape, Shape::Literal { .. })
    }

    pub fn bytes(&self) -> usize {
        const BYTES_PER_VERTEX: usize = 1500;
        self.vertices.len() * BYTES_PER_VERTEX
    }
}
