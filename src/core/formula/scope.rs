//! Working out a formula one number at a time: for constants, for quadrature, and as the
//! standard that the lanes are tested against.

use super::operation::{Op, Scalar};
use super::tree::{Head, Tree};
use crate::numerics::Extended;
use std::f64::consts::{E, PI};

#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub d: usize,
    pub sliders: &'a [(String, f64)],
    /// Every coordinate, or only the one that `coordinate` names.
    pub x: &'a [f64],
    pub coordinate: Option<usize>,
}

pub enum Values {
    One(Scalar),
    Each(Vec<Scalar>),
}

impl Values {
    /// For the coordinate with this index, from 0.
    pub fn at(&self, coordinate: usize) -> Scalar {
        match self {
            Self::One(value) => *value,
            Self::Each(values) => values[coordinate],
        }
    }
}

impl Scope<'_> {
    pub fn number(&self, tree: &Tree) -> Extended {
        self.values(tree).at(0).number
    }

    pub fn values(&self, tree: &Tree) -> Values {
        let one = |number: f64| Values::One(number.into());
        match (&tree.head, self.coordinate) {
            (Head::Folded(value), _) => Values::One(*value),
            (Head::Number(number), _) => one(*number),
            (Head::Pi, _) => one(PI),
            (Head::E, _) => one(E),
            (Head::Infinity, _) => one(f64::INFINITY),
            (Head::Dimension, _) => one(self.d as f64),
            (Head::Slider(name), _) => {
                one(self.sliders.iter().find(|(own, _)| own == name).map_or(1.0, |found| found.1))
            }
            (Head::Point | Head::Coordinate(_), Some(_)) => one(self.x[0]),
            (Head::Index, Some(coordinate)) => one(coordinate as f64),
            (Head::Point, None) => Values::Each(self.x.iter().map(|x| (*x).into()).collect()),
            (Head::Index, None) => Values::Each((1..=self.d).map(|j| (j as f64).into()).collect()),
            (Head::Coordinate(index), None) => one(self.x[index - 1]),
            (Head::Distribution(..), _) => one(f64::NAN),
            (Head::Chain(relations), _) => {
                let (mut holds, mut left) = (one(1.0), self.values(&tree.parts[0]));
                for (relation, part) in relations.iter().zip(&tree.parts[1..]) {
                    let right = self.values(part);
                    holds = self.each(Op::And, &[&holds, &self.each(*relation, &[&left, &right])]);
                    left = right;
                }
                holds
            }
            (Head::Op(op), _) => match &tree.parts[..] {
                [part] if op.accumulator().is_some() => accumulated(*op, &self.values(part)),
                [a] => self.each(*op, &[&self.values(a)]),
                [a, b] => self.each(*op, &[&self.values(a), &self.values(b)]),
                parts => {
                    let [a, b, c] = [0, 1, 2].map(|coordinate| self.values(&parts[coordinate]));
                    self.each(*op, &[&a, &b, &c])
                }
            },
        }
    }

    fn each(&self, op: Op, parts: &[&Values]) -> Values {
        let at = |coordinate: usize| {
            let mut scalars = [parts[0].at(coordinate); 3];
            for (scalar, part) in scalars.iter_mut().zip(parts).skip(1) {
                *scalar = part.at(coordinate);
            }
            op.on_scalars(&scalars)
        };
        if parts.iter().all(|part| matches!(part, Values::One(_))) {
            Values::One(at(0))
        } else {
            Values::Each((0..self.d).map(at).collect())
        }
    }

    /// With every part that is one number whatever x is worked out, and `e^a` as `exp(a)`.
    pub fn folded(&self, tree: &Tree) -> Tree {
        if tree.op() == Some(Op::Power) && tree.parts[0].head == Head::E {
            return self.folded(&tree.parts[1].clone().under(Op::Exp));
        }
        let parts: Vec<_> = tree.parts.iter().map(|part| self.folded(part)).collect();
        let is_constant = match tree.head {
            Head::Point | Head::Index | Head::Coordinate(_) => false,
            Head::Op(op) if op.reduces() => !parts[0].has_x(),
            _ => parts.iter().all(|part| matches!(part.head, Head::Folded(_))),
        };
        let tree = Tree { head: tree.head.clone(), parts };
        if is_constant { Head::Folded(self.values(&tree).at(0)).into() } else { tree }
    }
}

/// One number counts as a vector of one, as in R and NumPy.
fn accumulated(op: Op, values: &Values) -> Values {
    let all = match values {
        Values::One(_) if op == Op::Cumsum => return Values::One(ungated(values.at(0))),
        Values::One(value) => std::slice::from_ref(value),
        Values::Each(values) => values,
    };
    let (step, start) = op.accumulator().expect("the caller has checked");
    let (mut total, mut totals) = (Scalar::from(start), Vec::new());
    for value in all {
        let term = if op == Op::Norm { Op::Multiply.on_scalars(&[*value; 2]) } else { *value };
        total = step.on_scalars(&[total, term]);
        totals.extend((op == Op::Cumsum).then_some(total));
    }
    Values::One(match op {
        Op::Cumsum => return Values::Each(totals),
        Op::Mean => Op::Divide.on_scalars(&[total, (all.len() as f64).into()]),
        Op::Norm => Op::Sqrt.on_scalars(&[total]),
        _ => total,
    })
}

fn ungated(value: Scalar) -> Scalar {
    Scalar { gated: false, ..value }
}
