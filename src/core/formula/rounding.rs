//! How much of a formula's value at a point is rounding error, as in `x - log(1 + x)` near 0.

use super::operation::{Op, Scalar};
use super::scope::Scope;
use super::tree::{Head, Tree};
use crate::numerics::Extended;

/// The least share by which a part is moved to find a slope, since less might round away.
const NUDGE: f64 = 1e-9;

impl Scope<'_> {
    /// A bound on the relative error of a formula of one coordinate, to first order.
    pub fn relative_error(&self, tree: &Tree) -> f64 {
        let (value, error) = self.with_error(tree);
        if error.is_zero() { 0.0 } else { (error / value.number.abs()).to_f64() }
    }

    fn with_error(&self, tree: &Tree) -> (Scalar, Extended) {
        let op = match tree.head {
            Head::Op(op) if !op.gives_truth() => op,
            _ => return (self.values(tree).at(0), Extended::ZERO),
        };
        let (parts, errors): (Vec<_>, Vec<_>) =
            tree.parts.iter().map(|part| self.with_error(part)).unzip();
        // Over one coordinate a reduction leaves its size alone.
        let value = if op == Op::Norm { Op::Abs } else { op }.on_scalars(&parts);
        let mut total = value.number.abs() * f64::EPSILON;
        for (index, error) in errors.into_iter().enumerate().filter(|(_, it)| !it.is_zero()) {
            total = total + carried(op, &parts, index, error, value.number);
        }
        (value, if op == Op::Floor || op == Op::Sign { Extended::ZERO } else { total })
    }
}

/// What an error in the part at this index does to the result.
fn carried(op: Op, parts: &[Scalar], index: usize, error: Extended, result: Extended) -> Extended {
    let part = parts[index].number;
    match op {
        Op::Add | Op::Subtract | Op::Norm => error,
        Op::Exp => error * result,
        Op::Tan => error * (result * result + Extended::ONE),
        Op::Sin | Op::Cos => error * (Extended::ONE - result * result).sqrt(),
        // A bell far out changes by many times over the least nudge.
        Op::Dnorm | Op::Pnorm if part.abs() * NUDGE > error => Extended::ZERO,
        _ => {
            let (step, mut moved) = (error.max(part.abs() * NUDGE), parts.to_vec());
            moved[index].number = part + step;
            (op.on_scalars(&moved).number - result).abs() * (error / step)
        }
    }
}
