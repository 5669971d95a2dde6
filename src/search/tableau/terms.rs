//! Ground terms and atoms, numbered so that comparing two takes one instruction.

use rustc_hash::FxHashMap;

use super::graph::Id;
use crate::calculus::tableau::canonical;
use crate::logic::{Formula, OrderedSet, Symbol, Term};

pub type TermId = usize;
pub type HeadId = usize;

#[derive(PartialEq, Eq, Hash)]
enum Head {
    Function(Symbol, usize),
    /// A free variable or an ε-term. To the search it is one more constant.
    Opaque(Formula),
}

pub struct Entry {
    pub term: Term,
    pub head: HeadId,
    pub arguments: Vec<TermId>,
    /// How many rounds of instances it takes to make the term. Lower levels are tried first.
    pub level: usize,
    /// The conclusions of the δ rules whose witnesses are in the term. They must come before it.
    pub guards: Vec<Id>,
}

#[derive(Default)]
pub struct Terms {
    heads: OrderedSet<Head>,
    entries: Vec<Entry>,
    numbers: FxHashMap<Vec<usize>, TermId>,
}

impl std::ops::Index<TermId> for Terms {
    type Output = Entry;

    fn index(&self, id: TermId) -> &Entry {
        &self.entries[id]
    }
}

impl Terms {
    pub fn head(&mut self, name: &Symbol, arity: usize) -> HeadId {
        self.heads.insert_full(Head::Function(name.clone(), arity)).0
    }

    /// `key` is the arguments followed by the head.
    pub fn find(&self, key: &[usize]) -> Option<TermId> {
        self.numbers.get(key).copied()
    }

    pub fn number(&mut self, term: &Term) -> TermId {
        let (head, arguments) = match term {
            Term::App(f, arguments) => (
                self.head(f, arguments.len()),
                Vec::from_iter(arguments.iter().map(|argument| self.number(argument))),
            ),
            _ => (self.heads.insert_full(Head::Opaque(canonical(term))).0, Vec::new()),
        };
        let key = [&arguments[..], &[head]].concat();
        if let Some(id) = self.find(&key) {
            return id;
        }
        let parts = || arguments.iter().map(|id| &self.entries[*id]);
        let level = parts().map(|part| part.level + 1).max().unwrap_or(0);
        let guards = OrderedSet::from_iter(parts().flat_map(|part| part.guards.iter().copied()));
        let guards = guards.into_iter().collect();
        self.numbers.insert(key, self.entries.len());
        self.entries.push(Entry { term: term.clone(), head, arguments, level, guards });
        self.entries.len() - 1
    }

    /// A constant with a name that no reader accepts.
    pub fn invent(&mut self, level: usize, guard: Option<Id>) -> TermId {
        let name = Symbol::new(&format!("\0c{}", self.entries.len()));
        let id = self.number(&Term::constant(name));
        self.entries[id].level = level;
        self.entries[id].guards.extend(guard);
        id
    }

    /// The terms that a problem is stated with are as likely to be needed as its constants.
    pub fn promote(&mut self, id: TermId) {
        self.entries[id].level = 0;
    }

    /// Adds a term to `set`, after its subterms.
    pub fn gather(&self, id: TermId, set: &mut OrderedSet<TermId>) {
        if !set.contains(&id) {
            self[id].arguments.iter().for_each(|argument| self.gather(*argument, set));
            set.insert(id);
        }
    }

    pub fn contains(&self, id: TermId, part: TermId) -> bool {
        let mut parts = OrderedSet::default();
        self.gather(id, &mut parts);
        parts.contains(&part)
    }
}
