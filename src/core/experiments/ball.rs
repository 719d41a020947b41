//! The volume of the unit ball, by throwing darts at the cube around it or from a Gaussian.
//!
//! A sketch is the first two coordinates and the distance from the centre. The histogram is of
//! that distance.

use super::experiment::Experiment;
use crate::estimators::{Estimator, IMPORTANCE, PLAIN, Theory, Truth};
use crate::methods::{BatchRange, Draw, Drawn, Fused, Kernel, Method, Pictures};
use crate::numerics::simd::constants;
use crate::numerics::{Doubles, Extended, Histogram, normal_cdf};
use crate::problem::Sample;
use crate::random::{Variate, first_two, sum_of_squares};
use crate::settings::shared::{ACCURACY, D, DMAX, M, Slot};
use crate::settings::{Name, Schema, Setting, Settings, choices};
use crate::work::Layout;
use std::f64::consts::{LOG2_E, PI};
use wide::f64x2;

pub const PROPOSAL: Setting<Option<f64>> = Setting::real("sq2", 0.0001, 10.0)
    .sliding(&[0.0001, 0.003, 0.02, 0.1, 0.3, 1.0, 10.0])
    .or_auto();
pub const AXIS: Setting<VolumeAxis> = Setting::choice("axis").formerly("linear", "volume");
pub const CLT: Setting<bool> = Setting::switch("clt", false);
pub const HITS: Setting<bool> = Setting::switch("hits", true);

choices! {
    pub enum VolumeAxis { Log = "log", Linear = "linear" }
}

pub static SCHEMA: Schema = Schema {
    view: "ball",
    experiment: &[D.starting_at(10.0).parameter, PROPOSAL.parameter, M.starting_at(1e5).parameter],
    presentation: &[
        Slot::Main.offering(&["convergence", "error"]),
        Slot::Side.offering(&["darts", "radii", "volume", "errors", "cost", "repeats", "weights"]),
        AXIS.parameter,
        CLT.parameter,
        HITS.parameter,
        DMAX.parameter,
        ACCURACY.parameter,
    ],
};

/// By v_d = v_(d−2) · 2π/d, which keeps more digits than Γ does.
pub fn volume(d: u64) -> Extended {
    // The double nearest to π is low by this share, which 500 factors would make visible.
    const PI_SHORTFALL: f64 = 3.898e-17;
    let start = Extended::from(1.0 + (d % 2) as f64) * (1.0 + (d / 2) as f64 * PI_SHORTFALL);
    (2 + d % 2..=d).step_by(2).fold(start, |volume, k| volume * (2.0 * PI / k as f64))
}

pub fn cube_volume(d: u64) -> Extended {
    Extended::scaled(1.0, d as i64)
}

/// The volume that the central limit theorem suggests, wrongly.
pub fn central_limit_volume(d: u64) -> Extended {
    let n = d as f64;
    cube_volume(d) * normal_cdf((1.0 - n / 3.0) / (4.0 * n / 45.0).sqrt())
}

/// ₁F₁(a; a + 1; z) = Σ a/(a + k) · z^k/k!, for z ≥ 0.
fn kummer(a: f64, z: f64) -> Extended {
    const RESCALE: i32 = 500;
    let (mut power_term, mut sum, mut exponent, mut k) = (1.0, 1.0, 0, 0.0);
    let ceiling = libm::ldexp(1.0, RESCALE);
    while k < z || power_term > sum * 1e-18 {
        k += 1.0;
        power_term *= z / k;
        sum += power_term * a / (a + k);
        if sum > ceiling {
            (power_term, sum, exponent) = (power_term / ceiling, sum / ceiling, exponent + RESCALE);
        }
    }
    Extended::scaled(sum, exponent.into())
}

#[derive(Clone, Copy)]
pub struct Ball {
    pub d: u64,
    /// σq².
    pub proposal: f64,
}

impl Ball {
    pub fn new(settings: &Settings) -> Self {
        let d = settings.get(D);
        Self { d, proposal: settings.get(PROPOSAL).unwrap_or(1.0 / d as f64) }
    }
}

impl Experiment for Ball {
    fn estimators(&self) -> Vec<Estimator> {
        vec![PLAIN, IMPORTANCE]
    }

    fn truth(&self) -> Truth {
        Truth::Known(volume(self.d))
    }

    fn theory(&self, estimator: Estimator) -> Theory {
        let (volume, cube) = (volume(self.d), cube_volume(self.d));
        if estimator == PLAIN {
            let moments = Theory::of_two_values([0, 1, 2].map(|power| volume * cube.powi(power)));
            return Theory {
                unit: cube,
                onset: Some(cube / volume),
                largest_term: Some(cube),
                ..moments
            };
        }
        let unit = Extended::from(2.0 * PI * self.proposal).powi(self.d).sqrt();
        let edge = 0.5 / self.proposal;
        let moment =
            |power| unit.powi(power) * volume * kummer(self.d as f64 / 2.0, power as f64 * edge);
        let moments = Theory::of_moments([0, 1, 2].map(moment));
        Theory {
            unit,
            largest_term: Some(unit * Extended::exp(edge)),
            largest_answer: cube,
            ..moments
        }
    }

    fn automatic(&self, key: Name) -> Option<f64> {
        (key == PROPOSAL.key()).then(|| 1.0 / self.d as f64)
    }

    /// The distance varies by about as much in every dimension. Bins are a power of two wide, so
    /// that one ends exactly at the edge of the ball.
    fn method(&self, estimator: Estimator, _: u64) -> Box<dyn Method> {
        let spread = if estimator == PLAIN { 0.26 } else { (self.proposal / 2.0).sqrt() };
        let radii = Histogram::new(0.0, libm::exp2(libm::log2(spread / 8.0).floor()));
        let layout = Layout::of_coordinates(self.d as usize);
        Box::new(Fused::new(*self, estimator, layout).with_histogram(radii))
    }
}

impl Kernel for Ball {
    fn samples(&self, drawn: Drawn) -> Vec<Sample> {
        let (unit, is_plain) = (self.theory(drawn.estimator).unit, drawn.estimator == PLAIN);
        let columns = match is_plain {
            true => drawn.variates(Variate::Uniform, self.d, |u| u),
            false => drawn.variates(Variate::Normal, self.d, |z| z * self.proposal.sqrt() as f32),
        };
        drawn.with_points(&columns, |point, term| {
            if !term.is_zero() {
                return Sample { point, f: Extended::ONE, weight: term };
            }
            let square: f64 = point.iter().map(|x| x * x).sum();
            let weight =
                if is_plain { unit } else { unit * Extended::exp(square / (2.0 * self.proposal)) };
            Sample { point, f: Extended::ZERO, weight }
        })
    }

    fn draw(&self, Draw { estimator, range, terms, pictures }: Draw) {
        let BatchRange { stream, count, .. } = range;
        let Pictures { sketches, histogram, .. } = pictures;
        let (shape, variance) = match estimator {
            PLAIN => (Variate::Uniform, 1.0),
            _ => (Variate::Normal, self.proposal),
        };
        let squares = sum_of_squares(shape, stream, self.d as usize);
        let (edge, [one]) = (f64x2::splat(1.0 / variance), constants![f64x2: 1.0]);
        terms.update(|pair, _| squares.0[pair].simd_le(edge) & one);
        terms.powers = Doubles::ZERO;
        if shape == Variate::Normal {
            terms.weigh(LOG2_E / 2.0, &squares);
        }
        if let Some(histogram) = histogram {
            let (mut radii, variance) = (squares, f64x2::splat(variance));
            for pair in &mut radii.0 {
                *pair = (*pair * variance).sqrt();
            }
            histogram.add_batch(radii, count);
        }
        if let Some(sketches) = sketches {
            let spread = variance.sqrt() as f32;
            sketches.extend(first_two(shape, stream).zip(*squares).map(|([x, y], square)| {
                [x * spread, y * spread, (square * variance).sqrt() as f32]
            }));
        }
    }
}
