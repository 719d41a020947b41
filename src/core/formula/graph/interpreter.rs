//! Working out a graph one value at a time: for constants, as the standard that the lanes are tested
//! against, and to record its operations on a tape.

use super::nodes::{ELEMENT, Graph, LEVELS, Level, NodeId, NodeKind};
use crate::formula::operation::{Op, Scalar};
use crate::numerics::sorting_network;
use crate::random::InverseCdf;
use std::rc::Rc;

/// What an [`Interpreter`] calculates with.
pub trait Arithmetic {
    type Value: Copy + From<Scalar>;

    /// If it is a number already.
    fn known(value: Self::Value) -> Option<Scalar>;

    /// Counted from 0.
    fn coordinate(&self, index: usize) -> Option<Self::Value>;

    fn apply(&mut self, op: Op, parts: &[Self::Value]) -> Self::Value;

    fn quantile(&mut self, table: &Rc<InverseCdf>, tail: Self::Value) -> Self::Value;
}

/// Numbers, at this point.
impl Arithmetic for &[f64] {
    type Value = Scalar;

    fn known(value: Scalar) -> Option<Scalar> {
        Some(value)
    }

    fn coordinate(&self, index: usize) -> Option<Scalar> {
        self.get(index).map(|x| (*x).into())
    }

    fn apply(&mut self, op: Op, parts: &[Scalar]) -> Scalar {
        op.on_scalars(parts)
    }

    fn quantile(&mut self, table: &Rc<InverseCdf>, tail: Scalar) -> Scalar {
        table.quantile(tail.number.to_f64()).into()
    }
}

#[derive(Clone)]
enum Remembered<V> {
    Nothing,
    Number(V),
    Array(Rc<[V]>),
}

pub struct Interpreter<'a, A: Arithmetic = &'a [f64]> {
    pub graph: &'a Graph,
    pub arithmetic: A,
    pub(super) counters: [isize; LEVELS],
    /// The step at which each counter last changed.
    changed: [u64; LEVELS],
    /// Each with the step at which it was worked out.
    remembered: Vec<(u64, Remembered<A::Value>)>,
    /// How many nodes it has worked out. Once it is spent, all are NaN.
    pub steps: u64,
}

impl<'a> Interpreter<'a> {
    /// About a tenth of a second.
    pub const MOST_STEPS: u64 = 3_000_000;

    /// A coordinate that the point lacks is NaN.
    pub fn new(graph: &'a Graph, point: &'a [f64]) -> Self {
        Self::using(graph, point)
    }
}

impl<'a, A: Arithmetic> Interpreter<'a, A> {
    pub fn using(graph: &'a Graph, arithmetic: A) -> Self {
        let remembered = vec![(0, Remembered::Nothing); graph.size()];
        let (counters, changed) = ([1; LEVELS], [0; LEVELS]);
        Self { graph, arithmetic, counters, changed, remembered, steps: 0 }
    }

    pub fn is_spent(&self) -> bool {
        self.steps > Interpreter::MOST_STEPS
    }

    fn number(number: f64) -> A::Value {
        Scalar::from(number).into()
    }

    /// Does something while a counter has this value.
    pub fn with<T>(&mut self, level: Level, value: isize, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.set(level, value);
        let result = work(self);
        self.set(level, before);
        result
    }

    pub(super) fn set(&mut self, level: Level, value: isize) -> isize {
        self.steps += 1;
        self.changed[usize::from(level)] = self.steps;
        std::mem::replace(&mut self.counters[usize::from(level)], value)
    }

    fn recalled(&self, id: NodeId, mut levels: u64) -> Option<&Remembered<A::Value>> {
        let (step, remembered) = &self.remembered[id.0];
        while levels != 0 {
            if self.changed[levels.trailing_zeros() as usize] > *step {
                return None;
            }
            levels &= levels - 1;
        }
        Some(remembered)
    }

    /// The element of a list at this index, from 0. One number stands for every element.
    pub fn element(&mut self, id: NodeId, index: usize) -> A::Value {
        self.with(ELEMENT, index as isize + 1, |own| own.value(id))
    }

    pub fn value(&mut self, id: NodeId) -> A::Value {
        let node = &self.graph[id];
        match (&node.kind, self.recalled(id, node.levels)) {
            (NodeKind::Constant(value), _) => return (*value).into(),
            (_, Some(Remembered::Number(value))) => return *value,
            _ if self.is_spent() => return Self::number(f64::NAN),
            _ => self.steps += 1,
        }
        let value = match &node.kind {
            NodeKind::Counter(level) => Self::number(self.counters[usize::from(*level)] as f64),
            NodeKind::Op(op) => {
                let mut parts = [self.value(node.parts[0]); 3];
                for (value, part) in parts.iter_mut().zip(&node.parts).skip(1) {
                    *value = self.value(*part);
                }
                self.arithmetic.apply(*op, &parts[..node.parts.len()])
            }
            NodeKind::Reduce { step, level, range } => {
                let [first, last] = range.map(|end| end.at(&self.counters));
                let mut total = Self::number(step.identity());
                for counter in first..=last {
                    let term = self.with(*level, counter, |own| own.value(node.parts[0]));
                    total = self.arithmetic.apply(*step, &[total, term]);
                }
                total
            }
            NodeKind::Running { .. } => {
                return self.look_up(id, self.counters[usize::from(ELEMENT)] as f64);
            }
            NodeKind::Element(subscript) => {
                self.look_up(node.parts[0], subscript.at(&self.counters) as f64)
            }
            NodeKind::Lookup => {
                let subscript = self.value(node.parts[1]);
                self.choose(node.parts[0], subscript)
            }
            NodeKind::Quantile(table) => {
                let tail = self.value(node.parts[0]);
                self.arithmetic.quantile(table, tail)
            }
            _ => Self::number(f64::NAN),
        };
        let value = A::known(value).map_or(value, |own| Scalar { gated: node.gated, ..own }.into());
        self.remembered[id.0] = (self.steps, Remembered::Number(value));
        value
    }

    /// A subscript that is not yet a number is compared with each that it may be.
    fn choose(&mut self, array: NodeId, subscript: A::Value) -> A::Value {
        if let Some(known) = A::known(subscript) {
            return self.look_up(array, known.number.to_f64());
        }
        let mut chosen = Self::number(f64::NAN);
        for place in (1..=self.graph[array].length()).map(|own| own as f64) {
            // So that the tape stays small.
            self.steps += 20;
            if self.is_spent() {
                return Self::number(f64::NAN);
            }
            let is_it = self.arithmetic.apply(Op::Equal, &[subscript, Self::number(place)]);
            let element = self.look_up(array, place);
            chosen = self.arithmetic.apply(Op::IfElse, &[is_it, element, chosen]);
        }
        chosen
    }

    fn look_up(&mut self, array: NodeId, subscript: f64) -> A::Value {
        let index = index_of(subscript);
        let found = match &self.graph[array].kind {
            NodeKind::Point(_) => self.arithmetic.coordinate(index),
            NodeKind::Table(table) => table.get(index).map(|entry| (*entry).into()),
            _ => self.array(array).get(index).copied(),
        };
        found.unwrap_or(Self::number(f64::NAN))
    }

    fn array(&mut self, id: NodeId) -> Rc<[A::Value]> {
        let node = &self.graph[id];
        if let Some(Remembered::Array(array)) = self.recalled(id, node.levels & !(1 << ELEMENT)) {
            return array.clone();
        }
        let mut all: Vec<_> = match node.kind {
            NodeKind::Stored { length, .. } | NodeKind::Running { length, .. } => {
                (0..length).map(|index| self.element(node.parts[0], index)).collect()
            }
            _ => node.parts.iter().map(|part| self.value(*part)).collect(),
        };
        match node.kind {
            NodeKind::Running { step, .. } => self.accumulate(step, &mut all),
            NodeKind::Stored { is_sorted: true, .. } => self.sort(&mut all),
            _ => {}
        }
        let array: Rc<[_]> = all.into();
        self.remembered[id.0] = (self.steps, Remembered::Array(array.clone()));
        array
    }

    fn accumulate(&mut self, step: Op, all: &mut [A::Value]) {
        let mut total = Self::number(step.identity());
        for value in all {
            total = self.arithmetic.apply(step, &[total, *value]);
            *value = total;
        }
    }

    /// One NaN leaves no order, and spoils them all.
    fn sort(&mut self, all: &mut [A::Value]) {
        for [low, high] in sorting_network(all.len()) {
            let pair = [all[low], all[high]];
            [all[low], all[high]] =
                [Op::Smaller, Op::Larger].map(|op| self.arithmetic.apply(op, &pair));
        }
    }
}

/// Of an element in an array. It is past the end of any array unless the subscript is 1, 2, 3….
pub fn index_of(subscript: f64) -> usize {
    if subscript >= 1.0 && subscript.fract() == 0.0 { subscript as usize - 1 } else { usize::MAX }
}
