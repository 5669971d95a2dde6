//! Clauses with no function symbol have finitely many ground instances. Puzzles are of this kind,
//! and case analysis on the instances solves them far sooner than saturation does.

use super::flat::{self, Cell, Clause, Literal};
use super::meter::Meter;
use super::symbols::Symbols;
use super::table::Instance;
use super::unify::Matcher;
use crate::logic::{self, Budget, Limit, OrderedSet};

/// The instances that matter: an atom that no instance asserts can be taken as false, which
/// satisfies every instance that denies it. They are satisfiable just when the clauses are.
pub fn relevant_instances(
    given: &[logic::Clause],
    budget: &Budget,
) -> Result<Vec<Instance>, Limit> {
    let mut symbols = Symbols::new(false);
    let clauses = Vec::from_iter(given.iter().map(|clause| symbols.flatten(clause)));
    let constants = (0..).zip(symbols.entries()).filter(|(_, entry)| !entry.is_predicate);
    let mut domain = Vec::from_iter(constants.map(|(head, _)| Cell::new(head, 1)));
    if domain.is_empty() {
        // A variable that nothing ever replaces does for a constant.
        domain.push(Cell::of_variable(0));
    }
    let mut asserted = vec![OrderedSet::default(); symbols.entries().len()];
    let (mut found, meter) = (OrderedSet::default(), Meter::new(budget));
    let mut known = usize::MAX;
    while std::mem::replace(&mut known, found.len()) != found.len() {
        for (line, clause) in clauses.iter().enumerate() {
            let mut join = Join::new(clause, &asserted, &domain, &meter);
            join.extend(&denied_literals(clause))?;
            for values in join.solutions {
                if let (index, true) = found.insert_full((line, values)) {
                    assert_atoms(clause, &found[index].1, &mut asserted);
                }
            }
            budget.check_search(0, found.len() * PER_INSTANCE)?;
        }
    }
    let instance = |(line, values): (usize, Vec<Cell>)| {
        let values = values.into_iter().map(|value| symbols.term(&[value]));
        let theta = given[line].variables().into_iter().zip(values).collect();
        meter.spend(100).map(|()| Instance { line, theta })
    };
    found.into_iter().map(instance).collect()
}

/// The bytes that an instance takes by the time it has been solved.
const PER_INSTANCE: usize = 1_000;

/// The atoms that some instance asserts, by predicate.
type Asserted = [OrderedSet<Vec<Cell>>];

fn denied_literals(clause: &Clause) -> Vec<&Literal> {
    clause.literals.iter().filter(|literal| !literal.positive).collect()
}

fn assert_atoms(clause: &Clause, values: &[Cell], asserted: &mut Asserted) {
    for literal in clause.literals.iter().filter(|literal| literal.positive) {
        let atom = literal.atom.iter().map(|cell| cell.variable().map_or(*cell, |x| values[x]));
        asserted[literal.predicate() as usize].insert(atom.collect());
    }
}

/// The search for the instances of a clause that deny only asserted atoms.
struct Join<'a> {
    variables: usize,
    asserted: &'a Asserted,
    domain: &'a [Cell],
    meter: &'a Meter<'a>,
    sigma: Matcher<'a>,
    /// The value of each variable, for each instance.
    solutions: Vec<Vec<Cell>>,
}

impl<'a> Join<'a> {
    fn new(clause: &Clause, asserted: &'a Asserted, domain: &'a [Cell], meter: &'a Meter) -> Self {
        let (sigma, solutions) = Default::default();
        Self { variables: clause.variables, asserted, domain, meter, sigma, solutions }
    }

    fn extend(&mut self, denied: &[&Literal]) -> Result<(), Limit> {
        let Some((first, rest)) = denied.split_first() else { return self.complete() };
        let (atoms, mark) = (&self.asserted[first.predicate() as usize], self.sigma.mark());
        if flat::variables(&first.atom).all(|x| self.sigma.value(x).is_some()) {
            self.meter.spend(10)?;
            let is_asserted = atoms.contains(&self.sigma.instance(&first.atom));
            return if is_asserted { self.extend(rest) } else { Ok(()) };
        }
        self.meter.spend(1 + atoms.len())?;
        for atom in atoms {
            if self.sigma.extend(&first.atom, atom) {
                self.extend(rest)?;
                self.sigma.undo(mark);
            }
        }
        Ok(())
    }

    /// Gives every value to the variables that only positive literals have.
    fn complete(&mut self) -> Result<(), Limit> {
        self.meter.spend(10 + self.variables)?;
        let Some(free) = (0..self.variables).find(|x| self.sigma.value(*x).is_none()) else {
            let values = (0..self.variables).filter_map(|x| Some(self.sigma.value(x)?[0]));
            self.solutions.push(values.collect());
            return self.meter.hold(self.solutions.len() * PER_INSTANCE);
        };
        let mark = self.sigma.mark();
        for constant in self.domain.chunks(1) {
            self.sigma.extend(&[Cell::of_variable(free)], constant);
            self.complete()?;
            self.sigma.undo(mark);
        }
        Ok(())
    }
}
