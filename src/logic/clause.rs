//! Literals and clauses, with the two inferences that make new clauses.

use std::ops::Deref;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{
    Atom, Clash, Connective, Formula, Limits, OrderedSet, Signature, Substitution, Symbol, Term,
    unify_atoms,
};

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal {
    pub atom: Atom,
    pub positive: bool,
}

impl Literal {
    pub fn new(atom: &Atom, positive: bool) -> Self {
        Self { atom: atom.clone(), positive }
    }

    pub fn opposite(&self) -> Self {
        Self::new(&self.atom, !self.positive)
    }

    /// Same predicate and opposite signs, whatever the arguments.
    pub fn faces(&self, other: &Self) -> bool {
        self.positive != other.positive && self.atom.predicate() == other.atom.predicate()
    }

    pub fn from_formula(formula: &Formula) -> Option<Self> {
        match formula {
            Formula::Atom(atom) => Some(Self::new(atom, true)),
            Formula::Not(body) => match &**body {
                Formula::Atom(atom) => Some(Self::new(atom, false)),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn to_formula(&self) -> Formula {
        let atom = Formula::Atom(self.atom.clone());
        if self.positive { atom } else { atom.negated() }
    }
}

/// A set of literals, kept in the order in which they were written. `==` minds that order.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Clause(Arc<[Literal]>);

/// Up to this length, looking through a clause beats hashing it.
const SHORT: usize = 16;

impl FromIterator<Literal> for Clause {
    /// A repeated literal keeps its first place only.
    fn from_iter<I: IntoIterator<Item = Literal>>(literals: I) -> Self {
        let literals = Vec::from_iter(literals);
        let is_repeat = |(index, literal)| literals[..index].contains(literal);
        if literals.len() <= SHORT && !literals.iter().enumerate().any(is_repeat) {
            return Self(literals.into());
        }
        Self(OrderedSet::from_iter(literals).into_iter().collect())
    }
}

impl Deref for Clause {
    type Target = [Literal];

    fn deref(&self) -> &[Literal] {
        &self.0
    }
}

/// What resolution made of two clauses.
#[derive(Clone, Debug)]
pub struct Resolvent {
    pub clause: Clause,
    /// Applied to the second premise first, to keep its variables apart from the first's.
    pub renaming: Substitution,
    pub unifier: Substitution,
}

impl Clause {
    /// The clause that a disjunction of literals, or `⊥`, already is.
    pub fn from_formula(formula: &Formula) -> Option<Self> {
        if *formula == Formula::False {
            return Some(Self::default());
        }
        formula.operands(Connective::Or).into_iter().map(Literal::from_formula).collect()
    }

    /// The clauses that a conjunction of clauses, or `⊤`, already is.
    pub fn set_from_formula(formula: &Formula) -> Option<Vec<Self>> {
        if *formula == Formula::True {
            return Some(Vec::new());
        }
        formula.operands(Connective::And).into_iter().map(Self::from_formula).collect()
    }

    pub fn to_formula(&self) -> Formula {
        Formula::disjunction(self.iter().map(Literal::to_formula))
    }

    /// An atom that the clause holds with both signs, which makes it a tautology.
    pub fn tautologous_atom(&self) -> Option<&Atom> {
        if self.len() <= SHORT {
            let opposed =
                |l: &&Literal| self.iter().any(|k| k.positive != l.positive && k.atom == l.atom);
            return self.iter().find(opposed).map(|literal| &literal.atom);
        }
        let mut seen = FxHashSet::default();
        self.iter().map(|literal| &literal.atom).find(|atom| !seen.insert(*atom))
    }

    pub fn is_tautology(&self) -> bool {
        self.tautologous_atom().is_some()
    }

    pub fn variables(&self) -> OrderedSet<Symbol> {
        let mut found = OrderedSet::default();
        for term in self.iter().flat_map(|literal| literal.atom.arguments()) {
            term.collect_variables(&mut Vec::new(), &mut found);
        }
        found
    }

    pub fn is_ground(&self) -> bool {
        self.variables().is_empty()
    }

    /// The same literals in a fixed order, to compare clauses as sets.
    pub fn sorted(&self) -> Self {
        let mut literals = self.to_vec();
        literals.sort();
        Self(literals.into())
    }

    pub fn without(&self, position: usize) -> impl Iterator<Item = &Literal> {
        self[..position].iter().chain(&self[position + 1..])
    }

    /// The primes that keep the variables of this clause apart from those of `other`.
    pub fn renaming_apart_from(&self, other: &Self) -> Substitution {
        let taken = other.variables();
        if taken.is_empty() {
            return Substitution::default();
        }
        let mut names = Signature::of_clauses([self, other]).names();
        let shared = self.variables().into_iter().filter(|x| taken.contains(x));
        shared.map(|x| (x.clone(), Term::Var(names.primed(&x)))).collect()
    }

    /// ```text
    ///  A ∨ C    ¬B ∨ D
    /// ───────────────── res, where σ(A) = σ(B)
    ///    σ(C) ∨ σ(D)
    /// ```
    /// `i` and `j` are the positions of two literals of opposite signs.
    pub fn resolve(
        &self,
        i: usize,
        other: &Self,
        j: usize,
        limits: &Limits,
    ) -> Result<Resolvent, Clash> {
        debug_assert_ne!(self[i].positive, other[j].positive);
        let renaming = other.renaming_apart_from(self);
        let other = renaming.clause(other);
        let unifier = unify_atoms(&self[i].atom, &other[j].atom, limits)?;
        let clause = Self::instance(self.without(i).chain(other.without(j)), &unifier, limits)?;
        Ok(Resolvent { clause, renaming, unifier })
    }

    /// ```text
    ///   A ∨ B ∨ C
    /// ───────────── fact, where σ(A) = σ(B)
    ///  σ(B) ∨ σ(C)
    /// ```
    /// `i` and `j` are the positions of two literals of the same sign. Those that σ makes equal
    /// are merged at the first one's place, and `j`'s variables give way to `i`'s.
    pub fn factor(
        &self,
        i: usize,
        j: usize,
        limits: &Limits,
    ) -> Result<(Self, Substitution), Clash> {
        debug_assert_eq!(self[i].positive, self[j].positive);
        let unifier = unify_atoms(&self[j].atom, &self[i].atom, limits)?;
        Ok((Self::instance(self.iter(), &unifier, limits)?, unifier))
    }

    /// Measures the instance before merging its literals, which looks through all of it.
    fn instance<'a>(
        literals: impl Iterator<Item = &'a Literal>,
        sigma: &Substitution,
        limits: &Limits,
    ) -> Result<Self, Clash> {
        let literals = Vec::from_iter(literals.map(|literal| sigma.literal(literal)));
        let terms = literals.iter().flat_map(|literal| literal.atom.arguments());
        limits.gauge().terms(terms, 0).map_err(Clash::Limit)?;
        Ok(Self::from_iter(literals))
    }

    /// The clause with each of two function symbols in the place of the other.
    pub fn exchanging(&self, first: &Symbol, second: &Symbol) -> Self {
        fn exchange(term: &Term, pair: [&Symbol; 2]) -> Term {
            let Term::App(f, arguments) = term else { return term.clone() };
            let name = pair.iter().position(|name| *name == f).map_or(f, |index| pair[1 - index]);
            Term::app(name.clone(), arguments.iter().map(|argument| exchange(argument, pair)))
        }
        let literal = |l: &Literal| {
            Literal::new(&l.atom.map_terms(|term| exchange(term, [first, second])), l.positive)
        };
        self.iter().map(literal).collect()
    }

    /// A hash that variants share: it ignores variables' names and the order of literals.
    pub fn shape(&self) -> u64 {
        use std::hash::BuildHasher;
        let anonymous = Term::Var(Symbol::new(""));
        let blur: Substitution =
            self.variables().into_iter().map(|x| (x, anonymous.clone())).collect();
        let hash = |literal| rustc_hash::FxBuildHasher.hash_one(blur.literal(literal));
        self.iter()
            .map(hash)
            .fold(0, |sum, h| sum.wrapping_add(h.wrapping_mul(h | 1).rotate_left(23)))
    }

    /// Whether the clauses are the same up to the order of literals and the names of variables.
    /// A comparison that would take very long answers no.
    pub fn is_variant_of(&self, other: &Self) -> bool {
        const ATTEMPTS: usize = 100_000;
        if self.len() != other.len() {
            return false;
        }
        if self.is_ground() {
            return self.sorted() == other.sorted();
        }
        let mut attempts = ATTEMPTS;
        self.shape() == other.shape()
            && renames_into(self, other, &Substitution::default(), &mut attempts)
    }
}

/// Whether `sigma` extends to a one-to-one renaming that puts each of `literals` in `target`.
fn renames_into(
    literals: &[Literal],
    target: &Clause,
    sigma: &Substitution,
    attempts: &mut usize,
) -> bool {
    let Some((first, rest)) = literals.split_first() else { return true };
    target.iter().any(|candidate| {
        if *attempts == 0
            || candidate.positive != first.positive
            || candidate.atom.predicate() != first.atom.predicate()
        {
            return false;
        }
        *attempts -= 1;
        let mut sigma = sigma.clone();
        sigma.extend_to_match_all(first.atom.arguments(), candidate.atom.arguments())
            && is_renaming(&sigma)
            && renames_into(rest, target, &sigma, attempts)
    })
}

fn is_renaming(sigma: &Substitution) -> bool {
    let mut images = FxHashSet::default();
    sigma.iter().all(|(_, term)| matches!(term, Term::Var(x) if images.insert(x)))
}
