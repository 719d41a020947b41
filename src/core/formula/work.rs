//! The [work](crate::work) of each operation and distribution. These amounts decide digits.

use super::family::Family;
use super::operation::Op;
use super::tree::{Head, Tree};
use crate::work::Work;

/// For one coordinate.
#[derive(Clone, Copy, Default)]
pub struct FamilyWork {
    pub draw: Work,
    pub density: Work,
    pub quantile: Work,
}

impl FamilyWork {
    pub fn of(family: Family) -> Self {
        let [draw, density, quantile] = match family {
            Family::Uniform | Family::Box => [2.0, 1.0, 3.0],
            Family::Normal | Family::Exponential => [4.0, 1.0, 12.0],
            Family::Laplace => [8.0, 1.0, 12.0],
            Family::Cauchy | Family::LogNormal => [25.0, 15.0, 30.0],
            Family::Gamma | Family::T => [60.0, 15.0, 1500.0],
            Family::Beta => [100.0, 25.0, 1500.0],
        };
        Self { draw: Work(draw), density: Work(density), quantile: Work(quantile) }
    }
}

/// Of evaluating a formula at one point with `d` coordinates.
pub fn work_of(tree: &Tree, d: usize) -> Work {
    with_shape(tree, d).work
}

struct Part {
    work: Work,
    is_vector: bool,
}

fn with_shape(tree: &Tree, d: usize) -> Part {
    let (mut work, mut is_vector) =
        (Work::default(), matches!(tree.head, Head::Point | Head::Index));
    for part in tree.parts.iter().map(|part| with_shape(part, d)) {
        work = work + part.work;
        is_vector |= part.is_vector;
    }
    Part {
        work: work + of_its_head(tree) * if is_vector { d as f64 } else { 1.0 },
        is_vector: is_vector && !tree.op().is_some_and(Op::reduces),
    }
}

fn of_its_head(tree: &Tree) -> Work {
    use Op::*;
    Work(match &tree.head {
        Head::Op(Power) if tree.parts[0].head == Head::E => 4.0,
        Head::Op(Power) if matches!(tree.parts[1].head, Head::Number(_)) => 4.0,
        Head::Op(Power | Tan | Atan | Tanh | Erf | Gamma | Pnorm | Log10 | Log2 | Sign) => 50.0,
        Head::Op(Exp | Log | Sin | Cos | Dnorm) => 4.0,
        Head::Op(_) => 1.0,
        Head::Chain(relations) => 2.0 * relations.len() as f64,
        _ => 0.0,
    })
}
