//! What a run says after some number of samples, in the experiment's own units.

use super::subject::Subject;
use crate::estimators::Z_95;
use crate::numerics::{Extended, Tally};

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub subject: &'a Subject,
    pub moments: Tally,
    /// Whether any sample of its run was no number, which leaves it with no estimate.
    pub(super) is_spoilt: bool,
}

impl Reading<'_> {
    pub fn n(&self) -> u64 {
        self.moments.n()
    }

    pub fn evaluations(&self) -> u64 {
        self.subject.cost.of(self.n())
    }

    pub fn estimate(&self) -> Option<Extended> {
        let estimate = self.subject.kind.estimate(&self.moments, &self.subject.theory);
        estimate.filter(|_| self.n() > 0 && !self.is_spoilt)
    }

    /// Of one sample.
    pub fn variance(&self) -> Option<Extended> {
        self.subject.kind.variance(&self.moments, &self.subject.theory).filter(|_| !self.is_spoilt)
    }

    pub fn std_error(&self) -> Option<Extended> {
        Some((self.variance()? / self.n() as f64).sqrt())
    }

    /// How many times as large the error of as many independent samples would be. Both come from
    /// this run's own terms, so rare ones that it missed do not pass for a gain.
    pub fn gain(&self) -> Option<Extended> {
        let Subject { kind, theory, .. } = self.subject;
        let ratio = kind.independent_variance(&self.moments, theory)? / self.variance()?;
        Some(ratio.sqrt()).filter(|gain| !gain.is_nan())
    }

    pub fn exact_std_error(&self) -> Option<Extended> {
        Some((self.subject.theory.variance.filter(|_| self.n() > 0)? / self.n() as f64).sqrt())
    }

    /// The estimate minus the exact answer.
    pub fn deviation(&self) -> Option<Extended> {
        Some(self.estimate()? - self.subject.truth.value()?)
    }

    pub fn rel_error(&self) -> Option<Extended> {
        Some(self.deviation()?.abs() / self.subject.error_scale?)
    }

    /// Whether the 95% interval holds the exact answer.
    pub fn covers(&self) -> Option<bool> {
        // Terms with no variance give the answer, but for rounding.
        let is_exact = self.subject.theory.variance.is_some_and(Extended::is_zero);
        let rounding = self.subject.truth.value()?.abs() * if is_exact { 1e-9 } else { 0.0 };
        Some(
            self.deviation()?.abs() <= self.std_error().unwrap_or(Extended::ZERO) * Z_95 + rounding,
        )
    }

    /// With no hits: the answer is smaller than this in size, with 95% confidence.
    pub fn upper_bound(&self) -> Option<Extended> {
        self.subject
            .kind
            .upper_bound(&self.moments, &self.subject.theory)
            .filter(|_| !self.is_spoilt)
    }
}
