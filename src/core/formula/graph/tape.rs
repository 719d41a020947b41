//! A formula's operations in a straight line, with every loop written out and every constant folded.
//! Each value then has a register of its own, which differentiating backward needs.

use super::instruction::Routine;
use super::interpreter::Arithmetic;
use super::program::{Operand, Program};
use crate::formula::lanes::Evaluation;
use crate::formula::operation::{Op, Scalar};
use crate::random::InverseCdf;
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Taped {
    Known(Scalar),
    /// The result of the step with this index.
    Result(usize),
}

impl From<Scalar> for Taped {
    fn from(value: Scalar) -> Self {
        Self::Known(value)
    }
}

impl From<f64> for Taped {
    fn from(number: f64) -> Self {
        Self::Known(number.into())
    }
}

#[derive(Clone)]
pub(super) enum Operation {
    Input,
    Op(Op),
    Quantile(Rc<InverseCdf>),
}

#[derive(Clone)]
pub(super) struct TapeStep {
    pub operation: Operation,
    pub parts: Box<[Taped]>,
    /// As for a [`Scalar`].
    pub gated: bool,
}

/// Its first steps are its inputs.
pub struct Tape {
    pub(super) steps: Vec<TapeStep>,
    pub(super) inputs: usize,
    /// What the coordinates of a graph stand for.
    pub coordinates: Vec<Taped>,
}

/// Instructions, and where they leave some values.
pub struct Outputs {
    pub routine: Routine,
    pub operands: Vec<Operand>,
}

impl Tape {
    pub fn with_inputs(inputs: usize) -> Self {
        let input = TapeStep { operation: Operation::Input, parts: [].into(), gated: false };
        Self { steps: vec![input; inputs], inputs, coordinates: Vec::new() }
    }

    pub fn one(&mut self, op: Op, a: Taped) -> Taped {
        self.apply(op, &[a])
    }

    pub fn two(&mut self, op: Op, a: impl Into<Taped>, b: impl Into<Taped>) -> Taped {
        self.apply(op, &[a.into(), b.into()])
    }

    pub(super) fn is_gated(&self, value: Taped) -> bool {
        match value {
            Taped::Known(known) => known.gated,
            Taped::Result(index) => self.steps[index].gated,
        }
    }

    pub(super) fn record(&mut self, operation: Operation, parts: &[Taped]) -> Taped {
        let is_gated =
            |op: Op| op.gives_truth() || parts[..op.factors()].iter().any(|it| self.is_gated(*it));
        let gated = matches!(operation, Operation::Op(op) if is_gated(op));
        self.steps.push(TapeStep { operation, parts: parts.into(), gated });
        Taped::Result(self.steps.len() - 1)
    }

    /// A value that is already there, and that the operation would only repeat.
    fn shortcut(&self, op: Op, parts: &[Taped]) -> Option<Taped> {
        let is = |part: Taped, number: f64| {
            Self::known(part).is_some_and(|it| it.number == number.into())
        };
        match (op, parts) {
            (Op::Add, &[zero, own] | &[own, zero]) | (Op::Subtract, &[own, zero])
                if is(zero, 0.0) && !self.is_gated(own) =>
            {
                Some(own)
            }
            (Op::Multiply, &[one, own] | &[own, one]) | (Op::Divide | Op::Power, &[own, one])
                if is(one, 1.0) =>
            {
                Some(own)
            }
            (Op::Multiply, &[zero, _] | &[_, zero]) if is(zero, 0.0) && self.is_gated(zero) => {
                Some(zero)
            }
            (Op::IfElse, &[test, chosen, _]) if is(test, 1.0) => Some(chosen),
            (Op::IfElse, &[test, _, chosen]) if is(test, 0.0) => Some(chosen),
            (Op::Larger, &[end, _] | &[_, end]) if is(end, f64::INFINITY) => Some(end),
            (Op::Smaller, &[end, _] | &[_, end]) if is(end, f64::NEG_INFINITY) => Some(end),
            // A likelihood is the exponential of a sum that may be too large for any number.
            (Op::Ln, &[Taped::Result(index)]) => {
                let step = &self.steps[index];
                matches!(step.operation, Operation::Op(Op::Exp)).then(|| step.parts[0])
            }
            _ => None,
        }
    }

    /// The program's coordinates are the inputs. Each routine needs those before it to have run.
    pub fn compile<const N: usize>(
        &self,
        lanes: usize,
        wanted: [&[Taped]; N],
    ) -> (Program, [Outputs; N]) {
        let mut program = Program::new(self.inputs, lanes, Evaluation::NEWEST);
        let mut places: Vec<_> = (0..self.inputs).map(Operand::of_a_coordinate).map(Some).collect();
        places.resize(self.steps.len(), None);
        let mut constants = BTreeMap::new();
        let mut operand =
            |program: &mut Program, places: &[Option<Operand>], value: Taped| match value {
                Taped::Result(index) => places[index].expect("a step comes after its parts"),
                Taped::Known(known) => {
                    let (mantissa, power) = known.number.parts();
                    let key = (mantissa.to_bits(), power, known.gated);
                    *constants.entry(key).or_insert_with(|| program.constant(known))
                }
            };
        let mut later = N;
        let outputs = wanted.map(|values| {
            later -= 1;
            for index in self.needed_for(values) {
                if places[index].is_none() {
                    let step = &self.steps[index];
                    let parts: Vec<_> =
                        step.parts.iter().map(|it| operand(&mut program, &places, *it)).collect();
                    places[index] = Some(match &step.operation {
                        // A later routine may need any step of this one.
                        Operation::Op(op) if later > 0 => program.emit(*op, &parts),
                        Operation::Op(op) => program.calculate(*op, &parts),
                        Operation::Quantile(table) => program.quantile(table.clone(), parts[0]),
                        Operation::Input => unreachable!("each input has its place"),
                    });
                }
            }
            let operands: Vec<_> =
                values.iter().map(|it| operand(&mut program, &places, *it)).collect();
            let operands = operands.into_iter().map(|own| program.kept(own)).collect();
            Outputs { routine: program.routine(), operands }
        });
        (program, outputs)
    }

    /// The indices of the steps, in their order.
    fn needed_for(&self, values: &[Taped]) -> Vec<usize> {
        let mut is_needed = vec![false; self.steps.len()];
        let mark = |is_needed: &mut [bool], values: &[Taped]| {
            for value in values {
                if let Taped::Result(index) = value {
                    is_needed[*index] = true;
                }
            }
        };
        mark(&mut is_needed, values);
        for (index, step) in self.steps.iter().enumerate().rev() {
            if is_needed[index] {
                mark(&mut is_needed, &step.parts);
            }
        }
        (0..self.steps.len()).filter(|index| is_needed[*index]).collect()
    }
}

impl Arithmetic for Tape {
    type Value = Taped;

    fn known(value: Taped) -> Option<Scalar> {
        if let Taped::Known(known) = value { Some(known) } else { None }
    }

    fn coordinate(&self, index: usize) -> Option<Taped> {
        self.coordinates.get(index).copied()
    }

    fn apply(&mut self, op: Op, parts: &[Taped]) -> Taped {
        match parts.iter().map(|part| Self::known(*part)).collect::<Option<Vec<_>>>() {
            Some(known) => op.on_scalars(&known).into(),
            None => {
                self.shortcut(op, parts).unwrap_or_else(|| self.record(Operation::Op(op), parts))
            }
        }
    }

    fn quantile(&mut self, table: &Rc<InverseCdf>, tail: Taped) -> Taped {
        match tail {
            Taped::Known(known) => table.quantile(known.number.to_f64()).into(),
            _ => self.record(Operation::Quantile(table.clone()), &[tail]),
        }
    }
}
