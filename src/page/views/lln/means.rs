//! The distribution of the mean as N grows.

use super::runs::{MANY, many_means, means_by_decade, window};
use crate::plot::{Axis, Figure, Ink, Key, Point, Probe, Scale, Stroke};
use crate::views::common::{Outline, around};
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::lln as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::lln::Lln;
use dimscope_core::format;
use dimscope_core::numerics::{Bin, Histogram, sorted_by};

pub const MEANS: Panel = Panel::new("means", means, Table::of_own_runs).sampling(many_means);

/// Means outside the span are left out, and counted in a label.
fn binned(means: &[f64], [start, end]: Point, bins: u32) -> Vec<Bin> {
    let mut histogram = Histogram::new(start, (end - start) / f64::from(bins));
    let within: Vec<_> =
        means.iter().copied().filter(|mean| start < *mean && *mean <= end).collect();
    histogram.add(&within);
    histogram.bins()
}

/// Where all but the wildest of these means are.
fn window_of_samples(means: &[f64]) -> Point {
    let (sorted, wild) = (sorted_by(means, |mean| mean), means.len() / 25);
    around(sorted[wild..means.len() - wild].iter().copied())
}

fn means(scene: &Scene) -> Figure {
    if !scene.shows(PLAIN) {
        return scene.withheld();
    }
    let (lln, rows) = (Lln::new(scene.settings), means_by_decade(scene));
    let base = |row: usize| (rows.len() - 1 - row) as f64;
    let ticks = rows.iter().enumerate().map(|(row, (n, _))| (base(row) + 0.3, format::number(*n)));
    let y = Axis::new(
        scene.say(words::MEANS_Y),
        Scale::Named(ticks.collect()),
        [-0.02, rows.len() as f64],
    );
    let range = if scene.shows_theory() { window(lln) } else { window_of_samples(&rows[0].1) };
    let mut figure = scene.figure(Axis::linear(scene.say(words::MEANS_X), range), y);
    let (range, mut notes) = (figure.x.range, Vec::new());
    for (row, (n, means)) in rows.iter().enumerate().filter(|(_, (_, means))| !means.is_empty()) {
        // The mean of ten throws is a multiple of 0.1, which must not fall on a bin's edge.
        let (bins, span) = match lln {
            Lln::Coin => (111, [-0.055, 1.055]),
            Lln::Die => (55, [0.75, 6.25]),
            _ => (55, range),
        };
        let narrowed = *n >= 1000.0 && scene.truth().is_some();
        let bins = binned(means, span, if narrowed { 3 * bins } else { bins });
        Outline { base: base(row), height: 0.85, ink: ink_of(PLAIN), name: None }
            .add_to(&mut figure, &bins);
        let sorted = sorted_by(means, |mean| mean);
        let quartile = |quarter: usize| format::number(sorted[sorted.len() * quarter / 4]);
        let outside = means.iter().filter(|mean| !(range[0]..=range[1]).contains(*mean)).count()
            as f64
            / means.len() as f64;
        let slots = [
            ("n", format::count(*n)),
            ("low", quartile(1)),
            ("high", quartile(3)),
            ("share", format::trimmed((100.0 * outside).into(), 2)),
        ];
        notes.push((
            [range[0].midpoint(range[1]), base(row) + 0.4],
            scene.words.fill(words::MEANS_NOTE, &slots),
        ));
        if outside >= 0.02 {
            figure.label(
                Ink::Muted,
                [range[1], base(row) + 0.7],
                scene.words.fill(words::MEANS_OUTSIDE, &slots),
            );
        }
    }
    figure.legend.push(Key::Sample(
        ink_of(PLAIN),
        scene.words.fill(words::MEANS_KEY, &[("runs", format::count(MANY.into()))]),
    ));
    if let Some(mean) = scene.truth() {
        figure.upright(Ink::Text, Stroke::Thin, mean.to_f64());
        figure.legend.push(Key::Line(
            Ink::Text,
            Stroke::Thin,
            scene.words.fill(words::CONVERGENCE_EXACT, &[("value", format::number(mean))]),
        ));
    }
    Figure { probe: Probe::Notes(notes), ..figure }
}
