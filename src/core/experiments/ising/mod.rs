//! Averages over the Ising model, from exact samples or by reweighting another temperature.
//!
//! The histogram is of the energy per site. The picture is the spins, row by row, as 0 and 1.

mod exact;
mod lattice;
mod model;
mod sampler;
mod search;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use lattice::CRITICAL_BETA;
pub use model::Ising;

use self::sampler::ExactSampler;
use super::experiment::Experiment;
use crate::estimators::{Estimator, IMPORTANCE, PLAIN, Theory, Truth, enough_for_skewness};
use crate::methods::{BatchRange, Draw, Drawn, Fused, Kernel, Method};
use crate::numerics::{Doubles, Extended, Histogram};
use crate::problem::Sample;
use crate::settings::shared::{M, Slot};
use crate::settings::{Schema, Setting, Settings, Value, choices};
use crate::work::{Layout, Work};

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
pub const QUANTITY: Setting<Observable> =
    Setting::choice("f").also(&[("magnetization", Value::Text(Observable::Magnetisation.name()))]);

choices! {
    pub enum Observable { Magnetisation = "magnetisation", Energy = "energy" }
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

impl Ising {
    pub fn new(settings: &Settings) -> Self {
        Self {
            l: settings.get(L) as usize,
            beta: settings.get(BETA),
            proposal: settings.get(PROPOSAL),
            energy: settings.get(QUANTITY) == Observable::Energy,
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
        let heaviest = Extended::exp(2.0 * self.sites() * (self.beta - drawn).abs());
        Theory {
            unit,
            variance: moments.map(|(mean, second)| (second - mean * mean).max(0.0)),
            enough: enough_for_skewness(self.squared_skewness(drawn)),
            largest_term: Some(unit * heaviest * 2.0),
            largest_answer: if self.energy { 2.0 } else { 1.0 }.into(),
            ..Theory::default()
        }
    }

    fn method(&self, estimator: Estimator, _: u64) -> Box<dyn Method> {
        let per_site = if self.drawn_at(estimator) == 0.0 { 10.0 } else { 500.0 };
        let batch = (2048 / (self.l * self.l)).clamp(1, 128) as u64;
        let layout = Layout { batch, batches_per_chunk: 1, work: Work(per_site * self.sites()) };
        // A bin for each energy. They are 4/l² apart, from −2 up.
        let level = 4.0 / self.sites();
        let energies = Histogram::new(-2.0 - level / 2.0, level);
        Box::new(Fused::new(*self, estimator, layout).with_histogram(energies))
    }

    fn coordinate_name(&self, index: usize) -> String {
        ["energy", "spin_sum"][index].into()
    }
}

impl Kernel for Ising {
    fn samples(&self, drawn: Drawn) -> Vec<Sample> {
        let (beta, unit) = (self.drawn_at(drawn.estimator), self.theory(drawn.estimator).unit);
        let (mut sampler, mut spins) = (ExactSampler::new(self.l, beta), Vec::new());
        let sample = |index| {
            sampler.sample(drawn.range.stream.child(index), &mut spins);
            let (energy, spin_sum) = sampler.lattice().measure(&spins);
            Sample {
                point: vec![energy.into(), spin_sum.into()],
                f: self.quantity(energy, spin_sum).into(),
                weight: unit * Extended::exp((beta - self.beta) * f64::from(energy)),
            }
        };
        (0..drawn.terms.len() as u64).map(sample).collect()
    }

    fn draw(&self, Draw { estimator, range, terms, pictures }: Draw) {
        let BatchRange { stream, count, .. } = range;
        let drawn = self.drawn_at(estimator);
        let mut sampler = ExactSampler::new(self.l, drawn);
        let (mut energies, mut spins) = (Doubles::ZERO, Vec::new());
        for index in 0..count {
            sampler.sample(stream.child(index as u64), &mut spins);
            let (energy, spin_sum) = sampler.lattice().measure(&spins);
            let weight = Extended::exp((drawn - self.beta) * f64::from(energy));
            terms.set(index, weight * self.quantity(energy, spin_sum));
            energies[index] = f64::from(energy) / self.sites();
        }
        if let Some(histogram) = pictures.histogram {
            histogram.add_batch(energies, count);
        }
        if let Some(last) = pictures.last {
            *last = spins;
        }
    }
}
