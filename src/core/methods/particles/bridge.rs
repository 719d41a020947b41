//! The distributions that lead from p to where the integral lies. Each is p times a potential of
//! one number about a point, its score.

use crate::numerics::sorted_by;
use crate::numerics::tempering::largest_power;
use wide::f64x2;

/// Each power keeps this share of the effective sample size.
const EFFECTIVE_SHARE: f64 = 0.8;
/// Each level keeps this share of the particles, which is about the best for splitting.
const SURVIVING_SHARE: f64 = 0.2;

#[derive(Clone, Copy, PartialEq)]
pub enum Bridge {
    /// The score is ln w, or else ln |f|. A threshold is the power that w or |f| is raised to.
    Powers,
    /// The score is an event's margin. A threshold is the level that it must reach.
    Levels,
}

/// What follows a stage.
pub enum Next {
    Threshold(f64),
    /// The terms can be averaged over this stage.
    Arrived,
    Stuck,
}

impl Bridge {
    /// That of p itself.
    pub fn first_threshold(self) -> f64 {
        match self {
            Self::Powers => 0.0,
            Self::Levels => f64::NEG_INFINITY,
        }
    }

    #[inline(always)]
    pub fn ln_potential(self, threshold: f64, score: f64x2) -> f64x2 {
        let threshold = f64x2::splat(threshold);
        match self {
            Self::Powers => (threshold * score) & threshold.simd_ne(f64x2::ZERO),
            Self::Levels => score.simd_lt(threshold) & f64x2::splat(f64::NEG_INFINITY),
        }
    }

    /// The threshold whose potential is the ratio of those of two stages, where the first is not 0.
    pub fn increment(self, from: f64, to: f64) -> f64 {
        if self == Self::Powers { to - from } else { to }
    }

    /// From the scores of a stage's particles, of which `hits` have a term that is not 0. A posterior
    /// mean gains from moves at the power 1, but an integral is known before that.
    pub fn next(self, threshold: f64, scores: &[f64], hits: usize, is_weighted: bool) -> Next {
        let kept = (SURVIVING_SHARE * scores.len() as f64).ceil() as usize;
        match self {
            Self::Powers if threshold == 1.0 => Next::Arrived,
            Self::Powers => match largest_power(scores, 1.0 - threshold, EFFECTIVE_SHARE) {
                None => Next::Stuck,
                Some(rise) if rise < 1.0 - threshold => Next::Threshold(threshold + rise),
                Some(_) if is_weighted => Next::Threshold(1.0),
                Some(_) => Next::Arrived,
            },
            Self::Levels if threshold >= 0.0 || 2 * hits >= kept => Next::Arrived,
            Self::Levels => {
                // With tied scores, the level must still rise, and leave some particle behind.
                let falling = sorted_by(scores, |score| -score);
                let least = falling[falling.len() - 1];
                match falling[..kept].iter().rfind(|score| **score > least) {
                    Some(level) => Next::Threshold(level.min(0.0)),
                    None if least > threshold => Next::Threshold(least.min(0.0)),
                    None => Next::Stuck,
                }
            }
        }
    }
}
