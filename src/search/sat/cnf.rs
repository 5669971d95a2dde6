//! Clause sets in flat storage, over numbered variables.

use std::ops::{Deref, Index};

use rustc_hash::FxHashMap;

use super::Lit;
use crate::logic::{Atom, Budget, Clause, Limit, OrderedSet, Symbol};

/// Clauses copied between two looks at the budget.
pub(super) const CLAUSES_PER_CHECK: usize = 4096;

/// No clause is a tautology or repeats a literal.
#[derive(Clone, Debug)]
pub(super) struct Cnf {
    pub variables: usize,
    lits: Vec<Lit>,
    /// Clause `i` is `lits[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
}

impl Default for Cnf {
    fn default() -> Self {
        Self::new(0)
    }
}

impl Cnf {
    pub fn new(variables: usize) -> Self {
        Self { variables, lits: Vec::new(), bounds: vec![0] }
    }

    /// The clauses, and the atom of each variable. Atoms are numbered from left to right.
    pub fn number<'a>(
        clauses: &'a [Clause],
        budget: &Budget,
    ) -> Result<(Self, Vec<&'a Atom>), Limit> {
        let mut numbers = Numbers::default();
        let cnf = Self::translate(clauses.iter().map(Deref::deref), budget, |literal| {
            Lit::new(numbers.of(&literal.atom), literal.positive)
        })?;
        Ok((cnf, numbers.atoms.into_iter().collect()))
    }

    /// The same for DIMACS numbers, which may leave gaps. Each clause ends with 0.
    pub fn renumber(numbers: &[i32], budget: &Budget) -> Result<(Self, Vec<usize>), Limit> {
        let highest =
            numbers.iter().map(|number| number.unsigned_abs() as usize).max().unwrap_or(0);
        budget.check_search(0, highest * size_of::<u32>())?;
        // Ranks count from 1, which leaves 0 for a variable that has not been met.
        let (mut ranks, mut originals) = (vec![0u32; highest + 1], Vec::new());
        let clauses = numbers.split_inclusive(|&number| number == 0);
        let clauses = clauses.map(|clause| clause.strip_suffix(&[0]).unwrap_or(clause));
        let cnf = Self::translate(clauses, budget, |number| {
            let original = number.unsigned_abs() as usize;
            if ranks[original] == 0 {
                originals.push(original);
                ranks[original] = originals.len() as u32;
            }
            Lit::new(ranks[original] as usize - 1, *number > 0)
        })?;
        Ok((cnf, originals))
    }

    fn translate<'a, L: 'a>(
        clauses: impl Iterator<Item = &'a [L]>,
        budget: &Budget,
        mut lit_of: impl FnMut(&'a L) -> Lit,
    ) -> Result<Self, Limit> {
        let (mut cnf, mut lits) = (Self::new(0), Vec::new());
        for (index, clause) in clauses.enumerate() {
            if index % CLAUSES_PER_CHECK == 0 {
                budget.check_search(0, cnf.bytes())?;
            }
            lits.clear();
            lits.extend(clause.iter().map(&mut lit_of));
            lits.sort_unstable();
            lits.dedup();
            cnf.variables = cnf.variables.max(lits.last().map_or(0, |lit| lit.variable() + 1));
            if !lits.windows(2).any(|pair| pair[0] == !pair[1]) {
                cnf.push(lits.iter().copied());
            }
        }
        Ok(cnf)
    }

    pub fn push(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.lits.extend(clause);
        self.bounds.push(self.lits.len() as u32);
    }

    pub fn clauses(&self) -> impl ExactSizeIterator<Item = &[Lit]> + Clone {
        self.bounds.windows(2).map(|bounds| &self.lits[bounds[0] as usize..bounds[1] as usize])
    }

    #[inline]
    pub fn clause(&self, index: usize) -> &[Lit] {
        &self.lits[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }

    pub fn clear(&mut self) {
        self.lits.clear();
        self.bounds.truncate(1);
    }

    /// The number of literals.
    pub fn size(&self) -> usize {
        self.lits.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.lits[..]) + size_of_val(&self.bounds[..])
    }
}

#[derive(Default)]
struct Numbers<'a> {
    atoms: OrderedSet<&'a Atom>,
    /// Equal atoms usually share their memory, and an address is known without reading anything.
    by_address: FxHashMap<*const Symbol, u32>,
}

impl<'a> Numbers<'a> {
    fn of(&mut self, atom: &'a Atom) -> usize {
        let address = std::ptr::from_ref(atom.predicate());
        if let Some(&number) = self.by_address.get(&address) {
            return number as usize;
        }
        let (number, is_new) = self.atoms.insert_full(atom);
        if is_new {
            self.by_address.insert(address, number as u32);
        }
        number
    }
}

/// For each literal, the numbers of the clauses that hold it.
pub(super) struct Occurrences {
    clauses: Vec<u32>,
    bounds: Vec<u32>,
}

impl Occurrences {
    pub fn of(cnf: &Cnf) -> Self {
        let mut bounds = vec![0; 2 * cnf.variables + 1];
        cnf.lits.iter().for_each(|lit| bounds[lit.0 as usize] += 1);
        for place in 1..bounds.len() {
            bounds[place] += bounds[place - 1];
        }
        // Each list is filled from its end, which leaves its bound at its start.
        let mut clauses = vec![0; cnf.size()];
        for (index, clause) in cnf.clauses().enumerate() {
            for lit in clause {
                let bound = &mut bounds[lit.0 as usize];
                *bound -= 1;
                clauses[*bound as usize] = index as u32;
            }
        }
        Self { clauses, bounds }
    }
}

impl Index<Lit> for Occurrences {
    type Output = [u32];

    #[inline]
    fn index(&self, lit: Lit) -> &[u32] {
        let place = lit.0 as usize;
        &self.clauses[self.bounds[place] as usize..self.bounds[place + 1] as usize]
    }
}
