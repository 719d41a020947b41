//! Pareto k̂: how heavy the tail of the terms is.
//!
//! Zhang and Stephens' estimate with the weak prior of Vehtari and others, as in the R package
//! loo, except that the tail's length is rounded down. See `docs/mathematics.md`.

use super::extended::Extended;
use super::tail::{Tail, descending};
use serde::{Deserialize, Serialize};
use std::f64::consts::LN_10;

/// Beyond this ratio to the quartile, 1 − θx is taken as −θx, in logarithms.
const HUGE: f64 = 1e30;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TailFit {
    pub khat: Option<f64>,
    /// Ranks from 1 upward, each with log₁₀ of the sum of that many largest terms.
    pub leading_sums: Vec<(u32, f64)>,
}

impl TailFit {
    /// `keys` hold at least the largest 3√hits + 1 of the `hits` nonzero terms.
    pub fn new(mut keys: Vec<f64>, hits: u64) -> Self {
        let length =
            if hits > 225 { (3.0 * (hits as f64).sqrt()) as usize } else { hits as usize / 5 };
        let kept =
            (length + 1).max(keys.len().min(100).min((3.0 * (hits as f64).sqrt()) as usize + 1));
        if keys.len() > kept {
            keys.select_nth_unstable_by(kept, descending);
            keys.truncate(kept);
        }
        keys.sort_unstable_by(descending);
        let largest: Vec<Extended> = keys.into_iter().map(Tail::value_of).collect();
        Self { khat: largest.get(..=length).and_then(khat), leading_sums: leading_sums(&largest) }
    }

    /// Estimates are not to be trusted with a k̂ above this.
    pub fn threshold(hits: u64) -> f64 {
        (1.0 - 1.0 / libm::log10(hits as f64)).min(0.7)
    }
}

fn leading_sums(largest: &[Extended]) -> Vec<(u32, f64)> {
    let (mut sum, mut next_rank, mut sums) = (Extended::ZERO, 1, Vec::new());
    for (rank, term) in (1..).zip(largest) {
        sum = sum + *term;
        if rank == next_rank || rank as usize == largest.len() {
            sums.push((rank, sum.log10()));
            next_rank += 1 + rank / 10;
        }
    }
    sums
}

/// `largest` is the tail in descending order, and then the next largest term.
fn khat(largest: &[Extended]) -> Option<f64> {
    let (cutoff, tail) = largest.split_last().filter(|(_, tail)| tail.len() >= 5)?;
    let excess: Vec<Extended> = tail.iter().rev().map(|term| *term - *cutoff).collect();
    let quartile = excess[(excess.len() + 2) / 4 - 1];
    if quartile <= excess[0] {
        return None;
    }
    let excess = Excesses::new(excess.iter().map(|x| *x / quartile));
    let grid_size = 30 + excess.count.sqrt() as u32;
    let grid = (1..=grid_size).map(|j| {
        let spread = (f64::from(grid_size) / (f64::from(j) - 0.5)).sqrt();
        let theta = excess.inverse_of_largest + (1.0 - spread) / 3.0;
        let k = excess.mean_log(theta);
        (theta, excess.count * (libm::log(-theta / k) - k - 1.0))
    });
    let grid: Vec<_> = grid.filter(|(_, likelihood)| likelihood.is_finite()).collect();
    let best = grid.iter().map(|point| point.1).reduce(f64::max)?;
    let (weighted, total) =
        grid.iter().fold((0.0, 0.0), |(weighted, total), (theta, likelihood)| {
            let weight = libm::exp(likelihood - best);
            (weighted + theta * weight, total + weight)
        });
    let k = excess.mean_log(weighted / total);
    Some((excess.count * k + 5.0) / (excess.count + 10.0)).filter(|khat| khat.is_finite())
}

/// The tail above its cutoff, in units of its first quartile.
struct Excesses {
    count: f64,
    ordinary: Vec<f64>,
    sum_of_huge_logs: f64,
    inverse_of_largest: f64,
}

impl Excesses {
    fn new(ascending: impl Iterator<Item = Extended>) -> Self {
        let mut all = Self {
            count: 0.0,
            ordinary: Vec::new(),
            sum_of_huge_logs: 0.0,
            inverse_of_largest: 0.0,
        };
        for x in ascending {
            all.count += 1.0;
            all.inverse_of_largest = 1.0 / x.to_f64();
            match x.to_f64() {
                ordinary if ordinary < HUGE => all.ordinary.push(ordinary),
                _ => all.sum_of_huge_logs += x.log10() * LN_10,
            }
        }
        all
    }

    /// The mean of ln(1 − θx). Multiplying and taking one logarithm is ten times as fast.
    fn mean_log(&self, theta: f64) -> f64 {
        let (mut products, mut exponents) = ([1.0; 8], [0i64; 8]);
        let (blocks, rest) = self.ordinary.as_chunks::<64>();
        for block in blocks {
            for row in block.as_chunks::<8>().0 {
                for (product, x) in products.iter_mut().zip(row) {
                    *product *= 1.0 - theta * x;
                }
            }
            for (product, exponent) in products.iter_mut().zip(&mut exponents) {
                let bits = f64::to_bits(*product);
                *exponent += (bits >> 52) as i64 - 1023;
                *product = f64::from_bits(bits & ((1 << 52) - 1) | 1f64.to_bits());
            }
        }
        let product = Extended::scaled(products.iter().product(), exponents.iter().sum());
        let mut sum = product.log10() * LN_10;
        sum += rest.iter().map(|x| libm::log1p(-theta * x)).sum::<f64>();
        let huge_count = self.count - self.ordinary.len() as f64;
        if huge_count > 0.0 {
            sum += self.sum_of_huge_logs + huge_count * libm::log(-theta);
        }
        sum / self.count
    }
}
