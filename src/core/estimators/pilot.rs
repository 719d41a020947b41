//! The tail and the skewness of the terms, from a pilot sample that no seed changes.

use crate::numerics::{Extended, Tail, TailFit};
use serde::{Deserialize, Serialize};

/// The rank at which the tail's scale is read, and the next one that a fit keeps.
const RANKS: [u32; 2] = [32, 36];
/// By the Berry–Esseen theorem, the error of the normal approximation is under half of mean |z|³
/// over √n. With this many samples for each unit of its square, that is under 5%.
const SAMPLES_PER_SQUARED_SKEWNESS: f64 = 100.0;

/// The samples that a sum of |residual|³ over `n` samples asks for. `variance` is of one residual.
pub fn needed_for_cubes(cubes: Extended, variance: Extended, n: f64) -> Extended {
    if variance.is_zero() {
        return Extended::ZERO;
    }
    (cubes / n).powi(2) / variance.powi(3) * SAMPLES_PER_SQUARED_SKEWNESS
}

/// Of the residuals: the terms, less the estimate times their weights.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Pilot {
    pub n: f64,
    /// NaN if the tail is too short, or tied.
    pub khat: f64,
    /// The mean excess of the 32 largest over the next.
    pub excess: Extended,
    /// The samples that their skewness asks for.
    pub needed: Extended,
}

impl Pilot {
    /// Each sample is a term and its weight, which is 1 in a plain mean.
    pub fn of(samples: &[[Extended; 2]]) -> Option<Self> {
        let (n, sum) = (samples.len() as f64, |a: Extended, b: Extended| a + b);
        let total = |which: usize| samples.iter().map(|it| it[which]).fold(Extended::ZERO, sum);
        let (estimate, weight) = (total(0) / total(1), total(1) / n);
        let (mut tail, mut hits) = (Tail::for_samples(samples.len() as u64), 0);
        let [mut squares, mut cubes] = [Extended::ZERO; 2];
        for [term, own] in samples {
            let residual = ((*term - estimate * *own) / weight).abs();
            (squares, cubes) = (squares + residual.powi(2), cubes + residual.powi(3));
            if !term.is_zero() && residual.is_finite() && !residual.is_zero() {
                let (value, power) = residual.parts();
                tail.offer(value, power as f64);
                hits += 1;
            }
        }
        let fit = TailFit::new(tail.into_keys(), hits);
        let [top, more] = RANKS.map(|rank| {
            let found = fit.leading_sums.iter().find(|(own, _)| *own == rank);
            found.map_or(Extended::NAN, |(_, log)| Extended::exp10(*log))
        });
        let excess = top / f64::from(RANKS[0]) - (more - top) / f64::from(RANKS[1] - RANKS[0]);
        let (khat, needed) =
            (fit.khat.unwrap_or(f64::NAN), needed_for_cubes(cubes, squares / n, n));
        // Terms that are all alike leave only their rounding.
        let varies = (squares / n).sqrt() > estimate.abs() * 1e-12;
        (varies && needed.is_finite()).then_some(Self { n, khat, excess, needed })
    }
}
