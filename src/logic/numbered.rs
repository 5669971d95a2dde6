//! Propositional clauses as DIMACS writes them, which takes a tenth of the room of named atoms.

use std::sync::{Arc, OnceLock};

use super::{Atom, Clause, Literal, Symbol, Valuation};

/// Variable `n` is the atom `xn`.
#[derive(Debug, Default)]
pub struct Numbered {
    /// Each clause is its literals, then 0.
    numbers: Vec<i32>,
    count: usize,
    named: OnceLock<Arc<[Clause]>>,
}

impl PartialEq for Numbered {
    fn eq(&self, other: &Self) -> bool {
        self.numbers == other.numbers
    }
}

impl Eq for Numbered {}

fn variable(number: &i32) -> usize {
    number.unsigned_abs() as usize
}

impl Numbered {
    /// `numbers` is empty or ends with 0.
    pub fn new(numbers: Vec<i32>) -> Self {
        Self {
            count: numbers.iter().filter(|number| **number == 0).count(),
            numbers,
            named: OnceLock::new(),
        }
    }

    pub fn atom(variable: usize) -> Atom {
        Atom::proposition(Symbol::new(&format!("x{variable}")))
    }

    pub fn numbers(&self) -> &[i32] {
        &self.numbers
    }

    pub fn len(&self) -> usize {
        self.count
    }

    fn rows(&self) -> impl Iterator<Item = &[i32]> {
        self.numbers.split_inclusive(|number| *number == 0).map(|row| &row[..row.len() - 1])
    }

    fn highest(&self) -> usize {
        self.numbers.iter().map(variable).max().unwrap_or(0)
    }

    /// The variables in use, in order of appearance.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        let mut is_seen = vec![false; self.highest() + 1];
        self.numbers
            .iter()
            .map(variable)
            .filter(move |n| *n > 0 && !std::mem::replace(&mut is_seen[*n], true))
    }

    /// The clauses made one by one, for whoever needs only the first few.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Clause> {
        let (mut rows, literal) =
            (self.rows(), |number: &i32| Literal::new(&Self::atom(variable(number)), *number > 0));
        (0..self.count).map(move |_| rows.next().unwrap_or_default().iter().map(literal).collect())
    }

    /// All the clauses, sharing their atoms.
    pub fn clauses(&self) -> &Arc<[Clause]> {
        self.named.get_or_init(|| {
            let (mut ranks, mut atoms) = (vec![0u32; self.highest() + 1], Vec::new());
            for (variable, rank) in self.variables().zip(0..) {
                ranks[variable] = rank;
                atoms.push(Self::atom(variable));
            }
            let literal =
                |number: &i32| Literal::new(&atoms[ranks[variable(number)] as usize], *number > 0);
            self.rows().map(|row| row.iter().map(literal).collect()).collect()
        })
    }

    /// The valuation in which variable `n` has the value at index `n`, if it makes every clause true.
    pub fn model(&self, values: &[bool]) -> Option<Valuation> {
        let value = |variable: usize| values.get(variable) == Some(&true);
        let holds = self
            .rows()
            .all(|row| row.iter().any(|number| value(variable(number)) == (*number > 0)));
        holds.then(|| {
            self.variables().map(|variable| (Self::atom(variable), value(variable))).collect()
        })
    }
}
