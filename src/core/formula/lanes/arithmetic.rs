//! The exactly rounded operations, on the values of columns and not their powers.

use super::zip::zip;
use crate::formula::operation::Op::{self, *};
use crate::numerics::simd::constants;
use crate::numerics::{Column, SAFE_REACH};
use wide::f64x2;

/// A sum is 0, or no smaller than the last digit of its terms.
const DIGITS: f64 = 53.0;

fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Returns whether it is one of them.
pub fn apply(op: Op, [a, b, c]: [&Column; 3], out: &mut Column) -> bool {
    let widest = larger(a.reach, larger(b.reach, c.reach));
    let reach = match op {
        Multiply | Divide => a.reach + b.reach,
        Add | Subtract => widest + DIGITS,
        Gate => b.reach,
        _ if op.gives_truth() || op == Sign => 1.0,
        _ => widest,
    };
    let ([a, b, c], values) = ([&a.values[..], &b.values, &c.values], out.rewrite());
    let [zero, one, sign] = constants![f64x2: 0.0, 1.0, -0.0];
    // A mask of all ones is itself not a number.
    let spoilt = |a: f64x2, b: f64x2| a.is_nan() | b.is_nan();
    match op {
        Add => zip(values, [a, b], |[a, b]| a + b),
        Subtract => zip(values, [a, b], |[a, b]| a - b),
        Multiply => zip(values, [a, b], |[a, b]| a * b),
        // Adding 0 turns −0 into 0, as an extended-range number does.
        Divide => zip(values, [a, b], |[a, b]| a / (b + zero)),
        Negate => zip(values, [a], |[a]| a ^ sign),
        Abs => zip(values, [a], |[a]| a & !sign),
        Gate => zip(values, [a, b], |[a, b]| b & !a.simd_eq(zero)),
        Less | Greater => {
            let sides = if op == Less { [a, b] } else { [b, a] };
            zip(values, sides, |[a, b]| (a.simd_lt(b) & one) | spoilt(a, b));
        }
        AtMost | AtLeast => {
            let sides = if op == AtMost { [a, b] } else { [b, a] };
            zip(values, sides, |[a, b]| (a.simd_le(b) & one) | spoilt(a, b));
        }
        Equal => zip(values, [a, b], |[a, b]| (a.simd_eq(b) & one) | spoilt(a, b)),
        Unequal => zip(values, [a, b], |[a, b]| (!a.simd_eq(b) & one) | spoilt(a, b)),
        And => zip(values, [a, b], |[a, b]| {
            (one | spoilt(a, b)) & !(a.simd_eq(zero) | b.simd_eq(zero))
        }),
        Or => zip(values, [a, b], |[a, b]| {
            (a.abs().simd_gt(zero) | b.abs().simd_gt(zero)).select(one, spoilt(a, b))
        }),
        Not => zip(values, [a], |[a]| (a.simd_eq(zero) & one) | a.is_nan()),
        Sign => zip(values, [a], |[a]| (((a & sign) | one) & !a.simd_eq(zero)) | a.is_nan()),
        Larger => zip(values, [a, b], |[a, b]| a.fast_max(b) | spoilt(a, b)),
        Smaller => zip(values, [a, b], |[a, b]| a.fast_min(b) | spoilt(a, b)),
        Sqrt => zip(values, [a], |[a]| a.sqrt()),
        Floor => zip(values, [a], |[a]| a.floor()),
        IfElse => zip(values, [a, b, c], |[a, b, c]| a.simd_eq(zero).select(c, b) | a.is_nan()),
        _ => return false,
    }
    out.reach = reach;
    true
}

/// Two or three operations in one pass, with the roundings that they have apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fusion {
    /// a·b + c.
    ProductPlus,
    /// a·b − c.
    ProductMinus,
    /// c − a·b.
    MinusProduct,
    /// (a − b)² + c.
    SquaredGapPlus,
}

impl Fusion {
    /// Returns whether plain doubles could hold every step.
    #[inline(never)]
    pub fn apply(self, [a, b, c]: [&Column; 3], out: &mut Column) -> bool {
        let product = match self {
            Self::SquaredGapPlus => 2.0 * (larger(a.reach, b.reach) + DIGITS),
            _ => a.reach + b.reach,
        };
        if !(product <= SAFE_REACH && a.is_plain() && b.is_plain() && c.is_plain()) {
            return false;
        }
        let (parts, values) = ([&a.values[..], &b.values, &c.values], out.rewrite());
        match self {
            Self::ProductPlus => zip(values, parts, |[a, b, c]| a * b + c),
            Self::ProductMinus => zip(values, parts, |[a, b, c]| a * b - c),
            Self::MinusProduct => zip(values, parts, |[a, b, c]| c - a * b),
            Self::SquaredGapPlus => zip(values, parts, |[a, b, c]| (a - b) * (a - b) + c),
        }
        out.reach = larger(product, c.reach) + DIGITS;
        true
    }
}
