//! The exact density of a target's first two coordinates, for the walk to be drawn over.

use crate::plot::Point;
use crate::views::common::along;
use crate::views::markov::walk::Backdrop;
use dimscope_core::experiments::chains::{ChainTarget, TargetShape};
use dimscope_core::numerics::Raster;
use std::cell::RefCell;

const SIDE: usize = 120;
/// In standard deviations.
const REACH: f64 = 3.8;

thread_local! {
    /// The contours take longer than the rest of a frame.
    static LAST: RefCell<Option<(ChainTarget, Backdrop)>> = const { RefCell::new(None) };
}

fn ranges(target: &ChainTarget) -> [Point; 2] {
    let about_zero = |reach: f64| [-reach, reach];
    match target.shape {
        TargetShape::Banana => [about_zero(REACH), [-2.8, 8.0]],
        TargetShape::Funnel => [about_zero(9.0), about_zero(12.0)],
        TargetShape::Modes => [about_zero(target.gap + REACH), about_zero(REACH)],
        _ => [about_zero(1.4 * REACH), about_zero(REACH)],
    }
}

/// From logarithms, as shares of the largest.
fn heights(logs: Vec<f64>) -> Vec<f64> {
    let peak = logs.iter().copied().fold(f64::MIN, f64::max);
    logs.into_iter().map(|log| libm::exp(log - peak)).collect()
}

fn drawn(target: &ChainTarget) -> Backdrop {
    let (ranges, has_one_axis) = (ranges(target), target.d == 1);
    let names = ["x₁", "x₂"].map(String::from);
    let backdrop = Backdrop { ranges: Some(ranges), names, has_one_axis, ..Backdrop::default() };
    if has_one_axis {
        let xs = along(ranges[0], 200);
        let shares = heights(xs.clone().map(|x| target.ln_marginal([x, 0.0])).collect());
        return Backdrop { density: xs.zip(shares).map(Into::into).collect(), ..backdrop };
    }
    let raster = Raster { ranges, side: SIDE };
    let place =
        |at: usize| [raster.value(0, (at % SIDE) as f64), raster.value(1, (at / SIDE) as f64)];
    let mut masses = heights((0..SIDE * SIDE).map(|at| target.ln_marginal(place(at))).collect());
    let total: f64 = masses.iter().sum();
    masses.iter_mut().for_each(|mass| *mass /= total);
    let to_scale = matches!(target.shape, TargetShape::Normal | TargetShape::Stretched);
    Backdrop { contours: raster.contours(&masses).concat(), to_scale, ..backdrop }
}

pub fn backdrop(mut target: ChainTarget) -> Backdrop {
    // So that dragging d draws nothing again.
    if target.shape != TargetShape::Stretched {
        target.d = target.d.min(2);
    }
    LAST.with_borrow_mut(|last| {
        last.take_if(|last| last.0 != target);
        last.get_or_insert_with(|| (target, drawn(&target))).1.clone()
    })
}
