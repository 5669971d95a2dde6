//! Whether a formula is a Skolem form of another, by any textbook's rule.
//!
//! `G` is one of `F` if `G` implies `F`, and every model of `F` becomes one of `G` once the new
//! symbols are given a meaning. The prover settles the first. For the second we try two ways of
//! giving that meaning.

use super::equivalence::{Validity, is_surely_valid, validity};
use crate::calculus::clausal::compact::normal::negation_normal_form;
use crate::calculus::rewriting::expression::Function;
use crate::calculus::rewriting::skolem;
use crate::logic::Connective::Implies;
use crate::logic::Quantifier::{Exists, Forall};
use crate::logic::Side::Left;
use crate::logic::{
    Budget, Formula, Limit, Model, Names, OrderedMap, OrderedSet, Ranked, Signature, Substitution,
    Symbol, Term,
};

#[derive(Debug)]
pub enum Fault {
    /// A quantifier of the kind to be replaced is still there.
    Unfinished,
    /// The variables were left free that should have been replaced, and the reverse.
    QuantifiersConfused,
    SymbolReused,
    MissingArgument(Symbol),
    /// It says more than the formula does, in some other way.
    TooStrong,
    /// In this model the claim is true and the formula false, or for a Herbrand form the reverse.
    TooWeak(Option<Model>),
}

/// `None` if `claimed`, which is closed, is a finished Skolem or Herbrand form of `source`.
pub fn check_form(
    function: Function,
    source: &Formula,
    claimed: &Formula,
    budget: &Budget,
) -> Result<Option<Fault>, Limit> {
    if !function.has_nothing_to_replace_in(claimed) {
        return Ok(Some(Fault::Unfinished));
    }
    check_on_the_way(function, source, claimed, budget)
}

/// The same, for a line in which some quantifiers may be still to replace.
pub fn check_on_the_way(
    function: Function,
    source: &Formula,
    claimed: &Formula,
    budget: &Budget,
) -> Result<Option<Fault>, Limit> {
    let source = source.closure(Forall);
    // `h(F)` is `¬s(¬F)`.
    let (source, claimed) = if function == Function::S {
        (source, claimed.clone())
    } else {
        (source.negated(), claimed.negated())
    };
    let mut names = Names::of([&source, &claimed]);
    let own = Signature::of([&source]).functions;
    let mut matrix =
        |formula: &Formula| skolem::matrix(formula, &mut names, &Names::default(), budget);
    let (ours, theirs, swapped) =
        (matrix(&source)?, matrix(&claimed)?, matrix(&with_quantifiers_swapped(&source)));
    let narrowed = Form::new(matrix(&negation_normal_form(&source, true, budget)?)?, &own);
    let (ours, theirs) = (Form::new(ours, &own), Form::new(theirs, &own));
    let mut names_taken = OrderedSet::from_iter(own.iter().map(|(name, _)| name));
    if !theirs.witnesses.keys().all(|(name, _)| names_taken.insert(name)) {
        return Ok(Some(Fault::SymbolReused));
    }
    let fault = match validity(&claimed.implies(&source), budget)? {
        Validity::Valid
            if [&ours, &narrowed].iter().any(|form| theirs.is_definable_from(form, budget)) =>
        {
            return Ok(None);
        }
        Validity::Valid => match theirs.with_quantifiers_back(&mut names) {
            Some(quantified)
                if validity(&source.implies(&quantified), budget)? == Validity::Valid =>
            {
                return Ok(None);
            }
            _ if theirs.has_too_few_symbols(&ours) => Fault::SymbolReused,
            _ => theirs.short_witness(&ours).map_or(Fault::TooStrong, Fault::MissingArgument),
        },
        Validity::Invalid(model) => Fault::TooWeak(model),
    };
    let is_confused = swapped
        .is_ok_and(|swapped| Form::new(swapped, &own).is_like(&theirs, budget))
        || theirs.confuses_a_quantifier(&ours);
    Ok(Some(if is_confused { Fault::QuantifiersConfused } else { fault }))
}

/// What a student sees who forgets that `¬` and the left of `⇒` exchange `∀` and `∃`.
fn with_quantifiers_swapped(formula: &Formula) -> Formula {
    fn under(formula: &Formula, is_negative: bool) -> Formula {
        let inner = formula.map_children(|side, child| {
            under(
                child,
                is_negative
                    != matches!(
                        (formula, side),
                        (Formula::Not(_), _) | (Formula::Binary(Implies, ..), Left)
                    ),
            )
        });
        match inner {
            Formula::Quantified(q, x, body) if is_negative => {
                Formula::Quantified(q.dual(), x, body)
            }
            other => other,
        }
    }
    under(formula, false)
}

/// Where a term stands: its predicate, then the argument taken at each level.
type Position = (Symbol, Vec<usize>);

/// A formula without quantifiers, whose free variables are universal.
struct Form {
    matrix: Formula,
    /// Each new symbol, with its terms and where they stand.
    witnesses: OrderedMap<Ranked, Vec<(Position, Term)>>,
    /// Where variables stand, outside the new terms.
    variables: OrderedSet<Position>,
}

impl Form {
    fn new(matrix: Formula, own: &OrderedSet<Ranked>) -> Self {
        let mut form = Self {
            matrix: matrix.clone(),
            witnesses: OrderedMap::default(),
            variables: OrderedSet::default(),
        };
        for atom in matrix.atoms() {
            form.visit(atom.arguments(), &(atom.predicate().clone(), Vec::new()), own);
        }
        form
    }

    fn visit(&mut self, terms: &[Term], above: &Position, own: &OrderedSet<Ranked>) {
        for (index, term) in terms.iter().enumerate() {
            let position = (above.0.clone(), [&above.1[..], &[index]].concat());
            match term {
                Term::App(f, arguments) if own.contains(&(f.clone(), arguments.len())) => {
                    self.visit(arguments, &position, own)
                }
                Term::App(f, arguments) => self
                    .witnesses
                    .entry((f.clone(), arguments.len()))
                    .or_default()
                    .push((position, term.clone())),
                _ => drop(self.variables.insert(position)),
            }
        }
    }

    /// The terms of `ours` that stand where this symbol does.
    fn counterparts<'a>(&self, symbol: &Ranked, ours: &'a Self) -> OrderedSet<&'a Term> {
        let stands_at =
            |position: &Position| self.witnesses[symbol].iter().any(|(p, _)| p == position);
        ours.witnesses
            .values()
            .flatten()
            .filter(|(position, _)| stands_at(position))
            .map(|(_, term)| term)
            .collect()
    }

    /// Whether defining each new symbol as one of the witnesses of `ours` makes this form follow.
    fn is_definable_from(&self, ours: &Self, budget: &Budget) -> bool {
        const MOST_TRIES: usize = 64;
        let mut tries = vec![self.matrix.clone()];
        for symbol in self.witnesses.keys() {
            let meanings = Vec::from_iter(
                self.counterparts(symbol, ours)
                    .into_iter()
                    .flat_map(|witness| self.meanings(symbol, witness)),
            );
            let defined = tries.iter().flat_map(|matrix| {
                meanings.iter().map(|meaning| meaning.replace_in(matrix, symbol))
            });
            tries =
                defined.filter(|matrix| budget.admit(matrix).is_ok()).take(MOST_TRIES).collect();
        }
        tries.iter().any(|matrix| {
            *matrix == ours.matrix
                || is_surely_valid(
                    &ours.matrix.closure(Forall).implies(&matrix.closure(Forall)),
                    budget,
                )
        })
    }

    /// The ways of drawing the variables of `witness` from the arguments of `symbol`, those that
    /// keep the names first.
    fn meanings(&self, symbol: &Ranked, witness: &Term) -> Vec<Meaning> {
        const MOST: usize = 24;
        let Term::App(_, written) = &self.witnesses[symbol][0].1 else { return Vec::new() };
        let mut meanings = vec![Meaning { witness: witness.clone(), places: Vec::new() }];
        for x in witness.variables() {
            let mut places = Vec::from_iter(0..symbol.1);
            places.sort_by_key(|place| written[*place] != Term::Var(x.clone()));
            let extended = meanings.iter().flat_map(|meaning| {
                let free = places
                    .iter()
                    .filter(|place| meaning.places.iter().all(|(_, taken)| taken != *place));
                free.map(|place| Meaning {
                    places: [&meaning.places[..], &[(x.clone(), *place)]].concat(),
                    ..meaning.clone()
                })
            });
            meanings = extended.take(MOST).collect();
        }
        meanings
    }

    /// The prenex formula of which this is the textbook Skolem form, if there is one: each new
    /// symbol has one term, on variables, and of two terms one has all the variables of the other.
    fn with_quantifiers_back(&self, names: &mut Names) -> Option<Formula> {
        let mut terms = Vec::new();
        for (symbol, occurrences) in &self.witnesses {
            let term @ Term::App(_, arguments) = &occurrences[0].1 else { return None };
            let is_plain = arguments.iter().all(|argument| matches!(argument, Term::Var(_)));
            (is_plain && occurrences.iter().all(|(_, other)| other == term)).then_some(())?;
            terms.push((symbol, term.variables()));
        }
        terms.sort_by_key(|(_, variables)| variables.len());
        let (mut matrix, mut prefix, mut universal) =
            (self.matrix.clone(), Vec::new(), OrderedSet::default());
        for (symbol, variables) in terms {
            universal.is_subset(&variables).then_some(())?;
            prefix.extend(variables.difference(&universal).map(|x| (Forall, x.clone())));
            let y = names.numbered("w");
            matrix = Meaning { witness: Term::Var(y.clone()), places: Vec::new() }
                .replace_in(&matrix, symbol);
            prefix.push((Exists, y));
            universal = variables;
        }
        let others = Vec::from_iter(
            self.matrix.free_variables().difference(&universal).map(|x| (Forall, x.clone())),
        );
        Some(
            prefix
                .into_iter()
                .chain(others)
                .rev()
                .fold(matrix, |body, (q, x)| Formula::quantified(q, x, body)),
        )
    }

    fn has_too_few_symbols(&self, ours: &Self) -> bool {
        let predicates = |form: &Self| Signature::of([&form.matrix]).predicates;
        self.witnesses.len() < ours.witnesses.len() && predicates(self) == predicates(ours)
    }

    /// A new symbol that lacks a variable which the witness in its place has.
    fn short_witness(&self, ours: &Self) -> Option<Symbol> {
        let is_short = |symbol: &&Ranked| {
            let written = self.witnesses[*symbol][0].1.variables();
            self.counterparts(symbol, ours).iter().any(|witness| {
                written.len() <= witness.variables().len() && written != witness.variables()
            })
        };
        self.witnesses.keys().find(is_short).map(|(name, _)| name.clone())
    }

    fn is_like(&self, other: &Self, budget: &Budget) -> bool {
        self.is_definable_from(other, budget) && other.is_definable_from(self, budget)
    }

    /// Whether a new term stands where only a variable should, and a variable where a term should.
    fn confuses_a_quantifier(&self, ours: &Self) -> bool {
        let takes_a_place_from = |form: &Self, other: &Self| {
            form.witnesses.values().flatten().any(|(position, _)| {
                other.variables.contains(position) && !form.variables.contains(position)
            })
        };
        takes_a_place_from(self, ours) || takes_a_place_from(ours, self)
    }
}

/// A definition of a new symbol: a term, and which argument gives each of its variables.
#[derive(Clone)]
struct Meaning {
    witness: Term,
    places: Vec<(Symbol, usize)>,
}

impl Meaning {
    fn replace_in(&self, formula: &Formula, symbol: &Ranked) -> Formula {
        match formula {
            Formula::Atom(atom) => {
                Formula::Atom(atom.map_terms(|term| self.replace_in_term(term, symbol)))
            }
            _ => formula.map_children(|_, child| self.replace_in(child, symbol)),
        }
    }

    fn replace_in_term(&self, term: &Term, symbol: &Ranked) -> Term {
        let Term::App(f, arguments) = term else { return term.clone() };
        let arguments =
            Vec::from_iter(arguments.iter().map(|argument| self.replace_in_term(argument, symbol)));
        if (f, arguments.len()) != (&symbol.0, symbol.1) {
            return Term::app(f.clone(), arguments);
        }
        Substitution::from_iter(
            self.places.iter().map(|(x, place)| (x.clone(), arguments[*place].clone())),
        )
        .term(&self.witness)
    }
}
