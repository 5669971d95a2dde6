//! The analytic rules: which one a formula takes, and what it concludes.

use crate::logic::{Connective, Formula, Quantifier, Symbol, Term};

/// Smullyan's four kinds of rule, in the order in which it is wise to apply them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// Extends the branch.
    Alpha,
    /// Names a witness.
    Delta,
    /// Splits the branch.
    Beta,
    /// Takes an instance, as often as one likes.
    Gamma,
}

/// What a γ rule puts for the variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instance {
    /// A new free variable, or metavariable: the `M` of `γ∀M`.
    Variable,
    Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    DoubleNegation,
    Binary { negated: bool, connective: Connective },
    Delta { negated: bool },
    Gamma { negated: bool, instance: Instance },
}

impl Rule {
    /// The only rule that applies to a formula. A literal, `⊤` and `⊥` have none.
    pub fn of(formula: &Formula) -> Option<Self> {
        let (negated, body) = sign(formula);
        match body {
            Formula::True | Formula::False | Formula::Atom(_) => None,
            Formula::Not(_) => Some(Self::DoubleNegation),
            Formula::Binary(connective, ..) => {
                Some(Self::Binary { negated, connective: *connective })
            }
            Formula::Quantified(quantifier, ..) => {
                Some(if (*quantifier == Quantifier::Exists) == negated {
                    Self::Gamma { negated, instance: Instance::Term }
                } else {
                    Self::Delta { negated }
                })
            }
        }
    }

    pub fn kind(self) -> Kind {
        use Connective::{And, Implies, Or};
        match self {
            Self::DoubleNegation
            | Self::Binary { negated: false, connective: And }
            | Self::Binary { negated: true, connective: Or | Implies } => Kind::Alpha,
            Self::Binary { .. } => Kind::Beta,
            Self::Delta { .. } => Kind::Delta,
            Self::Gamma { .. } => Kind::Gamma,
        }
    }

    /// How many formulas a β rule puts on each of its sides.
    pub(super) fn nodes_per_side(self) -> usize {
        if matches!(self, Self::Binary { connective: Connective::Iff, .. }) { 2 } else { 1 }
    }
}

impl Kind {
    pub fn of(formula: &Formula) -> Option<Self> {
        Rule::of(formula).map(Rule::kind)
    }
}

/// Whether the formula starts with `¬`, and what follows that.
pub fn sign(formula: &Formula) -> (bool, &Formula) {
    match formula {
        Formula::Not(body) => (true, body),
        _ => (false, formula),
    }
}

/// The conclusions of an α or a β rule, branch by branch. None for any other formula.
///
/// ```text
/// ¬¬P    P ∧ Q   ¬(P ∨ Q)   ¬(P ⇒ Q)
///  P     P, Q     ¬P, ¬Q     P, ¬Q
///
/// P ∨ Q   ¬(P ∧ Q)   P ⇒ Q        P ⇔ Q          ¬(P ⇔ Q)
/// P | Q   ¬P | ¬Q    ¬P | Q   ¬P, ¬Q | P, Q   ¬P, Q | P, ¬Q
/// ```
pub fn components(formula: &Formula) -> Vec<Vec<Formula>> {
    use Connective::{And, Iff, Implies, Or};
    let (negated, connective, p, q) = match sign(formula) {
        (_, Formula::Not(p)) => return vec![vec![(**p).clone()]],
        (negated, Formula::Binary(c, p, q)) => (negated, c, (**p).clone(), (**q).clone()),
        _ => return Vec::new(),
    };
    match (negated, connective) {
        (false, And) => vec![vec![p, q]],
        (true, Or) => vec![vec![p.negated(), q.negated()]],
        (true, Implies) => vec![vec![p, q.negated()]],
        (false, Or) => vec![vec![p], vec![q]],
        (true, And) => vec![vec![p.negated()], vec![q.negated()]],
        (false, Implies) => vec![vec![p.negated()], vec![q]],
        (false, Iff) => vec![vec![p.negated(), q.negated()], vec![p, q]],
        (true, Iff) => vec![vec![p.negated(), q.clone()], vec![p, q.negated()]],
    }
}

/// What a γ or δ formula says of its variable: `P(x)` for `∀x.P(x)`, `¬P(x)` for `¬∀x.P(x)`.
pub struct Matrix {
    pub variable: Symbol,
    pub body: Formula,
}

impl Matrix {
    pub fn of(formula: &Formula) -> Option<Self> {
        let (negated, Formula::Quantified(_, x, body)) = sign(formula) else { return None };
        let body = if negated { body.negated() } else { (**body).clone() };
        Some(Self { variable: x.clone(), body })
    }

    pub fn at(&self, term: &Term) -> Formula {
        self.body.instantiate(&self.variable, term)
    }

    /// `ε(x).P(x)`
    pub fn epsilon(&self) -> Term {
        Term::Epsilon(self.variable.clone(), self.body.clone().into())
    }
}

/// A formula as the body of an ε-term, which is how unification gets to compare two formulas.
pub fn as_term(formula: &Formula) -> Term {
    Term::Epsilon(Symbol::new(""), formula.clone().into())
}

/// `⊥` and `¬⊤` close a branch on their own.
pub fn is_absurd(formula: &Formula) -> bool {
    matches!(sign(formula), (false, Formula::False) | (true, Formula::True))
}
