//! Where the chains are, and one evaluation's worth of moving them.

use super::algorithm::Algorithm;
use super::decision::{Decision, chains_in};
use super::noise::Noise;
use super::site::Site;
use super::tuning::StepTuning;
use crate::numerics::abreast::{CHAINS, Each, PerChain, sum_of_squares_of};
use crate::numerics::packed;
use crate::problem::TargetDensity;
use serde::{Deserialize, Serialize};

const EVERY_CHAIN: u32 = (1 << CHAINS) - 1;
/// Chains start within this many standard deviations of the centre, in every coordinate.
const SCATTER: f64 = 2.0;
/// A Hamiltonian step varies by up to this share, so that no path keeps coming back to its start.
const JITTER: f64 = 0.2;
/// A path is divergent if its energy grows by more than this, as in Stan.
const DIVERGENT: f64 = 1000.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Walkers {
    pub here: Site,
    /// The proposal, or how far along its path it has come.
    pub there: Site,
    #[serde(with = "packed")]
    momentum: Vec<Each>,
    /// The ticks that the present move has had.
    pub progress: u64,
    /// Of the present move: its steps, and its energy at the start, negated.
    steps: PerChain,
    ln_start: PerChain,
}

impl Walkers {
    pub fn new(d: usize, algorithm: Algorithm) -> Self {
        let site = Site::new(d, algorithm.uses_gradients());
        let (steps, ln_start) = Default::default();
        let momentum = vec![Each::ZERO; d];
        Self { here: site.clone(), there: site, momentum, progress: 0, steps, ln_start }
    }

    pub fn have_started(&self) -> bool {
        self.here.inside() == EVERY_CHAIN
    }

    /// Each chain that has not found the support tries a scattered point.
    pub fn try_a_start(&mut self, target: &dyn TargetDensity, noise: &mut Noise) {
        self.there.position.fill_with(|| noise.signed_uniform() * SCATTER);
        target.scatter(&mut self.there.position);
        self.there.evaluate(target);
        self.accept(self.there.inside() & !self.here.inside());
    }

    /// Those that have still not found it start where the others are.
    pub fn gather_the_lost(&mut self, target: &dyn TargetDensity) {
        let (found, inside) = (self.here.clone(), self.here.inside());
        for (chain, guide) in chains_in(!inside).zip(chains_in(inside).cycle()) {
            self.here.copy_chain(chain, &found, guide);
        }
        self.here.evaluate(target);
    }

    fn accept(&mut self, mask: u32) {
        chains_in(mask).for_each(|chain| self.here.copy_chain(chain, &self.there, chain));
    }

    /// A chain whose last point has no weight, although p alone might well have accepted it.
    pub fn undefined(&self) -> Option<usize> {
        let (from, to) = (&self.here.heights, &self.there.heights);
        let is_plausible = Each::from(to.ln_p).simd_gt(Each::from(from.ln_p) - 1.0);
        let is_a_start = !Each::from(from.ln_density).is_finite() & Each::from(to.ln_p).is_finite();
        let mask = Each::from(to.ln_density).is_nan() & (is_plausible | is_a_start);
        chains_in(mask.to_bitmask()).next()
    }

    /// A ratio that is no number, or is infinite, is a rejection.
    fn settle(&mut self, ln_ratios: Each, noise: &mut Noise) -> Decision {
        let ln_ratios = ln_ratios.is_finite().select(ln_ratios, Each::splat(f64::NEG_INFINITY));
        let accepted = noise.decide(ln_ratios);
        self.accept(accepted);
        Decision { ln_ratios, accepted, divergent: 0 }
    }

    /// A whole move of random-walk Metropolis.
    pub fn walk(
        &mut self,
        target: &dyn TargetDensity,
        tuning: &StepTuning,
        noise: &mut Noise,
    ) -> Decision {
        let Self { here, there, momentum, .. } = self;
        noise.normals.fill(momentum);
        tuning.metric.advance(
            &mut there.position,
            Some(&here.position),
            tuning.steps.into(),
            momentum,
        );
        self.propose(target, noise)
    }

    fn ln_joint(&self, site: &Site) -> Each {
        Each::from(site.heights.ln_density) - sum_of_squares_of(&self.momentum) * 0.5
    }

    /// One leapfrog step, and the decision if that ends the path. A path of one step without jitter
    /// is a move of the Metropolis-adjusted Langevin algorithm.
    pub fn leapfrog(
        &mut self,
        target: &dyn TargetDensity,
        tuning: &StepTuning,
        has_jitter: bool,
        noise: &mut Noise,
    ) -> Option<Decision> {
        let (metric, is_first) = (&tuning.metric, self.progress == 0);
        if is_first {
            let jitter = if has_jitter { noise.signed_uniform() * JITTER } else { Each::ZERO };
            self.steps = (Each::from(tuning.steps) * (jitter + 1.0)).to_array();
            noise.normals.fill(&mut self.momentum);
            self.ln_start = self.ln_joint(&self.here).to_array();
            metric.kick(&mut self.momentum, Each::from(self.steps) * 0.5, &self.here.gradient);
        }
        let (step, from) = (Each::from(self.steps), is_first.then_some(&self.here.position[..]));
        metric.advance(&mut self.there.position, from, step, &self.momentum);
        self.there.evaluate(target);
        self.progress = (self.progress + 1) % tuning.leapfrog_steps;
        let is_last = self.progress == 0;
        metric.kick(
            &mut self.momentum,
            if is_last { step * 0.5 } else { step },
            &self.there.gradient,
        );
        is_last.then(|| {
            let decision =
                self.settle(self.ln_joint(&self.there) - Each::from(self.ln_start), noise);
            let divergent = decision.ln_ratios.simd_lt(Each::splat(-DIVERGENT)).to_bitmask();
            Decision { divergent, ..decision }
        })
    }

    /// The next coordinate of a Gibbs sweep: an exact draw, or else a Metropolis step in it alone.
    /// Only the second has a decision to make.
    pub fn update(
        &mut self,
        target: &dyn TargetDensity,
        tuning: &StepTuning,
        noise: &mut Noise,
    ) -> Option<Decision> {
        let (index, normal) = (self.progress as usize, noise.normal());
        let uniform = if index == 0 { noise.signed_uniform() * 0.5 + 0.5 } else { Each::ZERO };
        self.progress = (self.progress + 1) % self.here.position.len() as u64;
        if target.redraw(index, &mut self.here.position, normal, uniform) {
            if index < 2 {
                self.here.heights.place[index] = self.here.position[index].to_array()[0];
                self.there.heights.place = self.here.heights.place;
            }
            return None;
        }
        self.here.evaluate(target);
        self.there.position.copy_from_slice(&self.here.position);
        self.there.position[index] += normal * Each::from(tuning.steps);
        Some(self.propose(target, noise))
    }

    /// Decides on a symmetric proposal.
    fn propose(&mut self, target: &dyn TargetDensity, noise: &mut Noise) -> Decision {
        self.there.evaluate(target);
        let [from, to] = [&self.here, &self.there].map(|site| Each::from(site.heights.ln_density));
        self.settle(to - from, noise)
    }
}
