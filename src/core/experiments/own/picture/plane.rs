//! Over two variables: the contours of the target, and the region where f is not 0.

use super::dots::{Dot, effective_count, middle_range, shares};
use crate::numerics::{Extended, Loops, Raster};
use serde::{Deserialize, Serialize};

const SMOOTHED_SIDE: usize = 72;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Plane {
    pub contours: Vec<Loops>,
    pub event: Loops,
    /// Whether it was worked out on a grid, and not smoothed from points.
    pub is_exact: bool,
}

impl Raster {
    fn binned<'a>(self, dots: impl Iterator<Item = (&'a Dot, f64)>) -> Vec<f64> {
        let mut heights = vec![0.0; self.side * self.side];
        for (dot, share) in dots {
            let at = [0, 1]
                .map(|axis| ((dot.values[axis] - self.value(axis, 0.0)) / self.step(axis)).round());
            if at.iter().all(|steps| (0.0..self.side as f64).contains(steps)) {
                heights[at[1] as usize * self.side + at[0] as usize] += share;
            }
        }
        heights
    }

    /// Silverman's rule, in steps.
    fn widths(self, dots: &[Dot], shares: &[f64]) -> [f64; 2] {
        let factor = libm::pow(effective_count(shares).max(1.0), -1.0 / 6.0);
        [0, 1].map(|axis| {
            let spread = middle_range(dots, shares, axis, 0.16)
                .map_or(0.0, |[low, high]| (high - low) / 2.0);
            (spread * factor / self.step(axis)).clamp(0.8, 6.0)
        })
    }
}

impl Plane {
    /// From a dot at each point of the raster, weighed by w·p. `seen` is the share of the target
    /// that lies on it, if there is a target.
    pub fn exact(raster: Raster, dots: &[Dot], seen: Option<f64>) -> Self {
        let masses = |seen: f64| {
            shares(dots, &|dot| dot.weight).iter().map(|share| share * seen).collect::<Vec<_>>()
        };
        let inside = || dots.iter().filter(|dot| !dot.weight.is_zero());
        let hits = dots.iter().map(|dot| f64::from(!dot.f.is_zero() && !dot.weight.is_zero()));
        let has_an_event = inside().filter(|dot| dot.f.is_zero()).count() > 2 * raster.side;
        Self {
            contours: seen.map(|seen| raster.contours(&masses(seen))).unwrap_or_default(),
            event: if has_an_event {
                raster.loops(&raster.blurred(hits.collect(), [0.9; 2]), 0.5)
            } else {
                Vec::new()
            },
            is_exact: true,
        }
    }

    /// The event is where most of the weight of the nearby `draws` has an f that is not 0.
    pub fn smoothed(ranges: [[f64; 2]; 2], target: &[Dot], draws: [&[Dot]; 2]) -> Self {
        let (raster, of_target) =
            (Raster { ranges, side: SMOOTHED_SIDE }, shares(target, &|dot| dot.weight));
        let widths = raster.widths(target, &of_target);
        let mut masses = raster.blurred(raster.binned(target.iter().zip(of_target)), widths);
        let (all, mut is_reached) = (draws.concat(), vec![true; masses.len()]);
        // Smoothing must not carry anything past the end of a variable's range.
        for axis in 0..2 {
            let values = || all.iter().chain(target).map(|dot| dot.values[axis]);
            let ends =
                values().fold(f64::INFINITY, f64::min)..=values().fold(f64::NEG_INFINITY, f64::max);
            for (at, is_reached) in is_reached.iter_mut().enumerate() {
                let steps = [at % raster.side, at / raster.side][axis];
                *is_reached &= ends.contains(&raster.value(axis, steps as f64));
            }
        }
        let whole: f64 = masses.iter().sum();
        masses.iter_mut().zip(&is_reached).for_each(|(mass, is)| *mass *= f64::from(*is));
        let kept: f64 = masses.iter().sum();
        masses.iter_mut().for_each(|mass| *mass *= whole / kept.max(f64::MIN_POSITIVE));
        let weights = draws.map(|dots| shares(dots, &|dot| dot.weight)).concat();
        let smoothed = |height: &dyn Fn(&Dot, f64) -> f64| {
            raster.blurred(
                raster.binned(
                    all.iter().zip(&weights).map(|(dot, share)| (dot, height(dot, *share))),
                ),
                widths,
            )
        };
        let mut event = Vec::new();
        if all.iter().any(|dot| dot.f.is_zero() && dot.weight > Extended::ZERO) {
            let (hits, whole, counts) = (
                smoothed(&|dot, share| share * f64::from(!dot.f.is_zero())),
                smoothed(&|_, share| share),
                smoothed(&|_, _| 1.0),
            );
            // So that about three draws lie within a kernel's width.
            let fewest = 0.5 / (widths[0] * widths[1]);
            let share = |at: usize| {
                if whole[at] > 0.0 && is_reached[at] {
                    hits[at] / whole[at] * (counts[at] / fewest).min(1.0)
                } else {
                    0.0
                }
            };
            event = raster.loops(&(0..hits.len()).map(share).collect::<Vec<_>>(), 0.5);
        }
        Self {
            contours: if target.is_empty() { Vec::new() } else { raster.contours(&masses) },
            event,
            is_exact: false,
        }
    }
}
