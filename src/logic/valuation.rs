//! Propositional interpretations, partial or total.

use super::{Atom, Clause, Connective, Formula, Literal, OrderedMap};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Valuation(OrderedMap<Atom, bool>);

impl Valuation {
    pub fn get(&self, atom: &Atom) -> Option<bool> {
        self.0.get(atom).copied()
    }

    pub fn set(&mut self, atom: &Atom, value: bool) {
        self.0.insert(atom.clone(), value);
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Atom, bool)> {
        self.0.iter().map(|(atom, value)| (atom, *value))
    }

    /// The valuation of exactly these atoms. Those that had no value are false.
    pub fn over<'a>(&self, atoms: impl IntoIterator<Item = &'a Atom>) -> Self {
        atoms.into_iter().map(|atom| (atom.clone(), self.get(atom) == Some(true))).collect()
    }

    pub fn literal(&self, literal: &Literal) -> Option<bool> {
        self.get(&literal.atom).map(|value| value == literal.positive)
    }

    pub fn satisfies(&self, clause: &Clause) -> bool {
        clause.iter().any(|literal| self.literal(literal) == Some(true))
    }

    /// The value of a formula, or `None` if it hangs on a missing atom or on a quantifier.
    pub fn value(&self, formula: &Formula) -> Option<bool> {
        match formula {
            Formula::True => Some(true),
            Formula::False => Some(false),
            Formula::Atom(atom) => self.get(atom),
            Formula::Not(body) => self.value(body).map(|value| !value),
            Formula::Binary(c, left, right) => {
                c.apply_partial(self.value(left), || self.value(right))
            }
            Formula::Quantified(..) => None,
        }
    }

    /// `F[x/1][y/0]`: the atoms replaced by their values, then `⊤` and `⊥` worked out.
    pub fn simplify(&self, formula: &Formula) -> Formula {
        use Connective::{And, Iff, Implies, Or};
        use Formula::{Binary, False, Not, Quantified, True};
        if let Formula::Atom(atom) = formula {
            return self.get(atom).map_or_else(|| formula.clone(), Formula::constant);
        }
        let opposite = |f: &Formula| match f {
            True => False,
            False => True,
            _ => f.negated(),
        };
        let formula = formula.map_children(|_, child| self.simplify(child));
        match &formula {
            Not(body) => opposite(body),
            Quantified(_, _, body) if matches!(**body, True | False) => (**body).clone(),
            Binary(connective, left, right) => match (connective, &**left, &**right) {
                (And, False, _) | (And, _, False) => False,
                (Or, True, _) | (Or | Implies, _, True) | (Implies, False, _) => True,
                (And | Implies | Iff, True, f) | (And | Iff, f, True) => f.clone(),
                (Or, False, f) | (Or, f, False) => f.clone(),
                (Implies | Iff, f, False) | (Iff, False, f) => opposite(f),
                _ => formula,
            },
            _ => formula,
        }
    }
}

impl FromIterator<(Atom, bool)> for Valuation {
    fn from_iter<I: IntoIterator<Item = (Atom, bool)>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}

impl Connective {
    /// The truth table with unknown values. The right one is only computed if it matters.
    pub fn apply_partial(
        self,
        left: Option<bool>,
        right: impl FnOnce() -> Option<bool>,
    ) -> Option<bool> {
        let agreed = |a: bool, b: bool| (a == b).then_some(a);
        match left {
            Some(l) => agreed(self.apply(l, false), self.apply(l, true))
                .or_else(|| right().map(|r| self.apply(l, r))),
            None => right().and_then(|r| agreed(self.apply(false, r), self.apply(true, r))),
        }
    }
}
