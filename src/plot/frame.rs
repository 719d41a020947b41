//! Laying out a figure: its legend, its axes, and the map from data to pixels.

use super::marks::Painter;
use super::{Align, Figure, Ink, Point, Scale, Shape, Surface, Theme};

/// In font sizes.
const RIGHT_MARGIN: f64 = 1.2;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn sized([width, height]: Point) -> Self {
        Self { left: 0.0, top: 0.0, right: width, bottom: height }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn nearest(self, [x, y]: Point) -> Point {
        [x.clamp(self.left, self.right), y.clamp(self.top, self.bottom)]
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }
}

/// Where a figure's data went.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub area: Rect,
    ranges: [Point; 2],
    /// On a log axis, how far inside the edges the rows for zero and infinity are.
    rim: Option<f64>,
}

impl Frame {
    pub fn to_pixels(self, [x, y]: Point) -> Point {
        let share =
            |value: f64, [low, high]: Point| ((value - low) / (high - low)).clamp(-1e6, 1e6);
        let down = match self.rim {
            Some(rim) if y == f64::NEG_INFINITY => self.area.bottom - rim,
            Some(rim) if y == f64::INFINITY => self.area.top + rim,
            _ => self.area.bottom - share(y, self.ranges[1]) * self.area.height(),
        };
        [self.area.left + share(x, self.ranges[0]) * self.area.width(), down]
    }

    /// The place on the axes that is nearest to a pixel.
    pub fn to_data(self, pixel: Point) -> Point {
        let [x, y] = self.area.nearest(pixel);
        let shares =
            [(x - self.area.left) / self.area.width(), (self.area.bottom - y) / self.area.height()];
        [0, 1].map(|axis| {
            self.ranges[axis][0] + shares[axis] * (self.ranges[axis][1] - self.ranges[axis][0])
        })
    }
}

impl Figure {
    pub fn draw(&self, surface: &mut dyn Surface, theme: &Theme, bounds: Rect) -> Frame {
        let font = theme.font;
        let frame = Frame { area: bounds, ranges: [self.x.range, self.y.range], rim: None };
        let mut painter = Painter { surface, theme, frame, labels: Vec::new() };
        let top = self.draw_legend(&mut painter, bounds) + 0.6 * font;
        let bottom = (bounds.bottom - 3.2 * font).max(top + 1.0);
        let y_ticks = self.y.ticks((bottom - top) / (2.0 * font));
        let widest =
            y_ticks.iter().map(|(_, label)| painter.surface.width(label, font)).fold(0.0, f64::max);
        // A usual width for the labels keeps the plot still while they change.
        let usual = if matches!(self.y.scale, Scale::Named(_)) { 0.0 } else { 2.6 * font };
        let left = bounds.left + 2.1 * font + widest.max(usual);
        let mut area =
            Rect { left, top, right: (bounds.right - RIGHT_MARGIN * font).max(left + 1.0), bottom };
        if self.to_scale {
            area = self.to_scale_within(area);
        }
        painter.frame =
            Frame { area, rim: self.y.is_logarithmic().then_some(0.55 * font), ..frame };
        self.draw_axes(&mut painter, y_ticks, area.left - left + bounds.left);
        let (labels, others): (Vec<_>, Vec<_>) =
            self.marks.iter().partition(|mark| matches!(mark.shape, Shape::Label(..)));
        let (handles, others): (Vec<_>, Vec<_>) =
            others.into_iter().partition(|mark| matches!(mark.shape, Shape::Handle(..)));
        others.into_iter().chain(labels).chain(handles).for_each(|mark| painter.mark(mark));
        painter.frame
    }

    fn to_scale_within(&self, area: Rect) -> Rect {
        let spans = [&self.x, &self.y].map(|axis| axis.range[1] - axis.range[0]);
        let unit = (area.width() / spans[0]).min(area.height() / spans[1]);
        let [across, down] =
            [(area.width() - unit * spans[0]) / 2.0, (area.height() - unit * spans[1]) / 2.0];
        Rect {
            left: area.left + across,
            right: area.right - across,
            top: area.top + down,
            bottom: area.bottom - down,
        }
    }

    fn reaches(&self, y: f64) -> bool {
        self.marks.iter().flat_map(|mark| mark.points()).any(|point| point[1] == y)
    }

    fn draw_axes(&self, painter: &mut Painter, mut y_ticks: Vec<(f64, String)>, left_edge: f64) {
        let (frame, font) = (painter.frame, painter.theme.font);
        let (area, muted) = (frame.area, painter.theme.colour(Ink::Muted));
        let ruled =
            |scale: &Scale| muted.faded(if matches!(scale, Scale::Named(_)) { 0.0 } else { 0.16 });
        let height = |place: f64| frame.to_pixels([0.0, place])[1];
        for (end, label) in [(f64::NEG_INFINITY, "0"), (f64::INFINITY, "∞")] {
            if self.y.is_logarithmic() && self.reaches(end) {
                y_ticks.retain(|(place, _)| (height(*place) - height(end)).abs() > 1.3 * font);
                y_ticks.push((end, label.into()));
            }
        }
        for (place, label) in y_ticks {
            let y = height(place);
            painter.surface.line(&[[area.left, y], [area.right, y]], ruled(&self.y.scale), 1.0);
            painter.surface.text(&label, [area.left - 0.5 * font, y], Align::End, font, muted);
        }
        for (place, label) in self.x.ticks(area.width() / (3.2 * font)) {
            let x = frame.to_pixels([place, 0.0])[0];
            painter.surface.line(&[[x, area.top], [x, area.bottom]], ruled(&self.x.scale), 1.0);
            let x =
                x.min(area.right + RIGHT_MARGIN * font - painter.surface.width(&label, font) / 2.0);
            painter.surface.text(&label, [x, area.bottom + font], Align::Middle, font, muted);
        }
        if !self.to_scale {
            painter.surface.line(
                &[[area.left, area.bottom], [area.right, area.bottom]],
                muted,
                1.0,
            );
        }
        let (centre, text) = (
            [area.left.midpoint(area.right), area.top.midpoint(area.bottom)],
            painter.theme.colour(Ink::Text),
        );
        for (axis, at, align, room) in [
            (
                &self.x,
                [centre[0], area.bottom + 2.4 * font],
                Align::Middle,
                area.width() + 2.0 * font,
            ),
            (
                &self.y,
                [left_edge + 0.75 * font, centre[1]],
                Align::Upward,
                area.height() + 3.0 * font,
            ),
        ] {
            let title = axis.full_title();
            painter.surface.text(&title, at, align, painter.size_to_fit(&title, room), text);
        }
    }
}
