//! The Knuth-Bendix order on terms, and its extension to literals.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::flat::{self, Literal, Term};

/// What the order knows of a function or a predicate.
#[derive(Clone, Copy)]
pub struct Rank {
    /// At least 1, which is the weight of a variable.
    pub weight: i64,
    /// Different for each symbol.
    pub precedence: usize,
    /// Atoms are compared by the level of their predicate first. Only `=` has level 0.
    pub level: usize,
}

pub struct Order(pub Vec<Rank>);

impl Order {
    /// `None` if the answer depends on the values of the variables.
    pub fn terms(&self, s: &Term, t: &Term) -> Option<Ordering> {
        let Some(difference) = s.iter().zip(t).position(|(a, b)| a.head != b.head) else {
            return Some(Equal);
        };
        // Walks down to the first difference. What comes before it cancels out, so only what
        // follows it in the two current subterms is weighed.
        let mut surplus = Vec::new();
        let mut balance = self.weigh(&s[difference..], 1, &mut surplus)
            + self.weigh(&t[difference..], -1, &mut surplus);
        let (mut may_be_greater, mut may_be_less) = (true, true);
        let (mut start, mut ends) = (0, (s.len(), t.len()));
        let outcome = loop {
            may_be_greater &= surplus.iter().all(|count| *count >= 0);
            may_be_less &= surplus.iter().all(|count| *count <= 0);
            if balance != 0 {
                break balance.cmp(&0);
            }
            if start == difference {
                let precedence =
                    |term: &Term| Some(self.0.get(term[start].head as usize)?.precedence);
                break precedence(s)?.cmp(&precedence(t)?);
            }
            start = flat::argument_towards(s, start, difference).1;
            let inner = (start + s[start].size(), start + t[start].size());
            balance += self.weigh(&s[inner.0..ends.0], -1, &mut surplus)
                + self.weigh(&t[inner.1..ends.1], 1, &mut surplus);
            ends = inner;
        };
        (if outcome == Greater { may_be_greater } else { may_be_less }).then_some(outcome)
    }

    /// The weight of the term times `sign`. Adds `sign` to the count of each variable met.
    fn weigh(&self, term: &Term, sign: i64, surplus: &mut Vec<i64>) -> i64 {
        let mut weight = 0;
        for cell in term {
            if let Some(x) = cell.variable() {
                if surplus.len() <= x {
                    surplus.resize(x + 8, 0);
                }
                surplus[x] += sign;
                weight += 1;
            } else {
                weight += self.0[cell.head as usize].weight;
            }
        }
        sign * weight
    }

    pub fn is_greater(&self, s: &Term, t: &Term) -> bool {
        self.terms(s, t) == Some(Greater)
    }

    /// Whether some instance of `s` may be greater than that of `t`.
    pub fn may_be_greater(&self, s: &Term, t: &Term) -> bool {
        !matches!(self.terms(s, t), Some(Less | Equal))
    }

    /// Whether every instance of `a` is greater than that of `b`.
    pub fn dominates(&self, a: &Literal, b: &Literal) -> bool {
        if let (Some((s, t)), Some((u, v))) = (a.sides(), b.sides()) {
            // `s = t` counts as {s, t}, and its negation as {s, s, t, t}.
            let multiset =
                |l: &Literal, s, t| if l.positive { vec![s, t] } else { vec![s, s, t, t] };
            return self.multiset_dominates(multiset(a, s, t), multiset(b, u, v));
        }
        let level = |literal: &Literal| self.0[literal.predicate() as usize].level;
        match level(a).cmp(&level(b)) {
            Equal if a.atom == b.atom => !a.positive && b.positive,
            Equal => self.is_greater(&a.atom, &b.atom),
            different => different == Greater,
        }
    }

    fn multiset_dominates(&self, mut left: Vec<&Term>, mut right: Vec<&Term>) -> bool {
        right.retain(|t| left.iter().position(|s| s == t).map(|at| left.swap_remove(at)).is_none());
        !left.is_empty() && right.iter().all(|t| left.iter().any(|s| self.is_greater(s, t)))
    }
}
