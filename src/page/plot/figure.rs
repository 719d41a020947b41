//! A figure as plain data, in the units of its axes.

use super::axis::Axis;
use super::geometry::Point;
use super::theme::Ink;
use dimscope_core::settings::Name;

/// Samples are solid, theory is dashed, and the exact answer is thin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stroke {
    Solid,
    Dashed,
    Thin,
    Faint,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Line(Vec<Point>, Stroke),
    /// A solid line that ends in the marker of its series.
    Trace(Vec<Point>),
    /// A polygon and its opacity.
    Area(Vec<Point>, f64),
    /// Opposite corners.
    Cell(Point, Point),
    /// The markers of a series. One that is off the plot becomes an arrow at the edge.
    Markers(Vec<Point>),
    /// Dots, with a radius in line widths.
    Dots(Vec<Point>, f64),
    Crosses(Vec<Point>),
    /// The point that the reader can drag.
    Handle(Point),
    /// The text starts at the point, and is moved if it would leave the plot, or cover another or a trace.
    Label(Point, String),
    Bars(Vec<Bar>),
    /// A row of dice with these faces, in the top right corner.
    Dice(Vec<u8>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Bar {
    pub title: String,
    pub detail: String,
    pub title_ink: Ink,
    pub fill: Ink,
    /// Where it ends on the x axis, if it has a length.
    pub end: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub ink: Ink,
    pub shape: Shape,
    /// Marks with a name are read out on hover and in the text equivalent.
    pub name: Option<String>,
}

impl Mark {
    /// The data of a line or of markers.
    pub fn points(&self) -> &[Point] {
        match &self.shape {
            Shape::Line(points, _) | Shape::Trace(points) => points,
            Shape::Markers(points) | Shape::Crosses(points) => points,
            _ => &[],
        }
    }
}

/// An entry in the legend.
#[derive(Clone, Debug, PartialEq)]
pub enum Key {
    Sample(Ink, String),
    Line(Ink, Stroke, String),
    Area(Ink, String),
    Cross(String),
    Note(String),
    Ghost(String),
    /// Something that is hidden, and that a click brings back.
    Off(Ink, String),
    /// The diverging scale: its title, and labels for its ends and middle.
    ColourBar(String, [String; 3]),
}

/// What a click or drag on the figure sets.
#[derive(Clone, Debug, PartialEq)]
pub enum Pick {
    /// The key along x, to the nearest of these values.
    Column(Name, Vec<f64>),
    /// The keys along x and y, which are log axes.
    Point([Name; 2]),
}

/// What hovering reads out.
#[derive(Clone, Debug, PartialEq)]
pub enum Probe {
    /// Each named mark at the pointer's x.
    Column,
    /// The note nearest to the pointer.
    Notes(Vec<(Point, String)>),
    /// The note of each span of x that the pointer is in.
    Spans(Vec<([f64; 2], String)>),
    /// The pointer's place, and a named quantity computed from it.
    Field(&'static str, HeightFunction),
}

#[derive(Clone, Copy, Debug)]
pub struct HeightFunction(pub fn(Point) -> f64);

/// A field is fixed by the name beside it.
impl PartialEq for HeightFunction {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Probe {
    pub fn field(name: &'static str, value: fn(Point) -> f64) -> Self {
        Self::Field(name, HeightFunction(value))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub x: Axis,
    pub y: Axis,
    pub marks: Vec<Mark>,
    /// Those of a pinned run, drawn faintly.
    pub ghosts: Vec<Mark>,
    pub legend: Vec<Key>,
    /// Whether a unit is as long on both axes.
    pub to_scale: bool,
    /// Whether it only waits for its data, so that the picture before it may as well stay.
    pub is_pending: bool,
    pub pick: Option<Pick>,
    pub probe: Probe,
}

impl Figure {
    pub fn new(x: Axis, y: Axis) -> Self {
        Self {
            x,
            y,
            marks: Vec::new(),
            ghosts: Vec::new(),
            legend: Vec::new(),
            to_scale: false,
            is_pending: false,
            pick: None,
            probe: Probe::Column,
        }
    }

    pub fn add(&mut self, ink: Ink, shape: Shape) {
        self.marks.push(Mark { ink, shape, name: None });
    }

    pub fn add_named(&mut self, name: String, ink: Ink, shape: Shape) {
        self.marks.push(Mark { ink, shape, name: Some(name) });
    }

    pub fn label(&mut self, ink: Ink, at: Point, text: String) {
        self.add(ink, Shape::Label(at, text));
    }

    /// A line across the plot at height `y`.
    pub fn level(&mut self, ink: Ink, stroke: Stroke, y: f64) {
        self.add(ink, Shape::Line(vec![[-FAR, y], [FAR, y]], stroke));
    }

    /// A line up the plot at `x`.
    pub fn upright(&mut self, ink: Ink, stroke: Stroke, x: f64) {
        self.add(ink, Shape::Line(vec![[x, -FAR], [x, FAR]], stroke));
    }

    /// The point at these shares of the way along each axis.
    pub fn at(&self, across: f64, up: f64) -> Point {
        [(&self.x, across), (&self.y, up)]
            .map(|(axis, share)| axis.range[0] + share * (axis.range[1] - axis.range[0]))
    }
}

/// Beyond the end of any axis, also while one is easing.
const FAR: f64 = 1e13;
