//! How many of a fixed number of weighted samples really count, against d.

use crate::plot::{Axis, Figure, Scale, Shape};
use crate::views::common::{Sweep, dimensions_by_decade};
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::evidence as words;
use dimscope_core::experiments;
use dimscope_core::format;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{D, EACH, M};
use dimscope_core::work::Work;

pub const COLLAPSE: Panel =
    Panel::new("collapse", collapse, Table::of_own_runs).sampling(plan).rare();

const SAMPLES: u64 = 200;
/// Annealing costs d² a run, so its line ends where one point would take more than this.
const MOST_WORK: Work = Work(3e8);

fn samples(settings: &Settings) -> u64 {
    settings.get(EACH).unwrap_or(SAMPLES)
}

fn plan(settings: &Settings) -> Plan {
    let (samples, mut runs) = (samples(settings), Vec::new());
    for d in dimensions_by_decade(settings) {
        let run = settings.experiment_only().with(D, d as u64);
        let experiment = experiments::build(&run);
        for estimator in experiment.estimators() {
            let method = experiment.method(estimator, run.get(M));
            if method.layout().work * samples as f64 <= MOST_WORK {
                let cost = method.evaluation_cost().unwrap_or_default();
                runs.push((run.with(M, cost.of(samples)), estimator));
            }
        }
    }
    Plan::of_runs(runs)
}

fn collapse(scene: &Scene) -> Figure {
    let sweep = Sweep::new(scene, D.parameter, dimensions_by_decade(scene.settings)).logarithmic();
    let samples = samples(scene.settings) as f64;
    let title = scene.words.fill(words::COLLAPSE_Y, &[("n", format::count(samples))]);
    let mut figure =
        sweep.figure(Axis::new(title, Scale::Log, [-0.1, libm::log10(samples) + 0.25]));
    for estimator in sweep.estimators() {
        let points = sweep.points(estimator, |reading| Some(libm::log10(reading.ess())));
        figure.add(ink_of(estimator), Shape::Markers(points.clone()));
        figure.add_named(scene.name_of(estimator), ink_of(estimator), Shape::Trace(points));
        figure.legend.push(scene.sample_key(estimator));
    }
    figure
}
