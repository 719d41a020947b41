//! What every experiment provides.

use super::remark::Remark;
use crate::estimators::{Estimator, Prechecks, Theory, Truth};
use crate::methods::Method;
use crate::numerics::Extended;
use crate::settings::Name;

pub trait Experiment {
    /// What is wrong with its texts, or may be.
    fn remarks(&self) -> Vec<Remark> {
        Vec::new()
    }

    /// What precomputation showed to be wrong with the settings.
    fn notices(&self) -> Vec<String> {
        Vec::new()
    }

    fn estimators(&self) -> Vec<Estimator>;

    /// For one of its estimators. The budget may be other than the settings' own.
    fn method(&self, estimator: Estimator, budget: u64) -> Box<dyn Method>;

    fn truth(&self) -> Truth;

    /// What errors are relative to.
    fn error_scale(&self) -> Option<Extended> {
        self.truth().value().map(Extended::abs).filter(|size| !size.is_zero())
    }

    /// Of the estimator's terms, as if they were independent.
    fn theory(&self, estimator: Estimator) -> Theory;

    fn prechecks(&self, _: Estimator) -> Prechecks {
        Prechecks::default()
    }

    /// The number that `auto` stands for at this key.
    fn automatic(&self, _key: Name) -> Option<f64> {
        None
    }

    /// The name of each number of a sample's point, from 0.
    fn coordinate_name(&self, index: usize) -> String {
        format!("x{}", index + 1)
    }
}
