//! All of a run's terms together, as if they were independent.

use super::batch::Batch;
use super::mean::MeanSums;
use super::ratio::RatioSums;
use super::statistics::Statistics;
use crate::numerics::{Extended, Moments, Tail};
use serde::{Deserialize, Serialize};

pub(super) const ONE_FORM: &str = "all the batches of a run are summarised in one way";

/// Which of the forms of [`Pooled`] a run has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Average {
    Moments,
    Mean,
    Ratio,
}

impl Average {
    /// For a typed problem.
    pub fn with_weights(has_weights: bool) -> Self {
        if has_weights { Self::Ratio } else { Self::Mean }
    }
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Pooled {
    /// The quickest, for terms whose skewness theory knows.
    Moments(Moments),
    Mean(MeanSums),
    Ratio(RatioSums),
}

impl Pooled {
    /// Of the first `count` samples, each of which is offered to `tail`.
    pub fn of(average: Average, batch: &Batch, count: usize, tail: Option<&mut Tail>) -> Self {
        match average {
            Average::Moments => Self::Moments(batch.terms.summarise(count, tail).moments),
            Average::Mean => Self::Mean(MeanSums::of(&batch.terms, count, tail)),
            Average::Ratio => Self::Ratio(RatioSums::of(batch, count, tail)),
        }
    }

    pub fn merge(self, later: Self) -> Self {
        match (self, later) {
            (Self::Moments(own), Self::Moments(later)) => Self::Moments(own.merge(later)),
            (Self::Mean(own), Self::Mean(later)) => Self::Mean(own.merge(later)),
            (Self::Ratio(own), Self::Ratio(later)) => Self::Ratio(own.merge(later)),
            _ => unreachable!("{ONE_FORM}"),
        }
    }

    /// `unit` is the constant factor that a built-in view leaves out of its terms.
    pub fn statistics(&self, unit: Extended) -> Statistics {
        match self {
            Self::Moments(terms) => {
                let variance = terms.variance().map(|variance| variance * unit.powi(2));
                Statistics::of_independent(*terms, None, Some(terms.mean() * unit), variance)
            }
            Self::Mean(sums) => sums.statistics(),
            Self::Ratio(sums) => sums.statistics(),
        }
    }
}
