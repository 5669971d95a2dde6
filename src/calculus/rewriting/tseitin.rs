//! Tseitin's transformation: a new atom for each subformula, and a few clauses that define it.

use std::rc::Rc;

use rpds::{HashTrieMap, HashTrieSet, Vector};

use super::{Mistake, Redex, nth_redex};
use crate::calculus::{Calculus, Context, Outcome};
use crate::logic::{Atom, Clause, Connective, Formula, Literal, Names, Symbol, Term, Valuation};

/// `name ⇔ formula`, where the operands of the formula are literals.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Atom,
    pub formula: Formula,
    pub clauses: Vec<Clause>,
}

impl Definition {
    fn new(name: Atom, formula: &Formula) -> Self {
        let t = Literal::new(&name, true);
        let not = Literal::opposite;
        let operands =
            Vec::from_iter(formula.children().filter_map(|(_, f)| Literal::from_formula(f)));
        let (a, b) = (&operands[0], &operands[operands.len() - 1]);
        let (yes, no) = (t.clone(), not(&t));
        let clauses = match formula {
            Formula::Binary(Connective::And, ..) => {
                vec![vec![no.clone(), a.clone()], vec![no, b.clone()], vec![yes, not(a), not(b)]]
            }
            Formula::Binary(Connective::Or, ..) => {
                vec![vec![no, a.clone(), b.clone()], vec![yes.clone(), not(a)], vec![yes, not(b)]]
            }
            Formula::Binary(Connective::Implies, ..) => {
                vec![vec![no, not(a), b.clone()], vec![yes.clone(), a.clone()], vec![yes, not(b)]]
            }
            Formula::Binary(Connective::Iff, ..) => vec![
                vec![no.clone(), not(a), b.clone()],
                vec![no, a.clone(), not(b)],
                vec![yes.clone(), a.clone(), b.clone()],
                vec![yes, not(a), not(b)],
            ],
            _ => vec![vec![no, not(a)], vec![yes, a.clone()]],
        };
        Self {
            name,
            formula: formula.clone(),
            clauses: clauses.into_iter().map(Clause::from_iter).collect(),
        }
    }
}

/// Whether a formula is one connective on literals, without being a literal itself.
fn is_ready(formula: &Formula) -> bool {
    matches!(formula, Formula::Not(_) | Formula::Binary(..))
        && Literal::from_formula(formula).is_none()
        && formula.children().all(|(_, operand)| Literal::from_formula(operand).is_some())
}

#[derive(Clone)]
pub struct Tseitin {
    /// The formula, with what has been defined replaced by its name.
    pub formula: Formula,
    pub definitions: Vector<Definition>,
    named: HashTrieMap<Formula, Atom>,
    taken: Rc<Names>,
    given: HashTrieSet<Symbol>,
    last_number: usize,
}

/// Names the subformula at the `place`th place, with the next free `t1, t2, ...` by default.
#[derive(Clone, Debug, PartialEq)]
pub struct Define {
    pub place: usize,
    pub name: Option<Symbol>,
}

#[derive(Clone)]
pub struct Step {
    pub redex: Redex<()>,
    /// `None` if the same subformula had a name already.
    pub definition: Option<Definition>,
}

impl Tseitin {
    /// `⊤` and `⊥` are worked out first, since a clause cannot hold them.
    pub fn new(formula: &Formula, taken: Names) -> Self {
        let formula = Valuation::default().simplify(formula);
        Self {
            formula,
            definitions: Vector::new(),
            named: HashTrieMap::new(),
            taken: taken.into(),
            given: HashTrieSet::new(),
            last_number: 0,
        }
    }

    pub fn ready(&self, number: usize) -> Result<Redex<()>, Mistake> {
        nth_redex(&self.formula, number, |part| is_ready(part).then(|| ((), part.clone())))
    }

    /// The name of a subformula that is ready, with its definition if the name is new.
    fn define(&mut self, part: &Formula, chosen: Option<&Symbol>) -> (Formula, Option<Definition>) {
        if let (Some(name), None) = (self.named.get(part), chosen) {
            return (Formula::Atom(name.clone()), None);
        }
        let symbol = chosen.cloned().unwrap_or_else(|| self.next_name());
        self.given.insert_mut(symbol.clone());
        let name = Atom::new(symbol, part.free_variables().into_iter().map(Term::Var));
        let definition = Definition::new(name.clone(), part);
        self.named.insert_mut(part.clone(), name.clone());
        self.definitions.push_back_mut(definition.clone());
        (Formula::Atom(name), Some(definition))
    }

    fn is_fresh(&self, name: &Symbol) -> bool {
        !self.taken.contains(name) && !self.given.contains(name)
    }

    fn next_name(&mut self) -> Symbol {
        loop {
            self.last_number += 1;
            let name = Symbol::new(&format!("t{}", self.last_number));
            if self.is_fresh(&name) {
                return name;
            }
        }
    }

    /// Plays every move, in one pass over the formula.
    pub fn finished(mut self) -> Self {
        self.formula = self.define_all(&self.formula.clone());
        self
    }

    fn define_all(&mut self, formula: &Formula) -> Formula {
        let formula = formula.map_children(|_, operand| self.define_all(operand));
        if is_ready(&formula) { self.define(&formula, None).0 } else { formula }
    }

    /// The clauses of the definitions, then the name of the whole formula once it has one.
    pub fn clauses(&self) -> Vec<Clause> {
        let defining = self.definitions.iter().flat_map(|definition| definition.clauses.clone());
        let whole = self.ready(1).is_err().then(|| Clause::set_from_formula(&self.formula));
        defining.chain(whole.flatten().unwrap_or_default()).collect()
    }
}

impl Calculus for Tseitin {
    type Move = Define;
    type Step = Step;
    type Mistake = Mistake;

    fn apply(&mut self, chosen: &Define, _: &Context) -> Result<Step, Mistake> {
        let redex = self.ready(chosen.place)?;
        if let Some(name) = chosen.name.as_ref().filter(|name| !self.is_fresh(name)) {
            return Err(Mistake::NotFresh(name.clone()));
        }
        let (to, definition) = self.define(&redex.from, chosen.name.as_ref());
        self.formula = self.formula.replace(&redex.path, &to);
        Ok(Step { redex: Redex { to, ..redex }, definition })
    }

    fn moves<'a>(&'a self, _: &'a Context) -> impl Iterator<Item = Define> + 'a {
        self.formula
            .subformulas()
            .filter(|part| is_ready(part))
            .zip(1..)
            .map(|(_, place)| Define { place, name: None })
    }

    fn outcome(&self) -> Outcome {
        if self.ready(1).is_ok() { Outcome::Open } else { Outcome::Done }
    }
}
