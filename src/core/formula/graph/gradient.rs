//! Reverse-mode automatic differentiation. It adds the steps of a gradient to a tape.

use super::interpreter::Arithmetic;
use super::tape::{Operation, Tape, TapeStep, Taped};
use crate::formula::operation::Op::{self, *};
use std::f64::consts::{FRAC_2_SQRT_PI, LOG2_E, LOG10_E};

/// Of a central difference, as a share of its argument. Its error is then about 10⁻¹⁰.
const NUDGE: f64 = 1e-5;
/// The digamma function's series is good to 10⁻¹⁰ from this far above 0.
const DIGAMMA_SHIFT: u8 = 10;

/// The derivative of the output by one step's result.
#[derive(Clone, Copy)]
struct Adjoint {
    value: Taped,
    /// Whether it is 0 wherever the step is not used, in which case the step may be no number.
    is_conditional: bool,
}

impl Tape {
    /// By each input.
    pub fn gradient(&mut self, output: Taped) -> Vec<Taped> {
        let mut adjoints = vec![None; self.steps.len()];
        if let Taped::Result(index) = output {
            adjoints[index] = Some(Adjoint { value: 1.0.into(), is_conditional: false });
        }
        for index in (self.inputs..adjoints.len()).rev() {
            let Some(adjoint) = adjoints[index] else { continue };
            let step = self.steps[index].clone();
            for (which, part) in step.parts.iter().enumerate() {
                let Taped::Result(source) = *part else { continue };
                let Some(mut share) = self.passed_on(adjoint, &step, Taped::Result(index), which)
                else {
                    continue;
                };
                if let Some(earlier) = adjoints[source] {
                    share.value = self.two(Add, earlier.value, share.value);
                    share.is_conditional &= earlier.is_conditional;
                }
                adjoints[source] = Some(share);
            }
        }
        adjoints[..self.inputs].iter().map(|own| own.map_or(0.0.into(), |own| own.value)).collect()
    }

    /// What a step passes back to one of its parts, if anything.
    fn passed_on(
        &mut self,
        adjoint: Adjoint,
        step: &TapeStep,
        result: Taped,
        which: usize,
    ) -> Option<Adjoint> {
        let (parts, with) = (&step.parts[..], |value| Some(Adjoint { value, ..adjoint }));
        let is_used = match (&step.operation, which) {
            (Operation::Op(Add), _) | (Operation::Op(Subtract), 0) => return Some(adjoint),
            (Operation::Op(Subtract | Negate), _) => return with(self.one(Negate, adjoint.value)),
            (Operation::Op(IfElse | Gate), 0) => return None,
            (Operation::Op(IfElse | Gate), 1) => parts[0],
            (Operation::Op(IfElse), _) => self.one(Not, parts[0]),
            (Operation::Op(Larger | Smaller), _) => {
                self.two(if which == 0 { Equal } else { Unequal }, result, parts[0])
            }
            _ => {
                let slope = self.slope(step, result, which)?;
                let mut value = self.two(Multiply, adjoint.value, slope);
                if adjoint.is_conditional {
                    value = self.two(Gate, adjoint.value, value);
                }
                // A numerator that is gated to 0 overrules its divisor.
                if step.gated && matches!(step.operation, Operation::Op(Divide)) && which == 1 {
                    value = self.two(Gate, parts[0], value);
                }
                return Some(Adjoint {
                    value,
                    is_conditional: adjoint.is_conditional || step.gated,
                });
            }
        };
        Some(Adjoint { value: self.two(Gate, is_used, adjoint.value), is_conditional: true })
    }

    /// The partial derivative of a step, whose result is y, by one of its parts.
    fn slope(&mut self, step: &TapeStep, y: Taped, which: usize) -> Option<Taped> {
        let Operation::Op(op) = step.operation else { return Some(self.difference(step, which)) };
        let [a, b, c] = [0, 1, 2].map(|index| step.parts[index.min(step.parts.len() - 1)]);
        Some(match (op, which) {
            (Floor | Sign | PoissonQuantile | BinomialQuantile, _) => return None,
            _ if op.gives_truth() => return None,
            (Multiply, _) => step.parts[1 - which],
            (Divide, 0) => self.two(Divide, 1.0, b),
            (Divide, _) => self.chain(y, &[(Divide, b), (Multiply, (-1.0).into())]),
            (Power, 0) => {
                let lower = self.two(Subtract, b, 1.0);
                self.chain(a, &[(Power, lower), (Multiply, b)])
            }
            (Power, _) => {
                let log = self.one(Ln, a);
                let product = self.two(Multiply, y, log);
                self.two(Gate, y, product)
            }
            (Exp, _) => y,
            (Expm1, _) => self.one(Exp, a),
            (Log | Ln, _) => self.two(Divide, 1.0, a),
            (Log2, _) => self.two(Divide, LOG2_E, a),
            (Log10, _) => self.two(Divide, LOG10_E, a),
            (Log1p, _) => self.chain(a, &[(Add, 1.0.into()), (Power, (-1.0).into())]),
            (Sqrt, _) => self.two(Divide, 0.5, y),
            (Abs, _) => {
                let is_negative = self.two(Less, a, 0.0);
                self.apply(IfElse, &[is_negative, (-1.0).into(), 1.0.into()])
            }
            (Sin, _) => self.one(Cos, a),
            (Cos, _) => {
                let sine = self.one(Sin, a);
                self.one(Negate, sine)
            }
            (Tan, _) => self.chain(y, &[(Multiply, y), (Add, 1.0.into())]),
            (Tanh, _) => {
                self.chain(y, &[(Multiply, y), (Multiply, (-1.0).into()), (Add, 1.0.into())])
            }
            (Atan, _) => self.chain(a, &[(Multiply, a), (Add, 1.0.into()), (Power, (-1.0).into())]),
            (Atan2, _) => {
                let square = self.two(Multiply, a, a);
                let radius = self.chain(b, &[(Multiply, b), (Add, square)]);
                let side = if which == 0 { b } else { self.one(Negate, a) };
                self.two(Divide, side, radius)
            }
            (Erf, _) => {
                let exponent = self.chain(a, &[(Multiply, a), (Multiply, (-1.0).into())]);
                let bell = self.one(Exp, exponent);
                self.two(Multiply, bell, FRAC_2_SQRT_PI)
            }
            (Lgamma, _) => self.digamma(a),
            (Gamma, _) => {
                let digamma = self.digamma(a);
                self.two(Multiply, y, digamma)
            }
            (Dnorm | Pnorm, _) => self.slope_of_a_normal(op, [a, b, c], y, which),
            (Qnorm, _) => {
                let density = self.apply(Dnorm, &[y, 0.0.into(), 1.0.into()]);
                self.two(Divide, 1.0, density)
            }
            _ => self.difference(step, which),
        })
    }

    /// Each operation in turn, with the result so far as its first part.
    pub fn chain(&mut self, first: Taped, operations: &[(Op, Taped)]) -> Taped {
        operations.iter().fold(first, |so_far, (op, part)| self.two(*op, so_far, *part))
    }

    fn slope_of_a_normal(
        &mut self,
        op: Op,
        [x, mean, sd]: [Taped; 3],
        y: Taped,
        which: usize,
    ) -> Taped {
        let (z, minus_one) = (self.chain(x, &[(Subtract, mean), (Divide, sd)]), (-1.0).into());
        let by_the_mean = match op {
            Dnorm => self.chain(z, &[(Divide, sd), (Multiply, y)]),
            _ => {
                let density = self.apply(Dnorm, &[x, mean, sd]);
                self.two(Multiply, density, minus_one)
            }
        };
        match (which, op) {
            (0, _) => self.two(Multiply, by_the_mean, minus_one),
            (1, _) => by_the_mean,
            (_, Dnorm) => {
                self.chain(z, &[(Multiply, z), (Add, minus_one), (Divide, sd), (Multiply, y)])
            }
            _ => self.two(Multiply, by_the_mean, z),
        }
    }

    /// By its recurrence, and then its asymptotic series.
    fn digamma(&mut self, x: Taped) -> Taped {
        let far = self.two(Add, x, f64::from(DIGAMMA_SHIFT));
        let (r, mut total) = (self.two(Divide, 1.0, far), self.one(Ln, far));
        let square = self.two(Multiply, r, r);
        let series =
            [1.0 / 120.0, -1.0 / 12.0].into_iter().fold((-1.0 / 252.0).into(), |sum, term| {
                self.chain(sum, &[(Multiply, square), (Add, term.into())])
            });
        total =
            self.chain(series, &[(Multiply, r), (Add, (-0.5).into()), (Multiply, r), (Add, total)]);
        for shift in 0..DIGAMMA_SHIFT {
            let reciprocal =
                self.chain(x, &[(Add, f64::from(shift).into()), (Power, (-1.0).into())]);
            total = self.two(Subtract, total, reciprocal);
        }
        total
    }

    /// For the incomplete gamma and beta functions and for quantiles, whose derivatives by their
    /// shapes have no closed form. Hamiltonian Monte Carlo stays exact with any gradient.
    fn difference(&mut self, step: &TapeStep, which: usize) -> Taped {
        let nudge = self.two(Multiply, step.parts[which], NUDGE);
        let [above, below] = [Add, Subtract].map(|side| {
            let mut parts = step.parts.clone();
            parts[which] = self.two(side, parts[which], nudge);
            self.record(step.operation.clone(), &parts)
        });
        self.chain(above, &[(Subtract, below), (Divide, nudge), (Multiply, 0.5.into())])
    }
}
