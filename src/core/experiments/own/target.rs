//! A typed problem as a density for Markov chains.

use super::coordinates::{Coordinates, PointSource};
use super::evaluator::named_point;
use super::formulas::Formulas;
use super::unbounded::{UnboundedDensity, to_unbounded};
use crate::formula::{Evaluation, Operand, Outputs, Program, Routine};
use crate::numerics::abreast::{CHAINS, Each};
use crate::numerics::{Extended, Terms};
use crate::problem::{Heights, Sample, Source, TargetDensity};
use crate::text::formulas as words;
use crate::work::Work;
use bytemuck::{cast, cast_slice};
use std::cell::{OnceCell, RefCell, RefMut};
use std::rc::Rc;
use wide::f64x2;

/// Every operation on a tape has a register, so this bounds its memory.
const MOST_WORK: Work = Work(3e5);
/// An operation on 8 lanes takes this many times as long for each as one on a whole batch.
const FEW_LANES: f64 = 5.0;
const WITH_A_GRADIENT: f64 = 3.0;
const WORK_OF_A_TRANSFORM: Work = Work(4.0);

thread_local! {
    /// The programs of the last problem, since each task has a target of its own.
    static LAST: RefCell<Option<(Rc<Formulas>, Shared)>> = const { RefCell::new(None) };
}

/// Without the gradient, and with it.
type Shared = Rc<[OnceCell<RefCell<Programs>>; 2]>;

struct Programs {
    /// Its coordinates are the unbounded ones.
    density: Program,
    point: Outputs,
    /// The logarithms of the density and of p, and then any gradient.
    heights: Outputs,
    /// Its coordinates are the problem's own.
    integrand: Program,
    f: (Routine, Operand),
}

pub struct TypedTarget {
    formulas: Rc<Formulas>,
    programs: OnceCell<Shared>,
}

fn load(program: &mut Program, rows: &[Each]) {
    for (index, row) in rows.iter().enumerate() {
        program.coordinate(index).rewrite().copy_from_slice(cast_slice(&[*row]));
    }
}

fn read(program: &mut Program, operand: Operand) -> Each {
    let column = program.column(operand);
    let row = |pairs: &[f64x2]| {
        cast(<[f64x2; CHAINS / 2]>::try_from(pairs).expect("a lane for each chain"))
    };
    if column.narrow() {
        return row(&column.values);
    }
    // The register may be a constant, or an operand of a later routine.
    let mut plain = column.clone();
    plain.make_plain();
    row(&plain.values)
}

impl Programs {
    fn of(formulas: &Formulas, with_gradient: bool) -> Self {
        let model = &formulas.model;
        let UnboundedDensity { mut tape, ln_p, ln_density } = UnboundedDensity::of(model);
        let mut heights = vec![ln_density, ln_p];
        if with_gradient {
            heights.extend(tape.gradient(ln_density));
        }
        let (density, [point, heights]) = tape.compile(CHAINS, [&tape.coordinates, &heights]);
        let mut integrand = Program::new(model.dimension(), CHAINS, Evaluation::NEWEST);
        let f = integrand.add(&model.graph, model.f);
        Self { density, point, heights, f: (integrand.routine(), f), integrand }
    }

    fn go_to(&mut self, position: &[Each]) {
        load(&mut self.density, position);
        self.density.run(&self.point.routine);
    }

    fn f_at(&mut self, position: &[Each]) -> [Extended; CHAINS] {
        self.go_to(position);
        for (index, x) in self.point.operands.iter().enumerate() {
            self.integrand.coordinate(index).copy_from(self.density.column(*x));
        }
        self.integrand.run(&self.f.0);
        let column = self.integrand.column(self.f.1);
        std::array::from_fn(|chain| column.get(chain))
    }
}

impl TypedTarget {
    pub fn new(formulas: Rc<Formulas>) -> Self {
        Self { formulas, programs: OnceCell::new() }
    }

    /// `None` takes whichever has been made.
    fn programs(&self, with_gradient: Option<bool>) -> RefMut<'_, Programs> {
        let shared = self.programs.get_or_init(|| {
            LAST.with_borrow_mut(|last| {
                last.take_if(|last| !Rc::ptr_eq(&last.0, &self.formulas));
                last.get_or_insert_with(|| (self.formulas.clone(), Shared::default())).1.clone()
            })
        });
        let with_gradient = with_gradient.unwrap_or(shared[1].get().is_some());
        let make = || Programs::of(&self.formulas, with_gradient).into();
        shared[usize::from(with_gradient)].get_or_init(make).borrow_mut()
    }

    fn work_of_the_tape(&self, with_gradient: bool) -> Work {
        let density = Work(self.formulas.work_of_a_density().0 - self.formulas.model.work_of_f.0);
        let forward = density + WORK_OF_A_TRANSFORM * self.dimension() as f64;
        forward * if with_gradient { WITH_A_GRADIENT } else { 1.0 }
    }

    /// The answer is this times the mean of f under the normalised density.
    fn mass(&self) -> Extended {
        let volume = (!self.formulas.has_weight()).then(|| self.formulas.volume());
        volume.flatten().unwrap_or(Extended::ONE)
    }
}

impl TargetDensity for TypedTarget {
    fn dimension(&self) -> usize {
        self.formulas.dimension()
    }

    fn work(&self, with_gradient: bool) -> Work {
        (self.work_of_the_tape(with_gradient) + self.formulas.model.work_of_f) * FEW_LANES
    }

    fn obstacle(&self, with_gradient: bool) -> Option<String> {
        let (formulas, p) = (&self.formulas, &self.formulas.model.p);
        let discrete =
            p.derived.iter().find(|own| own.step.is_some()).map(|own| own.coordinates.start);
        let has_a_known_mass = p.can_be_drawn() && formulas.volume().is_some();
        let (phrase, name) = match (discrete, &formulas.model.jump) {
            (Some(index), _) => (words::CHAINS_DISCRETE, self.name_of(index)),
            _ if !(formulas.has_weight() || has_a_known_mass) => {
                (words::CHAINS_NO_DENSITY, String::new())
            }
            (_, Some(jump)) if with_gradient => (words::CHAINS_JUMP, jump.clone()),
            _ if self.work_of_the_tape(with_gradient) > MOST_WORK => {
                (words::CHAINS_TOO_LARGE, String::new())
            }
            _ => return None,
        };
        Some(phrase.fill(&[("name", name)]))
    }

    /// As normal scores of q, or else of p.
    fn scatter(&self, scores: &mut [Each]) {
        let (mut points, source) = (
            Coordinates::new(&self.formulas, CHAINS),
            PointSource::of(&self.formulas, Source::Proposal),
        );
        points.map_scores(&source, &[], &mut |index, column| {
            column.copy_from_slice(cast_slice(&[scores[index]]))
        });
        let (tape, unbounded) = to_unbounded(&self.formulas.model);
        let (mut program, [outputs]) = tape.compile(CHAINS, [&unbounded]);
        for index in 0..scores.len() {
            program.coordinate(index).copy_from(points.program.coordinate(index));
        }
        program.run(&outputs.routine);
        scores
            .iter_mut()
            .zip(outputs.operands)
            .for_each(|(row, own)| *row = read(&mut program, own));
    }

    fn evaluate(&self, position: &[Each], gradient: &mut [Each]) -> Heights {
        let programs = &mut *self.programs(Some(!gradient.is_empty()));
        programs.go_to(position);
        let Programs { density, point, heights, .. } = programs;
        density.run(&heights.routine);
        gradient
            .iter_mut()
            .zip(&heights.operands[2..])
            .for_each(|(row, own)| *row = read(density, *own));
        let [ln_density, ln_p] = [0, 1].map(|index| read(density, heights.operands[index]));
        // A flat p has the same height at a position that is no number.
        let is_lost = position.iter().fold(Each::ZERO, |mask, row| mask | !row.is_finite());
        let never = Each::splat(f64::NEG_INFINITY);
        let is_infinite = ln_density.simd_eq(-never);
        Heights {
            ln_density: is_lost.select(never, ln_density | is_infinite).to_array(),
            ln_p: is_lost.select(never, ln_p).to_array(),
            place: [0, 1].map(|index| {
                point.operands.get(index).map_or(0.0, |x| density.column(*x).get(0).to_f64())
            }),
        }
    }

    fn write_terms(&self, position: &[Each], terms: &mut Terms, first: usize) {
        let (all, mass) = (self.programs(None).f_at(position), self.mass());
        all.into_iter().zip(first..).for_each(|(f, lane)| terms.set(lane, f * mass));
    }

    fn samples(&self, position: &[Each]) -> Vec<Sample> {
        let (mut programs, weight) = (self.programs(None), self.mass());
        let all = programs.f_at(position);
        let sample = |(chain, f)| {
            let x = |index| programs.integrand.coordinate(index).get(chain).to_f64();
            Sample { point: (0..position.len()).map(x).collect(), f, weight }
        };
        all.into_iter().enumerate().map(sample).collect()
    }

    fn name_of(&self, index: usize) -> String {
        match self.formulas.model.coordinate_name(index) {
            None if self.dimension() == 1 => "x".into(),
            name => name.unwrap_or_else(|| format!("x{}", index + 1)),
        }
    }

    fn fault(&self, position: &[Each], chain: usize) -> String {
        let has_no_weight = self.evaluate(position, &mut []).ln_density[chain].is_nan();
        let point = named_point(&self.formulas.model, &self.samples(position)[chain].point);
        if has_no_weight { words::FAULT_WEIGHT } else { words::FAULT_F }.fill(&[("point", point)])
    }
}
