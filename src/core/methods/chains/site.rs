//! A point for each chain, with the density there.

use crate::numerics::abreast::{CHAINS, Each, PerChain};
use crate::numerics::packed;
use crate::problem::{Heights, TargetDensity};
use bytemuck::{cast_slice, cast_slice_mut};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Site {
    #[serde(with = "packed")]
    pub position: Vec<Each>,
    /// It is empty unless the algorithm uses it.
    #[serde(with = "packed")]
    pub gradient: Vec<Each>,
    pub heights: Heights,
}

impl Site {
    pub fn new(d: usize, with_gradient: bool) -> Self {
        Self {
            position: vec![Each::ZERO; d],
            gradient: vec![Each::ZERO; if with_gradient { d } else { 0 }],
            heights: Heights { ln_density: [f64::NEG_INFINITY; CHAINS], ..Heights::default() },
        }
    }

    pub fn evaluate(&mut self, target: &dyn TargetDensity) {
        self.heights = target.evaluate(&self.position, &mut self.gradient);
    }

    /// The chains at which the density is above 0, and finite.
    pub fn inside(&self) -> u32 {
        Each::from(self.heights.ln_density).is_finite().to_bitmask()
    }

    /// Few proposals are accepted, so copying one lane is quicker than choosing in them all.
    pub fn copy_chain(&mut self, chain: usize, other: &Self, theirs: usize) {
        for (to, from) in
            [(&mut self.position, &other.position), (&mut self.gradient, &other.gradient)]
        {
            let (to, from): (&mut [PerChain], &[PerChain]) = (cast_slice_mut(to), cast_slice(from));
            to.iter_mut()
                .zip(from)
                .for_each(|(to, from)| to[chain % CHAINS] = from[theirs % CHAINS]);
        }
        self.heights.ln_density[chain] = other.heights.ln_density[theirs];
        self.heights.ln_p[chain] = other.heights.ln_p[theirs];
        if chain == 0 {
            self.heights.place = other.heights.place;
        }
    }
}
