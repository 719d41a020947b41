//! The random numbers of one batch of moves.

use crate::numerics::BATCH;
use crate::numerics::abreast::{CHAINS, Each};
use crate::random::{NormalSupply, Stream, Variates};
use bytemuck::cast_slice_mut;

/// A batch has at most this many ticks, and a tick makes at most one decision.
const TICKS: usize = BATCH / CHAINS;

pub struct Noise {
    pub normals: NormalSupply,
    variates: Variates,
    ln_uniforms: [Each; TICKS],
    decisions: usize,
}

impl Noise {
    pub fn new(stream: Stream) -> Self {
        let (mut variates, mut ln_uniforms) = (Variates::new(stream.child(0)), [Each::ZERO; TICKS]);
        variates.logs(cast_slice_mut(&mut ln_uniforms));
        Self { normals: NormalSupply::new(stream.child(1)), variates, ln_uniforms, decisions: 0 }
    }

    pub fn normal(&mut self) -> Each {
        let mut row = [Each::ZERO];
        self.normals.fill(&mut row);
        row[0]
    }

    /// Between −1 and 1.
    pub fn signed_uniform(&mut self) -> Each {
        let mut row = [Each::ZERO];
        self.variates.uniforms(cast_slice_mut(&mut row));
        row[0] * 2.0 - 1.0
    }

    /// A bit for each chain that accepts a proposal with this log acceptance ratio.
    pub fn decide(&mut self, ln_ratios: Each) -> u32 {
        self.decisions += 1;
        self.ln_uniforms[self.decisions - 1].simd_lt(ln_ratios).to_bitmask()
    }
}
