//! Four kinds of Markov chain on a target of any dimension.

mod shapes;

pub use self::shapes::{ChainTarget, Moment, TargetShape};

use super::experiment::Experiment;
use super::remark::Remark;
use crate::estimators::{Estimator, Prechecks, Theory, Truth};
use crate::methods::Method;
use crate::methods::chains::{
    Adaptation, Algorithm, GIBBS, HMC, LANGEVIN, METROPOLIS, MarkovChains,
};
use crate::numerics::Extended;
use crate::settings::shared::{D, DMAX, M, Slot};
use crate::settings::{Name, Schema, Setting, Settings, choices};
use crate::text::verdicts as words;
use std::rc::Rc;

pub const SHAPE: Setting<TargetShape> = Setting::choice("shape");
pub const RHO: Setting<f64> = Setting::real("rho", 0.0, 0.999);
pub const GAP: Setting<f64> = Setting::real("gap", 0.0, 20.0).starting_at(4.0);
pub const MOMENT: Setting<Moment> = Setting::choice("f");
pub const STEP: Setting<Option<f64>> =
    Setting::real("step", 0.01, 100.0).sliding(&[0.01, 0.1, 1.0, 10.0, 100.0]).or_auto();
pub const START: Setting<f64> = Setting::real("start", -20.0, 20.0).starting_at(0.0).optional();
/// The one that the pictures of a single sampler follow.
pub const SAMPLER: Setting<Followed> = Setting::choice("sampler");

choices! {
    pub enum Followed { Metropolis = "metropolis", Gibbs = "gibbs", Langevin = "langevin", Hmc = "hmc" }
}

pub static SCHEMA: Schema = Schema {
    view: "chains",
    experiment: &[
        D.starting_at(10.0).parameter,
        SHAPE.parameter,
        RHO.parameter,
        GAP.parameter,
        MOMENT.parameter,
        STEP.parameter,
        START.parameter,
        M.starting_at(2e5).parameter,
    ],
    presentation: &[
        Slot::Main.offering(&["walk", "traces", "convergence"]),
        Slot::Side.offering(&["cost", "tuning", "autocorrelation", "intervals", "repeats"]),
        SAMPLER.parameter,
        Setting::switch(METROPOLIS.name, true).parameter,
        Setting::switch(GIBBS.name, true).parameter,
        Setting::switch(LANGEVIN.name, true).parameter,
        Setting::switch(HMC.name, true).parameter,
        DMAX.starting_with("1000").parameter,
    ],
};

pub struct Chains {
    pub target: ChainTarget,
    adaptation: Adaptation,
    /// Whether d has been raised from 1, for a shape that needs two coordinates.
    is_raised: bool,
}

impl TargetShape {
    pub fn least_dimension(self) -> u64 {
        if matches!(self, Self::Banana | Self::Funnel) { 2 } else { 1 }
    }
}

impl Chains {
    pub fn new(settings: &Settings) -> Self {
        let (shape, d) = (settings.get(SHAPE), settings.get(D));
        let target = ChainTarget {
            shape,
            d: d.max(shape.least_dimension()) as usize,
            rho: if shape == TargetShape::Normal { settings.get(RHO) } else { 0.0 },
            gap: settings.get(GAP),
            start: settings.get(START),
            moment: settings.get(MOMENT),
        };
        let adaptation = settings.get(STEP).map_or(Adaptation::Scales, Adaptation::Fixed);
        Self { target, adaptation, is_raised: d < shape.least_dimension() }
    }
}

impl Experiment for Chains {
    fn remarks(&self) -> Vec<Remark> {
        let text = words::CHAINS_RAISED.fill(&[("shape", self.target.shape.name().into())]);
        let remark = Remark { fixes: Vec::new(), key: D.key(), span: 0..0, text, is_fatal: false };
        self.is_raised.then_some(remark).into_iter().collect()
    }

    fn estimators(&self) -> Vec<Estimator> {
        Algorithm::ALL.map(Algorithm::estimator).into()
    }

    fn method(&self, estimator: Estimator, budget: u64) -> Box<dyn Method> {
        let algorithm = Algorithm::of(estimator).expect("each of its estimators is a chain");
        Box::new(MarkovChains {
            target: Rc::new(self.target),
            algorithm,
            adaptation: self.adaptation,
            budget,
            samples_p: false,
        })
    }

    fn truth(&self) -> Truth {
        Truth::Known(
            self.target.moments()[usize::from(self.target.moment == Moment::Square)].into(),
        )
    }

    /// An answer of 0 has no relative error, so the standard deviation of x₁ takes its place.
    fn error_scale(&self) -> Option<Extended> {
        let truth = self.truth().value().filter(|truth| !truth.is_zero());
        truth.or(Some(self.target.variance().sqrt().into()))
    }

    fn theory(&self, _: Estimator) -> Theory {
        Theory::unknown()
    }

    fn automatic(&self, key: Name) -> Option<f64> {
        (key == STEP.key()).then_some(1.0)
    }

    fn prechecks(&self, _: Estimator) -> Prechecks {
        Prechecks { first_variance: Some(self.target.variance()), ..Prechecks::default() }
    }
}
