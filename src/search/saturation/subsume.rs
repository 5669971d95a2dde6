//! Subsumption and subsumption resolution between two clauses.

use super::flat::{self, Clause, Literal, Term};
use super::unify::Matcher;

/// What one clause does to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Subsumes,
    /// It would subsume it if this literal had the other sign, so the literal can go.
    Cuts(usize),
}

/// A summary of a clause that rules out most pairs at a glance.
#[derive(Clone, Copy)]
pub struct Sketch {
    /// A bit for each symbol at each place near the top of an atom.
    places: u128,
    /// A bit for each predicate with its sign.
    signs: u64,
    literals: u32,
    size: u32,
}

impl Sketch {
    pub fn of(clause: &Clause) -> Self {
        let (mut places, mut signs) = (0, 0);
        for literal in &clause.literals {
            signs |= 1 << ((2 * literal.predicate() + u32::from(literal.positive)) % 64);
            mark_places(&literal.atom, 0, 4, &mut places);
        }
        Self { places, signs, literals: clause.len() as u32, size: clause.size() as u32 }
    }

    pub fn may_affect(&self, target: &Self) -> bool {
        let missing = self.signs & !target.signs;
        self.places & !target.places == 0
            && missing & missing.wrapping_sub(1) == 0
            && self.literals <= target.literals
            && self.size <= target.size
    }
}

fn mark_places(term: &Term, path: u64, depth: usize, places: &mut u128) {
    if depth == 0 || term[0].is_variable() {
        return;
    }
    let head = term[0].head;
    let path = (path.rotate_left(23) ^ (u64::from(head) + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    *places |= 1 << (path >> 57);
    for (place, argument) in flat::arguments(term).enumerate() {
        let place = if head == flat::EQUALS { 0 } else { place as u64 };
        mark_places(argument, path.wrapping_add(place << 20), depth - 1, places);
    }
}

/// A literal of the target that a literal of the pattern matches, when taken alone.
#[derive(Clone, Copy)]
struct Choice {
    target: usize,
    flipped: bool,
    opposite: bool,
}

/// The search for a substitution that sends the literals of one clause to distinct literals of
/// another. It keeps its buffers from one pair to the next.
#[derive(Default)]
pub struct Subsumption<'a> {
    pub sigma: Matcher<'a>,
    choices: Vec<Choice>,
    /// Each literal of the pattern, with its range in `choices`.
    rows: Vec<(usize, usize, usize)>,
    used: Vec<bool>,
    /// Matches tried so far.
    pub work: usize,
    deadline: usize,
}

impl<'a> Subsumption<'a> {
    /// The problem is NP-complete, and missing an answer only costs time.
    const ATTEMPTS: usize = 3_000;

    pub fn effect(&mut self, pattern: &Clause, target: &'a Clause) -> Option<Effect> {
        let must_cut = self.list_choices(pattern, target)?;
        if !must_cut && self.search(pattern, target, None) {
            return Some(Effect::Subsumes);
        }
        let mut cuts = Vec::from_iter(self.choices.iter().filter(|c| c.opposite).map(|c| c.target));
        cuts.sort_unstable();
        cuts.dedup();
        cuts.into_iter().find(|cut| self.search(pattern, target, Some(*cut))).map(Effect::Cuts)
    }

    /// Whether the pattern cuts this literal. If so, `sigma` says how.
    pub fn cuts(&mut self, pattern: &Clause, target: &'a Clause, literal: usize) -> bool {
        self.list_choices(pattern, target).is_some() && self.search(pattern, target, Some(literal))
    }

    /// Tells whether some literal only matches with the other sign. `None` if there is no hope.
    fn list_choices(&mut self, pattern: &Clause, target: &'a Clause) -> Option<bool> {
        self.sigma.undo(0);
        self.choices.clear();
        self.rows.clear();
        let mut must_cut = false;
        for (row, literal) in pattern.literals.iter().enumerate() {
            let start = self.choices.len();
            self.list_choices_of(literal, target);
            if self.choices[start..].iter().all(|choice| choice.opposite) {
                if must_cut || start == self.choices.len() {
                    return None;
                }
                must_cut = true;
            }
            self.rows.push((row, start, self.choices.len()));
        }
        self.rows.sort_by_key(|(_, start, end)| end - start);
        Some(must_cut)
    }

    fn list_choices_of(&mut self, literal: &Literal, target: &'a Clause) {
        self.work += 1 + target.len() / 2;
        for (index, candidate) in target.literals.iter().enumerate() {
            if candidate.predicate() != literal.predicate() {
                continue;
            }
            for flipped in [false, true] {
                if self.sigma.extend_atom(literal, candidate, flipped) {
                    self.sigma.undo(0);
                    let opposite = candidate.positive != literal.positive;
                    self.choices.push(Choice { target: index, flipped, opposite });
                }
            }
        }
    }

    fn search(&mut self, pattern: &Clause, target: &'a Clause, cut: Option<usize>) -> bool {
        self.used.clear();
        self.used.resize(target.len(), false);
        self.deadline = self.work + Self::ATTEMPTS;
        self.place(0, pattern, target, cut)
    }

    fn place(
        &mut self,
        row: usize,
        pattern: &Clause,
        target: &'a Clause,
        cut: Option<usize>,
    ) -> bool {
        let Some(&(literal, start, end)) = self.rows.get(row) else {
            return cut.is_none_or(|cut| self.used[cut]);
        };
        for at in start..end {
            let Choice { target: index, flipped, opposite } = self.choices[at];
            if self.used[index] || opposite != (cut == Some(index)) || self.work > self.deadline {
                continue;
            }
            self.work += 1;
            let mark = self.sigma.mark();
            if self.sigma.extend_atom(&pattern.literals[literal], &target.literals[index], flipped)
            {
                self.used[index] = true;
                if self.place(row + 1, pattern, target, cut) {
                    return true;
                }
                self.used[index] = false;
                self.sigma.undo(mark);
            }
        }
        false
    }
}
