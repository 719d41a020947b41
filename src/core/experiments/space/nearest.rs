//! How far the nearest of N points is from the centre, and what it takes to keep it near.

use super::gamma::{log_chi_cdf, log_chi_density};
use super::problem::{Cloud, Scatter};
use crate::experiments::ball;
use crate::numerics::Extended;
use std::f64::consts::LN_2;

/// The share of the data that the sub-cube holds.
pub const SUBCUBE_SHARE: f64 = 0.01;

pub fn subcube_edge(d: u64) -> f64 {
    libm::pow(SUBCUBE_SHARE, 1.0 / d as f64)
}

impl Cloud {
    /// ln P(‖x‖ ≤ r), for one point. In the cube it holds only up to r = ½, where a ball still fits.
    fn log_within(self, r: f64) -> f64 {
        let d = self.d as f64;
        match self.scatter {
            Scatter::Cube => ball::volume(self.d).ln() + d * libm::log(r),
            Scatter::Ball => d * libm::log(r),
            Scatter::Gaussian => log_chi_cdf(d, r),
        }
    }

    /// The r such that all N points are beyond it with probability e^`log_chance`.
    fn empty_radius(self, log_chance: f64) -> f64 {
        let d = self.d as f64;
        let within = libm::log(-libm::expm1(log_chance / self.points as f64));
        if self.scatter != Scatter::Gaussian {
            return libm::exp((within - self.log_within(1.0)) / d);
        }
        let (mut low, mut high) = (-60.0, libm::log(d.sqrt() + 8.0));
        for _ in 0..52 {
            let middle: f64 = high.midpoint(low);
            *if self.log_within(libm::exp(middle)) < within { &mut low } else { &mut high } =
                middle;
        }
        libm::exp(high)
    }

    /// Of the distance to the nearest. For the cube it is known only up to ½.
    pub fn median_nearest(self) -> Option<f64> {
        Some(self.empty_radius(-LN_2)).filter(|r| self.scatter != Scatter::Cube || *r <= 0.5)
    }

    /// The median that as many points have in the plane. It is below ½ in the square.
    pub fn nearest_in_the_plane(self) -> f64 {
        Self { d: 2, ..self }.empty_radius(-LN_2)
    }

    /// How many points keep the median at [`Self::nearest_in_the_plane`].
    pub fn points_needed(self) -> Extended {
        self.points_for_median(self.nearest_in_the_plane())
    }

    /// In the cube the median must be at most ½.
    pub fn points_for_median(self, median: f64) -> Extended {
        let log_within = self.log_within(median);
        match libm::exp(log_within) {
            within if within > 1e-20 => (LN_2 / -libm::log1p(-within)).into(),
            _ => Extended::exp(-log_within) * LN_2,
        }
    }

    /// Not for the cube.
    pub(super) fn nearest_density(self, r: f64) -> f64 {
        let (d, n) = (self.d as f64, self.points as f64);
        let of_one = match self.scatter {
            Scatter::Gaussian => libm::exp(log_chi_density(d, r)),
            _ => d * libm::pow(r, d - 1.0),
        };
        n * of_one * libm::exp((n - 1.0) * libm::log1p(-libm::exp(self.log_within(r))))
    }

    /// The first three moments, by the trapezoid rule in ln r over all but 10⁻¹⁵ of the mass.
    pub(super) fn integrated_nearest(self) -> [f64; 3] {
        const STEPS: u32 = 320;
        let [from, to] = [-1e-15, -35.0].map(|chance| libm::log(self.empty_radius(chance)));
        let mut sums = [0.0; 4];
        for step in 0..=STEPS {
            let r = libm::exp(from + (to - from) * f64::from(step) / f64::from(STEPS));
            let mut term = self.nearest_density(r);
            for sum in &mut sums {
                term *= r;
                *sum += term;
            }
        }
        [1, 2, 3].map(|power| sums[power] / sums[0])
    }
}
