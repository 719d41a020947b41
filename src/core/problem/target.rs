//! The density that Markov chains explore, at a point for each chain.
//!
//! A position has a row for each coordinate, and is in coordinates that have no bounds. They need
//! not be the problem's own.

use super::sample::Sample;
use crate::numerics::Terms;
use crate::numerics::abreast::{Each, PerChain};
use crate::work::Work;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Heights {
    /// Up to a constant. It is no number where the weight is negative or no number.
    pub ln_density: PerChain,
    /// The same without the weight.
    pub ln_p: PerChain,
    /// For a picture, the first two of the problem's own coordinates in the first chain.
    pub place: [f64; 2],
}

pub trait TargetDensity {
    fn dimension(&self) -> usize;

    /// Of one evaluation for one chain.
    fn work(&self, with_gradient: bool) -> Work;

    /// A sentence on why chains cannot explore it.
    fn obstacle(&self, _with_gradient: bool) -> Option<String> {
        None
    }

    /// Turns scores between −2 and 2 into starting positions.
    fn scatter(&self, scores: &mut [Each]);

    /// Also writes the gradient of the log density, unless that is empty.
    fn evaluate(&self, position: &[Each], gradient: &mut [Each]) -> Heights;

    /// Draws one coordinate given all the others, and returns whether it knows how.
    fn redraw(&self, _index: usize, _position: &mut [Each], _normal: Each, _uniform: Each) -> bool {
        false
    }

    /// Writes each chain's term, from the lane `first` on. Their mean under the density is the answer.
    fn write_terms(&self, position: &[Each], terms: &mut Terms, first: usize);

    /// For each chain, in the problem's own coordinates.
    fn samples(&self, position: &[Each]) -> Vec<Sample>;

    /// What to call a coordinate, which is counted from 0.
    fn name_of(&self, index: usize) -> String {
        format!("x{}", index + 1)
    }

    /// What to say of a chain's position, at which the weight, or else f, has no value.
    fn fault(&self, _position: &[Each], _chain: usize) -> String {
        unreachable!("only a typed problem has points without a value")
    }
}
