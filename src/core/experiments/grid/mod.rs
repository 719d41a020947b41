//! The midpoint rule against Monte Carlo and Sobol' points on the unit cube.

mod exact_rule;
mod integrand;
mod kernel;
mod midpoint;
mod scrambled;

pub use integrand::{Integrand, TestFunction};
pub use midpoint::{MIDPOINT, cells_per_axis};

use self::midpoint::Midpoint;
use super::experiment::Experiment;
use crate::estimators::{Estimator, PLAIN, Prechecks, Theory, Truth};
use crate::methods::sobol::{self, SOBOL};
use crate::methods::{Fused, Method};
use crate::numerics::{Extended, two_sided_quantile};
use crate::settings::shared::{D, DMAX, M, Slot, WITH_SOBOL};
use crate::settings::{Schema, Setting, Settings};
use crate::work::Layout;
use std::f64::consts::FRAC_PI_2;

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
        Theory { unit, largest_term: Some(unit), ..theory }
    }

    fn method(&self, estimator: Estimator, budget: u64) -> Box<dyn Method> {
        let (integrand, d) = (self.integrand, self.integrand.d as usize);
        let fused =
            |coordinates| Fused::new(integrand, estimator, Layout::of_coordinates(coordinates));
        match estimator {
            MIDPOINT => Box::new(Midpoint { integrand, budget }),
            SOBOL => Box::new(fused(2 * d + 8).with_design(sobol::DESIGN)),
            _ if integrand.family == TestFunction::Wave => Box::new(fused(d + 12)),
            _ => Box::new(fused(d)),
        }
    }

    fn prechecks(&self, _: Estimator) -> Prechecks {
        Prechecks { may_jump: self.integrand.family == TestFunction::Box, ..Prechecks::default() }
    }
}
