//! The choices that the calculus leaves open. Each tactic is complete, and good at something else.

use std::cmp::Reverse;

use super::active::Active;
use super::flat::{self, Clause, Literal};
use super::input::Input;
use super::order::{Order, Rank};
use super::passive::QUEUES;

/// Which negative literal a clause must be resolved on first.
#[derive(Clone, Copy, Debug)]
pub enum Selection {
    /// None: inferences are on maximal literals.
    Nothing,
    /// One that is maximal, if there is one.
    Maximal,
    Largest,
    Smallest,
    /// The smallest ground one, and otherwise the one with the most symbols besides variables.
    Specific,
    /// The one with the fewest partners among the active clauses.
    Lookahead,
}

/// Which symbols are the greatest.
#[derive(Clone, Copy, Debug)]
pub enum Precedence {
    Rare,
    Wide,
    Frequent,
}

#[derive(Clone, Copy, Debug)]
pub struct Tactic {
    pub selection: Selection,
    pub precedence: Precedence,
    /// Atoms are compared by their predicates before their sizes.
    pub predicates_first: bool,
    /// Greater symbols weigh more in the order.
    pub graded: bool,
    /// The weight of a variable when picking a clause. Another symbol weighs 4.
    pub variable_weight: u32,
    /// The share of each queue of [`super::passive::Passive`].
    pub shares: [usize; QUEUES],
}

const fn tactic(
    selection: Selection,
    precedence: Precedence,
    predicates_first: bool,
    graded: bool,
    variable_weight: u32,
    shares: [usize; QUEUES],
) -> Tactic {
    Tactic { selection, precedence, predicates_first, graded, variable_weight, shares }
}

/// Best first. With two threads, each takes a half.
pub const TACTICS: [Tactic; 8] = [
    tactic(Selection::Lookahead, Precedence::Wide, false, true, 6, [1, 4, 6, 4]),
    tactic(Selection::Maximal, Precedence::Wide, false, false, 2, [1, 5, 0, 0]),
    tactic(Selection::Largest, Precedence::Rare, true, true, 6, [1, 4, 6, 4]),
    tactic(Selection::Nothing, Precedence::Wide, false, true, 4, [1, 0, 9, 0]),
    tactic(Selection::Lookahead, Precedence::Frequent, true, false, 2, [1, 1, 1, 1]),
    tactic(Selection::Specific, Precedence::Wide, true, false, 6, [1, 0, 4, 4]),
    tactic(Selection::Specific, Precedence::Rare, false, false, 6, [1, 2, 2, 4]),
    tactic(Selection::Smallest, Precedence::Wide, true, false, 6, [1, 5, 0, 0]),
];

impl Tactic {
    pub fn order(&self, input: &Input) -> Order {
        let entries = Vec::from_iter(input.symbols.entries());
        let mut ascending = Vec::from_iter(0..entries.len());
        ascending.sort_by_key(|&symbol| {
            let (arity, count) = (entries[symbol].arity as i64, input.occurrences[symbol] as i64);
            match self.precedence {
                Precedence::Rare => (arity.min(1), -count, arity),
                Precedence::Wide => (arity, -count, 0),
                Precedence::Frequent => (arity.min(1), count, arity),
            }
        });
        let mut ranks = vec![Rank { weight: 1, precedence: 0, level: 0 }; entries.len()];
        let mut grade = 0;
        for (precedence, symbol) in ascending.into_iter().enumerate() {
            let is_graded = self.graded && entries[symbol].arity > 0;
            grade += i64::from(is_graded && !entries[symbol].is_predicate);
            let weight = if is_graded { grade.max(1) } else { 1 };
            let level = 1 + if self.predicates_first { precedence } else { 0 };
            ranks[symbol] = Rank { weight, precedence, level };
        }
        ranks[flat::EQUALS as usize].level = 0;
        Order(ranks)
    }

    /// The literals on which inferences are allowed: the selected one, or else the maximal ones.
    pub fn eligible(&self, clause: &Clause, active: &Active) -> Vec<usize> {
        // Comparing all pairs in a huge clause costs more than it saves.
        const RIVALS: usize = 64;
        let literals = &clause.literals;
        let is_maximal = |index: &usize| {
            !literals.iter().take(RIVALS).any(|l| active.order.dominates(l, &literals[*index]))
        };
        let negative = (0..literals.len()).filter(|index| !literals[*index].positive);
        let size = |index: &usize| literals[*index].atom.len();
        let selected = match self.selection {
            _ if literals.len() == 1 => Some(0),
            Selection::Nothing => None,
            Selection::Maximal => negative.filter(is_maximal).max_by_key(size),
            Selection::Largest => negative.max_by_key(|i| (size(i), rigid_symbols(&literals[*i]))),
            Selection::Smallest => {
                negative.min_by_key(|i| (rigid_symbols(&literals[*i]) == 1, size(i)))
            }
            Selection::Specific => negative.min_by_key(|index| {
                let (size, rigid) = (size(index), rigid_symbols(&literals[*index]));
                if size == rigid { (0, size) } else { (usize::MAX - rigid, usize::MAX - size) }
            }),
            Selection::Lookahead => negative.min_by_key(|index| {
                let partners =
                    active.count_partners(clause, &active.sites_of(0, clause, &[*index]));
                (partners, Reverse(rigid_symbols(&literals[*index])))
            }),
        };
        selected.map_or_else(|| (0..literals.len()).filter(is_maximal).collect(), |one| vec![one])
    }

    /// The weight of a clause in each queue that it enters, besides that by age.
    pub fn weights(
        &self,
        clause: &Clause,
        from_goal: bool,
        input: &Input,
    ) -> [Option<u32>; QUEUES - 1] {
        let (mut plain, mut directed) = (0, 0);
        for cell in clause.cells() {
            let (own, towards_goal) = match input.in_goal.get(cell.head as usize) {
                None => (self.variable_weight, 4),
                Some(true) => (4, 1),
                Some(false) => (4, 4),
            };
            plain += own;
            directed += towards_goal;
        }
        let [_, by_size, by_symbols, by_descent] = self.shares.map(|share| share > 0);
        [
            by_size.then_some(plain),
            by_symbols.then_some(directed),
            (by_descent && from_goal).then_some(plain),
        ]
    }
}

fn rigid_symbols(literal: &Literal) -> usize {
    literal.atom.len() - flat::variables(&literal.atom).count()
}
