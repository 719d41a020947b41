//! The special functions that `libm` lacks.

use super::extended::Extended;
use std::f64::consts::{PI, SQRT_2};

/// Φ(z), also where it is too small for a double.
pub fn normal_cdf(z: f64) -> Extended {
    if z > -30.0 {
        return (0.5 * libm::erfc(-z / SQRT_2)).into();
    }
    let inverse = 1.0 / (z * z);
    let mills_series = 1.0 - inverse * (1.0 - 3.0 * inverse * (1.0 - 5.0 * inverse));
    Extended::exp(-0.5 * z * z) * (mills_series / (-z * (2.0 * PI).sqrt()))
}

/// The z that a standard normal exceeds in size with this probability.
pub fn two_sided_quantile(probability: f64) -> f64 {
    let (low, high) = (0..60).fold((0.0, 40.0), |(low, high): (f64, f64), _| {
        let middle = low.midpoint(high);
        if libm::erfc(middle / SQRT_2) > probability { (middle, high) } else { (low, middle) }
    });
    low.midpoint(high)
}
