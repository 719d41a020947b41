//! The entries of a legend that hide and show what they name.

use super::scene::Scene;
use super::style::ink_of;
use crate::plot::{Figure, Ink, Key, Stroke};
use crate::words::common as words;
use dimscope_core::settings::Hidden;

/// Keeps a struck-out name in the place of each thing that is hidden. Only the screen has these.
pub fn add_hidden_keys(figure: &mut Figure, scene: &Scene) {
    let estimators = scene.included().into_iter().map(|series| series.subject.estimator);
    let keys = estimators.map(|estimator| {
        let key = Key::Off(ink_of(estimator), scene.name_of(estimator));
        (!scene.shows(estimator)).then_some(key)
    });
    let exact = (!scene.shows_theory()).then(|| Key::Off(Ink::Text, scene.say(words::EXACT)));
    for (index, key) in keys.chain([exact]).enumerate() {
        if let Some(key) = key {
            figure.legend.insert(index.min(figure.legend.len()), key);
        }
    }
}

/// The name in `hide` that a click on this entry adds or takes away.
pub fn switched_by(key: &Key, scene: &Scene) -> Option<&'static str> {
    match key {
        Key::Off(Ink::Text, _) => Some(Hidden::EXACT),
        Key::Line(_, Stroke::Thin | Stroke::Dashed, _) => {
            scene.shows_theory().then_some(Hidden::EXACT)
        }
        Key::Sample(ink, _) | Key::Off(ink, _) => {
            let mut estimators = scene.main.series.iter().map(|series| series.subject.estimator);
            Some(estimators.find(|estimator| ink_of(*estimator) == *ink)?.name)
        }
        _ => None,
    }
}
