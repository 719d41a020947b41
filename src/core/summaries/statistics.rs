//! What any summary comes to. A run keeps one of these at each checkpoint.

use crate::numerics::{Extended, Moments};

/// The 95% interval is the estimate ± this many standard errors.
pub const Z_95: f64 = 1.96;

/// Terms that differ by under this share of their size differ by rounding alone.
const ROUNDING: f64 = 1e-12;

/// The estimate and the variances are in the units of the answer, and the moments are as drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Statistics {
    /// The samples so far. Each gives a term, unless they are the moves of particles.
    pub(super) n: u64,
    pub terms: Moments,
    /// Of a self-normalised estimate.
    pub weights: Option<Moments>,
    pub estimate: Option<Extended>,
    /// Of one sample: n times the squared standard error.
    pub variance: Option<Extended>,
    /// The same, if the terms had been drawn independently.
    pub independent_variance: Option<Extended>,
    /// The effective sample size.
    pub ess: f64,
}

impl Statistics {
    /// Terms that are all zero say nothing about their variance.
    pub(super) fn of_independent(
        terms: Moments,
        weights: Option<Moments>,
        estimate: Option<Extended>,
        variance: Option<Extended>,
    ) -> Self {
        let variance = variance.filter(|_| terms.hits() > 0);
        let ess = weights.unwrap_or(terms).ess();
        Self {
            n: terms.n(),
            terms,
            weights,
            estimate,
            variance,
            independent_variance: variance,
            ess,
        }
    }

    pub fn n(&self) -> u64 {
        self.n
    }

    pub fn without_a_result(self) -> Self {
        Self { estimate: None, variance: None, ..self }
    }

    pub fn hits(&self) -> u64 {
        self.terms.hits()
    }

    /// A correction may give an estimate to terms that are all 0.
    pub fn has_found_nothing(&self) -> bool {
        self.hits() == 0 && self.estimate.is_none_or(Extended::is_zero)
    }

    pub fn std_error(&self) -> Option<Extended> {
        Some((self.variance? / self.n() as f64).sqrt())
    }

    /// What the tail is of: the weights of a self-normalised estimate, or else the terms.
    pub fn weighed(&self) -> Moments {
        self.weights.unwrap_or(self.terms)
    }

    /// What the mean of the terms is divided by.
    pub fn divisor(&self) -> Extended {
        self.weights.map_or(Extended::ONE, |weights| weights.mean())
    }
}

pub(super) fn without_rounding(variance: Extended, estimate: Extended) -> Extended {
    if variance < (estimate * ROUNDING).powi(2) { Extended::ZERO } else { variance }
}
