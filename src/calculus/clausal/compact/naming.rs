//! Names for the subformulas that distribution would copy too often.

use crate::logic::{Atom, Budget, Connective, Formula, Limit, Names, Term};

/// Whether a subformula will be asserted, denied, or both as under `⇔`.
#[derive(Clone, Copy)]
struct Polarity {
    asserted: bool,
    denied: bool,
}

impl Polarity {
    fn opposite(self) -> Self {
        Self { asserted: self.denied, denied: self.asserted }
    }

    fn of_operands(self, connective: Connective) -> [Self; 2] {
        match connective {
            Connective::And | Connective::Or => [self; 2],
            Connective::Implies => [self.opposite(), self],
            Connective::Iff => [Self { asserted: true, denied: true }; 2],
        }
    }
}

/// How many clauses distribution makes of a formula and of its negation. Floats cannot overflow.
#[derive(Clone, Copy)]
struct Count {
    asserted: f64,
    denied: f64,
}

impl Count {
    const ATOM: Self = Self { asserted: 1.0, denied: 1.0 };

    fn negated(self) -> Self {
        Self { asserted: self.denied, denied: self.asserted }
    }

    fn binary(connective: Connective, [l, r]: [Self; 2]) -> Self {
        let (asserted, denied) = match connective {
            Connective::And => (l.asserted + r.asserted, l.denied * r.denied),
            Connective::Or => (l.asserted * r.asserted, l.denied + r.denied),
            Connective::Implies => (l.denied * r.asserted, l.asserted + r.denied),
            Connective::Iff => (
                l.denied * r.asserted + l.asserted * r.denied,
                l.asserted * r.asserted + l.denied * r.denied,
            ),
        };
        Self { asserted, denied }
    }

    fn under(self, polarity: Polarity) -> f64 {
        let needed = |is_needed, count| if is_needed { count } else { 0.0 };
        needed(polarity.asserted, self.asserted) + needed(polarity.denied, self.denied)
    }
}

pub struct Naming<'a> {
    names: &'a mut Names,
    budget: &'a Budget,
    /// What ties each name to its subformula.
    pub ties: Vec<Formula>,
    pub definitions: Vec<(Atom, Formula)>,
}

impl<'a> Naming<'a> {
    pub fn new(names: &'a mut Names, budget: &'a Budget) -> Self {
        Self { names, budget, ties: Vec::new(), definitions: Vec::new() }
    }

    /// An asserted formula, with names in place of its costly parts.
    pub fn shortened(&mut self, formula: &Formula) -> Result<Formula, Limit> {
        Ok(self.shorten(formula, Polarity { asserted: true, denied: false })?.0)
    }

    /// Works from the leaves up, naming an operand whenever that saves clauses.
    fn shorten(
        &mut self,
        formula: &Formula,
        polarity: Polarity,
    ) -> Result<(Formula, Count), Limit> {
        Ok(match formula {
            Formula::True | Formula::False | Formula::Atom(_) => (formula.clone(), Count::ATOM),
            Formula::Not(body) => {
                let (body, count) = self.shorten(body, polarity.opposite())?;
                (body.negated(), count.negated())
            }
            Formula::Quantified(quantifier, x, body) => {
                let (body, count) = self.shorten(body, polarity)?;
                (Formula::quantified(*quantifier, x.clone(), body), count)
            }
            Formula::Binary(connective, left, right) => {
                self.shorten_binary(*connective, [left, right], polarity)?
            }
        })
    }

    fn shorten_binary(
        &mut self,
        connective: Connective,
        [left, right]: [&Formula; 2],
        polarity: Polarity,
    ) -> Result<(Formula, Count), Limit> {
        self.budget.check()?;
        let polarities = polarity.of_operands(connective);
        let (left, left_count) = self.shorten(left, polarities[0])?;
        let (right, right_count) = self.shorten(right, polarities[1])?;
        let (mut operands, mut counts) = ([left, right], [left_count, right_count]);
        let own = [0, 1].map(|side| counts[side].under(polarities[side]));
        let total = |counts| Count::binary(connective, counts).under(polarity);
        for side in if own[0] >= own[1] { [0, 1] } else { [1, 0] } {
            let mut if_named = counts;
            if_named[side] = Count::ATOM;
            if total(if_named) + own[side] < total(counts) {
                operands[side] = self.name(&operands[side], polarities[side]);
                counts = if_named;
            }
        }
        let formula = Formula::binary(connective, &operands[0], &operands[1]);
        Ok((formula, Count::binary(connective, counts)))
    }

    /// `D(x1, ..., xn)`, tied to the formula only in the directions that are used.
    fn name(&mut self, formula: &Formula, polarity: Polarity) -> Formula {
        let arguments = formula.free_variables().into_iter().map(Term::Var);
        let atom = Atom::new(self.names.numbered("D"), arguments);
        let name = Formula::Atom(atom.clone());
        if polarity.asserted {
            self.ties.push(name.implies(formula));
        }
        if polarity.denied {
            self.ties.push(formula.implies(&name));
        }
        self.definitions.push((atom, formula.clone()));
        name
    }
}
