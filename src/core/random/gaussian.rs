//! A normal distribution, by its mean and variance.

use libm::log;
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Gaussian {
    pub mean: f64,
    pub variance: f64,
}

impl Gaussian {
    pub const STANDARD: Self = Self { mean: 0.0, variance: 1.0 };

    pub fn ln_density(self, x: f64) -> f64 {
        -0.5 * ((x - self.mean) * (x - self.mean) / self.variance + log(TAU * self.variance))
    }
}
