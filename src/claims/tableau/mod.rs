//! What a student says that a rule of the tableau gives.

mod closing;
mod connectives;
mod quantifiers;
mod reading;

use crate::calculus::Context;
use crate::calculus::tableau::{Kind, Mistake, Move, NodeId, Tableau};
use crate::logic::{Formula, Term};
use crate::search::tableau::Playout;
pub use closing::{UnifierSlip, check_unifier};
pub use reading::Reading;

/// `beta 4 gives P(a) ; Q(a)`
pub struct Claim {
    pub kind: Kind,
    pub node: NodeId,
    pub term: Option<Term>,
    /// The formulas written, branch by branch.
    pub sides: Vec<Vec<Formula>>,
}

#[derive(Debug)]
pub enum Diagnosis {
    /// A rule does not apply in this tableau, which a claim of several rules may have extended.
    Illegal(Box<(Tableau, Mistake)>),
    Slip(NodeId, Slip),
    Unifier(UnifierSlip),
}

/// How the formulas written differ from those of the rule.
#[derive(Debug, PartialEq)]
pub enum Slip {
    SplitsBranch,
    DoesNotSplit,
    NegationLost(Formula),
    NegationNotDistributed(Formula),
    NegationAdded(Formula),
    /// `P ⇒ Q` taken for `Q ⇒ P`.
    ImplicationReversed,
    /// The right formulas, but for their signs or their branches.
    WrongSigns,
    NotMainConnective,
    Missing(Formula),
    /// Occurrences of the variable got different terms, or some got none.
    UnevenSubstitution,
    Other {
        written: Formula,
        expected: Vec<Vec<Formula>>,
    },
}

/// The moves that write what is claimed: one, or several if the student took them at once.
pub fn check(tableau: &Tableau, claim: &Claim, context: &Context) -> Result<Vec<Move>, Diagnosis> {
    let mut playout = Playout::new(tableau, context);
    match play(&mut playout, claim) {
        Ok(None) => Ok(playout.moves),
        Ok(Some(slip)) => Err(Diagnosis::Slip(claim.node, slip)),
        Err(mistake) => Err(Diagnosis::Illegal(Box::new((playout.tableau, mistake)))),
    }
}

fn play(playout: &mut Playout, claim: &Claim) -> Result<Option<Slip>, Mistake> {
    match claim.kind {
        kind if Kind::of(&playout.tableau.premise(claim.node)?.formula) != Some(kind) => {
            Err(Mistake::WrongKind { node: claim.node, asked: kind })
        }
        Kind::Alpha | Kind::Beta => connectives::check(playout, claim),
        Kind::Gamma | Kind::Delta => quantifiers::check(playout, claim),
    }
}

/// The formula without its leading negations, and whether there was an odd number of them.
fn unsigned(formula: &Formula) -> (&Formula, bool) {
    match formula {
        Formula::Not(body) => {
            let (core, negated) = unsigned(body);
            (core, !negated)
        }
        _ => (formula, false),
    }
}
