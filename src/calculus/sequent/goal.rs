//! What the rules need to know of one sequent.
//!
//! No rule tells a free variable from a constant: both name one fixed element. So a derivation
//! keeps every free name as a constant, and `y` typed in a command is the `y` of the goal whatever
//! the vocabulary says.

use std::mem::discriminant;

use super::Rule;
use crate::logic::{
    Formula, Names, OrderedSet, Sequent, Side, Signature, Substitution, Symbol, Term,
};

/// Turns free variables into constants of the same name.
pub trait Fix {
    fn fixed(&self) -> Self;
}

fn fixing(variables: OrderedSet<Symbol>) -> Substitution {
    variables.into_iter().map(|x| (x.clone(), Term::constant(x))).collect()
}

impl Fix for Term {
    fn fixed(&self) -> Self {
        fixing(self.variables()).term(self)
    }
}

impl Fix for Formula {
    fn fixed(&self) -> Self {
        fixing(self.free_variables()).formula(self)
    }
}

impl Fix for Sequent {
    fn fixed(&self) -> Self {
        let all = |side: &[Formula]| side.iter().map(Fix::fixed).collect();
        Self { left: all(&self.left), right: all(&self.right) }
    }
}

/// Equality up to the names of bound variables, quick to say no.
pub fn same(first: &Formula, second: &Formula) -> bool {
    use Formula::{Binary, Not, Quantified};
    match (first, second) {
        (Not(a), Not(b)) => same(a, b),
        (Binary(c, a1, a2), Binary(d, b1, b2)) => c == d && same(a1, b1) && same(a2, b2),
        (Quantified(..), Quantified(..)) => first.alpha_eq(second),
        _ => discriminant(first) == discriminant(second) && first == second,
    }
}

/// The free names of some formulas, in order of appearance.
pub fn free_names<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> OrderedSet<Symbol> {
    Signature::of(formulas).constants().cloned().collect()
}

/// `wanted`, or else `wanted` with primes, whichever is not `taken`.
pub fn fresh_name<'a>(wanted: &Symbol, taken: impl IntoIterator<Item = &'a Symbol>) -> Symbol {
    let mut names = Names::default();
    taken.into_iter().for_each(|name| _ = names.take(name));
    if names.take(wanted) { wanted.clone() } else { names.primed(wanted) }
}

impl Sequent {
    pub fn side(&self, side: Side) -> &[Formula] {
        match side {
            Side::Left => &self.left,
            Side::Right => &self.right,
        }
    }

    /// Every formula with its side, the hypotheses first.
    pub fn sided(&self) -> impl Iterator<Item = (Side, &Formula)> {
        let left = self.left.iter().map(|formula| (Side::Left, formula));
        left.chain(self.right.iter().map(|formula| (Side::Right, formula)))
    }

    pub fn position(&self, side: Side, formula: &Formula) -> Option<usize> {
        self.side(side).iter().position(|other| same(other, formula))
    }

    /// The positions, on the rule's side, of the formulas that it can be applied to.
    pub fn places(&self, rule: Rule) -> impl Iterator<Item = usize> {
        let applies = move |formula| match rule {
            Rule::Ax => self.position(Side::Right, formula).is_some(),
            _ => rule.fits(formula),
        };
        let formulas = self.side(rule.side()).iter().enumerate();
        formulas.filter(move |(_, formula)| applies(formula)).map(|(position, _)| position)
    }

    /// The terms with no bound variable in them, each after its own arguments.
    pub fn closed_terms(&self) -> OrderedSet<Term> {
        fn collect(term: &Term, found: &mut OrderedSet<Term>) -> bool {
            let Term::App(_, arguments) = term else { return false };
            let open = arguments.iter().filter(|argument| !collect(argument, found)).count();
            if open == 0 {
                found.insert(term.clone());
            }
            open == 0
        }
        let mut found = OrderedSet::default();
        let atoms = self.formulas().flat_map(Formula::atoms);
        atoms.flat_map(|atom| atom.arguments()).for_each(|term| _ = collect(term, &mut found));
        found
    }

    /// No rule but contraction and cut applies, so the goal can be read as a valuation.
    pub fn is_stuck(&self) -> bool {
        let is_inert = |(side, formula): (Side, &Formula)| {
            matches!(
                (side, formula),
                (_, Formula::Atom(_)) | (Side::Left, Formula::True) | (Side::Right, Formula::False)
            )
        };
        self.sided().all(is_inert) && self.places(Rule::Ax).next().is_none()
    }
}
