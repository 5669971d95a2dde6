//! What is left of the clauses at a node of the search tree.

use super::table::Table;
use crate::search::sat::Lit;
use crate::search::sat::cnf::Cnf;

/// Clauses are kept apart by length, so that loops over them need not branch.
#[derive(Clone, Debug, Default)]
pub struct Residue {
    pub has_empty_clause: bool,
    pub units: Vec<Lit>,
    pub binaries: Vec<[Lit; 2]>,
    pub ternaries: Vec<[Lit; 3]>,
    pub long: Cnf,
}

impl Residue {
    pub fn of(cnf: &Cnf) -> Self {
        let mut residue = Self::default();
        cnf.clauses().for_each(|clause| residue.push(clause));
        residue
    }

    pub fn is_empty(&self) -> bool {
        self.size() == 0
    }

    /// The number of literals.
    pub fn size(&self) -> usize {
        self.units.len() + 2 * self.binaries.len() + 3 * self.ternaries.len() + self.long.size()
    }

    #[inline]
    fn push(&mut self, clause: &[Lit]) {
        match *clause {
            [] => self.has_empty_clause = true,
            [a] => self.units.push(a),
            [a, b] => self.binaries.push([a, b]),
            [a, b, c] => self.ternaries.push([a, b, c]),
            _ => self.long.push(clause.iter().copied()),
        }
    }

    /// Becomes `parent` without its satisfied clauses and its false literals.
    pub fn simplify(&mut self, parent: &Self, is_true: &Table<bool>) {
        self.has_empty_clause = false;
        self.units.clear();
        self.long.clear();
        let mut shortened = [[Lit::default(); 2]; BATCH];
        self.binaries.clear();
        for batch in parent.binaries.chunks(BATCH) {
            for &[a, b] in sift(batch, is_true, &mut self.binaries, &mut shortened) {
                self.has_empty_clause |= is_true[!a] & is_true[!b];
                self.units.push(if is_true[!a] { b } else { a });
            }
        }
        let mut shortened = [[Lit::default(); 3]; BATCH];
        self.ternaries.clear();
        for batch in parent.ternaries.chunks(BATCH) {
            for &clause in sift(batch, is_true, &mut self.ternaries, &mut shortened) {
                let (mut rest, mut length) = (clause, 0);
                for lit in clause {
                    rest[length] = lit;
                    length += usize::from(!is_true[!lit]);
                }
                self.push(&rest[..length]);
            }
        }
        let mut rest = Vec::new();
        for clause in parent.units.chunks(1).chain(parent.long.clauses()) {
            if !clause.iter().any(|&lit| is_true[lit]) {
                rest.clear();
                rest.extend(clause.iter().filter(|&&lit| !is_true[!lit]));
                self.push(&rest);
            }
        }
    }
}

/// Clauses sifted at a time.
const BATCH: usize = 128;

/// Adds the untouched clauses to `kept`, and returns those that only lose literals. Writing each
/// to both lists, and then moving on or not, avoids a branch that no processor can predict.
fn sift<'a, const N: usize>(
    batch: &[[Lit; N]],
    is_true: &Table<bool>,
    kept: &mut Vec<[Lit; N]>,
    shortened: &'a mut [[Lit; N]; BATCH],
) -> &'a [[Lit; N]] {
    let mut intact = [[Lit::default(); N]; BATCH];
    let (mut intact_count, mut shortened_count) = (0, 0);
    for &clause in batch {
        let has_true = clause.iter().fold(false, |any, &lit| any | is_true[lit]);
        let has_false = clause.iter().fold(false, |any, &lit| any | is_true[!lit]);
        intact[intact_count] = clause;
        shortened[shortened_count] = clause;
        intact_count += usize::from(!has_true & !has_false);
        shortened_count += usize::from(!has_true & has_false);
    }
    kept.extend_from_slice(&intact[..intact_count]);
    &shortened[..shortened_count]
}
