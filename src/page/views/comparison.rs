//! What changed between the pinned run and the present one, and by what factor.

use super::scene::Scene;
use super::view::View;
use crate::words::common as words;
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::run::Series;
use dimscope_core::text::Phrase;

/// A plot of the estimates has room for an answer up to half as large again as its own, and down to a tenth.
const COMPARABLE: std::ops::RangeInclusive<f64> = 0.1..=1.5;

/// The size of the present answer over that of the pinned one.
fn answers(now: &Scene, pinned: &Scene) -> Option<Extended> {
    let size = |scene: &Scene| scene.truth().map(Extended::abs).filter(|size| !size.is_zero());
    Some(size(now)? / size(pinned)?)
}

/// Whether the answers are so far apart that only relative errors can be compared.
pub fn is_relative(now: &Scene, pinned: &Scene) -> bool {
    answers(now, pinned).is_some_and(|ratio| !COMPARABLE.contains(&ratio.to_f64()))
}

/// The settings that differ, as they were and as they are.
pub fn differences(view: &View, pinned: &Scene, now: &Scene) -> [String; 2] {
    [(pinned, now), (now, pinned)].map(|(own, other)| {
        let mut differing = view.entries(own.settings);
        differing.retain(|(parameter, value)| {
            let is_withheld =
                parameter.grammar.is_some() && !(view.applies)(own.settings, parameter.key);
            !is_withheld && other.settings.value(parameter.key) != Some(*value)
        });
        let equations =
            differing.iter().map(|(parameter, value)| view.words.equation(parameter, *value));
        let equations = equations.collect::<Vec<_>>().join(", ");
        if equations.is_empty() { own.say(words::PIN_OTHERWISE) } else { equations }
    })
}

/// What theory gives for the whole run, so that it holds on every seed. A rule has its real error.
fn typical_error(series: &Series, relative: bool) -> Option<Extended> {
    let subject = &series.subject;
    let error = match subject.design.is_random() {
        true => {
            (subject.theory.variance.filter(|_| series.limit() > 0)? / subject.samples()).sqrt()
        }
        false => series.reading().deviation()?.abs(),
    };
    Some(if relative { error / subject.error_scale? } else { error })
}

/// The standard deviation of one of the first estimator's samples, as a share of the answer.
fn spread(scene: &Scene) -> String {
    let share = |series: &Series| {
        Some(series.subject.theory.variance?.sqrt() / series.subject.error_scale?)
    };
    scene.shown().into_iter().next().and_then(share).map(format::rough_share).unwrap_or_default()
}

fn change(scene: &Scene, then: Extended, now: Extended) -> String {
    let times = format::rough((now / then).max(then / now));
    let phrase = match () {
        () if !now.is_finite() && !then.is_finite() => words::PIN_STILL_INFINITE,
        () if !now.is_finite() => words::PIN_NOW_INFINITE,
        () if !then.is_finite() => words::PIN_NOW_FINITE,
        () if now == then || times == "1" => words::PIN_SAME,
        () if now.is_zero() => words::PIN_NOW_ZERO,
        () if then.is_zero() => words::PIN_WAS_ZERO,
        () if now > then => words::PIN_GREW,
        () => words::PIN_FELL,
    };
    scene.words.fill(phrase, &[("times", times)])
}

/// A collapsed estimator claims the smallest error of all, which must not pass for a gain.
fn change_of_trust(runs: [(&Scene, &Series); 2]) -> Option<Phrase> {
    match runs.map(|(scene, run)| scene.main.judgement(run).is_ok()) {
        [true, true] => None,
        [false, true] => Some(words::PIN_NOW_TRUSTED),
        [true, false] => Some(words::PIN_NOW_UNTRUSTED),
        [false, false] => Some(words::PIN_STILL_UNTRUSTED),
    }
}

fn name(scene: &Scene, series: &Series) -> String {
    let name = scene.name_in_a_sentence(series.subject.estimator);
    if series.subject.design.is_random() {
        return name;
    }
    scene.words.fill(words::PIN_RULE, &[("name", name)])
}

pub fn sentence(view: &View, pinned: &Scene, now: &Scene) -> String {
    let [then, present] = differences(view, pinned, now);
    if let Some((phrase, slots)) = (view.comparison)(pinned, now).filter(|_| now.shows_theory()) {
        let slots = [("then", then), ("now", present), ("changes", now.words.fill(phrase, &slots))];
        return now.words.fill(words::PIN_SENTENCE_OWN, &slots);
    }
    let knows = |scene: &Scene| {
        scene.shown_random().iter().all(|series| series.subject.theory.variance.is_some())
    };
    let from_theory = now.shows_theory() && knows(now) && knows(pinned);
    let relative = now.relative || (view.has_relative_errors)(now);
    let error = |series: &Series| match from_theory {
        true => typical_error(series, relative),
        false => series.reading().std_error(),
    };
    // Estimators that changed alike are named together.
    let mut groups: Vec<(String, Vec<String>)> = Vec::new();
    for series in now.shown() {
        let is_same = |earlier: &&Series| earlier.subject.estimator == series.subject.estimator;
        let Some(earlier) = pinned.shown().into_iter().find(is_same) else { continue };
        let Some((then, present)) = error(earlier).zip(error(series)) else {
            continue;
        };
        let trust = (!from_theory && now.shows_verdicts())
            .then(|| change_of_trust([(pinned, earlier), (now, series)]));
        let change =
            trust.flatten().map_or_else(|| change(now, then, present), |trust| now.say(trust));
        let name = name(now, series);
        match groups.iter_mut().find(|(shared, _)| *shared == change) {
            Some((_, names)) => names.push(name),
            None => groups.push((change, vec![name])),
        }
    }
    let clause = |(change, names)| {
        now.words.fill(words::PIN_CHANGE, &[("change", change), ("name", now.words.list(names))])
    };
    let changes: Vec<_> = groups.into_iter().map(clause).collect();
    let phrase = match () {
        () if changes.is_empty() => words::PIN_SENTENCE_BARE,
        () if !from_theory => words::PIN_SENTENCE_REPORTED,
        () if now.relative => words::PIN_SENTENCE_FAR,
        () if relative => words::PIN_SENTENCE_RELATIVE,
        () => words::PIN_SENTENCE,
    };
    let answer = answers(now, pinned).map(|ratio| change(now, Extended::ONE, ratio));
    let slots = [
        ("then", then),
        ("now", present),
        ("answer", answer.unwrap_or_default()),
        ("then_spread", spread(pinned)),
        ("now_spread", spread(now)),
        ("changes", now.words.list(changes)),
    ];
    now.words.fill(phrase, &slots)
}
