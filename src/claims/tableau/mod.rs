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
    /// The rule itself does not apply.
    Illegal(Mistake),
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

impl From<Mistake> for Diagnosis {
    fn from(mistake: Mistake) -> Self {
        Self::Illegal(mistake)
    }
}

/// The moves that write what is claimed: one, or several if the student took them at once.
pub fn check(tableau: &Tableau, claim: &Claim, context: &Context) -> Result<Vec<Move>, Diagnosis> {
    if Kind::of(&tableau.premise(claim.node)?.formula) != Some(claim.kind) {
        return Err(Mistake::WrongKind { node: claim.node, asked: claim.kind }.into());
    }
    let mut playout = Playout::new(tableau, context);
    match claim.kind {
        Kind::Alpha | Kind::Beta => connectives::check(&mut playout, claim)?,
        Kind::Gamma | Kind::Delta => quantifiers::check(&mut playout, claim)?,
    }
    Ok(playout.moves)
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
