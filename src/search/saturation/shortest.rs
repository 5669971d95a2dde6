//! A best-first search for a shortest refutation, with no restriction on resolution. It is only
//! affordable on exercises, so it stops after a fixed amount of work.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::Inference;
use super::flat::Clause;
use super::meter::Meter;
use super::rules::{Rule, Spot};
use super::symbols::Symbols;
use super::table::ancestors;
use super::unify::Matcher;
use crate::logic::{self, Budget, Limit};

const WORK: usize = 600_000;
const FUEL: usize = 1_000;

struct Line {
    clause: Clause,
    /// The derived lines that this one needs, itself included, in increasing order.
    needs: Vec<usize>,
}

struct Search<'a> {
    lines: Vec<Line>,
    /// One for each line after the given ones.
    inferences: Vec<Inference>,
    /// The fewest inferences known to give each clause.
    costs: FxHashMap<Clause, usize>,
    /// Lines by the length that a refutation through them is likely to have, then by width.
    queue: BinaryHeap<Reverse<(usize, usize, usize)>>,
    expanded: Vec<usize>,
    /// Only refutations shorter than this are of interest.
    bound: usize,
    best: Option<usize>,
    meter: Meter<'a>,
}

/// A refutation of fewer than `bound` inferences, if one turns up quickly. `=` is a predicate
/// like any other here.
pub fn shorter_than(
    bound: usize,
    given: &[logic::Clause],
    budget: &Budget,
) -> Result<Option<Vec<Inference>>, Limit> {
    let (lines, inferences, costs, queue, expanded) = Default::default();
    let meter = Meter::new(budget);
    let mut search = Search { lines, inferences, costs, queue, expanded, bound, best: None, meter };
    let mut symbols = Symbols::new(false);
    for clause in given {
        search.add(Line { clause: symbols.flatten(clause), needs: Vec::new() });
    }
    while let Some(Reverse((estimate, _, line))) = search.queue.pop() {
        if estimate >= search.bound || search.meter.work() > WORK {
            break;
        }
        if !search.is_outdone(line)? {
            search.expand(line)?;
        }
    }
    Ok(search.best.map(|empty| ancestors(given.len(), &search.inferences, empty)))
}

impl Search<'_> {
    fn add(&mut self, line: Line) {
        let (number, cost, width) = (self.lines.len(), line.needs.len(), line.clause.len());
        if width == 0 {
            (self.bound, self.best) = (cost, Some(number));
        }
        self.costs.insert(line.clause.clone(), cost);
        self.queue.push(Reverse((cost + width, width, number)));
        self.lines.push(line);
    }

    /// Whether an expanded line that costs no more subsumes this one, literal by literal.
    fn is_outdone(&self, line: usize) -> Result<bool, Limit> {
        let Line { clause, needs } = &self.lines[line];
        self.meter.spend(2 * self.expanded.len())?;
        let mut sigma = Matcher::default();
        Ok(self.expanded.iter().map(|other| &self.lines[*other]).any(|other| {
            sigma.undo(0);
            other.needs.len() <= needs.len()
                && other.clause.len() <= clause.len()
                && other.clause.literals.iter().all(|own| {
                    let mut alike = clause.literals.iter().filter(|l| l.positive == own.positive);
                    alike.any(|literal| sigma.extend(&own.atom, &literal.atom))
                })
        }))
    }

    fn expand(&mut self, line: usize) -> Result<(), Limit> {
        self.expanded.push(line);
        for (first, second) in self.pairs(line, line, true) {
            if first < second {
                let rule = Rule::Factor { at: Spot::new(second, 0), with: Spot::new(first, 0) };
                self.infer(rule, [line, line], Inference::Factor { clause: line, first, second })?;
            }
        }
        for index in 0..self.expanded.len() {
            let other = self.expanded[index];
            let (a, b) = (line.min(other), line.max(other));
            self.meter.spend(1 + self.lines[a].clause.len() * self.lines[b].clause.len() / 2)?;
            for (i, j) in self.pairs(a, b, false) {
                let rule = Rule::Resolve { at: Spot::new(i, 0), partner: 0, with: Spot::new(j, 0) };
                self.infer(rule, [a, b], Inference::Resolve((a, i), (b, j)))?;
            }
        }
        Ok(())
    }

    /// The pairs of literals that have the same predicate.
    fn pairs(&self, a: usize, b: usize, same_sign: bool) -> Vec<(usize, usize)> {
        let [left, right] = [a, b].map(|line| &self.lines[line].clause.literals);
        let all = (0..left.len()).flat_map(|i| (0..right.len()).map(move |j| (i, j)));
        let fits = |&(i, j): &(usize, usize)| {
            left[i].predicate() == right[j].predicate()
                && (left[i].positive == right[j].positive) == same_sign
        };
        all.filter(fits).take(FUEL).collect()
    }

    fn infer(
        &mut self,
        rule: Rule,
        premises: [usize; 2],
        inference: Inference,
    ) -> Result<(), Limit> {
        let [a, b] = premises.map(|line| &self.lines[line]);
        self.meter.spend(15)?;
        let mut needs = [&a.needs[..], &b.needs, &[self.lines.len()]].concat();
        needs.sort_unstable();
        needs.dedup();
        if needs.len() >= self.bound || self.meter.work() > WORK {
            return Ok(());
        }
        let sigma = rule.unifier(&a.clause, &b.clause, FUEL);
        let conclusion =
            sigma.and_then(|mut sigma| rule.conclusion(&a.clause, &b.clause, &mut sigma));
        let Ok(conclusion) = conclusion else { return Ok(()) };
        self.meter.spend(40 + 4 * conclusion.size())?;
        let Some(clause) = merged(conclusion) else { return Ok(()) };
        if needs.len() + clause.len() < self.bound
            && self.costs.get(&clause).is_none_or(|cost| needs.len() < *cost)
        {
            self.inferences.push(inference);
            self.add(Line { clause, needs });
        }
        Ok(())
    }
}

/// The clause with each literal at its first place only, as in the table. `None` for a tautology.
fn merged(clause: Clause) -> Option<Clause> {
    let mut merged = Clause { literals: Vec::new(), variables: clause.variables };
    for literal in clause.literals {
        match merged.literals.iter().find(|earlier| earlier.atom == literal.atom) {
            None => merged.literals.push(literal),
            Some(earlier) if earlier.positive == literal.positive => {}
            Some(_) => return None,
        }
    }
    Some(merged)
}
