//! A derivation from its first state to its current one.

use std::rc::Rc;

use super::Calculus;

/// A move, what it did, and the state after it.
pub struct Played<C: Calculus> {
    pub chosen: C::Move,
    pub step: C::Step,
    pub state: C,
}

pub struct History<'a, C: Calculus> {
    pub initial: &'a C,
    pub played: &'a [Rc<Played<C>>],
}

impl<'a, C: Calculus> History<'a, C> {
    pub fn current(&self) -> &'a C {
        self.state_after(self.played.len())
    }

    pub fn state_after(&self, steps: usize) -> &'a C {
        steps.checked_sub(1).map_or(self.initial, |last| &self.played[last].state)
    }

    /// Each move played, with the state before it.
    pub fn steps(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&'a C, &'a Played<C>)> + ExactSizeIterator + use<'a, C>
    {
        let history = *self;
        self.played
            .iter()
            .enumerate()
            .map(move |(index, played)| (history.state_after(index), &**played))
    }
}

impl<C: Calculus> Clone for History<'_, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: Calculus> Copy for History<'_, C> {}
