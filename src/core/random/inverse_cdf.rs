//! The quantile function of any density, as cubic pieces (Hörmann and Leydold, 2003).

use super::guide::Guide;
use crate::numerics::simd::constants;
use wide::f64x2;

/// The most by which a piece may misplace a probability.
const TOLERANCE: f64 = 1e-10;
const MOST_PIECES: usize = 20_000;
/// The 5-point Gauss–Legendre rule on (0, 1), which needs no value at an end.
const RULE: [[f64; 2]; 5] = [
    [0.046_910_077_030_668_004, 0.118_463_442_528_094_54],
    [0.230_765_344_947_158_45, 0.239_314_335_249_683_23],
    [0.5, 0.284_444_444_444_444_44],
    [0.769_234_655_052_841_5, 0.239_314_335_249_683_23],
    [0.953_089_922_969_332, 0.118_463_442_528_094_54],
];

#[derive(Clone, Copy, Debug, PartialEq)]
struct Piece {
    span: [f64; 2],
    mass: f64,
    /// Of the quantile at its ends, as multiples of its mean slope.
    slopes: [f64; 2],
}

impl Piece {
    fn new(span: [f64; 2], density: &dyn Fn(f64) -> f64) -> Self {
        let mass = mass_of(span, density);
        let slopes = span.map(|end| mass / (density(end) * (span[1] - span[0])));
        // Steeper slopes could make the cubic turn back.
        let rises = slopes.iter().all(|slope| (0.0..=3.0).contains(slope));
        Self { span, mass, slopes: if rises { slopes } else { [1.0; 2] } }
    }

    /// Of its quantile, in powers of the share of its own mass.
    fn coefficients(&self) -> [f64; 4] {
        let ([from, to], [first, last]) = (self.span, self.slopes);
        let [c1, c2, c3] =
            [first, 3.0 - 2.0 * first - last, first + last - 2.0].map(|it| it * (to - from));
        [from, c1, c2, c3]
    }

    fn quantile(&self, share: f64) -> f64 {
        self.coefficients().iter().rev().fold(0.0, |sum, coefficient| sum * share + coefficient)
    }

    fn is_accurate(&self, density: &dyn Fn(f64) -> f64) -> bool {
        let error =
            |share: f64| mass_of([self.span[0], self.quantile(share)], density) - share * self.mass;
        self.mass <= TOLERANCE
            || [0.3, 0.8].into_iter().all(|share| error(share).abs() <= TOLERANCE)
    }
}

fn mass_of([from, to]: [f64; 2], density: &dyn Fn(f64) -> f64) -> f64 {
    RULE.iter().map(|[place, weight]| weight * density(from + (to - from) * place)).sum::<f64>()
        * (to - from)
}

#[derive(Debug, PartialEq)]
pub struct InverseCdf {
    /// For each piece: the share that is before it, the reciprocal of its own, and its coefficients.
    cubics: Vec<[f64; 6]>,
    /// To the share up to the end of each.
    guide: Guide,
}

impl InverseCdf {
    /// The spans are in order, and the density is smooth on each. `None` unless its area over them
    /// comes to 1.
    pub fn new(spans: &[[f64; 2]], density: &dyn Fn(f64) -> f64) -> Option<Self> {
        let (mut waiting, mut pieces, mut totals) = (spans.to_vec(), Vec::new(), Vec::new());
        waiting.reverse();
        while let Some(span @ [from, to]) = waiting.pop() {
            let (piece, middle) = (Piece::new(span, density), from.midpoint(to));
            if !piece.mass.is_finite() || pieces.len() == MOST_PIECES {
                return None;
            } else if from < middle && middle < to && !piece.is_accurate(density) {
                waiting.extend([[middle, to], [from, middle]]);
            } else if piece.mass > 0.0 {
                totals.push(totals.last().unwrap_or(&0.0) + piece.mass);
                pieces.push(piece);
            }
        }
        let area: f64 = *totals.last().filter(|area| (*area - 1.0f64).abs() < 1e-6)?;
        let placed = |(piece, total): (Piece, &f64)| {
            let [c0, c1, c2, c3] = piece.coefficients();
            [(total - piece.mass) / area, area / piece.mass, c0, c1, c2, c3]
        };
        let cubics = pieces.into_iter().zip(&totals).map(placed).collect();
        Some(Self { cubics, guide: Guide::new(totals.iter().map(|total| total / area).collect()) })
    }

    pub fn quantile(&self, share: f64) -> f64 {
        let mut pair = [f64x2::splat(share)];
        self.quantiles(&mut pair);
        pair[0].to_array()[0]
    }

    /// Replaces each share.
    #[inline(never)]
    pub fn quantiles(&self, shares: &mut [f64x2]) {
        let [least, most] = constants![f64x2: 1e-9, 1.0 - 1e-9];
        for share in shares {
            let [a, b] = share
                .to_array()
                .map(|own| &self.cubics[self.guide.find(own).min(self.cubics.len() - 1)]);
            let [before, stretch, c0, c1, c2, c3] =
                std::array::from_fn(|at| f64x2::from_array([a[at], b[at]]));
            let own = ((*share - before) * stretch).fast_max(least).fast_min(most);
            *share = (c0 + own * (c1 + own * (c2 + own * c3))) | share.is_nan();
        }
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use std::f64::consts::PI;

    #[test]
    fn it_inverts_the_distribution_function_and_refuses_a_wrong_area() {
        let table = InverseCdf::new(&[[0.0, PI]], &|x| libm::sin(x) / 2.0).unwrap();
        for share in (1..2000).map(|step| f64::from(step) / 2000.0).chain([1e-12, 1.0 - 1e-12]) {
            let found = (1.0 - libm::cos(table.quantile(share))) / 2.0;
            assert!((found - share).abs() < 3.0 * TOLERANCE, "{share}: {found}");
        }
        assert!(InverseCdf::new(&[[0.0, PI]], &libm::sin).is_none());
    }
}
