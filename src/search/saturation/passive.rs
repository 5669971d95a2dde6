//! The inferences whose conclusions wait to be given.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::rules::{Id, Rule};

/// Clauses are ranked by age, by size, by closeness to the goal's symbols, and by size among the
/// goal's descendants.
pub const QUEUES: usize = 4;

/// Queues take turns, each with its share of the picks. One of them is by age, so every clause
/// is given in the end.
pub struct Passive {
    /// In order of age. One that has been picked is `None`.
    inferences: Vec<Option<(Id, Rule)>>,
    oldest: usize,
    /// A weight in the upper half, and an age in the lower.
    by_weight: [BinaryHeap<Reverse<u64>>; QUEUES - 1],
    turns: Vec<usize>,
    turn: usize,
}

impl Passive {
    pub fn new(shares: [usize; QUEUES]) -> Self {
        let queues = (0..QUEUES).rev();
        let turns = queues.flat_map(|queue| std::iter::repeat_n(queue, shares[queue])).collect();
        Self { inferences: Vec::new(), oldest: 0, by_weight: Default::default(), turns, turn: 0 }
    }

    pub fn bytes(&self) -> usize {
        let heaps: usize = self.by_weight.iter().map(BinaryHeap::capacity).sum();
        self.inferences.capacity() * size_of::<Option<(Id, Rule)>>() + heaps * size_of::<u64>()
    }

    pub fn push(&mut self, main: Id, rule: Rule, weights: [Option<u32>; QUEUES - 1]) {
        let age = self.inferences.len() as u64;
        self.inferences.push(Some((main, rule)));
        for (heap, weight) in self.by_weight.iter_mut().zip(weights) {
            heap.extend(weight.map(|weight| Reverse(u64::from(weight) << 32 | age)));
        }
    }

    /// The best inference of the queue whose turn it is, or else the oldest.
    pub fn pop(&mut self) -> Option<(Id, Rule)> {
        if let Some(heap) = self.turns[self.turn].checked_sub(1) {
            while let Some(Reverse(key)) = self.by_weight[heap].pop() {
                if let Some(inference) = self.inferences[key as u32 as usize].take() {
                    return Some(inference);
                }
            }
            if let Some(other) = self.by_weight.iter().position(|heap| !heap.is_empty()) {
                self.turn = self.turns.iter().position(|queue| *queue == other + 1)?;
                return self.pop();
            }
        }
        let waiting = self.inferences[self.oldest..].iter().position(Option::is_some)?;
        self.oldest += waiting;
        self.inferences[self.oldest].take()
    }

    /// A pick only counts once its clause has proved worth keeping.
    pub fn end_turn(&mut self) {
        self.turn = (self.turn + 1) % self.turns.len();
    }
}
