//! f·w·p and w·p at points that a rule chooses, a batch at a time.
//!
//! A continuous coordinate that depends on others is chosen by way of its base variate, whose range
//! is fixed.

use crate::formula::{Derived, Evaluation, Joint, Model, Operand, Program, Routine};
use crate::numerics::Extended;
use crate::problem::calculation::Partial;
use crate::random::Distribution;
use crate::work::Work;
use bytemuck::cast_slice_mut;

/// Of handling one point, besides its formulas.
const WORK_OF_A_POINT: Work = Work(150.0);

pub fn goes_by_its_base(p: &Joint, block: &Derived) -> bool {
    block.marginal.is_none()
        && block.step.is_none()
        && p.bases[block.coordinates.start].can_be_drawn()
}

pub struct TypedIntegrand {
    program: Program,
    /// The last works out the operands.
    routines: Vec<Routine>,
    /// For each coordinate, what gives the density of its chosen number, unless the graph does.
    kernels: Vec<Option<Distribution>>,
    ln_densities: Vec<Operand>,
    /// The volumes of boxes, and the weight.
    factors: Vec<Operand>,
    f: Operand,
    switches: Vec<Operand>,
    /// Beside each switch.
    pub are_exponents: Vec<bool>,
    pub lanes: usize,
    /// Of one point.
    pub work: Work,
}

impl TypedIntegrand {
    pub fn new(model: &Model, lanes: usize, has_switches: bool) -> Self {
        let (mut graph, p) = (model.graph.clone(), &model.p);
        let (by_base, direct): (Vec<_>, Vec<_>) =
            p.derived.iter().partition(|own| goes_by_its_base(p, own));
        let roots = model.integrands().into_iter().chain(direct.iter().map(|own| own.ln_density));
        let found =
            if has_switches { graph.switches(&roots.collect::<Vec<_>>()) } else { Vec::new() };
        let (mut program, mut routines) =
            (Program::new(model.dimension(), lanes, Evaluation::NEWEST), Vec::new());
        for Derived { coordinates, value, .. } in &by_base {
            program.assign(&graph, coordinates.start, coordinates.len(), *value);
            routines.push(program.routine());
        }
        let mut add = |node| program.add(&graph, node);
        let ln_densities = direct.iter().map(|own| add(own.ln_density)).collect();
        let factors =
            by_base.iter().filter_map(|own| own.volume).chain(model.weight).map(&mut add).collect();
        let (f, switches) = (add(model.f), found.iter().map(|own| add(own.node)).collect());
        routines.push(program.routine());
        let is_direct = |index| direct.iter().any(|own| own.coordinates.contains(&index));
        Self {
            kernels: p
                .bases
                .iter()
                .enumerate()
                .map(|(index, base)| (!is_direct(index)).then_some(*base))
                .collect(),
            are_exponents: found.iter().map(|own| own.is_an_exponent).collect(),
            work: WORK_OF_A_POINT + model.work + p.work.density + p.work.draw,
            program,
            routines,
            ln_densities,
            factors,
            f,
            switches,
            lanes,
        }
    }

    /// At `count` points, which fit in its lanes. `chosen` takes a coordinate and a lane. Each result
    /// comes with the logarithm of p.
    pub fn at(
        &mut self,
        count: usize,
        chosen: &dyn Fn(usize, usize) -> f64,
    ) -> Vec<(Partial, f64)> {
        let mut logs = vec![0.0; count];
        for (index, kernel) in self.kernels.iter().enumerate() {
            let column: &mut [f64] = cast_slice_mut(self.program.coordinate(index).rewrite());
            column
                .iter_mut()
                .enumerate()
                .for_each(|(lane, x)| *x = chosen(index, lane.min(count - 1)));
            for kernel in kernel.iter() {
                logs.iter_mut().zip(&*column).for_each(|(log, x)| *log += kernel.ln_density(*x));
            }
        }
        self.routines.iter().for_each(|routine| self.program.run(routine));
        logs.into_iter().enumerate().map(|(lane, log)| self.result(lane, log)).collect()
    }

    fn result(&mut self, lane: usize, mut ln_p: f64) -> (Partial, f64) {
        let mut at = |operand: &Operand| self.program.column(*operand).get(lane);
        for operand in &self.ln_densities {
            ln_p += if ln_p == f64::NEG_INFINITY { 0.0 } else { at(operand).to_f64() };
        }
        let mut mass = Extended::exp(ln_p.clamp(-1e12, 1e12)).within_reach();
        for factor in self.factors.iter().map(&mut at) {
            mass = if mass.is_zero() {
                mass
            } else if factor < Extended::ZERO {
                Extended::NAN
            } else {
                mass * factor
            };
        }
        let values = [if mass.is_zero() { mass } else { at(&self.f) * mass }, mass];
        let switches: Vec<_> = self.switches.iter().map(|operand| at(operand).to_f64()).collect();
        // A pole on the very edge of a region has no width.
        let is_on_an_edge =
            switches.iter().zip(&self.are_exponents).any(|(it, is)| *it == 0.0 && !is);
        let lost = match values.map(|value| value.abs() == Extended::INFINITY).contains(&true) {
            _ if values.iter().all(|value| value.is_finite()) => {
                return (Partial { switches, ..Partial::of(values) }, ln_p);
            }
            true if is_on_an_edge => f64::NEG_INFINITY,
            is_infinite if is_infinite || ln_p.is_nan() => 0.0,
            _ => ln_p,
        };
        (Partial { lost, switches, ..Partial::of([Extended::ZERO; 2]) }, ln_p)
    }
}
