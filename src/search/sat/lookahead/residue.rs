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
        self.binaries.clear();
        self.ternaries.clear();
        self.long.clear();
        let mut rest = Vec::new();
        let mut shorten = |residue: &mut Self, clause: &[Lit]| {
            if !clause.iter().any(|&lit| is_true[lit]) {
                rest.clear();
                rest.extend(clause.iter().filter(|&&lit| !is_true[!lit]));
                residue.push(&rest);
            }
        };
        let mut shortened = Vec::new();
        sift(&parent.binaries, is_true, &mut self.binaries, &mut shortened);
        shortened.iter().for_each(|clause| shorten(self, clause));
        let mut shortened = Vec::new();
        sift(&parent.ternaries, is_true, &mut self.ternaries, &mut shortened);
        shortened.iter().for_each(|clause| shorten(self, clause));
        parent
            .units
            .chunks(1)
            .chain(parent.long.clauses())
            .for_each(|clause| shorten(self, clause));
    }
}

/// Sorts out the clauses that are not satisfied. Writing each to both lists, and only then moving
/// on or not, avoids a branch that no processor can predict.
fn sift<const N: usize>(
    clauses: &[[Lit; N]],
    is_true: &Table<bool>,
    intact: &mut Vec<[Lit; N]>,
    shortened: &mut Vec<[Lit; N]>,
) {
    intact.resize(clauses.len(), [Lit::default(); N]);
    shortened.resize(clauses.len(), [Lit::default(); N]);
    let (mut intact_count, mut shortened_count) = (0, 0);
    for &clause in clauses {
        let has_true = clause.iter().fold(false, |any, &lit| any | is_true[lit]);
        let has_false = clause.iter().fold(false, |any, &lit| any | is_true[!lit]);
        intact[intact_count] = clause;
        shortened[shortened_count] = clause;
        intact_count += usize::from(!has_true & !has_false);
        shortened_count += usize::from(!has_true & has_false);
    }
    intact.truncate(intact_count);
    shortened.truncate(shortened_count);
}
