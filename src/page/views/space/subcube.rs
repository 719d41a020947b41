//! The corner of the unit cube that holds 1% of the data, seen in two coordinates.

use super::run::{exhibits, length, table_of_spots};
use crate::plot::{Axis, Figure, Ink, Key, Point, Probe, Scale, Shape, Stroke};
use crate::views::panel::{Goal, Offer, Panel};
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::space as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::AnyRequest;
use dimscope_core::experiments::space::{ExhibitRequest, SUBCUBE_SHARE, Spot, subcube_edge};
use dimscope_core::format;
use dimscope_core::numerics::sorted_by;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::D;

pub const SUBCUBE: Panel =
    Panel::new("subcube", subcube, table).sampling(plan).without_ghosts().offering(offers);

fn plan(settings: &Settings) -> Plan {
    Plan::requesting(settings, vec![AnyRequest::Space(ExhibitRequest::Subcube)])
}

fn spots<'a>(scene: &Scene<'a>) -> &'a [Spot] {
    scene.side.series.first().map_or(&[], |run| &exhibits(run).subcube)
}

fn square(edge: f64) -> Vec<Point> {
    vec![[0.0, 0.0], [edge, 0.0], [edge, edge], [0.0, edge], [0.0, 0.0]]
}

fn subcube(scene: &Scene) -> Figure {
    let (spots, ink) = (spots(scene), ink_of(PLAIN));
    if !scene.shows(PLAIN) {
        return scene.withheld();
    }
    if spots.is_empty() {
        return Figure { is_pending: true, ..scene.blank(words::WAITING) };
    }
    let held = (SUBCUBE_SHARE * spots.len() as f64).round() as usize;
    let sizes: Vec<_> = spots.iter().map(|spot| f64::from(spot.distance)).collect();
    let edge = sorted_by(&sizes, |size| size)[held - 1];
    let axis = |title| {
        let ticks = vec![(0.0, "0".into()), (1.0, "1".into())];
        Axis::new(scene.say(title), Scale::Named(ticks), [-0.02, 1.02])
    };
    let mut figure = Figure::new(axis(words::SUBCUBE_X), axis(words::SUBCUBE_Y));
    let shadows = |inside: bool| {
        let chosen = spots.iter().filter(|spot| (f64::from(spot.distance) <= edge) == inside);
        chosen.map(|spot| spot.shadow.map(f64::from)).collect()
    };
    figure.add(ink, Shape::Area(square(edge), 0.14));
    figure.add(Ink::Tint(None, 0.3), Shape::Dots(shadows(false), 0.5));
    figure.add(Ink::Muted, Shape::Line(square(1.0), Stroke::Thin));
    figure.add(ink, Shape::Line(square(edge), Stroke::Solid));
    figure.add(ink, Shape::Dots(shadows(true), 1.6));
    let exact = subcube_edge(scene.settings.get(D));
    let slots = [
        ("held", format::count(held as f64)),
        ("n", format::count(spots.len() as f64)),
        ("edge", length(edge)),
        ("exact", length(exact)),
    ];
    let key = scene.words.fill(words::SUBCUBE_KEY, &slots);
    figure.legend.push(Key::Sample(ink, key.clone()));
    if scene.shows_theory() {
        figure.add(Ink::Text, Shape::Line(square(exact)[1..4].into(), Stroke::Dashed));
        let name = scene.words.fill(words::SUBCUBE_EXACT, &slots);
        figure.legend.push(Key::Line(Ink::Text, Stroke::Dashed, name));
    }
    Figure { to_scale: true, probe: Probe::Notes(vec![([edge; 2], key)]), ..figure }
}

/// The dimensions that textbooks quote.
fn offers(scene: &Scene) -> Vec<Offer> {
    let offer = |d: u64| Offer {
        label: scene.words.equation(&D.parameter, (d as f64).into()),
        goal: Goal::Value(D.key(), d.to_string()),
        is_chosen: Some(d == scene.settings.get(D)),
    };
    [2, 10, 100, 1000].map(offer).into()
}

fn table(scene: &Scene) -> Table {
    table_of_spots(scene, spots(scene), "largest")
}
