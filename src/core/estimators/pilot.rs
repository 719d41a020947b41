//! What a pilot run says of the tail of the terms.
//!
//! A check that looks at a run's own largest terms passes just the runs that missed them, and few
//! of those cover. The pilot is the same for every seed, so it passes all of a setting or none.

use super::kind::Evidence;
use super::screen;
use crate::format;
use crate::numerics::{Extended, SCRAMBLES, Tail, TailFit};
use crate::text::verdicts as words;
use serde::{Deserialize, Serialize};

/// The rank at which the tail's scale is read, and the next one that a fit keeps.
const RANKS: [u32; 2] = [32, 36];
/// An exponential tail gives each scramble's error a skewness of 2, and a coverage of 92%. A
/// heavier one gives less.
const HEAVIEST_FOR_SCRAMBLES: f64 = 0.08;
/// Below this share of the standard error, the outermost points add little skewness to it.
const LARGEST_OUTER_SHARE: f64 = 0.25;

/// Of the residuals: the terms, less the estimate times their weights.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Pilot {
    n: f64,
    /// NaN if the tail is too short, or tied.
    pub khat: f64,
    /// The mean excess of the 32 largest over the next.
    excess: Extended,
    /// The samples that their skewness asks for.
    needed: Extended,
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
        let (khat, needed) = (fit.khat.unwrap_or(f64::NAN), screen::needed(cubes, squares / n, n));
        // Terms that are all alike leave only their rounding.
        let varies = (squares / n).sqrt() > estimate.abs() * 1e-12;
        (varies && needed.is_finite()).then_some(Self { n, khat, excess, needed })
    }

    /// A much longer run sees further out, and may find that the tail ends.
    fn is_heavier_than(&self, limit: f64, evidence: &Evidence) -> bool {
        let (n, hits) = (evidence.moments.n() as f64, evidence.moments.hits() as f64);
        let noise = 1.0 / (3.0 * hits.sqrt()).sqrt();
        let is_outgrown = n >= 4.0 * self.n
            && evidence.moments.weights.n() == 0
            && evidence.fit.khat.is_some_and(|khat| khat < limit - 3.0 * noise);
        self.khat > limit && !is_outgrown
    }

    /// Why a run of n samples is too short, if the skewness says so.
    pub fn too_few(&self, n: f64) -> Option<String> {
        let needed = [("needed", format::rough_beyond(self.needed, n))];
        (self.needed > n.into()).then(|| words::PILOT_SKEWED.fill(&needed))
    }

    /// For independent samples. The limit on k̂ nears ½, where the variance ends, as the run grows.
    pub fn warning(&self, evidence: &Evidence) -> Option<String> {
        let n = evidence.moments.n() as f64;
        let is_heavy = self.is_heavier_than(0.5 - 0.6 / libm::log10(n).max(3.0), evidence);
        let heavy = || words::PILOT_HEAVY.fill(&[("detail", format!("{:.2}", self.khat))]);
        is_heavy.then(heavy).or_else(|| self.too_few(n))
    }

    /// Whether the one point that each scramble has in the tail makes its error, and skews it.
    pub fn skews_scrambles(&self, evidence: &Evidence, std_error: Extended) -> bool {
        let n = evidence.moments.n() as f64;
        let excess = self.excess * libm::pow(n / self.n, self.khat.clamp(0.0, 1.0));
        let outer_error = excess * ((SCRAMBLES as f64).sqrt() / n);
        self.is_heavier_than(HEAVIEST_FOR_SCRAMBLES, evidence)
            && outer_error > std_error * LARGEST_OUTER_SHARE
    }
}
