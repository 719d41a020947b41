//! A formula as it was read.

use super::family::{Family, Unit};
use super::operation::{Op, Scalar};

#[derive(Clone, Debug, PartialEq)]
pub enum Head {
    Number(f64),
    Pi,
    E,
    Infinity,
    Slider(String),
    /// `d`.
    Dimension,
    /// `x`: every coordinate.
    Point,
    /// `j`: the number of every coordinate.
    Index,
    /// Counted from 1.
    Coordinate(usize),
    Op(Op),
    /// Comparisons, each between two neighbouring parts.
    Chain(Vec<Op>),
    /// A distribution, and what each of its parts measures.
    Distribution(Family, Vec<Unit>),
    /// A part without x, already worked out.
    Folded(Scalar),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tree {
    pub head: Head,
    pub parts: Vec<Tree>,
}

impl From<Head> for Tree {
    fn from(head: Head) -> Self {
        Self { head, parts: Vec::new() }
    }
}

impl Tree {
    pub fn of(op: Op, parts: Vec<Self>) -> Self {
        Self { head: Head::Op(op), parts }
    }

    pub fn number(value: f64) -> Self {
        Head::Number(value).into()
    }

    pub fn joined(self, op: Op, other: Self) -> Self {
        Self::of(op, vec![self, other])
    }

    pub fn under(self, op: Op) -> Self {
        Self::of(op, vec![self])
    }

    pub fn op(&self) -> Option<Op> {
        if let Head::Op(op) = self.head { Some(op) } else { None }
    }

    /// Visits every part before the whole.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        self.parts.iter().for_each(|part| part.walk(visit));
        visit(self);
    }

    pub fn has(&self, is: fn(&Head) -> bool) -> bool {
        is(&self.head) || self.parts.iter().any(|part| part.has(is))
    }

    pub fn has_x(&self) -> bool {
        self.has(|head| matches!(head, Head::Point | Head::Coordinate(_)))
    }

    pub fn has_a_reduction(&self) -> bool {
        self.has(|head| matches!(head, Head::Op(op) if op.reduces()))
    }

    pub fn has_a_distribution(&self) -> bool {
        self.has(|head| matches!(head, Head::Distribution(..)))
    }

    /// Whether it gives one number for each coordinate.
    pub fn is_vector(&self) -> bool {
        match self.head {
            Head::Point | Head::Index => true,
            Head::Op(op) if op.reduces() => false,
            _ => self.parts.iter().any(Self::is_vector),
        }
    }

    /// Whether it is only ever 1 or 0.
    pub fn is_truth(&self) -> bool {
        matches!(self.head, Head::Chain(_)) || self.op().is_some_and(Op::gives_truth)
    }

    /// Adds the names of its sliders that are not yet listed.
    pub fn list_sliders(&self, names: &mut Vec<String>) {
        self.walk(&mut |part| match &part.head {
            Head::Slider(name) if !names.contains(name) => names.push(name.clone()),
            _ => {}
        });
    }
}
