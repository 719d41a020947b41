//! The cost of one effective sample against d, from a run of each sampler at each d.

use crate::plot::{Axis, Figure, Ink, Key, Point, Scale, Shape, Stroke};
use crate::views::common::{Sweep, along};
use crate::views::markov::cost_of;
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::chains as words;
use dimscope_core::estimators::IMPORTANCE;
use dimscope_core::experiments::chains::{Chains, MOMENT, Moment, SHAPE, STEP};
use dimscope_core::methods::chains::Algorithm;
use dimscope_core::run::Series;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{D, DMAX, EACH, M, SweepEnd};
use dimscope_core::text::Phrase;

pub const COST: Panel =
    Panel::new("cost", figure, table).sampling(plan).with(&[DMAX.key()]).captioned(caption);

const DIMENSIONS: [u64; 10] = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
const LEAST_BUDGET: u64 = 40_000;
/// For the samplers whose cost grows as d: what buys over a thousand effective samples, while that
/// is quick, and a few hundred beyond.
const BUDGETS_A_DIMENSION: [u64; 2] = [5000, 1000];
const QUICK: u64 = 400_000;
/// Above this R̂ the chains have not crossed the target, so their effective size is a guess.
const UNMIXED: f64 = 1.1;
/// Of the normal proposal that importance sampling is given. It is only a little too wide.
const PROPOSAL_SD: f64 = 1.5;

fn dimensions(settings: &Settings) -> Vec<u64> {
    let end = match settings.get(DMAX) {
        SweepEnd::Twenty => 20,
        SweepEnd::Hundred => 100,
        SweepEnd::Thousand => 1000,
    };
    let range = settings.get(SHAPE).least_dimension()..=end;
    DIMENSIONS.into_iter().filter(|d| range.contains(d)).collect()
}

fn plan(settings: &Settings) -> Plan {
    let run = |d: u64, algorithm: Algorithm| {
        let [ample, bare] = BUDGETS_A_DIMENSION.map(|each| each * d);
        let needed = if algorithm.uses_gradients() { 0 } else { ample.min(QUICK).max(bare) };
        let budget = settings.get(EACH).unwrap_or(needed.max(LEAST_BUDGET));
        (settings.experiment_only().with(D, d).with(M, budget), algorithm.estimator())
    };
    Plan::of_runs(
        dimensions(settings)
            .into_iter()
            .flat_map(|d| Algorithm::ALL.map(|own| run(d, own)))
            .collect(),
    )
}

pub fn has_mixed(run: &Series) -> bool {
    run.chains().and_then(|own| own.rhat()).is_some_and(|rhat| rhat < UNMIXED)
}

/// Whether theory's lines are of this very problem, and not only for comparison.
pub fn is_the_textbooks(settings: &Settings) -> bool {
    Chains::new(&settings.with(D, 2)).target.is_standard() && settings.get(MOMENT) == Moment::Mean
}

fn caption(scene: &Scene) -> Option<Phrase> {
    (!is_the_textbooks(scene.settings)).then_some(words::COST_OTHER)
}

/// Each coordinate multiplies the second moment of the weights by the same factor.
fn of_importance_sampling(d: f64) -> f64 {
    let square = PROPOSAL_SD * PROPOSAL_SD;
    d * libm::log10(square / (2.0 * square - 1.0).sqrt())
}

fn add_theory(figure: &mut Figure, scene: &Scene, shown: &[Algorithm], reach: Point) {
    let multiple =
        scene.settings.get(STEP).filter(|_| is_the_textbooks(scene.settings)).unwrap_or(1.0);
    for algorithm in shown {
        let cost = |x: f64| [x, libm::log10(algorithm.limiting_cost(libm::exp10(x), multiple))];
        let line = Shape::Line(along(reach, 12).map(cost).collect(), Stroke::Dashed);
        figure.add_named(
            scene
                .words
                .fill(words::COST_LIMIT_OF, &[("name", scene.name_of(algorithm.estimator()))]),
            ink_of(algorithm.estimator()),
            line,
        );
    }
    let (ink, name) = (ink_of(IMPORTANCE), scene.say(words::COST_IMPORTANCE));
    let curve = along(reach, 90).map(|x| [x, of_importance_sampling(libm::exp10(x))]).collect();
    figure.add_named(name.clone(), ink, Shape::Line(curve, Stroke::Dashed));
    figure.legend.push(scene.theory_key(words::COST_THEORY));
    figure.legend.push(Key::Line(ink, Stroke::Dashed, name));
}

fn figure(scene: &Scene) -> Figure {
    let values: Vec<_> = dimensions(scene.settings).into_iter().map(|d| d as f64).collect();
    let reach = [values[0], values[values.len() - 1]].map(libm::log10);
    let sweep = Sweep::new(scene, D.parameter, values).logarithmic();
    let shown: Vec<_> =
        Algorithm::ALL.into_iter().filter(|own| scene.shows(own.estimator())).collect();
    let points = |algorithm: Algorithm, is_wanted: &dyn Fn(&Series) -> bool| -> Vec<Point> {
        let runs = sweep
            .runs(algorithm.estimator())
            .into_iter()
            .filter(|run| run.is_done() && is_wanted(run));
        runs.filter_map(|run| {
            Some([sweep.position(&run.subject.settings), libm::log10(cost_of(run)?)])
        })
        .collect()
    };
    let heights = shown.iter().flat_map(|own| points(*own, &|_| true)).map(|point| point[1]);
    let y = Axis::log_around(
        scene.say(words::COST_EVALUATIONS),
        Scale::Log,
        heights.chain([0.0, reach[1] + 0.95]),
    );
    let mut figure = sweep.figure(y);
    for algorithm in &shown {
        let key = [words::COST_LINEAR, words::COST_LINEAR, words::COST_THIRD, words::COST_QUARTER]
            [*algorithm as usize];
        let (name, has_a_slope) = (
            scene.name_of(algorithm.estimator()),
            scene.shows_theory() && is_the_textbooks(scene.settings),
        );
        let text = if has_a_slope { scene.words.fill(key, &[("name", name)]) } else { name };
        figure.legend.push(Key::Sample(ink_of(algorithm.estimator()), text));
    }
    if scene.shows_theory() {
        add_theory(&mut figure, scene, &shown, reach);
    }
    for algorithm in &shown {
        let markers = Shape::Markers(points(*algorithm, &|_| true));
        figure.add_named(
            scene.name_of(algorithm.estimator()),
            ink_of(algorithm.estimator()),
            markers,
        );
    }
    let unmixed: Vec<_> =
        shown.iter().flat_map(|own| points(*own, &|run| !has_mixed(run))).collect();
    if !unmixed.is_empty() && scene.shows_verdicts() {
        figure.add(Ink::Text, Shape::Crosses(unmixed));
        figure.legend.push(Key::Cross(scene.say(words::COST_UNMIXED)));
    }
    figure
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator", "cost", "ess", "acceptance", "rhat"], &[]);
    for run in scene.side.series.iter().filter(|run| run.is_done()) {
        let Some(sums) = run.chains() else { continue };
        table.push(
            &run.subject.settings,
            &[
                &run.subject.estimator,
                &cost_of(run),
                &run.reading().ess(),
                &sums.acceptance(),
                &sums.rhat(),
            ],
            &[],
        );
    }
    table
}
