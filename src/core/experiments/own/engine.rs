//! The samplers and the arithmetic of a typed problem, which the version of its stream decides.

use crate::formula::Evaluation;
use crate::random::{Distribution, Variates};
use wide::f64x2;

/// Each function does what the method of [`Distribution`] with its name does.
pub struct Engine {
    pub evaluation: Evaluation,
    pub reach: fn(&Distribution) -> f64,
    pub draw: fn(&Distribution, &mut Variates, &mut [f64x2]),
    pub invert: fn(&Distribution, &mut [f64x2]),
    pub add_ln_density: fn(&Distribution, f64, &[f64x2], &mut [f64x2]),
}

impl Engine {
    pub const NEWEST: Self = Self {
        evaluation: Evaluation::NEWEST,
        reach: Distribution::reach,
        draw: Distribution::draw,
        invert: Distribution::invert,
        add_ln_density: Distribution::add_ln_density,
    };
}
