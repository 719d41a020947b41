//! What the diagnostics need of the draws after the warm-up. Its size does not grow with the run.

use super::spread::ChainSpread;
use crate::numerics::abreast::{CHAINS, Each, PerChain, sum_of_squares_of, total_of};
use crate::numerics::mixing::{FEWEST_ROWS, SplitChains, rank_normalised_rhat};
use crate::numerics::{Extended, Terms, packed};
use crate::problem::TargetDensity;
use crate::summaries::Mixing;
use serde::{Deserialize, Serialize};

/// Up to this many, every term of a chain is kept. Then neighbours are merged, as often as needed.
const MOST_ROWS: usize = 1280;
/// Terms within 2 to plus or minus this power are kept as they are.
const PLAIN_POWERS: i64 = 300;
const LARGEST: f64 = 1e150;
/// An R̂ above this is of chains that vary by rounding alone.
const STILL: f64 = 1e6;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct KeptDraws {
    /// Of each chain.
    pub count: u64,
    /// The power of two that the numbers here are in units of. The first term that is not 0 sets it.
    power: Option<i64>,
    /// A block has 2 to this power draws.
    halvings: u32,
    /// Of each block, its last term and the sum of its terms. The last block may be unfinished.
    #[serde(with = "packed")]
    lasts: Vec<Each>,
    #[serde(with = "packed")]
    sums: Vec<Each>,
    squared_jumps: f64,
    /// Of the positions, of which only a few are looked at.
    pub spread: ChainSpread,
}

impl KeptDraws {
    /// The chains' terms are in the lanes from `first` on.
    pub fn add(&mut self, terms: &Terms, first: usize) {
        let row = self.in_units(terms, first);
        let jump = self.lasts.last().map_or(Each::ZERO, |last| row - *last);
        self.squared_jumps += total_of(jump * jump);
        if self.count >> self.halvings == MOST_ROWS as u64 {
            self.lasts = self.lasts.chunks(2).map(|pair| pair[1]).collect();
            self.sums = self.sums.chunks(2).map(|pair| pair[0] + pair[1]).collect();
            self.halvings += 1;
        }
        let block = (self.count >> self.halvings) as usize;
        self.lasts.resize(block + 1, row);
        self.sums.resize(block + 1, Each::ZERO);
        (self.lasts[block], self.count) = (row, self.count + 1);
        self.sums[block] += row;
    }

    fn in_units(&mut self, terms: &Terms, first: usize) -> Each {
        let lanes = || (first..first + CHAINS).map(|lane| terms.get(lane));
        if self.power.is_none() {
            let power = lanes().find(|term| !term.is_zero()).map(|term| term.parts().1);
            self.power = power.map(|power| if power.abs() < PLAIN_POWERS { 0 } else { power });
        }
        let power = self.power.unwrap_or(0);
        Each::from(std::array::from_fn(|chain| match terms.powers[first + chain] as i64 - power {
            0 => terms.values[first + chain],
            more => Extended::scaled(terms.values[first + chain], more)
                .to_f64()
                .clamp(-LARGEST, LARGEST),
        }))
    }

    pub fn means(&self) -> PerChain {
        let sums =
            self.sums.iter().fold(Each::ZERO, |total, row| total + *row) / self.count.max(1) as f64;
        sums.to_array().map(|mean| Extended::scaled(mean, self.power.unwrap_or(0)).to_f64())
    }

    pub fn block_length(&self) -> u64 {
        1 << self.halvings
    }

    /// Every `block_length`-th term.
    pub fn thinned(&self) -> &[Each] {
        &self.lasts[..(self.count >> self.halvings) as usize]
    }

    /// R̂ is of the thinned terms. The variance of the mean is from the blocks' sums, so it loses nothing.
    pub fn mixing(&self, target: &dyn TargetDensity) -> Option<Mixing> {
        let thinned = Some(self.thinned()).filter(|rows| rows.len() >= FEWEST_ROWS)?;
        let (sums, count) = (&self.sums[..thinned.len()], (thinned.len() * CHAINS) as f64);
        let mean = total_of(sums.iter().fold(Each::ZERO, |total, row| total + *row)) / count;
        let centred: Vec<_> = sums.iter().map(|row| *row - mean).collect();
        let (split, squares) = (SplitChains::of(&centred), total_of(sum_of_squares_of(&centred)));
        let of_a_block =
            squares / (count - 1.0) * split.autocorrelation_time() * count / split.count();
        let unit = Extended::scaled(1.0, 2 * self.power.unwrap_or(0));

        let rhat_of = |index| {
            let [within, between] = self.spread.within_and_between(index);
            (index, (1.0 + between / within).sqrt())
        };
        let coordinates = (0..self.spread.means.len()).map(rhat_of);
        let worst =
            coordinates.fold((0, 1.0), |worst, own| if own.1 > worst.1 { own } else { worst });
        let rhat = rank_normalised_rhat(thinned);
        Some(Mixing {
            rhat: Some(if rhat > STILL { f64::INFINITY } else { rhat }).filter(|_| {
                thinned.iter().any(|row| *row != Each::splat(thinned[0].to_array()[0]))
            }),
            long_run_variance: unit * (of_a_block / self.block_length() as f64),
            worst_coordinate: (target.name_of(worst.0), worst.1),
            first_variance: self.spread.within_and_between(0).iter().sum(),
            squared_jump: unit * (self.squared_jumps / ((self.count - 1) as f64 * CHAINS as f64)),
        })
    }
}
