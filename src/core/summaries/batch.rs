//! The samples that were drawn last.

use crate::numerics::{Doubles, Extended, Moments, Tail, Terms};
use wide::f64x2;

#[derive(Default)]
pub struct Batch {
    /// The index of its first sample in the whole run.
    pub first: u64,
    pub terms: Terms,
    /// What a self-normalised estimate divides by.
    pub weights: Terms,
}

impl Batch {
    /// What a method that learns follows: the weights of a self-normalised estimate, or else the terms.
    pub fn weighed(&self, has_weights: bool) -> &Terms {
        if has_weights { &self.weights } else { &self.terms }
    }
}

/// Some terms in units of a power of two, less their mean. Lanes past the count hold 0.
pub(super) struct Centred {
    pub moments: Moments,
    lanes: Doubles,
    pub unit: Extended,
}

impl Centred {
    pub fn of(terms: &Terms, count: usize, tail: Option<&mut Tail>) -> Self {
        let mut lanes = Doubles::ZERO;
        let moments = terms.summarise_into(&mut lanes, count, tail);
        let unit = moments.unit();
        let mean = f64x2::splat((moments.mean() / unit).to_f64());
        for pair in &mut lanes.0 {
            *pair -= mean;
        }
        lanes[count..].fill(0.0);
        Self { moments, lanes, unit }
    }

    /// Σ|own − slope·other|³, with the slope in the lanes' units.
    #[inline(never)]
    pub fn cubes_less(&self, slope: f64, other: &Self) -> Extended {
        let (slope, mut sum) = (f64x2::splat(slope), f64x2::ZERO);
        for (own, other) in self.lanes.0.iter().zip(&other.lanes.0) {
            let residual = *own - slope * *other;
            sum += residual * residual * residual.abs();
        }
        self.unit.powi(3) * sum.reduce_add()
    }

    pub fn cubes(&self) -> Extended {
        self.cubes_less(0.0, self)
    }

    pub fn dot(&self, other: &Self) -> Extended {
        let pairs = self.lanes.0.iter().zip(&other.lanes.0);
        let sum = pairs.fold(f64x2::ZERO, |sum, (own, other)| sum + *own * *other);
        self.unit * other.unit * sum.reduce_add()
    }
}
