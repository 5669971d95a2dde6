//! The prover's own terms and clauses. A term is the list of its symbols in prefix order, so that
//! a subterm is a slice and a position is an index.

/// One symbol of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    /// The number of a function or predicate, or that of a variable with the top bit set.
    pub head: u32,
    /// The length of the subterm that starts here.
    size: u32,
}

pub type Term = [Cell];

/// The number of the predicate `=`.
pub const EQUALS: u32 = 0;
const VARIABLE: u32 = 1 << 31;

impl Cell {
    pub fn new(head: u32, size: usize) -> Self {
        Self { head, size: size as u32 }
    }

    pub fn of_variable(number: usize) -> Self {
        Self::new(VARIABLE | number as u32, 1)
    }

    pub fn variable(self) -> Option<usize> {
        self.is_variable().then_some((self.head & !VARIABLE) as usize)
    }

    pub fn is_variable(self) -> bool {
        self.head & VARIABLE != 0
    }

    pub fn size(self) -> usize {
        self.size as usize
    }
}

pub fn subterm(term: &Term, position: usize) -> &Term {
    &term[position..position + term[position].size()]
}

pub fn arguments(term: &Term) -> impl Iterator<Item = &Term> {
    let mut rest = &term[1..];
    std::iter::from_fn(move || {
        let (argument, others) = rest.split_at(rest.first()?.size());
        rest = others;
        Some(argument)
    })
}

/// The argument of the subterm at `start` that holds `position`: its number, and where it starts.
pub fn argument_towards(term: &Term, start: usize, position: usize) -> (usize, usize) {
    let (mut place, mut start) = (0, start + 1);
    while start + term[start].size() <= position {
        start += term[start].size();
        place += 1;
    }
    (place, start)
}

pub fn variables(term: &Term) -> impl Iterator<Item = usize> {
    term.iter().filter_map(|cell| cell.variable())
}

/// Puts `part` in place of the subterm at `position`.
pub fn replace(term: &mut Vec<Cell>, position: usize, part: &Term) {
    let old = term[position].size();
    for (start, cell) in term[..position].iter_mut().enumerate() {
        if start + cell.size() > position {
            *cell = Cell::new(cell.head, cell.size() - old + part.len());
        }
    }
    term.splice(position..position + old, part.iter().copied());
}

pub fn equation(left: &Term, right: &Term) -> Vec<Cell> {
    [&[Cell::new(EQUALS, 1 + left.len() + right.len())], left, right].concat()
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    pub positive: bool,
    pub atom: Vec<Cell>,
}

impl Literal {
    pub fn predicate(&self) -> u32 {
        self.atom[0].head
    }

    pub fn is_equation(&self) -> bool {
        self.predicate() == EQUALS
    }

    pub fn sides(&self) -> Option<(&Term, &Term)> {
        self.is_equation().then(|| self.atom[1..].split_at(self.atom[1].size()))
    }

    /// Where the two sides of an equation start.
    pub fn side_positions(&self) -> [usize; 2] {
        [1, 1 + self.atom[1].size()]
    }

    /// The side of an equation that holds `position`, then the other one.
    pub fn sides_from(&self, position: usize) -> (&Term, &Term) {
        let (left, right) = self.atom[1..].split_at(self.atom[1].size());
        if position <= left.len() { (left, right) } else { (right, left) }
    }

    /// `s = t` and `t = s` are the same atom.
    pub fn has_same_atom(&self, other: &Self) -> bool {
        self.atom[0] == other.atom[0]
            && (self.atom == other.atom
                || self.sides().is_some_and(|(s, t)| other.sides() == Some((t, s))))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Clause {
    pub literals: Vec<Literal>,
    /// Every variable has a number below this one.
    pub variables: usize,
}

impl Clause {
    pub fn len(&self) -> usize {
        self.literals.len()
    }

    pub fn is_empty(&self) -> bool {
        self.literals.is_empty()
    }

    pub fn size(&self) -> usize {
        self.literals.iter().map(|literal| literal.atom.len()).sum()
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.literals.iter().flat_map(|literal| literal.atom.iter().copied())
    }

    pub fn as_unit(&self) -> Option<&Literal> {
        if let [literal] = &self.literals[..] { Some(literal) } else { None }
    }

    pub fn bytes(&self) -> usize {
        const PER_LITERAL: usize = 64;
        self.len() * PER_LITERAL + self.size() * size_of::<Cell>()
    }
}
