//! A map that turns a uniform into one coordinate's score, and gives that score its density.
//!
//! Its knots are the score's quantiles. Through each three runs a Möbius curve, so the density has
//! hardly any steps, which Sobol' points would feel. The outer curves give it a heavy tail.

use crate::numerics::packed;
use crate::numerics::simd::{ROUNDER, constants};
use crate::numerics::{normal_quantile, normal_tails};
use bytemuck::cast;
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;
use wide::f64x2;

/// The cells lie between the knots, and have equal probabilities.
pub const CELLS: usize = 128;
pub const PIECES: usize = CELLS / 2;
/// Knots keep this far apart, as a share of their size.
const RESOLUTION: f64 = 1e-13;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AxisMap {
    /// Whether the score is standard normal under p. It is otherwise uniform.
    pub is_normal: bool,
    /// Empty while the score has the distribution that p gives it.
    #[serde(with = "packed")]
    knots: Vec<f64>,
}

/// The curve middle + slope·t/(1 − bend·t), for t from −1 to 1.
#[derive(Clone, Copy)]
struct Piece {
    middle: f64,
    slope: f64,
    bend: f64,
}

/// For each piece its middle, and its slope and bend for t from −½ to ½. The fourth number pads it.
pub struct Curves([[f64; 4]; PIECES]);

impl AxisMap {
    pub fn identity(is_normal: bool) -> Self {
        Self { is_normal, knots: Vec::new() }
    }

    pub fn is_identity(&self) -> bool {
        self.knots.is_empty()
    }

    fn piece(&self, index: usize) -> Piece {
        let [low, middle, high] = [0, 1, 2].map(|step| self.knots[2 * index + step]);
        let [left, right] = [1.0 / (middle - low), 1.0 / (high - middle)];
        Piece { middle, slope: 2.0 / (left + right), bend: (left - right) / (left + right) }
    }

    pub fn curves(&self) -> Option<Curves> {
        let row = |Piece { middle, slope, bend }| [middle, 2.0 * slope, 2.0 * bend, 0.0];
        (!self.is_identity()).then(|| Curves(std::array::from_fn(|index| row(self.piece(index)))))
    }

    /// The score at a place that is measured in cells.
    fn score_at(&self, place: f64) -> f64 {
        if self.is_identity() {
            let share = place / CELLS as f64;
            return if self.is_normal { normal_quantile(share.into()) } else { share };
        }
        let index = (place as usize / 2).min(PIECES - 1);
        let (Piece { middle, slope, bend }, t) =
            (self.piece(index), place - (2 * index + 1) as f64);
        middle + slope * t / (1.0 - bend * t)
    }

    /// The logarithm of p's density over the map's, where the normal score is z.
    pub fn ln_ratio(&self, z: f64) -> f64 {
        if self.is_identity() {
            return 0.0;
        }
        let score = if self.is_normal { z } else { normal_tails(z)[0] };
        let cell = self.knots[1..CELLS].partition_point(|knot| *knot < score);
        let Piece { middle, slope, bend } = self.piece(cell / 2);
        let stretch = slope + bend * (score - middle);
        let of_p = if self.is_normal { -0.5 * (z * z + libm::log(TAU)) } else { 0.0 };
        of_p + libm::log(CELLS as f64 * stretch * stretch / slope)
    }

    /// Multiplies the probability of each cell by its factor, which is above 0.
    pub fn reweigh(&mut self, factors: &[f64]) {
        let ends = if self.is_normal { [f64::NEG_INFINITY, f64::INFINITY] } else { [0.0, 1.0] };
        let step = factors.iter().sum::<f64>() / CELLS as f64;
        let (mut knots, mut cell, mut passed) = (vec![ends[0]], 0, 0.0);
        for knot in 1..CELLS {
            let wanted = step * knot as f64;
            while passed + factors[cell] < wanted {
                (passed, cell) = (passed + factors[cell], cell + 1);
            }
            knots.push(self.score_at(cell as f64 + (wanted - passed) / factors[cell]));
        }
        knots.push(ends[1]);
        let are_apart = |pair: &[f64]| {
            pair[1] - pair[0] > RESOLUTION * pair[0].abs().min(pair[1].abs()).max(RESOLUTION)
        };
        if knots.windows(2).all(are_apart) {
            self.knots = knots;
        }
    }
}

impl Curves {
    /// Replaces each uniform by its score, and multiplies its slope by the map's, over [`PIECES`].
    #[inline(never)]
    pub fn map(&self, column: &mut [f64x2], slopes: &mut [f64x2], range: [f64; 2]) {
        let [cells, half, one, rounder] = constants![f64x2: PIECES as f64, 0.5, 1.0, ROUNDER];
        let [least, most] = range.map(f64x2::splat);
        for (value, product) in column.iter_mut().zip(slopes) {
            let place = *value * cells - half;
            let rounded = place + rounder;
            let (t, bits) = (place - (rounded - rounder), cast::<_, [u64; 2]>(rounded));
            let (a, b) = (&self.0[bits[0] as usize % PIECES], &self.0[bits[1] as usize % PIECES]);
            let stretch = one / (one - f64x2::from_array([a[2], b[2]]) * t);
            let slope = f64x2::from_array([a[1], b[1]]) * stretch;
            *value = (f64x2::from_array([a[0], b[0]]) + slope * t).fast_max(least).fast_min(most);
            *product *= slope * stretch;
        }
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::testing::seeded;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(50))]

        /// p's density integrates to 1, so its ratio to the map's has a mean of 1 under the map.
        #[test]
        fn any_map_gives_its_points_their_true_density(
            is_normal: bool,
            factors in prop::collection::vec(0.3..3.0f64, CELLS),
        ) {
            const POINTS: usize = 1 << 16;
            let mut map = AxisMap::identity(is_normal);
            (0..2).for_each(|_| map.reweigh(&factors));
            let share = |point: usize| (point as f64 + 0.5) / POINTS as f64;
            let mut scores: Vec<_> = (0..POINTS).map(|point| f64x2::splat(share(point))).collect();
            let mut slopes = vec![f64x2::splat(PIECES as f64); POINTS];
            map.curves().unwrap().map(&mut scores, &mut slopes, [-1e4, 1e4]);
            let mut sum = 0.0;
            for (score, slope) in scores.iter().zip(&slopes) {
                let [score, slope] = [score, slope].map(|pair| pair.to_array()[0]);
                let z = if is_normal { score } else { normal_quantile(score.into()) };
                let of_p = if is_normal { (-0.5 * z * z).exp() / TAU.sqrt() } else { 1.0 };
                prop_assert!((map.ln_ratio(z).exp() - slope * of_p).abs() <= 1e-5 * slope * of_p + 1e-300);
                sum += slope * of_p;
            }
            prop_assert!((sum / POINTS as f64 - 1.0).abs() < 1e-4);
        }
    }
}
