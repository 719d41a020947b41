//! The mean of ∏ xⱼ under a Gaussian: a curse for plain sampling, and at times a blessing for
//! importance sampling. The example is Nicola Branchini's.

use super::experiment::Experiment;
use crate::estimators::{
    Estimator, FEWEST_WITH_A_HEAVY_TAIL, IMPORTANCE, PLAIN, Theory, Truth, enough_for_skewness,
    squared_skewness,
};
use crate::methods::{Draw, Drawn, Fused, Kernel, Method};
use crate::numerics::simd::constants;
use crate::numerics::{Doubles, Extended};
use crate::problem::Sample;
use crate::random::{self, Sum, Variate};
use crate::settings::shared::{ACCURACY, D, DMAX, M, SCALE, Slot};
use crate::settings::{Schema, Setting, Settings, choices};
use crate::work::Layout;
use std::f64::consts::{LOG2_E, PI};
use wide::f64x2;

pub const OPTIMAL: Estimator = Estimator { name: "optimal", stream: 2 };

const VARIANCE_STOPS: &[f64] = &[0.01, 0.3, 0.7, 1.0, 1.3, 2.0, 3.0, 8.0, 100.0];

pub const TARGET: Setting<f64> =
    Setting::real("sp2", 0.01, 100.0).starting_at(1.2).sliding(VARIANCE_STOPS);
pub const PROPOSAL: Setting<f64> =
    Setting::real("sq2", 0.01, 100.0).starting_at(2.0).sliding(VARIANCE_STOPS);
pub const SIGN: Setting<Sign> = Setting::choice("f");
pub const SHOWS_OPTIMAL: Setting<bool> = Setting::switch(OPTIMAL.name, true);

choices! {
    pub enum Sign { Kept = "signed", Dropped = "abs" }
}

pub static SCHEMA: Schema = Schema {
    view: "product",
    experiment: &[
        D.starting_at(10.0).parameter,
        TARGET.parameter,
        PROPOSAL.parameter,
        SIGN.parameter,
        M.starting_at(1e6).parameter,
    ],
    presentation: &[
        Slot::Main.offering(&["convergence", "error"]),
        Slot::Side.offering(&["map", "variance", "cost", "repeats", "weights", "densities"]),
        SCALE.parameter,
        DMAX.parameter,
        ACCURACY.parameter,
        SHOWS_OPTIMAL.parameter,
    ],
};

/// The factor by which each coordinate multiplies importance sampling's second moment.
pub fn kappa(target: f64, proposal: f64) -> f64 {
    let room = 2.0 * proposal - target;
    if room > 0.0 {
        target.sqrt() * proposal * proposal / (room * room.sqrt())
    } else {
        f64::INFINITY
    }
}

#[derive(Clone, Copy)]
pub struct Product {
    pub d: u64,
    /// σp² and σq².
    pub target: f64,
    pub proposal: f64,
    pub absolute: bool,
}

impl Product {
    pub fn new(settings: &Settings) -> Self {
        Self {
            d: settings.get(D),
            target: settings.get(TARGET),
            proposal: settings.get(PROPOSAL),
            absolute: settings.get(SIGN) == Sign::Dropped,
        }
    }

    /// E|f|.
    pub fn size(&self) -> Extended {
        Extended::from(2.0 * self.target / PI).powi(self.d).sqrt()
    }

    /// E|y|^order for one coordinate drawn from a Gaussian of this variance.
    fn coordinate_moment(&self, proposal: f64, order: f64) -> Extended {
        let precision = order / self.target - (order - 1.0) / proposal;
        if precision <= 0.0 {
            return Extended::INFINITY;
        }
        let half = (order + 1.0) / 2.0;
        let densities = (order - 1.0) * libm::log(proposal) - order * libm::log(self.target);
        Extended::exp(
            (densities - libm::log(2.0 * PI)) / 2.0
                + libm::lgamma(half)
                + half * libm::log(2.0 / precision),
        )
    }

    /// How many samples it takes to see the share Φ(`z`) of the variance.
    ///
    /// Weighted by y², ln(y²/E y²) is a sum over coordinates, so nearly normal. N samples reach
    /// about as far as ln N. Each coordinate is then a scaled χ² with 3 degrees of freedom, in
    /// whose logarithm and value ln y² is linear.
    fn samples_to_see(&self, proposal: f64, z: f64) -> Extended {
        const MEAN_LN_CHI_SQUARED: f64 = 0.729_637_154_538_521_8;
        const VARIANCE_LN_CHI_SQUARED: f64 = PI * PI / 2.0 - 4.0;
        let room = 2.0 * proposal - self.target;
        let slope = (self.target - proposal) / room;
        let mean = MEAN_LN_CHI_SQUARED + 3.0 * slope + libm::log(room / self.target) / 2.0;
        let variance = VARIANCE_LN_CHI_SQUARED + 6.0 * slope * slope + 4.0 * slope;
        let d = self.d as f64;
        // Near the edge of infinite variance the count is beyond any exponent.
        Extended::exp((d * mean + z * (d * variance).sqrt()).min(1e6))
    }

    fn gaussian_theory(&self, proposal: f64) -> Theory {
        let base = Theory {
            unit: Extended::from(proposal * proposal / self.target).powi(self.d).sqrt(),
            tail_index: self.target / (self.target - proposal).max(0.0),
            symmetric: !self.absolute,
            ..Theory::default()
        };
        let factor = if proposal == self.target { proposal } else { kappa(self.target, proposal) };
        if factor.is_infinite() {
            return Theory { variance: Some(Extended::INFINITY), ..base };
        }
        let second = Extended::from(factor).powi(self.d);
        let mean = if self.absolute { self.size() } else { Extended::ZERO };
        let mut enough = base.enough.max(self.samples_to_see(proposal, 1.2));
        if self.absolute {
            // Skewness that sits in samples rarer than the variance's does no harm.
            let at_most = self.samples_to_see(proposal, 2.0).max(FEWEST_WITH_A_HEAVY_TAIL);
            let third = self.coordinate_moment(proposal, 3.0).powi(self.d);
            let skewed = enough_for_skewness(squared_skewness([mean, second, third]));
            enough = enough.max(skewed.min(at_most));
        }
        let onset = Some(self.samples_to_see(proposal, 0.0));
        Theory { variance: Some(second - mean * mean), enough, onset, ..base }
    }
}

impl Experiment for Product {
    fn estimators(&self) -> Vec<Estimator> {
        vec![PLAIN, IMPORTANCE, OPTIMAL]
    }

    fn truth(&self) -> Truth {
        Truth::Known(if self.absolute { self.size() } else { Extended::ZERO })
    }

    fn error_scale(&self) -> Option<Extended> {
        Some(self.size())
    }

    fn theory(&self, estimator: Estimator) -> Theory {
        match estimator {
            PLAIN => self.gaussian_theory(self.target),
            IMPORTANCE => self.gaussian_theory(self.proposal),
            _ => {
                let variance = if self.absolute { Extended::ZERO } else { self.size().powi(2) };
                let signs = Theory::of_two_values([0.0, 1.0, 0.0].map(Extended::from));
                Theory { unit: self.size(), variance: Some(variance), ..signs }
            }
        }
    }

    fn method(&self, estimator: Estimator, _: u64) -> Box<dyn Method> {
        Box::new(Fused::new(*self, estimator, Layout::of_coordinates(self.d as usize)))
    }
}

impl Kernel for Product {
    fn samples(&self, drawn: Drawn) -> Vec<Sample> {
        let shape =
            if drawn.estimator == OPTIMAL { Variate::SignedRayleigh } else { Variate::Normal };
        let variance = if drawn.estimator == IMPORTANCE { self.proposal } else { self.target };
        let columns = drawn.variates(shape, self.d, |z| z * variance.sqrt() as f32);
        drawn.with_points(&columns, |point, term| {
            if drawn.estimator == PLAIN {
                return Sample::unweighted(point, term);
            }
            let product = point.iter().fold(Extended::ONE, |product, x| product * *x);
            let f = if self.absolute { product.abs() } else { product };
            Sample { point, f, weight: term / f }
        })
    }

    /// Coordinates are drawn with unit variance; the scale is in [`Theory::unit`].
    fn draw(&self, Draw { estimator, range, terms, .. }: Draw) {
        let (d, [one, sign]) = (self.d as usize, constants![f64x2: 1.0, -0.0]);
        let mut product = random::RunningProduct::of(|x| x, terms);
        match estimator {
            PLAIN => Variate::Normal.draw(range.stream, d, &mut product),
            IMPORTANCE => {
                let mut squares = Sum::of(|x| x * x);
                Variate::Normal.draw(range.stream, d, &mut (&mut product, &mut squares));
                terms.weigh(LOG2_E / 2.0 * (1.0 - self.proposal / self.target), &squares.totals);
            }
            _ => {
                // f·p/q* is E|f| times the sign of f.
                Variate::SignedRayleigh.draw(range.stream, d, &mut product);
                terms.powers = Doubles::ZERO;
                terms.update(|_, value| one | (value & sign));
            }
        }
        if self.absolute {
            terms.update(|_, value| value ^ (value & sign));
        }
    }
}
