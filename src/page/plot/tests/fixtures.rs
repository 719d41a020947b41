//! Figures and a recording surface, also for the views' tests and those on a real canvas.

use crate::plot::axis::{Axis, Scale};
use crate::plot::figure::{Figure, Shape, Stroke};
use crate::plot::frame::Frame;
use crate::plot::geometry::{Point, Rect};
use crate::plot::surface::{Align, Surface};
use crate::plot::theme::{Colour, Ink, Marker, Style, Theme};
use dimscope_core::numerics::Extended;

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
        case("constant", Scale::Linear(Extended::ONE), &[2.0; 3], true),
        case("zero", Scale::Log, &[f64::NEG_INFINITY; 3], true),
        case("infinite", Scale::Log, &[f64::INFINITY; 3], true),
        case(
            "infinite on a linear axis",
            Scale::Share,
            &[0.5, f64::INFINITY, f64::NEG_INFINITY],
            true,
        ),
        case("tiny", Scale::Log, &[-886.0, -2000.0, -7e6], true),
        case("tiny unit", Scale::Linear(Extended::exp10(-886.0)), &[0.5, 1.0, 1.5], true),
        case("huge", Scale::Linear(Extended::ONE), &[1e300, 0.0, -1e300], true),
    ]
}

/// A surface that keeps what it is given, and rejects anything outside its bounds.
#[derive(Default)]
pub struct Recorder {
    pub size: Point,
    pub colours: Vec<[u8; 3]>,
    pub texts: Vec<String>,
    /// Of each of the texts.
    pub indices: Vec<Point>,
}

impl Recorder {
    pub fn of(figure: &Figure, size: Point) -> (Self, Frame) {
        let mut recorder = Self { size, ..Self::default() };
        let frame = figure.draw(&mut recorder, &theme(), Rect::sized(size)).frame;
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
        self.indices.push(at);
    }

    fn width(&self, text: &str, size: f64) -> f64 {
        0.55 * size * text.chars().count() as f64
    }
}
