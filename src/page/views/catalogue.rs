//! The list of views, and the story that they tell.

use super::view::View;
use super::{ball, chains, evidence, grid, ising, lln, own, product, space};
use crate::words::common as words;
use dimscope_core::settings::Settings;
use dimscope_core::text::Phrase;

/// A view's shortcut is its place here, so a new one goes last.
pub static VIEWS: &[&View] = &[
    &product::VIEW,
    &ball::VIEW,
    &grid::VIEW,
    &ising::VIEW,
    &lln::VIEW,
    &own::VIEW,
    &space::VIEW,
    &evidence::VIEW,
    &chains::VIEW,
];

/// The tabs, under their headings.
pub static STORY: &[(Phrase, &[&View])] = &[
    (words::STORY_CURSE, &[&product::VIEW]),
    (words::STORY_WHY, &[&space::VIEW, &lln::VIEW]),
    (words::STORY_WHERE, &[&ball::VIEW, &grid::VIEW, &ising::VIEW]),
    (words::STORY_CURES, &[&evidence::VIEW, &chains::VIEW]),
    (words::STORY_OWN, &[&own::VIEW]),
];

pub fn view_of(settings: &Settings) -> &'static View {
    VIEWS.iter().find(|view| view.name() == settings.view()).expect("every schema has a view")
}
