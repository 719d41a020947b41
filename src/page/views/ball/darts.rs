//! Where the darts land, seen in two coordinates.

use crate::plot::{Figure, Ink, Key, Point, Probe, Shape, Stroke};
use crate::views::common::{circle, pane_centres, panes};
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::ball as words;
use dimscope_core::experiments::ball::HITS;
use dimscope_core::format;
use dimscope_core::settings::shared::D;

pub const DARTS: Panel = Panel::new("darts", darts, table).without_ghosts().with(&[HITS.key()]);

const DARTS_SHOWN: usize = 1000;
const LAYERS: usize = 12;
const MISS: Ink = Ink::Tint(None, 0.25);

fn darts(scene: &Scene) -> Figure {
    const REACH: f64 = 1.2;
    let mut figure = panes(scene, [words::DARTS_X, words::DARTS_Y], ["−1", "1"], REACH);
    let (mut notes, on_a_line) = (Vec::new(), scene.settings.get(D) == 1);
    // Unmarked, every dart looks alike, and the room can guess.
    let marked = scene.settings.get(HITS);
    for (series, centre) in scene.shown().into_iter().zip(pane_centres()) {
        let estimator = series.subject.estimator;
        let square = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]]
            .map(|[x, y]| [centre + x, y]);
        let (mut hits, mut misses, mut thrown) = (Vec::new(), Vec::new(), 0);
        for [x, y, radius] in
            series.record.sketches().take(DARTS_SHOWN).map(|dart| dart.map(f64::from))
        {
            thrown += 1;
            let position = [centre + x, if on_a_line { 0.0 } else { y }];
            if x.abs() <= REACH {
                if radius <= 1.0 || !marked { &mut hits } else { &mut misses }.push(position);
                notes.extend(marked.then(|| (position, format!("‖x‖ = {radius:.3}"))));
            }
        }
        let slots = [
            ("name", scene.name_of(estimator)),
            ("hits", format::count(hits.len() as f64)),
            ("n", format::count(thrown.into())),
        ];
        let key = if marked { words::DARTS_KEY } else { words::DARTS_UNMARKED };
        figure.legend.push(Key::Sample(ink_of(estimator), scene.words.fill(key, &slots)));
        if hits.len() < 30 {
            figure.add(MISS, Shape::Dots(misses, 0.8));
            figure.add(ink_of(estimator), Shape::Dots(hits, 1.9));
        } else {
            // In layers, or the hits would bury the misses that land among them.
            let layer = |darts: &[Point], at: usize| {
                darts.iter().copied().skip(at).step_by(LAYERS).collect()
            };
            for at in 0..LAYERS {
                figure.add(ink_of(estimator), Shape::Dots(layer(&hits, at), 0.9));
                figure.add(MISS, Shape::Dots(layer(&misses, at), 0.8));
            }
        }
        figure.add(Ink::Muted, Shape::Line(square.into(), Stroke::Thin));
        figure.add(Ink::Text, Shape::Line(circle([centre, 0.0], 1.0), Stroke::Thin));
    }
    figure.legend.extend(marked.then(|| Key::Sample(MISS, scene.say(words::DARTS_MISS))));
    Figure { probe: Probe::Notes(notes), ..figure }
}

fn table(scene: &Scene) -> Table {
    let mut table = Table::new(scene, &["estimator", "sample", "x1", "x2", "radius", "hit"], &[]);
    for series in scene.main.leading() {
        let estimator = series.subject.estimator;
        for (dart, sample) in series.record.sketches().take(DARTS_SHOWN).zip(1u64..) {
            let [x, y, radius] = dart.map(f64::from);
            let (y, hit) = ((scene.settings.get(D) > 1).then_some(y), radius <= 1.0);
            table.push(scene.settings, &[&estimator, &sample, &x, &y, &radius, &hit], &[]);
        }
    }
    table
}
