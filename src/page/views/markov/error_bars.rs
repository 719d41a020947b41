//! Each chain's confidence interval as if its samples were independent, beside the right one.

use crate::plot::{Axis, Figure, Ink, Key, Probe, Scale, Shape, Stroke};
use crate::views::common::around;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::common as words;
use dimscope_core::format;
use dimscope_core::numerics::abreast::CHAINS;
use dimscope_core::run::Series;
use dimscope_core::summaries::Z_95;

/// Of each interval from the place of its chain.
const OFFSET: f64 = 0.16;

struct Bars {
    mean: f64,
    /// Standard errors: ignoring the autocorrelation, and allowing for it.
    errors: [f64; 2],
}

/// For each chain, and last for them all.
fn bars_of(run: &Series) -> Option<Vec<Bars>> {
    let reading = run.reading();
    let naive = (reading.statistics.independent_variance? / reading.draws() as f64).sqrt();
    let errors = [naive, reading.std_error()?].map(|error| error.to_f64());
    let of_a_chain =
        |mean| Bars { mean, errors: errors.map(|error| error * (CHAINS as f64).sqrt()) };
    let whole = Bars { mean: reading.estimate()?.to_f64(), errors };
    Some(run.history()?.means.into_iter().map(of_a_chain).chain([whole]).collect())
}

pub fn figure(scene: &Scene, run: &Series) -> Option<Figure> {
    let (all, truth) = (bars_of(run)?, scene.truth().map(|truth| truth.to_f64()));
    let name = |place: usize| {
        if place < CHAINS { (place + 1).to_string() } else { scene.say(words::INTERVALS_ALL) }
    };
    let ticks = (0..=CHAINS).map(|place| (place as f64, name(place))).collect();
    let x =
        Axis::new(scene.say(words::INTERVALS_X), Scale::Named(ticks), [-0.6, CHAINS as f64 + 0.6]);
    let ends = all
        .iter()
        .flat_map(|own| [-Z_95, Z_95].map(|z| own.mean + z * own.errors[0].max(own.errors[1])));
    let mut figure =
        Figure::new(x, Axis::linear(scene.say(words::REPEATS_Y), around(ends.chain(truth))));
    truth.into_iter().for_each(|truth| figure.level(Ink::Text, Stroke::Thin, truth));
    let kinds = [
        (Ink::Muted, -OFFSET, words::INTERVALS_NAIVE),
        (ink_of(run.subject.estimator), OFFSET, words::INTERVALS_RIGHT),
    ];
    let mut notes = Vec::new();
    for (kind, (ink, offset, phrase)) in kinds.into_iter().enumerate() {
        for (place, Bars { mean, errors }) in all.iter().enumerate() {
            let (x, half) = (place as f64 + offset, Z_95 * errors[kind]);
            figure.add(ink, Shape::Line(vec![[x, mean - half], [x, mean + half]], Stroke::Solid));
            figure.add(ink, Shape::Dots(vec![[x, *mean]], 1.3));
            notes.push((
                [x, *mean],
                format!("{} ± {}", format::significant((*mean).into(), 4), format::number(half)),
            ));
        }
        let covers = |own: &&Bars| {
            truth.is_some_and(|truth| (own.mean - truth).abs() <= Z_95 * own.errors[kind])
        };
        let slots = [
            ("what", scene.words.fill(phrase, &[("name", scene.name_of(run.subject.estimator))])),
            ("covered", all[..CHAINS].iter().filter(covers).count().to_string()),
            ("chains", CHAINS.to_string()),
        ];
        let text = if truth.is_some() {
            scene.words.fill(words::INTERVALS_COVER, &slots)
        } else {
            slots[0].1.clone()
        };
        figure.legend.push(if kind == 0 {
            Key::Line(ink, Stroke::Solid, text)
        } else {
            Key::Sample(ink, text)
        });
    }
    figure
        .legend
        .extend(truth.map(|_| Key::Line(Ink::Text, Stroke::Thin, scene.say(words::REPEATS_EXACT))));
    Some(Figure { probe: Probe::Notes(notes), ..figure })
}

pub fn table(scene: &Scene, run: &Series) -> Table {
    let mut table =
        Table::new(scene, &["estimator", "chain", "mean", "naive_std_error", "std_error"], &[]);
    for (Bars { mean, errors }, chain) in
        bars_of(run).into_iter().flatten().take(CHAINS).zip(1u64..)
    {
        table.push(
            scene.settings,
            &[&run.subject.estimator, &chain, &mean, &errors[0], &errors[1]],
            &[],
        );
    }
    table
}
