//! The loop of an operation on up to three operands, each of which is full or short.

use crate::numerics::SHORT;
use wide::f64x2;

/// It has a loop for each choice of short operands, which then stay in the processor's registers.
#[inline(always)]
pub fn zip<const N: usize>(
    out: &mut [f64x2],
    parts: [&[f64x2]; N],
    function: impl Fn([f64x2; N]) -> f64x2,
) {
    let shorts = (0..N).fold(0, |bits, at| bits | u8::from(parts[at].len() < out.len()) << at);
    match shorts {
        _ if !out.len().is_multiple_of(SHORT) => pair_by_pair(out, parts, &function),
        0 => in_blocks::<N, 0>(out, parts, function),
        1 if N > 1 => in_blocks::<N, 1>(out, parts, function),
        2 if N > 1 => in_blocks::<N, 2>(out, parts, function),
        3 if N > 2 => in_blocks::<N, 3>(out, parts, function),
        4 if N > 2 => in_blocks::<N, 4>(out, parts, function),
        5 if N > 2 => in_blocks::<N, 5>(out, parts, function),
        6 if N > 2 => in_blocks::<N, 6>(out, parts, function),
        _ => pair_by_pair(out, parts, &function),
    }
}

/// `SHORTS` has a bit for each operand.
#[inline(always)]
fn in_blocks<const N: usize, const SHORTS: u8>(
    out: &mut [f64x2],
    parts: [&[f64x2]; N],
    function: impl Fn([f64x2; N]) -> f64x2,
) {
    let (blocks, is_short) = (out.as_chunks_mut::<SHORT>().0, |at: usize| SHORTS >> at & 1 == 1);
    let firsts = parts.map(|part| part[0]);
    let wholes: [&[[f64x2; SHORT]]; N] = std::array::from_fn(|at| match is_short(at) {
        true => &[],
        false => &parts[at].as_chunks().0[..blocks.len()],
    });
    for index in 0..blocks.len() {
        for pair in 0..SHORT {
            let own = |at: usize| if is_short(at) { firsts[at] } else { wholes[at][index][pair] };
            blocks[index][pair] = function(std::array::from_fn(own));
        }
    }
}

/// Only a formula that is too costly for batches of 8 comes here.
#[inline(never)]
fn pair_by_pair<const N: usize>(
    out: &mut [f64x2],
    parts: [&[f64x2]; N],
    function: &dyn Fn([f64x2; N]) -> f64x2,
) {
    for (pair, out) in out.iter_mut().enumerate() {
        *out = function(parts.map(|part| part[pair.min(part.len() - 1)]));
    }
}
