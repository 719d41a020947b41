//! The list of views.

use super::view::View;
use super::{ball, grid, ising, lln, own, product, space};
use dimscope_core::settings::Settings;

/// In the order of their tabs. A view's shortcut is its place here.
pub static VIEWS: &[&View] =
    &[&product::VIEW, &ball::VIEW, &grid::VIEW, &ising::VIEW, &lln::VIEW, &own::VIEW, &space::VIEW];

pub fn view_of(settings: &Settings) -> &'static View {
    VIEWS.iter().find(|view| view.name() == settings.view()).expect("every schema has a view")
}
