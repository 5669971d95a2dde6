//! Simplification of a new clause by the active ones, and of the active ones by a new clause.

use super::active::{Active, Site, can_rewrite};
use super::flat::{self, Cell, Clause, Literal, Term};
use super::meter::Meter;
use super::rules::{Id, Rule, Spot, Step};
use super::subsume::{Effect, Sketch, Subsumption};
use super::unify::Matcher;
use crate::logic::{Limit, OrderedMap};

/// Rewriting always ends, but may take very long. Stopping early is harmless.
const MOST_STEPS: usize = 5_000;
/// How far below the two sides of an equation another equation is looked for.
const DEEPEST_CONTEXT: usize = 12;

/// A clause on its way from a kept one, with the steps taken so far.
pub struct Draft {
    pub clause: Clause,
    pub steps: Vec<Step>,
}

impl Draft {
    pub fn take(&mut self, step: Step, active: &Active, fuel: usize) -> bool {
        match step {
            Step::Cut { literal, .. } | Step::Merge { literal } => {
                self.clause.literals.remove(literal);
            }
            Step::Infer(rule) => {
                let partner = rule.partner().map_or(&self.clause, |id| active.clause(id));
                let sigma = rule.unifier(&self.clause, partner, fuel);
                match sigma.and_then(|mut sigma| rule.conclusion(&self.clause, partner, &mut sigma))
                {
                    Ok(conclusion) => self.clause = conclusion,
                    Err(_) => return false,
                }
            }
        }
        self.steps.push(step);
        true
    }
}

pub struct Simplifier<'a> {
    pub active: &'a Active,
    pub meter: &'a Meter<'a>,
    pub fuel: usize,
}

impl Simplifier<'_> {
    /// Simplifies with unit clauses only, which is cheap. `None` if the clause is redundant.
    pub fn by_units(&self, mut draft: Draft) -> Result<Option<Draft>, Limit> {
        loop {
            self.rewrite(&mut draft)?;
            let Some(at) = draft.clause.literals.iter().position(is_solved) else { break };
            if !draft.take(
                Step::Infer(Rule::Reflect { at: Spot::new(at, 1) }),
                self.active,
                self.fuel,
            ) {
                break;
            }
        }
        let mut index = 0;
        while let Some(literal) = draft.clause.literals.get(index) {
            self.meter.spend(8 + index + 2 * literal.atom.len())?;
            let earlier = draft.clause.literals[..index].iter().find(|l| l.has_same_atom(literal));
            let step = if earlier.is_some_and(|l| l.positive == literal.positive) {
                Step::Merge { literal: index }
            } else if earlier.is_some() || self.is_implied(literal) {
                return Ok(None);
            } else if let Some(partner) = self.unit_for(&literal.atom, !literal.positive) {
                Step::Cut { literal: index, partner }
            } else {
                index += 1;
                continue;
            };
            draft.take(step, self.active, self.fuel);
        }
        Ok(Some(draft))
    }

    /// Simplifies with every active clause. `None` if the clause is redundant.
    pub fn by_all(&self, draft: Draft) -> Result<Option<Draft>, Limit> {
        let Some(mut draft) = self.by_units(draft)? else { return Ok(None) };
        while draft.clause.len() > 1 {
            match self.first_effect_on(&draft.clause)? {
                Some((_, Effect::Subsumes)) => return Ok(None),
                Some((partner, Effect::Cuts(literal))) => {
                    draft.take(Step::Cut { literal, partner }, self.active, self.fuel);
                }
                None => break,
            }
        }
        Ok(Some(draft))
    }

    fn first_effect_on(&self, clause: &Clause) -> Result<Option<(Id, Effect)>, Limit> {
        let (sketch, mut subsumption) = (Sketch::of(clause), Subsumption::default());
        for list in self.active.members.within(clause) {
            self.meter.spend(2 + list.len() / 6)?;
            for (_, id) in list.iter().filter(|(other, _)| other.may_affect(&sketch)) {
                let effect = subsumption.effect(self.active.clause(*id), clause);
                self.meter.spend(2 * std::mem::take(&mut subsumption.work))?;
                if let Some(effect) = effect {
                    return Ok(Some((*id, effect)));
                }
            }
        }
        Ok(None)
    }

    /// A unit clause of this sign that has the atom as an instance.
    fn unit_for(&self, atom: &Term, positive: bool) -> Option<Id> {
        self.active.units[usize::from(positive)].find_generalisation(atom, |id| {
            let unit = &self.active.clause(id).literals[0];
            let fits = |pattern: &Term| Matcher::default().extend(pattern, atom);
            let fits_flipped = |(l, r)| fits(&flat::equation(r, l));
            (fits(&unit.atom) || unit.sides().is_some_and(fits_flipped)).then_some(id)
        })
    }

    /// Whether the literal is `t = t`, or follows from a unit clause at once. `u[s] = u[t]`
    /// follows from `s = t`.
    fn is_implied(&self, literal: &Literal) -> bool {
        if self.unit_for(&literal.atom, literal.positive).is_some() {
            return true;
        }
        let Some((mut s, mut t)) = literal.sides().filter(|_| literal.positive) else {
            return false;
        };
        for _ in 0..DEEPEST_CONTEXT {
            if s[0].head != t[0].head {
                break;
            }
            let mut differences =
                flat::arguments(s).zip(flat::arguments(t)).filter(|(u, v)| u != v);
            match (differences.next(), differences.next()) {
                (None, _) => return true,
                (Some(difference), None) => (s, t) = difference,
                _ => return false,
            }
            if self.unit_for(&flat::equation(s, t), true).is_some() {
                return true;
            }
        }
        false
    }

    /// Rewrites to normal form, from the right, so that arguments come before their function.
    fn rewrite(&self, draft: &mut Draft) -> Result<(), Limit> {
        if self.active.rewriters.is_empty() {
            return Ok(());
        }
        for literal in 0..draft.clause.len() {
            let mut position = draft.clause.literals[literal].atom.len() - 1;
            while position > 0 && draft.steps.len() < MOST_STEPS {
                let at = Spot::new(literal, position);
                if let Some((source, replacement)) = self.rewriting_at(&draft.clause, at)? {
                    flat::replace(&mut draft.clause.literals[literal].atom, position, &replacement);
                    draft.steps.push(rewriting(at, source));
                    position += replacement.len();
                }
                position -= 1;
            }
        }
        Ok(())
    }

    fn rewriting_at(&self, clause: &Clause, at: Spot) -> Result<Option<(Site, Vec<Cell>)>, Limit> {
        let (term, mut work) = (at.term_in(clause), 0);
        if term[0].is_variable() {
            return Ok(None);
        }
        let found = self.active.rewriters.find_generalisation(term, |source| {
            work += 15 + term.len();
            Some((source, self.replacement(clause, at, source)?))
        });
        self.meter.spend(work + 5)?;
        Ok(found)
    }

    /// What a unit equation rewrites the spot to, if that makes the old clause redundant.
    fn replacement(&self, clause: &Clause, at: Spot, source: Site) -> Option<Vec<Cell>> {
        let (left, right) = source.spot.sides_in(self.active.clause(source.clause));
        let (term, order, mut sigma) = (at.term_in(clause), &self.active.order, Matcher::default());
        let replacement = sigma.extend(left, term).then(|| sigma.instance(right))?;
        if source.unoriented && !order.is_greater(term, &replacement) {
            return None;
        }
        // An equation may not simplify another with the same side, unless it is the smaller.
        let is_rival = |unit: &Literal| {
            unit.positive && unit.is_equation() && unit.side_positions().contains(&at.position())
        };
        let must_be_smaller = left.len() == term.len() && clause.as_unit().is_some_and(is_rival);
        (!must_be_smaller || order.is_greater(at.sides_in(clause).1, &replacement))
            .then_some(replacement)
    }

    /// The active clauses that the given one makes redundant, each with the step that simplifies
    /// it, unless it is subsumed.
    pub fn backwards(&self, given: Id) -> Result<OrderedMap<Id, Option<Step>>, Limit> {
        let (clause, mut found) = (self.active.clause(given), OrderedMap::default());
        let (sketch, mut subsumption) = (Sketch::of(clause), Subsumption::default());
        let others = self.active.members.having_all(clause.cells());
        self.meter.spend(others.len() / 6)?;
        for &(_, id) in others.iter().filter(|(other, id)| sketch.may_affect(other) && *id != given)
        {
            match subsumption.effect(clause, self.active.clause(id)) {
                Some(Effect::Subsumes) => found.insert(id, None),
                Some(Effect::Cuts(literal)) => {
                    found.insert(id, Some(Step::Cut { literal, partner: given }))
                }
                None => None,
            };
            self.meter.spend(2 * std::mem::take(&mut subsumption.work))?;
        }
        let sources = self.active.sites(given).into_iter().flat_map(|sites| &sites.sources);
        for &source in sources.filter(|source| can_rewrite(clause, source)) {
            let left = source.spot.term_in(clause).iter().copied();
            for &(_, id) in
                self.active.members.having_all(left).iter().filter(|(_, id)| *id != given)
            {
                if let Some(at) = self.first_rewritable(self.active.clause(id), source)? {
                    found.entry(id).or_insert(Some(rewriting(at, source)));
                }
            }
        }
        Ok(found)
    }

    fn first_rewritable(&self, clause: &Clause, source: Site) -> Result<Option<Spot>, Limit> {
        let left = source.spot.term_in(self.active.clause(source.clause));
        let mut sigma = Matcher::default();
        for (index, literal) in clause.literals.iter().enumerate() {
            self.meter.spend(2 + literal.atom.len() / 3)?;
            for (position, cell) in literal.atom.iter().enumerate() {
                let at = Spot::new(index, position);
                if cell.head == left[0].head && sigma.extend(left, at.term_in(clause)) {
                    sigma.undo(0);
                    self.meter.spend(15 + cell.size())?;
                    if self.replacement(clause, at, source).is_some() {
                        return Ok(Some(at));
                    }
                }
            }
        }
        Ok(None)
    }
}

fn rewriting(at: Spot, source: Site) -> Step {
    Step::Infer(Rule::Superpose { at, partner: source.clause, with: source.spot })
}

/// Whether the literal is `t ≠ t`, or `x ≠ t` with `x` not in `t`: resolving it away gives an
/// equivalent clause.
fn is_solved(literal: &Literal) -> bool {
    let defines = |x: &Term, t: &Term| x[0].is_variable() && !t.contains(&x[0]);
    !literal.positive
        && literal.sides().is_some_and(|(s, t)| s == t || defines(s, t) || defines(t, s))
}
