//! Unit propagation under many assumptions at once, one in each bit of a word.

use super::lanes::{CANDIDATES, Lane, Lanes};
use super::residue::Residue;
use super::table::{MOST_VARIABLES, Table};
use crate::search::sat::Lit;

pub struct Probes {
    /// The lanes in which each literal is known to be true. One that is true in all is a fact.
    truth: Box<Table<Lanes>>,
    /// The variable on which each pair of lanes disagrees.
    candidates: [Option<usize>; CANDIDATES],
    /// The lanes that have met a contradiction.
    failed: Lanes,
}

impl Probes {
    pub fn new(variables: usize) -> Self {
        Self { truth: Table::new(variables), candidates: [None; CANDIDATES], failed: Lanes::NONE }
    }

    #[inline]
    pub fn lanes_of(&self, lit: Lit) -> Lanes {
        self.truth[lit]
    }

    #[inline]
    pub fn is_fact(&self, lit: Lit) -> bool {
        self.truth[lit] == Lanes::ALL
    }

    /// The lanes of the candidates that can still take either value.
    pub fn open_lanes(&self) -> Lanes {
        let seats = (0..CANDIDATES).filter(|&seat| self.candidates[seat].is_some());
        seats.map(Lanes::both).fold(Lanes::NONE, |all, lanes| all | lanes)
            & !(self.failed | self.failed.opposite())
    }

    /// What the parent knows stays true below it, and what it knows in `branch` becomes a fact.
    pub fn inherit(&mut self, parent: &Self, branch: Lanes) {
        for (lanes, &known) in self.truth.entries_mut().iter_mut().zip(parent.truth.entries()) {
            *lanes = known | Lanes::all_if(known & branch == branch);
        }
        self.candidates = parent.candidates;
        self.failed = Lanes::NONE;
    }

    /// Gives lanes to these variables. One that had them already keeps its findings.
    pub fn seat(&mut self, variables: &[usize]) {
        let mut is_waiting = [false; MOST_VARIABLES];
        variables.iter().for_each(|&variable| is_waiting[variable] = true);
        let mut kept = Lanes::NONE;
        for (seat, candidate) in self.candidates.iter_mut().enumerate() {
            *candidate = candidate.filter(|&variable| std::mem::take(&mut is_waiting[variable]));
            kept |= Lanes::both(seat) & Lanes::all_if(candidate.is_some());
        }
        for lanes in self.truth.entries_mut() {
            *lanes = *lanes & (kept | Lanes::all_if(*lanes == Lanes::ALL));
        }
        let vacant = self.candidates.iter_mut().enumerate().filter(|(_, c)| c.is_none());
        for ((seat, candidate), &variable) in
            vacant.zip(variables.iter().filter(|&&v| is_waiting[v]))
        {
            *candidate = Some(variable);
            for value in [false, true] {
                self.truth[Lit::new(variable, value)] |= Lanes::only(Lane { seat, value });
            }
        }
    }

    /// Propagates until failures dry up, and returns the number of passes that it took. Going on
    /// until nothing at all changes would cost more than it finds.
    pub fn run(&mut self, residue: &Residue) -> u64 {
        const PATIENCE: usize = 2;
        residue.units.iter().for_each(|&unit| self.truth[unit] = Lanes::ALL);
        let (mut passes, mut quiet_passes) = (0, 0);
        while quiet_passes < PATIENCE && !self.is_refuted() {
            self.propagate(residue);
            passes += 1;
            quiet_passes += 1;
            if self.find_failures() {
                self.find_facts();
                quiet_passes = 0;
            }
        }
        passes
    }

    /// Both values of some candidate have failed.
    pub fn is_refuted(&self) -> bool {
        self.failed.covers_a_split()
    }

    /// One pass over the clauses: a literal is true where all the others are false.
    fn propagate(&mut self, residue: &Residue) {
        // Binary clauses are the fewest and yield the most, so they get several turns.
        let (first, second) = residue.ternaries.split_at(residue.ternaries.len() / 2);
        self.propagate_binaries(&residue.binaries);
        for half in [first, second] {
            self.propagate_ternaries(half);
            self.propagate_binaries(&residue.binaries);
        }
        residue.long.clauses().for_each(|clause| self.propagate_long(clause));
    }

    fn propagate_binaries(&mut self, clauses: &[[Lit; 2]]) {
        let truth = &mut *self.truth;
        for &[a, b] in clauses {
            let (not_a, not_b) = (truth[!a], truth[!b]);
            truth[a] |= not_b;
            truth[b] |= not_a;
        }
    }

    fn propagate_ternaries(&mut self, clauses: &[[Lit; 3]]) {
        let truth = &mut *self.truth;
        for &[a, b, c] in clauses {
            let (not_a, not_b, not_c) = (truth[!a], truth[!b], truth[!c]);
            truth[a] |= not_b & not_c;
            truth[b] |= not_a & not_c;
            truth[c] |= not_a & not_b;
        }
    }

    fn propagate_long(&mut self, clause: &[Lit]) {
        // The lanes in which at least one literal is not false, and at least two.
        let (mut one_left, mut two_left) = (Lanes::NONE, Lanes::NONE);
        for &lit in clause {
            two_left |= one_left & !self.truth[!lit];
            one_left |= !self.truth[!lit];
        }
        if two_left != Lanes::ALL {
            for &lit in clause {
                let is_last = !two_left & (!self.truth[!lit] | !one_left);
                self.truth[lit] |= is_last;
            }
        }
    }

    /// Whether more lanes now hold a literal and its negation.
    fn find_failures(&mut self) -> bool {
        let (pairs, _) = self.truth.entries().as_chunks();
        let failed = pairs.iter().fold(self.failed, |failed, &[yes, no]| failed | yes & no);
        std::mem::replace(&mut self.failed, failed) != failed
    }

    /// A literal is a fact if each value of some candidate leads to it or fails.
    fn find_facts(&mut self) {
        for lanes in self.truth.entries_mut() {
            *lanes |= Lanes::all_if((*lanes | self.failed).covers_a_split());
        }
    }
}
