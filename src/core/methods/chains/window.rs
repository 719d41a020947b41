//! What one window of the warm-up measures of the target's shape, in units of the present metric.

use super::spread::ChainSpread;
use crate::numerics::abreast::{CHAINS, Each, in_order, total_of};
use crate::numerics::packed;
use crate::numerics::triangular::cholesky;
use serde::{Deserialize, Serialize};

/// Fewer positions say too little of a variance.
const FEWEST_POSITIONS: f64 = 5.0;
/// A scale that differs from the others by more standard errors than this keeps the excess.
const CLEARLY_APART: f64 = 3.0;
/// The standard error of the mean of the middle four of eight normal numbers, over their range.
const ERROR_OVER_RANGE: f64 = 0.4;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Window {
    spread: ChainSpread,
    /// Of the gradients of the log density, if they are measured.
    pub slopes: ChainSpread,
    /// The sums of the products of the deviations of pairs of coordinates: every pair, or else the
    /// last coordinate with each of the others.
    #[serde(with = "packed")]
    products: Vec<Each>,
}

impl Window {
    pub fn add(&mut self, position: &[Each], with_every_pair: bool) {
        let (d, earlier) = (position.len(), self.spread.count);
        let rows = if with_every_pair { 1..d } else { d - 1..d };
        self.products.resize(rows.clone().sum(), Each::ZERO);
        if earlier > 0.0 {
            let (means, mut products) = (&self.spread.means, self.products.iter_mut());
            for row in rows {
                let gap = (position[row] - means[row]) * (earlier / (earlier + 1.0));
                for ((x, mean), sum) in position[..row].iter().zip(means).zip(&mut products) {
                    *sum += gap * (*x - *mean);
                }
            }
        }
        self.spread.add(position);
    }

    fn degrees(&self) -> Option<f64> {
        (self.spread.count >= FEWEST_POSITIONS).then_some(self.spread.count - 1.0)
    }

    /// For a normal target, the ratio of a coordinate's spread to its gradient's is its variance,
    /// even while the chains are far from equilibrium.
    fn variances(&self, index: usize, degrees: f64) -> Each {
        let (squares, own) = (self.spread.squares[index], self.spread.squares[index] / degrees);
        let Some(slopes) = self.slopes.squares.get(index) else { return own };
        let ratio = (squares / *slopes).sqrt();
        ratio.is_finite().select(ratio, own)
    }

    /// The standard deviations of the first `d` coordinates. They are those of the middle chains, so
    /// that neither a straggler nor a stuck chain sets them. Differences that noise could explain
    /// are shrunk away, as by James and Stein.
    pub fn scales(&self, d: usize) -> Option<Vec<f64>> {
        let degrees = self.degrees()?;
        let (mut logs, mut noise) = (Vec::new(), 0.0);
        for index in 0..d {
            let sorted = in_order(self.variances(index, degrees).to_array());
            let middle = [2, 3, 4, 5].map(|rank| 0.5 * libm::log(sorted[rank]));
            let error = (middle[3] - middle[0]) * ERROR_OVER_RANGE;
            logs.push(middle.iter().sum::<f64>() / 4.0);
            noise += error * error;
        }
        let mean = logs.iter().sum::<f64>() / d as f64;
        let signal: f64 = logs.iter().map(|log| (log - mean) * (log - mean)).sum();
        let most = CLEARLY_APART * (noise / d as f64).sqrt();
        let share = if signal > noise { noise / signal } else { 1.0 };
        let scale = |log: &f64| libm::exp(log - (share * (log - mean)).max(-most).min(most));
        (mean + noise).is_finite().then(|| logs.iter().map(scale).collect())
    }

    /// The variance of the last coordinate, and its covariance with each of the others.
    pub fn along_the_last(&self) -> (f64, Vec<f64>) {
        let count = CHAINS as f64 * (self.spread.count - 1.0);
        let variance = total_of(self.spread.squares[self.products.len()]) / count;
        (variance, self.products.iter().map(|sums| total_of(*sums) / count).collect())
    }

    /// Cholesky's factor of the covariance. Its correlations are shrunk unless the window is worth
    /// many more independent points than there are coordinates.
    pub fn factor(&self, worth: f64) -> Option<Vec<f64>> {
        let (degrees, squares) = (self.degrees()?, &self.spread.squares);
        let (d, traces) = (squares.len(), squares.iter().fold(Each::ZERO, |sum, own| sum + *own));
        // A straggler counts for no more than a middling chain.
        let usual = Each::splat(in_order(traces.to_array())[CHAINS / 2]);
        let weights = usual / traces.fast_max(usual) / (CHAINS as f64 * degrees);
        let doubt = d as f64 / (d as f64 + worth);
        let entry = |at: usize| match (at / d, at % d) {
            (row, column) if row == column => total_of(squares[row] * weights),
            (row, column) if row < column => 0.0,
            (row, column) => {
                total_of(self.products[row * (row - 1) / 2 + column] * weights)
                    * (1.0 - doubt * doubt)
            }
        };
        let factor = cholesky(&(0..d * d).map(entry).collect::<Vec<_>>(), d)?;
        factor.iter().all(|own| own.is_finite()).then_some(factor)
    }
}
