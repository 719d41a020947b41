//! The means of many independent runs, which the panels draw in different ways.

use crate::plot::Point;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use dimscope_core::estimators::Detail;
use dimscope_core::experiments::lln::Lln;
use dimscope_core::numerics::Extended;
use dimscope_core::run::Reading;
use dimscope_core::settings::Settings;

pub const MANY: u32 = 1000;

pub fn many_means(settings: &Settings) -> Plan {
    Plan::repeats(settings, MANY, Detail::Trace(1))
}

pub fn value(reading: &Reading) -> f64 {
    reading.estimate().map_or(f64::NAN, Extended::to_f64)
}

/// Where the means are to be found.
pub fn window(lln: Lln) -> Point {
    match lln {
        Lln::Coin => [-0.06, 1.06],
        Lln::Uniform => [0.0, 1.0],
        Lln::Normal => [-2.8, 2.8],
        Lln::Die => [0.7, 6.3],
        Lln::Exponential => [0.0, 2.5],
        Lln::Pareto { alpha } if alpha > 1.05 => [1.0, 1.0 + 2.5 / (alpha - 1.0)],
        Lln::Pareto { alpha } => [0.0, 40.0 * libm::pow(100.0, 1.0 / alpha.min(1.0) - 1.0)],
        Lln::Cauchy => [-8.0, 8.0],
    }
}

/// N = 1, 10, 100 and so on, each with the repeats' means there once the main run has passed it.
pub fn means_by_decade(scene: &Scene) -> Vec<(f64, Vec<f64>)> {
    let (limit, reached) = (scene.side.series[0].limit(), scene.main.series[0].n());
    let mut rows: Vec<_> =
        (0..=limit.ilog10()).map(|decade| (10u64.pow(decade) as f64, Vec::new())).collect();
    for reading in scene
        .side
        .series
        .iter()
        .flat_map(|series| series.trace())
        .filter(|reading| reading.n() <= reached)
    {
        if let Some((_, means)) = rows.iter_mut().find(|(n, _)| *n == reading.n() as f64) {
            means.push(value(&reading));
        }
    }
    rows
}
