//! How an estimator is run and summarised. Each kind has a file of its own.

use super::omission::Omission;
use super::theory::{Theory, Truth};
use super::verdict::Judgement;
use crate::numerics::{Extended, Tail, TailFit, Tally, Terms};

/// How much a series records besides its total.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Detail {
    Total,
    /// This many checkpoints in each decade of N.
    Trace(u32),
    /// A fine trace and the tail.
    Diagnostics,
    /// Those, a histogram, and sketches of the first samples.
    Pictures,
}

/// One of the runs that an estimator's result is made of.
pub struct Run {
    pub size: u64,
    pub detail: Detail,
}

/// What a verdict may look at, which does not include the exact answer.
pub struct Evidence<'a> {
    pub moments: Tally,
    pub fit: &'a TailFit,
    pub theory: &'a Theory,
    /// Whether the answer exists. It is never [`Truth::Known`].
    pub truth: Truth,
}

/// What an experiment draws. Only a ratio has weights.
#[derive(Default)]
pub struct Batch {
    pub terms: Terms,
    pub weights: Terms,
}

pub trait Kind {
    /// Whether another stream would give another estimate. Only then do repeats, sweeps and the
    /// weights of its terms say anything.
    fn is_random(&self) -> bool {
        true
    }

    /// Whether its error bar comes from [scrambles](crate::numerics::Scrambles). Its error then
    /// need not fall as 1/√n.
    fn is_scrambled(&self) -> bool {
        false
    }

    /// Whether, without theory, it loses trust when another estimator contradicts it.
    fn heeds_rivals(&self) -> bool {
        false
    }

    /// The runs to make with a budget of `m`. The last one that is done gives the result.
    fn runs(&self, m: u64, detail: Detail) -> Vec<Run> {
        vec![Run { size: m, detail }]
    }

    /// How many terms a run of this `size` should have drawn when the pace allows so many.
    fn goal(&self, size: u64, allowed: u64) -> u64 {
        allowed.min(size)
    }

    /// Whether the first `drawn` terms of a run of this `size` give an estimate.
    fn can_read(&self, _size: u64, _drawn: u64) -> bool {
        true
    }

    /// Sums the first `count` samples, and offers each to `tail`.
    fn tally(&self, batch: &Batch, count: usize, tail: Option<&mut Tail>) -> Tally {
        batch.terms.summarise(count, tail).into()
    }

    fn estimate(&self, moments: &Tally, theory: &Theory) -> Option<Extended>;

    /// Of one sample, as the samples report it.
    fn variance(&self, moments: &Tally, theory: &Theory) -> Option<Extended>;

    /// The same, if the terms had been drawn independently.
    fn independent_variance(&self, moments: &Tally, theory: &Theory) -> Option<Extended> {
        self.variance(moments, theory)
    }

    /// With no hits: the answer is smaller than this in size, with 95% confidence.
    fn upper_bound(&self, moments: &Tally, theory: &Theory) -> Option<Extended>;

    /// A part of the integral that it can never draw.
    fn omission(&self) -> Option<&Omission> {
        None
    }

    /// Asked only once there is an estimate.
    fn judge(&self, evidence: &Evidence) -> Judgement;
}
