//! Replicate groups: samples that depend on one another within a group, but not across groups.
//! The spread of the groups' own estimates then gives the standard error.

use super::batch::Batch;
use super::statistics::{Statistics, Z_95};
use crate::numerics::{Doubles, Extended, Terms};
use bytemuck::cast_slice;
use serde::{Deserialize, Serialize};

/// Groups that differ by under this share of the terms' size differ by rounding alone.
const ROUNDING: f64 = 1e-14;

/// Sample i of a run belongs to group i mod `count`, so that the groups grow side by side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Replication {
    pub count: usize,
    /// What one group is called, in sentences and as a column.
    pub name: &'static str,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Groups {
    terms: Vec<Extended>,
    /// Without weights, the counts.
    weights: Vec<Extended>,
}

fn sum(values: impl Iterator<Item = Extended>) -> Extended {
    values.fold(Extended::ZERO, |sum, value| sum + value)
}

/// The sum in each group of the first `count` of these terms, or else of as many ones.
fn dealt(terms: Option<&Terms>, first: u64, count: usize, groups: usize) -> Vec<Extended> {
    let scaled = terms.map(|terms| terms.summarise(count, None));
    let unit = scaled.as_ref().map_or(Extended::ONE, |own| own.moments.unit());
    let lanes: &[f64] =
        cast_slice(scaled.as_ref().map_or(&Doubles::ONE.0[..], |own| &own.pairs[..]));
    let mut sums = vec![0.0; groups];
    for row in lanes[..count].chunks(groups) {
        sums.iter_mut().zip(row).for_each(|(sum, value)| *sum += value);
    }
    sums.rotate_right((first % groups as u64) as usize);
    sums.iter().map(|sum| unit * *sum).collect()
}

/// Student's t for a 95% interval, to the four decimals of a table, by the Cornish–Fisher series
/// (Abramowitz and Stegun, 26.7.5). That is exact enough from 10 degrees of freedom.
pub(super) fn student_95(degrees: usize) -> f64 {
    const SERIES: [f64; 5] = [1.959_964, 2.372_271, 2.822_499, 2.555_850, 1.589_534];
    let t = SERIES.iter().rev().fold(0.0, |sum, term| term + sum / degrees as f64);
    (t * 1e4).round() / 1e4
}

impl Groups {
    pub fn of(batch: &Batch, count: usize, groups: usize, has_weights: bool) -> Self {
        Self {
            terms: dealt(Some(&batch.terms), batch.first, count, groups),
            weights: dealt(has_weights.then_some(&batch.weights), batch.first, count, groups),
        }
    }

    pub fn merge(&mut self, later: &Self) {
        let own = self.terms.iter_mut().chain(&mut self.weights);
        for (sum, more) in own.zip(later.terms.iter().chain(&later.weights)) {
            *sum = *sum + *more;
        }
    }

    pub(super) fn count(&self) -> usize {
        self.terms.len()
    }

    /// As for a ratio of clusters, which allows some groups one sample more than the others.
    fn squared_residuals(&self) -> impl Iterator<Item = Extended> {
        let estimate = sum(self.terms.iter().copied()) / sum(self.weights.iter().copied());
        let pairs = self.terms.iter().zip(&self.weights);
        pairs.map(move |(terms, weights)| (*terms - estimate * *weights).powi(2))
    }

    /// How many groups in effect make up the variance: (Σe²)²/Σe⁴ of their residuals.
    pub fn effective_count(&self) -> f64 {
        let fourth_powers = sum(self.squared_residuals().map(|square| square * square));
        (sum(self.squared_residuals()).powi(2) / fourth_powers).to_f64()
    }

    /// Of the estimate that pools all `n` samples, in the units of the terms.
    fn variance_of_the_mean(&self, n: u64) -> Extended {
        let begun = n.min(self.count() as u64) as f64;
        let weight = sum(self.weights.iter().copied());
        sum(self.squared_residuals()) / weight.powi(2) * (begun / (begun - 1.0))
    }

    /// Those of the pooled terms, with the variance of independent terms whose mean would be as
    /// accurate. It is widened, so that ± 1.96 standard errors is Student's interval.
    pub fn statistics(&self, pooled: Statistics, unit: Extended) -> Statistics {
        let variance = pooled.estimate.zip(pooled.variance).map(|(estimate, of_a_term)| {
            let widening = student_95(self.count() - 1) / Z_95;
            let variance = self.variance_of_the_mean(pooled.n()) * (unit * widening).powi(2);
            let rounding = estimate.abs().max(of_a_term.sqrt()) * ROUNDING;
            if variance < rounding.powi(2) { Extended::ZERO } else { variance * pooled.n() as f64 }
        });
        Statistics { variance, ..pooled }
    }
}
