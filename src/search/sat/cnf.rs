//! Clause sets in flat storage, over numbered variables.

use super::Lit;
use crate::logic::{Atom, Budget, Clause, Limit, OrderedSet};

/// No clause is a tautology or repeats a literal.
#[derive(Clone, Debug)]
pub(super) struct Cnf {
    pub variables: usize,
    lits: Vec<Lit>,
    /// Clause `i` is `lits[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
}

impl Cnf {
    pub fn new(variables: usize) -> Self {
        Self { variables, lits: Vec::new(), bounds: vec![0] }
    }

    /// The clauses, and the atom of each variable. Atoms are numbered from left to right.
    pub fn number<'a>(
        clauses: &'a [Clause],
        budget: &Budget,
    ) -> Result<(Self, OrderedSet<&'a Atom>), Limit> {
        let mut atoms = OrderedSet::default();
        let mut cnf = Self::new(0);
        let mut lits = Vec::new();
        for batch in clauses.chunks(4096) {
            budget.check_search(0, cnf.bytes())?;
            for clause in batch {
                lits.clear();
                lits.extend(
                    clause.iter().map(|l| Lit::new(atoms.insert_full(&l.atom).0, l.positive)),
                );
                lits.sort_unstable();
                if !lits.windows(2).any(|pair| pair[0] == !pair[1]) {
                    cnf.push(lits.iter().copied());
                }
            }
        }
        cnf.variables = atoms.len();
        Ok((cnf, atoms))
    }

    pub fn push(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.lits.extend(clause);
        self.bounds.push(self.lits.len() as u32);
    }

    pub fn clauses(&self) -> impl ExactSizeIterator<Item = &[Lit]> + Clone {
        self.bounds.windows(2).map(|bounds| &self.lits[bounds[0] as usize..bounds[1] as usize])
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.lits[..]) + size_of_val(&self.bounds[..])
    }
}
