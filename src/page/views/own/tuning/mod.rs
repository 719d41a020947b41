//! The variance against one slider, with its best value.

use super::trust::{cross_out, exact_variance, has_a_gap, is_trusted};
use crate::plot::{Figure, Scale, Stroke};
use crate::views::common::Sweep;
use crate::views::panel::{Goal, Offer, Panel};
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::own as words;
use dimscope_core::estimators::Estimator;
use dimscope_core::experiments::own::{Q, TUNE, key_of, sliders_in, sliders_in_use};
use dimscope_core::numerics::Wide;
use dimscope_core::run::{Reading, Series};
use dimscope_core::settings::{Parameter, Settings, Slider, Value};

pub const TUNING: Panel =
    Panel::new("tuning", tuning, Table::of_own_runs).sampling(plan).offering(offers);

const MOST_POINTS: usize = 41;

fn sliders(settings: &Settings) -> Vec<Parameter> {
    let used = sliders_in_use(settings);
    let mut all = settings.controls();
    all.retain(|slider| used.iter().any(|name| key_of(name) == Some(slider.key)));
    all
}

/// The one that was chosen, or else the last that the proposal has, which is what gets tuned.
fn swept(settings: &Settings) -> Option<Parameter> {
    let all = sliders(settings);
    let named = |name: &String| all.iter().find(|slider| key_of(name) == Some(slider.key));
    let of_q = || sliders_in(settings, Q)?.last().and_then(named);
    named(&settings.get(TUNE)).or_else(of_q).or(all.first()).copied()
}

fn values(parameter: &Parameter) -> Vec<f64> {
    let Some(slider) = Slider::of(parameter) else { return Vec::new() };
    let last = slider.last_position();
    let stride = last.div_ceil(MOST_POINTS - 1);
    (0..last).step_by(stride).chain([last]).map(|position| slider.value_at(position)).collect()
}

fn plan(settings: &Settings) -> Plan {
    let (key, values) =
        swept(settings).map_or((TUNE.key(), Vec::new()), |slider| (slider.key, values(&slider)));
    Plan::sweep(settings, key, &values, 0.25).with_verdicts()
}

struct Best {
    estimator: Estimator,
    value: f64,
    variance: Wide,
}

/// Of the last estimator on show, once the sweep is done. A proposal with a gap can have any
/// variance, and an untrusted run can claim any.
fn best(scene: &Scene, sweep: &Sweep) -> Option<Best> {
    let estimator = sweep.estimators().last().filter(|_| scene.side.is_done())?;
    let candidate = |run: &Series| {
        let sampled = || run.reading().variance().filter(|_| is_trusted(run));
        let variance = exact_variance(scene, run).or_else(sampled)?;
        let has_hits = run.subject.truth.value() != Some(Wide::ZERO) || !variance.is_zero();
        let value = sweep.place(&run.subject.settings);
        (variance.is_finite() && has_hits && !has_a_gap(run)).then_some(Best {
            estimator,
            value,
            variance,
        })
    };
    scene
        .side
        .of(estimator)
        .filter_map(candidate)
        .reduce(|a, b| if b.variance < a.variance { b } else { a })
}

fn tuning(scene: &Scene) -> Figure {
    let Some(slider) = swept(scene.settings) else { return scene.blank(words::TUNING_NONE) };
    let sweep = Sweep::new(scene, slider, values(&slider));
    let sampled = |reading: &Reading| Some(reading.variance()?.log10());
    let exact = |reading: &Reading| Some(reading.subject.theory.variance?.log10());
    let mut figure = sweep.against_theory(scene.say(words::TUNING_Y), Scale::Log, sampled, exact);
    cross_out(&mut figure, scene, &sweep, sampled);
    if let Some(Best { estimator, value, .. }) = best(scene, &sweep) {
        let label = [("best", scene.words.equation(&slider, value.into()))];
        figure.upright(ink_of(estimator), Stroke::Thin, value);
        let place =
            [value + (figure.at(0.01, 0.0)[0] - figure.x.range[0]), figure.at(0.0, 0.86)[1]];
        figure.label(ink_of(estimator), place, scene.words.fill(words::TUNING_BEST, &label));
    }
    figure
}

fn offers(scene: &Scene) -> Vec<Offer> {
    let (Some(swept), all) = (swept(scene.settings), sliders(scene.settings)) else {
        return Vec::new();
    };
    let choice = |slider: &Parameter| Offer {
        label: scene.words.fill(words::TUNING_AGAINST, &[("name", scene.words.label(slider))]),
        goal: Goal::Value(TUNE.key(), scene.words.label(slider)),
        is_chosen: Some(slider.key == swept.key),
    };
    let best = best(scene, &Sweep::new(scene, swept, Vec::new())).map(|best| Offer {
        label: scene
            .words
            .fill(words::TUNING_USE, &[("best", scene.words.equation(&swept, best.value.into()))]),
        goal: Goal::Value(swept.key, Value::Number(best.value).to_string()),
        is_chosen: None,
    });
    all.iter().filter(|_| all.len() > 1).map(choice).chain(best).collect()
}
