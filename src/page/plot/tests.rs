//! Also the fixtures for the views' tests and for the tests on a real canvas.

use super::*;
use dimscope_core::numerics::Wide;

const RED: Ink = Ink::Of(Style { colour: 0, marker: Marker::Disc });

/// White paper, black text, and pure red for the first series.
pub fn theme() -> Theme {
    Theme::read(
        |name| match name {
            "--paper" => "#ffffff".into(),
            "--text" => "#000000".into(),
            "--red" => "#ff0000".into(),
            _ => String::new(),
        },
        &["--red".into()],
    )
}

/// Figures that have hung or misled plotting libraries, and whether each has anything to show.
pub fn awkward_figures() -> Vec<(&'static str, Figure, bool)> {
    let case = |name, scale: Scale, heights: &[f64], visible| {
        let y = Axis::log_around("y".into(), scale, heights.iter().copied());
        let mut figure = Figure::new(Axis::linear("x".into(), [-1.0, 3.0]), y);
        let points: Vec<_> = heights.iter().zip(0..).map(|(y, x)| [f64::from(x), *y]).collect();
        figure.add(RED, Shape::Line(points.clone(), Stroke::Dashed));
        figure.add(RED, Shape::Area(points.clone(), 0.1));
        figure.add_named("data".into(), RED, Shape::Trace(points));
        (name, figure, visible)
    };
    vec![
        case("empty", Scale::Log, &[], false),
        case("not a number", Scale::Log, &[f64::NAN; 3], false),
        case("constant", Scale::Linear(Wide::ONE), &[2.0; 3], true),
        case("zero", Scale::Log, &[f64::NEG_INFINITY; 3], true),
        case("infinite", Scale::Log, &[f64::INFINITY; 3], true),
        case(
            "infinite on a linear axis",
            Scale::Share,
            &[0.5, f64::INFINITY, f64::NEG_INFINITY],
            true,
        ),
        case("tiny", Scale::Log, &[-886.0, -2000.0, -7e6], true),
        case("tiny unit", Scale::Linear(Wide::exp10(-886.0)), &[0.5, 1.0, 1.5], true),
        case("huge", Scale::Linear(Wide::ONE), &[1e300, 0.0, -1e300], true),
    ]
}

/// A surface that keeps what it is given, and rejects anything outside its bounds.
#[derive(Default)]
pub struct Recorder {
    pub size: Point,
    pub colours: Vec<[u8; 3]>,
    pub texts: Vec<String>,
    /// Of each of the texts.
    pub places: Vec<Point>,
}

impl Recorder {
    pub fn of(figure: &Figure, size: Point) -> (Self, Frame) {
        let mut recorder = Self { size, ..Self::default() };
        let frame = figure.draw(&mut recorder, &theme(), Rect::sized(size));
        (recorder, frame)
    }

    fn record(&mut self, points: &[Point], colour: Colour) {
        let inside =
            |point: &Point| (0..2).all(|axis| (0.0..=self.size[axis]).contains(&point[axis]));
        assert!(points.iter().all(inside), "{points:?}");
        self.colours.push(colour.rgb);
    }
}

impl Surface for Recorder {
    fn line(&mut self, points: &[Point], colour: Colour, _: f64) {
        self.record(points, colour);
    }

    fn polygon(&mut self, corners: &[Point], colour: Colour) {
        self.record(corners, colour);
    }

    fn rect(&mut self, rect: Rect, colour: Colour) {
        self.record(&[[rect.left, rect.top], [rect.right, rect.bottom]], colour);
    }

    fn disc(&mut self, centre: Point, _: f64, colour: Colour) {
        self.record(&[centre], colour);
    }

    fn text(&mut self, text: &str, at: Point, _: Align, _: f64, colour: Colour) {
        self.record(&[at], colour);
        self.texts.push(text.into());
        self.places.push(at);
    }

    fn width(&self, text: &str, size: f64) -> f64 {
        0.55 * size * text.chars().count() as f64
    }
}

#[cfg(not(target_arch = "wasm32"))]
mod native {
    use super::*;
    use crate::testing::seeded;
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
    fn hovering_reads_out_the_nearest_column() {
        let (_, figure, _) = &awkward_figures()[7];
        let (_, frame) = Recorder::of(figure, [400.0, 300.0]);
        let (lines, _) = figure.read_at(frame, frame.to_pixels([1.8, 1.0]));
        assert_eq!(lines, ["x: 2", "data: 1.5\u{A0}×\u{A0}10⁻⁸⁸⁶"]);
    }

    #[test]
    fn a_slide_keeps_its_text_as_text() {
        let lines = ["<b>".into(), "σp² = 1".into(), "#view=ball&d=3".into()];
        let svg =
            slide_svg(&awkward_figures()[2].1, &theme(), &lines, &|text| text.len() as f64 / 2.0);
        assert!(svg.starts_with(r#"<svg width="1280" height="720""#));
        assert!(
            svg.contains("&lt;b&gt;")
                && svg.contains("#view=ball&amp;d=3")
                && svg.contains("#FF0000")
        );
        assert!(
            svg.contains(r#">σ<tspan dy="5.04" font-size="13.50">p</tspan><tspan dy="-5.04">²"#)
        );
    }

    proptest! {
        #![proptest_config(seeded(512))]

        #[test]
        fn any_axis_has_a_few_distinct_ticks_within_it(low in -1e4..1e4f64, decades in -2.0..6.0f64, room in 6.0..20.0f64, log: bool) {
            let scale = if log { Scale::Log } else { Scale::Linear(Wide::exp10(low)) };
            let range = if log { [low, low + 1.0 + libm::exp10(decades)] } else { [-0.1, libm::exp10(decades)] };
            let ticks = Axis::new(String::new(), scale, range).ticks(room);
            prop_assert!((2..=room as usize + 1).contains(&ticks.len()), "{ticks:?}");
            prop_assert!(ticks.windows(2).all(|pair| pair[0].1 != pair[1].1));
            prop_assert!(ticks.iter().all(|(place, _)| (range[0] - 1e-6..=range[1] + 1e-3).contains(place)));
        }
    }
}
