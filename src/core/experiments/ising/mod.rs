//! Averages over the Ising model, from exact samples or by reweighting another temperature.
//!
//! The histogram is of the energy per site. The picture is the spins, row by row, as 0 and 1.

mod exact;
mod lattice;
mod sampler;
mod search;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use lattice::CRITICAL_BETA;

use super::experiment::{Draw, Experiment, Layout};
use crate::estimators::{
    Estimator, IMPORTANCE, PLAIN, Theory, Truth, enough_for_skewness, squared_skewness,
};
use crate::numerics::{Histogram, Wide};
use crate::settings::shared::{M, Slot};
use crate::settings::{Schema, Setting, Settings, Value, choices};
use exact::{Thermal, boltzmann_sum, census, kaufman};
use sampler::Sampler;

const fn inverse_temperature(key: &'static str) -> Setting<f64> {
    Setting::real(key, 0.0, 2.0)
        .sliding(&[0.0, 0.2, 0.36, CRITICAL_BETA, 0.52, 0.7, 1.0, 2.0])
        .also(&[("critical", Value::Number(CRITICAL_BETA))])
}

pub const L: Setting<u64> =
    Setting::integer("l", 3.0, 64.0).starting_at(16.0).sliding(&[3.0, 8.0, 16.0, 32.0, 64.0]);
pub const BETA: Setting<f64> =
    inverse_temperature("beta").starting_at(CRITICAL_BETA).with_reciprocal("T");
pub const PROPOSAL: Setting<f64> = inverse_temperature("betaq").with_reciprocal("Tq");
pub const QUANTITY: Setting<Quantity> =
    Setting::choice("f").also(&[("magnetization", Value::Text(Quantity::Magnetisation.name()))]);

choices! {
    pub enum Quantity { Magnetisation = "magnetisation", Energy = "energy" }
}

pub static SCHEMA: Schema = Schema {
    view: "ising",
    experiment: &[
        L.parameter,
        BETA.parameter,
        PROPOSAL.parameter,
        QUANTITY.parameter,
        M.starting_at(2000.0).parameter,
    ],
    presentation: &[
        Slot::Main.offering(&["convergence", "error"]),
        Slot::Side.offering(&["lattice", "phase", "energies", "repeats", "weights"]),
    ],
};

#[derive(Clone, Copy)]
pub struct Ising {
    pub l: usize,
    pub beta: f64,
    pub proposal: f64,
    pub energy: bool,
}

impl Ising {
    pub fn new(settings: &Settings) -> Self {
        Self {
            l: settings.get(L) as usize,
            beta: settings.get(BETA),
            proposal: settings.get(PROPOSAL),
            energy: settings.get(QUANTITY) == Quantity::Energy,
        }
    }

    fn sites(&self) -> f64 {
        (self.l * self.l) as f64
    }

    fn drawn_at(&self, estimator: Estimator) -> f64 {
        if estimator == PLAIN { self.beta } else { self.proposal }
    }

    fn quantity(&self, energy: i32, spin_sum: i32) -> f64 {
        f64::from(if self.energy { energy } else { spin_sum }) / self.sites()
    }

    /// Where cancellation hides the answer for a negative β, its mirror image is an upper bound.
    fn thermal_or_mirror(&self, beta: f64) -> Thermal {
        let thermal = kaufman(self.l, beta).or_else(|| kaufman(self.l, -beta));
        thermal.expect("nothing cancels at a positive β")
    }

    /// E w^power for draws at `drawn`.
    fn weight_moment(&self, drawn: f64, power: u64) -> Wide {
        let z = |beta| self.thermal_or_mirror(beta).z;
        z(self.tilted(drawn, power)) / z(drawn) * (z(drawn) / z(self.beta)).powi(power)
    }

    /// The β whose Boltzmann factor is the proposal's times this power of the weight.
    fn tilted(&self, drawn: f64, power: u64) -> f64 {
        drawn + power as f64 * (self.beta - drawn)
    }

    /// E y^power, where it can be computed.
    fn moment(&self, drawn: f64, power: u64) -> Option<Wide> {
        let tilted = self.tilted(drawn, power);
        if let Some(census) = census(self.l) {
            let z = |beta| Wide::from(boltzmann_sum(census, beta, |_, _| 1.0));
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
    pub fn weight_spread(&self) -> Wide {
        self.weight_moment(self.proposal, 2)
    }

    /// The third cumulant of the energy H, which is minus the slope of its variance.
    fn energy_cumulant(&self, beta: f64) -> f64 {
        const STEP: f64 = 1e-3;
        let variance = |beta| self.thermal_or_mirror(beta).variance;
        (variance(beta - STEP) - variance(beta + STEP)) / (2.0 * STEP)
    }

    /// E (w·H)^power, for a power of 1, 2 or 3.
    fn weighted_energy_moment(&self, drawn: f64, power: u64) -> Wide {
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
    fn squared_skewness(&self, drawn: f64) -> Wide {
        if let [Some(mean), Some(second), Some(third)] = [1, 2, 3].map(|k| self.moment(drawn, k)) {
            return squared_skewness([mean, second, third]);
        }
        // From cumulants, because raw moments cancel where nearly every sample is the ground state.
        let mut worst = Wide::from(self.energy_cumulant(drawn)).powi(2)
            / Wide::from(self.thermal_or_mirror(drawn).variance).powi(3);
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

impl Experiment for Ising {
    fn estimators(&self) -> Vec<Estimator> {
        vec![PLAIN, IMPORTANCE]
    }

    fn truth(&self) -> Truth {
        if self.energy {
            return Truth::Known((self.thermal_or_mirror(self.beta).energy / self.sites()).into());
        }
        self.moment(self.beta, 1).map_or(Truth::Unknown, Truth::Known)
    }

    fn theory(&self, estimator: Estimator) -> Theory {
        let drawn = self.drawn_at(estimator);
        let unit = self.thermal_or_mirror(drawn).z / self.thermal_or_mirror(self.beta).z;
        let moments = self.truth().value().zip(self.moment(drawn, 2));
        let heaviest = Wide::exp(2.0 * self.sites() * (self.beta - drawn).abs());
        Theory {
            unit,
            variance: moments.map(|(mean, second)| (second - mean * mean).max(0.0)),
            enough: enough_for_skewness(self.squared_skewness(drawn)),
            largest_term: Some(unit * heaviest * 2.0),
            ..Theory::default()
        }
    }

    fn layout(&self, estimator: Estimator) -> Layout {
        let per_site = if self.drawn_at(estimator) == 0.0 { 10.0 } else { 500.0 };
        let batch = (2048 / (self.l * self.l)).clamp(1, 128) as u64;
        Layout { batch, batches_per_chunk: 1, nanoseconds: per_site * self.sites() }
    }

    /// A bin for each energy. They are 4/l² apart, from −2 up.
    fn histogram(&self, _: Estimator) -> Option<Histogram> {
        let level = 4.0 / self.sites();
        Some(Histogram::new(-2.0 - level / 2.0, level))
    }

    fn draw(&self, Draw { estimator, stream, count, terms, mut histogram, picture, .. }: Draw) {
        let drawn = self.drawn_at(estimator);
        let mut sampler = Sampler::new(self.l, drawn);
        for index in 0..count {
            sampler.sample(stream.child(index as u64), picture);
            let (energy, spin_sum) = sampler.lattice().measure(picture);
            let weight = Wide::exp((drawn - self.beta) * f64::from(energy));
            terms.set(index, weight * self.quantity(energy, spin_sum));
            if let Some(histogram) = &mut histogram {
                histogram.add([f64::from(energy) / self.sites()]);
            }
        }
    }
}
