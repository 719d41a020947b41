//! The steps of a compiled graph, each of which works on a whole batch.

use super::interpreter::index_of;
use super::nodes::{LEVELS, Level, Subscript};
use crate::formula::lanes;
use crate::formula::operation::{Op, Scalar};
use crate::numerics::{Column, Extended};
use crate::random::InverseCdf;
use bytemuck::cast_slice_mut;
use std::ops::Range;
use std::rc::Rc;

/// The number of a register, which within a loop may follow its counter.
pub type Place = Subscript;

#[derive(Clone)]
pub enum Array {
    Registers(Range<usize>),
    Table(Rc<[Scalar]>),
}

pub enum Instruction {
    Apply {
        op: Op,
        parts: [Place; 3],
        out: Place,
    },
    /// The same for parts that are alike in every lane, so that it is done once.
    Broadcast {
        op: Op,
        parts: [Place; 3],
        out: Place,
    },
    Fill {
        number: Extended,
        out: Place,
    },
    Count {
        level: Level,
        out: Place,
    },
    Copy {
        from: Place,
        out: Place,
    },
    Read {
        table: Rc<[Scalar]>,
        subscript: Subscript,
        out: Place,
    },
    Lookup {
        array: Array,
        subscript: Place,
        is_random: bool,
        out: Place,
    },
    Quantile {
        table: Rc<InverseCdf>,
        tail: Place,
        out: Place,
    },
    Sort {
        first: usize,
        network: Vec<[usize; 2]>,
    },
    Loop {
        level: Level,
        range: [Subscript; 2],
        body: Vec<Instruction>,
    },
}

/// Instructions that a [`Program`](super::Program) can run.
#[derive(Default)]
pub struct Routine(pub(super) Vec<Instruction>);

pub struct Machine {
    pub registers: Vec<Column>,
    /// Each result is made here, and then swapped into its place.
    pub spare: Column,
    pub counters: [isize; LEVELS],
}

impl Machine {
    pub fn index(&self, place: Place) -> usize {
        place.at(&self.counters) as usize
    }

    fn put(&mut self, out: Place) {
        let out = self.index(out);
        std::mem::swap(&mut self.registers[out], &mut self.spare);
    }

    fn fill(&mut self, out: Place, number: Extended) {
        let out = self.index(out);
        self.registers[out].fill(number);
    }

    fn first_lane(&self, place: Place) -> Extended {
        self.registers[self.index(place)].get(0)
    }

    pub fn run(&mut self, instructions: &[Instruction]) {
        for instruction in instructions {
            match instruction {
                Instruction::Apply { op, parts, out } => {
                    self.apply(*op, parts.map(|part| self.index(part)));
                    self.put(*out);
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

    /// Into the spare column.
    fn apply(&mut self, op: Op, [a, b, c]: [usize; 3]) {
        let Self { registers, spare, .. } = self;
        lanes::prepare(op, &mut registers[a]);
        lanes::prepare(op, &mut registers[b]);
        if c != b {
            lanes::prepare(op, &mut registers[c]);
        }
        (lanes::Evaluation::NEWEST.apply)(op, [&registers[a], &registers[b], &registers[c]], spare);
    }

    /// Kept apart from `run`, whose frame is on the stack once for each open loop.
    #[inline(never)]
    fn move_numbers(&mut self, instruction: &Instruction) {
        match instruction {
            Instruction::Broadcast { op, parts, out } => {
                self.fill(*out, op.on_numbers(parts.map(|part| self.first_lane(part))));
            }
            Instruction::Fill { number, out } => self.fill(*out, *number),
            Instruction::Count { level, out } => {
                self.fill(*out, (self.counters[usize::from(*level)] as f64).into());
            }
            Instruction::Copy { from, out } => {
                let from = self.index(*from);
                self.spare.copy_from(&self.registers[from]);
                self.put(*out);
            }
            Instruction::Read { table, subscript, out } => {
                self.fill(*out, table[self.index(*subscript) - 1].number);
            }
            Instruction::Lookup { array, subscript, is_random, out } => {
                self.look_up(array, self.index(*subscript), *is_random);
                self.put(*out);
            }
            Instruction::Quantile { table, tail, out } => {
                let tails = &self.registers[self.index(*tail)];
                for (lane, value) in cast_slice_mut(self.spare.rewrite()).iter_mut().enumerate() {
                    *value = table.quantile(tails.get(lane).to_f64());
                }
                self.put(*out);
            }
            Instruction::Sort { first, network } => {
                for pair in network {
                    let both = self.registers.get_disjoint_mut(pair.map(|index| first + index));
                    lanes::order(both.expect("they are two places of the array"));
                }
            }
            Instruction::Apply { .. } | Instruction::Loop { .. } => {}
        }
    }

    fn look_up(&mut self, array: &Array, subscripts: usize, is_random: bool) {
        let Self { registers, spare, .. } = self;
        let index = |lane| index_of(registers[subscripts].get(lane).to_f64());
        let column = |range: &Range<usize>, lane| registers[range.clone()].get(index(lane));
        let number = |lane| match array {
            Array::Registers(range) => column(range, lane).map_or(Extended::NAN, |it| it.get(lane)),
            Array::Table(table) => table.get(index(lane)).map_or(Extended::NAN, |it| it.number),
        };
        match array {
            _ if is_random => spare.set_each(&number),
            Array::Registers(range) => match column(range, 0) {
                Some(column) => spare.copy_from(column),
                None => spare.fill(Extended::NAN),
            },
            Array::Table(_) => spare.fill(number(0)),
        }
    }
}
