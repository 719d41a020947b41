//! All that a diagnostic may look at, which does not include the exact answer.

use super::finding::Finding;
use crate::estimators::{Prechecks, Theory, Truth};
use crate::numerics::{Extended, TailFit};
use crate::summaries::{Pooled, Replication, Statistics, Summary};

pub struct Case<'a> {
    pub summary: &'a Summary,
    /// Those of the summary.
    pub statistics: Statistics,
    pub replication: Option<Replication>,
    pub fit: &'a TailFit,
    pub theory: &'a Theory,
    /// Whether the answer exists. It is never [`Truth::Known`].
    pub truth: Truth,
    pub prechecks: &'a Prechecks,
    pub exploration: &'a Exploration,
    /// The estimates that were made beside it.
    pub peers: &'a [Peer<'a>],
}

pub struct Peer<'a> {
    pub statistics: Statistics,
    /// On its own evidence.
    pub is_trusted: bool,
    pub summary: Option<&'a Summary>,
}

/// What a method found while it learned. Sizes are of the weight if there is one, or else of the term.
#[derive(Clone, Default)]
pub struct Exploration {
    pub doubt: Option<Finding>,
    /// The largest size that it met, as a point from its starting distribution would have it.
    pub largest: Option<Extended>,
    pub summits: Vec<Summit>,
}

/// Where a search for a peak ended.
#[derive(Clone, Copy)]
pub struct Summit {
    /// The size that a sample would have there.
    pub term: Extended,
    /// The most that its peak is taken to hold, as a share of the highest peak's integral.
    pub most_share: Extended,
}

impl Case<'_> {
    pub fn n(&self) -> f64 {
        self.statistics.n() as f64
    }

    /// The sample variance of a term, as a share of the exact one.
    pub fn variance_seen(&self) -> Option<Extended> {
        Some(self.statistics.independent_variance? / self.theory.term_variance()?)
    }

    /// Whether theory says that every term is the same.
    pub fn is_constant(&self) -> bool {
        self.theory.term_variance().is_some_and(Extended::is_zero)
    }

    /// Nobody chose a typed problem's terms for their good behaviour, so their skewness is measured.
    pub fn has_measured_skewness(&self) -> bool {
        !matches!(self.summary.pooled(), Pooled::Moments(_))
    }
}
