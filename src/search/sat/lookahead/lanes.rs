//! Sets of probes, as machine words.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// How many variables are probed at a node.
pub const CANDIDATES: usize = 64;

/// A probe assumes one value for the candidate in one seat.
#[derive(Clone, Copy, Debug)]
pub struct Lane {
    pub seat: usize,
    pub value: bool,
}

/// A bit for each candidate assumed false, and one for each assumed true.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(16))]
pub struct Lanes([u64; 2]);

impl Lanes {
    pub const NONE: Self = Self([0; 2]);
    pub const ALL: Self = Self([u64::MAX; 2]);

    #[inline]
    pub fn only(lane: Lane) -> Self {
        let mut lanes = Self::NONE;
        lanes.0[usize::from(lane.value)] = 1 << lane.seat;
        lanes
    }

    #[inline]
    pub fn both(seat: usize) -> Self {
        Self([1 << seat; 2])
    }

    /// All or none, with no branch.
    #[inline]
    pub fn all_if(condition: bool) -> Self {
        Self([u64::from(condition).wrapping_neg(); 2])
    }

    /// Whether it holds both lanes of some candidate.
    #[inline]
    pub fn covers_a_split(self) -> bool {
        self.0[0] & self.0[1] != 0
    }

    /// The lanes that assume the other values.
    #[inline]
    pub fn opposite(self) -> Self {
        Self([self.0[1], self.0[0]])
    }

    #[inline]
    pub fn for_each(self, mut visit: impl FnMut(Lane)) {
        for (mut word, value) in self.0.into_iter().zip([false, true]) {
            while word != 0 {
                visit(Lane { seat: word.trailing_zeros() as usize, value });
                word &= word - 1;
            }
        }
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitOrAssign for Lanes {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}
