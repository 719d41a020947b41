//! The mean and the variance of each coordinate within each chain, by Welford's update.

use crate::numerics::abreast::{CHAINS, Each, total_of};
use crate::numerics::packed;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ChainSpread {
    pub count: f64,
    #[serde(with = "packed")]
    pub means: Vec<Each>,
    /// The sums of the squared deviations.
    #[serde(with = "packed")]
    pub squares: Vec<Each>,
}

impl ChainSpread {
    pub fn add(&mut self, position: &[Each]) {
        self.means.resize(position.len(), Each::ZERO);
        self.squares.resize(position.len(), Each::ZERO);
        self.count += 1.0;
        let share = Each::splat(1.0 / self.count);
        for ((mean, squares), x) in self.means.iter_mut().zip(&mut self.squares).zip(position) {
            let gap = *x - *mean;
            *mean += gap * share;
            *squares += gap * (*x - *mean);
        }
    }

    /// The mean variance within a chain, and the variance of the chains' means.
    pub fn within_and_between(&self, index: usize) -> [f64; 2] {
        let chains = CHAINS as f64;
        let gaps = self.means[index] - total_of(self.means[index]) / chains;
        let within = total_of(self.squares[index]) / (chains * self.count);
        [within, total_of(gaps * gaps) / (chains - 1.0)]
    }
}
