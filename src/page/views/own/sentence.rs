//! What the answer is, and then the one thing most worth knowing about getting it.

use super::densities::integrand_name;
use super::ranking::Ranking;
use crate::views::intervals::is_far;
use crate::views::notation::Notation;
use crate::views::scene::{Scene, is_further};
use crate::words::own as words;
use dimscope_core::diagnostics::is_negligible;
use dimscope_core::estimators::{IMPORTANCE, Omission, PLAIN, Truth};
use dimscope_core::experiments::own::Own;
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::problem::Source;
use dimscope_core::run::Series;
use dimscope_core::summaries::Z_95;

pub fn sentence(scene: &Scene) -> String {
    let (all, subject) = (scene.shown_for_sweeps(), &scene.main.series[0].subject);
    let own = subject.experiment.own().expect("this view has that experiment");
    if let Some(why) = subject.prechecks.misgiving.clone() {
        return scene.words.fill(words::SENTENCE_NO_RANDOM, &[("why", why)]);
    }
    let whole = match subject.truth {
        _ if scene.shown().iter().any(|run| run.record.fault().is_some()) => {
            Some(words::SENTENCE_FAULT)
        }
        _ if scene.main.series.iter().any(Series::awaits_theory) => Some(words::SENTENCE_WAITING),
        Truth::Infinite => Some(words::SENTENCE_INFINITE),
        Truth::Undefined => Some(words::SENTENCE_UNDEFINED),
        _ => None,
    };
    if let Some(whole) = whole {
        return scene.say(whole);
    }
    let formulas = own.formulas().expect("a problem that runs has been read");
    let answer = match subject.truth {
        _ if scene.main.series[0].awaits_its_answer => words::SENTENCE_WAITING,
        Truth::Known(_) if own.known.is_computed() => words::SENTENCE_ANSWER,
        Truth::Known(_) => words::SENTENCE_TYPED,
        _ if own.known.was_tried() => words::SENTENCE_UNSURE,
        _ => words::SENTENCE_UNKNOWN,
    };
    let p = &formulas.model.p;
    let way = if (0..formulas.dimension()).all(|index| p.is_discrete(index)) {
        words::BY_SUMS
    } else {
        words::BY_QUADRATURE
    };
    let what =
        if formulas.listing().has_data() { words::POSTERIOR_MEAN } else { words::THE_ANSWER };
    let exact = scene.truth().map(|truth| format::trimmed(truth, 4)).unwrap_or_default();
    let say = |phrase, gap: &Omission| scene.words.fill(phrase, &[("gap", gap.region.in_words())]);
    let gap = own.known.omission(formulas, Source::Proposal);
    let small_gap = gap.as_ref().filter(|gap| is_lost_in_the_error_bars(scene, gap));
    let gap = gap.as_ref().filter(|_| small_gap.is_none()).map(|gap| say(words::SENTENCE_GAP, gap));
    let mut trusted = scene.shown();
    trusted.retain(|run| scene.main.judgement(run).is_ok());
    let has_a_gap = gap.is_some();
    let theory = gap.or_else(|| by_theory(scene, own, &all));
    // Theory speaks only of independent samples, and they may be the ones that fail.
    let is_news = theory.is_none()
        || trusted.iter().any(|run| is_far(run))
        || (!trusted.is_empty() && trusted.iter().all(|run| is_further(run)));
    let samples = is_news.then(|| by_samples(scene, &trusted));
    let has_further = scene.shown().into_iter().any(is_further);
    let ranking = has_further
        .then(|| Ranking::of(scene, &scene.shown()))
        .flatten()
        .and_then(|own| own.in_words(scene));
    let parts =
        [
            Some(scene.words.fill(
                answer,
                &[("exact", exact), ("what", scene.say(what)), ("way", scene.say(way))],
            )),
            theory.filter(|_| has_a_gap || ranking.is_none() || all.len() > 1),
            samples,
            small_gap.map(|gap| say(words::SENTENCE_SMALL_GAP, gap)),
            ranking.or_else(|| kappa(scene, own, &all).filter(|_| !has_further)),
        ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn is_lost_in_the_error_bars(scene: &Scene, gap: &Omission) -> bool {
    let affected =
        scene.main.leading().into_iter().filter(|run| run.subject.prechecks.omission.is_some());
    affected.map(Series::reading).all(|reading| is_negligible(gap, &reading.statistics))
}

fn by_theory(scene: &Scene, own: &Own, all: &[&Series]) -> Option<String> {
    let variances =
        all.iter().map(|run| run.subject.theory.variance).collect::<Option<Vec<_>>>()?;
    let (first, last) = (*variances.first()?, *variances.last()?);
    let (gain, infinite) =
        ((first / last).sqrt(), variances.iter().position(|variance| !variance.is_finite()));
    let needed = all[0].subject.error_scale.map(|scale| (last / (scale * 0.01).powi(2)).max(1.0));
    let phrase = match (infinite, all.len()) {
        (Some(0), 2) if !last.is_finite() => words::SENTENCE_BOTH_INFINITE,
        (Some(0), 2) => words::SENTENCE_CURED,
        (Some(_), _) if all[all.len() - 1].subject.estimator == IMPORTANCE => words::SENTENCE_THIN,
        (Some(_), _) => words::SENTENCE_PLAIN_INFINITE,
        _ if last.is_zero() => words::SENTENCE_NO_VARIANCE,
        (_, 1) if all[0].subject.estimator == PLAIN => needed.and(Some(words::SENTENCE_PLAIN))?,
        (_, 1) => needed.and(Some(words::SENTENCE_ALONE))?,
        _ if gain > 1.1.into() => words::SENTENCE_HELPS,
        _ if first.is_zero() => words::SENTENCE_NEEDLESS,
        _ if gain < 0.9.into() => words::SENTENCE_HARMS,
        _ => words::SENTENCE_SAME,
    };
    let times = Some(gain.max(Extended::ONE / gain)).filter(|times| times.is_finite());
    let [times, n] = [times, needed].map(|n| n.map(format::rough).unwrap_or_default());
    let best = scene.say(integrand_name(own));
    Some(scene.words.fill(phrase, &[("times", times), ("n", n), ("best", best)]))
}

fn by_samples(scene: &Scene, trusted: &[&Series]) -> String {
    let errors = trusted.iter().filter_map(|run| Some((run, run.reading().std_error()?)));
    let far = errors.clone().find(|(run, _)| is_far(run));
    let Some((best, error)) = far.or(errors.reduce(|a, b| if b.1 < a.1 { b } else { a })) else {
        return scene.say(words::SENTENCE_UNTRUSTED);
    };
    let notation = Notation::of(scene);
    let slots = [
        ("name", scene.name_in_a_sentence(best.subject.estimator)),
        ("estimate", notation.write(best.reading().estimate())),
        ("half", notation.write_an_error(Some(error * Z_95))),
    ];
    scene
        .words
        .fill(if is_far(best) { words::SENTENCE_FAR } else { words::SENTENCE_SAMPLED }, &slots)
}

fn kappa(scene: &Scene, own: &Own, all: &[&Series]) -> Option<String> {
    let factors = all.iter().map(|run| {
        let factors = own
            .known
            .kappa(own.source(run.subject.estimator)?)
            .filter(|factors| factors[0].is_finite())?;
        let [kappa, cost] = factors.map(format::number);
        let name = scene.name_in_a_sentence(run.subject.estimator);
        Some(
            scene
                .words
                .fill(words::SENTENCE_FACTOR, &[("name", name), ("kappa", kappa), ("cost", cost)]),
        )
    });
    let factors =
        scene.words.list(factors.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())?);
    Some(scene.words.fill(words::SENTENCE_KAPPA, &[("factors", factors)]))
}
