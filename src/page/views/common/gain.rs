//! What Sobol' points have gained over random ones.

use crate::views::scene::Scene;
use crate::words::common as words;
use dimscope_core::estimators::SOBOL;
use dimscope_core::format;

/// Thirty-two scrambles measure a gain to about 13%, so less than this may be chance.
const LEAST_GAIN: f64 = 1.5;

/// `None` without Sobol' points, or before they have an error bar.
pub fn gain_in_words(scene: &Scene) -> Option<String> {
    let gain = scene.main.of(SOBOL).next()?.reading().gain()?;
    let phrase = match () {
        () if !gain.is_finite() => words::SOBOL_AGREE,
        () if gain < LEAST_GAIN.into() => words::SOBOL_NO_GAIN,
        () => words::SOBOL_GAIN,
    };
    // The last of the others draws the same terms.
    let same_terms = scene.main.random().into_iter().rfind(|run| run.subject.estimator != SOBOL)?;
    let name = scene.name_of(same_terms.subject.estimator);
    Some(scene.words.fill(phrase, &[("gain", format::rough(gain)), ("name", name)]))
}
