//! The clauses that make a relation a function, and that leave few ways to number the elements.

use rustc_hash::FxHashSet;

use super::flat::Head;
use super::ground::Grounding;
use crate::logic::Limit;
use crate::search::sat::Lit;

/// What the terms considered so far say about the elements of one sort.
#[derive(Clone, Default)]
struct Numbering {
    /// The elements below this have been arguments.
    arguments: usize,
    /// No element from this on has been an argument or a value.
    reach: usize,
    /// For each term, the literals "its value is 0", "its value is 1", ...
    terms: Vec<Vec<Lit>>,
    /// The first such literal of each term whose value would be in reach in a larger model too.
    confined: FxHashSet<Lit>,
}

impl Grounding<'_> {
    pub fn add_function_axioms(&mut self) -> Result<(), Limit> {
        let numberings = self.break_symmetry()?;
        // Where only `f(..) = y` is asked for, a missing value can be filled in at will.
        let mut needs_values = vec![false; self.theory.relations.len()];
        for literal in self.theory.clauses.iter().flatten().filter(|literal| !literal.positive) {
            if let Head::Relation(relation) = literal.head {
                needs_values[relation] = true;
            }
        }
        for function in self.functions() {
            let Some(&sort) = self.sorts.of_places[function].last() else { continue };
            let size = self.sizes[sort];
            for first in (0..self.cell_count(function)).step_by(size) {
                let mut values =
                    Vec::from_iter((first..first + size).map(|row| self.cell_at(function, row)));
                let is_confined = numberings[sort].confined.contains(&values[0]);
                values.retain(|&value| !self.solver.is_fact(!value));
                self.at_most_one(&values)?;
                if needs_values[function] && !is_confined {
                    values.extend((self.sorts.enough[sort] != Some(size)).then_some(!self.closed));
                    self.solver.add_clause(&values);
                }
            }
        }
        Ok(())
    }

    fn functions(&self) -> Vec<usize> {
        let relations = &self.theory.relations;
        (0..relations.len()).filter(|&index| relations[index].is_function).collect()
    }

    fn at_most_one(&mut self, values: &[Lit]) -> Result<(), Limit> {
        for (place, &value) in values.iter().enumerate() {
            self.step()?;
            values[..place].iter().for_each(|&other| self.solver.add_clause(&[!value, !other]));
        }
        Ok(())
    }

    /// Elements can be numbered in the order in which they first turn up along any list of
    /// terms. Ours has the constants, then `f(0, 0), g(0), f(1, 1), g(1), ...`
    fn break_symmetry(&mut self) -> Result<Vec<Numbering>, Limit> {
        let (constants, functions): (Vec<_>, Vec<_>) =
            self.functions().into_iter().partition(|&f| self.theory.relations[f].places == 1);
        let mut numberings = vec![Numbering::default(); self.sizes.len()];
        for constant in constants {
            self.number_value(constant, 0, &mut numberings)?;
        }
        for element in 0..self.sizes.iter().copied().max().unwrap_or(0) {
            for &function in &functions {
                self.number_value(function, element, &mut numberings)?;
            }
        }
        Ok(numberings)
    }

    /// The value of `function(element, ..., element)` has turned up before, or is the next one.
    fn number_value(
        &mut self,
        function: usize,
        element: usize,
        numberings: &mut [Numbering],
    ) -> Result<(), Limit> {
        const MOST_TERMS: usize = 64;
        self.step()?;
        let Some((&sort, arguments)) = self.sorts.of_places[function].split_last() else {
            return Ok(());
        };
        if arguments.iter().any(|&sort| element >= self.sizes[sort]) {
            return Ok(());
        }
        for &sort in arguments {
            numberings[sort].arguments = element + 1;
            numberings[sort].reach = numberings[sort].reach.max(element + 1);
        }
        let tuple = |value| arguments.iter().map(move |_| element).chain([value]);
        let values = Vec::from_iter((0..self.sizes[sort]).map(|y| self.cell(function, tuple(y))));
        let numbering = &mut numberings[sort];
        numbering.reach += 1;
        if let Some((possible, impossible)) = values.split_at_checked(numbering.reach) {
            self.solver.add_clause(possible);
            numbering.confined.insert(values[0]);
            impossible.iter().for_each(|&value| self.solver.add_clause(&[!value]));
        }
        if numbering.terms.len() < MOST_TERMS {
            for value in numbering.arguments + 1..values.len() {
                let earlier = numbering.terms.iter().map(|term| term[value - 1]);
                self.solver.add_clause(&Vec::from_iter(earlier.chain([!values[value]])));
            }
            numbering.terms.push(values);
        }
        Ok(())
    }
}
