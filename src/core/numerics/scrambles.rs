//! The sums of each of a run's interleaved scrambles, and how well they agree.

use super::extended::Extended;
use super::terms::{Doubles, Terms};
use bytemuck::{Pod, Zeroable};

/// Sample i of a run belongs to scramble i mod this.
pub const SCRAMBLES: usize = 32;

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Scrambles {
    terms: [Extended; SCRAMBLES],
    /// Without weights, the counts.
    weights: [Extended; SCRAMBLES],
}

#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Agreement {
    /// Of the estimate that pools them all.
    pub variance: Extended,
    /// How many scrambles in effect make up that variance: (Σe²)²/Σe⁴ of their residuals.
    pub effective: f64,
}

impl Scrambles {
    /// Adds the first `count` samples of a batch that starts at sample `first`.
    pub fn add(&mut self, terms: &Terms, weights: Option<&Terms>, first: u64, count: usize) {
        for (totals, terms) in [(&mut self.terms, Some(terms)), (&mut self.weights, weights)] {
            let mut scaled = Doubles::ONE;
            let moments = terms.map(|terms| terms.summarise_into(&mut scaled, count, None));
            let (unit, mut sums) =
                (moments.map_or(Extended::ONE, |own| own.unit()), [0.0; SCRAMBLES]);
            for row in scaled[..count].chunks(SCRAMBLES) {
                sums.iter_mut().zip(row).for_each(|(sum, value)| *sum += value);
            }
            for (sum, index) in sums.into_iter().zip(first..) {
                let total = &mut totals[(index % SCRAMBLES as u64) as usize];
                *total = *total + unit * sum;
            }
        }
    }

    pub fn then(mut self, later: &Self) -> Self {
        for index in 0..SCRAMBLES {
            self.terms[index] = self.terms[index] + later.terms[index];
            self.weights[index] = self.weights[index] + later.weights[index];
        }
        self
    }

    /// As for a ratio of clusters, which allows some scrambles one point more than the others.
    pub fn agreement(&self, samples: u64) -> Agreement {
        let sum =
            |all: &[Extended; SCRAMBLES]| all.iter().fold(Extended::ZERO, |sum, one| sum + *one);
        let (weight, count) = (sum(&self.weights), samples.min(SCRAMBLES as u64) as f64);
        let estimate = sum(&self.terms) / weight;
        let squares: [Extended; SCRAMBLES] = std::array::from_fn(|index| {
            (self.terms[index] - estimate * self.weights[index]).powi(2)
        });
        Agreement {
            variance: sum(&squares) / weight.powi(2) * (count / (count - 1.0)),
            effective: (sum(&squares).powi(2) / sum(&squares.map(|one| one * one))).to_f64(),
        }
    }
}
