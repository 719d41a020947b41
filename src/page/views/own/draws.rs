//! Two variables against each other: the draws, over the target's contours and the event's region.

use super::pictures::{absent, chosen, draws, name_list, picture, plan, provenance};
use crate::plot::{Axis, Figure, Ink, Key, Probe, Shape, Stroke};
use crate::views::panel::{NameList, Panel};
use crate::views::scene::Scene;
use crate::views::style::{ink_of, tint_of};
use crate::views::table::Table;
use crate::words::own as words;
use dimscope_core::estimators::Estimator;
use dimscope_core::experiments::own::{ACROSS, Dot, Formulas, Picture, Shown, UP};
use dimscope_core::format;
use dimscope_core::numerics::ENCLOSED;
use dimscope_core::settings::{Name, Settings};

pub const DRAWS: Panel = Panel::new("draws", figure, table)
    .sampling(|settings| plan(settings, axes(settings).map(|own| own.0.into())))
    .with(&[ACROSS.key(), UP.key()])
    .naming(names)
    .suiting(|settings| axes(settings).is_some())
    .without_ghosts();

/// In line widths: that of a draw of the mean weight, and the least and the greatest.
const RADII: [f64; 3] = [1.0, 0.6, 4.5];

/// With their names.
fn axes(settings: &Settings) -> Option<([Shown; 2], [String; 2])> {
    let model = &Formulas::read(settings).ok()?.model;
    let all = Shown::numbers(model);
    let across = chosen(model, &all, &settings.get(ACROSS), 0)?;
    let both = [across, chosen(model, &all, &settings.get(UP), usize::from(across == all[0]))?];
    Some((both, both.map(|own| own.name(model))))
}

fn names(settings: &Settings, key: Name) -> NameList {
    let Some(((both, _), formulas)) = axes(settings).zip(Formulas::read(settings).ok()) else {
        return NameList::default();
    };
    let all = Some(Shown::numbers(&formulas.model)).filter(|all| all.len() > 2);
    all.map(|all| name_list(&formulas.model, &all, both[usize::from(key == UP.key())]))
        .unwrap_or_default()
}

fn add_target(figure: &mut Figure, scene: &Scene, picture: &Picture, formulas: &Formulas) {
    let plane = &picture.plane;
    if let Some(start) = plane.event.first().map(|first| first[0]) {
        // One polygon, whose bridges back to its start have no area, so that it may have holes.
        let corners = plane.event.iter().flat_map(|own| own.iter().copied().chain([start]));
        figure.add(Ink::Alarm, Shape::Area(corners.collect(), 0.13));
        let is_an_event = formulas.model.graph.is_an_event(formulas.model.f);
        let name = scene.say(if is_an_event { words::DRAWS_EVENT } else { words::DRAWS_NOT_ZERO });
        let name = if plane.is_exact {
            name
        } else {
            scene.words.fill(words::DRAWS_MOSTLY, &[("name", name)])
        };
        figure.legend.push(Key::Area(Ink::Alarm, name));
    }
    let lines = || plane.contours.iter().flatten();
    lines().for_each(|line| figure.add(Ink::Text, Shape::Line(line.clone(), Stroke::Thin)));
    if lines().next().is_some() {
        let target = match () {
            () if formulas.listing().has_data() => words::POSTERIOR_NAME,
            () if formulas.has_weight() => words::DENSITIES_WEIGHT,
            () => words::DENSITIES_P,
        };
        let shares = ENCLOSED.iter().zip(&plane.contours).filter(|own| !own.1.is_empty());
        let shares = scene
            .words
            .list(shares.map(|own| format!("{}%", format::number(100.0 * own.0))).collect());
        let name = scene
            .words
            .fill(words::DRAWS_CONTOURS, &[("shares", shares), ("target", scene.say(target))]);
        figure.legend.push(Key::Line(Ink::Text, Stroke::Thin, name));
    }
    let is_plain = plane.is_exact && !picture.is_rough;
    figure.legend.extend((!is_plain).then(|| provenance(scene, picture)));
}

/// The area of each is its weight. One where f is 0 is pale.
fn add_dots(figure: &mut Figure, estimator: Estimator, dots: &[Dot]) {
    let [usual, least, most] = RADII;
    for is_a_hit in [false, true] {
        let ink = if is_a_hit { ink_of(estimator) } else { tint_of(estimator, 0.4) };
        for dot in dots.iter().filter(|dot| dot.f.is_zero() != is_a_hit) {
            let radius = (usual * dot.weight.to_f64().sqrt()).clamp(least, most);
            figure.add(ink, Shape::Dots(vec![[dot.values[0], dot.values[1]]], radius));
        }
    }
}

fn figure(scene: &Scene) -> Figure {
    let (axes, formulas) = (axes(scene.settings), Formulas::read(scene.settings).ok());
    let (Some((_, [across, up])), Some(picture), Some(formulas)) =
        (axes.clone(), picture(scene), formulas)
    else {
        return absent(scene, axes.is_none().then_some(words::DRAWS_NONE));
    };
    let mut figure = scene.figure(
        Axis::linear(across.clone(), picture.ranges[0]),
        Axis::linear(up.clone(), picture.ranges[1]),
    );
    add_target(&mut figure, scene, picture, &formulas);
    let mut notes = Vec::new();
    for (estimator, dots) in
        draws(scene.settings, picture).into_iter().filter(|own| scene.shows(own.0))
    {
        add_dots(&mut figure, estimator, dots);
        let is_seen = |dot: &&Dot| {
            (0..2).all(|axis| {
                (picture.ranges[axis][0]..=picture.ranges[axis][1]).contains(&dot.values[axis])
            })
        };
        let seen = dots.iter().filter(is_seen).count();
        let slots = [
            ("name", scene.name_of(estimator)),
            ("n", dots.len().to_string()),
            ("seen", seen.to_string()),
        ];
        let phrase =
            if 10 * seen < 9 * dots.len() { words::DRAWS_KEY_CUT } else { words::DRAWS_KEY };
        figure.legend.insert(
            notes.len().min(1),
            Key::Sample(ink_of(estimator), scene.words.fill(phrase, &slots)),
        );
        notes.extend(dots.iter().map(|Dot { values, f, weight }| {
            let [x, y, f, weight] = [values[0].into(), values[1].into(), *f, *weight]
                .map(|own| format::trimmed(own, 3));
            let slots = [
                ("across", across.clone()),
                ("up", up.clone()),
                ("x", x),
                ("y", y),
                ("f", f),
                ("weight", weight),
            ];
            ([values[0], values[1]], scene.words.fill(words::DRAWS_NOTE, &slots))
        }));
    }
    Figure { probe: Probe::Notes(notes), ..figure }
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(
        scene,
        &["estimator", "draw", "across", "up", "f_value", "relative_weight"],
        &[],
    );
    for (estimator, dots) in picture(scene).into_iter().flat_map(|own| draws(scene.settings, own)) {
        for (Dot { values, f, weight }, draw) in dots.iter().zip(1u64..) {
            table.push(
                scene.settings,
                &[&estimator, &draw, &values[0], &values[1], &f.to_f64(), &weight.to_f64()],
                &[],
            );
        }
    }
    table
}
