//! Efficiency against the acceptance rate, from a run of one sampler at each of several steps.

use super::run::{followed, followed_algorithm};
use crate::plot::{Axis, Figure, Ink, Key, Point, Probe, Scale, Shape, Stroke};
use crate::views::common::along;
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::chains as words;
use dimscope_core::experiments::chains::{Chains, MOMENT, Moment, SAMPLER, STEP};
use dimscope_core::format;
use dimscope_core::methods::chains::{Algorithm, random_walk_in_theory};
use dimscope_core::run::Series;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{D, EACH, M};

pub const TUNING: Panel =
    Panel::new("tuning", figure, table).sampling(plan).with(&[SAMPLER.key()]).without_ghosts();

/// Multiples of the textbook step, which spread the acceptance rates evenly.
const OF_A_RANDOM_WALK: [f64; 12] =
    [0.06, 0.15, 0.3, 0.45, 0.6, 0.8, 1.0, 1.25, 1.6, 2.1, 3.0, 7.0];
const WITH_GRADIENTS: [f64; 12] = [0.3, 0.5, 0.65, 0.8, 0.9, 1.0, 1.1, 1.22, 1.36, 1.55, 1.9, 2.8];
const LEAST_BUDGET: u64 = 60_000;
/// A random walk's warm-up must grow with d.
const BUDGET_A_DIMENSION: u64 = 80;

fn plan(settings: &Settings) -> Plan {
    let algorithm = followed_algorithm(settings);
    let (multiples, budget) = match algorithm {
        Algorithm::Gibbs => return Plan::of_runs(Vec::new()),
        Algorithm::Metropolis => {
            (OF_A_RANDOM_WALK, LEAST_BUDGET + BUDGET_A_DIMENSION * settings.get(D))
        }
        _ => (WITH_GRADIENTS, LEAST_BUDGET),
    };
    let base = settings.experiment_only().with(M, settings.get(EACH).unwrap_or(budget));
    Plan::of_runs(multiples.map(|step| (base.with(STEP, Some(step)), algorithm.estimator())).into())
}

/// The acceptance rate, and the mean squared jump of f for each evaluation.
fn measured(run: &Series) -> Option<Point> {
    let sums = run.chains()?;
    Some([
        sums.acceptance()?,
        sums.mixing.as_ref()?.squared_jump.to_f64() * sums.moves() / sums.sampling(),
    ])
}

/// It is known for a random walk on the standard normal.
fn theory(scene: &Scene) -> Vec<Point> {
    let (settings, target) = (scene.settings, Chains::new(scene.settings).target);
    let is_known = followed_algorithm(settings) == Algorithm::Metropolis
        && target.is_standard()
        && settings.get(MOMENT) == Moment::Mean;
    let multiples = along([-2.0, 1.5], 70).filter(|_| is_known && scene.shows_theory());
    multiples.map(|power| random_walk_in_theory(target.d as f64, libm::exp10(power))).collect()
}

fn step_of(scene: &Scene, run: &Series) -> String {
    scene.words.equation(
        &STEP.parameter,
        run.subject.settings.value(STEP.key()).expect("the view has a step"),
    )
}

fn figure(scene: &Scene) -> Figure {
    let (algorithm, present) = (followed_algorithm(scene.settings), followed(scene));
    let estimator = algorithm.estimator();
    if algorithm == Algorithm::Gibbs {
        return scene.blank(words::TUNING_GIBBS);
    } else if !scene.shows(estimator) {
        return scene.withheld();
    }
    let finished = scene.side.series.iter().filter(|run| run.is_done());
    let runs: Vec<_> = finished.filter_map(|run| Some((measured(run)?, run))).collect();
    let (curve, now) = (theory(scene), measured(present));
    let points: Vec<_> = runs.iter().map(|own| own.0).collect();
    let top = points.iter().chain(&curve).chain(&now).fold(0.0f64, |top, point| top.max(point[1]));
    let x = Axis::new(scene.say(words::TUNING_X), Scale::Share, [-0.02, 1.02]);
    let mut figure =
        Figure::new(x, Axis::linear(scene.say(words::TUNING_Y), [-0.03 * top, 1.25 * top]));
    let name = [("name", scene.name_of(estimator))];
    figure.legend.push(Key::Sample(ink_of(estimator), scene.words.fill(words::TUNING_KEY, &name)));
    if scene.shows_theory() {
        let has_a_curve = !curve.is_empty();
        let (best, phrase) = match has_a_curve {
            true => (peak(Chains::new(scene.settings).target.d as f64), words::TUNING_BEST),
            false => (algorithm.best_acceptance(f64::INFINITY), words::TUNING_LIMIT),
        };
        figure.upright(Ink::Muted, Stroke::Dashed, best);
        let rate = [("rate", format::percent(best.into()))];
        figure.label(Ink::Text, [best + 0.01, figure.y.range[1]], scene.words.fill(phrase, &rate));
        figure.add(ink_of(estimator), Shape::Line(curve, Stroke::Dashed));
        figure.legend.push(scene.theory_key(words::TUNING_THEORY));
    }
    figure.add_named(scene.name_of(estimator), ink_of(estimator), Shape::Markers(points));
    if let Some(now) = now {
        figure.add(Ink::Text, Shape::Dots(vec![now], 3.0));
        figure.add(ink_of(estimator), Shape::Dots(vec![now], 2.1));
        let step = [("step", step_of(scene, present))];
        figure.label(
            Ink::Text,
            [now[0] + 0.03, now[1] + 0.07 * top],
            scene.words.fill(words::TUNING_NOW, &step),
        );
    }
    let note = |(point, run): &(Point, &Series)| {
        let slots = [
            ("step", step_of(scene, run)),
            ("rate", format::percent(point[0].into())),
            ("jump", format::number(point[1])),
        ];
        (*point, scene.words.fill(words::TUNING_NOTE, &slots))
    };
    Figure { probe: Probe::Notes(runs.iter().map(note).collect()), ..figure }
}

/// The acceptance rate of the most efficient step, which is within a few percent of the textbook's.
fn peak(d: f64) -> f64 {
    let near = along([0.99, 1.03], 40).map(|multiple| random_walk_in_theory(d, multiple));
    near.fold([0.0; 2], |best, own| if own[1] > best[1] { own } else { best })[0]
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator", "acceptance", "squared_jump"], &[]);
    for run in scene.side.series.iter().filter(|run| run.is_done()) {
        if let Some([acceptance, jump]) = measured(run) {
            table.push(&run.subject.settings, &[&run.subject.estimator, &acceptance, &jump], &[]);
        }
    }
    table
}
