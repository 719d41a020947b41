//! What a run says after some number of samples, in the experiment's own units.

use super::subject::Subject;
use crate::estimators::Z_95;
use crate::numerics::{Moments, Wide};

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub subject: &'a Subject,
    pub moments: Moments,
}

impl Reading<'_> {
    pub fn n(&self) -> u64 {
        self.moments.n()
    }

    pub fn estimate(&self) -> Option<Wide> {
        (self.n() > 0).then(|| self.subject.kind.estimate(&self.moments, &self.subject.theory))
    }

    /// Of one sample.
    pub fn variance(&self) -> Option<Wide> {
        self.subject.kind.variance(&self.moments, &self.subject.theory)
    }

    pub fn std_error(&self) -> Option<Wide> {
        Some((self.variance()? / self.n() as f64).sqrt())
    }

    pub fn exact_std_error(&self) -> Option<Wide> {
        Some((self.subject.theory.variance.filter(|_| self.n() > 0)? / self.n() as f64).sqrt())
    }

    /// The estimate minus the exact answer.
    pub fn deviation(&self) -> Option<Wide> {
        Some(self.estimate()? - self.subject.truth.value()?)
    }

    pub fn rel_error(&self) -> Option<Wide> {
        Some(self.deviation()?.abs() / self.subject.error_scale?)
    }

    /// Whether the 95% interval holds the exact answer.
    pub fn covers(&self) -> Option<bool> {
        Some(self.deviation()?.abs() <= self.std_error().unwrap_or(Wide::ZERO) * Z_95)
    }

    /// With no hits: the answer is smaller than this in size, with 95% confidence.
    pub fn upper_bound(&self) -> Option<Wide> {
        self.subject.kind.upper_bound(&self.moments, &self.subject.theory)
    }
}
