//! Axes, tooltips and slides, on a recording surface.

use super::fixtures::{Recorder, awkward_figures, theme};
use crate::plot::axis::{Axis, Scale};
use crate::plot::figure::{Figure, Key, Shape};
use crate::plot::slide::slide_svg;
use crate::plot::surface::Surface;
use crate::plot::theme::Ink;
use crate::testing::seeded;
use dimscope_core::numerics::Extended;
use proptest::prelude::*;

#[test]
fn awkward_data_stays_on_the_plot_and_nan_is_never_drawn() {
    for (name, figure, visible) in awkward_figures() {
        let (drawn, _) = Recorder::of(&figure, [400.0, 300.0]);
        assert_eq!(drawn.colours.contains(&[255, 0, 0]), visible, "{name}");
        assert!(drawn.texts.len() < 30, "{name}");
        let has = |text: &str| drawn.texts.iter().any(|drawn| drawn == text);
        assert_eq!((has("∞"), has("y (× 10⁻⁸⁸⁶)")), (name == "infinite", name == "tiny unit"));
    }
}

#[test]
fn a_long_title_of_the_y_axis_lies_between_the_legend_and_the_foot() {
    let (_, mut figure, _) = awkward_figures().swap_remove(2);
    figure.legend.push(Key::Note("legend".into()));
    let font = theme().font;
    // It fits in the usual size of type, but not if it is centred on the axis.
    let room = Recorder::of(&figure, [400.0, 300.0]).1.area.height() + 3.0 * font;
    let title = "y".repeat((room / (0.55 * font)) as usize);
    figure.y = Axis::linear(title.clone(), [0.0, 3.0]);
    let (drawn, _) = Recorder::of(&figure, [400.0, 300.0]);
    let height_of =
        |text: &str| drawn.indices[drawn.texts.iter().position(|own| own == text).unwrap()][1];
    let half = drawn.width(&title, font) / 2.0;
    assert!(height_of(&title) - half > height_of("legend") + 0.7 * font);
    assert!(height_of(&title) + half < 300.0);
}

#[test]
fn a_label_moves_only_to_cover_far_fewer_samples() {
    let height_among = |crossing_the_plot: u32, under_the_label: u32| {
        let [x, y] = ["x", "y"].map(|title| Axis::linear(title.into(), [0.0, 1.0]));
        let mut figure = Figure::new(x, y);
        for (count, foot) in [(crossing_the_plot, 0.0), (under_the_label, 0.95)] {
            for x in (1..=count).map(|k| 0.05 * f64::from(k)) {
                figure.add(Ink::Text, Shape::Trace(vec![[x, foot], [x, 2.0]]));
            }
        }
        figure.label(Ink::Text, [0.0, 1.0], "a label that lies across every trace".into());
        let (drawn, _) = Recorder::of(&figure, [400.0, 300.0]);
        drawn.indices[drawn.texts.iter().position(|text| text.starts_with("a label")).unwrap()][1]
    };
    assert!(height_among(0, 2) > height_among(0, 0));
    assert_eq!(height_among(4, 2), height_among(0, 0));
}

#[test]
fn hovering_reads_out_the_nearest_column() {
    let (_, figure, _) = &awkward_figures()[7];
    let (_, frame) = Recorder::of(figure, [400.0, 300.0]);
    let (lines, _) = figure.read_at(frame, frame.to_pixels([1.8, 1.0]));
    assert_eq!(lines, ["x: 2", "data: 1.5\u{A0}×\u{A0}10⁻⁸⁸⁶"]);
}

#[test]
fn a_slide_keeps_its_text_as_text() {
    let lines = ["<b>".into(), "σp² = 1".into(), "#view=ball&d=3".into()];
    let svg = slide_svg(&awkward_figures()[2].1, &theme(), &lines, &|text| text.len() as f64 / 2.0);
    assert!(svg.starts_with(r#"<svg width="1280" height="720""#));
    assert!(
        svg.contains("&lt;b&gt;") && svg.contains("#view=ball&amp;d=3") && svg.contains("#FF0000")
    );
    assert!(svg.contains(r#">σ<tspan dy="5.04" font-size="13.50">p</tspan><tspan dy="-5.04">²"#));
}

proptest! {
    #![proptest_config(seeded(512))]

    #[test]
    fn any_axis_has_a_few_distinct_ticks_within_it(low in -1e4..1e4f64, decades in -2.0..6.0f64, room in 6.0..20.0f64, log: bool) {
        let scale = if log { Scale::Log } else { Scale::Linear(Extended::exp10(low)) };
        let range = if log { [low, low + 1.0 + libm::exp10(decades)] } else { [-0.1, libm::exp10(decades)] };
        let ticks = Axis::new(String::new(), scale, range).ticks(room);
        prop_assert!((2..=room as usize + 1).contains(&ticks.len()), "{ticks:?}");
        prop_assert!(ticks.windows(2).all(|pair| pair[0].1 != pair[1].1));
        prop_assert!(ticks.iter().all(|(index, _)| (range[0] - 1e-6..=range[1] + 1e-3).contains(index)));
    }
}
