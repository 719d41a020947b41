//! The ball view.

use super::common::{self, COST, Histogram, PANE_PITCH, REPEATS, Sweep, WEIGHTS, along, extent};
use super::{Panel, Scene, View};
use crate::experiments::ball::{self, Ball};
use crate::experiments::{Estimator, Experiment};
use crate::format;
use crate::numerics::Wide;
use crate::plot::{Axis, Figure, Ink, Key, Point, Probe, Scale, Shape, Stroke};
use crate::run::Reading;
use crate::text::Text;
use std::f64::consts::TAU;

const DARTS_SHOWN: usize = 1000;
const LAYERS: usize = 12;
const MISS: Ink = Ink::Tint(None, 0.25);

pub static VIEW: View = View {
    name: "ball",
    text: Text(include_str!("../../www/text/ball.txt")),
    panels: &[
        Panel::new("convergence", |scene| {
            common::convergence(scene, volume_here(scene), [-0.1, 2.1])
        }),
        Panel::new("error", |scene| common::error(scene, Some(volume_here(scene)), &[])),
        Panel::new("darts", darts),
        Panel::new("radii", radii),
        Panel::new("volume", volume)
            .sampling(common::over_dimensions)
            .with(&["axis", "clt", "dmax", "each"]),
        Panel::new("errors", errors).sampling(common::over_dimensions).with(&["dmax", "each"]),
        COST,
        REPEATS,
        WEIGHTS,
    ],
    sentence,
    applies: |_, _| true,
};

fn volume_here(scene: &Scene) -> Wide {
    ball::volume(scene.settings.count("d"))
}

fn darts(scene: &Scene) -> Figure {
    const REACH: f64 = 1.2;
    let mut figure = scene.two_panes("darts", ["−1", "1"], REACH);
    let (mut notes, on_a_line) = (Vec::new(), scene.settings.count("d") == 1);
    for (series, centre) in scene.main.leading().into_iter().zip([0.0, PANE_PITCH]) {
        let estimator = series.subject.estimator;
        let square = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]]
            .map(|[x, y]| [centre + x, y]);
        let circle =
            along([0.0, TAU], 96).map(|angle| [centre + libm::cos(angle), libm::sin(angle)]);
        let (mut hits, mut misses, mut thrown) = (Vec::new(), Vec::new(), 0);
        for [x, y, radius] in series.sketches().take(DARTS_SHOWN).map(|dart| dart.map(f64::from)) {
            thrown += 1;
            let place = [centre + x, if on_a_line { 0.0 } else { y }];
            if x.abs() <= REACH {
                if radius <= 1.0 { &mut hits } else { &mut misses }.push(place);
                notes.push((place, format!("‖x‖ = {radius:.3}")));
            }
        }
        let slots = [
            ("name", scene.view.estimator(estimator)),
            ("hits", format::count(hits.len() as f64)),
            ("n", format::count(thrown.into())),
        ];
        figure.legend.push(Key::Sample(Ink::Of(estimator), scene.view.fill("darts.key", &slots)));
        if hits.len() < 30 {
            figure.add(MISS, Shape::Dots(misses, 0.8));
            figure.add(Ink::Of(estimator), Shape::Dots(hits, 1.9));
        } else {
            // In layers, or the hits would bury the misses that land among them.
            let layer = |darts: &[Point], at: usize| {
                darts.iter().copied().skip(at).step_by(LAYERS).collect()
            };
            for at in 0..LAYERS {
                figure.add(Ink::Of(estimator), Shape::Dots(layer(&hits, at), 0.9));
                figure.add(MISS, Shape::Dots(layer(&misses, at), 0.8));
            }
        }
        figure.add(Ink::Muted, Shape::Line(square.into(), Stroke::Thin));
        figure.add(Ink::Text, Shape::Line(circle.collect(), Stroke::Thin));
    }
    figure.legend.push(Key::Sample(MISS, scene.say("darts.miss")));
    Figure { probe: Probe::Notes(notes), ..figure }
}

fn radii(scene: &Scene) -> Figure {
    let Ball { d, proposal } = Ball::new(scene.settings);
    let reach = ((d as f64 / 3.0).sqrt() + 1.0).max(((d as f64).sqrt() + 2.8) * proposal.sqrt());
    let x = Axis::linear(scene.say("radii.x"), [0.0, reach]);
    let mut figure = Figure::new(x, Axis::new(scene.say("radii.y"), Scale::Share, [0.0, 1.19]));
    figure.add(Ink::Text, Shape::Area(vec![[0.0, 0.0], [1.0, 0.0], [1.0, 2.0], [0.0, 2.0]], 0.07));
    for series in scene.main.leading() {
        let estimator = series.subject.estimator;
        let radii: Vec<f64> = series.sketches().map(|dart| dart[2].into()).collect();
        figure.legend.push(scene.sample_key(estimator));
        if !radii.is_empty() {
            // Bins meet at the ball's edge, and are finer for a sampler whose radii hardly vary.
            let [low, high] = extent(radii.iter().copied());
            let width = 1.0 / (30.0 / (high - low).clamp(reach / 10.0, reach / 2.0)).ceil();
            let [first, last] = [(low / width).floor(), (high / width).floor() + 1.0];
            let histogram =
                Histogram::new(&radii, [first * width, last * width], (last - first) as usize);
            histogram.add_to(
                &mut figure,
                Some(scene.view.estimator(estimator)),
                Ink::Of(estimator),
                0.0,
                1.0,
            );
        }
    }
    figure.upright(Ink::Text, Stroke::Thin, 1.0);
    figure.label(Ink::Text, [1.0 + reach / 200.0, 1.12], scene.say("radii.edge"));
    figure.legend.push(Key::Area(Ink::Muted, scene.say("radii.inside")));
    figure
}

fn volume(scene: &Scene) -> Figure {
    let (sweep, logarithmic) = (Sweep::of_dimensions(scene), scene.settings.name("axis") == "log");
    let height = |volume: Wide| if logarithmic { volume.log10() } else { volume.to_f64() };
    let curve = |volume: fn(u64) -> Wide| {
        sweep.values.iter().map(|d| [*d, height(volume(*d as u64))]).collect::<Vec<_>>()
    };
    let (exact, approximate) = (
        curve(ball::volume),
        (scene.settings.name("clt") == "on").then(|| curve(ball::central_limit_volume)),
    );
    let mut figure = sweep.figure(if logarithmic {
        let heights = exact.iter().chain(approximate.iter().flatten()).map(|point| point[1]);
        let axis = Axis::log_around(scene.say("volume.y"), Scale::Log, heights);
        // Room below for the row of zero estimates.
        Axis {
            range: [axis.range[0] - 0.08 * (axis.range[1] - axis.range[0]), axis.range[1]],
            ..axis
        }
    } else {
        Axis::linear(scene.say("volume.y"), [-0.3, 6.6])
    });
    figure.add_named(scene.say("exact"), Ink::Text, Shape::Line(exact, Stroke::Thin));
    figure.legend.push(Key::Line(Ink::Text, Stroke::Thin, scene.say("exact")));
    if let Some(approximate) = approximate {
        figure.add_named(
            scene.say("volume.clt"),
            Ink::Muted,
            Shape::Line(approximate, Stroke::Dashed),
        );
        figure.legend.push(scene.theory_key("volume.clt"));
    }
    add_with_zeros(&mut figure, scene, &sweep, |reading| reading.estimate().map(height));
    figure
}

/// Runs with no hits are drawn as crosses, on either kind of axis.
fn add_with_zeros(
    figure: &mut Figure,
    scene: &Scene,
    sweep: &Sweep,
    height: impl Fn(&Reading) -> Option<f64>,
) {
    let when = |hit: bool, reading: &Reading| {
        height(reading).filter(|_| (reading.moments.hits() > 0) == hit)
    };
    figure.legend.push(Key::Cross(scene.say("no_hits")));
    sweep.add_samples(figure, |reading| when(true, reading));
    for estimator in sweep.estimators() {
        let crosses = Shape::Crosses(sweep.points(estimator, |reading| when(false, reading)));
        figure.add_named(
            format!("{}, {}", scene.view.estimator(estimator), scene.say("no_hits")),
            Ink::Of(estimator),
            crosses,
        );
    }
}

fn errors(scene: &Scene) -> Figure {
    let sweep = Sweep::of_dimensions(scene);
    let each = scene.side.series.first().map_or(1.0, |series| series.limit() as f64);
    let range = [-(libm::log10(each) / 2.0).ceil() - 1.3, 1.2];
    let mut figure = sweep.figure(Axis::new(scene.say("errors.y"), Scale::LogShare, range));
    for estimator in sweep.estimators() {
        let line = sweep.curve(estimator, |reading| {
            let subject = reading.subject;
            Some(((subject.theory.variance? / each).sqrt() / subject.error_scale?).log10())
                .filter(|error| error.is_finite())
        });
        figure.add_named(
            scene.theory_name(estimator),
            Ink::Of(estimator),
            Shape::Line(line, Stroke::Dashed),
        );
    }
    figure.legend.push(scene.theory_key("error.theory"));
    add_with_zeros(&mut figure, scene, &sweep, |reading| reading.rel_error().map(Wide::log10));
    figure
}

fn sentence(scene: &Scene) -> String {
    let (ball, m) = (Ball::new(scene.settings), scene.settings.number("m"));
    let darts_a_hit = ball::cube_volume(ball.d) / volume_here(scene);
    let error = ball
        .theory(Estimator::Importance)
        .variance
        .map_or(Wide::INFINITY, |variance| (variance / m).sqrt())
        / volume_here(scene);
    let expected = Wide::from(m) / darts_a_hit;
    let slots = [
        ("d", ball.d.to_string()),
        ("m", format::count(m)),
        ("cost", format::number(darts_a_hit)),
        ("expected", format::rough(expected)),
        ("error", format::percent(error)),
        ("best", format::number(1.0 / ball.d as f64)),
    ];
    let plain = match ball.d {
        1 => "sentence.line",
        _ if expected < 0.5.into() => "sentence.never",
        _ => "sentence.some",
    };
    let importance = match ball.proposal * ball.d as f64 {
        _ if error < 0.5.into() => "sentence.works",
        width if (0.8..1.25).contains(&width) => "sentence.early",
        width if width > 1.0 => "sentence.too_wide",
        _ => "sentence.too_narrow",
    };
    format!("{} {}", scene.view.fill(plain, &slots), scene.view.fill(importance, &slots))
}
