//! The strokes, markers and labels that marks and legends are made of.

use super::clip;
use super::figure::Stroke;
use super::frame::Frame;
use super::geometry::{Point, Rect};
use super::surface::{Align, Surface};
use super::theme::{Ink, Marker, Theme};

pub struct Painter<'a> {
    pub surface: &'a mut dyn Surface,
    pub theme: &'a Theme,
    pub frame: Frame,
    pub labels: Vec<Rect>,
    /// Places along the sampled curves and markers, which a label covers only if it must.
    pub samples: Vec<Point>,
}

impl Painter<'_> {
    pub fn clipped(&mut self, pixels: &[Point], ink: Ink, stroke: Stroke) {
        for stretch in clip::line(pixels, self.frame.area) {
            self.stroke(&stretch, ink, stroke);
        }
    }

    /// A solid line of sampled values.
    pub fn trace(&mut self, pixels: &[Point], ink: Ink) {
        for stretch in clip::line(pixels, self.frame.area) {
            self.stroke(&stretch, ink, Stroke::Solid);
            self.samples
                .extend(clip::dashes(&stretch, 0.4 * self.theme.font).iter().map(|dash| dash[0]));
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

    pub fn data_marker(&mut self, point: Point, ink: Ink, size: f64) {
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
            self.samples.push(pixel);
        }
    }

    pub fn marker(&mut self, [x, y]: Point, ink: Ink, size: f64) {
        let (radius, colour) = (1.8 * size * self.theme.line, self.theme.colour(ink));
        let marker = if let Ink::Of(style) = ink { style.marker } else { Marker::Disc };
        let Marker::Polygon(corners) = marker else {
            return self.surface.disc([x, y], radius, colour);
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
        let fitting = self.theme.font.min(room.max(1.0) / self.surface.width(text, 1.0));
        fitting.max(self.theme.least_font)
    }

    /// One line, unless it is too long for its room even in the least size of type.
    pub fn wrapped(&self, text: &str, size: f64, room: f64) -> Vec<String> {
        // A text that was made to fit does so only to within rounding.
        let fits = |line: &str| self.surface.width(line, size) <= room + 0.5;
        if fits(text) {
            return vec![text.into()];
        }
        let mut lines = Vec::<String>::new();
        for word in text.split(' ') {
            match lines.last_mut().filter(|line| fits(&format!("{line} {word}"))) {
                Some(line) => *line += &format!(" {word}"),
                None => lines.push(word.into()),
            }
        }
        lines
    }

    pub fn label(&mut self, [x, y]: Point, text: &str, ink: Ink) {
        if x.is_nan() || y.is_nan() {
            return;
        }
        let (area, pad) = (self.frame.area, 0.25 * self.theme.font);
        let size = self.size_to_fit(text, area.width() - 2.0 * pad);
        let (lines, line) = (self.wrapped(text, size, area.width() - 2.0 * pad), 1.3 * size);
        let widest = lines.iter().map(|line| self.surface.width(line, size)).fold(0.0, f64::max);
        let (width, height) =
            (widest + 2.0 * pad, (line * lines.len() as f64).min(area.height().max(line)));
        let left = x.min(area.right - width).max(area.left);
        let position = |rows: f64| {
            let top = (y + (rows - 0.5) * height * 1.05).min(area.bottom - height).max(area.top);
            Rect { left, top, right: left + width, bottom: top + height }
        };
        let free = |rect: &Rect| !self.labels.iter().any(|other| other.overlaps(*rect));
        let covered = |rect: &Rect| {
            let text = Rect { left: rect.left + pad, right: rect.right - pad, ..*rect };
            self.samples.iter().filter(|pixel| text.nearest(**pixel) == **pixel).count()
        };
        let places = [0.0, 1.0, -1.0, 2.0, -2.0].map(position).into_iter().filter(free);
        // A small gain is not worth leaving its place for.
        let cost = |rect: &Rect| covered(rect) * if rect.top == position(0.0).top { 1 } else { 2 };
        let Some(rect) = places.min_by_key(cost) else { return };
        self.surface.rect(rect, self.theme.colour(Ink::Paper).faded(0.93));
        for (text, row) in lines.iter().zip(0..(height / line).round() as u32) {
            let at = [left + pad, rect.top + (0.53 + f64::from(row)) * line];
            self.surface.text(text, at, Align::Start, size, self.theme.colour(ink));
        }
        self.labels.push(rect);
    }
}
