//! Formulas of propositional and first-order logic.

use std::sync::Arc;

use super::{Atom, OrderedSet, Symbol, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

impl Connective {
    /// The truth table of the connective.
    pub fn apply(self, left: bool, right: bool) -> bool {
        match self {
            Self::And => left && right,
            Self::Or => left || right,
            Self::Implies => !left || right,
            Self::Iff => left == right,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Quantifier {
    Forall,
    Exists,
}

impl Quantifier {
    pub fn dual(self) -> Self {
        match self {
            Self::Forall => Self::Exists,
            Self::Exists => Self::Forall,
        }
    }
}

/// A side of a connective or of a sequent. The only child of `¬`, `∀` or `∃` is on its right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Side {
    Left,
    Right,
}

/// The way down from a formula to one of its subformulas.
pub type Path = Vec<Side>;

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Formula {
    True,
    False,
    Atom(Atom),
    Not(Arc<Formula>),
    Binary(Connective, Arc<Formula>, Arc<Formula>),
    Quantified(Quantifier, Symbol, Arc<Formula>),
}

impl Formula {
    pub fn constant(value: bool) -> Self {
        if value { Self::True } else { Self::False }
    }

    /// `¬F`, even when `F` is itself a negation.
    pub fn negated(&self) -> Self {
        Self::Not(Arc::new(self.clone()))
    }

    pub fn binary(connective: Connective, left: &Self, right: &Self) -> Self {
        Self::Binary(connective, Arc::new(left.clone()), Arc::new(right.clone()))
    }

    pub fn and(&self, right: &Self) -> Self {
        Self::binary(Connective::And, self, right)
    }

    pub fn or(&self, right: &Self) -> Self {
        Self::binary(Connective::Or, self, right)
    }

    pub fn implies(&self, right: &Self) -> Self {
        Self::binary(Connective::Implies, self, right)
    }

    pub fn iff(&self, right: &Self) -> Self {
        Self::binary(Connective::Iff, self, right)
    }

    pub fn quantified(quantifier: Quantifier, variable: Symbol, body: Self) -> Self {
        Self::Quantified(quantifier, variable, Arc::new(body))
    }

    pub fn conjunction(members: impl IntoIterator<Item = Self>) -> Self {
        Self::chain(Connective::And, &Vec::from_iter(members)).unwrap_or(Self::True)
    }

    pub fn disjunction(members: impl IntoIterator<Item = Self>) -> Self {
        Self::chain(Connective::Or, &Vec::from_iter(members)).unwrap_or(Self::False)
    }

    /// Groups to the left, but halves a very long chain so that its depth stays small.
    fn chain(connective: Connective, members: &[Self]) -> Option<Self> {
        const LONGEST_CHAIN: usize = 500;
        let join = |left, right| Self::Binary(connective, Arc::new(left), Arc::new(right));
        if members.len() <= LONGEST_CHAIN {
            return members.iter().cloned().reduce(join);
        }
        let (left, right) = members.split_at(members.len() / 2);
        Some(join(Self::chain(connective, left)?, Self::chain(connective, right)?))
    }

    /// The members of a chain of `connective`, however it is grouped.
    pub fn operands(&self, connective: Connective) -> Vec<&Self> {
        let (mut operands, mut pending) = (Vec::new(), vec![self]);
        while let Some(formula) = pending.pop() {
            match formula {
                Self::Binary(c, left, right) if *c == connective => {
                    pending.extend([&**right, &**left]);
                }
                _ => operands.push(formula),
            }
        }
        operands
    }

    /// The formula with `quantifier` put on each of its free variables.
    pub fn closure(&self, quantifier: Quantifier) -> Self {
        let variables = self.free_variables().into_iter().rev();
        variables.fold(self.clone(), |body, x| Self::quantified(quantifier, x, body))
    }

    pub fn children(&self) -> impl DoubleEndedIterator<Item = (Side, &Self)> {
        let (left, right) = match self {
            Self::True | Self::False | Self::Atom(_) => (None, None),
            Self::Not(body) | Self::Quantified(_, _, body) => (None, Some(&**body)),
            Self::Binary(_, left, right) => (Some(&**left), Some(&**right)),
        };
        left.map(|f| (Side::Left, f)).into_iter().chain(right.map(|f| (Side::Right, f)))
    }

    pub fn map_children(&self, mut change: impl FnMut(Side, &Self) -> Self) -> Self {
        let mut child = |side, formula: &Self| Arc::new(change(side, formula));
        match self {
            Self::True | Self::False | Self::Atom(_) => self.clone(),
            Self::Not(body) => Self::Not(child(Side::Right, body)),
            Self::Binary(c, left, right) => {
                Self::Binary(*c, child(Side::Left, left), child(Side::Right, right))
            }
            Self::Quantified(q, x, body) => {
                Self::Quantified(*q, x.clone(), child(Side::Right, body))
            }
        }
    }

    /// Every subformula, leftmost-outermost first.
    pub fn subformulas(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let formula = pending.pop()?;
            pending.extend(formula.children().rev().map(|(_, child)| child));
            Some(formula)
        })
    }

    /// Shows each subformula to `visit` with its path, leftmost-outermost first, until it returns
    /// something.
    pub fn find_map<T>(&self, mut visit: impl FnMut(&Self, &[Side]) -> Option<T>) -> Option<T> {
        let (mut path, mut pending) = (Path::new(), vec![(0, None, self)]);
        while let Some((depth, side, formula)) = pending.pop() {
            path.truncate(depth);
            path.extend(side);
            if let Some(found) = visit(formula, &path) {
                return Some(found);
            }
            pending.extend(formula.children().rev().map(|(side, f)| (path.len(), Some(side), f)));
        }
        None
    }

    pub fn at(&self, path: &[Side]) -> Option<&Self> {
        path.iter().try_fold(self, |formula, side| {
            formula.children().find(|(s, _)| s == side).map(|(_, child)| child)
        })
    }

    /// The formula with `part` put in the place that `path` leads to.
    pub fn replace(&self, path: &[Side], part: &Self) -> Self {
        let Some((first, rest)) = path.split_first() else { return part.clone() };
        self.map_children(|side, f| if side == *first { f.replace(rest, part) } else { f.clone() })
    }

    /// Every occurrence of an atom, from left to right.
    pub fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.subformulas().filter_map(|formula| match formula {
            Self::Atom(atom) => Some(atom),
            _ => None,
        })
    }

    pub fn has_quantifier(&self) -> bool {
        self.subformulas().any(|formula| matches!(formula, Self::Quantified(..)))
    }

    /// The free variables, in order of appearance.
    pub fn free_variables(&self) -> OrderedSet<Symbol> {
        let mut found = OrderedSet::default();
        self.collect_variables(&mut Vec::new(), &mut found);
        found
    }

    pub(super) fn collect_variables(
        &self,
        bound: &mut Vec<Symbol>,
        found: &mut OrderedSet<Symbol>,
    ) {
        match self {
            Self::Atom(atom) => {
                atom.arguments().iter().for_each(|term| term.collect_variables(bound, found));
            }
            Self::Quantified(_, x, body) => {
                bound.push(x.clone());
                body.collect_variables(bound, found);
                bound.pop();
            }
            _ => self.children().for_each(|(_, child)| child.collect_variables(bound, found)),
        }
    }

    pub fn has_free(&self, x: &Symbol) -> bool {
        match self {
            Self::Atom(atom) => atom.arguments().iter().any(|term| term.contains(x)),
            Self::Quantified(_, y, _) if x == y => false,
            _ => self.children().any(|(_, child)| child.has_free(x)),
        }
    }

    /// Whether the two formulas differ only by the names of their bound variables.
    pub fn alpha_eq(&self, other: &Self) -> bool {
        self == other || self.canonical() == other.canonical()
    }

    /// The formula with each bound variable named after its depth, as a key for comparisons.
    pub fn canonical(&self) -> Self {
        self.canonical_under(&mut Vec::new())
    }

    fn canonical_under(&self, bound: &mut Vec<Symbol>) -> Self {
        match self {
            Self::Atom(atom) => Self::Atom(atom.map_terms(|term| term.canonical_under(bound))),
            Self::Quantified(q, x, body) => {
                Self::Quantified(*q, level_name(bound.len()), canonical_body(x, body, bound))
            }
            _ => self.map_children(|_, child| child.canonical_under(bound)),
        }
    }
}

impl Term {
    fn canonical_under(&self, bound: &mut Vec<Symbol>) -> Self {
        match self {
            Self::Var(x) => {
                Self::Var(bound.iter().rposition(|y| x == y).map_or_else(|| x.clone(), level_name))
            }
            Self::App(f, arguments) => {
                Self::app(f.clone(), arguments.iter().map(|term| term.canonical_under(bound)))
            }
            Self::Epsilon(x, body) => {
                Self::Epsilon(level_name(bound.len()), canonical_body(x, body, bound))
            }
        }
    }
}

fn canonical_body(x: &Symbol, body: &Formula, bound: &mut Vec<Symbol>) -> Arc<Formula> {
    bound.push(x.clone());
    let body = body.canonical_under(bound);
    bound.pop();
    Arc::new(body)
}

/// A name that no reader accepts, since it holds a control character.
pub(super) fn level_name(level: usize) -> Symbol {
    Symbol::new(&format!("\0{level}"))
}
