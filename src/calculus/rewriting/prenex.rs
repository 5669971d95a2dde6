//! Prenex form: every quantifier pulled to the front.

use super::tidy::{self, Expand};
use super::{Mistake, Move, Redex, rewrites};
use crate::calculus::{Calculus, Context, Outcome};
use crate::logic::{Connective, Formula, Names, Quantifier, Side};

#[derive(Clone, Debug, PartialEq)]
pub enum Rule {
    Tidy(tidy::Rule),
    /// `¬∀x.F → ∃x.¬F`
    Negation(Quantifier),
    /// `(∀x.F) ∧ G → ∀x.F ∧ G`. A quantifier that leaves the left of `⇒` turns into its dual.
    Pull(Quantifier, Connective, Side),
    /// The student's own line.
    Restated,
}

/// Pulls out the quantifier on `side` of a formula. Its variable must not be free on the other.
fn pull(formula: &Formula, side: Side) -> Option<(Rule, Formula)> {
    let Formula::Quantified(quantifier, x, body) = formula.at(&[side])? else { return None };
    let (rule, outside) = match (formula, side) {
        (Formula::Not(_), _) => (Rule::Negation(*quantifier), quantifier.dual()),
        (Formula::Binary(Connective::Implies, ..), Side::Left) => {
            (Rule::Pull(*quantifier, Connective::Implies, side), quantifier.dual())
        }
        (Formula::Binary(connective, ..), _) => {
            (Rule::Pull(*quantifier, *connective, side), *quantifier)
        }
        _ => return None,
    };
    Some((rule, Formula::quantified(outside, x.clone(), formula.replace(&[side], body))))
}

pub fn is_prenex(formula: &Formula) -> bool {
    match formula {
        Formula::Quantified(_, _, body) => is_prenex(body),
        matrix => !matrix.has_quantifier(),
    }
}

#[derive(Clone)]
pub struct Prenex {
    pub formula: Formula,
}

impl Prenex {
    /// Tidying comes first. Then each quantifier that is not yet in front is a place.
    pub fn redex(&self, number: usize) -> Result<Redex<Rule>, Mistake> {
        let tidying = tidy::next(&self.formula, Expand::AroundQuantifiers, &Names::default());
        if let Some(Redex { rule, path, from, to }) = tidying.filter(|_| !is_prenex(&self.formula))
        {
            let redex = Redex { rule: Rule::Tidy(rule), path, from, to };
            return if number == 1 {
                Ok(redex)
            } else {
                Err(Mistake::NoSuchPlace { asked: number, count: 1 })
            };
        }
        let mut count = 0;
        let found = self.formula.find_map(|part, path| {
            let (side, above) =
                path.split_last().filter(|_| matches!(part, Formula::Quantified(..)))?;
            let from = self.formula.at(above)?;
            let (rule, to) = pull(from, *side)?;
            count += 1;
            (count == number).then(|| Redex { rule, path: above.to_vec(), from: from.clone(), to })
        });
        found.ok_or(Mistake::NoSuchPlace { asked: number, count })
    }
}

impl Calculus for Prenex {
    type Move = Move;
    type Step = Redex<Rule>;
    type Mistake = Mistake;

    fn apply(&mut self, chosen: &Move, context: &Context) -> Result<Self::Step, Mistake> {
        let redex = match chosen {
            Move::Rewrite(number) => self.redex(*number)?,
            Move::Restate(line) => Redex::whole(Rule::Restated, &self.formula, line.clone()),
        };
        redex.perform(&mut self.formula, &context.budget)
    }

    fn moves<'a>(&'a self, _: &'a Context) -> impl Iterator<Item = Move> + 'a {
        rewrites((1..).map_while(|number| self.redex(number).ok()))
    }

    fn outcome(&self) -> Outcome {
        if is_prenex(&self.formula) { Outcome::Done } else { Outcome::Open }
    }
}
