//! The table of a refutation, written by lifting: the prover's steps are carried out on instances
//! of lines, and each is mirrored by a resolution between the lines themselves.

use super::Inference;
use crate::logic::{Atom, Budget, Clash, Clause, Limit, Literal, Substitution, Term};

/// A line of the table under a substitution.
#[derive(Clone)]
pub struct Instance {
    pub line: usize,
    pub theta: Substitution,
}

pub struct Table<'a> {
    pub lines: Vec<Clause>,
    /// One for each line after the given ones.
    inferences: Vec<Inference>,
    budget: &'a Budget,
}

impl<'a> Table<'a> {
    pub fn new(given: &[Clause], budget: &'a Budget) -> Self {
        Self { lines: given.to_vec(), inferences: Vec::new(), budget }
    }

    /// The instance of a line in which each variable `x` of it has this value.
    pub fn instance(&self, line: usize, mut value: impl FnMut(&Term) -> Term) -> Instance {
        let variables = self.lines[line].variables().into_iter();
        Instance { line, theta: variables.map(|x| (x.clone(), value(&Term::Var(x)))).collect() }
    }

    pub fn specialise(&self, instance: &Instance, sigma: &Substitution) -> Instance {
        self.instance(instance.line, |x| sigma.term(&instance.theta.term(x)))
    }

    /// The literals of the line that are `wanted` in the instance.
    fn places(&self, instance: &Instance, wanted: &Literal) -> Vec<usize> {
        let line = &self.lines[instance.line];
        let is_wanted = |literal: &Literal| {
            literal.positive == wanted.positive
                && literal.atom.predicate() == wanted.atom.predicate()
                && instance.theta.atom(&literal.atom) == wanted.atom
        };
        (0..line.len()).filter(|place| is_wanted(&line[*place])).collect()
    }

    pub fn has(&self, instance: &Instance, literal: &Literal) -> bool {
        !self.places(instance, literal).is_empty()
    }

    /// Resolves `pivot` in the first instance with its opposite in the second. An instance that
    /// lacks its literal is already as good as the resolvent.
    pub fn resolve(
        &mut self,
        first: Instance,
        pivot: &Literal,
        second: Instance,
    ) -> Result<Instance, Limit> {
        if !self.has(&first, pivot) {
            return Ok(first);
        }
        if !self.has(&second, &pivot.opposite()) {
            return Ok(second);
        }
        let (first, i) = self.factor(first, pivot)?;
        let (second, j) = self.factor(second, &pivot.opposite())?;
        let (left, right) = (&self.lines[first.line], &self.lines[second.line]);
        let resolvent = left.resolve(i, right, j, &self.budget.limits).map_err(limit)?;
        // The unifier is most general, so the values of the variables that it leaves still fit.
        let mut theta = Vec::from_iter(first.theta.iter().map(|(x, t)| (x.clone(), t.clone())));
        for (x, value) in second.theta.iter() {
            let name = match resolvent.renaming.get(x) {
                Some(Term::Var(primed)) => primed,
                _ => x,
            };
            theta.push((name.clone(), value.clone()));
        }
        let inference = Inference::Resolve((first.line, i), (second.line, j));
        self.push(resolvent.clause, inference, &Substitution::from_iter(theta))
    }

    /// Factors until only one literal of the line is `wanted` in the instance, and gives its place.
    fn factor(
        &mut self,
        mut instance: Instance,
        wanted: &Literal,
    ) -> Result<(Instance, usize), Limit> {
        loop {
            let places = self.places(&instance, wanted);
            let [first, second, ..] = places[..] else { return Ok((instance, places[0])) };
            let clause = instance.line;
            let factor = self.lines[clause].factor(first, second, &self.budget.limits);
            let inference = Inference::Factor { clause, first, second };
            instance = self.push(factor.map_err(limit)?.0, inference, &instance.theta)?;
        }
    }

    /// Factors the literals that the instance does not tell apart, which saves resolving each.
    pub fn merge(&mut self, mut instance: Instance) -> Result<Instance, Limit> {
        let line = &self.lines[instance.line];
        let distinct = instance.theta.clause(line);
        if distinct.len() < line.len() {
            for literal in distinct.iter() {
                instance = self.factor(instance, literal)?.0;
            }
        }
        Ok(instance)
    }

    fn push(
        &mut self,
        line: Clause,
        by: Inference,
        theta: &Substitution,
    ) -> Result<Instance, Limit> {
        const PER_LINE: usize = 1_000;
        self.budget.check_search(0, PER_LINE * self.inferences.len())?;
        self.lines.push(line);
        self.inferences.push(by);
        Ok(self.instance(self.lines.len() - 1, |x| theta.term(x)))
    }

    pub fn refutation(&self, empty: usize) -> Vec<Inference> {
        ancestors(self.lines.len() - self.inferences.len(), &self.inferences, empty)
    }
}

/// Instances are equal before they are unified, so only a limit can get in the way.
fn limit(clash: Clash) -> Limit {
    debug_assert!(matches!(clash, Clash::Limit(_)));
    if let Clash::Limit(limit) = clash { limit } else { Limit::Size }
}

pub fn equation(left: &Term, right: &Term) -> Literal {
    Literal { atom: Atom::equation(left.clone(), right.clone()), positive: true }
}

/// The inferences that lead to line `last`, numbered again, with those that repeat done once.
pub fn ancestors(given: usize, inferences: &[Inference], last: usize) -> Vec<Inference> {
    let mut is_needed = vec![false; given + inferences.len()];
    is_needed[last] = true;
    for line in (given..=last).rev() {
        if is_needed[line] {
            inferences[line - given].renumbered(|premise| {
                is_needed[premise] = true;
                premise
            });
        }
    }
    let mut numbers = Vec::from_iter(0..is_needed.len());
    let mut needed = crate::logic::OrderedSet::default();
    for line in (given..=last).filter(|line| is_needed[*line]) {
        let inference = inferences[line - given].renumbered(|premise| numbers[premise]);
        numbers[line] = given + needed.insert_full(inference).0;
    }
    needed.into_iter().collect()
}
