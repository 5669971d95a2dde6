//! Random choices that a seed fixes on every machine and in every release.

use rand_core::RngCore;
use rand_pcg::Pcg32;

/// PCG32's stream is part of its definition; only the reduction to a range is ours.
#[derive(Clone, Debug)]
pub struct Random(Pcg32);

impl Random {
    pub fn new(seed: u64) -> Self {
        const STREAM: u64 = 0x0a02_bdbf_7bb3_c0a7;
        Self(Pcg32::new(seed, STREAM))
    }

    /// A number in `0..bound`, for a bound that is not 0 and fits in 32 bits.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.0.next_u32()) * bound as u64) >> 32) as usize
    }

    pub fn coin(&mut self) -> bool {
        self.below(2) == 1
    }

    /// One of `items`, which is not empty.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}
