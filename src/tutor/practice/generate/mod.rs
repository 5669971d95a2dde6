//! Draws problems until one is worth doing.
//!
//! A seed must give the same problem everywhere and in every release. So a problem is judged only
//! by its logic and by the course's own deterministic algorithms, never by a search's choices.

mod clauses;
mod effort;
mod formulas;
mod lifting;
mod rewriting;
mod sequents;
mod terms;

use std::ops::RangeInclusive;

use super::request::{Kind, Level};
use crate::calculus::{Calculus, Context, Outcome};
use crate::logic::{Budget, Problem, Random};
use crate::render::{Code, Refusal};
use crate::repl::Attempt;

/// One attempt at a problem. `None` if it is not worth doing.
type Generator = fn(&mut Draw) -> Option<Problem>;

struct Draw {
    random: Random,
    level: Level,
    /// Which of a method's endings the problem is to have, from 0 to 11. It is settled before the
    /// first attempt, or the ending that is easiest to hit would crowd out the others.
    ending: usize,
    context: Context,
}

pub fn problem(kind: Kind, seed: u64, budget: &Budget) -> Attempt<Problem> {
    let generator = generator(kind).ok_or_else(|| {
        let method = kind.entry.name;
        let message =
            say!("`{method}` has no practice.", "`{method}` n'a pas d'entraînement.", method);
        Refusal::new(Code::NotApplicable, message)
    })?;
    // The variants of a method share their problems, so that a student can compare them.
    let mut random = Random::new(hash(&format!("{} {seed}", Kind { variant: None, ..kind })));
    let context = Context { budget: budget.clone(), ..Context::default() };
    let mut draw = Draw { ending: random.below(12), random, level: kind.level, context };
    loop {
        let attempt = generator(&mut draw);
        // An attempt that ran out of time was not judged fairly, and no later one may replace it.
        budget.check()?;
        if let Some(problem) = attempt {
            return Ok(problem);
        }
    }
}

fn generator(kind: Kind) -> Option<Generator> {
    Some(match kind.entry.name {
        "cnf" => rewriting::cnf,
        "tseitin" => rewriting::tseitin,
        "prenex" => rewriting::prenex,
        "skolem" => rewriting::skolem,
        "herbrand" => rewriting::herbrand,
        "dpll" => clauses::dpll,
        "resolve" => clauses::resolve,
        "given" => clauses::given,
        "dp" => clauses::dp,
        "unify" => terms::unify,
        // The variants differ only on quantifiers.
        "tableau" if kind.variant.is_some() => sequents::first_order,
        "tableau" | "lk" => sequents::classical,
        "lj" => sequents::intuitionistic,
        "ljem" => sequents::only_classical,
        _ => return None,
    })
}

/// FNV-1a, which is the same on every machine.
pub fn hash(text: &str) -> u64 {
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, mix)
}

impl Draw {
    /// Whether this problem is the one in `count` that has the less usual ending.
    fn is_exception(&self, count: usize) -> bool {
        self.ending.is_multiple_of(count)
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.random.below(count) == 0
    }

    fn among(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.random.below(range.end() - range.start() + 1)
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|index| items.swap(index, self.random.below(index + 1)));
    }
}

struct Game<C: Calculus> {
    end: C,
    played: Vec<(C::Move, C::Step)>,
}

/// Plays the moves that `choose` gives, if they end the derivation in so many `steps`.
fn play<C: Calculus>(
    mut state: C,
    steps: RangeInclusive<usize>,
    context: &Context,
    choose: impl Fn(&C) -> Option<C::Move>,
) -> Option<Game<C>> {
    let mut played = Vec::new();
    while state.outcome() == Outcome::Open {
        let chosen = choose(&state).filter(|_| played.len() < *steps.end())?;
        let step = state.apply(&chosen, context).ok()?;
        played.push((chosen, step));
    }
    steps.contains(&played.len()).then_some(Game { end: state, played })
}

/// Goes on only if `condition` holds.
fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}
