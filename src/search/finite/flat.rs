//! Flat clauses, in which every argument is a variable.

use crate::logic::Ranked;

/// Counted from 0 in each clause.
pub type Variable = usize;

/// A predicate, or the graph of a function: `f(x, y) = z` relates `x`, `y` and `z`.
#[derive(Clone, Debug)]
pub struct Relation {
    /// None for the symbols that the finder makes up.
    pub symbol: Option<Ranked>,
    pub places: usize,
    pub is_function: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Head {
    /// An index into [`Theory::relations`].
    Relation(usize),
    /// `x = y`. It is never negated, since `x ≠ y ∨ C` is `C[x/y]`.
    Identity,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FlatLiteral {
    pub head: Head,
    pub arguments: Vec<Variable>,
    pub positive: bool,
}

pub type FlatClause = Vec<FlatLiteral>;

#[derive(Clone, Debug, Default)]
pub struct Theory {
    pub relations: Vec<Relation>,
    pub clauses: Vec<FlatClause>,
}

impl Theory {
    pub fn add_relation(
        &mut self,
        symbol: Option<Ranked>,
        arity: usize,
        is_function: bool,
    ) -> usize {
        let places = arity + usize::from(is_function);
        self.relations.push(Relation { symbol, places, is_function });
        self.relations.len() - 1
    }

    /// The `y` of a literal `f(..) = y` or `f(..) ≠ y`.
    pub fn result(&self, literal: &FlatLiteral) -> Option<Variable> {
        match literal.head {
            Head::Relation(r) if self.relations[r].is_function => literal.arguments.last().copied(),
            _ => None,
        }
    }
}

/// One more than the greatest variable.
pub fn variable_bound(clause: &[FlatLiteral]) -> usize {
    clause.iter().flat_map(|literal| &literal.arguments).max().map_or(0, |x| x + 1)
}

/// Classes of numbers, which can be merged (union-find).
#[derive(Clone, Debug, Default)]
pub struct Partition(Vec<usize>);

impl Partition {
    /// Adds `count` numbers, each in a class of its own, and returns the first.
    pub fn add(&mut self, count: usize) -> usize {
        let first = self.0.len();
        self.0.extend(first..first + count);
        first
    }

    pub fn representative(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    pub fn merge(&mut self, first: usize, second: usize) {
        let (first, second) = (self.representative(first), self.representative(second));
        self.0[first.max(second)] = first.min(second);
    }
}
