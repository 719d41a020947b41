//! Compiling a graph to instructions.
//!
//! Each node is worked out once, in the innermost loop whose counter it depends on. So the time is
//! linear in d however sums are nested, unless an inner sum uses an outer index.

use super::instruction::{Array, Computation, Instruction, Place, Routine};
use super::machine::Machine;
use super::nodes::{ELEMENT, Graph, Level, NodeId, NodeKind, Subscript};
use super::peephole::Peephole;
use crate::formula::lanes::{DistributionTable, Evaluation};
use crate::formula::operation::{Op, Scalar};
use crate::numerics::{Column, Extended, sorting_network};
use crate::random::InverseCdf;
use std::f64::consts::PI;
use std::rc::Rc;

/// Whole powers up to this one are products.
const HIGHEST_PRODUCT: f64 = 64.0;
/// Halves up to this one are products with a square root.
const HIGHEST_HALF: f64 = 8.0;
/// Building a table pays only over more lanes than Markov chains have.
const TOO_FEW_PAIRS_FOR_A_TABLE: usize = 4;

/// A place in a [`Program`] where a value will be.
#[derive(Clone, Copy)]
pub struct Operand {
    place: Place,
    gated: bool,
    constant: Option<Extended>,
}

impl Operand {
    fn at(place: Place) -> Self {
        Self { place, gated: false, constant: None }
    }

    pub(super) fn of_a_coordinate(index: usize) -> Self {
        Self::at(Place::fixed(index))
    }
}

/// A loop that is being compiled, or all that is outside the loops.
#[derive(Default)]
struct Block {
    level: Option<Level>,
    /// To be done before it.
    starts: Vec<Instruction>,
    body: Vec<Instruction>,
    /// For an array, its first register.
    compiled: Vec<(NodeId, Operand)>,
}

pub struct Program {
    /// The coordinates are its first registers.
    machine: Machine,
    /// Innermost last.
    open: Vec<Block>,
    /// In order, the registers that one instruction writes, and that nothing outside the routine reads.
    temporaries: Vec<isize>,
}

impl Program {
    /// For `lanes` samples at a time, which is a multiple of 4.
    pub fn new(d: usize, lanes: usize, evaluation: Evaluation) -> Self {
        let mut machine = Machine::new(evaluation, lanes / 2);
        machine.add_registers(d);
        (0..d).for_each(|index| machine.fill(Place::fixed(index), Extended::ZERO));
        Self { machine, open: vec![Block::default()], temporaries: Vec::new() }
    }

    /// All that was added since the last routine.
    pub fn routine(&mut self) -> Routine {
        let mut body = std::mem::take(&mut self.open[0]).body;
        let mut peephole = Peephole::new(&body, &std::mem::take(&mut self.temporaries));
        if self.machine.evaluation.rearranges {
            peephole.fuse(&mut body);
        }
        peephole.mark_last_uses(&mut body);
        Routine(body)
    }

    /// The caller has filled the coordinates and the inputs.
    pub fn run(&mut self, routine: &Routine) {
        self.machine.run(&routine.0);
    }

    /// A register that the caller fills before each run.
    pub fn input(&mut self) -> Operand {
        Operand::at(self.registers(1))
    }

    fn registers(&mut self, count: usize) -> Place {
        self.machine.add_registers(count)
    }

    pub fn coordinate(&mut self, coordinate: usize) -> &mut Column {
        self.machine.column(Place::fixed(coordinate))
    }

    pub fn column(&mut self, operand: Operand) -> &mut Column {
        self.machine.column(operand.place)
    }

    /// The caller may read it after any run, and use it in a later routine.
    pub(super) fn kept(&mut self, operand: Operand) -> Operand {
        if let Ok(index) = self.temporaries.binary_search(&operand.place.offset) {
            self.temporaries.remove(index);
        }
        operand
    }

    pub fn number(&mut self, number: Extended) -> Operand {
        self.constant(Scalar { number, gated: false })
    }

    pub(super) fn constant(&mut self, Scalar { number, gated }: Scalar) -> Operand {
        let operand = self.input();
        self.machine.fill(operand.place, number);
        Operand { gated, constant: Some(number), ..operand }
    }

    fn innermost(&mut self) -> &mut Block {
        self.open.last_mut().expect("the outermost block is never closed")
    }

    /// An instruction with a new register for its result.
    fn push(&mut self, instruction: impl FnOnce(Place) -> Instruction) -> Operand {
        let out = self.input();
        self.innermost().body.push(instruction(out.place));
        out
    }

    pub fn add(&mut self, graph: &Graph, id: NodeId) -> Operand {
        let operand = self.operand(graph, id);
        self.kept(operand)
    }

    fn operand(&mut self, graph: &Graph, id: NodeId) -> Operand {
        let node = &graph[id];
        let is_used =
            |block: &Block| block.level.is_some_and(|level| node.levels >> level & 1 == 1);
        let home = self.open.iter().rposition(is_used).unwrap_or(0);
        if let Some((_, known)) = self.open[home].compiled.iter().rfind(|(own, _)| *own == id) {
            return *known;
        }
        let inner = self.open.split_off(home + 1);
        let operand = Operand { gated: node.gated, ..self.compile(graph, id) };
        self.innermost().compiled.push((id, operand));
        self.open.extend(inner);
        operand
    }

    /// Replaces each of `length` coordinates in turn by the element of a list.
    pub fn assign(&mut self, graph: &Graph, first: usize, length: usize, list: NodeId) {
        self.store(graph, Place::fixed(first), length, list);
    }

    /// Each of the `length` elements of a list.
    pub fn elements(&mut self, graph: &Graph, list: NodeId, length: usize) -> Vec<Operand> {
        let first = self.registers(length);
        self.store(graph, first, length, list);
        (0..length).map(|index| Operand::at(first.plus(index as isize))).collect()
    }

    fn store(&mut self, graph: &Graph, first: Place, length: usize, list: NodeId) {
        self.repeat(ELEMENT, [1, length].map(Subscript::fixed), &mut |program| {
            let (from, out) = (
                program.operand(graph, list).place,
                Place::counter(ELEMENT).plus(first.offset - 1),
            );
            program.innermost().body.push(Instruction::Copy { from, out });
        });
    }

    fn repeat(&mut self, level: Level, range: [Subscript; 2], add_body: &mut dyn FnMut(&mut Self)) {
        self.open.push(Block { level: Some(level), ..Block::default() });
        add_body(self);
        let Block { starts, body, .. } = self.open.pop().unwrap_or_default();
        self.innermost().body.extend(starts);
        self.innermost().body.push(Instruction::Loop { level, range, body });
    }

    fn compile(&mut self, graph: &Graph, id: NodeId) -> Operand {
        let parts = &graph[id].parts;
        match &graph[id].kind {
            NodeKind::Op(op) => {
                let parts: Vec<_> = parts.iter().map(|part| self.operand(graph, *part)).collect();
                self.calculate(*op, &parts)
            }
            NodeKind::Reduce { step, level, range } => {
                let total = self.input();
                self.repeat(*level, *range, &mut |own| {
                    own.accumulate(graph, *step, parts[0], total)
                });
                total
            }
            NodeKind::Running { step, .. } => {
                let total = self.input();
                self.accumulate(graph, *step, parts[0], total);
                total
            }
            _ => self.compile_storage(graph, id),
        }
    }

    #[inline(never)]
    fn compile_storage(&mut self, graph: &Graph, id: NodeId) -> Operand {
        let parts = &graph[id].parts;
        match graph[id].kind.clone() {
            NodeKind::Constant(value) => self.constant(value),
            NodeKind::Counter(level) => self.push(|out| Instruction::Count { level, out }),
            NodeKind::Element(subscript) => match self.array(graph, parts[0]) {
                Array::Registers(range) => Operand::at(subscript.plus(range.start as isize - 1)),
                Array::Table(table) => self.push(|out| Instruction::Read { table, subscript, out }),
            },
            NodeKind::Lookup => {
                let (array, subscript) =
                    (self.array(graph, parts[0]), self.operand(graph, parts[1]).place);
                let is_random = graph[parts[1]].is_random();
                self.push(|out| Instruction::Lookup { array, subscript, is_random, out })
            }
            NodeKind::Quantile(table) => {
                let tail = self.operand(graph, parts[0]);
                self.quantile(table, tail)
            }
            NodeKind::Stored { length, is_sorted } => {
                let first = self.registers(length);
                self.store(graph, first, length, parts[0]);
                let sort = || Instruction::Sort {
                    first: first.offset as usize,
                    network: sorting_network(length),
                };
                self.innermost().body.extend(is_sorted.then(sort));
                Operand::at(first)
            }
            NodeKind::List => {
                let first = self.registers(parts.len());
                for (index, part) in parts.iter().enumerate() {
                    let (from, out) =
                        (self.operand(graph, *part).place, first.plus(index as isize));
                    self.innermost().body.push(Instruction::Copy { from, out });
                }
                Operand::at(first)
            }
            _ => Operand::at(Place::fixed(0)),
        }
    }

    pub(super) fn quantile(&mut self, table: Rc<InverseCdf>, tail: Operand) -> Operand {
        self.push(|out| Instruction::Quantile { table, tail: tail.place, out })
    }

    fn array(&mut self, graph: &Graph, id: NodeId) -> Array {
        if let NodeKind::Table(table) = &graph[id].kind {
            return Array::Table(table.clone());
        }
        let first = self.operand(graph, id).place.offset as usize;
        Array::Registers(first..first + graph[id].length())
    }

    /// In the innermost loop.
    fn accumulate(&mut self, graph: &Graph, step: Op, term: NodeId, total: Operand) {
        let term = self.operand(graph, term);
        let so_far = Operand { gated: step == Op::Multiply && term.gated, ..total };
        let result = self.calculate(step, &[so_far, term]);
        let block = self.innermost();
        block.starts.push(Instruction::Fill { number: step.identity().into(), out: total.place });
        // The last instruction writes the total itself.
        if let Some(Instruction::Calculate { out, .. }) = block.body.last_mut()
            && *out == result.place
        {
            *out = total.place;
        }
    }

    pub fn emit(&mut self, op: Op, parts: &[Operand]) -> Operand {
        let operand = self.calculate(op, parts);
        self.kept(operand)
    }

    /// Its result is a temporary, unless it is then kept.
    pub(super) fn calculate(&mut self, op: Op, parts: &[Operand]) -> Operand {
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
            Op::Dnorm => self.normal_density(parts),
            Op::Power if exponent == 0.5 => self.step(Op::Sqrt, &parts[..1]),
            Op::Power if is_small_and_whole => self.whole_power(parts[0], exponent as i32),
            _ => self.shortcut(op, parts, exponent).unwrap_or_else(|| self.step(op, parts)),
        };
        let mut gated = op.gives_truth();
        for factor in parts[..op.factors()].iter().filter(|factor| factor.gated) {
            (result, gated) = (self.step(Op::Gate, &[*factor, result]), true);
        }
        Operand { gated, ..result }
    }

    /// A faster way that some constant parts allow. `last` is the last part if that is one, or else 0.
    fn shortcut(&mut self, op: Op, parts: &[Operand], last: f64) -> Option<Operand> {
        match op {
            _ if !self.machine.evaluation.rearranges => None,
            Op::Multiply | Op::Divide if last == 1.0 => Some(parts[0]),
            Op::Gate if parts[0].constant.is_some_and(|gate| !gate.is_zero()) => Some(parts[1]),
            Op::Divide if last.is_normal() && Extended::from(last).parts().0.abs() == 1.0 => {
                let factor = self.number(Extended::ONE / last);
                Some(self.step(Op::Multiply, &[parts[0], factor]))
            }
            Op::Power if last.fract().abs() == 0.5 && last.abs() < HIGHEST_HALF => {
                let mut power = self.step(Op::Sqrt, &parts[..1]);
                if last.abs() > 1.0 {
                    let whole = self.whole_power(parts[0], last.abs() as i32);
                    power = self.step(Op::Multiply, &[whole, power]);
                }
                Some(self.whole_power(power, last.signum() as i32))
            }
            _ if self.machine.pairs <= TOO_FEW_PAIRS_FOR_A_TABLE => None,
            _ => {
                let known: Vec<_> =
                    parts.iter().map(|own| own.constant.map(Extended::to_f64)).collect();
                let table = DistributionTable::of(op, &known)?;
                Some(self.step_by(Computation::Tabulated(op, table.into()), parts))
            }
        }
    }

    fn step(&mut self, op: Op, operands: &[Operand]) -> Operand {
        self.step_by(Computation::Op(op), operands)
    }

    fn step_by(&mut self, computation: Computation, operands: &[Operand]) -> Operand {
        let parts = [0, 1, 2].map(|index| operands[index.min(operands.len() - 1)].place);
        let result = self.push(|out| Instruction::calculating(computation, parts, out));
        self.temporaries.push(result.place.offset);
        result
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
        let offset = Operand { gated: false, ..self.calculate(Op::Subtract, &parts[..2]) };
        let z = self.calculate(Op::Divide, &[offset, parts[2]]);
        let square = self.calculate(Op::Multiply, &[z, z]);
        let exponent = self.calculate(Op::Multiply, &[square, minus_half]);
        let bell = self.calculate(Op::Exp, &[exponent]);
        // By way of its root, a negative sd gives no number.
        let half_sd = self.calculate(Op::Sqrt, &parts[2..]);
        let sd = self.calculate(Op::Multiply, &[half_sd, half_sd]);
        let area = self.calculate(Op::Multiply, &[sd, root]);
        self.calculate(Op::Divide, &[bell, area])
    }
}
