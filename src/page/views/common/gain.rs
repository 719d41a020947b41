//! What Sobol' points have gained over random ones.

use crate::views::scene::Scene;
use crate::words::common as words;
use dimscope_core::format;
use dimscope_core::methods::sobol::SOBOL;

/// Thirty-two scrambles measure a gain to about 13%, so less than this may be chance.
const LEAST_GAIN: f64 = 1.5;

/// Whether the finished run of Sobol' points did no better than random ones.
pub fn gains_nothing(scene: &Scene) -> bool {
    let gain = scene.main.of(SOBOL).find(|run| run.is_done()).and_then(|run| run.reading().gain());
    gain.is_some_and(|gain| gain < LEAST_GAIN.into())
}

/// `None` without Sobol' points, or before they have an error bar. The gain grows with the points,
/// so only a finished run can say that there is none.
pub fn gain_in_words(scene: &Scene) -> Option<String> {
    let run = scene.main.of(SOBOL).next()?;
    let gain = run.reading().gain()?;
    let phrase = match () {
        () if !run.is_done() && (!gain.is_finite() || gain < LEAST_GAIN.into()) => return None,
        () if !gain.is_finite() => words::SOBOL_AGREE,
        () if gain < LEAST_GAIN.into() => words::SOBOL_NO_GAIN,
        () => words::SOBOL_GAIN,
    };
    // The last of the others draws the same terms.
    let same_terms = scene.main.random().into_iter().rfind(|run| run.subject.estimator != SOBOL)?;
    let name = scene.name_in_a_sentence(same_terms.subject.estimator);
    Some(scene.words.fill(phrase, &[("gain", format::rough(gain)), ("name", name)]))
}
