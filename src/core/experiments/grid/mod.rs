//! The midpoint rule against Monte Carlo and Sobol' points on the unit cube.
//!
//! A sketch is the first two coordinates of a point.

mod exact_rule;
mod integrand;
mod midpoint;
mod scrambled;

pub use integrand::{Integrand, TestFunction};
pub use midpoint::cells_per_axis;

use super::experiment::{Draw, Experiment};
use super::sample::{Drawn, Sample};
use crate::estimators::{Estimator, Kind, Mean, PLAIN, Rule, SOBOL, Scrambled, Theory, Truth};
use crate::numerics::simd::constants;
use crate::numerics::{Doubles, Extended, Terms, two_sided_quantile};
use crate::random::{
    Largest, RunningProduct, Sobol, Stream, Sum, Variate, cos_quarter_turns, first_two,
    sum_of_squares,
};
use crate::settings::shared::{D, DMAX, M, Slot, WITH_SOBOL};
use crate::settings::{Schema, Setting, Settings};
use crate::work::Layout;
use std::f64::consts::{FRAC_PI_2, LOG2_E};
use wide::f32x4;

pub const MIDPOINT: Estimator = Estimator { name: "midpoint", stream: 3 };

pub const FAMILY: Setting<TestFunction> = Setting::choice("f");
pub const EPS: Setting<f64> =
    Setting::real("eps", 1e-9, 1.0).starting_at(0.01).sliding(&[1e-6, 1e-4, 1e-3, 1e-2, 0.1, 1.0]);
pub const DELTA: Setting<f64> =
    Setting::real("delta", 1e-12, 0.99).starting_at(0.05).sliding(&[1e-6, 1e-3, 0.01, 0.1, 0.5]);
pub const BAND: Setting<bool> = Setting::switch("band", false);
pub const BOUND: Setting<bool> = Setting::switch("bound", true);

pub static SCHEMA: Schema = Schema {
    view: "grid",
    experiment: &[
        D.starting_at(2.0).sliding(&[1.0, 3.0, 6.0, 10.0, 20.0, 100.0, 1000.0]).parameter,
        FAMILY.parameter,
        WITH_SOBOL.parameter,
        EPS.parameter,
        DELTA.parameter,
        M.starting_at(1e6).parameter,
    ],
    presentation: &[
        Slot::Main.offering(&["error", "convergence"]),
        Slot::Side.offering(&["points", "planner", "gain", "repeats", "weights"]),
        BAND.parameter,
        BOUND.parameter,
        DMAX.parameter,
    ],
};

pub struct Grid {
    pub integrand: Integrand,
    pub cells_per_axis: u64,
    pub eps: f64,
    pub delta: f64,
    has_sobol: bool,
}

/// The evaluations that each argument asks for, to be within ε with probability 1 − δ.
pub struct EvaluationsNeeded {
    /// What the rule really takes on this integrand.
    pub grid: Extended,
    pub grid_bound: Option<Extended>,
    pub grid_rough: Extended,
    pub hoeffding: Extended,
    /// By the normal approximation with the exact variance.
    pub exact_variance: Extended,
}

impl Grid {
    pub fn new(settings: &Settings) -> Self {
        let d = settings.get(D);
        Self {
            integrand: Integrand::new(settings.get(FAMILY), d),
            cells_per_axis: cells_per_axis(d, settings.get(M)),
            eps: settings.get(EPS),
            delta: settings.get(DELTA),
            has_sobol: settings.get(WITH_SOBOL),
        }
    }

    /// Hoeffding's bound on the error of one sample. For N samples, divide by √N.
    pub fn hoeffding_width(&self) -> Extended {
        self.integrand.oscillation() * (libm::log(2.0 / self.delta) / 2.0).sqrt()
    }

    pub fn plan(&self) -> EvaluationsNeeded {
        let whole = |count: Extended| {
            if count < 1e15.into() { count.to_f64().ceil().max(1.0).into() } else { count }
        };
        let variance = self.theory(PLAIN).variance.unwrap_or(Extended::ZERO);
        let z = two_sided_quantile(self.delta);
        EvaluationsNeeded {
            grid: Extended::from(self.integrand.cells_per_axis_for(self.eps))
                .powi(self.integrand.d),
            grid_bound: self
                .integrand
                .midpoint_bound()
                .map(|bound| whole(bound / self.eps).powi(self.integrand.d)),
            grid_rough: Extended::from(1.0 / self.eps).powi(self.integrand.d),
            hoeffding: whole((self.hoeffding_width() / self.eps).powi(2)),
            exact_variance: whole(variance * (z * z / (self.eps * self.eps))),
        }
    }

    /// The kernels give u in (−1, 1), and x = (u + 1)/2.
    fn draw_random(&self, stream: Stream, terms: &mut Terms) {
        let Integrand { family, d, constant } = self.integrand;
        let dimension = d as usize;
        terms.reset();
        match family {
            TestFunction::Bump => {
                let squares = sum_of_squares(Variate::Uniform, stream, dimension);
                terms.weigh(-constant / 4.0 * LOG2_E, &squares);
            }
            TestFunction::Kink => {
                let [third] = constants![f32x4: 1.0 / 3.0];
                let mut sum = Sum::of(move |u: f32x4| (u + third).abs());
                Variate::Uniform.draw(stream, dimension, &mut sum);
                terms.weigh(-constant / 2.0 * LOG2_E, &sum.totals);
            }
            TestFunction::Box => {
                let mut largest = Largest::default();
                Variate::Uniform.draw(stream, dimension, &mut largest);
                for (value, u) in terms.values.iter_mut().zip(largest.values()) {
                    *value = f64::from(f64::from(*u) <= 2.0 * constant - 1.0);
                }
            }
            TestFunction::Sine => {
                Variate::Uniform.draw(
                    stream,
                    dimension,
                    &mut RunningProduct::of(cos_quarter_turns(), terms),
                );
            }
            TestFunction::Wave => {
                let mut sum = Sum::of(|u| u);
                Variate::Uniform.draw(stream, dimension, &mut sum);
                *terms.values = sum.totals.map(|sum| libm::cos((sum + d as f64) / 2.0));
            }
        }
    }
}

impl Experiment for Grid {
    fn estimators(&self) -> Vec<Estimator> {
        [PLAIN, MIDPOINT].into_iter().chain(self.has_sobol.then_some(SOBOL)).collect()
    }

    fn truth(&self) -> Truth {
        Truth::Known(self.integrand.moment(1))
    }

    fn theory(&self, estimator: Estimator) -> Theory {
        if estimator == MIDPOINT {
            return Theory::default();
        }
        let factor = if self.integrand.family == TestFunction::Sine { FRAC_PI_2 } else { 1.0 };
        let unit = Extended::from(factor).powi(self.integrand.d);
        let moments = [1, 2, 3].map(|power| self.integrand.moment(power));
        let theory = match self.integrand.family {
            TestFunction::Box => Theory::of_two_values(moments),
            _ => Theory::of_moments(moments),
        };
        let theory = Theory { unit, largest_term: Some(unit), ..theory };
        if estimator == SOBOL { theory.scrambled() } else { theory }
    }

    fn layout(&self, estimator: Estimator) -> Layout {
        let d = self.integrand.d as usize;
        Layout::of_coordinates(match (estimator, self.integrand.family) {
            (MIDPOINT, _) => 28,
            (SOBOL, _) => 2 * d + 8,
            (_, TestFunction::Wave) => d + 12,
            _ => d,
        })
    }

    fn kind(&self, estimator: Estimator) -> Box<dyn Kind> {
        let d = self.integrand.d;
        match estimator {
            MIDPOINT => Box::new(Rule { sizes: move |m| midpoint::ladder(d, m) }),
            SOBOL => Box::new(Scrambled {
                terms: Mean,
                may_jump: self.integrand.family == TestFunction::Box,
                pilot: None,
            }),
            _ => Box::new(Mean),
        }
    }

    fn samples(&self, drawn: Drawn) -> Vec<Sample> {
        let d = self.integrand.d;
        if drawn.estimator != SOBOL {
            let columns = drawn.variates(Variate::Uniform, d, |u| (u + 1.0) / 2.0);
            return drawn.with_points(&columns, Sample::unweighted);
        }
        let (mut points, mut column) = (Sobol::new(drawn.run_stream, drawn.first), Doubles::ZERO);
        let next = |_| {
            points.next_column(&mut column);
            *column
        };
        drawn.with_points(&(0..d).map(next).collect::<Vec<_>>(), Sample::unweighted)
    }

    fn draw(&self, draw: Draw) {
        let Draw { estimator, stream, run_stream, first, count, terms, sketches, .. } = draw;
        if estimator == MIDPOINT {
            return midpoint::evaluate(&self.integrand, self.cells_per_axis, first, count, terms);
        }
        if estimator == SOBOL {
            if let Some(sketches) = sketches {
                sketches.extend(scrambled::sketches(run_stream, first));
            }
            return scrambled::evaluate(&self.integrand, Sobol::new(run_stream, first), terms);
        }
        self.draw_random(stream, terms);
        if let Some(sketches) = sketches {
            let points = first_two(Variate::Uniform, stream);
            sketches.extend(points.map(|[u, v]| [(u + 1.0) / 2.0, (v + 1.0) / 2.0, 0.0]));
        }
    }
}
