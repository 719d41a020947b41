//! What evenly spread points have gained over random ones.

use crate::views::scene::Scene;
use crate::words::common as words;
use dimscope_core::format;
use dimscope_core::methods::Dependence;
use dimscope_core::numerics::Extended;
use dimscope_core::run::Series;

/// Thirty-two replicates measure a gain to about 13%, so less than this may be chance.
const LEAST_GAIN: f64 = 1.5;

/// Of the methods that have an error bar so far, the one that has gained most.
fn best<'a>(scene: &Scene<'a>) -> Option<(&'a Series, Extended)> {
    let mut spread = scene.main.leading();
    spread.retain(|run| matches!(run.subject.design.dependence, Dependence::Replicated(_)));
    let gains = spread.into_iter().filter_map(|run| Some((run, run.reading().gain()?)));
    gains.reduce(|best, next| if next.1 > best.1 { next } else { best })
}

/// The gain grows with the points, so only a finished run can say that there is none.
fn is_final(scene: &Scene, run: &Series) -> bool {
    scene.main.of(run.subject.estimator).all(Series::is_done)
}

pub fn gains_nothing(scene: &Scene) -> bool {
    best(scene).is_some_and(|(run, gain)| is_final(scene, run) && gain < LEAST_GAIN.into())
}

pub fn gain_in_words(scene: &Scene) -> Option<String> {
    let (run, gain) = best(scene)?;
    let phrase = match () {
        () if gain.is_finite() && gain >= LEAST_GAIN.into() => words::EVEN_GAIN,
        () if !is_final(scene, run) => return None,
        () if gain.is_finite() => words::EVEN_NO_GAIN,
        () => words::EVEN_AGREE,
    };
    // The last of these draws the same terms.
    let mut independent = scene.main.leading().into_iter();
    let same_terms = independent.rfind(|run| run.subject.design.is_independent())?;
    let slots = [
        ("method", scene.name_in_a_sentence(run.subject.estimator)),
        ("group", run.subject.design.replication()?.name.into()),
        ("gain", format::rough(gain)),
        ("name", scene.name_in_a_sentence(same_terms.subject.estimator)),
    ];
    Some(scene.words.fill(phrase, &slots))
}
