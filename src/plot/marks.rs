//! Drawing each kind of mark.

use super::{Align, Frame, Ink, Mark, Point, Rect, Shape, Stroke, Surface, Theme, clip};
use crate::experiments::Estimator;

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

pub struct Painter<'a> {
    pub surface: &'a mut dyn Surface,
    pub theme: &'a Theme,
    pub frame: Frame,
    pub labels: Vec<Rect>,
}

impl Painter<'_> {
    pub fn mark(&mut self, Mark { ink, shape, .. }: &Mark) {
        let (frame, ink, colour) = (self.frame, *ink, self.theme.colour(*ink));
        let pixels = |points: &[Point]| {
            points.iter().map(|point| frame.to_pixels(*point)).collect::<Vec<_>>()
        };
        let visible = |points| {
            pixels(points).into_iter().filter(|pixel| frame.area.nearest(*pixel) == *pixel)
        };
        match shape {
            Shape::Line(points, stroke) => self.clipped(&pixels(points), ink, *stroke),
            Shape::Trace(points) => {
                // On a log axis, a line that dived to each exact zero would hide all the rest.
                let (zeros, others): (Vec<Point>, Vec<Point>) =
                    points.iter().partition(|point| point[1] == f64::NEG_INFINITY);
                if others.is_empty() {
                    self.clipped(&pixels(&zeros), ink, Stroke::Solid);
                } else {
                    self.clipped(&pixels(&others), ink, Stroke::Solid);
                    zeros.into_iter().for_each(|zero| self.data_marker(zero, ink, 0.7));
                }
                points.last().into_iter().for_each(|end| self.data_marker(*end, ink, 1.2));
            }
            Shape::Area(corners, opacity) => {
                let corners = clip::polygon(pixels(corners), frame.area);
                if corners.len() > 2 {
                    self.surface.polygon(&corners, colour.faded(*opacity));
                }
            }
            Shape::Cell(a, b) => {
                let [a, b] = [a, b].map(|corner| frame.area.nearest(frame.to_pixels(*corner)));
                // Cells overlap a little, or the seams between them would show.
                let rect = Rect {
                    left: a[0].min(b[0]) - 0.5,
                    top: a[1].min(b[1]) - 0.5,
                    right: a[0].max(b[0]) + 0.5,
                    bottom: a[1].max(b[1]) + 0.5,
                };
                self.surface.rect(rect, colour);
            }
            Shape::Markers(points) => {
                points.iter().for_each(|point| self.data_marker(*point, ink, 0.85))
            }
            Shape::Dots(points, radius) => {
                visible(points)
                    .for_each(|pixel| self.surface.disc(pixel, radius * self.theme.line, colour));
            }
            Shape::Crosses(points) => visible(points).for_each(|pixel| self.cross(pixel, ink)),
            Shape::Handle(point) => {
                for (radius, ink) in
                    [(4.6, Ink::Paper), (3.8, Ink::Text), (2.7, Ink::Paper), (1.8, ink)]
                {
                    let centre = frame.area.nearest(frame.to_pixels(*point));
                    self.surface.disc(centre, radius * self.theme.line, self.theme.colour(ink));
                }
            }
            Shape::Label(point, text) => self.label(frame.to_pixels(*point), text, ink),
            Shape::Bars(bars) => self.bars(bars),
        }
    }

    fn clipped(&mut self, pixels: &[Point], ink: Ink, stroke: Stroke) {
        for stretch in clip::line(pixels, self.frame.area) {
            self.stroke(&stretch, ink, stroke);
        }
    }

    pub fn stroke(&mut self, pixels: &[Point], ink: Ink, stroke: Stroke) {
        let (colour, line) = (self.theme.colour(ink), self.theme.line);
        match stroke {
            Stroke::Solid => self.surface.line(pixels, colour, line),
            Stroke::Thin => self.surface.line(pixels, colour, 0.6 * line),
            Stroke::Faint => self.surface.line(pixels, colour.faded(0.35), 0.55 * line),
            Stroke::Dashed => {
                clip::dashes(pixels, 2.6 * line)
                    .iter()
                    .for_each(|dash| self.surface.line(dash, colour, 0.65 * line));
            }
        }
    }

    fn data_marker(&mut self, point: Point, ink: Ink, size: f64) {
        let pixel = self.frame.to_pixels(point);
        let [x, y] = self.frame.area.nearest(pixel);
        if x != pixel[0] || y.is_nan() {
            return;
        }
        if y != pixel[1] {
            let reach = 2.0 * self.theme.line * (y - pixel[1]).signum();
            let arrow = [[x - reach, y + 1.4 * reach], [x, y], [x + reach, y + 1.4 * reach]];
            self.surface.line(&arrow, self.theme.colour(ink), 0.8 * self.theme.line);
        } else {
            self.marker(pixel, ink, size);
        }
    }

    /// Each estimator has its own shape, so that colour is never the only sign.
    pub fn marker(&mut self, [x, y]: Point, ink: Ink, size: f64) {
        let (radius, colour) = (1.8 * size * self.theme.line, self.theme.colour(ink));
        let corners: &[Point] = match ink {
            Ink::Of(Estimator::Importance) => {
                &[[0.0, -1.25], [1.25, 0.0], [0.0, 1.25], [-1.25, 0.0]]
            }
            Ink::Of(Estimator::Optimal) => &[[0.0, -1.2], [1.15, 0.9], [-1.15, 0.9]],
            Ink::Of(Estimator::Midpoint) => &[[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]],
            _ => return self.surface.disc([x, y], radius, colour),
        };
        let corners: Vec<_> =
            corners.iter().map(|[dx, dy]| [x + dx * radius, y + dy * radius]).collect();
        self.surface.polygon(&corners, colour);
    }

    pub fn cross(&mut self, [x, y]: Point, ink: Ink) {
        let reach = 1.4 * self.theme.line;
        for slope in [-reach, reach] {
            self.surface.line(
                &[[x - reach, y - slope], [x + reach, y + slope]],
                self.theme.colour(ink),
                0.7 * self.theme.line,
            );
        }
    }

    /// The font size, made smaller if the text would not otherwise fit.
    pub fn size_to_fit(&self, text: &str, room: f64) -> f64 {
        self.theme.font.min(room.max(1.0) / self.surface.width(text, 1.0))
    }

    fn label(&mut self, [x, y]: Point, text: &str, ink: Ink) {
        if x.is_nan() || y.is_nan() {
            return;
        }
        let (area, pad) = (self.frame.area, 0.25 * self.theme.font);
        let size = self.size_to_fit(text, area.width() - 2.0 * pad);
        let (width, height) = (self.surface.width(text, size) + 2.0 * pad, 1.3 * size);
        let left = x.min(area.right - width).max(area.left);
        let place = |rows: f64| {
            let top = (y + (rows - 0.5) * height * 1.05).min(area.bottom - height).max(area.top);
            Rect { left, top, right: left + width, bottom: top + height }
        };
        let free = |rect: &Rect| !self.labels.iter().any(|other| other.overlaps(*rect));
        let Some(rect) = [0.0, 1.0, -1.0, 2.0, -2.0].map(place).into_iter().find(free) else {
            return;
        };
        self.surface.rect(rect, self.theme.colour(Ink::Paper).faded(0.82));
        self.surface.text(
            text,
            [left + pad, rect.top + 0.53 * height],
            Align::Start,
            size,
            self.theme.colour(ink),
        );
        self.labels.push(rect);
    }
}
