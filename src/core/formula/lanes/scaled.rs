//! The exactly rounded operations on numbers that have their own powers of two.

use super::arithmetic;
use super::zip::zip;
use crate::formula::operation::Op::{self, *};
use crate::numerics::simd::{ROUNDER, constants};
use crate::numerics::{Column, Doubles};
use bytemuck::cast;
use wide::{f64x2, u64x2};

fn powers_of(column: &Column, pairs: usize) -> &[f64x2] {
    if column.is_plain() { &Doubles::ZERO.0[..pairs] } else { &column.powers }
}

fn normalised(column: &Column, pairs: usize) -> Column {
    let mut copy = column.clone();
    copy.normalise();
    copy.widen(pairs);
    copy
}

/// Returns whether it is one of them.
#[inline(never)]
pub fn apply(op: Op, parts @ [a, b, c]: [&Column; 3], out: &mut Column) -> bool {
    let pairs = out.values.len();
    let ([zero], [of_a, of_b, of_c]) =
        (constants![f64x2: 0.0], parts.map(|part| powers_of(part, pairs)));
    match op {
        And | Or | Not | Sign => _ = arithmetic::apply(op, parts, out),
        Gate | IfElse if b.is_plain() && c.is_plain() => _ = arithmetic::apply(op, parts, out),
        Multiply | Divide | Negate | Abs | Gate | IfElse => {
            arithmetic::apply(op, parts, out);
            out.give_powers();
            match op {
                Multiply => zip(&mut out.powers, [of_a, of_b], |[a, b]| a + b),
                Divide => zip(&mut out.powers, [of_a, of_b], |[a, b]| a - b),
                IfElse => zip(&mut out.powers, [&a.values, of_b, of_c], |[a, b, c]| {
                    a.simd_eq(zero).select(c, b)
                }),
                _ => zip(&mut out.powers, [of_b], |[b]| b),
            }
        }
        Add | Subtract | Less | AtMost | Greater | AtLeast | Equal | Unequal => {
            let ([a, b], unit) = in_one_unit([a, b], pairs);
            arithmetic::apply(op, [&a, &b, &b], out);
            if !op.gives_truth() {
                out.powers = unit;
            }
        }
        Larger | Smaller => {
            let mut takes_a = out.clone();
            apply(if op == Larger { AtLeast } else { AtMost }, [a, b, c], &mut takes_a);
            apply(IfElse, [&takes_a, a, b], out);
        }
        Sqrt => {
            *out = normalised(a, pairs);
            for (value, power) in out.values.iter_mut().zip(&mut out.powers) {
                let half = (*power * 0.5).floor();
                (*value, *power) = ((*value + *value * (*power - half - half)).sqrt(), half);
            }
        }
        _ => return false,
    }
    true
}

/// Both as plain numbers, in units of a power of two for each lane in which the larger is near 1.
fn in_one_unit(parts: [&Column; 2], pairs: usize) -> ([Column; 2], Vec<f64x2>) {
    // So far below the other, a number cannot move their sum, but it still has its sign.
    let [zero, none, negligible, biased] = constants![f64x2: 0.0, -1e15, -100.0, ROUNDER + 1023.0];
    let [mut a, mut b] = parts.map(|part| normalised(part, pairs));
    let (mut unit, of_b) = (std::mem::take(&mut a.powers), std::mem::take(&mut b.powers));
    for (((a, b), unit), of_b) in a.values.iter_mut().zip(&mut b.values).zip(&mut unit).zip(of_b) {
        let powers = [a.simd_eq(zero).select(none, *unit), b.simd_eq(zero).select(none, of_b)];
        let top = powers[0].fast_max(powers[1]);
        for (value, power) in [a, b].into_iter().zip(powers) {
            let gap = (power - top).fast_max(negligible);
            *value *= cast::<_, f64x2>(cast::<_, u64x2>(gap + biased) << 52u32);
        }
        *unit = top & top.simd_gt(none);
    }
    (a.reach, b.reach) = (1.0, 1.0);
    ([a, b], unit)
}
