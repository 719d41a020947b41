//! The run that the pictures of one sampler follow.

use crate::views::scene::Scene;
use dimscope_core::experiments::chains::SAMPLER;
use dimscope_core::methods::chains::Algorithm;
use dimscope_core::run::Series;
use dimscope_core::settings::Settings;

pub fn followed_algorithm(settings: &Settings) -> Algorithm {
    let is_it = |own: &Algorithm| own.estimator().name == settings.get(SAMPLER).name();
    Algorithm::ALL.into_iter().find(is_it).expect("each choice names an estimator")
}

pub fn followed<'a>(scene: &Scene<'a>) -> &'a Series {
    let estimator = followed_algorithm(scene.settings).estimator();
    scene.main.of(estimator).next().expect("the view runs every sampler")
}
