//! The lookahead choice of a pivot, plain enough to be followed in a trace.

use super::cnf::Cnf;
use super::lit::{Lit, PerLit};
use crate::logic::{Budget, Limit};

/// Only this many variables are tried: those that weigh most in the clauses as they stand.
const CANDIDATES: usize = 100;

/// The variable whose two values, followed by unit propagation, both shorten the clauses most.
pub fn choose(cnf: &Cnf, budget: &Budget) -> Result<Option<usize>, Limit> {
    let mut probe = Probe::new(cnf);
    let mut candidates = Vec::from_iter(0..cnf.variables);
    let weight = |v| balance(probe.weights[Lit::new(v, true)], probe.weights[Lit::new(v, false)]);
    candidates.sort_by(|&a, &b| weight(b).total_cmp(&weight(a)));
    candidates.truncate(CANDIDATES);
    candidates.sort_unstable();
    let mut best: Option<(usize, f64)> = None;
    for variable in candidates {
        budget.check()?;
        let score =
            balance(probe.gain(Lit::new(variable, true)), probe.gain(Lit::new(variable, false)));
        // The margin keeps rounding from breaking a tie.
        if best.is_none_or(|(_, record)| score > record * (1.0 + 1e-9)) {
            best = Some((variable, score));
        }
    }
    Ok(best.map(|(variable, _)| variable))
}

/// A product favours a split whose branches are both easy.
fn balance(left: f64, right: f64) -> f64 {
    1024.0 * left * right + left + right
}

/// A clause constrains about five times as much as one with a literal more.
fn tightness(length: usize) -> f64 {
    0.2f64.powi(length.min(20) as i32 - 2)
}

struct Probe<'a> {
    occurrences: PerLit<Vec<&'a [Lit]>>,
    /// The tightness of the clauses that hold the literal.
    weights: PerLit<f64>,
    is_true: PerLit<bool>,
    trail: Vec<Lit>,
}

impl<'a> Probe<'a> {
    fn new(cnf: &'a Cnf) -> Self {
        let mut occurrences = PerLit::new(cnf.variables, Vec::new());
        let mut weights = PerLit::new(cnf.variables, 0.0);
        for clause in cnf.clauses() {
            for &lit in clause {
                occurrences[lit].push(clause);
                weights[lit] += tightness(clause.len());
            }
        }
        Self { occurrences, weights, is_true: PerLit::new(cnf.variables, false), trail: Vec::new() }
    }

    /// How much assuming `lit` simplifies the clauses. A contradiction beats anything else.
    fn gain(&mut self, lit: Lit) -> f64 {
        const CONTRADICTION: f64 = 1e30;
        let gain = if self.propagate(lit) { self.shortening() } else { CONTRADICTION };
        self.trail.drain(..).for_each(|lit| self.is_true[lit] = false);
        gain
    }

    /// The literals left in a clause, unless it is satisfied.
    fn remainder(&self, clause: &[Lit]) -> Option<impl Iterator<Item = Lit> + Clone> {
        let is_satisfied = clause.iter().any(|&lit| self.is_true[lit]);
        (!is_satisfied).then(|| clause.iter().copied().filter(|&lit| !self.is_true[!lit]))
    }

    /// Whether unit propagation ends with no empty clause.
    fn propagate(&mut self, lit: Lit) -> bool {
        self.is_true[lit] = true;
        self.trail.push(lit);
        let mut next = 0;
        while let Some(&lit) = self.trail.get(next) {
            next += 1;
            for clause in &self.occurrences[!lit] {
                match self.remainder(clause).map(|mut rest| (rest.next(), rest.next())) {
                    Some((None, _)) => return false,
                    Some((Some(unit), None)) => {
                        self.is_true[unit] = true;
                        self.trail.push(unit);
                    }
                    _ => {}
                }
            }
        }
        true
    }

    /// A shortened clause counts for more if other clauses push its literals towards false.
    fn shortening(&self) -> f64 {
        let shortened = self.trail.iter().flat_map(|&lit| &self.occurrences[!lit]);
        let worth = shortened.filter_map(|clause| self.remainder(clause)).map(|rest| {
            let length = rest.clone().count();
            let pressure: f64 = rest.map(|lit| self.weights[!lit]).sum();
            tightness(length) * (pressure / length as f64).powi(2)
        });
        worth.sum::<f64>() + 1e-3 * self.trail.len() as f64
    }
}
