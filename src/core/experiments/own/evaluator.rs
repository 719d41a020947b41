//! A batch of points, and the terms that they give.

use super::coordinates::{Coordinates, PointSource};
use super::formulas::Formulas;
use crate::formula::{Model, Op, Operand, Program, Routine, shown};
use crate::numerics::simd::constants;
use crate::numerics::{Column, Extended};
use crate::problem::{Companion, Sample};
use crate::text::{Phrase, formulas as words};
use wide::f64x2;

/// A message names this many coordinates of a point.
const COORDINATES_NAMED: usize = 6;

/// `phrase` has the slot `point`.
pub fn named_point(model: &Model, point: &[f64]) -> String {
    let name = |index| model.coordinate_name(index).map(|name| name + " = ").unwrap_or_default();
    let named =
        point.iter().take(COORDINATES_NAMED).enumerate().map(|(index, x)| name(index) + &shown(*x));
    let named = named.collect::<Vec<_>>().join(", ")
        + if point.len() > COORDINATES_NAMED { ", …" } else { "" };
    match point.len() {
        _ if !model.variables.is_empty() => named,
        1 => format!("x = {named}"),
        _ => format!("x = ({named})"),
    }
}

pub struct Evaluator<'a> {
    model: &'a Model,
    pub points: Coordinates<'a>,
    routine: Routine,
    pub lanes: usize,
    /// Inputs: ln(p/q), and whether p is above 0. They are absent where p itself is drawn from.
    ratio: Option<[Operand; 2]>,
    /// The weight as it was typed, where p is above 0.
    typed_weight: Option<Operand>,
    f: Operand,
    weights: Option<Operand>,
    terms: Operand,
    companions: Option<Operand>,
}

impl<'a> Evaluator<'a> {
    /// For points that come from p, or else from anywhere.
    pub fn new(formulas: &'a Formulas, lanes: usize, is_from_p: bool) -> Self {
        Self::with(formulas, lanes, is_from_p, None)
    }

    pub fn with(
        formulas: &'a Formulas,
        lanes: usize,
        is_from_p: bool,
        companion: Option<Companion>,
    ) -> Self {
        let (model, mut points) = (&formulas.model, Coordinates::new(formulas, lanes));
        let program = &mut points.program;
        let f = formulas.compile(program, model.f);
        let mut typed_weight = model.weight.map(|node| formulas.compile(program, node));
        let ratio = (!is_from_p).then(|| [program.input(), program.input()]);
        let mut weights =
            model.p.fixed_volume().filter(|_| is_from_p).map(|volume| program.number(volume));
        for node in model.p.derived.iter().filter_map(|own| own.volume).filter(|_| is_from_p) {
            let volume = formulas.compile(program, node);
            weights = Some(
                weights.map_or(volume, |others| program.emit(Op::Multiply, &[others, volume])),
            );
        }
        if let Some([log, inside]) = ratio {
            let density = program.emit(Op::Exp, &[log]);
            weights = Some(program.emit(Op::Gate, &[inside, density]));
            typed_weight = typed_weight.map(|weight| program.emit(Op::Gate, &[inside, weight]));
        }
        if let Some(typed) = typed_weight {
            weights =
                Some(weights.map_or(typed, |ratio| program.emit(Op::Multiply, &[ratio, typed])));
        }
        let weighed = |program: &mut Program, value: Operand| {
            weights.map_or(value, |weights| {
                let product = program.emit(Op::Multiply, &[value, weights]);
                program.emit(Op::Gate, &[weights, product])
            })
        };
        let terms = weighed(program, f);
        let companions = companion.and_then(|companion| match companion {
            Companion::Margin => Some(formulas.compile(program, model.margin?)),
            Companion::Control => {
                let control = formulas.compile(program, model.control?.node);
                Some(weighed(program, control))
            }
        });
        let routine = program.routine();
        Self { model, points, routine, lanes, ratio, typed_weight, f, weights, terms, companions }
    }

    pub fn companions(&mut self) -> &mut Column {
        self.column(self.companions.expect("they were asked for"))
    }

    fn column(&mut self, operand: Operand) -> &mut Column {
        self.points.program.column(operand)
    }

    /// Weighs each point by p over the density of `drawn`, or else by p alone.
    pub fn evaluate(&mut self, drawn: Option<&PointSource>) {
        if let Some([log, inside]) = self.ratio {
            let [mut logs, mut insides] =
                [log, inside].map(|input| std::mem::take(self.column(input)));
            logs.fill(Extended::ZERO);
            self.points.add_ln_p(logs.rewrite());
            if let Some(drawn) = drawn {
                self.points.add_ln_density(drawn, -1.0, logs.rewrite());
            }
            let [never, one] = constants![f64x2: f64::NEG_INFINITY, 1.0];
            // A parameter that is not allowed gives no number, which must not pass for a 0.
            let may_fail =
                self.model.q.iter().chain([&self.model.p]).any(|joint| !joint.is_independent());
            for (log, inside) in logs.values.iter_mut().zip(insides.rewrite()) {
                let is_inside = if may_fail { !log.simd_eq(never) } else { log.simd_gt(never) };
                (*log, *inside) = (*log & is_inside, one & is_inside);
            }
            (*self.column(log), *self.column(inside)) = (logs, insides);
        }
        self.points.program.run(&self.routine);
    }

    pub fn terms(&mut self) -> &mut Column {
        self.column(self.terms)
    }

    /// What a ratio divides by. Without a typed weight there is none.
    pub fn weights(&mut self) -> Option<&mut Column> {
        Some(self.column(self.typed_weight.and(self.weights)?))
    }

    pub fn f_and_weight(&mut self, lane: usize) -> [Extended; 2] {
        [Some(self.f), self.weights]
            .map(|own| own.map_or(Extended::ONE, |own| self.column(own).get(lane)))
    }

    pub fn sample(&mut self, lane: usize) -> Sample {
        let [f, weight] = self.f_and_weight(lane);
        Sample { point: self.points.point(lane), f, weight }
    }

    /// What to say of the first of `count` points that gave no term.
    pub fn fault(&mut self, count: usize) -> Option<String> {
        let of_weight =
            self.typed_weight.and_then(|weight| self.column(weight).first_fault(count, 0.0));
        let lane = of_weight.into_iter().chain(self.terms().first_fault(count, f64::MIN)).min()?;
        self.fault_at(lane)
    }

    pub fn named_point(&mut self, lane: usize) -> String {
        named_point(self.model, &self.points.point(lane))
    }

    fn faulty_part(&mut self, lane: usize) -> Option<Phrase> {
        let weight = self.typed_weight.map_or(Extended::ONE, |own| self.column(own).get(lane));
        if !weight.is_finite() || weight < Extended::ZERO {
            return Some(words::FAULT_WEIGHT);
        }
        (!self.terms().get(lane).is_finite()).then_some(words::FAULT_F)
    }

    pub fn fault_at(&mut self, lane: usize) -> Option<String> {
        let (phrase, point) = (self.faulty_part(lane)?, self.points.point(lane));
        let has_no_density = self.ratio.is_some_and(|[log, _]| self.column(log).get(lane).is_nan());
        let is_undrawn = has_no_density || point.iter().any(|x| x.is_nan());
        let phrase = if is_undrawn { words::FAULT_PARAMETER } else { phrase };
        Some(phrase.fill(&[("point", named_point(self.model, &point))]))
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
