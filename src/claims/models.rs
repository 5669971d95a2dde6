//! The models that a student gives.

use super::equivalence::satisfying;
use crate::logic::{
    Atom, Budget, Connective, Formula, Kripke, Limit, OrderedMap, OrderedSet, Problem, Ranked,
    Structure, Symbol, Valuation, World,
};
use crate::syntax::answer::{WrittenKripke, WrittenStructure};

#[derive(Debug)]
pub enum Fault {
    TwoValues(Symbol),
    /// Truth values alone do not make a model of a problem with variables or `=`.
    NeedsDomain,
    /// A member of the set, or a hypothesis, is false.
    Falsified(Formula),
    /// The conclusion is true, so this is no countermodel.
    ConclusionHolds(Formula),
    /// The formula's value hangs on an atom that has none.
    Undecided(Formula, Atom),
    /// A name that is no element, no world or no symbol of the problem.
    Unknown(String),
    /// A function with no value on some arguments.
    Partial(Symbol),
    EmptyDomain,
    /// A domain shrinks, or lacks a constant.
    DomainsUnfit,
    /// The worlds have no single root, or a cycle.
    NotATree,
    /// The atom holds in a world, and not in one above it.
    NotPersistent(Atom),
    Limit(Limit),
}

impl From<Limit> for Fault {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// The fault for the formula at `index` in [`Problem::to_refute`] being false.
fn falsified(problem: &Problem, index: usize, formula: Formula) -> Fault {
    match problem {
        Problem::Sequent(sequent) if index >= sequent.left.len() => {
            Fault::ConclusionHolds(sequent.right[index - sequent.left.len()].clone())
        }
        _ => Fault::Falsified(formula),
    }
}

/// An atom may be left out if its value does not matter.
pub fn check_valuation(
    problem: &Problem,
    values: &[(Atom, bool)],
    budget: &Budget,
) -> Result<(), Fault> {
    if !problem.signature().has_independent_atoms() {
        return Err(Fault::NeedsDomain);
    }
    // The free variables of a sequent have become constants of the same name.
    let known =
        OrderedMap::from_iter(problem.atoms().into_iter().map(|atom| (atom.to_string(), atom)));
    let mut valuation = Valuation::default();
    for (atom, value) in values {
        let atom = known.get(&atom.to_string()).unwrap_or(atom);
        if valuation.get(atom) == Some(!value) {
            return Err(Fault::TwoValues(atom.predicate().clone()));
        }
        valuation.set(atom, *value);
    }
    let mut undecided = None;
    for (index, member) in problem.to_refute().into_iter().enumerate() {
        for conjunct in member.operands(Connective::And) {
            let rest = valuation.simplify(conjunct);
            if rest == Formula::False {
                return Err(falsified(problem, index, conjunct.clone()));
            }
            if let (None, Some(atom)) = (&undecided, rest.atoms().next()) {
                undecided = satisfying(&rest.negated(), budget)?
                    .map(|_| Fault::Undecided(conjunct.clone(), atom.clone()));
            }
        }
    }
    undecided.map_or(Ok(()), Err)
}

/// A predicate is false wherever nothing is said of it. A function must be total.
pub fn check_structure(
    problem: &Problem,
    written: &WrittenStructure,
    budget: &Budget,
) -> Result<(), Fault> {
    if written.domain.is_empty() {
        return Err(Fault::EmptyDomain);
    }
    let blank = Structure {
        size: written.domain.len(),
        functions: OrderedMap::default(),
        predicates: OrderedMap::default(),
    };
    let mut structure = blank.over(&problem.signature(), budget)?;
    let element = |name: &String| {
        written.domain.get_index_of(name).ok_or_else(|| Fault::Unknown(name.clone()))
    };
    let mut filled = OrderedMap::<(Ranked, usize), &str>::default();
    for cell in &written.cells {
        let symbol = (cell.symbol.clone(), cell.arguments.len());
        let row = || {
            cell.arguments
                .iter()
                .try_fold(0, |row, name| element(name).map(|index| row * blank.size + index))
        };
        match (
            structure.predicates.get_mut(&symbol).zip(cell.truth_value()),
            structure.functions.get_mut(&symbol),
        ) {
            (Some((table, value)), _) => table[row()?] = value,
            (_, Some(table)) => table[row()?] = element(&cell.value)?,
            _ => return Err(Fault::Unknown(cell.symbol.to_string())),
        }
        if filled.insert((symbol, row()?), &cell.value).is_some_and(|earlier| earlier != cell.value)
        {
            return Err(Fault::TwoValues(cell.symbol.clone()));
        }
    }
    let is_partial = |(f, table): &(&Ranked, &Vec<usize>)| {
        blank.size > 1 && (0..table.len()).any(|row| !filled.contains_key(&((*f).clone(), row)))
    };
    if let Some(((name, _), _)) = structure.functions.iter().find(is_partial) {
        return Err(Fault::Partial(name.clone()));
    }
    for (index, sentence) in problem.sentences().into_iter().enumerate() {
        if !structure.satisfies(&sentence, budget)? {
            return Err(falsified(problem, index, sentence));
        }
    }
    Ok(())
}

pub fn check_kripke(
    problem: &Problem,
    written: &WrittenKripke,
    budget: &Budget,
) -> Result<(), Fault> {
    let (kripke, sentences) =
        (ordered_worlds(written)?, Problem::Sequent(problem.to_sequent().into()).to_refute());
    for world in &kripke.worlds {
        let lost = world
            .successors
            .iter()
            .find_map(|next| world.atoms.difference(&kripke.worlds[*next].atoms).next());
        lost.map_or(Ok(()), |atom| Err(Fault::NotPersistent(atom.clone())))?;
    }
    let cost: usize = sentences
        .iter()
        .fold(0, |sum, f| sum.saturating_add(instances(f, kripke.elements().len())));
    if cost > budget.limits.size {
        return Err(Limit::Size.into());
    }
    let sequent = problem.to_sequent();
    let is_forced = |formula: &&Formula| kripke.forcing(formula).is_some_and(|worlds| worlds[0]);
    match (sequent.left.iter().find(|f| !is_forced(f)), sequent.right.iter().find(is_forced)) {
        _ if kripke.refutes(&sequent) => Ok(()),
        _ if kripke.worlds[0].domain.is_empty()
            && sequent.formulas().any(Formula::has_quantifier) =>
        {
            Err(Fault::EmptyDomain)
        }
        (Some(hypothesis), _) => Err(Fault::Falsified(hypothesis.clone())),
        (_, Some(conclusion)) => Err(Fault::ConclusionHolds(conclusion.clone())),
        (None, None) => Err(Fault::DomainsUnfit),
    }
}

/// How many subformulas there are to evaluate, once each quantifier is tried on every element.
fn instances(formula: &Formula, elements: usize) -> usize {
    let below = formula
        .children()
        .fold(1usize, |sum, (_, child)| sum.saturating_add(instances(child, elements)));
    if matches!(formula, Formula::Quantified(..)) { below.saturating_mul(elements) } else { below }
}

/// The worlds with each before those above it.
fn ordered_worlds(written: &WrittenKripke) -> Result<Kripke, Fault> {
    const MOST_WORLDS: usize = 200;
    let worlds = OrderedMap::from_iter(written.worlds.iter().map(|(name, world)| (name, world)));
    let strict = Vec::from_iter(written.order.iter().filter(|(lower, upper)| lower != upper));
    if worlds.len() > MOST_WORLDS || strict.len() > MOST_WORLDS * MOST_WORLDS {
        return Err(Limit::Size.into());
    }
    if let Some(unknown) = strict
        .iter()
        .flat_map(|(lower, upper)| [lower, upper])
        .find(|name| !worlds.contains_key(name))
    {
        return Err(Fault::Unknown(unknown.to_string()));
    }
    let below = |world: &Symbol| {
        Vec::from_iter(strict.iter().filter(|(_, upper)| upper == world).map(|(lower, _)| lower))
    };
    let below = Vec::from_iter(worlds.keys().map(|world| (*world, below(world))));
    let mut order = OrderedSet::default();
    while let Some((next, _)) = below
        .iter()
        .find(|(world, lower)| !order.contains(world) && lower.iter().all(|w| order.contains(w)))
    {
        order.insert(*next);
    }
    if order.len() != worlds.len()
        || below.iter().filter(|(_, lower)| lower.is_empty()).count() != 1
    {
        return Err(Fault::NotATree);
    }
    let world = |name: &&Symbol| World {
        successors: strict
            .iter()
            .filter(|(lower, _)| lower == *name)
            .filter_map(|(_, upper)| order.get_index_of(&upper))
            .collect(),
        ..worlds[name].clone()
    };
    Ok(Kripke { worlds: order.iter().map(world).collect() })
}
