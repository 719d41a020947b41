//! The pictures of a Markov chain on a typed problem.

use crate::plot::Figure;
use crate::views::common::around;
use crate::views::markov::walk::{self, Backdrop};
use crate::views::markov::{autocorrelation, error_bars, picture_of, traces};
use crate::views::own::pictures::{self, picture};
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::table::Table;
use crate::words::common as words;
use dimscope_core::experiments::own::{ChainPicture, Formulas, PICTURE, Shown};
use dimscope_core::run::Series;
use dimscope_core::settings::Settings;
use dimscope_core::text::Phrase;

/// The first two, which are those that a chain records.
fn coordinates(formulas: &Formulas) -> Vec<Shown> {
    let (model, all) = (&formulas.model, Shown::numbers(&formulas.model));
    (0..2)
        .filter_map(|index| all.iter().copied().find(|own| own.coordinate(model) == Some(index)))
        .collect()
}

/// For the contours behind the walk.
pub fn plan(settings: &Settings, is_chosen: bool) -> Plan {
    let formulas = Formulas::read(settings)
        .ok()
        .filter(|_| is_chosen && settings.get(PICTURE) == ChainPicture::Walk);
    pictures::plan(settings, formulas.map(|own| coordinates(&own)).filter(|both| both.len() == 2))
}

fn backdrop(scene: &Scene) -> Option<Backdrop> {
    let formulas = Formulas::read(scene.settings).ok()?;
    let shown = coordinates(&formulas);
    let contours = picture(scene).map(|own| own.plane.contours.concat()).unwrap_or_default();
    // The picture's own axes are for the prior too.
    let range = |axis: usize| around(contours.iter().flatten().map(|point| point[axis]));
    Some(Backdrop {
        ranges: (!contours.is_empty()).then(|| [0, 1].map(range)),
        contours,
        names: [0, 1]
            .map(|index| shown.get(index).map(|own| own.name(&formulas.model)).unwrap_or_default()),
        has_one_axis: formulas.dimension() == 1,
        ..Backdrop::default()
    })
}

pub fn figure(scene: &Scene, run: &Series) -> Figure {
    picture_of(scene, run, || match scene.settings.get(PICTURE) {
        ChainPicture::Walk => Some(walk::figure(scene, run, &backdrop(scene)?)),
        ChainPicture::Traces => traces::figure(scene, run, "f".into(), &[]),
        ChainPicture::Autocorrelation => autocorrelation::figure(scene, run),
        ChainPicture::ErrorBars => error_bars::figure(scene, run),
    })
}

pub fn table(scene: &Scene, run: &Series) -> Table {
    match scene.settings.get(PICTURE) {
        ChainPicture::Walk => walk::table(scene, run),
        ChainPicture::Traces => traces::table(scene, run),
        ChainPicture::Autocorrelation => autocorrelation::table(scene, run),
        ChainPicture::ErrorBars => error_bars::table(scene, run),
    }
}

pub fn caption(settings: &Settings) -> Phrase {
    match settings.get(PICTURE) {
        ChainPicture::Walk => words::WALK_CAPTION,
        ChainPicture::Traces => words::TRACES_CAPTION,
        ChainPicture::Autocorrelation => words::AUTOCORRELATION_CAPTION,
        ChainPicture::ErrorBars => words::INTERVALS_CAPTION,
    }
}
