//! A smooth function as a table of polynomials of degree 7, on pieces of equal width.

use super::simd::{ROUNDER, constants};
use bytemuck::cast;
use wide::f64x2;

/// Where a piece of width 1 is interpolated, on each side of its centre. They are near Chebyshev's
/// nodes, and short enough that adding one to a centre rounds nothing.
const NODES: [f64; 4] = [25.0 / 256.0, 71.0 / 256.0, 106.0 / 256.0, 126.0 / 256.0];
const MOST_PIECES: f64 = 1024.0;

/// Each vector has the coefficients of an even power and of the next odd one.
type Piece = [f64x2; 4];

pub struct Piecewise {
    pub span: [f64; 2],
    /// A power of two.
    pieces_a_unit: f64,
    /// The centre of the first piece, in widths from 0.
    first: f64,
    pieces: Vec<Piece>,
}

/// The even and the odd parts are fitted apart, so an odd function keeps its digits near 0.
fn interpolate(function: &dyn Fn(f64) -> f64) -> Piece {
    let mut piece = NODES.map(|node| {
        let [after, before] = [function(node), function(-node)];
        f64x2::from_array([(after + before) / 2.0, (after - before) / (2.0 * node)])
    });
    let squares = NODES.map(|node| node * node);
    // Newton's divided differences, and then the coefficients of the powers.
    for order in 1..4 {
        for at in (order..4).rev() {
            piece[at] = (piece[at] - piece[at - 1]) / (squares[at] - squares[at - order]);
        }
    }
    for first in (0..3).rev() {
        for at in first..3 {
            piece[at] -= piece[at + 1] * squares[first];
        }
    }
    piece
}

#[inline(always)]
fn both_parts(piece: &Piece, square: f64) -> [f64; 2] {
    let square = f64x2::splat(square);
    (((piece[3] * square + piece[2]) * square + piece[1]) * square + piece[0]).to_array()
}

impl Piecewise {
    /// The function must be smooth for half a piece beyond the span.
    pub fn new(span: [f64; 2], pieces_a_unit: f64, function: &dyn Fn(f64) -> f64) -> Self {
        let [first, last] = span.map(|end| (end * pieces_a_unit).round_ties_even());
        let piece = |index: usize| {
            interpolate(&|offset| function((first + index as f64 + offset) / pieces_a_unit))
        };
        let pieces = (0..=(last - first) as usize).map(piece).collect();
        Self { span, pieces_a_unit, first, pieces }
    }

    /// With as few pieces as keep the error under `tolerance` × (1 + the function's size). `None`
    /// if that takes too many.
    pub fn fitted(span: [f64; 2], tolerance: f64, function: &dyn Fn(f64) -> f64) -> Option<Self> {
        let width = span[1] - span[0];
        let coarsest = libm::exp2(libm::log2(32.0 / width).ceil());
        let finer = std::iter::successors(Some(coarsest), |pieces| Some(2.0 * pieces));
        let affordable = finer.take_while(|pieces| (1.0..=MOST_PIECES).contains(&(pieces * width)));
        // The error is largest where two pieces meet.
        let is_accurate = |table: &Self| {
            (1..table.pieces.len()).all(|index| {
                let edge = (table.first + index as f64 - 0.5) / table.pieces_a_unit;
                let expected = function(edge);
                (table.at(edge) - expected).abs() <= tolerance * (1.0 + expected.abs())
            })
        };
        affordable.map(|pieces| Self::new(span, pieces, function)).find(is_accurate)
    }

    pub fn at(&self, x: f64) -> f64 {
        let mut pair = [f64x2::splat(x)];
        self.apply(&mut pair);
        pair[0].to_array()[0]
    }

    /// Replaces each x by the function's value. Outside the span the result means nothing.
    #[inline(never)]
    pub fn apply(&self, values: &mut [f64x2]) {
        let Some(last) = self.pieces.len().checked_sub(1) else { return };
        let [scale, rounder] = [self.pieces_a_unit, ROUNDER - self.first].map(f64x2::splat);
        for value in values {
            let place = *value * scale;
            let rounded = place + rounder;
            let (offset, words) = (place - (rounded - rounder), cast::<_, [u32; 4]>(rounded));
            let squares = (offset * offset).to_array();
            let a = both_parts(&self.pieces[(words[0] as usize).min(last)], squares[0]);
            let b = both_parts(&self.pieces[(words[2] as usize).min(last)], squares[1]);
            *value = f64x2::from_array([a[0], b[0]]) + f64x2::from_array([a[1], b[1]]) * offset;
        }
    }

    /// For an odd function whose span starts at 0, and which is constant beyond it.
    #[inline(never)]
    pub fn apply_odd(&self, xs: &[f64x2], values: &mut [f64x2]) {
        let ([sign], end) = (constants![f64x2: -0.0], f64x2::splat(self.span[1]));
        values.iter_mut().zip(xs).for_each(|(value, x)| *value = (*x & !sign).fast_min(end));
        self.apply(values);
        values.iter_mut().zip(xs).for_each(|(value, x)| *value = *value ^ (*x & sign) | x.is_nan());
    }
}
