//! Each operation on a whole batch. What has no fast way goes one number at a time.

mod arithmetic;
mod functions;
mod scaled;
mod tables;
mod zip;

pub use arithmetic::Fusion;
pub use functions::one_at_a_time;
pub use tables::DistributionTable;

use super::operation::Op::{self, *};
use crate::numerics::{Column, SAFE_REACH};

/// How a program works out its operations. It decides their last digits.
#[derive(Clone, Copy)]
pub struct Evaluation {
    /// The operands have been [prepared](prepare), and any of them may be short.
    pub apply: fn(Op, [&Column; 3], &mut Column),
    /// Whether a formula may be worked out by other steps than those that were typed.
    pub rearranges: bool,
}

impl Evaluation {
    pub const NEWEST: Self = Self { apply, rearranges: true };
}

/// Puts an operand in the form that the fast way needs. Its numbers stay the same.
#[inline(always)]
pub fn prepare(op: Op, operand: &mut Column) {
    match op {
        _ if operand.is_plain() && operand.reach <= SAFE_REACH / 2.0 => {}
        Multiply | Divide => operand.confine(SAFE_REACH / 2.0),
        Negate | Abs | Gate => {}
        _ => _ = operand.narrow(),
    }
}

fn apply(op: Op, parts: [&Column; 3], out: &mut Column) {
    let are_plain = parts[0].is_plain() && parts[1].is_plain() && parts[2].is_plain();
    let is_done = match are_plain {
        true => arithmetic::apply(op, parts, out),
        false => scaled::apply(op, parts, out),
    };
    if !is_done {
        functions::apply(op, parts, out);
    }
}

/// Leaves the smaller number of each lane in the first column, and the larger in the second.
pub fn order([low, high]: [&mut Column; 2]) {
    if !(low.narrow() && high.narrow()) {
        let (a, b) = (low.clone(), high.clone());
        apply(Smaller, [&a, &b, &b], low);
        return apply(Larger, [&a, &b, &b], high);
    }
    for (low, high) in low.values.iter_mut().zip(&mut high.values) {
        let spoilt = low.is_nan() | high.is_nan();
        (*low, *high) = (low.fast_min(*high) | spoilt, low.fast_max(*high) | spoilt);
    }
    low.reach = low.reach.max(high.reach);
    high.reach = low.reach;
}
