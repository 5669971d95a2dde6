//! Formulas in the syntax of Coq, under names that it accepts.

use rustc_hash::FxHashSet;

use crate::logic::{Connective, Formula, OrderedMap, Quantifier, Symbol, Term};
use crate::render::{Kind, ascii};

/// Keywords, what the script itself refers to, and the automation that it must not seem to use.
const RESERVED: &str = "Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set \
    Theorem Type Variable Variables Lemma Let Section End Proof Qed Admitted Classical Eval Inline \
    as at by cofix else end exists exists2 fix for forall fun if IF in let match mod return then \
    using where with D I True False not and or iff ex eq proj1 proj2 conj NNPP inhabitant sequent \
    admit tauto firstorder intuition auto";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Predicate(usize),
    Function(usize),
    Variable,
}

pub struct Identifiers {
    taken: FxHashSet<String>,
    /// In order of first use.
    pub given: OrderedMap<(Symbol, Role), String>,
}

/// The eigenvariables of a branch with their identifiers, the latest first.
pub type Eigenvariables = rpds::List<(Term, String)>;

impl Identifiers {
    pub fn new(also_reserved: impl Iterator<Item = &'static str>) -> Self {
        let reserved = RESERVED.split_whitespace().chain(also_reserved);
        Self { taken: reserved.map(str::to_owned).collect(), given: OrderedMap::default() }
    }

    /// An identifier that is not in use, as close to `wanted` as can be.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let plain = ascii::transliterate(wanted, Kind::Prose);
        let mut stem = String::from_iter(
            plain.chars().filter(|c| c.is_ascii_alphanumeric() || "_'".contains(*c)),
        );
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem.insert(0, 'n');
        }
        let mut name = stem.clone();
        let mut number = 0;
        while !self.taken.insert(name.clone()) {
            // Many names with one stem would otherwise take a time in the square of their number.
            number = if number < 9 { number + 1 } else { number.max(self.taken.len()) + 1 };
            name = format!("{stem}_{number}");
        }
        name
    }

    pub fn of(&mut self, symbol: &Symbol, role: Role) -> String {
        if let Some(name) = self.given.get(&(symbol.clone(), role)) {
            return name.clone();
        }
        let name = self.fresh(symbol.as_str());
        self.given.insert((symbol.clone(), role), name.clone());
        name
    }

    /// In parentheses, unless it is a single name.
    pub fn term(&mut self, term: &Term, scope: &Eigenvariables) -> String {
        if let Some((_, name)) = scope.iter().find(|(eigenvariable, _)| eigenvariable == term) {
            return name.clone();
        }
        match term {
            Term::Var(x) | Term::Epsilon(x, _) => self.of(x, Role::Variable),
            Term::App(name, none) if none.is_empty() => self.of(name, Role::Function(0)),
            Term::App(f, arguments) => {
                format!("({})", self.applied(f, Role::Function(arguments.len()), arguments, scope))
            }
        }
    }

    fn applied(
        &mut self,
        head: &Symbol,
        role: Role,
        terms: &[Term],
        scope: &Eigenvariables,
    ) -> String {
        let head = self.of(head, role);
        terms.iter().fold(head, |text, term| text + " " + &self.term(term, scope))
    }

    pub fn formula(&mut self, formula: &Formula, scope: &Eigenvariables) -> String {
        match formula {
            Formula::True => "True".to_owned(),
            Formula::False => "False".to_owned(),
            Formula::Atom(atom) => match (atom.as_equation(), atom.arguments()) {
                (Some((s, t)), _) => format!("{} = {}", self.term(s, scope), self.term(t, scope)),
                (None, terms) => {
                    self.applied(atom.predicate(), Role::Predicate(terms.len()), terms, scope)
                }
            },
            Formula::Not(body) => format!("~ {}", self.operand(body, scope)),
            Formula::Binary(connective, left, right) => {
                let sign = match connective {
                    Connective::And => "/\\",
                    Connective::Or => "\\/",
                    Connective::Implies => "->",
                    Connective::Iff => "<->",
                };
                format!("{} {sign} {}", self.operand(left, scope), self.operand(right, scope))
            }
            Formula::Quantified(quantifier, x, body) => {
                let word = if *quantifier == Quantifier::Forall { "forall" } else { "exists" };
                format!("{word} {} : D, {}", self.of(x, Role::Variable), self.operand(body, scope))
            }
        }
    }

    /// Nothing is left to precedence, as Coq's is not the course's: it binds `<->` tighter than `->`.
    pub fn operand(&mut self, formula: &Formula, scope: &Eigenvariables) -> String {
        let text = self.formula(formula, scope);
        match formula {
            Formula::True | Formula::False => text,
            Formula::Atom(atom) if atom.as_equation().is_none() => text,
            _ => format!("({text})"),
        }
    }
}
