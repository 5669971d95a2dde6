//! The Coq tactics that stand for rules.

use super::{Application, Argument, Mistake, Rule, System};
use crate::logic::{Connective, Formula, Quantifier, Sequent, Substitution, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tactic {
    Assumption,
    Intro,
    Apply,
    Split,
    Left,
    Right,
    Exists,
    Elim,
    /// Coq's `auto`, a word that the driver has taken.
    Trivial,
}

impl Tactic {
    pub const ALL: [Self; 9] = {
        use Tactic::*;
        [Assumption, Intro, Apply, Split, Left, Right, Exists, Elim, Trivial]
    };

    /// The rules that the tactic stands for in a system. They are all on one side, or end a branch.
    pub fn rules(self, system: System) -> impl Iterator<Item = Rule> {
        use Rule::*;
        let rules: &[Rule] = match self {
            Self::Assumption => &[Ax],
            Self::Intro => &[ImpRight, NotRight, ForallRight],
            Self::Apply => &[ImpLeft, ForallLeft, NotLeft],
            Self::Split => &[AndRight, IffRight],
            Self::Left => &[OrRight1, OrRight],
            Self::Right => &[OrRight2, OrRight],
            Self::Exists => &[ExistsRight],
            Self::Elim => &[AndLeft, OrLeft, IffLeft, IffLeft1, IffLeft2, ExistsLeft],
            Self::Trivial => &[TopRight, BotLeft],
        };
        rules.iter().copied().filter(move |rule| system.has(*rule))
    }

    /// The rule that the tactic means here. As in Coq, a hypothesis that yields a conclusion of the
    /// goal is preferred, and the term for `∀` is found by matching the two.
    pub fn resolve(
        self,
        system: System,
        goal: &Sequent,
        position: Option<usize>,
        argument: Option<&Argument>,
    ) -> Result<Application, Mistake> {
        let places = self.rules(system).flat_map(|rule| goal.places(rule).map(move |p| (rule, p)));
        let mut places = Vec::from_iter(places.filter(|(_, p)| position.is_none_or(|q| q == *p)));
        places.sort_by_key(|&(rule, place)| {
            let takes_argument = argument.is_none() || rule.parameter().is_some();
            let formula = &goal.side(rule.side())[place];
            (!takes_argument, matching(rule, formula, goal).is_none(), place)
        });
        let &(rule, place) = places.first().ok_or_else(|| Mistake::NoRuleForTactic {
            tactic: self,
            position,
            goal: goal.clone(),
        })?;
        let given = argument.filter(|_| rule.parameter().is_some()).cloned();
        let argument = given.or_else(|| inferred(rule, &goal.side(rule.side())[place], goal));
        Ok(Application { rule, position: Some(place), argument })
    }
}

fn inferred(rule: Rule, formula: &Formula, goal: &Sequent) -> Option<Argument> {
    let Formula::Quantified(Quantifier::Forall, x, _) = formula else { return None };
    matching(rule, formula, goal)?.get(x).cloned().map(Argument::Term)
}

/// How what a hypothesis yields in the end is a conclusion of the goal, if it is.
fn matching(rule: Rule, hypothesis: &Formula, goal: &Sequent) -> Option<Substitution> {
    let mut head = match rule {
        Rule::ImpLeft | Rule::ForallLeft => hypothesis,
        Rule::IffLeft1 => hypothesis.children().last()?.1,
        Rule::IffLeft2 => hypothesis.children().next()?.1,
        _ => return None,
    };
    loop {
        if let Some(sigma) = goal.right.iter().find_map(|target| instance(head, target)) {
            return Some(sigma);
        }
        match head {
            Formula::Binary(Connective::Implies, _, rest)
            | Formula::Quantified(Quantifier::Forall, _, rest) => head = rest,
            _ => return None,
        }
    }
}

/// The values of the free variables of `pattern` that make it `target`.
fn instance(pattern: &Formula, target: &Formula) -> Option<Substitution> {
    let mut sigma = Substitution::default();
    for (p, t) in pattern.atoms().zip(target.atoms()) {
        for (p, t) in p.arguments().iter().zip(t.arguments()) {
            read_off(p, t, &mut sigma);
        }
    }
    super::same(&sigma.formula(pattern), target).then_some(sigma)
}

/// Gives each variable of `pattern` the first closed term that faces it.
fn read_off(pattern: &Term, target: &Term, sigma: &mut Substitution) {
    match (pattern, target) {
        (Term::Var(_), _) if target.variables().is_empty() => {
            sigma.extend_to_match(pattern, target);
        }
        (Term::App(_, patterns), Term::App(_, targets)) => {
            patterns.iter().zip(targets.iter()).for_each(|(p, t)| read_off(p, t, sigma));
        }
        _ => {}
    }
}
