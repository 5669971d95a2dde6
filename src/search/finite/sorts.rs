//! Sort inference: places that no variable links can number their elements independently.

use super::flat::{FlatClause, Head, Partition, Theory, variable_bound};
use crate::logic::OrderedSet;

pub type Sort = usize;

#[derive(Clone, Debug)]
pub struct Sorts {
    /// For each relation, the sort of each place.
    pub of_places: Vec<Vec<Sort>>,
    /// For each clause, the sort of each variable.
    pub of_variables: Vec<Vec<Sort>>,
    /// For each sort, the number of elements beyond which the others can be copies of the first.
    pub enough: Vec<Option<usize>>,
}

impl Sorts {
    pub fn infer(theory: &Theory) -> Self {
        let mut linked = Partition::default();
        let mut allot = |count| {
            let first = linked.add(count);
            first..first + count
        };
        let places = Vec::from_iter(theory.relations.iter().map(|r| allot(r.places)));
        let variables = Vec::from_iter(theory.clauses.iter().map(|c| allot(variable_bound(c))));
        for (clause, own) in theory.clauses.iter().zip(&variables) {
            for literal in clause {
                for (place, x) in literal.arguments.iter().enumerate() {
                    let other = match literal.head {
                        Head::Relation(relation) => places[relation].start + place,
                        Head::Identity => own.start + literal.arguments[0],
                    };
                    linked.merge(own.start + x, other);
                }
            }
        }
        let mut sorts = OrderedSet::default();
        let mut number = |members: std::ops::Range<usize>| {
            Vec::from_iter(members.map(|member| sorts.insert_full(linked.representative(member)).0))
        };
        let of_places = places.into_iter().map(&mut number).collect();
        let of_variables = variables.into_iter().map(&mut number).collect();
        let mut sorts = Self { of_places, of_variables, enough: vec![None; sorts.len()] };
        sorts.count_ground_terms(theory);
        sorts
    }

    /// If no equation tells an element from a copy of it, a sort needs only as many elements as
    /// it has ground terms. They are counted from the sorts of constants upwards.
    fn count_ground_terms(&mut self, theory: &Theory) {
        const HEIGHT: usize = 8;
        let mut can_copy = vec![true; self.enough.len()];
        for (clause, sorts) in theory.clauses.iter().zip(&self.of_variables) {
            bare_variables(theory, clause).for_each(|x| can_copy[sorts[x]] = false);
        }
        let functions = theory.relations.iter().zip(&self.of_places).filter(|(r, _)| r.is_function);
        let functions = Vec::from_iter(functions.filter_map(|(_, sorts)| sorts.split_last()));
        for _ in 0..HEIGHT {
            let mut counts = Vec::from_iter(can_copy.iter().map(|can| can.then_some(0usize)));
            for &(&result, arguments) in &functions {
                let terms =
                    arguments.iter().try_fold(1usize, |n, &s| n.checked_mul(self.enough[s]?));
                counts[result] = counts[result].zip(terms).and_then(|(a, b)| a.checked_add(b));
            }
            self.enough = counts.into_iter().map(|count| Some(count?.max(1))).collect();
        }
    }
}

/// The variables that are one side of an equation without standing for a function's value.
fn bare_variables(theory: &Theory, clause: &FlatClause) -> impl Iterator<Item = usize> {
    let negative = clause.iter().filter(|literal| !literal.positive);
    let values = OrderedSet::from_iter(negative.filter_map(|literal| theory.result(literal)));
    let sides = clause.iter().filter(|literal| literal.positive).flat_map(|l| match l.head {
        Head::Identity => [Some(l.arguments[0]), Some(l.arguments[1])],
        Head::Relation(_) => [theory.result(l), None],
    });
    sides.flatten().filter(move |x| !values.contains(x))
}
