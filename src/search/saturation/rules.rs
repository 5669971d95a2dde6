//! The rules of the superposition calculus. A step is enough to compute its conclusion again,
//! so the prover stores steps rather than clauses, and a proof is replayed from them.

use super::flat::{self, Clause, Literal, Term};
use super::unify::Bank::{self, Main, Partner};
use super::unify::{Failure, Unifier};

/// The number of a clause that the prover has kept.
pub type Id = u32;

/// A subterm of a literal. Position 0 is the atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    literal: u32,
    position: u32,
}

impl Spot {
    pub fn new(literal: usize, position: usize) -> Self {
        Self { literal: literal as u32, position: position as u32 }
    }

    pub fn literal(self) -> usize {
        self.literal as usize
    }

    pub fn position(self) -> usize {
        self.position as usize
    }

    pub fn literal_in(self, clause: &Clause) -> &Literal {
        &clause.literals[self.literal()]
    }

    pub fn term_in(self, clause: &Clause) -> &Term {
        flat::subterm(&self.literal_in(clause).atom, self.position())
    }

    /// The side of the equation that holds the spot, then the other one.
    pub fn sides_in(self, clause: &Clause) -> (&Term, &Term) {
        self.literal_in(clause).sides_from(self.position())
    }
}

/// A rule that unifies what is at a spot of its main premise with something else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// `A ∨ C` and `¬B ∨ D` give `σ(C ∨ D)`.
    Resolve { at: Spot, partner: Id, with: Spot },
    /// `C[s]` and `l = r ∨ D` give `σ(C[r] ∨ D)`. Rewriting is the case where `D` is empty and
    /// `s` is an instance of `l`.
    Superpose { at: Spot, partner: Id, with: Spot },
    /// `A ∨ B ∨ C` gives `σ(B ∨ C)`.
    Factor { at: Spot, with: Spot },
    /// `s ≠ t ∨ C` gives `σ(C)`.
    Reflect { at: Spot },
    /// `s = t ∨ u = v ∨ C` gives `σ(t ≠ v ∨ u = v ∨ C)`, where `σ(s) = σ(u)`.
    FactorEquations { at: Spot, with: Spot },
}

/// One change to a clause.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    Infer(Rule),
    /// Subsumption resolution: an instance of the partner has the opposite of this literal, and
    /// otherwise only literals of the clause.
    Cut {
        literal: usize,
        partner: Id,
    },
    /// The literal repeats another.
    Merge {
        literal: usize,
    },
}

impl Step {
    pub fn partner(self) -> Option<Id> {
        match self {
            Self::Infer(rule) => rule.partner(),
            Self::Cut { partner, .. } => Some(partner),
            Self::Merge { .. } => None,
        }
    }
}

impl Rule {
    pub fn partner(self) -> Option<Id> {
        match self {
            Self::Resolve { partner, .. } | Self::Superpose { partner, .. } => Some(partner),
            _ => None,
        }
    }

    /// A rule with one premise ignores `partner`. `fuel` bounds the size of what is built.
    pub fn unifier<'a>(
        self,
        main: &'a Clause,
        partner: &'a Clause,
        fuel: usize,
    ) -> Result<Unifier<'a>, Failure> {
        let (s, t) = match self {
            Self::Resolve { at, with, .. } | Self::Superpose { at, with, .. } => {
                (at.term_in(main), (with.term_in(partner), Partner))
            }
            Self::Factor { at, with } | Self::FactorEquations { at, with } => {
                (at.term_in(main), (with.term_in(main), Main))
            }
            Self::Reflect { at } => (at.sides_in(main).0, (at.sides_in(main).1, Main)),
        };
        let mut sigma = Unifier::new(main.variables.max(partner.variables), fuel);
        sigma.unify((s, Main), t)?;
        Ok(sigma)
    }

    /// The literals of the main premise come first, in their order.
    pub fn conclusion(
        self,
        main: &Clause,
        partner: &Clause,
        sigma: &mut Unifier,
    ) -> Result<Clause, Failure> {
        let mut literals = Vec::with_capacity(main.len() + partner.len());
        let (Self::Resolve { at, .. }
        | Self::Superpose { at, .. }
        | Self::Factor { at, .. }
        | Self::Reflect { at }
        | Self::FactorEquations { at, .. }) = self;
        push_instances(&main.literals[..at.literal()], Main, sigma, &mut literals)?;
        literals.extend(self.new_literal(main, partner, sigma)?);
        push_instances(&main.literals[at.literal() + 1..], Main, sigma, &mut literals)?;
        if let Self::Resolve { with, .. } | Self::Superpose { with, .. } = self {
            push_instances(&partner.literals[..with.literal()], Partner, sigma, &mut literals)?;
            push_instances(&partner.literals[with.literal() + 1..], Partner, sigma, &mut literals)?;
        }
        Ok(Clause { literals, variables: sigma.variables() })
    }

    /// What takes the place of the literal that the rule acts on.
    fn new_literal(
        self,
        main: &Clause,
        partner: &Clause,
        sigma: &mut Unifier,
    ) -> Result<Option<Literal>, Failure> {
        Ok(match self {
            Self::Superpose { at, with, .. } => {
                let old = at.literal_in(main);
                let mut atom = sigma.instance(&old.atom, Main)?;
                let position = position_in_instance(&old.atom, &atom, at.position());
                let replacement = sigma.instance(with.sides_in(partner).1, Partner)?;
                flat::replace(&mut atom, position, &replacement);
                Some(Literal { positive: old.positive, atom })
            }
            Self::FactorEquations { at, with } => {
                let atom = flat::equation(at.sides_in(main).1, with.sides_in(main).1);
                Some(Literal { positive: false, atom: sigma.instance(&atom, Main)? })
            }
            _ => None,
        })
    }
}

/// Where the subterm at `position` of `term` is found in an instance of it.
pub fn position_in_instance(term: &Term, instance: &Term, position: usize) -> usize {
    let advance = |at: usize, cell: &flat::Cell| {
        at + if cell.is_variable() { instance[at].size() } else { 1 }
    };
    term[..position].iter().fold(0, advance)
}

fn push_instances(
    literals: &[Literal],
    bank: Bank,
    sigma: &mut Unifier,
    instances: &mut Vec<Literal>,
) -> Result<(), Failure> {
    for Literal { positive, atom } in literals {
        instances.push(Literal { positive: *positive, atom: sigma.instance(atom, bank)? });
    }
    Ok(())
}

/// Where a kept clause comes from.
#[derive(Clone, Debug)]
pub enum Origin {
    /// The given clause with this number.
    Given(usize),
    Derived(Id, Vec<Step>),
}

pub struct Kept {
    pub clause: Clause,
    pub origin: Origin,
}
