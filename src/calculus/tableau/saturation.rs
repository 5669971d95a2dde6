//! What is left to do on a branch, and the model that it describes once nothing is.

use rustc_hash::FxHashSet;

use super::{Kind, NodeId, Tableau, canonical};
use crate::logic::{
    Formula, Literal, Model, OrderedMap, Ranked, Signature, Structure, Symbol, Term,
};

/// Terms under their [`canonical`] keys, in order of appearance.
type Domain = OrderedMap<Formula, Term>;

impl Tableau {
    /// The nodes of the current branch to which no rule has been applied there, from the root
    /// down. A formula written twice need only be used once.
    pub fn unused(&self) -> impl Iterator<Item = (Kind, NodeId)> {
        let used = self.used(self.current.leaf);
        self.path().into_iter().filter_map(move |(id, node)| {
            let kind = Kind::of(&node.formula).filter(|_| !used.contains(&id))?;
            used.iter().all(|twin| *self.formula(*twin) != node.formula).then_some((kind, id))
        })
    }

    /// Each γ node of the current branch with each term of the branch that it has not yet been
    /// given. The oldest terms come first, so that every instance has its turn.
    pub fn missing_instances(&self) -> impl Iterator<Item = (NodeId, Term)> {
        let path = self.path();
        let is_gamma = |id: &NodeId| Kind::of(self.formula(*id)) == Some(Kind::Gamma);
        let universals = Vec::from_iter(path.iter().map(|(id, _)| *id).filter(is_gamma));
        let taken: FxHashSet<(&Formula, Formula)> = (path.iter())
            .filter_map(|(_, node)| Some((self.formula(node.source()?), canonical(node.term()?))))
            .collect();
        let domain = if universals.is_empty() { Domain::default() } else { self.domain() };
        domain.into_iter().flat_map(move |(key, term)| {
            let is_missing = |id: &&NodeId| !taken.contains(&(self.formula(**id), key.clone()));
            Vec::from_iter(universals.iter().filter(is_missing).map(|id| (*id, term.clone())))
        })
    }

    /// The last node of the saturated branch, if there is one.
    pub fn saturated_leaf(&self) -> Option<NodeId> {
        let here = || (!self.is_closed() && self.is_saturated()).then_some(self.current.leaf);
        self.settled.as_ref().map(|settled| settled.0).or_else(here)
    }

    /// Whether the current branch is a Hintikka set: open, and no rule adds anything to it.
    pub(super) fn is_saturated(&self) -> bool {
        self.unused().next().is_none()
            && self.plain_contradictions().next().is_none()
            && self.missing_instances().next().is_none()
    }

    /// The terms of the current branch. A free variable names an element like any other term.
    fn domain(&self) -> Domain {
        let mut domain = Domain::default();
        for (_, node) in self.path() {
            if node.rule().is_none() || Kind::of(&node.formula).is_none() {
                let free = node.formula.free_variables();
                for term in node.formula.atoms().flat_map(|atom| atom.arguments()) {
                    add_subterms(term, &|x| free.contains(x), &mut domain);
                }
            }
            node.term().inspect(|term| add_subterms(term, &|_| true, &mut domain));
        }
        domain
    }

    /// The model in which the atoms of a saturated branch are true, and no others.
    /// `None` if its tables would be too large to write.
    pub(super) fn model(&self) -> Option<Model> {
        let path = self.path();
        let literals = path.iter().filter_map(|(_, node)| Literal::from_formula(&node.formula));
        let given = path.iter().filter(|(_, node)| node.rule().is_none());
        let signature = Signature::of(given.map(|(_, node)| &node.formula));
        if signature.has_independent_atoms() {
            return Some(Model::Valuation(literals.map(|l| (l.atom, l.positive)).collect()));
        }
        let facts = Vec::from_iter(literals.filter(|l| l.positive).map(|l| l.atom));
        let domain = self.domain();
        let index = |term: &Term| domain.get_index_of(&canonical(term));
        // Equality is saturated too, so each term is directly equal to the first of its class.
        let mut first = Vec::from_iter(0..domain.len());
        for (s, t) in facts.iter().filter_map(|atom| atom.as_equation()) {
            first[index(s)?] = first[index(s)?].min(index(t)?);
        }
        let classes = Vec::from_iter((0..domain.len()).filter(|i| first[*i] == *i));
        let element = |term: &Term| classes.binary_search(&first[index(term)?]).ok();
        let size = classes.len().max(1);
        let row =
            |terms: &[Term]| terms.iter().try_fold(0, |row, t| Some(row * size + element(t)?));
        let mut functions = blank_tables(signature.functions, size, 0)?;
        let mut predicates = blank_tables(signature.predicates, size, false)?;
        for term in domain.values() {
            if let Term::App(f, arguments) = term
                && let Some(table) = functions.get_mut(&(f.clone(), arguments.len()))
            {
                table[row(arguments)?] = element(term)?;
            }
        }
        for atom in &facts {
            let predicate = (atom.predicate().clone(), atom.arguments().len());
            if let Some(table) = predicates.get_mut(&predicate) {
                table[row(atom.arguments())?] = true;
            }
        }
        Some(Model::Structure(Structure { size, functions, predicates }))
    }
}

/// Adds the subterms in which every variable is free.
fn add_subterms(term: &Term, is_free: &impl Fn(&Symbol) -> bool, domain: &mut Domain) {
    let key = canonical(term);
    if domain.contains_key(&key) {
        return;
    }
    if let Term::App(_, arguments) = term {
        arguments.iter().for_each(|argument| add_subterms(argument, is_free, domain));
    }
    if term.variables().iter().all(is_free) {
        domain.insert(key, term.clone());
    }
}

fn blank_tables<T: Clone>(
    symbols: impl IntoIterator<Item = Ranked>,
    size: usize,
    blank: T,
) -> Option<OrderedMap<Ranked, Vec<T>>> {
    const MOST_ROWS: usize = 1 << 20;
    let table = |(name, arity): Ranked| {
        let rows = size.checked_pow(arity.try_into().ok()?).filter(|rows| *rows <= MOST_ROWS)?;
        Some(((name, arity), vec![blank.clone(); rows]))
    };
    symbols.into_iter().map(table).collect()
}
