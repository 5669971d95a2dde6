//! Unification and matching of flat terms.

use super::flat::{self, Cell, Literal, Term};

/// Which premise a term comes from. This keeps their variables apart with no renaming.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bank {
    Main,
    Partner,
}

type Banked<'a> = (&'a Term, Bank);

/// Why an inference has no conclusion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    Clash,
    /// There may be one, but it is too large to write.
    TooLarge,
}

#[derive(Clone, Copy)]
enum Slot<'a> {
    Free,
    Bound(Banked<'a>),
    /// Free, and has this number in the conclusion.
    Renamed(usize),
}

/// A most general unifier of terms of two clauses: first built, then applied.
pub struct Unifier<'a> {
    slots: Vec<Slot<'a>>,
    renamed: usize,
    /// How many more symbols may be visited. A unifier can be exponentially large.
    fuel: usize,
}

impl<'a> Unifier<'a> {
    pub fn new(variables: usize, fuel: usize) -> Self {
        Self { slots: vec![Slot::Free; 2 * variables], renamed: 0, fuel }
    }

    /// How many variables the instances made so far have.
    pub fn variables(&self) -> usize {
        self.renamed
    }

    fn burn(&mut self, symbols: usize) -> Result<(), Failure> {
        self.fuel = self.fuel.checked_sub(symbols).ok_or(Failure::TooLarge)?;
        Ok(())
    }

    fn slot(cell: Cell, bank: Bank) -> Option<usize> {
        cell.variable().map(|x| 2 * x + bank as usize)
    }

    fn value(&self, mut term: Banked<'a>) -> Banked<'a> {
        while let Some(Slot::Bound(next)) = Self::slot(term.0[0], term.1).map(|x| self.slots[x]) {
            term = next;
        }
        term
    }

    pub fn unify(&mut self, s: Banked<'a>, t: Banked<'a>) -> Result<(), Failure> {
        self.burn(1)?;
        let (s, t) = (self.value(s), self.value(t));
        match (Self::slot(s.0[0], s.1), Self::slot(t.0[0], t.1)) {
            (Some(x), Some(y)) if x == y => Ok(()),
            (_, Some(y)) => self.bind(y, s),
            (Some(x), _) => self.bind(x, t),
            _ if s.0[0].head != t.0[0].head => Err(Failure::Clash),
            _ => {
                let mut pairs = flat::arguments(s.0).zip(flat::arguments(t.0));
                pairs.try_for_each(|(u, v)| self.unify((u, s.1), (v, t.1)))
            }
        }
    }

    fn bind(&mut self, x: usize, term: Banked<'a>) -> Result<(), Failure> {
        self.check_occurrence(x, term)?;
        self.slots[x] = Slot::Bound(term);
        Ok(())
    }

    fn check_occurrence(&mut self, x: usize, (term, bank): Banked<'a>) -> Result<(), Failure> {
        self.burn(term.len())?;
        for y in term.iter().filter_map(|cell| Self::slot(*cell, bank)) {
            match self.slots[y] {
                Slot::Bound(value) => self.check_occurrence(x, value)?,
                _ if x == y => return Err(Failure::Clash),
                _ => {}
            }
        }
        Ok(())
    }

    /// The term under the unifier, with its variables numbered as they come.
    pub fn instance(&mut self, term: &Term, bank: Bank) -> Result<Vec<Cell>, Failure> {
        let mut cells = Vec::with_capacity(2 * term.len());
        self.write(term, bank, &mut cells)?;
        Ok(cells)
    }

    fn write(&mut self, term: &Term, bank: Bank, cells: &mut Vec<Cell>) -> Result<(), Failure> {
        self.burn(1)?;
        let Some(x) = Self::slot(term[0], bank) else {
            let start = cells.len();
            cells.push(term[0]);
            flat::arguments(term).try_for_each(|argument| self.write(argument, bank, cells))?;
            cells[start] = Cell::new(term[0].head, cells.len() - start);
            return Ok(());
        };
        match self.slots[x] {
            Slot::Bound((value, bank)) => self.write(value, bank, cells)?,
            Slot::Renamed(number) => cells.push(Cell::of_variable(number)),
            Slot::Free => {
                self.slots[x] = Slot::Renamed(self.renamed);
                cells.push(Cell::of_variable(self.renamed));
                self.renamed += 1;
            }
        }
        Ok(())
    }
}

/// A substitution for the variables of a pattern, which can be extended and taken back.
#[derive(Default)]
pub struct Matcher<'a> {
    values: Vec<Option<&'a Term>>,
    trail: Vec<usize>,
}

impl<'a> Matcher<'a> {
    pub fn value(&self, x: usize) -> Option<&'a Term> {
        *self.values.get(x)?
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for x in self.trail.drain(mark..) {
            self.values[x] = None;
        }
    }

    /// Makes the pattern equal to the target, or changes nothing. Each may be several terms.
    pub fn extend(&mut self, pattern: &Term, target: &'a Term) -> bool {
        let (mark, mut position) = (self.mark(), 0);
        let fits = pattern.len() <= target.len()
            && pattern.iter().all(|cell| match cell.variable() {
                Some(x) => {
                    let value = flat::subterm(target, position);
                    position += value.len();
                    self.assign(x, value)
                }
                None => {
                    position += 1;
                    cell.head == target[position - 1].head
                }
            });
        if !fits {
            self.undo(mark);
        }
        fits
    }

    fn assign(&mut self, x: usize, value: &'a Term) -> bool {
        if let Some(earlier) = self.value(x) {
            return earlier == value;
        }
        if self.values.len() <= x {
            self.values.resize(x + 8, None);
        }
        self.values[x] = Some(value);
        self.trail.push(x);
        true
    }

    /// Matches the atoms, reading an equation from right to left if `flipped`.
    pub fn extend_atom(&mut self, pattern: &Literal, target: &'a Literal, flipped: bool) -> bool {
        if !flipped {
            return self.extend(&pattern.atom, &target.atom);
        }
        let (Some((l, r)), Some((s, t))) = (pattern.sides(), target.sides()) else { return false };
        let mark = self.mark();
        let fits = self.extend(l, t) && self.extend(r, s);
        if !fits {
            self.undo(mark);
        }
        fits
    }

    pub fn instance(&self, term: &Term) -> Vec<Cell> {
        let mut cells = Vec::with_capacity(4 * term.len());
        self.write(term, &mut cells);
        cells
    }

    fn write(&self, term: &Term, cells: &mut Vec<Cell>) {
        if let Some(value) = term[0].variable().and_then(|x| self.value(x)) {
            return cells.extend_from_slice(value);
        }
        let start = cells.len();
        cells.push(term[0]);
        flat::arguments(term).for_each(|argument| self.write(argument, cells));
        cells[start] = Cell::new(term[0].head, cells.len() - start);
    }
}
