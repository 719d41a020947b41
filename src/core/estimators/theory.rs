//! What can be known of an estimator without drawing a sample.

use crate::numerics::Extended;
use crate::summaries::Statistics;

/// More samples than anyone will wait for.
pub const OUT_OF_REACH: f64 = 1e10;
/// With 30 normal terms, ± 1.96 s.e. covers 94% of the time.
const FEWEST: f64 = 30.0;
/// Skewness is infinite or misleading for a power tail, which is given this many samples instead.
pub const FEWEST_WITH_A_HEAVY_TAIL: f64 = 400.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Truth {
    Known(Extended),
    /// It exists, but nobody can compute it.
    Unknown,
    Infinite,
    Undefined,
}

impl Truth {
    /// With no more said than whether it exists.
    pub fn withheld(self) -> Self {
        if self.value().is_some() { Self::Unknown } else { self }
    }

    pub fn value(self) -> Option<Extended> {
        match self {
            Self::Known(value) => Some(value),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Theory {
    /// The constant factor left out of the drawn terms.
    pub unit: Extended,
    /// Of one sample; it may be infinite.
    pub variance: Option<Extended>,
    /// In the place of `variance`, where terms are not independent and it gives no standard error.
    pub dependent_variance: Option<Extended>,
    /// How many samples it takes for the interval to be honest.
    pub enough: Extended,
    /// About how many samples it takes to meet those that carry the variance.
    pub onset: Option<Extended>,
    /// No term is larger.
    pub largest_term: Option<Extended>,
    /// The answer is no larger in size, whatever the samples.
    pub largest_answer: Extended,
    /// Moments of this order and above are infinite.
    pub tail_index: f64,
    /// Whether the terms are as likely to lie any distance above the answer as below it.
    pub symmetric: bool,
}

impl Default for Theory {
    fn default() -> Self {
        Self {
            unit: Extended::ONE,
            variance: None,
            dependent_variance: None,
            enough: FEWEST.into(),
            onset: None,
            largest_term: None,
            largest_answer: Extended::INFINITY,
            tail_index: f64::INFINITY,
            symmetric: false,
        }
    }
}

impl Theory {
    /// Not even the number of samples that is enough.
    pub fn unknown() -> Self {
        Self { enough: Extended::INFINITY, ..Self::default() }
    }

    /// Whether it is the tail, and not only the dimension, that puts the variance out of reach.
    pub fn is_barely_finite(&self) -> bool {
        self.tail_index < 2.3 && self.enough > OUT_OF_REACH.into()
    }

    /// For the same terms, drawn so that they depend on one another.
    pub fn for_dependent_terms(self) -> Self {
        Self { variance: None, dependent_variance: self.variance, ..self }
    }

    pub fn term_variance(&self) -> Option<Extended> {
        self.variance.or(self.dependent_variance)
    }

    /// With no hits: the answer is smaller than this in size, with 95% confidence.
    pub fn upper_bound(&self, run: &Statistics) -> Option<Extended> {
        let largest = self.largest_term.filter(|_| run.n() > 0 && run.has_found_nothing())?;
        let chance = -libm::expm1(libm::log(0.05) / run.n() as f64);
        Some((largest * chance).min(self.largest_answer))
    }

    /// From E y, E y² and E y³.
    pub fn of_moments(moments: [Extended; 3]) -> Self {
        Self {
            variance: Some(variance(moments)),
            enough: enough_for_skewness(squared_skewness(moments)),
            ..Self::default()
        }
    }

    /// For terms that take two values. Their coverage saws up and down with N, and so needs longer.
    pub fn of_two_values(moments: [Extended; 3]) -> Self {
        Self { enough: (squared_skewness(moments) * 35.0).max(100.0), ..Self::of_moments(moments) }
    }
}

fn variance([mean, second, _]: [Extended; 3]) -> Extended {
    (second - mean * mean).max(0.0)
}

/// From E y, E y² and E y³.
pub fn squared_skewness(moments @ [mean, second, third]: [Extended; 3]) -> Extended {
    let central = third - mean * second * 3.0 + mean.powi(3) * 2.0;
    let variance = variance(moments);
    if variance.is_zero() { Extended::ZERO } else { central * central / variance.powi(3) }
}

/// Cochran's rule, with 20 samples more for the noise in the standard error itself.
pub fn enough_for_skewness(squared_skewness: Extended) -> Extended {
    (squared_skewness * 25.0 + 20.0).max(FEWEST)
}
