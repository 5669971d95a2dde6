//! The methods that rewrite one formula, one place at a time.

pub mod cnf;
pub mod expression;
pub mod prenex;
pub mod skolem;
pub mod tidy;
pub mod tseitin;

use crate::logic::{Budget, Formula, Limit, Path, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub enum Move<Line = Formula> {
    /// Rewrites at the `n`th place where a rule applies, counted from 1.
    Rewrite(usize),
    /// Goes on from a line that the student wrote, which may do several rules at once. It takes
    /// a prover to see that the line follows, so `claims` alone makes this move.
    Restate(Line),
}

#[derive(Debug)]
pub enum Mistake {
    NoSuchPlace { asked: usize, count: usize },
    NotFresh(Symbol),
    Limit(Limit),
}

impl From<Limit> for Mistake {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// A rule, the subformula that it rewrites, and what it puts in its place.
#[derive(Clone, Debug)]
pub struct Redex<Rule> {
    pub rule: Rule,
    pub path: Path,
    pub from: Formula,
    pub to: Formula,
}

impl<Rule> Redex<Rule> {
    /// The rewriting of a formula as a whole.
    fn whole(rule: Rule, from: &Formula, to: Formula) -> Self {
        Self { rule, path: Path::new(), from: from.clone(), to }
    }

    /// Carries the rewriting out, unless the result is too large.
    fn perform(self, formula: &mut Formula, budget: &Budget) -> Result<Self, Mistake> {
        *formula = formula.replace(&self.path, &self.to);
        budget.admit(formula)?;
        Ok(self)
    }
}

impl<Line> Move<Line> {
    /// The number of the place, for a move that has one.
    pub fn place(&self) -> Option<usize> {
        if let Self::Rewrite(number) = self { Some(*number) } else { None }
    }
}

/// The `number`th subformula that `rule_for` rewrites, leftmost-outermost first.
fn nth_redex<Rule>(
    formula: &Formula,
    number: usize,
    rule_for: impl Fn(&Formula) -> Option<(Rule, Formula)>,
) -> Result<Redex<Rule>, Mistake> {
    let mut count = 0;
    let found = formula.find_map(|part, path| {
        let (rule, to) = rule_for(part)?;
        count += 1;
        (count == number).then(|| Redex { rule, path: path.to_vec(), from: part.clone(), to })
    });
    found.ok_or(Mistake::NoSuchPlace { asked: number, count })
}

/// One move for each of `places`.
fn rewrites<Line>(places: impl Iterator) -> impl Iterator<Item = Move<Line>> {
    places.zip(1..).map(|(_, number)| Move::Rewrite(number))
}
