//! The latest moves of the first chain, over the contours of its first two coordinates.

use crate::plot::{Axis, Figure, Ink, Key, Point, Probe, Scale, Shape, Stroke};
use crate::views::common::{around, extent};
use crate::views::panel::{Goal, Offer};
use crate::views::scene::Scene;
use crate::views::style::{ink_of, tint_of};
use crate::views::table::Table;
use crate::words::common as words;
use dimscope_core::format;
use dimscope_core::methods::chains::history::{ChainHistory, ShownMove};
use dimscope_core::numerics::Loops;
use dimscope_core::run::Series;
use dimscope_core::settings::shared::{SHOW, Show};

/// Moves are shown until they have this many segments, so that long paths do not become a tangle.
const MOST_SEGMENTS: usize = 200;
/// In one dimension each move has a row.
const MOST_ROWS: usize = 40;
const FEWEST_TO_FADE: usize = 10;

/// What the moves are drawn over.
#[derive(Clone, Default)]
pub struct Backdrop {
    /// `None` leaves the axes to the moves.
    pub ranges: Option<[Point; 2]>,
    pub contours: Loops,
    /// In one dimension, the density as a share of its peak.
    pub density: Vec<Point>,
    pub to_scale: bool,
    pub names: [String; 2],
    pub has_one_axis: bool,
}

/// Each with its number, oldest first. In one dimension that number is the height.
fn latest(history: &ChainHistory, has_one_axis: bool) -> Vec<(u64, ShownMove)> {
    let (mut all, mut segments) = (Vec::new(), 0);
    for (own, number) in history.moves.iter().rev().zip((1..=history.move_count).rev()) {
        let (mut own, steps) = (own.clone(), own.path.len() - 1);
        if segments >= MOST_SEGMENTS || has_one_axis && all.len() == MOST_ROWS {
            break;
        }
        for (step, point) in own.path.iter_mut().enumerate().filter(|_| has_one_axis) {
            point[1] = (number - 1) as f64 + step as f64 / steps as f64;
        }
        segments += steps;
        all.push((number, own));
    }
    all.reverse();
    all
}

fn proposal(own: &ShownMove) -> Point {
    own.path[own.path.len() - 1]
}

/// The backdrop's, widened to hold every place that the chain has been.
fn axes(scene: &Scene, backdrop: &Backdrop, places: &[Point], move_count: u64) -> [Axis; 2] {
    let range = |axis: usize| {
        let values = places.iter().map(|place| place[axis]);
        match backdrop.ranges.map(|ranges| ranges[axis]) {
            Some([low, high]) => {
                let margin = 0.02 * (high - low);
                extent(values.flat_map(|own| [own - margin, own + margin]).chain([low, high]))
            }
            None => around(values),
        }
    };
    let [x, y] = [0, 1].map(|axis| Axis::linear(backdrop.names[axis].clone(), range(axis)));
    let (rows, last) = (MOST_ROWS as f64, move_count.max(MOST_ROWS as u64) as f64);
    let of_moves =
        Axis::new(scene.say(words::WALK_Y), Scale::Whole, [last - rows - 0.5, last + 0.12 * rows]);
    [x, if backdrop.has_one_axis { of_moves } else { y }]
}

fn add_backdrop(figure: &mut Figure, scene: &Scene, backdrop: &Backdrop) {
    for line in &backdrop.contours {
        figure.add(Ink::Muted, Shape::Area(line.clone(), 0.05));
        figure.add(Ink::Muted, Shape::Line(line.clone(), Stroke::Thin));
    }
    if let [first, .., last] = backdrop.density[..] {
        let edge = backdrop.density.iter().copied().chain([[last[0], 0.0], [first[0], 0.0]]);
        let corners = edge.map(|[x, share]| [x, figure.at(0.0, 0.9 * share)[1]]).collect();
        figure.add(Ink::Muted, Shape::Area(corners, 0.12));
    }
    if !(backdrop.contours.is_empty() && backdrop.density.is_empty()) {
        figure.legend.push(Key::Area(Ink::Muted, scene.say(words::WALK_TARGET)));
    }
}

pub fn figure(scene: &Scene, run: &Series, backdrop: &Backdrop) -> Figure {
    let (estimator, empty) = (run.subject.estimator, ChainHistory::default());
    let history = run.history().unwrap_or(&empty);
    let moves = latest(history, backdrop.has_one_axis);
    let here = history
        .place
        .map(|[x, y]| [x, if backdrop.has_one_axis { history.move_count as f64 } else { y }]);
    let places: Vec<_> = moves.iter().map(|own| own.1.path[0]).chain(here).collect();
    let [x, y] = axes(scene, backdrop, &places, history.move_count);
    let mut figure = Figure { to_scale: backdrop.to_scale, ..Figure::new(x, y) };
    let rate = run.chains().and_then(|own| own.acceptance()).filter(|_| scene.shows_verdicts());
    let slots = [
        ("name", scene.name_of(estimator)),
        ("rate", rate.map(|own| format::percent(own.into())).unwrap_or_default()),
    ];
    let phrase = if rate.is_some() { words::WALK_KEY_WITH_RATE } else { words::WALK_KEY };
    figure.legend.push(Key::Sample(ink_of(estimator), scene.words.fill(phrase, &slots)));
    let may_reject = moves.is_empty() || moves.iter().any(|own| own.1.chance.is_some());
    figure.legend.extend(may_reject.then(|| Key::Cross(scene.say(words::WALK_REJECTED_KEY))));
    add_backdrop(&mut figure, scene, backdrop);

    let mut notes = Vec::new();
    for is_accepted in [false, true] {
        for (age, (number, own)) in moves.iter().rev().enumerate().rev() {
            if own.is_accepted == is_accepted {
                add_move(
                    &mut figure,
                    run,
                    own,
                    age as f64 / moves.len().max(FEWEST_TO_FADE) as f64,
                    backdrop.has_one_axis,
                );
                notes.push((proposal(own), outcome(scene, *number, own)));
            }
        }
    }
    if let Some(here) = here {
        figure.add(Ink::Text, Shape::Dots(vec![here], 3.0));
        figure.add(ink_of(estimator), Shape::Dots(vec![here], 2.1));
        let last = moves
            .last()
            .map_or_else(|| scene.say(words::WALK_START), |own| outcome(scene, own.0, &own.1));
        let is_warming_up = run.chains().is_some_and(|own| own.terms.is_none());
        let text = if is_warming_up {
            scene.words.fill(words::WALK_IN_WARM_UP, &[("move", last)])
        } else {
            last
        };
        figure.label(Ink::Text, figure.at(0.0, 1.0), text);
    }
    Figure { probe: Probe::Notes(notes), is_pending: run.n() == 0, ..figure }
}

/// Older moves are paler, with `age` from 0 to 1. The latest is drawn as boldly when it is rejected as when it is accepted.
fn add_move(figure: &mut Figure, run: &Series, own: &ShownMove, age: f64, has_one_axis: bool) {
    let (strength, end) = (0.35 + 0.65 * libm::exp(-4.0 * age), proposal(own));
    let of_the_chain = tint_of(run.subject.estimator, strength);
    let ink = match own.is_accepted {
        true => of_the_chain,
        false => Ink::Tint(None, if age == 0.0 { 1.0 } else { 0.6 * strength }),
    };
    let is_bold = own.is_accepted && (age < 0.3 || has_one_axis) || age == 0.0;
    if own.is_accepted || age < 0.1 {
        figure.add(
            ink,
            Shape::Line(own.path.clone(), if is_bold { Stroke::Solid } else { Stroke::Thin }),
        );
    }
    if has_one_axis && !own.is_accepted {
        figure.add(
            of_the_chain,
            Shape::Line(vec![own.path[0], [own.path[0][0], end[1]]], Stroke::Solid),
        );
    }
    if age == 0.0 && own.path.len() > 2 {
        figure.add(ink, Shape::Dots(own.path.clone(), 1.0));
    }
    figure.add(
        ink,
        if own.is_accepted { Shape::Dots(vec![end], 1.4) } else { Shape::Crosses(vec![end]) },
    );
}

fn outcome(scene: &Scene, number: u64, own: &ShownMove) -> String {
    let phrase = match (own.chance, own.is_accepted) {
        (None, _) => words::WALK_DRAWN,
        (_, true) => words::WALK_ACCEPTED,
        (_, false) => words::WALK_REJECTED,
    };
    let chance = format!("{:.2}", own.chance.unwrap_or(1.0));
    scene.words.fill(phrase, &[("n", format::count(number as f64)), ("chance", chance)])
}

/// The stage has the usual Step button in view.
pub fn step_button(scene: &Scene) -> Option<Offer> {
    let offer = Offer { label: scene.say(words::WALK_STEP), goal: Goal::Step, is_chosen: None };
    (scene.settings.get(SHOW) == Show::Both).then_some(offer)
}

pub fn table(scene: &Scene, run: &Series) -> Table {
    let mut table =
        Table::new(scene, &["estimator", "move", "point", "first", "second", "accepted"], &[]);
    for (number, own) in run.history().into_iter().flat_map(|history| latest(history, false)) {
        for ([x, y], point) in own.path.iter().zip(0u64..) {
            table.push(
                scene.settings,
                &[&run.subject.estimator, &number, &point, x, y, &own.is_accepted],
                &[],
            );
        }
    }
    table
}
