//! R̂ and the effective sample size of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021).
//!
//! Each function takes the draws of all the chains, a row for each move, and splits every chain in
//! two, so that a drift counts as a disagreement.

use super::abreast::{CHAINS, Each, sum_of_squares_of, total_of};
use super::doubles::BATCH;
use super::normal::normal_quantiles;
use super::order::argsort;
use bytemuck::{cast_slice, cast_slice_mut};

/// Each half then has two.
pub const FEWEST_ROWS: usize = 4;
const HALVES: f64 = 2.0 * CHAINS as f64;

/// The half chains, each less its own mean.
pub struct SplitChains {
    centred: [Vec<Each>; 2],
    /// The mean of the halves' variances.
    within: f64,
    /// The estimate of the target's variance, which is too large while the chains disagree.
    overall: f64,
}

/// An odd row in the middle is left out.
fn without_the_middle(rows: &[Each]) -> Vec<Each> {
    [&rows[..rows.len() / 2], &rows[rows.len().div_ceil(2)..]].concat()
}

impl SplitChains {
    pub fn of(rows: &[Each]) -> Self {
        let length = rows.len() / 2;
        let (halves, n) = ([&rows[..length], &rows[rows.len() - length..]], length as f64);
        let means = halves.map(|half| half.iter().fold(Each::ZERO, |sum, row| sum + *row) / n);
        let centred: [Vec<_>; 2] =
            [0, 1].map(|half| halves[half].iter().map(|row| *row - means[half]).collect());
        let squares = total_of(sum_of_squares_of(&centred[0]) + sum_of_squares_of(&centred[1]));
        let mean = total_of(means[0] + means[1]) / HALVES;
        let between = total_of(sum_of_squares_of(&means.map(|own| own - mean))) / (HALVES - 1.0);
        let within = squares / (HALVES * (n - 1.0));
        Self { centred, within, overall: within * (n - 1.0) / n + between }
    }

    fn length(&self) -> usize {
        self.centred[0].len()
    }

    fn rhat(&self) -> f64 {
        (self.overall / self.within).sqrt()
    }

    /// At a lag above 0. Chains that disagree keep it above 0 at every lag.
    pub fn autocorrelation(&self, lag: usize) -> f64 {
        let pairs = |half: &Vec<Each>| {
            let later = half.iter().skip(lag);
            later.zip(half).fold(Each::ZERO, |sum, (a, b)| sum + *a * *b)
        };
        let products = total_of(pairs(&self.centred[0]) + pairs(&self.centred[1]));
        1.0 - (self.within - products / (HALVES * self.length() as f64)) / self.overall
    }

    /// The rows for each effective sample of the mean, by Geyer's initial monotone sequence: pairs
    /// of autocorrelations are summed for as long as they stay positive, and may not rise.
    pub fn autocorrelation_time(&self) -> f64 {
        let (mut even, mut odd) = (1.0, self.autocorrelation(1));
        let (mut lag, mut sum, mut least) = (1, 0.0, f64::INFINITY);
        while lag + 3 < self.length() && even + odd > 0.0 {
            least = least.min(even + odd);
            sum += least;
            (even, odd) = (self.autocorrelation(lag + 1), self.autocorrelation(lag + 2));
            lag += 2;
        }
        let last = if even > 0.0 || even + odd >= 0.0 { even } else { 0.0 };
        (2.0 * sum - 1.0 + last).max(1.0 / libm::log10(self.count()))
    }

    /// The draws of all the halves.
    pub fn count(&self) -> f64 {
        HALVES * self.length() as f64
    }
}

/// The normal score of each draw's rank among them all, and their median. Equal draws share a rank.
fn normal_scores(rows: &[Each]) -> (Vec<Each>, f64) {
    let (values, mut scores): (&[f64], _) = (cast_slice(rows), rows.to_vec());
    let (order, shares): (_, &mut [f64]) = (argsort(values), cast_slice_mut(&mut scores));
    let mut before = 0;
    for ties in order.chunk_by(|a, b| values[*a] == values[*b]) {
        let rank = before as f64 + (ties.len() + 1) as f64 / 2.0;
        ties.iter().for_each(|at| shares[*at] = (rank - 0.375) / (values.len() as f64 + 0.25));
        before += ties.len();
    }
    scores.chunks_mut(BATCH / CHAINS).for_each(|rows| normal_quantiles(cast_slice_mut(rows)));
    let middle = values.len() / 2;
    (scores, (values[order[middle - 1]] + values[order[middle]]) / 2.0)
}

/// The larger of the R̂ of the draws' normal scores and that of their distances from the median,
/// which sees chains that differ only in their spread. It is no number if the draws are all alike.
pub fn rank_normalised_rhat(rows: &[Each]) -> f64 {
    let rows = without_the_middle(rows);
    let (scores, median) = normal_scores(&rows);
    let folded: Vec<_> = rows.iter().map(|row| (*row - median).abs()).collect();
    SplitChains::of(&scores).rhat().max(SplitChains::of(&normal_scores(&folded).0).rhat())
}
