//! Conflict analysis: resolution backwards along the trail.

use super::Solver;
use super::arena::ClauseId;
use crate::search::sat::Lit;

/// What the analysis of one conflict knows of a variable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Mark {
    #[default]
    Unseen,
    /// It is in the lemma, or its value follows from those that are.
    Covered,
    Uncovered,
}

#[derive(Clone, Debug, Default)]
pub struct Marks {
    marks: Vec<Mark>,
    marked: Vec<usize>,
    /// The levels that the lemma meets.
    levels: Vec<bool>,
}

impl Marks {
    pub fn add_variable(&mut self) {
        self.marks.push(Mark::Unseen);
    }

    fn get(&self, lit: Lit) -> Mark {
        self.marks[lit.variable()]
    }

    fn set(&mut self, lit: Lit, mark: Mark) {
        self.marks[lit.variable()] = mark;
        self.marked.push(lit.variable());
    }

    fn clear(&mut self) {
        self.marked.drain(..).for_each(|variable| self.marks[variable] = Mark::Unseen);
    }
}

impl Solver {
    /// Fills `lemma` with a consequence of the clauses that the trail falsifies, and returns its
    /// glue. Its first literal is alone on the current level, and its second is the next latest.
    pub(super) fn analyse(&mut self, conflict: ClauseId, lemma: &mut Vec<Lit>) -> usize {
        self.resolve_to_first_uip(conflict, lemma);
        self.marks.levels.clear();
        self.marks.levels.resize(self.trail.level() + 1, false);
        let mut glue = 0;
        for &lit in lemma.iter() {
            let is_met = &mut self.marks.levels[self.trail.level_of(lit)];
            glue += usize::from(!std::mem::replace(is_met, true));
        }
        let uip = lemma[0];
        lemma.retain(|&lit| lit == uip || !self.is_redundant(lit, 0));
        self.marks.clear();
        if let Some(latest) = (1..lemma.len()).max_by_key(|&i| self.trail.level_of(lemma[i])) {
            lemma.swap(1, latest);
        }
        glue
    }

    /// Resolves the conflict with the reasons of its literals, latest first, until one literal of
    /// the current level is left: the first unique implication point.
    fn resolve_to_first_uip(&mut self, conflict: ClauseId, lemma: &mut Vec<Lit>) {
        lemma.clear();
        let mut premise = conflict;
        let mut pending = 0;
        let mut place = self.trail.lits.len();
        loop {
            self.clauses.arena.touch(premise, self.conflicts as u32);
            for &lit in self.clauses.arena.get(premise) {
                let level = self.trail.level_of(lit);
                if level > 0 && self.marks.get(lit) == Mark::Unseen {
                    self.marks.set(lit, Mark::Covered);
                    self.order.bump(lit.variable());
                    if level == self.trail.level() { pending += 1 } else { lemma.push(lit) }
                }
            }
            place -= 1;
            while self.marks.get(self.trail.lits[place]) == Mark::Unseen {
                place -= 1;
            }
            let pivot = self.trail.lits[place];
            pending -= 1;
            match self.trail.reason(pivot) {
                Some(reason) if pending > 0 => premise = reason,
                _ => return lemma.insert(0, !pivot),
            }
        }
    }

    /// Whether the literal is false merely because others in the lemma are.
    fn is_redundant(&mut self, lit: Lit, depth: usize) -> bool {
        const DEEPEST: usize = 200;
        let Some(reason) = self.trail.reason(lit).filter(|_| depth < DEEPEST) else { return false };
        (0..self.clauses.arena.get(reason).len()).all(|place| {
            let cause = self.clauses.arena.get(reason)[place];
            let level = self.trail.level_of(cause);
            if cause == !lit || level == 0 {
                return true;
            }
            if self.marks.get(cause) == Mark::Unseen {
                let is_covered = self.marks.levels[level] && self.is_redundant(cause, depth + 1);
                self.marks.set(cause, if is_covered { Mark::Covered } else { Mark::Uncovered });
            }
            self.marks.get(cause) == Mark::Covered
        })
    }

    /// The assumption `failed`, which is false, with the earlier assumptions that made it so.
    pub(super) fn blame(&mut self, failed: Lit) -> Vec<Lit> {
        let mut core = vec![failed];
        self.marks.set(failed, Mark::Covered);
        let facts = self.trail.level_starts.first().copied().unwrap_or(self.trail.lits.len());
        for &lit in self.trail.lits[facts..].iter().rev() {
            if self.marks.get(lit) == Mark::Unseen {
                continue;
            }
            let Some(reason) = self.trail.reason(lit) else {
                core.push(lit);
                continue;
            };
            for &cause in self.clauses.arena.get(reason) {
                self.marks.set(cause, Mark::Covered);
            }
        }
        self.marks.clear();
        core
    }
}
