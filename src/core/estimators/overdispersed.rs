//! Terms that a run is too short to meet, as a pilot sample from a wider distribution finds them.

use crate::numerics::{Extended, sorted_by};
use serde::{Deserialize, Serialize};

/// The integral is recorded each time that it has grown by this factor, and this many times at most.
const GROWTH: f64 = 1.4;
const STEPS: usize = 48;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct OverdispersedPilot {
    pub terms: RareTerms,
    pub weights: RareTerms,
}

/// A point of the pilot sample.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Find {
    /// The size of the term that the run would get there.
    pub term: Extended,
    /// What it adds to the pilot sample's own estimate of the integral.
    pub share: Extended,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RareTerms {
    /// From the largest term down, each with the share of all the terms of at least its size.
    steps: Vec<Find>,
    /// What the whole integral is very likely to exceed. That is the pilot's estimate less three
    /// standard errors, or where a few finds make it up, a third of it without the two largest.
    pub least_total: Extended,
}

impl RareTerms {
    pub fn of(finds: &[Find]) -> Self {
        let (mut steps, mut share) = (Vec::<Find>::new(), Extended::ZERO);
        for find in sorted_by(finds, |find| -find.term.log10()) {
            share = share + find.share;
            if share > steps.last().map_or(Extended::ZERO, |last| last.share * GROWTH) {
                steps.push(Find { share, ..find });
            }
        }
        let squares = finds.iter().fold(Extended::ZERO, |sum, find| sum + find.share.powi(2));
        let steps = steps.split_off(steps.len().saturating_sub(STEPS));
        let falling = sorted_by(finds, |find| -find.share.log10());
        let trimmed = falling.iter().skip(2).fold(Extended::ZERO, |sum, find| sum + find.share);
        Self { steps, least_total: (share - squares.sqrt() * 3.0).max(trimmed / 3.0) }
    }

    /// The part of the integral that comes from terms larger than this.
    pub fn share_beyond(&self, size: Extended) -> Extended {
        self.steps.iter().rfind(|step| step.term > size).map_or(Extended::ZERO, |step| step.share)
    }
}
