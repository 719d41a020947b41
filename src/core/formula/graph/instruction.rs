//! The steps of a compiled graph, each of which works on a whole batch.

use super::nodes::{Level, Subscript};
use crate::formula::lanes::{DistributionTable, Fusion};
use crate::formula::operation::{Op, Scalar};
use crate::numerics::Extended;
use crate::random::InverseCdf;
use std::ops::Range;
use std::rc::Rc;

/// The number of a register, which within a loop may follow its counter.
pub type Place = Subscript;

#[derive(Clone)]
pub enum Array {
    Registers(Range<usize>),
    Table(Rc<[Scalar]>),
}

/// What a computation does with its three parts.
pub enum Computation {
    Op(Op),
    Tabulated(Op, Box<DistributionTable>),
    /// With the instructions that it stands for, which run if its numbers need their own powers.
    Fused(Fusion, Vec<Instruction>),
}

pub enum Instruction {
    Calculate {
        computation: Computation,
        /// The last is repeated if there are fewer.
        parts: [Place; 3],
        /// For each part, whether nothing later reads it, so that its room can be used again.
        are_spent: [bool; 3],
        out: Place,
    },
    Fill {
        number: Extended,
        out: Place,
    },
    Count {
        level: Level,
        out: Place,
    },
    Copy {
        from: Place,
        out: Place,
    },
    Read {
        table: Rc<[Scalar]>,
        subscript: Subscript,
        out: Place,
    },
    Lookup {
        array: Array,
        subscript: Place,
        is_random: bool,
        out: Place,
    },
    Quantile {
        table: Rc<InverseCdf>,
        tail: Place,
        out: Place,
    },
    Sort {
        first: usize,
        network: Vec<[usize; 2]>,
    },
    Loop {
        level: Level,
        range: [Subscript; 2],
        body: Vec<Instruction>,
    },
}

impl Instruction {
    pub fn calculating(computation: Computation, parts: [Place; 3], out: Place) -> Self {
        Self::Calculate { computation, parts, are_spent: [false; 3], out }
    }

    /// Visits each register that it reads by itself, and not as an element of an array.
    pub fn for_each_read(&self, visit: &mut dyn FnMut(Place)) {
        match self {
            Self::Calculate { parts, .. } => {
                let is_first = |index: &usize| !parts[..*index].contains(&parts[*index]);
                (0..3).filter(is_first).for_each(|index| visit(parts[index]));
            }
            Self::Copy { from: place, .. }
            | Self::Lookup { subscript: place, .. }
            | Self::Quantile { tail: place, .. } => visit(*place),
            Self::Loop { body, .. } => body.iter().for_each(|own| own.for_each_read(visit)),
            Self::Fill { .. } | Self::Count { .. } | Self::Read { .. } | Self::Sort { .. } => {}
        }
    }
}

/// Instructions that a [`Program`](super::Program) can run.
#[derive(Default)]
pub struct Routine(pub(super) Vec<Instruction>);
