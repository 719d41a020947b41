//! The coordinates of a batch of points: drawing them, and their density.

use super::derivation::Derivation;
use super::formulas::Formulas;
use crate::formula::{Derived, Joint, Op, Operand, Program, Routine};
use crate::numerics::Column;
use crate::problem::{BySource, Fill, Source};
use crate::random::{Distribution, Stream, Variates};
use bytemuck::{cast_slice, cast_slice_mut};
use wide::f64x2;

/// What points come from.
#[derive(Clone)]
pub struct PointSource {
    pub source: Source,
    /// As for a [`Joint`]. A pilot sample may put others in the place of the source's own.
    pub bases: Vec<Distribution>,
}

impl PointSource {
    /// A box becomes a uniform. Without a q, the proposal is p.
    pub fn of(formulas: &Formulas, source: Source) -> Self {
        let source = if formulas.model.q.is_some() { source } else { Source::Target };
        Self {
            source,
            bases: formulas.drawn(source).bases.iter().map(|base| base.normalised()).collect(),
        }
    }
}

/// For each derived block, the logarithm of its density, and that of any volume.
struct Densities(Routine, Vec<(Operand, Option<Operand>)>);

pub struct Coordinates<'a> {
    formulas: &'a Formulas,
    pub program: Program,
    /// Each is compiled when it is first needed.
    derivations: BySource<Option<Vec<Derivation>>>,
    densities: BySource<Option<Densities>>,
    /// The logarithm of the density of the last base variates, over that of their source's own.
    widening: Vec<f64x2>,
}

/// Once a density is 0, the later coordinates' parameters need not be allowed.
fn add_logs(sign: f64, column: &mut Column, totals: &mut [f64x2]) {
    column.make_plain();
    for (total, log) in
        cast_slice_mut::<_, f64>(totals).iter_mut().zip(cast_slice::<_, f64>(&column.values))
    {
        *total += if total.is_infinite() { 0.0 } else { sign * log };
    }
}

impl<'a> Coordinates<'a> {
    pub fn new(formulas: &'a Formulas, lanes: usize) -> Self {
        let program = Program::new(formulas.dimension(), lanes, formulas.engine.evaluation);
        let (derivations, densities) = (BySource::from_fn(|_| None), BySource::from_fn(|_| None));
        Self { formulas, program, derivations, densities, widening: vec![f64x2::ZERO; lanes / 2] }
    }

    /// A column at a time, so that raising d adds coordinates to the same samples.
    pub fn draw(&mut self, drawn: &PointSource, stream: Stream) {
        let mut variates = Variates::new(stream);
        for (index, base) in drawn.bases.iter().enumerate() {
            let column = self.program.coordinate(index);
            (self.formulas.engine.draw)(base, &mut variates, column.rewrite());
            column.reach = (self.formulas.engine.reach)(base);
        }
        self.derive(drawn, Some(&mut variates));
    }

    /// `fill` gives the uniforms of each coordinate in turn.
    pub fn invert(&mut self, drawn: &PointSource, fill: Fill) {
        self.map(drawn, &|_| true, fill);
    }

    /// It gives uniforms for the coordinates that are marked, and standard normals for the others.
    pub fn map_scores(&mut self, drawn: &PointSource, are_uniform: &[bool], fill: Fill) {
        self.map(drawn, &|index| are_uniform.get(index) == Some(&true), fill);
    }

    fn map(&mut self, drawn: &PointSource, is_uniform: &dyn Fn(usize) -> bool, fill: Fill) {
        for (index, base) in drawn.bases.iter().enumerate() {
            let column = self.program.coordinate(index);
            fill(index, column.rewrite());
            if is_uniform(index) {
                (self.formulas.engine.invert)(base, column.rewrite());
                column.reach = (self.formulas.engine.reach)(base);
            } else {
                base.map_normals(column.rewrite());
            }
        }
        self.derive(drawn, None);
    }

    /// Turns the base variates into coordinates. Independent points may use more variates.
    fn derive(&mut self, drawn: &PointSource, mut variates: Option<&mut Variates>) {
        let Self { formulas, program, derivations, widening, .. } = self;
        let (joint, graph) = (formulas.drawn(drawn.source), &formulas.model.graph);
        if joint.derived.is_empty() {
            return;
        }
        let compile = |own: &Derived| Derivation::of(own, graph, program);
        let derivations = derivations[drawn.source]
            .get_or_insert_with(|| joint.derived.iter().map(compile).collect());
        widening.fill(f64x2::ZERO);
        for (Derived { coordinates, .. }, derivation) in joint.derived.iter().zip(derivations) {
            let is_widened =
                |index: &usize| drawn.bases[*index] != joint.bases[*index].normalised();
            for index in coordinates.clone().filter(is_widened) {
                let bases = &program.coordinate(index).values;
                drawn.bases[index].add_ln_density(1.0, bases, widening);
                joint.bases[index].add_ln_density(-1.0, bases, widening);
            }
            let is_own = !coordinates.clone().any(|index| is_widened(&index));
            derivation.run(program, variates.as_deref_mut().filter(|_| is_own));
        }
    }

    /// Between drawing the points and evaluating them.
    pub fn coordinate(&mut self, index: usize) -> &mut [f64] {
        cast_slice_mut(self.program.coordinate(index).rewrite())
    }

    pub fn point(&mut self, lane: usize) -> Vec<f64> {
        (0..self.formulas.dimension())
            .map(|index| self.program.coordinate(index).get(lane).to_f64())
            .collect()
    }

    /// The logarithm of p at each point is added to its total. A box has the density 1.
    pub fn add_ln_p(&mut self, totals: &mut [f64x2]) {
        self.add(Source::Target, &self.formulas.model.p.bases, [1.0, 0.0], totals);
    }

    /// The same for what points are drawn from, times `sign`. Bases other than the source's own must
    /// be those of the last draw.
    pub fn add_ln_density(&mut self, drawn: &PointSource, sign: f64, totals: &mut [f64x2]) {
        self.add(drawn.source, &drawn.bases, [sign, -sign], totals);
        let joint = self.formulas.drawn(drawn.source);
        if joint.derived.iter().any(|own| {
            own.coordinates.clone().any(|at| drawn.bases[at] != joint.bases[at].normalised())
        }) {
            totals.iter_mut().zip(&self.widening).for_each(|(total, log)| *total += *log * sign);
        }
    }

    fn add(
        &mut self,
        source: Source,
        kernels: &[Distribution],
        [sign, of_volumes]: [f64; 2],
        totals: &mut [f64x2],
    ) {
        let Self { formulas, program, densities, .. } = self;
        let joint = formulas.drawn(source);
        let Densities(routine, blocks) =
            densities[source].get_or_insert_with(|| Densities::of(formulas, joint, program));
        program.run(routine);
        let (mut derived, mut index) = (joint.derived.iter().zip(blocks).peekable(), 0);
        while index < kernels.len() {
            let Some((own, (density, volume))) =
                derived.next_if(|own| own.0.coordinates.start == index)
            else {
                let xs = &program.coordinate(index).values;
                (formulas.engine.add_ln_density)(&kernels[index], sign, xs, totals);
                index += 1;
                continue;
            };
            add_logs(sign, program.column(*density), totals);
            if let Some(volume) = volume.filter(|_| of_volumes != 0.0) {
                add_logs(of_volumes, program.column(volume), totals);
            }
            index = own.coordinates.end;
        }
    }
}

impl Densities {
    fn of(formulas: &Formulas, joint: &Joint, program: &mut Program) -> Self {
        let graph = &formulas.model.graph;
        let compile = |own: &Derived| {
            let volume = own.volume.map(|node| program.add(graph, node));
            (
                program.add(graph, own.ln_density),
                volume.map(|volume| program.emit(Op::Ln, &[volume])),
            )
        };
        let blocks = joint.derived.iter().map(compile).collect();
        Self(program.routine(), blocks)
    }
}
