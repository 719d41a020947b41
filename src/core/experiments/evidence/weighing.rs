//! Drawing each coordinate from a Gaussian, and weighing it.

use super::model::DataModel;
use crate::estimators::{EvaluationCost, PLAIN};
use crate::methods::{Design, Draw, Drawn, FusedSampler, Kernel, Method, Sampler, State};
use crate::numerics::simd::constants;
use crate::numerics::{BATCH, Doubles, Extended};
use crate::problem::Sample;
use crate::random::{Gaussian, Variates};
use crate::work::{Layout, Work};
use wide::f64x2;

/// Of drawing or moving one coordinate.
pub const WORK_OF_A_MOVE: Work = Work(8.0);

pub struct Weigher {
    model: DataModel,
    variates: Variates,
    pub xs: Doubles,
    /// Of the weight L^β · prior ÷ proposal, at the inverse temperature β.
    pub logs: Doubles,
}

impl Weigher {
    pub fn new(model: DataModel, variates: Variates) -> Self {
        Self { model, variates, xs: Doubles::ZERO, logs: Doubles::ZERO }
    }

    #[inline(never)]
    pub fn draw(&mut self, proposal: Gaussian, inverse_temperature: f64) {
        let mut zs = Doubles::ZERO;
        self.variates.box_muller(&mut zs.0);
        let (mean, sd) = (f64x2::splat(proposal.mean), f64x2::splat(proposal.variance.sqrt()));
        self.xs.fill_with(|pair| mean + sd * zs.0[pair]);
        self.model.ln_likelihoods(&self.xs, &mut self.logs);
        let (inverse_temperature, ln_variance) =
            (f64x2::splat(inverse_temperature), f64x2::splat(libm::log(proposal.variance)));
        let [half] = constants![f64x2: 0.5];
        for pair in 0..BATCH / 2 {
            let (x, z) = (self.xs.0[pair], zs.0[pair]);
            self.logs.0[pair] =
                inverse_temperature * self.logs.0[pair] + half * (z * z - x * x + ln_variance);
        }
    }
}

/// Points with a proposal for each coordinate.
pub struct Proposals {
    pub model: DataModel,
    pub each: Vec<Gaussian>,
}

impl Proposals {
    pub fn layout(d: usize) -> Layout {
        Layout::in_batches_of(BATCH as u64, WORK_OF_A_MOVE * d as f64)
    }
}

impl Kernel for Proposals {
    fn draw(&self, Draw { range, terms, .. }: Draw) {
        let mut weigher = Weigher::new(self.model, Variates::new(range.stream));
        let mut totals = Doubles::ZERO;
        for proposal in &self.each {
            weigher.draw(*proposal, 1.0);
            totals.0.iter_mut().zip(&weigher.logs.0).for_each(|(total, log)| *total += *log);
        }
        terms.set_exp(&totals);
    }

    fn samples(&self, drawn: Drawn) -> Vec<Sample> {
        let mut weigher = Weigher::new(self.model, Variates::new(drawn.range.stream));
        let (mut columns, mut logs, mut totals) = (Vec::new(), Doubles::ZERO, Doubles::ZERO);
        for proposal in &self.each {
            weigher.draw(*proposal, 1.0);
            self.model.ln_likelihoods(&weigher.xs, &mut logs);
            totals.iter_mut().zip(logs.iter()).for_each(|(total, log)| *total += log);
            columns.push(*weigher.xs);
        }
        let mut samples = drawn.with_points(&columns, Sample::unweighted);
        for (sample, log) in samples.iter_mut().zip(*totals).filter(|_| drawn.estimator != PLAIN) {
            (sample.f, sample.weight) = (Extended::exp(log), sample.f / Extended::exp(log));
        }
        samples
    }
}

pub struct FromThePrior {
    pub model: DataModel,
    pub d: usize,
}

impl Method for FromThePrior {
    fn design(&self) -> Design {
        Design::INDEPENDENT
    }

    fn layout(&self) -> Layout {
        Proposals::layout(self.d)
    }

    fn evaluation_cost(&self) -> Option<EvaluationCost> {
        Some(EvaluationCost::default())
    }

    fn sampler(&self, _: State) -> Box<dyn Sampler + '_> {
        let proposals = Proposals { model: self.model, each: vec![Gaussian::STANDARD; self.d] };
        FusedSampler::boxed(proposals, PLAIN, self.design())
    }
}

/// Σw, Σw·x, Σw·x² and Σw², for weights that are given as logarithms.
#[derive(Default)]
pub struct WeightedSums {
    /// The logarithm of the unit of the weights: the largest of the first column.
    unit: Option<f64>,
    count: f64,
    sums: [f64; 4],
}

impl WeightedSums {
    pub fn add(&mut self, xs: &Doubles, logs: &Doubles) {
        let largest = || logs.iter().copied().fold(f64::MIN, f64::max);
        let unit = *self.unit.get_or_insert_with(largest);
        for (x, log) in xs.iter().zip(logs.iter()) {
            let (w, sums) = (libm::exp((log - unit).min(300.0)), self.sums);
            self.sums = [sums[0] + w, sums[1] + w * x, sums[2] + w * x * x, sums[3] + w * w];
        }
        self.count += BATCH as f64;
    }

    pub fn gaussian(&self) -> Gaussian {
        let mean = self.sums[1] / self.sums[0];
        Gaussian { mean, variance: self.sums[2] / self.sums[0] - mean * mean }
    }

    /// ln(E w² ÷ (E w)²).
    pub fn ln_relative_square(&self) -> f64 {
        libm::log(self.count * self.sums[3] / (self.sums[0] * self.sums[0]))
    }
}
