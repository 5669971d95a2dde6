//! The questions that a method answers, and the models that settle them.

use std::sync::Arc;

use super::{
    Atom, Budget, Clause, Formula, Kripke, Limit, Numbered, OrderedSet, Quantifier, Signature,
    Structure, Substitution, Symbol, Term, Valuation,
};

/// `H1, ..., Hn ⊢ C1, ..., Cm`. A free variable means the same thing throughout.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Sequent {
    pub left: Vec<Formula>,
    pub right: Vec<Formula>,
}

impl Sequent {
    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.left.iter().chain(&self.right)
    }

    pub fn free_variables(&self) -> OrderedSet<Symbol> {
        self.formulas().flat_map(Formula::free_variables).collect()
    }

    /// The hypotheses and the negated conclusions. A free variable names one unknown element,
    /// so it becomes a constant.
    fn denial(&self) -> Vec<Formula> {
        let variables = self.free_variables().into_iter();
        let fix: Substitution = variables.map(|x| (x.clone(), Term::constant(x))).collect();
        let denied = self.right.iter().map(|formula| fix.formula(formula).negated());
        self.left.iter().map(|formula| fix.formula(formula)).chain(denied).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Satisfiability,
    Validity,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Problem {
    /// A bare formula: a set of one for refutation methods, `⊢ F` for proof methods.
    Formula(Formula),
    /// Free variables are universal in each member.
    Set(Arc<[Formula]>),
    /// A set read from DIMACS.
    Clauses(Arc<Numbered>),
    Sequent(Arc<Sequent>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Model {
    Valuation(Valuation),
    Structure(Structure),
    Kripke(Kripke),
}

impl Problem {
    pub fn question(&self) -> Question {
        match self {
            Self::Sequent(_) => Question::Validity,
            _ => Question::Satisfiability,
        }
    }

    /// The problem as proof methods read it: a bare formula is to be proved.
    pub fn as_conjecture(&self) -> Self {
        match self {
            Self::Formula(_) => Self::Sequent(Arc::new(self.to_sequent())),
            _ => self.clone(),
        }
    }

    /// The sequent that a proof method starts from. A set is refuted by proving `set ⊢`.
    pub fn to_sequent(&self) -> Sequent {
        match self {
            Self::Formula(formula) => Sequent { left: Vec::new(), right: vec![formula.clone()] },
            Self::Sequent(sequent) => (**sequent).clone(),
            Self::Set(_) | Self::Clauses(_) => {
                Sequent { left: self.sentences(), right: Vec::new() }
            }
        }
    }

    /// The formulas that a refutation method starts from. Free variables are universal in each.
    pub fn to_refute(&self) -> Vec<Formula> {
        match self {
            Self::Formula(formula) => vec![formula.clone()],
            Self::Set(members) => members.to_vec(),
            Self::Clauses(clauses) => clauses.clauses().iter().map(Clause::to_formula).collect(),
            Self::Sequent(sequent) => sequent.denial(),
        }
    }

    /// [`Self::to_refute`], as one formula.
    pub fn formula_to_refute(&self) -> Formula {
        Formula::conjunction(self.to_refute())
    }

    /// [`Self::to_refute`], with the universal quantifiers written out.
    pub fn sentences(&self) -> Vec<Formula> {
        self.to_refute().iter().map(|formula| formula.closure(Quantifier::Forall)).collect()
    }

    /// The symbols of [`Self::to_refute`], which are those that a model interprets.
    pub fn signature(&self) -> Signature {
        match self {
            Self::Clauses(clauses) => {
                let proposition = |variable| (Numbered::atom(variable).predicate().clone(), 0);
                Signature {
                    predicates: clauses.variables().map(proposition).collect(),
                    ..Signature::default()
                }
            }
            _ => Signature::of(&self.to_refute()),
        }
    }

    /// The symbols as they were written: the free variables of a sequent are still variables.
    pub fn written_signature(&self) -> Signature {
        match self {
            Self::Sequent(sequent) => Signature::of(sequent.formulas()),
            _ => self.signature(),
        }
    }

    /// What the problem says, as one formula.
    pub fn to_formula(&self) -> Formula {
        match self {
            Self::Formula(formula) => formula.clone(),
            Self::Set(_) | Self::Clauses(_) => Formula::conjunction(self.sentences()),
            Self::Sequent(sequent) => {
                let conclusion = Formula::disjunction(sequent.right.iter().cloned());
                match sequent.left.len() {
                    0 => conclusion,
                    _ => Formula::conjunction(sequent.left.iter().cloned()).implies(&conclusion),
                }
            }
        }
    }

    pub fn atoms(&self) -> OrderedSet<Atom> {
        match self {
            Self::Clauses(clauses) => clauses.variables().map(Numbered::atom).collect(),
            _ => self.to_refute().iter().flat_map(Formula::atoms).cloned().collect(),
        }
    }

    /// Makes a proposed model total on the problem's symbols and silent on any other, then
    /// evaluates it. `None` if it is not a model of the set, or a countermodel of the sequent.
    pub fn confirm(&self, model: &Model, budget: &Budget) -> Result<Option<Model>, Limit> {
        Ok(match model {
            Model::Valuation(valuation) => {
                let valuation = valuation.over(&self.atoms());
                let holds = match self {
                    Self::Clauses(clauses) => {
                        clauses.clauses().iter().all(|c| valuation.satisfies(c))
                    }
                    _ => self.to_refute().iter().all(|f| valuation.value(f) == Some(true)),
                };
                let is_meaningful = self.signature().has_independent_atoms();
                (holds && is_meaningful).then_some(Model::Valuation(valuation))
            }
            Model::Structure(structure) => {
                let structure = structure.over(&self.signature(), budget)?;
                for sentence in self.sentences() {
                    if !structure.satisfies(&sentence, budget)? {
                        return Ok(None);
                    }
                }
                Some(Model::Structure(structure))
            }
            Model::Kripke(kripke) => kripke.refutes(&self.to_sequent()).then(|| model.clone()),
        })
    }
}
