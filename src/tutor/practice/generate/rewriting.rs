//! Formulas to put in clausal, prenex, Skolem or Herbrand form.

use super::formulas::{self, WITH_IFF, WITHOUT_IFF};
use super::{Draw, Level, play, require};
use crate::calculus::Calculus;
use crate::calculus::rewriting::cnf::{Cnf, Rule};
use crate::logic::{
    Atom, Clause, Connective, Formula, OrderedSet, Problem, Quantifier, Symbol, Term,
};

/// A formula in which every occurrence of an atom counts. A hard one has one `⇔`.
fn propositional(draw: &mut Draw, size: usize, atoms: usize) -> Option<Formula> {
    let connectives = draw.level.choose([WITHOUT_IFF, WITHOUT_IFF, WITH_IFF]);
    let formula = formulas::formula(draw, size, atoms, connectives);
    let is_iff = |part: &&Formula| matches!(part, Formula::Binary(Connective::Iff, ..));
    require(formula.subformulas().filter(is_iff).count() == draw.level.choose([0, 0, 1]))?;
    require(formulas::atom_count(&formula) == atoms)?;
    require(formulas::is_lean(&formula))?;
    formulas::in_alphabetical_order(&[formula]).pop()
}

/// Each needs De Morgan's laws, and all but the easy ones need distribution.
pub fn cnf(draw: &mut Draw) -> Option<Problem> {
    let (size, atoms, steps) =
        draw.level.choose([(2..=3, 3..=4, 3..=4), (3..=4, 4..=4, 5..=8), (4..=4, 5..=5, 8..=13)]);
    let (size, atoms) = (draw.among(size), draw.among(atoms));
    let formula = propositional(draw, size, atoms)?;
    let (context, start) = (&draw.context, Cnf::new(&formula, &draw.context.budget).ok()?);
    let game = play(start, steps, context, |state| state.moves(context).next())?;
    let uses = |rule| game.played.iter().any(|(_, step)| step.rule == rule);
    require(uses(Rule::NegatedAnd) || uses(Rule::NegatedOr))?;
    require(uses(Rule::Distribution) || draw.level == Level::Easy)?;
    let clauses = game.end.clauses()?;
    require((2..=6).contains(&clauses.len()) && !clauses.iter().any(|c| c.is_tautology()))?;
    Some(Problem::Formula(formula))
}

pub fn tseitin(draw: &mut Draw) -> Option<Problem> {
    let (size, atoms) = draw.level.choose([(2, 3), (3, 4), (5, 5)]);
    let formula = propositional(draw, size, atoms)?;
    let negations = formula.subformulas().filter(|part| matches!(part, Formula::Not(_))).count();
    require(negations <= 2 && Clause::set_from_formula(&formula).is_none())?;
    Some(Problem::Formula(formula))
}

/// An occurrence of a quantifier.
struct Binder {
    variable: Symbol,
    /// What it amounts to, once the negations around it are counted.
    force: Quantifier,
    is_negative: bool,
    /// Whether a Skolem symbol for it would have arguments.
    has_parameters: bool,
}

fn binders(formula: &Formula, is_negative: bool) -> Vec<Binder> {
    let own = match formula {
        Formula::Quantified(quantifier, variable, _) => Some(Binder {
            variable: variable.clone(),
            force: if is_negative { quantifier.dual() } else { *quantifier },
            is_negative,
            has_parameters: !formula.free_variables().is_empty(),
        }),
        _ => None,
    };
    let inner = formula
        .children()
        .flat_map(|(side, child)| binders(child, is_negative != formulas::flips(formula, side)));
    own.into_iter().chain(inner).collect()
}

/// Builds a closed formula, in which no predicate occurs twice.
struct Builder<'a> {
    draw: &'a mut Draw,
    predicates: std::slice::Iter<'static, &'static str>,
    used: Vec<Symbol>,
    scope: Vec<Symbol>,
}

impl Builder<'_> {
    fn formula(&mut self, size: usize) -> Option<Formula> {
        let is_quantified = self.scope.len() < 3 && self.draw.random.coin();
        let body = if is_quantified || size == 0 && self.scope.is_empty() {
            self.quantified(size)?
        } else if size == 0 {
            self.atom()?
        } else {
            let on_the_left = self.draw.random.below(size);
            let (left, right) = (self.formula(on_the_left)?, self.formula(size - 1 - on_the_left)?);
            Formula::binary(*self.draw.random.pick(WITHOUT_IFF), &left, &right)
        };
        Some(if self.draw.one_in(7) { body.negated() } else { body })
    }

    /// Only a hard formula binds a name twice.
    fn quantified(&mut self, size: usize) -> Option<Formula> {
        let taken = if self.draw.level == Level::Hard { &self.scope } else { &self.used };
        let variable =
            ["x", "y", "z", "u"].map(Symbol::new).into_iter().find(|x| !taken.contains(x))?;
        self.used.push(variable.clone());
        self.scope.push(variable.clone());
        let body = self.formula(size).filter(|body| body.has_free(&variable))?;
        self.scope.pop();
        let quantifier = *self.draw.random.pick(&[Quantifier::Forall, Quantifier::Exists]);
        Some(Formula::quantified(quantifier, variable, body))
    }

    fn atom(&mut self) -> Option<Formula> {
        let mut variables = self.scope.clone();
        self.draw.shuffle(&mut variables);
        variables.truncate(self.draw.among(1..=2));
        let predicate = Symbol::new(self.predicates.next()?);
        Some(Formula::Atom(Atom::new(predicate, variables.into_iter().map(Term::Var))))
    }
}

/// From medium on a quantifier is under a negation; in a hard one, two bind the same name.
fn quantified(draw: &mut Draw) -> Option<(Formula, Vec<Binder>)> {
    let level = draw.level;
    let (size, count) = level.choose([(1, 2), (2, 3), (3, 4)]);
    let predicates = ["P", "Q", "R", "S"].iter();
    let formula =
        Builder { draw, predicates, used: Vec::new(), scope: Vec::new() }.formula(size)?;
    let binders = binders(&formula, false);
    let names = OrderedSet::from_iter(binders.iter().map(|binder| &binder.variable)).len();
    require(binders.len() == count && (names < count) == (level == Level::Hard))?;
    require(level == Level::Easy || binders.iter().any(|binder| binder.is_negative))?;
    require(binders.iter().any(|binder| binder.force != binders[0].force))?;
    Some((formula, binders))
}

pub fn prenex(draw: &mut Draw) -> Option<Problem> {
    let (formula, binders) = quantified(draw)?;
    let in_front = std::iter::successors(Some(&formula), |part| match part {
        Formula::Quantified(_, _, body) => Some(body),
        _ => None,
    });
    let to_pull = binders.len() + 1 - in_front.count();
    (to_pull >= draw.level.choose([2, 2, 3])).then_some(Problem::Formula(formula))
}

pub fn skolem(draw: &mut Draw) -> Option<Problem> {
    with_a_function_for(Quantifier::Exists, draw)
}

pub fn herbrand(draw: &mut Draw) -> Option<Problem> {
    with_a_function_for(Quantifier::Forall, draw)
}

fn with_a_function_for(removed: Quantifier, draw: &mut Draw) -> Option<Problem> {
    let (formula, binders) = quantified(draw)?;
    let needs_function = |binder: &Binder| binder.force == removed && binder.has_parameters;
    binders.iter().any(needs_function).then_some(Problem::Formula(formula))
}
