//! A fixed rule, such as a grid. It is not random, and its mean over some of its cells means nothing.

use super::kind::{Detail, Evidence, Kind, Run};
use super::theory::Theory;
use super::verdict::Judgement;
use crate::format;
use crate::numerics::{Extended, Tally};
use crate::text::verdicts as words;

pub struct Rule<F> {
    /// The sizes up to a budget at which it is evaluated, ending with the largest. Each is a run
    /// of its own, with `m` set to that size.
    pub sizes: F,
}

impl<F: Fn(u64) -> Vec<u64>> Kind for Rule<F> {
    fn is_random(&self) -> bool {
        false
    }

    /// The coarser grids are only for the picture of its convergence.
    fn runs(&self, m: u64, detail: Detail) -> Vec<Run> {
        let sizes = (self.sizes)(m);
        let skipped = if detail == Detail::Pictures { 0 } else { sizes.len() - 1 };
        sizes[skipped..].iter().map(|&size| Run { size, detail: Detail::Total }).collect()
    }

    fn goal(&self, size: u64, allowed: u64) -> u64 {
        if allowed < size { 0 } else { size }
    }

    fn can_read(&self, size: u64, drawn: u64) -> bool {
        drawn == size
    }

    fn estimate(&self, moments: &Tally, theory: &Theory) -> Option<Extended> {
        Some(moments.terms.mean() * theory.unit)
    }

    fn variance(&self, _: &Tally, _: &Theory) -> Option<Extended> {
        None
    }

    fn upper_bound(&self, _: &Tally, _: &Theory) -> Option<Extended> {
        None
    }

    fn judge(&self, evidence: &Evidence) -> Judgement {
        let cells = format::count(evidence.moments.n() as f64);
        Judgement { verdict: None, reason: words::RULE.fill(&[("n", cells)]) }
    }
}
