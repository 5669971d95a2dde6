//! When to restart, and when to forget lemmas. Time is counted in conflicts.

/// Restarts follow two regimes in turn, for longer and longer: whenever recent lemmas are worse
/// than usual, which suits refutations, and by the Luby sequence, which suits finding models.
#[derive(Clone, Debug, Default)]
pub struct Schedule {
    recent_glue: f64,
    usual_glue: f64,
    last_restart: u64,
    luby_restarts: u64,
    last_forgetting: u64,
    forgettings: u64,
}

impl Schedule {
    pub fn record(&mut self, glue: usize, now: u64) {
        let follow = |average: &mut f64, window: u64| {
            *average += (glue as f64 - *average) / now.min(window) as f64;
        };
        follow(&mut self.recent_glue, 32);
        follow(&mut self.usual_glue, 8192);
    }

    pub fn takes_restart(&mut self, now: u64) -> bool {
        let elapsed = now - self.last_restart;
        let is_patient = (now / 1000).isqrt() % 2 == 1;
        let is_due = if is_patient {
            elapsed >= 256 * luby(self.luby_restarts + 1)
        } else {
            elapsed >= 20 && self.recent_glue > 1.15 * self.usual_glue
        };
        if is_due {
            self.last_restart = now;
            self.luby_restarts += u64::from(is_patient);
        }
        is_due
    }

    pub fn takes_forgetting(&mut self, now: u64) -> bool {
        let is_due = now - self.last_forgetting >= 1000 + 50 * self.forgettings;
        if is_due {
            self.last_forgetting = now;
            self.forgettings += 1;
        }
        is_due
    }
}

/// 1, 1, 2, 1, 1, 2, 4, 1, ... counted from 1.
fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_luby_sequence_repeats_itself_then_doubles() {
        let start = Vec::from_iter((1..=15).map(super::luby));
        assert_eq!(start, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
