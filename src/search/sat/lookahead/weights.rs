//! Which variables to probe, and which of them to split on.

use super::lanes::{CANDIDATES, Lane, Lanes};
use super::probes::Probes;
use super::residue::Residue;
use super::table::Table;
use crate::search::sat::Lit;

/// What a clause of two literals weighs against one of three.
const BINARY_WEIGHT: f32 = 7.0;
/// What each literal beyond the third does to the weight of a clause.
const LONGER_WEIGHT: f32 = 0.2;

pub struct Weights {
    /// How hard the clauses push each literal towards being false. The mean is about 1.
    pressure: Box<Table<f32>>,
    /// The weight of the clauses that lose a literal when this one is true.
    damage: Box<Table<f32>>,
    ranking: Vec<u64>,
}

impl Weights {
    pub fn new(variables: usize) -> Self {
        Self { pressure: Table::new(variables), damage: Table::new(variables), ranking: Vec::new() }
    }

    /// A clause pushes a literal towards true as hard as its others are pushed towards false.
    /// Two rounds of this circular definition are enough.
    pub fn update(&mut self, residue: &Residue) {
        self.pressure.entries_mut().fill(1.0);
        for _ in 0..2 {
            self.weigh_longer_clauses(residue);
            for &[a, b] in &residue.binaries {
                self.damage[!a] += BINARY_WEIGHT * self.pressure[b];
                self.damage[!b] += BINARY_WEIGHT * self.pressure[a];
            }
            let damage = self.damage.entries();
            let occurring = damage.iter().filter(|&&weight| weight > 0.0).count();
            let scale = occurring as f32 / total(damage).max(f32::MIN_POSITIVE);
            for (pressure, damage) in self.pressure.entries_mut().iter_mut().zip(damage) {
                *pressure = (damage * scale + 0.1).min(20.0);
            }
        }
    }

    /// Sets the damage done to clauses of three literals or more.
    fn weigh_longer_clauses(&mut self, residue: &Residue) {
        /// More factors could round a product down to nothing.
        const MOST_FACTORS: usize = 8;
        let (pressure, damage) = (&*self.pressure, &mut *self.damage);
        damage.entries_mut().fill(0.0);
        for &[a, b, c] in &residue.ternaries {
            let (on_a, on_b, on_c) = (pressure[a], pressure[b], pressure[c]);
            damage[!a] += on_b * on_c;
            damage[!b] += on_a * on_c;
            damage[!c] += on_a * on_b;
        }
        for clause in residue.long.clauses() {
            let factors =
                clause.iter().take(MOST_FACTORS).map(|&lit| LONGER_WEIGHT * pressure[lit]);
            let weight = factors.product::<f32>() / LONGER_WEIGHT.powi(3);
            clause.iter().for_each(|&lit| damage[!lit] += weight / pressure[lit]);
        }
    }

    /// The variables whose two values both do most damage.
    pub fn preselect(&mut self, candidates: &mut Vec<usize>) {
        let (pairs, _) = self.damage.entries().as_chunks();
        // Positive floats are ordered as their bits are, and integers are quicker to compare.
        self.ranking.clear();
        self.ranking.extend(
            pairs
                .iter()
                .zip(0..)
                .map(|(&pair, variable)| u64::from(!balance(pair).to_bits()) << 32 | variable),
        );
        if self.ranking.len() > CANDIDATES {
            self.ranking.select_nth_unstable(CANDIDATES);
        }
        let best = self.ranking.iter().take(CANDIDATES).map(|&key| key as u32 as usize);
        candidates.clear();
        candidates.extend(best.filter(|&variable| pairs[variable] != [0.0; 2]));
    }

    /// The lane to enter first, or none if the probes have settled every candidate. A lane is
    /// worth the weight of the clauses that it shortens without making units of them.
    pub fn choose(&mut self, residue: &Residue, probes: &Probes) -> Option<Lane> {
        self.weigh_longer_clauses(residue);
        let open = probes.open_lanes();
        let mut gains = [[0.0; 2]; CANDIDATES];
        for (lit, &damage) in Lit::all(self.ranking.len()).zip(self.damage.entries()) {
            if !probes.is_fact(lit) {
                let lanes = probes.lanes_of(lit) & open;
                lanes.for_each(|lane| gains[lane.seat][usize::from(lane.value)] += damage);
            }
        }
        let seats = (0..CANDIDATES).filter(|&seat| open & Lanes::both(seat) != Lanes::NONE);
        let seat = seats.max_by_key(|&seat| balance(gains[seat]).to_bits())?;
        // The value that constrains less is likelier to lead to a model.
        Some(Lane { seat, value: gains[seat][1] < gains[seat][0] })
    }
}

/// Several running sums let the additions overlap.
fn total(weights: &[f32]) -> f32 {
    let (groups, rest) = weights.as_chunks::<8>();
    let sums =
        groups.iter().fold([0.0; 8], |sums, group| std::array::from_fn(|i| sums[i] + group[i]));
    sums.iter().chain(rest).sum()
}

/// A product favours a split whose branches are both easy.
fn balance([left, right]: [f32; 2]) -> f32 {
    1024.0 * left * right + left + right
}
