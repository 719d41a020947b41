//! The pictures of one sampler's Markov chains, for any view that has some.

pub mod autocorrelation;
pub mod error_bars;
pub mod traces;
pub mod walk;

use super::scene::Scene;
use crate::plot::Figure;
use crate::words::common as words;
use dimscope_core::run::Series;

/// The evaluations after the warm-up, for each effective sample.
pub fn cost_of(run: &Series) -> Option<f64> {
    Some(run.chains()?.sampling() / run.reading().ess()).filter(|cost| cost.is_normal())
}

/// The picture, unless its run is hidden or has none.
pub fn picture_of(scene: &Scene, run: &Series, draw: impl FnOnce() -> Option<Figure>) -> Figure {
    if !scene.shows(run.subject.estimator) {
        return scene.withheld();
    } else if run.refusal().is_some() || run.record.fault().is_some() {
        return scene.blank(words::CHAINS_REFUSED);
    }
    draw().unwrap_or_else(|| match run.is_done() {
        true => scene.blank(words::CHAINS_TOO_SHORT),
        false => Figure { is_pending: run.n() == 0, ..scene.blank(words::CHAINS_WARMING_UP) },
    })
}
