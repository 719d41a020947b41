//! The law of large numbers: the mean of draws from one distribution, in double precision.

use super::experiment::Experiment;
use crate::estimators::{Estimator, FEWEST_WITH_A_HEAVY_TAIL, PLAIN, Theory, Truth};
use crate::methods::{Draw, Drawn, Fused, Kernel, Method};
use crate::numerics::{Doubles, Extended};
use crate::problem::Sample;
use crate::random::exponential;
use crate::settings::shared::{M, Slot};
use crate::settings::{Schema, Setting, Settings, choices};
use crate::work::Layout;
use rand::RngExt;
use rand_distr::{Open01, Uniform};
use std::f64::consts::PI;

pub const DISTRIBUTION: Setting<Population> =
    Setting::choice("dist").starting_with(Population::Exponential.name());
pub const ALPHA: Setting<f64> =
    Setting::real("alpha", 0.5, 5.0).starting_at(1.5).sliding(&[0.5, 1.0, 1.5, 2.0, 3.0, 5.0]);
pub const PART: Setting<ComplexPart> = Setting::choice("part");
pub const OTHERS: Setting<bool> = Setting::switch("others", true);

choices! {
    pub enum Population {
        Coin = "coin",
        Die = "die",
        Uniform = "uniform",
        Normal = "normal",
        Exponential = "exponential",
        Pareto = "pareto",
        Cauchy = "cauchy",
    }
}

choices! {
    pub enum ComplexPart { Real = "real", Imaginary = "imaginary" }
}

pub static SCHEMA: Schema = Schema {
    view: "lln",
    experiment: &[DISTRIBUTION.parameter, ALPHA.parameter, M.starting_at(1e4).parameter],
    presentation: &[
        Slot::Main.offering(&["paths", "error"]),
        Slot::Side.offering(&["means", "characteristic", "repeats", "weights"]),
        PART.parameter,
        OTHERS.parameter,
    ],
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lln {
    Coin,
    Die,
    Uniform,
    Normal,
    Exponential,
    Pareto { alpha: f64 },
    Cauchy,
}

impl Lln {
    pub fn new(settings: &Settings) -> Self {
        match settings.get(DISTRIBUTION) {
            Population::Coin => Self::Coin,
            Population::Die => Self::Die,
            Population::Uniform => Self::Uniform,
            Population::Normal => Self::Normal,
            Population::Exponential => Self::Exponential,
            Population::Pareto => Self::Pareto { alpha: settings.get(ALPHA) },
            Population::Cauchy => Self::Cauchy,
        }
    }

    /// The size and angle of E e^(iλ·mean) for the mean of `n` draws, where it has a closed form.
    pub fn characteristic(self, lambda: f64, n: f64) -> Option<(f64, f64)> {
        let t = lambda / n;
        let sinc = |x: f64| if x == 0.0 { 1.0 } else { libm::sin(x) / x };
        let (size, angle) = match self {
            Self::Coin => (libm::cos(t / 2.0), t / 2.0),
            Self::Normal => (libm::exp(-t * t / 2.0), 0.0),
            Self::Uniform => (sinc(t / 2.0), t / 2.0),
            Self::Die => {
                ([0.5, 1.5, 2.5].map(|k| libm::cos(k * t)).iter().sum::<f64>() / 3.0, 3.5 * t)
            }
            Self::Exponential => (1.0 / (1.0 + t * t).sqrt(), libm::atan(t)),
            Self::Cauchy => return Some((libm::exp(-lambda.abs()), 0.0)),
            Self::Pareto { .. } => return None,
        };
        Some((libm::pow(size, n), n * angle))
    }
}

fn pareto_theory(alpha: f64) -> Theory {
    if alpha <= 2.0 {
        return Theory { variance: Some(Extended::INFINITY), ..Theory::default() };
    }
    let mean = alpha / (alpha - 1.0);
    let variance = mean / ((alpha - 1.0) * (alpha - 2.0));
    // Lindeberg's condition: draws beyond t = σ√N, which N draws seldom meet, must carry little of
    // the variance. They carry α t^(2 − α)/(α − 2).
    const UNSEEN: f64 = 0.15;
    let log_reach = libm::log10(alpha / ((alpha - 2.0) * variance * UNSEEN)) / (alpha - 2.0);
    Theory {
        variance: Some(variance.into()),
        enough: (Extended::exp10((2.0 * log_reach).min(1e6)) / variance)
            .max(FEWEST_WITH_A_HEAVY_TAIL),
        tail_index: alpha,
        ..Theory::default()
    }
}

impl Experiment for Lln {
    fn estimators(&self) -> Vec<Estimator> {
        vec![PLAIN]
    }

    fn truth(&self) -> Truth {
        let mean = match *self {
            Self::Coin | Self::Uniform => 0.5,
            Self::Normal => 0.0,
            Self::Die => 3.5,
            Self::Exponential => 1.0,
            Self::Pareto { alpha } if alpha > 1.0 => alpha / (alpha - 1.0),
            Self::Pareto { .. } => return Truth::Infinite,
            Self::Cauchy => return Truth::Undefined,
        };
        Truth::Known(mean.into())
    }

    fn error_scale(&self) -> Option<Extended> {
        // A mean of 0 has no relative error, so E|X| takes its place, as for the signed product.
        if *self == Self::Normal { Some((2.0 / PI).sqrt().into()) } else { self.truth().value() }
    }

    fn theory(&self, _: Estimator) -> Theory {
        let moments = match *self {
            Self::Coin => {
                let moments = Theory::of_two_values([0.5.into(); 3]);
                return Theory { largest_term: Some(Extended::ONE), ..moments };
            }
            Self::Normal => [0.0, 1.0, 0.0],
            Self::Uniform => [0.5, 1.0 / 3.0, 0.25],
            Self::Die => [3.5, 91.0 / 6.0, 73.5],
            Self::Exponential => [1.0, 2.0, 6.0],
            Self::Pareto { alpha } => return pareto_theory(alpha),
            Self::Cauchy => return Theory::default(),
        };
        Theory::of_moments(moments.map(Extended::from))
    }

    fn method(&self, estimator: Estimator, _: u64) -> Box<dyn Method> {
        let is_slow = matches!(self, Self::Normal | Self::Pareto { .. } | Self::Cauchy);
        Box::new(Fused::new(*self, estimator, Layout::of_coordinates(if is_slow { 28 } else { 4 })))
    }
}

impl Kernel for Lln {
    fn samples(&self, drawn: Drawn) -> Vec<Sample> {
        drawn.terms.iter().map(|term| Sample::unweighted(vec![term.to_f64()], *term)).collect()
    }

    fn draw(&self, Draw { range, terms, .. }: Draw) {
        let mut generator = range.stream.generator();
        let values = &mut terms.values[..range.count];
        match *self {
            Self::Coin => values.fill_with(|| generator.random::<bool>().into()),
            // By Box–Muller: the digits of rand_distr's normals depend on other crates' features.
            Self::Normal => values.fill_with(|| {
                let radius = (2.0 * exponential(&mut generator)).sqrt();
                radius * libm::cos(PI * generator.sample::<f64, _>(Open01))
            }),
            Self::Uniform => values.fill_with(|| generator.sample(Open01)),
            Self::Die => {
                let faces = Uniform::new_inclusive(1u32, 6).expect("a die has faces");
                values.fill_with(|| generator.sample(faces).into());
            }
            Self::Exponential => values.fill_with(|| exponential(&mut generator)),
            Self::Pareto { alpha } => {
                values.fill_with(|| libm::exp(exponential(&mut generator) / alpha))
            }
            Self::Cauchy => {
                values.fill_with(|| libm::tan(PI * (generator.sample::<f64, _>(Open01) - 0.5)));
            }
        }
        terms.powers = Doubles::ZERO;
    }
}
