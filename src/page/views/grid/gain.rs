//! What Sobol' points gain over random ones, against d.

use crate::plot::{Axis, Figure, Ink, Key, Point, Scale, Shape, Stroke};
use crate::views::common::{Sweep, dimensions_by_decade};
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::{ink_of, tint_of};
use crate::views::table::Table;
use crate::words::grid as words;
use dimscope_core::experiments::grid::{FAMILY, SCHEMA, TestFunction};
use dimscope_core::format;
use dimscope_core::methods::sobol::{SCRAMBLES, SOBOL};
use dimscope_core::settings::shared::{D, DMAX, EACH, M, SEED, WITH_SOBOL};
use dimscope_core::settings::{Hidden, Settings, Value};

pub const GAIN: Panel = Panel::new("gain", gain, table).sampling(plan).with(&[DMAX.key()]);

const POINTS_A_SCRAMBLE: u64 = 4096;

/// Two for which the gain lasts and one for which it goes, and the chosen one.
fn families(settings: &Settings) -> Vec<TestFunction> {
    let mut all = vec![TestFunction::Bump, TestFunction::Kink, TestFunction::Sine];
    all.extend(Some(settings.get(FAMILY)).filter(|chosen| !all.contains(chosen)));
    all
}

fn plan(settings: &Settings) -> Plan {
    let each = settings.get(EACH).unwrap_or(POINTS_A_SCRAMBLE * SCRAMBLES as u64);
    let base = Settings::defaults(&SCHEMA).with(WITH_SOBOL, true).with(M, each);
    let (base, mut runs) = (base.with(SEED, settings.get(SEED)), Vec::new());
    for family in families(settings) {
        for d in dimensions_by_decade(settings) {
            runs.push((base.with(FAMILY, family).with(D, d as u64), SOBOL));
        }
    }
    Plan::of_runs(runs)
}

fn gain(scene: &Scene) -> Figure {
    let sweep = Sweep::new(scene, D.parameter, dimensions_by_decade(scene.settings)).logarithmic();
    let mut figure = sweep.figure(Axis::new(scene.say(words::GAIN_Y), Scale::Log, [-0.5, 4.0]));
    figure.level(Ink::Muted, Stroke::Faint, 0.0);
    figure.label(Ink::Muted, [0.0, -0.2], scene.say(words::GAIN_NONE));
    // This plot has runs of its own, so it does not need Sobol' points in the main one.
    let is_shown = !Hidden::of(scene.settings).has(SOBOL.name);
    for family in families(scene.settings).into_iter().filter(|_| is_shown) {
        let points: Vec<Point> = sweep.points(SOBOL, |reading| {
            Some(reading.gain()?.log10()).filter(|_| reading.subject.settings.get(FAMILY) == family)
        });
        let name = scene.words.value_name(&FAMILY.parameter, Value::Text(family.name()));
        let is_chosen = family == scene.settings.get(FAMILY);
        let ink = if is_chosen { ink_of(SOBOL) } else { tint_of(SOBOL, 0.45) };
        if let Some([x, y]) = points.last() {
            let side =
                if matches!(family, TestFunction::Bump | TestFunction::Sine) { -0.3 } else { 0.3 };
            figure.label(ink_of(SOBOL), [*x, y + side], name.clone());
        }
        figure.add(ink, Shape::Markers(if is_chosen { points.clone() } else { Vec::new() }));
        figure.add_named(name, ink, Shape::Line(points, Stroke::Solid));
    }
    let each = scene.side.series.first().map_or(0, |series| series.limit());
    figure.legend.extend(is_shown.then(|| scene.sample_key(SOBOL)));
    figure
        .legend
        .push(Key::Note(scene.words.fill(words::GAIN_EACH, &[("n", format::count(each as f64))])));
    figure
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator", "n"], &["std_error", "gain"]);
    for run in scene.side.series.iter().filter(|run| run.is_done()) {
        let reading = run.reading();
        table.push(
            &run.subject.settings,
            &[&SOBOL, &run.n()],
            &[reading.std_error(), reading.gain()],
        );
    }
    table
}
