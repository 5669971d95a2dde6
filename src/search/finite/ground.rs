//! The propositional problem "is there a model of this size?", with a variable for each cell of
//! each table.

use super::flat::{FlatClause, FlatLiteral, Head, Theory, Variable};
use super::sorts::{Sort, Sorts};
use crate::logic::{Budget, Limit, OrderedMap, Structure};
use crate::search::sat::{Lit, Solver};

pub enum Outcome {
    Model(Structure),
    TooSmall,
    /// The contradiction does not come from a lack of elements.
    NoLargerModel,
}

pub struct Grounding<'a> {
    pub theory: &'a Theory,
    pub sorts: &'a Sorts,
    /// The number of elements of each sort.
    pub sizes: Vec<usize>,
    pub solver: Solver,
    /// Assumed: there are no more elements than these.
    pub closed: Lit,
    size: usize,
    /// A cell gets its variable when a clause first mentions it.
    tables: Vec<Vec<Option<Lit>>>,
    table_bytes: usize,
    budget: &'a Budget,
    steps: u64,
}

/// A variable of a clause, with the literals that are ground once it has a value.
struct Stage<'a> {
    variable: Variable,
    size: usize,
    literals: Vec<&'a FlatLiteral>,
}

impl<'a> Grounding<'a> {
    pub fn new(
        theory: &'a Theory,
        sorts: &'a Sorts,
        size: usize,
        budget: &'a Budget,
    ) -> Result<Self, Limit> {
        let sizes = Vec::from_iter(sorts.enough.iter().map(|n| n.unwrap_or(size).min(size)));
        let cells =
            |places: &Vec<Sort>| places.iter().fold(1usize, |n, &s| n.saturating_mul(sizes[s]));
        let total = sorts.of_places.iter().map(cells).fold(0, usize::saturating_add);
        let table_bytes = total.saturating_mul(size_of::<Option<Lit>>());
        budget.check_search(0, table_bytes)?;
        let tables = sorts.of_places.iter().map(|places| vec![None; cells(places)]).collect();
        let mut solver = Solver::default();
        let closed = solver.new_variable();
        Ok(Self {
            theory,
            sorts,
            sizes,
            solver,
            closed,
            size,
            tables,
            table_bytes,
            budget,
            steps: 0,
        })
    }

    pub fn solve(mut self) -> Result<Outcome, Limit> {
        self.add_function_axioms()?;
        for (clause, sorts) in self.theory.clauses.iter().zip(&self.sorts.of_variables) {
            self.add_instances(clause, sorts)?;
        }
        let mut budget = self.budget.clone();
        budget.limits.memory = budget.limits.memory.saturating_sub(self.table_bytes);
        Ok(if self.solver.solve(&[self.closed], &budget)? {
            Outcome::Model(self.structure()?)
        } else if self.solver.core().is_empty() {
            Outcome::NoLargerModel
        } else {
            Outcome::TooSmall
        })
    }

    /// Counts a small piece of work against the budget.
    pub fn step(&mut self) -> Result<(), Limit> {
        const STEPS_PER_CHECK: u64 = 1024;
        self.steps += 1;
        if self.steps.is_multiple_of(STEPS_PER_CHECK) {
            self.budget.check_search(STEPS_PER_CHECK, self.table_bytes + self.solver.bytes())?;
        }
        Ok(())
    }

    /// An element beyond those of its sort is a copy of the first.
    fn row(&self, relation: usize, tuple: impl IntoIterator<Item = usize>) -> usize {
        let sizes = self.sorts.of_places[relation].iter().map(|&sort| self.sizes[sort]);
        sizes.zip(tuple).fold(0, |row, (size, e)| row * size + if e < size { e } else { 0 })
    }

    pub fn cell(&mut self, relation: usize, tuple: impl IntoIterator<Item = usize>) -> Lit {
        let row = self.row(relation, tuple);
        self.cell_at(relation, row)
    }

    pub fn cell_at(&mut self, relation: usize, row: usize) -> Lit {
        *self.tables[relation][row].get_or_insert_with(|| self.solver.new_variable())
    }

    pub fn cell_count(&self, relation: usize) -> usize {
        self.tables[relation].len()
    }

    fn add_instances(&mut self, clause: &FlatClause, sorts: &[Sort]) -> Result<(), Limit> {
        let stage = |(variable, &sort): (Variable, &Sort)| Stage {
            variable,
            size: self.sizes[sort],
            literals: Vec::new(),
        };
        let mut stages = Vec::from_iter(sorts.iter().enumerate().map(stage));
        let mut propositions = Vec::new();
        for literal in clause {
            match literal.arguments.iter().max() {
                Some(&last) => stages[last].literals.push(literal),
                None => propositions.push(literal),
            }
        }
        self.instantiate(&propositions, &stages, &mut vec![0; sorts.len()], &mut Vec::new())
    }

    /// Adds `literals` to `instance`, then goes through the values of the remaining variables.
    /// A literal known to be true cuts off all the instances that would hold it.
    fn instantiate(
        &mut self,
        literals: &[&FlatLiteral],
        stages: &[Stage],
        values: &mut [usize],
        instance: &mut Vec<Lit>,
    ) -> Result<(), Limit> {
        self.step()?;
        for FlatLiteral { head, arguments, positive } in literals {
            match *head {
                Head::Identity if values[arguments[0]] == values[arguments[1]] => return Ok(()),
                Head::Identity => {}
                Head::Relation(relation) => {
                    let cell = self.cell(relation, arguments.iter().map(|&x| values[x]));
                    let lit = if *positive { cell } else { !cell };
                    if self.solver.is_fact(lit) {
                        return Ok(());
                    }
                    instance.push(lit);
                }
            }
        }
        let Some((stage, later)) = stages.split_first() else {
            self.solver.add_clause(instance);
            return Ok(());
        };
        let length = instance.len();
        for element in 0..stage.size {
            values[stage.variable] = element;
            self.instantiate(&stage.literals, later, values, instance)?;
            instance.truncate(length);
        }
        Ok(())
    }

    fn holds(&self, relation: usize, tuple: impl IntoIterator<Item = usize>) -> bool {
        self.tables[relation][self.row(relation, tuple)].is_some_and(|lit| self.solver.value(lit))
    }

    fn structure(&self) -> Result<Structure, Limit> {
        let (functions, predicates) = (OrderedMap::default(), OrderedMap::default());
        let mut structure = Structure { size: self.size, functions, predicates };
        let mut bytes = 0usize;
        for (index, relation) in self.theory.relations.iter().enumerate() {
            let Some(symbol) = relation.symbol.clone() else { continue };
            let row_bytes = if relation.is_function { size_of::<usize>() } else { 1 };
            bytes = bytes
                .saturating_add((0..symbol.1).fold(row_bytes, |n, _| n.saturating_mul(self.size)));
            self.budget.check_search(0, bytes)?;
            let tuples =
                structure.tuples(symbol.1).map(|tuple| self.budget.check().map(|()| tuple));
            if relation.is_function {
                let value = |tuple: Vec<usize>| {
                    let is_value = |&y: &usize| self.holds(index, tuple.iter().copied().chain([y]));
                    (0..self.size).find(is_value).unwrap_or(0)
                };
                let table = tuples.map(|tuple| tuple.map(value)).collect::<Result<_, _>>()?;
                structure.functions.insert(symbol, table);
            } else {
                let table =
                    tuples.map(|tuple| Ok(self.holds(index, tuple?))).collect::<Result<_, _>>()?;
                structure.predicates.insert(symbol, table);
            }
        }
        Ok(structure)
    }
}
