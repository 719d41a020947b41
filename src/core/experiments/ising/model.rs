//! One Ising problem, and the exact moments of its estimators' terms.

use super::exact::{Thermal, boltzmann_sum, census, kaufman};
use super::lattice::CRITICAL_BETA;
use crate::estimators::{Estimator, PLAIN, squared_skewness};
use crate::numerics::Extended;

#[derive(Clone, Copy)]
pub struct Ising {
    pub l: usize,
    pub beta: f64,
    pub proposal: f64,
    pub energy: bool,
}

impl Ising {
    pub(super) fn sites(&self) -> f64 {
        (self.l * self.l) as f64
    }

    pub(super) fn drawn_at(&self, estimator: Estimator) -> f64 {
        if estimator == PLAIN { self.beta } else { self.proposal }
    }

    pub(super) fn quantity(&self, energy: i32, spin_sum: i32) -> f64 {
        f64::from(if self.energy { energy } else { spin_sum }) / self.sites()
    }

    /// Where cancellation hides the answer for a negative β, its mirror image is an upper bound.
    pub(super) fn thermal_or_mirror(&self, beta: f64) -> Thermal {
        let thermal = kaufman(self.l, beta).or_else(|| kaufman(self.l, -beta));
        thermal.expect("nothing cancels at a positive β")
    }

    /// E w^power for draws at `drawn`.
    fn weight_moment(&self, drawn: f64, power: u64) -> Extended {
        let z = |beta| self.thermal_or_mirror(beta).z;
        z(self.tilted(drawn, power)) / z(drawn) * (z(drawn) / z(self.beta)).powi(power)
    }

    /// The β whose Boltzmann factor is the proposal's times this power of the weight.
    fn tilted(&self, drawn: f64, power: u64) -> f64 {
        drawn + power as f64 * (self.beta - drawn)
    }

    /// E y^power, where it can be computed.
    pub(super) fn moment(&self, drawn: f64, power: u64) -> Option<Extended> {
        let tilted = self.tilted(drawn, power);
        if let Some(census) = census(self.l) {
            let z = |beta| Extended::from(boltzmann_sum(census, beta, |_, _| 1.0));
            let sum =
                boltzmann_sum(census, tilted, |h, m| libm::pow(self.quantity(h, m), power as f64));
            return Some((z(drawn) / z(self.beta)).powi(power) * sum / z(drawn));
        }
        let thermal = kaufman(self.l, tilted).filter(|_| self.energy && power == 2)?;
        let square =
            (thermal.variance + thermal.energy * thermal.energy) / (self.sites() * self.sites());
        Some(self.weight_moment(drawn, 2) * square)
    }

    /// E w² for the importance weights: the factor by which they shrink the sample.
    pub fn weight_spread(&self) -> Extended {
        self.weight_moment(self.proposal, 2)
    }

    /// The third cumulant of the energy H, which is minus the slope of its variance.
    fn energy_cumulant(&self, beta: f64) -> f64 {
        const STEP: f64 = 1e-3;
        let variance = |beta| self.thermal_or_mirror(beta).variance;
        (variance(beta - STEP) - variance(beta + STEP)) / (2.0 * STEP)
    }

    /// E (w·H)^power, for a power of 1, 2 or 3.
    fn weighted_energy_moment(&self, drawn: f64, power: u64) -> Extended {
        let tilted = self.tilted(drawn, power);
        let Thermal { energy, variance, .. } = self.thermal_or_mirror(tilted);
        let moment = match power {
            1 => energy,
            2 => variance + energy * energy,
            _ => self.energy_cumulant(tilted) + energy * (3.0 * variance + energy * energy),
        };
        self.weight_moment(drawn, power) * moment
    }

    /// Of one term. Beyond the lattices that can be listed, that of |m| is unknown, and those of
    /// the energy and the weights stand in for it.
    pub(super) fn squared_skewness(&self, drawn: f64) -> Extended {
        if let [Some(mean), Some(second), Some(third)] = [1, 2, 3].map(|k| self.moment(drawn, k)) {
            return squared_skewness([mean, second, third]);
        }
        // From cumulants, because raw moments cancel where nearly every sample is the ground state.
        let mut worst = Extended::from(self.energy_cumulant(drawn)).powi(2)
            / Extended::from(self.thermal_or_mirror(drawn).variance).powi(3);
        if self.weight_moment(drawn, 2) > 1.001.into() {
            let weights = squared_skewness([1, 2, 3].map(|k| self.weight_moment(drawn, k)));
            let terms = squared_skewness([1, 2, 3].map(|k| self.weighted_energy_moment(drawn, k)));
            worst = worst.max(weights).max(terms);
        }
        // |m| is half-normal when hot, and more skewed than the energy just past the critical β.
        match () {
            () if self.energy => worst,
            () if drawn < CRITICAL_BETA - 0.03 => worst.max(1.0),
            () => worst.max(10.0),
        }
    }
}
