//! From the prover's proof to a table of resolutions and factorings.

use rustc_hash::FxHashMap;

use super::Inference;
use super::equality::Axioms;
use super::flat::{self, Cell};
use super::rules::{Id, Kept, Origin, Rule, Spot, Step, position_in_instance};
use super::subsume::Subsumption;
use super::symbols::{Symbols, variable};
use super::table::{Instance, Table};
use super::unify::{Bank, Failure, Unifier};
use crate::logic::{Budget, Clause, Limit, Literal, Substitution, Term};

/// A clause of the prover, and an instance of a line that has no other literals, up to the
/// symmetry of `=`.
#[derive(Clone)]
struct Shadowed {
    clause: flat::Clause,
    instance: Instance,
}

pub struct Replay<'a> {
    table: Table<'a>,
    symbols: &'a Symbols,
    axioms: &'a Axioms,
    budget: &'a Budget,
    done: FxHashMap<Id, Shadowed>,
}

/// The prover has made each step once, so only its size can get in the way.
fn limit(failure: Failure) -> Limit {
    debug_assert_eq!(failure, Failure::TooLarge);
    Limit::Size
}

impl<'a> Replay<'a> {
    pub fn new(
        given: &[Clause],
        symbols: &'a Symbols,
        axioms: &'a Axioms,
        budget: &'a Budget,
    ) -> Self {
        Self {
            table: Table::new(given, budget),
            symbols,
            axioms,
            budget,
            done: FxHashMap::default(),
        }
    }

    /// The last kept clause is `□`.
    pub fn refutation(mut self, kept: &[Kept]) -> Result<Vec<Inference>, Limit> {
        let mut line = 0;
        for id in ancestors(kept) {
            let shadowed = match &kept[id].origin {
                Origin::Given(line) => self.given(*line, &kept[id].clause),
                Origin::Derived(parent, steps) => {
                    let parent = self.done[parent].clone();
                    steps.iter().try_fold(parent, |main, step| self.take(main, *step))?
                }
            };
            line = shadowed.instance.line;
            self.done.insert(id as Id, shadowed);
        }
        Ok(self.table.refutation(line))
    }

    fn given(&self, line: usize, clause: &flat::Clause) -> Shadowed {
        let variables = self.table.lines[line].variables().into_iter().enumerate();
        let theta = variables.map(|(number, x)| (x, Term::Var(variable(number)))).collect();
        Shadowed { clause: clause.clone(), instance: Instance { line, theta } }
    }

    fn take(&mut self, mut main: Shadowed, step: Step) -> Result<Shadowed, Limit> {
        self.budget.check()?;
        match step {
            Step::Infer(rule) => main = self.infer(&main, rule)?,
            Step::Cut { literal, partner } => {
                main.instance = self.cut(&main, literal, partner)?;
                main.clause.literals.remove(literal);
            }
            Step::Merge { literal } => {
                main.clause.literals.remove(literal);
            }
        }
        Ok(main)
    }

    fn cut(&mut self, main: &Shadowed, literal: usize, partner: Id) -> Result<Instance, Limit> {
        let (partner, mut subsumption) = (&self.done[&partner], Subsumption::default());
        if !subsumption.cuts(&partner.clause, &main.clause, literal) {
            return Err(limit(Failure::Clash));
        }
        let value = |x| Some((variable(x), self.symbols.term(subsumption.sigma.value(x)?)));
        let sigma = (0..partner.clause.variables).filter_map(value).collect();
        let partner = self.table.specialise(&partner.instance, &sigma);
        let flat::Literal { positive, atom } = &main.clause.literals[literal];
        let pivot = Literal { positive: *positive, atom: self.symbols.atom(atom) };
        self.axioms.resolve(&mut self.table, main.instance.clone(), &pivot, partner)
    }

    fn infer(&mut self, main: &Shadowed, rule: Rule) -> Result<Shadowed, Limit> {
        let partner = rule.partner().map_or(main, |id| &self.done[&id]).clone();
        let fuel = self.budget.limits.size.saturating_mul(16);
        let sigma = &mut rule.unifier(&main.clause, &partner.clause, fuel).map_err(limit)?;
        let clause = rule.conclusion(&main.clause, &partner.clause, sigma).map_err(limit)?;
        let own = self.specialise(main, sigma, Bank::Main)?;
        let mut term =
            |term, bank| sigma.instance(term, bank).map(|t| self.symbols.term(&t)).map_err(limit);
        let instance = match rule {
            Rule::Factor { .. } => self.table.merge(own)?,
            Rule::Reflect { at } => {
                let t = term(at.term_in(&main.clause), Bank::Main)?;
                self.axioms.reflect(&mut self.table, own, &t)?
            }
            Rule::FactorEquations { at, with } => {
                let ((s, t), (_, v)) = (at.sides_in(&main.clause), with.sides_in(&main.clause));
                let [s, t, v] = [s, t, v].map(|side| term(side, Bank::Main));
                self.axioms.factor(&mut self.table, own, [&s?, &t?, &v?])?
            }
            Rule::Resolve { at, .. } => {
                let (pivot, _) = self.locate(at, &main.clause, sigma)?;
                let other = self.specialise(&partner, sigma, Bank::Partner)?;
                self.table.resolve(own, &pivot, other)?
            }
            Rule::Superpose { at, with, .. } => {
                let r = term(with.sides_in(&partner.clause).1, Bank::Partner)?;
                let (literal, path) = self.locate(at, &main.clause, sigma)?;
                let other = self.specialise(&partner, sigma, Bank::Partner)?;
                self.axioms.paramodulate(&mut self.table, (own, &literal, &path), (other, &r))?
            }
        };
        Ok(Shadowed { clause, instance })
    }

    fn specialise(
        &self,
        premise: &Shadowed,
        sigma: &mut Unifier,
        bank: Bank,
    ) -> Result<Instance, Limit> {
        let mut values = Vec::new();
        for x in 0..premise.clause.variables {
            let value = sigma.instance(&[Cell::of_variable(x)], bank).map_err(limit)?;
            values.push((variable(x), self.symbols.term(&value)));
        }
        Ok(self.table.specialise(&premise.instance, &Substitution::from_iter(values)))
    }

    /// The literal at a spot of the main premise under the unifier, and the way down to the spot.
    fn locate(
        &self,
        at: Spot,
        main: &flat::Clause,
        sigma: &mut Unifier,
    ) -> Result<(Literal, Vec<usize>), Limit> {
        let literal = at.literal_in(main);
        let atom = sigma.instance(&literal.atom, Bank::Main).map_err(limit)?;
        let path = path_to(&atom, position_in_instance(&literal.atom, &atom, at.position()));
        Ok((Literal { positive: literal.positive, atom: self.symbols.atom(&atom) }, path))
    }
}

/// The number of the argument to enter at each level.
fn path_to(term: &flat::Term, position: usize) -> Vec<usize> {
    let (mut path, mut start) = (Vec::new(), 0);
    while start < position {
        let (place, inner) = flat::argument_towards(term, start, position);
        path.push(place);
        start = inner;
    }
    path
}

/// The last clause and those that it comes from, oldest first.
fn ancestors(kept: &[Kept]) -> impl Iterator<Item = usize> {
    let mut is_needed = vec![false; kept.len() - 1];
    is_needed.push(true);
    for id in (0..kept.len()).rev() {
        if let (true, Origin::Derived(parent, steps)) = (is_needed[id], &kept[id].origin) {
            for premise in steps.iter().filter_map(|step| step.partner()).chain([*parent]) {
                is_needed[premise as usize] = true;
            }
        }
    }
    (0..kept.len()).filter(move |id| is_needed[*id])
}
