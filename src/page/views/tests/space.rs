//! The space view: its pictures, words and numbers against one another.

use super::extremes::assert_everything_shows;
use super::finished::Run;
use super::support::{named, side_figure};
use super::tables::rows;
use crate::plot::tests::Recorder;
use crate::plot::{Figure, Key, Point, Shape};
use crate::session::Session;
use crate::testing::{assert_close, assert_within_error};
use crate::views::Goal;
use dimscope_core::estimators::PLAIN;
use dimscope_core::settings::shared::{D, SEED, SHOW, Show, Slot};

fn finished(keys: &str) -> Session {
    Session::finished(&format!("view=space&{keys}"))
}

fn dots(figure: &Figure) -> Vec<&[Point]> {
    let dots = figure.marks.iter().filter_map(|mark| match &mark.shape {
        Shape::Dots(points, _) => Some(points.as_slice()),
        _ => None,
    });
    dots.collect()
}

fn radii(points: &[Point], centre: f64) -> Vec<f64> {
    points.iter().map(|[x, y]| libm::hypot(x - centre, *y)).collect()
}

#[test]
fn every_shape_and_quantity_draws_in_one_two_and_a_thousand_dimensions() {
    for shape in ["cube", "ball", "gaussian"] {
        for f in ["radius", "distance", "angle", "nearest"] {
            for (d, points) in [(1, 10_000), (2, 2), (1000, 2)] {
                let keys = format!("shape={shape}&f={f}&d={d}&points={points}&m=3&dmax=20");
                for rest in
                    ["side=picture&main=convergence", "side=needed&main=error", "hide=exact"]
                {
                    assert_everything_shows(&finished(&format!("{keys}&{rest}")));
                }
            }
        }
    }
}

#[test]
fn the_shadow_is_the_same_in_every_dimension_while_the_points_leave_for_a_shell() {
    let [few, many] =
        [2, 400].map(|d| side_figure(&format!("view=space&shape=gaussian&f=radius&d={d}&m=1000")));
    assert_eq!(dots(&few)[0], dots(&many)[0]);
    let least = |figure: &Figure| radii(dots(figure)[1], 2.25).into_iter().fold(1.0, f64::min);
    assert!(least(&few) < 0.05 && least(&many) > 0.7, "{} {}", least(&few), least(&many));
    assert!(many.in_words().contains("true: mean 20"), "{}", many.in_words());
}

#[test]
fn the_nearest_and_the_farthest_are_of_all_the_points_though_only_some_are_drawn() {
    let run = Run(finished("d=5&points=3000&m=1"));
    let figure = run.0.screen(Slot::Side).figure();
    assert_eq!((run.column("distance").len(), dots(&figure)[0].len()), (3000, 1000));
    let ends = radii(dots(&figure)[1], 0.0);
    assert_close(ends[0], 1.0 / run.ratio_of_ends("distance"), 1e-5);
    assert_close(ends[1], 1.0, 1e-5);
}

#[test]
fn the_histograms_bars_and_its_exact_curve_are_to_one_scale() {
    let session = finished("shape=gaussian&f=radius&d=1&m=100000&show=main");
    let rows = rows(&session.screen(Slot::Main).csv());
    let number = |index: usize, column: &str| rows[index][column].parse::<f64>().unwrap();
    let width = number(0, "to");
    let chance = libm::erf(width / 2f64.sqrt());
    assert_within_error(number(0, "density") * width, chance, (chance / 1e5).sqrt());
    let figure = session.screen(Slot::Main).figure();
    let curve = figure.marks.iter().find(|mark| mark.points().len() == 321).unwrap().points();
    assert_within_error(curve[0][1], 1.0, 1.0 / (chance * 1e5).sqrt());
}

#[test]
fn each_sweep_follows_its_exact_curve_from_one_dimension_to_a_thousand() {
    for keys in
        ["f=radius", "shape=ball", "shape=gaussian&f=angle", "shape=ball&f=nearest&points=9"]
    {
        let session = finished(&format!("{keys}&side=sweep&each=400&m=1"));
        let rows = rows(&session.screen(Slot::Side).csv());
        assert_eq!((&*rows[0]["d"], &*rows[rows.len() - 1]["d"]), ("1", "1000"));
        let figure = session.screen(Slot::Side).figure();
        let name = session.scene(Slot::Side).name_of(PLAIN);
        for (row, [_, drawn]) in rows.iter().zip(named(&figure, &name)) {
            let number = |column: &str| row[column].parse::<f64>().unwrap();
            assert_close(*drawn, number("mean") / number("typical"), 1e-9);
            assert_within_error(number("mean"), number("exact"), number("exact_sd") / 20.0 + 1e-15);
        }
    }
}

#[test]
fn a_click_on_a_log_sweep_chooses_the_dimension_under_it() {
    let figure = side_figure("view=space&side=sweep&each=2&m=1&points=2");
    let (_, frame) = Recorder::of(&figure, [600.0, 400.0]);
    for d in [1.0, 7.0, 100.0, 1000.0] {
        let pixel = frame.to_pixels([libm::log10(d), 1.0]);
        assert_eq!(figure.picked_at(frame, pixel), [(D.key(), d)]);
    }
}

#[test]
fn a_caption_is_about_the_quantity_on_screen() {
    for (f, words) in [("distance", "farthest"), ("radius", "projection"), ("angle", "direction")] {
        let session = Session::new(&format!("view=space&f={f}"), 2);
        assert!(session.screen(Slot::Side).caption().contains(words), "{f}");
    }
}

#[test]
fn the_shell_leads_to_the_balls_radii_at_the_same_dimension_and_seed() {
    for (show, after) in [("both", Show::Both), ("main", Show::Side)] {
        let mut session = Session::new(&format!("view=space&f=radius&d=77&seed=5&show={show}"), 2);
        let offer = session.screen(Slot::Main).offers().pop().unwrap();
        let Goal::View(view, keys) = offer.goal else { panic!("it stays in the view") };
        session.visit_view(view, &keys);
        let settings = session.settings();
        assert_eq!((settings.view(), settings.get(D), settings.get(SEED)), ("ball", 77, 5));
        assert!(settings.get(SHOW) == after && settings.link().contains("sq2=auto"));
        assert_eq!(session.view().panel(settings, Slot::Side).name, "radii");
    }
    assert!(
        Session::new("view=space&f=radius&hide=exact", 2).screen(Slot::Main).offers().is_empty()
    );
}

#[test]
fn the_sentence_is_about_the_histogram_unless_another_plot_is_alone() {
    for (keys, words) in [
        ("f=angle&side=subcube", "90° ± 18°"),
        ("f=angle&side=subcube&show=side", "edge of 0.631"),
        ("side=needed", "points is 1.27"),
        ("side=needed&show=side&shape=ball", "10¹⁴ points"),
        (
            "d=100&pin=d%3D2",
            "grew 7.8 times, and the standard deviation went from 48% to 5.9% of it",
        ),
    ] {
        let sentence = finished(&format!("{keys}&m=1")).sentence();
        assert!(sentence.contains(words), "{keys}: {sentence}");
    }
}

#[test]
fn angles_are_counted_in_degrees_and_are_even_in_the_plane() {
    let sampled = |keys: &str| {
        let session = finished(&format!("shape=ball&f=angle&m=6400&show=main&{keys}"));
        let mut rows = rows(&session.screen(Slot::Main).csv());
        rows.retain(|row| row["curve"] == "sampled");
        assert_eq!((&*rows[0]["from"], &*rows[rows.len() - 1]["to"]), ("0.0", "180.0"));
        rows.iter().map(|row| row["count"].parse().unwrap()).collect::<Vec<f64>>()
    };
    let (line, plane) = (sampled("d=1"), sampled("d=2"));
    assert_eq!(line[0] + line[line.len() - 1], 6400.0);
    let each = 6400.0 / plane.len() as f64;
    plane.iter().for_each(|count| assert_within_error(*count, each, each.sqrt()));
}

#[test]
fn distances_are_called_alike_only_where_the_neighbours_are() {
    for shape in ["cube", "ball", "gaussian"] {
        let runs =
            [30, 70, 100, 140, 200].map(|d| Run(finished(&format!("shape={shape}&d={d}&m=1"))));
        let first = runs.iter().find(|run| run.says("All distances are nearly equal")).unwrap();
        assert!(first.ratio_of_ends("distance") < 1.5, "{}", first.0.sentence());
    }
}

#[test]
fn a_sweep_lists_its_exact_curve_only_where_it_draws_one() {
    for (keys, is_drawn) in [("f=radius", true), ("f=radius&hide=exact", false), ("f=angle", false)]
    {
        let figure = side_figure(&format!("view=space&side=sweep&each=2&m=1&{keys}"));
        assert_eq!(
            figure.legend.iter().any(|key| matches!(key, Key::Line(..))),
            is_drawn,
            "{keys}"
        );
    }
}
