//! A formula compiled to steps, each of which works on a whole batch.
//!
//! A part that is one number is worked out once, outside the loop over the coordinates, so the
//! time is linear in d however the sums are nested.

use super::lanes;
use super::operation::{Op, Scalar};
use super::tree::{Head, Tree};
use crate::numerics::{Column, Extended};
use std::f64::consts::PI;

/// Stand for the registers of the present coordinate and of its number.
const POINT: usize = usize::MAX;
const INDEX: usize = usize::MAX - 1;
/// Whole powers up to this one are products.
const HIGHEST_PRODUCT: f64 = 64.0;

struct Step {
    op: Op,
    parts: [usize; 3],
    out: usize,
}

enum Stage {
    Once(Step),
    /// The steps for each coordinate, after each total has been given its start.
    Loop {
        totals: Vec<(usize, f64)>,
        steps: Vec<Step>,
        counts: bool,
    },
}

/// A place in a [`Program`] where a value will be.
#[derive(Clone, Copy)]
pub struct Operand {
    register: usize,
    varies: bool,
    gated: bool,
    constant: Option<Extended>,
}

pub struct Program {
    d: usize,
    /// The coordinates come first, and then the number of the present one.
    registers: Vec<Column>,
    spare: Column,
    stages: Vec<Stage>,
    /// The loops being compiled, innermost last.
    open: Vec<Stage>,
}

impl Program {
    /// For `lanes` samples at a time, which is a multiple of 4.
    pub fn new(d: usize, lanes: usize) -> Self {
        let spare = Column::filled(lanes / 2, Extended::ZERO);
        let registers = vec![spare.clone(); d + 1];
        Self { d, registers, spare, stages: Vec::new(), open: Vec::new() }
    }

    /// A register that the caller fills before each run.
    pub fn input(&mut self) -> Operand {
        self.registers.push(self.spare.clone());
        Operand { register: self.registers.len() - 1, varies: false, gated: false, constant: None }
    }

    pub fn coordinate(&mut self, coordinate: usize) -> &mut Column {
        &mut self.registers[coordinate]
    }

    pub fn column(&mut self, operand: Operand) -> &mut Column {
        &mut self.registers[operand.register]
    }

    pub fn number(&mut self, number: Extended) -> Operand {
        self.constant(Scalar { number, gated: false })
    }

    fn constant(&mut self, Scalar { number, gated }: Scalar) -> Operand {
        let operand = self.input();
        self.column(operand).fill(number);
        Operand { gated, constant: Some(number), ..operand }
    }

    /// Adds a formula whose constants have been folded. At d = 1 a vector is its one number.
    pub fn add(&mut self, tree: &Tree) -> Operand {
        if tree.is_vector() { self.reduce(Op::Sum, tree) } else { self.compile(tree) }
    }

    fn compile(&mut self, tree: &Tree) -> Operand {
        let leaf = |register, varies| Operand { register, varies, gated: false, constant: None };
        match &tree.head {
            Head::Point => leaf(POINT, true),
            Head::Index => leaf(INDEX, true),
            Head::Coordinate(index) => leaf(index - 1, false),
            Head::Folded(value) => self.constant(*value),
            Head::Op(op) if op.reduces() => self.reduce(*op, &tree.parts[0]),
            Head::Op(op) => {
                let parts: Vec<_> = tree.parts.iter().map(|part| self.compile(part)).collect();
                self.emit(*op, &parts)
            }
            Head::Chain(relations) => {
                let parts: Vec<_> = tree.parts.iter().map(|part| self.compile(part)).collect();
                let mut holds = self.emit(relations[0], &parts[..2]);
                for (relation, pair) in relations.iter().zip(parts.windows(2)).skip(1) {
                    let link = self.emit(*relation, pair);
                    holds = self.emit(Op::And, &[holds, link]);
                }
                holds
            }
            _ => self.constant(f64::NAN.into()),
        }
    }

    fn reduce(&mut self, op: Op, tree: &Tree) -> Operand {
        self.open.push(Stage::Loop { totals: Vec::new(), steps: Vec::new(), counts: false });
        let mut term = self.compile(tree);
        if op == Op::Norm {
            term = self.emit(Op::Multiply, &[term, term]);
        }
        let total = Operand { varies: false, ..self.accumulate(op, term) };
        self.stages.extend(self.open.pop().filter(|_| term.varies));
        match op {
            Op::Norm => self.emit(Op::Sqrt, &[total]),
            Op::Mean if term.varies => {
                let count = self.constant((self.d as f64).into());
                self.emit(Op::Divide, &[total, count])
            }
            _ => total,
        }
    }

    fn accumulate(&mut self, op: Op, term: Operand) -> Operand {
        let (step, start) = op.accumulator().expect("only these operations have a total");
        let gated = step == Op::Multiply && term.gated;
        let total = Operand { gated, varies: term.varies, ..self.input() };
        match self.open.last_mut() {
            Some(Stage::Loop { totals, .. }) if term.varies => totals.push((total.register, start)),
            _ => {
                let start = self.constant(start.into());
                return self.emit(step, &[start, term]);
            }
        }
        let next = self.emit(step, &[total, term]);
        // The last step writes the total itself.
        if let Some(Stage::Loop { steps, .. }) = self.open.last_mut() {
            steps.last_mut().into_iter().for_each(|last| last.out = total.register);
        }
        Operand { register: total.register, ..next }
    }

    pub fn emit(&mut self, op: Op, parts: &[Operand]) -> Operand {
        let constants = parts
            .iter()
            .map(|part| part.constant.map(|number| Scalar { number, gated: part.gated }));
        if let Some(constants) = constants.collect::<Option<Vec<_>>>() {
            return self.constant(op.on_scalars(&constants));
        }
        let exponent = parts.last().and_then(|last| last.constant).map_or(0.0, Extended::to_f64);
        let is_small_and_whole =
            exponent.fract() == 0.0 && (1.0..=HIGHEST_PRODUCT).contains(&exponent.abs());
        let mut result = match op {
            Op::Cumsum => return self.accumulate(op, parts[0]),
            Op::Dnorm => self.normal_density(parts),
            Op::Power if exponent == 0.5 => self.step(Op::Sqrt, &parts[..1]),
            Op::Power if is_small_and_whole => self.whole_power(parts[0], exponent as i32),
            _ => self.step(op, parts),
        };
        let mut gated = op.gives_truth();
        for factor in parts[..op.factors()].iter().filter(|factor| factor.gated) {
            (result, gated) = (self.step(Op::Gate, &[*factor, result]), true);
        }
        Operand { gated, ..result }
    }

    fn step(&mut self, op: Op, parts: &[Operand]) -> Operand {
        let out = Operand { varies: parts.iter().any(|part| part.varies), ..self.input() };
        let parts = [0, 1, 2].map(|coordinate| parts[coordinate.min(parts.len() - 1)].register);
        let step = Step { op, parts, out: out.register };
        match self.open.last_mut() {
            Some(Stage::Loop { steps, counts, .. }) if out.varies => {
                *counts |= parts.contains(&INDEX);
                steps.push(step);
            }
            _ => self.stages.push(Stage::Once(step)),
        }
        out
    }

    fn whole_power(&mut self, base: Operand, exponent: i32) -> Operand {
        let (size, mut result) = (exponent.unsigned_abs(), base);
        for bit in (0..size.ilog2()).rev() {
            result = self.step(Op::Multiply, &[result, result]);
            if (size >> bit) & 1 == 1 {
                result = self.step(Op::Multiply, &[result, base]);
            }
        }
        if exponent < 0 {
            let one = self.constant(1.0.into());
            result = self.step(Op::Divide, &[one, result]);
        }
        result
    }

    fn normal_density(&mut self, parts: &[Operand]) -> Operand {
        let [minus_half, root] = [-0.5, (2.0 * PI).sqrt()].map(|value| self.constant(value.into()));
        let offset = Operand { gated: false, ..self.emit(Op::Subtract, &parts[..2]) };
        let z = self.emit(Op::Divide, &[offset, parts[2]]);
        let square = self.emit(Op::Multiply, &[z, z]);
        let exponent = self.emit(Op::Multiply, &[square, minus_half]);
        let bell = self.emit(Op::Exp, &[exponent]);
        // By way of its root, a negative sd gives no number.
        let half_sd = self.emit(Op::Sqrt, &parts[2..]);
        let sd = self.emit(Op::Multiply, &[half_sd, half_sd]);
        let area = self.emit(Op::Multiply, &[sd, root]);
        self.emit(Op::Divide, &[bell, area])
    }

    /// The caller has filled the coordinates and the inputs.
    pub fn run(&mut self) {
        let Self { d, registers, spare, stages, .. } = self;
        for stage in stages {
            match stage {
                Stage::Once(step) => step.perform(registers, spare, [0, *d]),
                Stage::Loop { totals, steps, counts } => {
                    for (total, start) in totals {
                        registers[*total].fill((*start).into());
                    }
                    for coordinate in 0..*d {
                        if *counts {
                            registers[*d].fill(((coordinate + 1) as f64).into());
                        }
                        steps
                            .iter()
                            .for_each(|step| step.perform(registers, spare, [coordinate, *d]));
                    }
                }
            }
        }
    }
}

impl Step {
    fn perform(
        &self,
        registers: &mut [Column],
        spare: &mut Column,
        [point, coordinate]: [usize; 2],
    ) {
        let register = |part| match part {
            POINT => point,
            INDEX => coordinate,
            register => register,
        };
        let [a, b, c] = self.parts.map(register);
        lanes::prepare(self.op, &mut registers[a]);
        lanes::prepare(self.op, &mut registers[b]);
        if c != b {
            lanes::prepare(self.op, &mut registers[c]);
        }
        lanes::apply(self.op, [&registers[a], &registers[b], &registers[c]], spare);
        let out = &mut registers[self.out];
        std::mem::swap(&mut out.values, &mut spare.values);
        std::mem::swap(&mut out.powers, &mut spare.powers);
        out.reach = spare.reach;
    }
}
