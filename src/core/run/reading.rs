//! What a run says after some number of samples, beside what theory says.

use super::subject::Subject;
use crate::numerics::Extended;
use crate::summaries::{Statistics, Z_95};

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub subject: &'a Subject,
    pub statistics: Statistics,
    /// Whether any sample of its run was no number, which leaves it with no estimate.
    is_spoilt: bool,
}

impl<'a> Reading<'a> {
    pub(super) fn new(subject: &'a Subject, statistics: Statistics, is_spoilt: bool) -> Self {
        let statistics = if is_spoilt { statistics.without_a_result() } else { statistics };
        Self { subject, statistics, is_spoilt }
    }

    pub fn n(&self) -> u64 {
        self.statistics.n()
    }

    /// What reports and tables call n. The run of Markov chains counts evaluations, and not their moves.
    pub fn draws(&self) -> u64 {
        if self.subject.design.is_markov() { self.statistics.terms.n() } else { self.n() }
    }

    pub fn hits(&self) -> u64 {
        self.statistics.hits()
    }

    pub fn ess(&self) -> f64 {
        self.statistics.ess
    }

    pub fn evaluations(&self) -> u64 {
        self.subject.cost.of(self.n())
    }

    pub fn estimate(&self) -> Option<Extended> {
        self.statistics.estimate
    }

    /// Of one sample.
    pub fn variance(&self) -> Option<Extended> {
        self.statistics.variance
    }

    pub fn std_error(&self) -> Option<Extended> {
        self.statistics.std_error()
    }

    /// How many times as large the error of independent samples would be, for as many evaluations.
    /// Both come from this run's own terms, so rare ones that it missed do not pass for a gain.
    pub fn gain(&self) -> Option<Extended> {
        let ratio = self.statistics.independent_variance?
            / (self.variance()? * self.subject.cost.each as f64);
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
        Some(self.deviation()?.abs() <= self.std_error().unwrap_or_default() * Z_95 + rounding)
    }

    /// With no hits: the answer is smaller than this in size, with 95% confidence.
    pub fn upper_bound(&self) -> Option<Extended> {
        self.subject.theory.upper_bound(&self.statistics).filter(|_| !self.is_spoilt)
    }
}
