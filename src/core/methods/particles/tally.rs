//! What the replicates have met at each stage. There are many stages, so this says more of the run's
//! reliability than its few totals do, and it hardly depends on how lucky those were.

use crate::numerics::Extended;
use serde::{Deserialize, Serialize};

/// The mean square of some weights over their squared mean. The pilot aims for 1.25, and the square
/// of a normal variate has 3.
const MOST_UNEVEN_WEIGHTS: f64 = 2.0;
const MOST_UNEVEN_TERMS: f64 = 10.0;
/// Of a replicate's total, if its stages were independent. Beyond this, the mean of the replicates
/// comes from a few that a run may well not have.
const LARGEST_LOG_VARIANCE: f64 = 0.45;

/// The weights of one stage of one replicate, or in the last stage its terms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StageWeights {
    pub squares: Extended,
    /// How many are not 0.
    pub hits: f64,
}

/// Sums over the replicates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct OfAStage {
    replicates: f64,
    unevenness: f64,
    /// Of the logarithm of the mean weight.
    logs: f64,
    squared_logs: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StageTally(Vec<OfAStage>);

impl StageTally {
    pub fn add(&mut self, stage: usize, weights: StageWeights, total: Extended, particles: f64) {
        self.0.resize(self.0.len().max(stage + 1), OfAStage::default());
        if !total.is_zero() {
            let (own, log) = (&mut self.0[stage], (total / particles).ln());
            own.replicates += 1.0;
            own.unevenness += (weights.squares * weights.hits / total.powi(2)).to_f64();
            own.logs += log;
            own.squared_logs += log * log;
        }
    }

    /// Whether some stage met far larger weights than the pilot did, so that there may be larger yet.
    /// The terms of the stage that has no weights may vary as f does.
    pub fn has_a_heavy_tail(&self, without_weights: Option<usize>) -> bool {
        self.0.iter().enumerate().any(|(stage, own)| {
            let limit = if without_weights == Some(stage) {
                MOST_UNEVEN_TERMS
            } else {
                MOST_UNEVEN_WEIGHTS
            };
            own.unevenness > limit * (own.replicates + 1.0)
        })
    }

    pub fn is_too_noisy(&self) -> bool {
        let variance = |own: &OfAStage| {
            (own.squared_logs - own.logs * own.logs / own.replicates) / (own.replicates - 1.0)
        };
        self.0.iter().filter(|own| own.replicates > 1.0).map(variance).sum::<f64>()
            > LARGEST_LOG_VARIANCE
    }
}
