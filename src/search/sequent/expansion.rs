//! Which terms to try for each quantifier of a classically valid sequent.
//!
//! By Herbrand's theorem finitely many instances make the sequent a tautology. They are read off a
//! resolution refutation. A Skolem term takes the terms of all the quantifiers above it, so that
//! it can always become an eigenvariable before another rule needs it.

use super::replay::invented;
use crate::calculus::sequent::{Argument, Parameter, Part, Rule, System};
use crate::logic::{
    Atom, Budget, Clause, Formula, Limit, Literal, OrderedMap, OrderedSet, Sequent, Side,
    Substitution, Term,
};
use crate::search::saturation::{Inference, refute};

/// An occurrence of a subformula in an instance of the sequent.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    /// Which formula of the sequent, then which operand at each connective.
    path: Vec<usize>,
    /// The terms given to the quantifiers on the way. The path already tells which eigenvariables
    /// there are, so one constant stands for each of them.
    terms: Vec<Term>,
}

impl Place {
    pub fn root(index: usize) -> Self {
        Self { path: vec![index], terms: Vec::new() }
    }

    /// The place of a quantifier, with the term that it is given.
    pub fn instance(&self, term: &Term) -> Self {
        Self {
            path: self.path.clone(),
            terms: [&self.terms[..], std::slice::from_ref(term)].concat(),
        }
    }

    fn below(&self, part: Part, term: Option<&Term>) -> Self {
        let mut place = term.map_or_else(|| self.clone(), |term| self.instance(term));
        place.path.push(usize::from(part == Part::B));
        place
    }

    pub fn contains(&self, other: &Self) -> bool {
        other.path.starts_with(&self.path) && other.terms.starts_with(&self.terms)
    }

    fn under(&self, sigma: &Substitution) -> Self {
        Self { path: self.path.clone(), terms: self.terms.iter().map(|t| sigma.term(t)).collect() }
    }
}

#[derive(Clone, Default)]
pub struct Expansion {
    /// The paths of the quantifiers, whose ranks number their variables and Skolem functions.
    quantifiers: OrderedSet<Vec<usize>>,
    instances: OrderedMap<Place, OrderedSet<Term>>,
}

impl Expansion {
    /// `None` if the sequent has no proof. `=` is a predicate like any other here.
    pub fn of(goal: &Sequent, budget: &Budget) -> Result<Option<Self>, Limit> {
        let mut form = ClausalForm::new(budget);
        for (index, (side, formula)) in goal.sided().enumerate() {
            let clauses = form.clauses(side, formula, &Place::root(index))?;
            form.given.extend(clauses);
        }
        form.given.retain(|traced| !traced.clause.is_tautology());
        let clauses = Vec::from_iter(form.given.iter().map(|traced| traced.clause.clone()));
        let Some(refutation) = refute(&clauses, budget)? else { return Ok(None) };
        let mut expansion = form.expansion;
        for mut place in replayed(form.given, &refutation, budget)? {
            let term = place.terms.pop();
            expansion.instances.entry(place).or_default().extend(term);
        }
        Ok(Some(expansion))
    }

    /// The terms for `∀left` or `∃right` at this place.
    pub fn instances(&self, place: &Place) -> impl Iterator<Item = &Term> {
        self.instances.get(place).into_iter().flatten()
    }

    /// The expansions with one instance less, of a quantifier that has several.
    pub fn reductions(&self) -> impl Iterator<Item = Self> {
        let several = self.instances.iter().filter(|(_, terms)| terms.len() > 1);
        several.flat_map(move |(place, terms)| {
            terms.iter().map(move |term| {
                let mut reduced = self.clone();
                reduced.instances[place].shift_remove(term);
                reduced
            })
        })
    }

    /// The eigenvariable for `∀right` or `∃left` at this place.
    pub fn skolem_term(&self, place: &Place) -> Term {
        let rank = self.quantifiers.get_index_of(&place.path).unwrap_or(usize::MAX);
        Term::app(invented('s', rank), place.terms.iter().cloned())
    }

    /// The places whose eigenvariables are in a term.
    pub fn eigenvariables(&self, term: &Term) -> Vec<Place> {
        let Term::App(name, arguments) = term else { return Vec::new() };
        let mut ranked = self.quantifiers.iter().enumerate();
        let own = ranked.find(|(rank, _)| invented('s', *rank) == *name);
        let own = own.map(|(_, path)| Place { path: path.clone(), terms: arguments.to_vec() });
        own.into_iter().chain(arguments.iter().flat_map(|t| self.eigenvariables(t))).collect()
    }
}

/// A clause, with the instances of quantifiers that it follows from. Each is the quantifier's
/// place with one more term.
#[derive(Clone, Default)]
struct Traced {
    clause: Clause,
    instances: OrderedSet<Place>,
}

impl Traced {
    fn or(&self, other: &Self) -> Self {
        Self {
            clause: self.clause.iter().chain(other.clause.iter()).cloned().collect(),
            instances: self.instances.union(&other.instances).cloned().collect(),
        }
    }

    fn unit(literal: Literal) -> Self {
        Self { clause: Clause::from_iter([literal]), ..Self::default() }
    }

    /// A variable that has left the clause will never be bound: any term will do for it.
    fn settled(clause: Clause, instances: &[Place], budget: &Budget) -> Result<Self, Limit> {
        let terms = || instances.iter().flat_map(|place| &place.terms);
        budget.admit_terms(terms())?;
        let live = clause.variables();
        let dead = terms().flat_map(Term::variables).filter(|x| !live.contains(x));
        let sigma = dead.map(|x| (x, Term::constant(invented('c', 0)))).collect();
        Ok(Self { clause, instances: instances.iter().map(|place| place.under(&sigma)).collect() })
    }
}

/// The ground instances that the last clause of a refutation follows from.
fn replayed(
    given: Vec<Traced>,
    refutation: &[Inference],
    budget: &Budget,
) -> Result<OrderedSet<Place>, Limit> {
    let settle = |t: Traced| Traced::settled(t.clause, &Vec::from_iter(t.instances), budget);
    let mut lines = given.into_iter().map(settle).collect::<Result<Vec<_>, _>>()?;
    for inference in refutation {
        budget.check()?;
        let (clause, instances): (Clause, Vec<Place>) = match *inference {
            Inference::Resolve((first, i), (second, j)) => {
                let (first, second) = (&lines[first], &lines[second]);
                let resolvent = first.clause.resolve(i, &second.clause, j, &budget.limits);
                let resolvent = resolvent.map_err(|_| Limit::Size)?;
                let renamed = second.instances.iter().map(|place| place.under(&resolvent.renaming));
                let all = first.instances.iter().cloned().chain(renamed);
                let instances = all.map(|place| place.under(&resolvent.unifier)).collect();
                (resolvent.clause, instances)
            }
            Inference::Factor { clause, first, second } => {
                let line = &lines[clause];
                let factor = line.clause.factor(first, second, &budget.limits);
                let (factor, sigma) = factor.map_err(|_| Limit::Size)?;
                (factor, line.instances.iter().map(|place| place.under(&sigma)).collect())
            }
        };
        lines.push(Traced::settled(clause, &instances, budget)?);
    }
    let empty = lines.into_iter().find(|line| line.clause.is_empty());
    Ok(empty.map(|line| line.instances).unwrap_or_default())
}

/// Clauses that say that every hypothesis is true and every conclusion false. They follow the
/// rules of LK: one premise or the other, and in a premise all that it adds.
struct ClausalForm<'a> {
    budget: &'a Budget,
    expansion: Expansion,
    given: Vec<Traced>,
    /// Under `⇔` a place is met again and again.
    known: OrderedMap<(Side, Place), Vec<Traced>>,
}

impl<'a> ClausalForm<'a> {
    fn new(budget: &'a Budget) -> Self {
        let (expansion, given, known) = Default::default();
        Self { budget, expansion, given, known }
    }

    fn clauses(&mut self, side: Side, formula: &Formula, at: &Place) -> Result<Vec<Traced>, Limit> {
        const BYTES_PER_PLACE: usize = 1_000;
        self.budget.check_search(1, self.known.len() * (BYTES_PER_PLACE + 8 * at.path.len()))?;
        if let Some(clauses) = self.known.get(&(side, at.clone())) {
            return Ok(clauses.clone());
        }
        let clauses = match (System::Lk.rules_for(side, formula).next(), formula) {
            (Some(rule), _) => self.by_rule(rule, formula, at)?,
            (None, Formula::Atom(atom)) => {
                vec![Traced::unit(Literal::new(&uninterpreted(atom), side == Side::Left))]
            }
            (None, _) => Vec::new(),
        };
        self.known.insert((side, at.clone()), clauses.clone());
        Ok(clauses)
    }

    fn by_rule(&mut self, rule: Rule, formula: &Formula, at: &Place) -> Result<Vec<Traced>, Limit> {
        let mut product = vec![Traced::default()];
        let term = rule.parameter().map(|parameter| {
            let (rank, _) = self.expansion.quantifiers.insert_full(at.path.clone());
            if parameter == Parameter::Eigenvariable {
                return self.expansion.skolem_term(at);
            }
            let variable = Term::Var(invented('X', rank));
            product[0].instances.insert(at.instance(&variable));
            variable
        });
        self.budget.admit_terms(&term)?;
        for premise in premises(rule, formula, at, term.as_ref()) {
            let mut clauses = Vec::new();
            for (side, part, place) in premise {
                clauses.extend(self.clauses(side, &part, &place)?);
            }
            product = self.disjunction(product, clauses, at);
        }
        Ok(product)
    }

    /// Distributes, unless that gives many clauses: then the longer set is given a name.
    fn disjunction(
        &mut self,
        mut few: Vec<Traced>,
        mut many: Vec<Traced>,
        at: &Place,
    ) -> Vec<Traced> {
        const LARGEST_PRODUCT: usize = 12;
        if few.len() > many.len() {
            std::mem::swap(&mut few, &mut many);
        }
        if few.len() > 1 && few.len() * many.len() > LARGEST_PRODUCT {
            let variables = OrderedSet::from_iter(at.terms.iter().flat_map(Term::variables));
            let name =
                Atom::new(invented('D', self.given.len()), variables.into_iter().map(Term::Var));
            let unless = Traced::unit(Literal::new(&name, false));
            self.given.extend(many.iter().map(|clause| unless.or(clause)));
            many = vec![Traced::unit(Literal::new(&name, true))];
        }
        let product = few.iter().flat_map(|first| many.iter().map(|second| first.or(second)));
        product.filter(|traced| !traced.clause.is_tautology()).collect()
    }
}

/// What a rule adds to each premise, with the places.
pub fn premises(
    rule: Rule,
    principal: &Formula,
    at: &Place,
    term: Option<&Term>,
) -> Vec<Vec<(Side, Formula, Place)>> {
    let argument = term.cloned().map(Argument::Term);
    let mark = Term::constant(invented('e', 0));
    let term = if rule.parameter() == Some(Parameter::Eigenvariable) { Some(&mark) } else { term };
    let placed = |&(side, part): &(Side, Part)| {
        Some((side, part.of(principal, argument.as_ref())?, at.below(part, term)))
    };
    rule.scheme().iter().map(|parts| parts.iter().filter_map(placed).collect()).collect()
}

/// The prover must use the axioms of equality that the sequent has, and no others.
fn uninterpreted(atom: &Atom) -> Atom {
    match atom.as_equation() {
        Some(_) => Atom::new(invented('=', 0), atom.arguments().iter().cloned()),
        None => atom.clone(),
    }
}
