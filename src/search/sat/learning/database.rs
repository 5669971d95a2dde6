//! Clauses with two watched literals: unit propagation, and forgetting.

use std::cmp::Reverse;

use super::arena::{Arena, ClauseId};
use super::trail::Trail;
use super::watches::{Watch, Watches};
use crate::search::sat::Lit;

#[derive(Clone, Copy, Debug)]
struct Lemma {
    clause: ClauseId,
    /// The number of decision levels among its literals when it was learnt. Low is good.
    glue: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Database {
    pub arena: Arena,
    /// In a clause of two literals, the blocker is the other one.
    binary: Watches,
    /// A longer clause is watched by the literals in its first two places.
    long: Watches,
    /// The clauses that may be forgotten.
    lemmas: Vec<Lemma>,
    /// Watches visited so far: a clock that reads the same on every machine.
    pub ticks: u64,
}

impl Database {
    pub fn add_variable(&mut self) {
        self.binary.add_variable();
        self.long.add_variable();
    }

    pub fn bytes(&self) -> usize {
        self.arena.bytes() + self.binary.bytes() + self.long.bytes()
    }

    /// Adds a clause of two literals or more, for good.
    pub fn add(&mut self, clause: &[Lit], time: u32) -> ClauseId {
        let id = self.arena.push(clause, time);
        let watches = if clause.len() == 2 { &mut self.binary } else { &mut self.long };
        watches.push(clause[0], Watch { clause: id, blocker: clause[1] });
        watches.push(clause[1], Watch { clause: id, blocker: clause[0] });
        id
    }

    pub fn learn(&mut self, clause: &[Lit], glue: usize, time: u32) -> ClauseId {
        const PRECIOUS_GLUE: usize = 2;
        let clause = self.add(clause, time);
        if glue > PRECIOUS_GLUE {
            self.lemmas.push(Lemma { clause, glue });
        }
        clause
    }

    /// Unit propagation. Fails with a clause whose literals are all false.
    pub fn propagate(&mut self, trail: &mut Trail) -> Result<(), ClauseId> {
        while let Some(&lit) = trail.lits.get(trail.propagated) {
            trail.propagated += 1;
            let binary = &self.binary.pool[self.binary.places(!lit)];
            self.ticks += (1 + binary.len() + self.long.places(!lit).len()) as u64;
            for watch in binary {
                match trail.values[watch.blocker] {
                    Some(true) => {}
                    Some(false) => return Err(watch.clause),
                    None => trail.assign(watch.blocker, Some(watch.clause)),
                }
            }
            self.visit(!lit, trail)?;
        }
        Ok(())
    }

    /// Each clause that watches `falsified` is satisfied, or watches another literal instead, or
    /// is a unit, or is a conflict.
    fn visit(&mut self, falsified: Lit, trail: &mut Trail) -> Result<(), ClauseId> {
        let places = self.long.places(falsified);
        let mut kept = places.start;
        for next in places.clone() {
            let mut watch = self.long.pool[next];
            if trail.values[watch.blocker] != Some(true) {
                let (watched, rest) = self.arena.get_mut(watch.clause).split_at_mut(2);
                let other = Lit(watched[0].0 ^ watched[1].0 ^ falsified.0);
                let value = trail.values[other];
                watch.blocker = other;
                if value != Some(true) {
                    if let Some(new) = rest.iter_mut().find(|l| trail.values[**l] != Some(false)) {
                        watched.copy_from_slice(&[other, *new]);
                        self.long.push(*new, watch);
                        *new = falsified;
                        continue;
                    }
                    if value == Some(false) {
                        self.long.pool.copy_within(next..places.end, kept);
                        self.long.cut_at(falsified, kept + places.end - next);
                        return Err(watch.clause);
                    }
                    trail.assign(other, Some(watch.clause));
                }
            }
            self.long.pool[kept] = watch;
            kept += 1;
        }
        self.long.cut_at(falsified, kept);
        Ok(())
    }

    /// Forgets the less useful half of the lemmas. Clauses move, so no decision may be in force.
    pub fn forget(&mut self, trail: &Trail, now: u32) {
        let Some(first) = self.lemmas.first().map(|lemma| lemma.clause) else { return };
        let mut lemmas = std::mem::take(&mut self.lemmas);
        let staleness = |lemma: &Lemma| {
            let idle = u64::from(now.wrapping_sub(self.arena.last_use(lemma.clause)));
            (idle + 500) * (lemma.glue * lemma.glue) as u64
        };
        lemmas.sort_by_cached_key(|lemma| Reverse(staleness(lemma)));
        let half = lemmas.len() / 2;
        let (dropped, kept) = lemmas.split_at_mut(half);
        dropped.sort_unstable_by_key(|lemma| lemma.clause);
        kept.sort_unstable_by_key(|lemma| lemma.clause);
        let (mut dropped, mut kept) = (dropped.iter().peekable(), kept.iter().peekable());

        let mut survivors = Arena::default();
        let mut moved = Vec::new();
        for id in self.arena.ids_from(first) {
            let clause = self.arena.get(id);
            let glue = kept.next_if(|lemma| lemma.clause == id).map_or(0, |lemma| lemma.glue);
            let is_dropped = dropped.next_if(|lemma| lemma.clause == id).is_some();
            if !is_dropped && !clause.iter().any(|&lit| trail.values[lit] == Some(true)) {
                moved.push((survivors.push(clause, self.arena.last_use(id)), glue));
            }
        }
        self.arena.truncate(first);
        self.binary.truncate(first);
        self.long.truncate(first);
        for (id, glue) in moved {
            self.learn(survivors.get(id), glue, survivors.last_use(id));
        }
    }
}
