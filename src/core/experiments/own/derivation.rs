//! The routines that turn a block's base variates into its coordinates.

use crate::formula::{Derived, Family, Graph, Operand, Program, Routine};
use crate::random::{LARGEST, Shapes, Variates};
use bytemuck::cast_slice_mut;
use std::ops::Range;

pub struct Derivation {
    coordinates: Range<usize>,
    from_the_bases: Routine,
    direct: Option<DirectDraw>,
}

/// For a family whose shapes are random.
struct DirectDraw {
    family: Family,
    to_the_shapes: Routine,
    /// For each shape, an operand for each coordinate.
    shapes: Vec<Vec<Operand>>,
    from_the_standard_form: Routine,
}

impl Derivation {
    pub fn of(block: &Derived, graph: &Graph, program: &mut Program) -> Self {
        let (first, length) = (block.coordinates.start, block.coordinates.len());
        let assignment = |program: &mut Program, value| {
            program.assign(graph, first, length, value);
            program.routine()
        };
        let direct = block.random_shapes.as_ref().map(|own| DirectDraw {
            family: own.family,
            shapes: own.shapes.iter().map(|list| program.elements(graph, *list, length)).collect(),
            to_the_shapes: program.routine(),
            from_the_standard_form: assignment(program, own.value),
        });
        let from_the_bases = assignment(program, block.value);
        Self { coordinates: block.coordinates.clone(), from_the_bases, direct }
    }

    /// With `variates`, the coordinates need not be a function of their base variates.
    pub fn run(&self, program: &mut Program, variates: Option<&mut Variates>) {
        match self.direct.as_ref().zip(variates) {
            Some((direct, variates)) => direct.run(self.coordinates.clone(), program, variates),
            None => program.run(&self.from_the_bases),
        }
        self.coordinates.clone().for_each(|index| program.coordinate(index).make_plain());
    }
}

impl DirectDraw {
    fn run(&self, coordinates: Range<usize>, program: &mut Program, variates: &mut Variates) {
        program.run(&self.to_the_shapes);
        for (element, index) in coordinates.enumerate() {
            let of = |operands: &Vec<Operand>| {
                let column = program.column(operands[element]);
                column.make_plain();
                column.values.clone()
            };
            let shapes: Vec<_> = self.shapes.iter().map(of).collect();
            let (first, column) = (Shapes::Each(&shapes[0]), program.coordinate(index).rewrite());
            let [least, most] = match self.family {
                Family::Gamma => {
                    variates.gammas(first, column);
                    [f64::MIN_POSITIVE, LARGEST]
                }
                Family::Beta => {
                    variates.betas([first, Shapes::Each(&shapes[1])], column);
                    [f64::MIN_POSITIVE, 1.0_f64.next_down()]
                }
                _ => {
                    variates.students(first, column);
                    [-LARGEST, LARGEST]
                }
            };
            // Rounding may reach an end of the support. The NaN of a shape that is not allowed stays.
            cast_slice_mut::<_, f64>(column).iter_mut().for_each(|x| *x = x.clamp(least, most));
        }
        program.run(&self.from_the_standard_form);
    }
}
