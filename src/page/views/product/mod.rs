//! The product view.

mod densities;
mod map;

use self::densities::DENSITIES;
use self::map::MAP;
use super::common::{self, COST, REPEATS, Sweep, WEIGHTS};
use super::panel::Panel;
use super::plan::Plan;
use super::scene::{Number, Scene};
use super::table::Table;
use super::view::{View, is_worth_a_slider};
use super::wording::Wording;
use crate::plot::{Figure, Scale};
use crate::words::product as words;
use dimscope_core::estimators::{IMPORTANCE, PLAIN};
use dimscope_core::experiments::Experiment;
use dimscope_core::experiments::product::{PROPOSAL, Product, SCHEMA, SIGN, Sign, kappa};
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::run::Reading;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{ACCURACY, DMAX, EACH, ErrorScale, M, SCALE};

/// A squared mean below this share of the variance does not change the digits that are quoted.
const NEGLIGIBLE: f64 = 0.005;

pub static VIEW: View = View {
    schema: &SCHEMA,
    words: Wording(&words::TEXT),
    panels: &[
        Panel::new("convergence", convergence, Table::of_main_run),
        Panel::new("error", error, Table::of_main_run).with(&[SCALE.key()]),
        MAP,
        Panel::new("variance", variance, Table::of_own_runs)
            .sampling(common::over_dimensions)
            .with(&[SCALE.key(), DMAX.key(), EACH.key()])
            .rare(),
        COST.with(&[ACCURACY.key(), SCALE.key(), DMAX.key()]),
        REPEATS.sampling(repeats_plan).with(&[EACH.key()]),
        WEIGHTS,
        DENSITIES,
    ],
    sentence,
    comparison: |_, _| None,
    has_relative_errors: is_relative,
    has_weights: |_| true,
    numbers,
    applies: |settings, key| key != PROPOSAL.key() || is_worth_a_slider(settings, IMPORTANCE),
};

fn is_relative(scene: &Scene) -> bool {
    scene.settings.get(SCALE) == ErrorScale::Relative && scene.shows_theory()
}

fn convergence(scene: &Scene) -> Figure {
    let product = Product::new(scene.settings);
    let range = if product.absolute { [-0.1, 2.1] } else { [-1.2, 1.2] };
    common::convergence(scene, common::estimate_axis(scene, product.size(), range))
}

fn error(scene: &Scene) -> Figure {
    common::error(scene, is_relative(scene).then(|| Product::new(scene.settings).size()), &[])
}

fn variance(scene: &Scene) -> Figure {
    let height = |reading: &Reading, variance: Option<Extended>| {
        let scale =
            reading.subject.error_scale.filter(|_| is_relative(scene)).unwrap_or(Extended::ONE);
        Some((variance? / scale.powi(2)).log10())
    };
    Sweep::of_dimensions(scene).against_theory(
        scene.say(if is_relative(scene) {
            words::VARIANCE_RELATIVE
        } else {
            words::VARIANCE_ABSOLUTE
        }),
        Scale::Log,
        |reading| height(reading, reading.variance()),
        |reading| height(reading, reading.subject.theory.variance),
    )
}

/// Where signed terms have met little of their variance, they cover by symmetry alone. The same
/// samples without their signs show it.
fn repeats_plan(settings: &Settings) -> Plan {
    common::repeats_plan(settings).with_twins(|run, estimator| {
        let theory = Product::new(run).theory(estimator);
        let unmet = theory.onset.is_none_or(|onset| onset > (run.get(M) as f64).into());
        (theory.symmetric && unmet).then(|| run.with(SIGN, Sign::Dropped))
    })
}

fn sentence(scene: &Scene) -> String {
    let product = Product::new(scene.settings);
    let (m, factor) = (scene.m(), kappa(product.target, product.proposal));
    let [plain, importance] = [PLAIN, IMPORTANCE].map(|estimator| scene.theory(estimator));
    let onset = plain.onset.unwrap_or(Extended::ONE);
    let gain =
        plain.variance.zip(importance.variance).map(|(plain, importance)| plain / importance);
    // A dimension multiplies the second moment, which is the variance only where the mean is negligible.
    let least = plain.variance.zip(importance.variance).map_or(Extended::ZERO, |(a, b)| a.min(b));
    let has_a_mean = product.absolute && product.size().powi(2) > least * NEGLIGIBLE;
    let by_mean = |without, with| if has_a_mean { with } else { without };
    let key = match () {
        () if REPEATS.is_on_screen(scene.settings)
            && repeats_plan(scene.settings) != common::repeats_plan(scene.settings) =>
        {
            words::SENTENCE_SYMMETRIC
        }
        () if factor.is_infinite() => words::SENTENCE_INFINITE,
        () if importance.is_barely_finite() => words::SENTENCE_BARELY_FINITE,
        () if product.proposal == product.target => words::SENTENCE_SAME,
        () if onset > (10.0 * m).into() && importance.enough > m.into() && product.d >= 10 => {
            match (product.absolute, factor < product.target) {
                (true, _) => words::SENTENCE_HIDDEN_ABS,
                (false, true) => words::SENTENCE_HIDDEN,
                (false, false) => words::SENTENCE_HIDDEN_BOTH,
            }
        }
        () if factor >= product.target => words::SENTENCE_HARMFUL,
        () if product.target > 1.0 && factor < 1.0 => {
            by_mean(words::SENTENCE_BLESSING, words::SENTENCE_BLESSING_ABS)
        }
        () if product.target > 1.0 => by_mean(words::SENTENCE_CURSE, words::SENTENCE_CURSE_ABS),
        () => by_mean(words::SENTENCE_SHRINKING, words::SENTENCE_SHRINKING_ABS),
    };
    let slots = [
        ("d", product.d.to_string()),
        ("m", format::count(m)),
        ("kappa", format::number(factor)),
        ("target", format::number(product.target)),
        ("half", format::number(product.target / 2.0)),
        ("best", format::number(product.target * 2.0)),
        ("plain", format::optional(plain.variance)),
        ("importance", format::optional(importance.variance)),
        ("gain", gain.map(|gain| format::rough(gain.sqrt())).unwrap_or_default()),
        ("onset", format::rough(onset)),
    ];
    scene.words.fill(key, &slots)
}

fn numbers(scene: &Scene) -> Vec<Number> {
    let product = Product::new(scene.settings);
    let factor = Extended::from(kappa(product.target, product.proposal));
    vec![
        ("kappa", factor.is_finite().then_some(factor)),
        ("diverging", (!factor.is_finite()).then_some(factor)),
        ("size", Some(product.size())),
    ]
}
