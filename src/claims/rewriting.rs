//! A line of a chain of equivalences, in `cnf` or `prenex`.

use super::equivalence::{Validity, compare, is_surely_valid};
use crate::calculus::rewriting::Move;
use crate::calculus::rewriting::cnf::Cnf;
use crate::calculus::rewriting::prenex::Prenex;
use crate::calculus::{Calculus, Context};
use crate::logic::Connective::{And, Iff, Implies, Or};
use crate::logic::Formula::{self, Binary, False, Not, Quantified, True};
use crate::logic::{Connective, Limit, Model, Problem, Side};

/// In the order in which they are suspected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slip {
    ConjectureNotNegated,
    ConnectiveKept,
    ImplicationReversed,
    ImplicationAsConjunction,
    DoubleNegationKept,
    NegationNotDistributed,
    NegatedImplication,
    EquivalenceHalved,
    DistributionIncomplete,
    DistributionSwapped,
    ConstantsConfused,
    QuantifierKeptUnderNegation,
    QuantifierKeptLeftOfImplication,
    QuantifierFlipped,
    VariableCaptured,
    QuantifiersExchanged,
    NegationLost,
}

impl Slip {
    /// Whether it only changes signs. No simplification does that, so it is never a shortcut.
    fn changes_signs_only(self) -> bool {
        use Slip::*;
        matches!(
            self,
            ConnectiveKept
                | ImplicationReversed
                | ImplicationAsConjunction
                | DoubleNegationKept
                | NegationNotDistributed
                | NegatedImplication
                | QuantifierKeptUnderNegation
                | QuantifierKeptLeftOfImplication
                | NegationLost
        )
    }
}

/// A slip on `part`, which the student would have written as `result`.
#[derive(Debug)]
pub struct Suspect {
    pub slip: Slip,
    pub part: Formula,
    pub result: Formula,
    line: Formula,
}

#[derive(Debug)]
pub struct NotEquivalent {
    /// With the subformula on which it was made.
    pub slip: Option<(Slip, Formula)>,
    /// A case where the two lines differ.
    pub evidence: Option<Model>,
    pub before: Formula,
    pub claimed: Formula,
}

/// What students get wrong at the top of a formula, and what they write then.
fn faulty_rewritings(formula: &Formula) -> Vec<(Slip, Formula)> {
    let mut wrong = match formula {
        Not(body) => faulty_negations(body),
        Binary(connective, left, right) => faulty_connectives(*connective, left, right),
        Quantified(q, x, body) => match &**body {
            Quantified(r, y, inner) if q != r => {
                let exchanged = Formula::quantified(
                    *r,
                    y.clone(),
                    Formula::quantified(*q, x.clone(), (**inner).clone()),
                );
                vec![(Slip::QuantifiersExchanged, exchanged)]
            }
            _ => Vec::new(),
        },
        _ => Vec::new(),
    };
    wrong
        .extend([Side::Left, Side::Right].into_iter().flat_map(|side| faulty_pulls(formula, side)));
    wrong
}

fn faulty_negations(body: &Formula) -> Vec<(Slip, Formula)> {
    let mut wrong = match body {
        Not(_) => vec![(Slip::DoubleNegationKept, body.clone())],
        Binary(connective @ (And | Or), f, g) => {
            let dual = if *connective == And { Or } else { And };
            vec![
                (Slip::ConnectiveKept, Formula::binary(*connective, &f.negated(), &g.negated())),
                (Slip::NegationNotDistributed, Formula::binary(dual, &f.negated(), g)),
                (Slip::NegationNotDistributed, Formula::binary(dual, f, &g.negated())),
                (Slip::NegationNotDistributed, Formula::binary(*connective, &f.negated(), g)),
                (Slip::NegationLost, Formula::binary(dual, f, g)),
            ]
        }
        Binary(Implies, f, g) => {
            [f.negated().implies(&g.negated()), f.negated().implies(g), f.implies(&g.negated())]
                .map(|result| (Slip::NegatedImplication, result))
                .into()
        }
        _ => Vec::new(),
    };
    wrong.push((Slip::NegationLost, body.clone()));
    wrong
}

fn faulty_connectives(
    connective: Connective,
    left: &Formula,
    right: &Formula,
) -> Vec<(Slip, Formula)> {
    match (connective, left, right) {
        (Implies, f, g) => vec![
            (Slip::ImplicationReversed, f.or(&g.negated())),
            (Slip::ImplicationAsConjunction, f.negated().and(g)),
            (Slip::NegationLost, f.or(g)),
        ],
        (Iff, f, g) => [f.implies(g), g.implies(f), f.implies(g).or(&g.implies(f))]
            .map(|result| (Slip::EquivalenceHalved, result))
            .into(),
        (And, f, False) | (And, False, f) | (Or, f, True) | (Or, True, f) => {
            vec![(Slip::ConstantsConfused, f.clone())]
        }
        (And, _, True) | (And, True, _) => vec![(Slip::ConstantsConfused, True)],
        (Or, _, False) | (Or, False, _) => vec![(Slip::ConstantsConfused, False)],
        (Or, Binary(And, f, g), h) | (Or, h, Binary(And, f, g)) => vec![
            (Slip::DistributionIncomplete, f.or(h).and(g)),
            (Slip::DistributionIncomplete, f.and(&g.or(h))),
            (Slip::DistributionSwapped, f.and(h).or(&g.and(h))),
        ],
        _ => Vec::new(),
    }
}

/// The quantifier on `side` pulled out with the wrong sign, or onto a variable of the other side.
fn faulty_pulls(formula: &Formula, side: Side) -> Vec<(Slip, Formula)> {
    let Some(Quantified(q, x, body)) = formula.at(&[side]) else { return Vec::new() };
    let pulled =
        |quantifier| Formula::quantified(quantifier, x.clone(), formula.replace(&[side], body));
    match (formula, side) {
        (Not(_), _) => vec![(Slip::QuantifierKeptUnderNegation, pulled(*q))],
        (Binary(Implies, ..), Side::Left) => vec![
            (Slip::QuantifierKeptLeftOfImplication, pulled(*q)),
            (Slip::VariableCaptured, pulled(q.dual())),
        ],
        (Binary(connective, left, right), _) => {
            let mut wrong = vec![
                (Slip::QuantifierFlipped, pulled(q.dual())),
                (Slip::VariableCaptured, pulled(*q)),
            ];
            if let (Quantified(_, _, f), Quantified(r, y, g)) = (&**left, &**right)
                && (r, y) == (q, x)
            {
                wrong.push((
                    Slip::VariableCaptured,
                    Formula::quantified(*q, x.clone(), Formula::binary(*connective, f, g)),
                ));
            }
            wrong
        }
        _ => Vec::new(),
    }
}

/// The formula, then what the next few default steps make of it: a line may do several at once.
fn next_lines(formula: &Formula, context: &Context) -> impl Iterator<Item = Formula> {
    const MOST: usize = 12;
    fn stepped<C: Calculus<Move = Move>>(mut state: C, context: &Context) -> Option<C> {
        state.apply(&Move::Rewrite(1), context).ok().map(|_| state)
    }
    let next = move |formula: &Formula| match formula.has_quantifier() {
        true => stepped(Prenex { formula: formula.clone() }, context).map(|state| state.formula),
        false => stepped(Cnf { quantified: None, formula: formula.clone() }, context)
            .map(|state| state.formula),
    };
    std::iter::successors(Some(formula.clone()), next).take(MOST)
}

/// `None` if the line follows from the one before.
pub fn check(
    before: &Formula,
    claimed: &Formula,
    problem: &Problem,
    context: &Context,
) -> Result<Option<NotEquivalent>, Limit> {
    if before.has_quantifier() && next_lines(before, context).any(|line| line.alpha_eq(claimed)) {
        return Ok(None);
    }
    let Validity::Invalid(evidence) = compare(before, claimed, &context.budget)? else {
        return Ok(None);
    };
    let slip = recognise(before, claimed, problem, context);
    Ok(Some(NotEquivalent { slip, evidence, before: before.clone(), claimed: claimed.clone() }))
}

/// A slip in a line that is equivalent all the same. When a formula is unsatisfiable, as the
/// negation of a theorem is, many wrong rewritings leave it so.
pub fn masked_slip(before: &Formula, claimed: &Formula, context: &Context) -> Option<Suspect> {
    let written = regrouped(&claimed.canonical());
    let is_written = |line: &Formula| regrouped(&line.canonical()) == written;
    let mut lines = Vec::new();
    for line in next_lines(before, context) {
        if is_written(&line) {
            return None;
        }
        lines.push(line);
    }
    let is_wrong = |suspect: &Suspect| {
        matches!(compare(&suspect.part, &suspect.result, &context.budget), Ok(Validity::Invalid(_)))
    };
    suspects(&lines).into_iter().find(|suspect| {
        suspect.slip.changes_signs_only() && is_written(&suspect.line) && is_wrong(suspect)
    })
}

/// With every chain of `∧` or `∨` grouped in the same way.
fn regrouped(formula: &Formula) -> Formula {
    let operands = |connective| formula.operands(connective).into_iter().map(regrouped);
    match formula {
        Binary(And, ..) => Formula::conjunction(operands(And)),
        Binary(Or, ..) => Formula::disjunction(operands(Or)),
        _ => formula.map_children(|_, child| regrouped(child)),
    }
}

/// The slips that can be made on these lines, the likeliest first.
fn suspects(lines: &[Formula]) -> Vec<Suspect> {
    const MOST: usize = 400;
    let mut suspects = Vec::new();
    for line in lines {
        let first = suspects.len();
        line.find_map(|part, path| {
            suspects.extend(faulty_rewritings(part).into_iter().map(|(slip, result)| {
                let line = line.replace(path, &result);
                Suspect { slip, part: part.clone(), result, line }
            }));
            (suspects.len() > MOST).then_some(())
        });
        suspects[first..].sort_by_key(|suspect| suspect.slip);
    }
    suspects
}

fn recognise(
    before: &Formula,
    claimed: &Formula,
    problem: &Problem,
    context: &Context,
) -> Option<(Slip, Formula)> {
    let is_claimed = |line: &Formula| is_surely_valid(&line.iff(claimed), &context.budget);
    if let Problem::Sequent(sequent) = problem {
        let conclusion = Formula::disjunction(sequent.right.iter().cloned());
        let unnegated =
            Formula::conjunction(sequent.left.iter().cloned().chain([conclusion.clone()]));
        if is_claimed(&unnegated) {
            return Some((Slip::ConjectureNotNegated, conclusion));
        }
    }
    let suspects = suspects(&Vec::from_iter(next_lines(before, context)));
    let written_so = suspects.iter().find(|suspect| suspect.line.alpha_eq(claimed));
    let in_effect = || suspects.iter().find(|suspect| is_claimed(&suspect.line));
    written_so.or_else(in_effect).map(|suspect| (suspect.slip, suspect.part.clone()))
}
