//! A batch of points, and the terms that they give.

use super::formulas::Formulas;
use super::recipe::shown;
use crate::formula::{Op, Operand, Program};
use crate::numerics::simd::constants;
use crate::numerics::{Column, Extended};
use crate::problem::{Evaluation, Fill, Sample};
use crate::random::{Distribution, Standard, Stream, Variates};
use crate::text::{Phrase, formulas as words};
use bytemuck::cast_slice_mut;
use wide::f64x2;

/// A message names this many coordinates of a point.
const COORDINATES_NAMED: usize = 6;

/// `phrase` has the slot `point`.
fn fault_at(phrase: Phrase, point: &[f64]) -> String {
    let named: Vec<_> = point.iter().take(COORDINATES_NAMED).map(|x| shown(*x)).collect();
    let named = named.join(", ");
    let point = match point.len() {
        1 => named,
        ..=COORDINATES_NAMED => format!("({named})"),
        _ => format!("({named}, …)"),
    };
    phrase.fill(&[("point", point)])
}

pub struct Evaluator {
    program: Program,
    d: usize,
    pub lanes: usize,
    /// Inputs: ln(p/q), and whether p is above 0. They are absent where p itself is drawn from.
    ratio: Option<[Operand; 2]>,
    /// The weight as it was typed, where p is above 0.
    typed_weight: Option<Operand>,
    f: Operand,
    weights: Option<Operand>,
    terms: Operand,
}

impl Evaluator {
    /// For points that come from `p`, or else from anywhere.
    pub fn new(formulas: &Formulas, lanes: usize, p: Option<&[Distribution]>) -> Self {
        let (d, scope) = (formulas.reader.d, formulas.reader.scope());
        let mut program = Program::new(d, lanes);
        let f = program.add(&scope.folded(&formulas.f));
        let mut typed_weight =
            formulas.weight.as_ref().map(|tree| program.add(&scope.folded(tree)));
        let ratio = p.is_none().then(|| [program.input(), program.input()]);
        let boxes =
            p.into_iter().flatten().filter(|distribution| distribution.standard == Standard::Flat);
        let volume =
            boxes.map(|distribution| Extended::from(distribution.scale.abs())).reduce(|a, b| a * b);
        let mut weights = volume.map(|volume| program.number(volume));
        if let Some([log, inside]) = ratio {
            let density = program.emit(Op::Exp, &[log]);
            weights = Some(program.emit(Op::Gate, &[inside, density]));
            typed_weight = typed_weight.map(|weight| program.emit(Op::Gate, &[inside, weight]));
        }
        if let Some(typed) = typed_weight {
            weights =
                Some(weights.map_or(typed, |ratio| program.emit(Op::Multiply, &[ratio, typed])));
        }
        let terms = weights.map_or(f, |weights| {
            let product = program.emit(Op::Multiply, &[f, weights]);
            program.emit(Op::Gate, &[weights, product])
        });
        Self { program, d, lanes, ratio, typed_weight, f, weights, terms }
    }

    /// A column at a time, so that raising d adds coordinates to the same samples.
    pub fn draw(&mut self, distributions: &[Distribution], stream: Stream) {
        let mut variates = Variates::new(stream);
        for (index, distribution) in distributions.iter().enumerate() {
            let column = self.program.coordinate(index);
            distribution.draw(&mut variates, column.rewrite());
            column.reach = distribution.reach();
        }
    }

    /// `fill` gives the uniforms of each coordinate in turn.
    pub fn invert(&mut self, distributions: &[Distribution], fill: Fill) {
        for (index, distribution) in distributions.iter().enumerate() {
            let column = self.program.coordinate(index);
            fill(index, column.rewrite());
            distribution.invert(column.rewrite());
            column.reach = distribution.reach();
        }
    }

    pub fn map_normals(&mut self, distributions: &[Distribution], fill: Fill) {
        for (index, distribution) in distributions.iter().enumerate() {
            let column = self.program.coordinate(index).rewrite();
            fill(index, column);
            distribution.map_normals(column);
        }
    }

    /// Between drawing the points and evaluating them.
    pub fn coordinate(&mut self, index: usize) -> &mut [f64] {
        cast_slice_mut(self.program.coordinate(index).rewrite())
    }

    /// The logarithm of the density of each point, times `sign`, is added to its total.
    pub fn add_ln_density(
        &mut self,
        distributions: &[Distribution],
        sign: f64,
        totals: &mut [f64x2],
    ) {
        for (index, distribution) in distributions.iter().enumerate() {
            distribution.add_ln_density(sign, &self.program.coordinate(index).values, totals);
        }
    }

    /// Weighs each point by p over the density of `drawn`, or by p alone if that is empty.
    pub fn evaluate(&mut self, p: &[Distribution], drawn: &[Distribution]) {
        if let Some([log, inside]) = self.ratio {
            let [mut logs, mut insides] =
                [log, inside].map(|input| std::mem::take(self.program.column(input)));
            logs.fill(Extended::ZERO);
            self.add_ln_density(p, 1.0, logs.rewrite());
            self.add_ln_density(drawn, -1.0, logs.rewrite());
            let [never, one] = constants![f64x2: f64::NEG_INFINITY, 1.0];
            for (log, inside) in logs.values.iter_mut().zip(insides.rewrite()) {
                let is_inside = log.simd_gt(never);
                (*log, *inside) = (*log & is_inside, one & is_inside);
            }
            (*self.program.column(log), *self.program.column(inside)) = (logs, insides);
        }
        self.program.run();
    }

    pub fn terms(&mut self) -> &mut Column {
        self.program.column(self.terms)
    }

    /// What a ratio divides by. Without a typed weight there is none.
    pub fn weights(&mut self) -> Option<&mut Column> {
        Some(self.program.column(self.typed_weight.and(self.weights)?))
    }

    pub fn point(&mut self, lane: usize) -> Vec<f64> {
        (0..self.d).map(|index| self.program.coordinate(index).get(lane).to_f64()).collect()
    }

    /// After evaluating points that were weighed by p alone.
    pub fn evaluation(&mut self, lane: usize) -> Evaluation {
        let mut at = |operand| self.program.column(operand).get(lane);
        let [ln_p, inside] = self.ratio.expect("the points may come from anywhere").map(&mut at);
        let ln_p = if inside.is_zero() { f64::NEG_INFINITY } else { ln_p.to_f64() };
        let weight = self.typed_weight.map(&mut at);
        let ln_weight = weight.map_or(0.0, |own| if own.is_finite() { own.ln() } else { f64::NAN });
        Evaluation { f: at(self.f), ln_p, ln_weight }
    }

    pub fn sample(&mut self, lane: usize) -> Sample {
        Sample {
            point: self.point(lane),
            f: self.program.column(self.f).get(lane),
            weight: self
                .weights
                .map_or(Extended::ONE, |weights| self.program.column(weights).get(lane)),
        }
    }

    /// What to say of the first of `count` points that gave no term.
    pub fn fault(&mut self, count: usize) -> Option<String> {
        let of_weight = self
            .typed_weight
            .and_then(|weight| self.program.column(weight).first_fault(count, 0.0));
        let (lane, phrase) = match (of_weight, self.terms().first_fault(count, f64::MIN)) {
            (Some(lane), other) if other.is_none_or(|other| other >= lane) => {
                (lane, words::FAULT_WEIGHT)
            }
            (_, lane) => (lane?, words::FAULT_F),
        };
        Some(fault_at(phrase, &self.point(lane)))
    }

    pub fn weight_fault(&mut self, lane: usize) -> String {
        fault_at(words::FAULT_WEIGHT, &self.point(lane))
    }

    pub fn f_fault(point: &[f64]) -> String {
        fault_at(words::FAULT_F, point)
    }

    /// The size of each term and of each weight. One that is no number counts as 0.
    pub fn sizes(&mut self) -> Vec<[Extended; 2]> {
        let size =
            |number: Extended| if number.is_finite() { number.abs() } else { Extended::ZERO };
        let lanes = self.lanes;
        let of = |lane| {
            let weight = self.weights().map_or(Extended::ZERO, |weights| weights.get(lane));
            [size(self.terms().get(lane)), size(weight)]
        };
        (0..lanes).map(of).collect()
    }
}
