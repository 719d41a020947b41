//! The registers of a program, and running its instructions.

use super::instruction::{Array, Computation, Instruction, Place};
use super::interpreter::index_of;
use super::nodes::LEVELS;
use crate::formula::lanes::{self, Evaluation};
use crate::formula::operation::Op;
use crate::numerics::{Column, Extended, SAFE_REACH, SHORT};
use bytemuck::cast_slice;

/// Columns are boxed because each instruction moves several, and a pointer moves fastest.
type Room = Box<Column>;

const WRITTEN: &str = "a register is written before it is read";

pub struct Machine {
    pub evaluation: Evaluation,
    /// The length of a full column.
    pub pairs: usize,
    /// A temporary is empty after its last use.
    registers: Vec<Option<Room>>,
    /// Full columns and short ones that are out of use. The last to be freed is taken first, since
    /// it is still in the processor's cache.
    free: [Vec<Room>; 2],
    counters: [isize; LEVELS],
}

impl Machine {
    pub fn new(evaluation: Evaluation, pairs: usize) -> Self {
        Self {
            evaluation,
            pairs,
            registers: Vec::new(),
            free: Default::default(),
            counters: [0; LEVELS],
        }
    }

    pub fn add_registers(&mut self, count: usize) -> Place {
        self.registers.resize(self.registers.len() + count, None);
        Place::fixed(self.registers.len() - count)
    }

    #[inline(always)]
    fn index(&self, place: Place) -> usize {
        place.at(&self.counters) as usize
    }

    #[inline(always)]
    fn register(&self, index: usize) -> &Column {
        self.registers[index].as_ref().expect(WRITTEN)
    }

    /// Written out in full. It holds 0 until it is first written.
    pub fn column(&mut self, place: Place) -> &mut Column {
        let (index, pairs) = (self.index(place), self.pairs);
        let column = self.registers[index]
            .get_or_insert_with(|| Column::filled(pairs, Extended::ZERO).into());
        column.widen(pairs);
        column
    }

    #[inline(always)]
    fn room(&mut self, is_short: bool) -> Room {
        let is_short = is_short && SHORT < self.pairs;
        let new =
            || Column::filled(if is_short { SHORT } else { self.pairs }, Extended::ZERO).into();
        self.free[usize::from(is_short)].pop().unwrap_or_else(new)
    }

    #[inline(always)]
    fn release(&mut self, column: Option<Room>) {
        if let Some(column) = column {
            self.free[usize::from(column.values.len() < self.pairs)].push(column);
        }
    }

    #[inline(always)]
    fn put(&mut self, out: Place, column: Room) {
        let index = self.index(out);
        let old = self.registers[index].replace(column);
        self.release(old);
    }

    pub fn fill(&mut self, out: Place, number: Extended) {
        let mut short = self.room(true);
        short.fill(number);
        self.put(out, short);
    }

    pub fn run(&mut self, instructions: &[Instruction]) {
        for instruction in instructions {
            match instruction {
                Instruction::Calculate { computation, parts, are_spent, out } => {
                    self.calculate(computation, parts, *out);
                    for at in 0..3 {
                        if are_spent[at] {
                            let spent = self.registers[parts[at].offset as usize].take();
                            self.release(spent);
                        }
                    }
                }
                Instruction::Loop { level, range, body } => {
                    let ([first, last], level) =
                        (range.map(|end| end.at(&self.counters)), usize::from(*level));
                    let outer = self.counters[level];
                    for counter in first..=last {
                        self.counters[level] = counter;
                        self.run(body);
                    }
                    self.counters[level] = outer;
                }
                other => self.move_numbers(other),
            }
        }
    }

    /// Returns whether the operand is short.
    #[inline(always)]
    fn prepare(&mut self, op: Op, index: usize) -> bool {
        let operand = self.registers[index].as_mut().expect(WRITTEN);
        lanes::prepare(op, operand);
        operand.values.len() < self.pairs
    }

    #[inline(always)]
    fn calculate(&mut self, computation: &Computation, parts: &[Place; 3], out: Place) {
        let (a, b, c) = (self.index(parts[0]), self.index(parts[1]), self.index(parts[2]));
        let (op, last_op) = match computation {
            Computation::Op(op) | Computation::Tabulated(op, _) => (*op, *op),
            Computation::Fused(..) => (Op::Multiply, Op::Add),
        };
        let is_short =
            self.prepare(op, a) & self.prepare(op, b) & (c == b || self.prepare(last_op, c));
        let mut result = self.room(is_short);
        let parts = [self.register(a), self.register(b), self.register(c)];
        match computation {
            Computation::Op(op) => (self.evaluation.apply)(*op, parts, &mut result),
            Computation::Tabulated(op, table) => table.apply(*op, parts, &mut result),
            Computation::Fused(fusion, apart) => {
                if !fusion.apply(parts, &mut result) {
                    self.release(Some(result));
                    return self.run(apart);
                }
            }
        }
        self.put(out, result);
    }

    fn copy(&mut self, from: usize, out: Place) {
        let mut copy = self.room(self.register(from).values.len() < self.pairs);
        copy.copy_from(self.register(from));
        self.put(out, copy);
    }

    /// Kept apart from `run`, whose frame is on the stack once for each open loop.
    #[inline(never)]
    fn move_numbers(&mut self, instruction: &Instruction) {
        match instruction {
            Instruction::Fill { number, out } => self.fill(*out, *number),
            Instruction::Count { level, out } => {
                self.fill(*out, (self.counters[usize::from(*level)] as f64).into());
            }
            Instruction::Copy { from, out } => self.copy(self.index(*from), *out),
            Instruction::Read { table, subscript, out } => {
                self.fill(*out, table[self.index(*subscript) - 1].number);
            }
            Instruction::Lookup { array, subscript, is_random: false, out } => {
                let index = index_of(self.register(self.index(*subscript)).get(0).to_f64());
                match array {
                    Array::Registers(range) if index < range.len() => {
                        self.copy(range.start + index, *out);
                    }
                    _ => self.fill(*out, self.element(array, index, 0)),
                }
            }
            Instruction::Lookup { array, subscript, out, .. } => {
                let found = self.look_up(array, *subscript);
                self.put(*out, found);
            }
            Instruction::Quantile { table, tail, out } => {
                let mut quantiles = self.doubles(*tail);
                table.quantiles(quantiles.rewrite());
                self.put(*out, quantiles);
            }
            Instruction::Sort { first, network } => {
                for pair in network {
                    let both = self.registers.get_disjoint_mut(pair.map(|index| first + index));
                    let both = both.expect("they are two places of the array");
                    let mut both = both.map(|own| &mut **own.as_mut().expect(WRITTEN));
                    both.iter_mut().for_each(|column| column.widen(self.pairs));
                    lanes::order(both);
                }
            }
            Instruction::Calculate { .. } | Instruction::Loop { .. } => {}
        }
    }

    /// A full copy of a register, as plain doubles.
    fn doubles(&mut self, place: Place) -> Room {
        let mut copy = self.room(false);
        copy.copy_from(self.column(place));
        copy.make_plain();
        copy
    }

    fn element(&self, array: &Array, index: usize, lane: usize) -> Extended {
        match array {
            Array::Registers(range) if index < range.len() => {
                self.register(range.start + index).get(lane)
            }
            Array::Registers(_) => Extended::NAN,
            Array::Table(table) => table.get(index).map_or(Extended::NAN, |entry| entry.number),
        }
    }

    fn look_up(&mut self, array: &Array, subscripts: Place) -> Room {
        let (subscripts, mut found) = (self.doubles(subscripts), self.room(false));
        let places: &[f64] = cast_slice(&subscripts.values);
        let (number, mut reach) = (|lane| self.element(array, index_of(places[lane]), lane), 0);
        for (lane, value) in bytemuck::cast_slice_mut(found.rewrite()).iter_mut().enumerate() {
            let number = number(lane);
            (*value, reach) = (number.to_f64(), reach.max(number.parts().1.abs()));
        }
        found.reach = reach as f64 + 1.0;
        if found.reach > SAFE_REACH {
            found.set_each(&number);
        }
        self.release(Some(subscripts));
        found
    }
}
