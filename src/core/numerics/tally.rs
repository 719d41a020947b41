//! All that is summed over a run's samples, in a form that merges.

use super::extended::Extended;
use super::moments::Moments;
use super::scrambles::Agreement;
use super::tail::Tail;
use super::terms::{Doubles, Terms};
use bytemuck::{Pod, Zeroable};
use wide::f64x2;

/// Each kind of estimator fills in the parts that it reads. The others stay 0.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct Tally {
    pub terms: Moments,
    /// What a ratio divides by.
    pub weights: Moments,
    /// Σ(term − its mean)(weight − its mean).
    joint: Extended,
    /// Σ|residual|³ of the terms, and of the weights. Each batch is its own centre.
    pub cubes: [Extended; 2],
    /// It does not merge, and is worked out afresh from the sums of the scrambles.
    pub scrambles: Agreement,
}

impl Default for Tally {
    fn default() -> Self {
        Self::zeroed()
    }
}

impl From<Moments> for Tally {
    fn from(terms: Moments) -> Self {
        Self { terms, ..Self::default() }
    }
}

/// A batch in units of a power of two, less its mean. Lanes past the count hold 0.
struct Centred {
    moments: Moments,
    lanes: Doubles,
    unit: Extended,
}

impl Centred {
    fn of(terms: &Terms, count: usize, tail: Option<&mut Tail>) -> Self {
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
    fn cubes(&self, slope: f64, other: &Self) -> Extended {
        let (slope, mut sum) = (f64x2::splat(slope), f64x2::ZERO);
        for pair in 0..self.lanes.0.len() {
            let residual = self.lanes.0[pair] - slope * other.lanes.0[pair];
            sum += residual * residual * residual.abs();
        }
        self.unit.powi(3) * sum.reduce_add()
    }
}

impl Tally {
    pub fn with_cubes(terms: &Terms, count: usize, tail: Option<&mut Tail>) -> Self {
        let terms = Centred::of(terms, count, tail);
        Self { cubes: [terms.cubes(0.0, &terms), Extended::ZERO], ..terms.moments.into() }
    }

    /// The tail is that of the weights.
    pub fn of_ratio(terms: &Terms, weights: &Terms, count: usize, tail: Option<&mut Tail>) -> Self {
        let (y, w) = (Centred::of(terms, count, None), Centred::of(weights, count, tail));
        let products =
            y.lanes.0.iter().zip(&w.lanes.0).fold(f64x2::ZERO, |sum, (y, w)| sum + *y * *w);
        let ratio = (y.moments.mean() / y.unit / (w.moments.mean() / w.unit)).to_f64();
        Self {
            terms: y.moments,
            weights: w.moments,
            joint: y.unit * w.unit * products.reduce_add(),
            cubes: [y.cubes(if ratio.is_finite() { ratio } else { 0.0 }, &w), w.cubes(0.0, &w)],
            scrambles: Agreement::zeroed(),
        }
    }

    /// These samples followed by `later` ones.
    pub fn then(self, later: Self) -> Self {
        let mut joint = self.joint + later.joint;
        let [before, after] = [self.weights.n(), later.weights.n()].map(|n| n as f64);
        if before > 0.0 && after > 0.0 {
            let gaps = (later.terms.mean() - self.terms.mean())
                * (later.weights.mean() - self.weights.mean());
            joint = joint + gaps * (before * after / (before + after));
        }
        Self {
            terms: self.terms.merge(later.terms),
            weights: self.weights.merge(later.weights),
            joint,
            cubes: [self.cubes[0] + later.cubes[0], self.cubes[1] + later.cubes[1]],
            scrambles: Agreement::zeroed(),
        }
    }

    pub fn n(&self) -> u64 {
        self.terms.n()
    }

    pub fn hits(&self) -> u64 {
        self.terms.hits()
    }

    /// What the effective size and the tail are of: the weights of a ratio, or else the terms.
    pub fn weighed(&self) -> &Moments {
        if self.weights.n() > 0 { &self.weights } else { &self.terms }
    }

    pub fn ess(&self) -> f64 {
        self.weighed().ess()
    }

    /// Of term − ratio · weight, for one sample. What is left of a complete cancelling counts as 0.
    pub fn residual_variance(&self, ratio: Extended) -> Option<Extended> {
        let apart = self.terms.variance()? + ratio * ratio * self.weights.variance()?;
        let residual = apart - ratio * self.joint * (2.0 / (self.n() - 1) as f64);
        Some(if residual < apart * 1e-14 { Extended::ZERO } else { residual })
    }
}
