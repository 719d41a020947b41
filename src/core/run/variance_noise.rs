//! How well a run has measured its own variance.

use super::series::Series;
use crate::numerics::Extended;

/// Over the effective size, the squared relative error of that size. It is Sokal's formula for a sum of
/// autocorrelations that stops after five autocorrelation times.
const NOISE_OF_AN_EFFECTIVE_SIZE: f64 = 20.0;

impl Series {
    /// The standard error of its estimated variance, as a share of that variance. Independent terms
    /// give it by how much the variance differs between the stretches of the run.
    pub fn variance_noise(&self) -> Option<f64> {
        if let Some(squared) = self.record.summary()?.noise_of_its_replicates() {
            return Some(squared.sqrt());
        }
        if self.chains().is_some() {
            return Some((NOISE_OF_AN_EFFECTIVE_SIZE / self.reading().ess()).sqrt());
        }
        let (whole, n) = (self.reading().variance()?, self.n() as f64);
        let (mut before, mut squares) = ([0.0; 2], 0.0f64);
        for reading in self.trace() {
            let count = reading.n() as f64;
            let surplus = (reading.variance().unwrap_or_default() / whole - Extended::ONE).to_f64();
            let now = [count, surplus * count / n];
            // The first stretches are too short for a variance.
            if now[0] - before[0] >= n / 100.0 {
                squares += (now[1] - before[1]) * (now[1] - before[1]);
                before = now;
            }
        }
        Some(squares.sqrt())
    }
}
