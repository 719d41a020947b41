//! Drawing each kind of mark.

use super::clip;
use super::figure::{Mark, Shape, Stroke};
use super::geometry::{Point, Rect};
use super::painter::Painter;
use super::theme::Ink;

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
                    self.trace(&pixels(&others), ink);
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
            Shape::Dice(faces) => self.dice(faces, ink),
        }
    }
}
