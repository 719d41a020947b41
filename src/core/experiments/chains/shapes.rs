//! The five targets, with their gradients and their conditional distributions.

use crate::numerics::abreast::{CHAINS, Each, exp_of, ln_of, sum_of_squares_of};
use crate::numerics::{Extended, Terms};
use crate::problem::{Heights, Sample, TargetDensity};
use crate::settings::choices;
use crate::work::Work;

choices! {
    pub enum TargetShape {
        Normal = "normal", Stretched = "stretched", Banana = "banana", Funnel = "funnel", Modes = "modes"
    }
}

choices! {
    pub enum Moment { Mean = "mean", Square = "square" }
}

use TargetShape::*;

/// Of x₂ given x₁ in the banana, and of x₁ in the funnel.
const BANANA_SD: f64 = 0.5;
const FUNNEL_SD: f64 = 3.0;
/// Of the two modes, the one at −gap has this share.
const LEFT_SHARE: f64 = 1.0 / 3.0;
const WORK_OF_A_COORDINATE: Work = Work(0.5);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChainTarget {
    pub shape: TargetShape,
    pub d: usize,
    /// It is 0 unless the shape is normal.
    pub rho: f64,
    pub gap: f64,
    /// The middle of the starting values of x₁.
    pub start: f64,
    pub moment: Moment,
}

/// The log density of independent standard normals, and its gradient unless that is empty.
fn standard(position: &[Each], gradient: &mut [Each]) -> Each {
    gradient.iter_mut().zip(position).for_each(|(slope, x)| *slope = -*x);
    sum_of_squares_of(position) * -0.5
}

fn after(gradient: &mut [Each], count: usize) -> &mut [Each] {
    gradient.get_mut(count..).unwrap_or_default()
}

fn set(gradient: &mut [Each], index: usize, slope: Each) {
    if let Some(own) = gradient.get_mut(index) {
        *own = slope;
    }
}

impl ChainTarget {
    /// E x₁ and E x₁².
    pub fn moments(&self) -> [f64; 2] {
        match self.shape {
            Funnel => [0.0, FUNNEL_SD * FUNNEL_SD],
            Modes => [self.gap * (1.0 - 2.0 * LEFT_SHARE), 1.0 + self.gap * self.gap],
            _ => [0.0, 1.0],
        }
    }

    /// Of x₁.
    pub fn variance(&self) -> f64 {
        let [mean, square] = self.moments();
        square - mean * mean
    }

    /// Whether its coordinates are independent standard normals, of which theory speaks.
    pub fn is_standard(&self) -> bool {
        self.shape == Normal && (self.rho == 0.0 || self.d == 1)
    }

    /// Of a coordinate of the stretched target, counted from 0.
    fn sd_of(&self, index: usize) -> f64 {
        (self.d - index) as f64 / self.d as f64
    }

    /// The log density of x₁ and x₂ alone, up to a constant. At d = 1 it leaves out x₂.
    pub fn ln_marginal(&self, point: [f64; 2]) -> f64 {
        let position = point.map(Each::splat);
        let pair = Self { d: self.d.min(2), ..*self };
        let position = if self.shape == Stretched && self.d > 1 {
            [position[0], position[1] * (pair.sd_of(1) / self.sd_of(1))]
        } else {
            position
        };
        pair.evaluate(&position[..pair.d], &mut []).ln_density[0]
    }

    /// Each coordinate is ρ times the one before it, plus noise.
    fn correlated(&self, position: &[Each], gradient: &mut [Each]) -> Each {
        let precision = 1.0 / (1.0 - self.rho * self.rho);
        let mut squares = Each::ZERO;
        set(gradient, 0, -position[0]);
        for (index, pair) in position.windows(2).enumerate() {
            let noise = pair[1] - pair[0] * self.rho;
            squares += noise * noise;
            if let Some([earlier, own]) = gradient.get_mut(index..index + 2) {
                *own = noise * -precision;
                *earlier -= *own * self.rho;
            }
        }
        (position[0] * position[0] + squares * precision) * -0.5
    }

    fn stretched(&self, position: &[Each], gradient: &mut [Each]) -> Each {
        let mut total = Each::ZERO;
        for (index, x) in position.iter().enumerate() {
            let slope = *x * (-1.0 / (self.sd_of(index) * self.sd_of(index)));
            total += slope * *x;
            set(gradient, index, slope);
        }
        total * 0.5
    }

    fn banana(position: &[Each], gradient: &mut [Each]) -> Each {
        let (x, noise) = (position[0], position[1] - position[0] * position[0] + 1.0);
        let slope = noise * (-1.0 / (BANANA_SD * BANANA_SD));
        set(gradient, 0, -x - slope * x * 2.0);
        set(gradient, 1, slope);
        (slope * noise - x * x) * 0.5 + standard(&position[2..], after(gradient, 2))
    }

    fn funnel(position: &[Each], gradient: &mut [Each]) -> Each {
        let (v, others) = (position[0], &position[1..]);
        let (precision, half_count) = (exp_of(-v), others.len() as f64 / 2.0);
        let (of_others, prior_slope) =
            (sum_of_squares_of(others) * precision * -0.5, v * (-1.0 / (FUNNEL_SD * FUNNEL_SD)));
        set(gradient, 0, prior_slope - of_others - half_count);
        after(gradient, 1).iter_mut().zip(others).for_each(|(slope, x)| *slope = -*x * precision);
        v * (prior_slope * 0.5 - half_count) + of_others
    }

    fn modes(&self, position: &[Each], gradient: &mut [Each]) -> Each {
        let (x, tilt) = (position[0], position[0] * self.gap);
        // Both are over the larger of e^tilt and e^−tilt, so that neither overflows.
        let [left, right] = [(-tilt, LEFT_SHARE), (tilt, 1.0 - LEFT_SHARE)]
            .map(|(own, share)| exp_of(own - tilt.abs()) * share);
        set(gradient, 0, (right - left) / (right + left) * self.gap - x);
        tilt.abs() + ln_of(left + right) - x * x * 0.5
            + standard(&position[1..], after(gradient, 1))
    }

    fn f(&self, position: &[Each]) -> Each {
        if self.moment == Moment::Mean { position[0] } else { position[0] * position[0] }
    }
}

impl TargetDensity for ChainTarget {
    fn dimension(&self) -> usize {
        self.d
    }

    fn work(&self, with_gradient: bool) -> Work {
        WORK_OF_A_COORDINATE * (self.d * if with_gradient { 4 } else { 1 }) as f64
    }

    fn scatter(&self, scores: &mut [Each]) {
        scores[0] += Each::splat(self.start);
    }

    fn evaluate(&self, position: &[Each], gradient: &mut [Each]) -> Heights {
        let ln_density = match self.shape {
            Normal if self.rho == 0.0 => standard(position, gradient),
            Normal => self.correlated(position, gradient),
            Stretched => self.stretched(position, gradient),
            Banana => Self::banana(position, gradient),
            Funnel => Self::funnel(position, gradient),
            Modes => self.modes(position, gradient),
        };
        // A path that overflows has left the target.
        let ln_density = ln_density.is_finite().select(ln_density, Each::splat(f64::NEG_INFINITY));
        let place = [0, 1].map(|index| position.get(index).map_or(0.0, |row| row.to_array()[0]));
        Heights { ln_density: ln_density.to_array(), ln_p: [0.0; CHAINS], place }
    }

    fn redraw(&self, index: usize, position: &mut [Each], normal: Each, uniform: Each) -> bool {
        position[index] = match (self.shape, index) {
            (Banana | Funnel, 0) => return false,
            (Normal, _) if self.rho > 0.0 && self.d > 1 => {
                let (before, next) = (position.get(index.wrapping_sub(1)), position.get(index + 1));
                let square = self.rho * self.rho;
                let divisor = if before.and(next).is_some() { 1.0 + square } else { 1.0 };
                let neighbours = before.into_iter().chain(next).fold(Each::ZERO, |sum, x| sum + *x);
                neighbours * (self.rho / divisor) + normal * ((1.0 - square) / divisor).sqrt()
            }
            (Stretched, _) => normal * self.sd_of(index),
            (Banana, 1) => position[0] * position[0] - 1.0 + normal * BANANA_SD,
            (Funnel, _) => normal * exp_of(position[0] * 0.5),
            (Modes, 0) => {
                let gap = Each::splat(self.gap);
                normal + uniform.simd_lt(Each::splat(LEFT_SHARE)).select(-gap, gap)
            }
            _ => normal,
        };
        true
    }

    fn write_terms(&self, position: &[Each], terms: &mut Terms, first: usize) {
        terms.values[first..first + CHAINS].copy_from_slice(&self.f(position).to_array());
    }

    fn samples(&self, position: &[Each]) -> Vec<Sample> {
        let sample = |(chain, f): (usize, f64)| {
            let point = position.iter().map(|row| row.to_array()[chain]).collect();
            Sample::unweighted(point, Extended::from(f))
        };
        self.f(position).to_array().into_iter().enumerate().map(sample).collect()
    }
}
