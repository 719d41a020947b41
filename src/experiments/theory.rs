//! What can be known of an estimator without drawing a sample.

use crate::numerics::Wide;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Truth {
    Known(Wide),
    /// It exists, but nobody can compute it.
    Unknown,
    Infinite,
    Undefined,
}

impl Truth {
    pub fn value(self) -> Option<Wide> {
        match self {
            Self::Known(value) => Some(value),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Theory {
    /// The constant factor left out of the drawn terms.
    pub unit: Wide,
    /// Of one sample; it may be infinite.
    pub variance: Option<Wide>,
    /// How far the terms are from normal, on the scale of squared skewness. An interval becomes
    /// honest after some tens of times this many samples.
    pub irregularity: Wide,
    /// About how many samples it takes to meet those that carry the variance.
    pub onset: Option<Wide>,
    /// No term is larger.
    pub largest_term: Option<Wide>,
}

impl Default for Theory {
    fn default() -> Self {
        Self {
            unit: Wide::ONE,
            variance: None,
            irregularity: Wide::ZERO,
            onset: None,
            largest_term: None,
        }
    }
}

impl Theory {
    /// From E y, E y² and E y³.
    pub fn of_moments([mean, second, third]: [Wide; 3]) -> Self {
        let variance = (second - mean * mean).max(0.0);
        let central = third - mean * second * 3.0 + mean.powi(3) * 2.0;
        let irregularity =
            if variance.is_zero() { Wide::ZERO } else { central * central / variance.powi(3) };
        Self { variance: Some(variance), irregularity, ..Self::default() }
    }

    /// The order of the moment by which to judge terms whose moments end at `tail_index`.
    pub fn judging_order(tail_index: f64) -> f64 {
        (1.0 + tail_index / 2.0).min(3.0)
    }

    /// Lyapunov's ratio E|y|^p / (E y²)^(p/2), raised to the power that makes it a sample count.
    pub fn lyapunov(order: f64, ratio: Wide) -> Wide {
        // Near the edge of infinite variance the count is beyond any exponent.
        Wide::exp10((ratio.log10() * 2.0 / (order - 2.0)).min(1e6))
    }
}
