//! The compiled program against the evaluator of single numbers.

use super::support::{EXACT, RELATIONS, ROUNDED, f_at, read, trees};
use crate::formula::{Evaluation, Head, Model, Op, Program, Tree};
use crate::numerics::Extended;
use crate::testing::{assert_close, seeded};
use bytemuck::cast_slice_mut;
use proptest::prelude::*;

/// Runs twice, since nothing may be left over from one batch to the next.
pub fn in_lanes(model: &Model, points: &[Vec<f64>]) -> Vec<Extended> {
    let mut program = Program::new(points[0].len(), points.len(), Evaluation::NEWEST);
    let result = program.add(&model.graph, model.f);
    let routine = program.routine();
    for _ in 0..2 {
        for index in 0..points[0].len() {
            let lanes: &mut [f64] = cast_slice_mut(program.coordinate(index).rewrite());
            lanes.iter_mut().zip(points).for_each(|(lane, point)| *lane = point[index]);
        }
        program.run(&routine);
    }
    (0..points.len()).map(|lane| program.column(result).get(lane)).collect()
}

fn agree(a: Extended, b: Extended, tolerance: f64) -> bool {
    let is_close = a.is_finite() && (a - b).abs() <= a.abs() * tolerance;
    a == b || (a.is_nan() && b.is_nan()) || is_close
}

fn points(coordinate: impl Strategy<Value = f64>) -> impl Strategy<Value = Vec<Vec<f64>>> {
    prop::collection::vec(prop::collection::vec(coordinate, 3), 4)
}

fn awkward() -> impl Strategy<Value = f64> {
    let special = vec![0.0, 1.0, -1.0, 2.0, 1e-250, -1e250, 800.0, -800.0];
    prop_oneof![4 => -4.0..4.0, 1 => prop::sample::select(special)]
}

proptest! {
    #![proptest_config(ProptestConfig { max_global_rejects: 4096, ..seeded(8192) })]

    #[test]
    fn exactly_rounded_formulas_give_the_same_bits(tree in trees(&[EXACT]), points in points(awkward())) {
        let model = read(&tree.to_string(), 3).or_else(|_| read(&format!("sum({tree})"), 3));
        // Some have two readings, such as the sum of one number.
        let Ok(model) = model else { return Err(TestCaseError::reject("it is refused")) };
        for (found, point) in in_lanes(&model, &points).into_iter().zip(&points) {
            let expected = f_at(&model, point);
            prop_assert!(agree(found, expected, 0.0), "{tree} at {point:?}: {found:?}, not {expected:?}");
        }
    }

    /// One at a time, since a formula can magnify their last digits without limit.
    #[test]
    fn each_other_function_agrees_on_numbers_of_any_size(
        op in prop::sample::select([ROUNDED.concat(), RELATIONS.to_vec()].concat()),
        sizes in prop::array::uniform3(prop::sample::select(vec!["1", "1", "1", "10^-400", "10^400"])),
        exponent in prop::option::of(prop::sample::select(vec![0.5, 1.0, 3.0, -2.0, 7.0, 64.0])),
        points in points(awkward()),
    ) {
        let count = ROUNDED.iter().position(|list| list.contains(&op)).map_or(2, |index| index + 1);
        let part = |coordinate: usize| Tree::from(Head::Name(format!("(x{}*{})", coordinate + 1, sizes[coordinate])));
        let mut parts: Vec<_> = (0..count).map(part).collect();
        if let Some(exponent) = exponent.filter(|_| op == Op::Power) {
            parts[1] = Tree::number(exponent);
        }
        let head = if op.gives_truth() { Head::Chain(vec![op]) } else { Head::Op(op) };
        let tree = Tree::new(head, parts);
        let model = read(&tree.to_string(), 3).unwrap();
        for (found, point) in in_lanes(&model, &points).into_iter().zip(&points) {
            let expected = f_at(&model, point);
            // The last digit of an exponent is worth this much of its exponential.
            let tolerance = 2e-15 * (4.0 + expected.abs().ln().abs().min(1e13));
            // In lanes, a small ln Γ is a difference of terms up to 56, whose last digit is 7e-15.
            let cancelled = 4.0 * 7e-15 / expected.abs().to_f64().max(1e-300);
            let tolerance = if op == Op::Lgamma { tolerance + cancelled } else { tolerance };
            prop_assert!(agree(found, expected, tolerance), "{tree} at {point:?}: {found:?}, not {expected:?}");
        }
    }
}

#[test]
fn products_and_exponentials_keep_their_own_exponent() {
    let points = vec![vec![0.5; 1000]; 4];
    let per_coordinate = libm::log10(libm::exp(-0.125) / (2.0 * std::f64::consts::PI).sqrt());
    for text in ["prod(dnorm(x))", "exp(-sum(x^2)/2)/(2pi)^(d/2)", "sqrt(prod(dnorm(x)^2))"] {
        let found = in_lanes(&read(text, 1000).unwrap(), &points)[3];
        assert_close(found.log10(), 1000.0 * per_coordinate, 1e-14);
    }
}

#[test]
fn nested_sums_cost_no_more_than_their_steps() {
    // A loop within a loop would take 1000³⁰ steps.
    let text = format!("{}x{}", "mean(x*".repeat(30), ")".repeat(30));
    let (model, point) = (read(&text, 1000).unwrap(), vec![2.0; 1000]);
    assert_eq!(f_at(&model, &point), Extended::scaled(1.0, 31));
    assert_eq!(in_lanes(&model, &vec![point; 4])[0], Extended::scaled(1.0, 31));
}
