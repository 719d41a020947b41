//! Whether the replicates have particles at each peak that the scouts found.
//!
//! A peak that most replicates lose leaves them close together, and all too small.

use super::cloud::ParticleCloud;
use crate::methods::scouts::{Scout, summits};
use crate::numerics::packed;
use crate::numerics::{Extended, sorted_by};
use serde::{Deserialize, Serialize};

/// As a share of the highest peak.
const LEAST_SHARE: f64 = 0.05;
/// A summit has a particle if one is within this many times their usual squared distance from one.
const NEAR: f64 = 9.0;
const LEAST_OCCUPIED: f64 = 0.7;
/// The top of a normal peak is about e^(d/2) times as high as its typical point. This is the margin,
/// as a logarithm, beyond twice that.
const CLEARLY_HIGHER: f64 = 4.0;
const MOST_PARTICLES: usize = 256;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Occupancy {
    pub scouts: Vec<Scout>,
    /// For each summit, the replicates that ended with no particle near it.
    #[serde(with = "packed")]
    empty: Vec<f64>,
    replicates: f64,
}

impl Occupancy {
    fn summits(&self) -> impl Iterator<Item = &Scout> {
        summits(&self.scouts).filter(|own| own.1 > LEAST_SHARE.into()).map(|own| own.0)
    }

    /// With the last particles of a replicate.
    pub fn add(&mut self, cloud: &ParticleCloud) {
        let summits: Vec<_> = self.summits().collect();
        if summits.is_empty() {
            return;
        }
        let stride = cloud.count().div_ceil(MOST_PARTICLES);
        let count = cloud.count().div_ceil(stride);
        let mut distances = vec![vec![0.0; count]; summits.len()];
        for axis in 0..cloud.dimension() {
            let row = cloud.row(axis);
            for (squares, summit) in
                distances.iter_mut().zip(summits.iter().map(|own| own.position[axis]))
            {
                for (square, z) in squares.iter_mut().zip(row.iter().step_by(stride)) {
                    *square += (z - summit) * (z - summit);
                }
            }
        }
        let nearest = |particle: usize| {
            distances.iter().fold(f64::MAX, |least, own| least.min(own[particle]))
        };
        let usual = sorted_by(&(0..count).map(nearest).collect::<Vec<_>>(), |own| own)[count / 2];
        self.empty.resize(distances.len(), 0.0);
        for (empty, squares) in self.empty.iter_mut().zip(&distances) {
            *empty += f64::from(u8::from(squares.iter().all(|square| *square > NEAR * usual)));
        }
        self.replicates += 1.0;
    }

    /// `largest` is the size of the highest point that any particle has met.
    pub fn shows_a_missed_peak(&self, largest: Extended) -> bool {
        let is_higher =
            |own: &Scout| own.ln_size > largest.ln() + own.position.len() as f64 + CLEARLY_HIGHER;
        self.replicates > 0.0
            && !largest.is_zero()
            && (self.empty.iter().any(|empty| *empty > (1.0 - LEAST_OCCUPIED) * self.replicates)
                || self.summits().any(is_higher))
    }
}
