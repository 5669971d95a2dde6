//! The rules of the three systems, read upwards: from a goal to its premises.

use crate::logic::{Connective, Formula, Quantifier, Sequent, Side, Symbol, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    /// Classical, with any number of conclusions.
    Lk,
    /// Intuitionistic, with one conclusion.
    Lj,
    /// LJ and the rule `em`, which makes it classical.
    Ljem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Ax,
    BotLeft,
    TopRight,
    NotLeft,
    NotRight,
    AndLeft,
    AndRight,
    OrLeft,
    OrRight,
    OrRight1,
    OrRight2,
    ImpLeft,
    ImpRight,
    IffLeft,
    IffLeft1,
    IffLeft2,
    IffRight,
    ForallLeft,
    ForallRight,
    ExistsLeft,
    ExistsRight,
    Cont,
    ContLeft,
    ContRight,
    Cut,
    Em,
}

/// A formula that a rule puts in a premise, in terms of its principal formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The `A` of `A ∧ B` or `¬A`, or the `A(t)` of `∀x.A(x)`.
    A,
    /// The `B` of `A ∧ B`.
    B,
    Principal,
    DoubleNegation,
    Lemma,
}

/// What a rule needs to be told besides its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Term,
    Eigenvariable,
    Lemma,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// A term or an eigenvariable.
    Term(Term),
    Lemma(Formula),
}

/// The formulas that one premise has and its conclusion has not, each with its side.
pub type Additions = Vec<(Side, Formula)>;

impl System {
    pub fn has_one_conclusion(self) -> bool {
        self != Self::Lk
    }

    pub fn has(self, rule: Rule) -> bool {
        use Rule::*;
        match rule {
            OrRight | IffLeft | ContLeft | ContRight => self == Self::Lk,
            OrRight1 | OrRight2 | IffLeft1 | IffLeft2 | Cont => self != Self::Lk,
            Em => self == Self::Ljem,
            _ => true,
        }
    }

    pub fn rules(self) -> impl Iterator<Item = Rule> {
        Rule::ALL.into_iter().filter(move |rule| self.has(*rule))
    }

    /// The rule that copies a formula on this side, if there is one.
    pub fn contraction(self, side: Side) -> Option<Rule> {
        self.rules().find(|rule| rule.is_contraction() && rule.side() == side)
    }

    /// The rules for the main connective of a formula on this side.
    pub fn rules_for(self, side: Side, formula: &Formula) -> impl Iterator<Item = Rule> {
        self.rules().filter(move |r| r.is_logical() && r.side() == side && r.fits(formula))
    }

    /// One premise of a rule applied to the formula at `position`, which it consumes. What stays on
    /// that side takes its place, and what crosses `⊢` goes last.
    pub fn premise(self, goal: &Sequent, rule: Rule, position: usize, new: Additions) -> Sequent {
        let (staying, crossing): (Additions, Additions) =
            new.into_iter().partition(|(side, _)| *side == rule.side());
        let mut premise = goal.clone();
        let (near, far) = match rule.side() {
            Side::Left => (&mut premise.left, &mut premise.right),
            Side::Right => (&mut premise.right, &mut premise.left),
        };
        near.splice(position..=position, staying.into_iter().map(|(_, formula)| formula));
        far.extend(crossing.into_iter().map(|(_, formula)| formula));
        if self.has_one_conclusion() {
            // A new conclusion drives out the old one, and `⊥` stands for none.
            premise.right = vec![premise.right.pop().unwrap_or(Formula::False)];
        }
        premise
    }
}

impl Rule {
    #[rustfmt::skip]
    pub const ALL: [Self; 26] = {
        use Rule::*;
        [
            Ax, BotLeft, TopRight, NotLeft, NotRight, AndLeft, AndRight, OrLeft, OrRight, OrRight1,
            OrRight2, ImpLeft, ImpRight, IffLeft, IffLeft1, IffLeft2, IffRight, ForallLeft,
            ForallRight, ExistsLeft, ExistsRight, Cont, ContLeft, ContRight, Cut, Em,
        ]
    };

    /// For each premise, what the rule adds and on which side. So the line of `ImpLeft` reads:
    /// ```text
    ///  Γ ⊢ Δ, A    Γ, B ⊢ Δ
    /// ────────────────────── ⇒left
    ///     Γ, A ⇒ B ⊢ Δ
    /// ```
    pub fn scheme(self) -> &'static [&'static [(Side, Part)]] {
        use Part::{A, B, DoubleNegation, Lemma, Principal};
        use Side::{Left, Right};
        match self {
            Self::Ax | Self::BotLeft | Self::TopRight => &[],
            Self::NotLeft => &[&[(Right, A)]],
            Self::NotRight => &[&[(Left, A)]],
            Self::AndLeft => &[&[(Left, A), (Left, B)]],
            Self::AndRight => &[&[(Right, A)], &[(Right, B)]],
            Self::OrLeft => &[&[(Left, A)], &[(Left, B)]],
            Self::OrRight => &[&[(Right, A), (Right, B)]],
            Self::OrRight1 => &[&[(Right, A)]],
            Self::OrRight2 => &[&[(Right, B)]],
            Self::ImpLeft | Self::IffLeft1 => &[&[(Right, A)], &[(Left, B)]],
            Self::ImpRight => &[&[(Left, A), (Right, B)]],
            Self::IffLeft => &[&[(Right, A), (Right, B)], &[(Left, A), (Left, B)]],
            Self::IffLeft2 => &[&[(Right, B)], &[(Left, A)]],
            Self::IffRight => &[&[(Left, A), (Right, B)], &[(Left, B), (Right, A)]],
            Self::ForallLeft | Self::ExistsLeft => &[&[(Left, A)]],
            Self::ForallRight | Self::ExistsRight => &[&[(Right, A)]],
            Self::Cont | Self::ContLeft => &[&[(Left, Principal), (Left, Principal)]],
            Self::ContRight => &[&[(Right, Principal), (Right, Principal)]],
            // The handbook's cut replaces one conclusion by the lemma, in LK as in LJ.
            Self::Cut => &[&[(Right, Lemma)], &[(Left, Lemma), (Right, Principal)]],
            Self::Em => &[&[(Right, DoubleNegation)]],
        }
    }

    /// The side of the principal formula.
    pub fn side(self) -> Side {
        use Rule::*;
        match self {
            Ax | BotLeft | NotLeft | AndLeft | OrLeft | ImpLeft | IffLeft | IffLeft1 | IffLeft2
            | ForallLeft | ExistsLeft | Cont | ContLeft => Side::Left,
            TopRight | NotRight | AndRight | OrRight | OrRight1 | OrRight2 | ImpRight
            | IffRight | ForallRight | ExistsRight | ContRight | Cut | Em => Side::Right,
        }
    }

    /// Whether a formula has the shape of this rule's principal formula.
    pub fn fits(self, formula: &Formula) -> bool {
        use Connective::{And, Iff, Implies, Or};
        use Formula::{Binary, Quantified};
        use Rule::*;
        match self {
            Ax | Cont | ContLeft | ContRight | Cut | Em => true,
            BotLeft => matches!(formula, Formula::False),
            TopRight => matches!(formula, Formula::True),
            NotLeft | NotRight => matches!(formula, Formula::Not(_)),
            AndLeft | AndRight => matches!(formula, Binary(And, ..)),
            OrLeft | OrRight | OrRight1 | OrRight2 => matches!(formula, Binary(Or, ..)),
            ImpLeft | ImpRight => matches!(formula, Binary(Implies, ..)),
            IffLeft | IffLeft1 | IffLeft2 | IffRight => matches!(formula, Binary(Iff, ..)),
            ForallLeft | ForallRight => matches!(formula, Quantified(Quantifier::Forall, ..)),
            ExistsLeft | ExistsRight => matches!(formula, Quantified(Quantifier::Exists, ..)),
        }
    }

    pub fn parameter(self) -> Option<Parameter> {
        match self {
            Self::ForallLeft | Self::ExistsRight => Some(Parameter::Term),
            Self::ForallRight | Self::ExistsLeft => Some(Parameter::Eigenvariable),
            Self::Cut => Some(Parameter::Lemma),
            _ => None,
        }
    }

    pub fn is_contraction(self) -> bool {
        matches!(self, Self::Cont | Self::ContLeft | Self::ContRight)
    }

    /// Whether this is the rule of a connective, a constant or a quantifier.
    pub fn is_logical(self) -> bool {
        !self.is_contraction() && !matches!(self, Self::Ax | Self::Cut | Self::Em)
    }

    /// The scheme of the rule, filled in for a principal formula that fits.
    pub fn additions(self, principal: &Formula, argument: Option<&Argument>) -> Vec<Additions> {
        let fill = |&(side, part): &(Side, Part)| Some((side, part.of(principal, argument)?));
        self.scheme().iter().map(|parts| parts.iter().filter_map(fill).collect()).collect()
    }
}

impl Part {
    pub fn of(self, principal: &Formula, argument: Option<&Argument>) -> Option<Formula> {
        let child = |index| principal.children().nth(index).map(|(_, child)| child.clone());
        match (self, principal, argument) {
            (Self::A, Formula::Quantified(_, x, body), Some(Argument::Term(term))) => {
                Some(body.instantiate(x, term))
            }
            (Self::A, ..) => child(0),
            (Self::B, ..) => child(1),
            (Self::Principal, ..) => Some(principal.clone()),
            (Self::DoubleNegation, ..) => Some(principal.negated().negated()),
            (Self::Lemma, _, Some(Argument::Lemma(lemma))) => Some(lemma.clone()),
            (Self::Lemma, ..) => None,
        }
    }
}

impl Argument {
    pub fn term(&self) -> Option<&Term> {
        match self {
            Self::Term(term) => Some(term),
            Self::Lemma(_) => None,
        }
    }

    pub fn name(name: Symbol) -> Self {
        Self::Term(Term::constant(name))
    }
}
