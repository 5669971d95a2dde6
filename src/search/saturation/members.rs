//! The active clauses by symbol. A clause only simplifies those that have all its symbols.

use super::flat::{Cell, Clause};
use super::rules::Id;
use super::subsume::Sketch;

pub type Member = (Sketch, Id);

pub struct Members {
    /// For each symbol, the clauses that have it, oldest first.
    having: Vec<Vec<Member>>,
    /// Each clause once, under the rarest of its symbols when it came.
    keyed: Vec<Vec<Member>>,
    entries: usize,
}

impl Members {
    pub fn new(symbols: usize) -> Self {
        Self { having: vec![Vec::new(); symbols], keyed: vec![Vec::new(); symbols], entries: 0 }
    }

    pub fn bytes(&self) -> usize {
        2 * self.entries * size_of::<Member>()
    }

    pub fn insert(&mut self, id: Id, clause: &Clause) {
        let (member, symbols) = ((Sketch::of(clause), id), symbols_of(clause));
        if let Some(rarest) = symbols.iter().min_by_key(|symbol| self.having[**symbol].len()) {
            self.keyed[*rarest].push(member);
        }
        self.entries += 1 + symbols.len();
        symbols.into_iter().for_each(|symbol| self.having[symbol].push(member));
    }

    pub fn remove(&mut self, id: Id, clause: &Clause) {
        for symbol in symbols_of(clause) {
            for list in [&mut self.having[symbol], &mut self.keyed[symbol]] {
                if let Ok(place) = list.binary_search_by_key(&id, |(_, member)| *member) {
                    list.remove(place);
                }
            }
        }
    }

    /// Lists that hold every member with no symbol but those of the clause, and some others.
    pub fn within(&self, clause: &Clause) -> impl Iterator<Item = &[Member]> {
        symbols_of(clause).into_iter().map(|symbol| &self.keyed[symbol][..])
    }

    /// Every member that has all these symbols, and some others.
    pub fn having_all(&self, cells: impl Iterator<Item = Cell>) -> &[Member] {
        let lists = cells.filter_map(|cell| self.having.get(cell.head as usize));
        lists.min_by_key(|list| list.len()).map_or(&[], |list| list)
    }
}

fn symbols_of(clause: &Clause) -> Vec<usize> {
    let rigid = clause.cells().filter(|cell| !cell.is_variable());
    let mut symbols = Vec::from_iter(rigid.map(|cell| cell.head as usize));
    symbols.sort_unstable();
    symbols.dedup();
    symbols
}
