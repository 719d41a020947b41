//! Laying out a figure: its legend, its axes, and then its marks.

use super::axis::{Axis, Scale};
use super::figure::{Figure, Mark, Shape};
use super::frame::Frame;
use super::geometry::Rect;
use super::painter::Painter;
use super::surface::{Align, Surface};
use super::theme::{Ink, Theme};

/// In font sizes.
const RIGHT_MARGIN: f64 = 1.2;

#[derive(Clone, Copy, PartialEq)]
enum Layer {
    Data,
    Labels,
    Handles,
}

impl Layer {
    fn of(mark: &Mark) -> Self {
        match mark.shape {
            Shape::Label(..) | Shape::Dice(_) => Self::Labels,
            Shape::Handle(_) => Self::Handles,
            _ => Self::Data,
        }
    }
}

/// Where the parts of a figure went.
pub struct FigureLayout {
    pub frame: Frame,
    /// For each entry of the legend.
    pub keys: Vec<Rect>,
}

impl Figure {
    pub fn draw(&self, surface: &mut dyn Surface, theme: &Theme, bounds: Rect) -> FigureLayout {
        let (font, ghostly) = (theme.font, theme.ghostly());
        let frame = Frame { area: bounds, ranges: [self.x.range, self.y.range], rim: None };
        let mut painter =
            Painter { surface, theme, frame, labels: Vec::new(), samples: Vec::new() };
        let keys = self.draw_legend(&mut painter, bounds);
        let top = keys.last().map_or(bounds.top + 1.6 * font, |key| key.bottom) + 0.6 * font;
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
        let frame = painter.frame;
        for layer in [Layer::Data, Layer::Labels, Layer::Handles] {
            let in_layer = |mark: &&Mark| Layer::of(mark) == layer;
            painter.theme = &ghostly;
            self.ghosts.iter().filter(in_layer).for_each(|mark| painter.mark(mark));
            painter.theme = theme;
            self.marks.iter().filter(in_layer).for_each(|mark| painter.mark(mark));
        }
        FigureLayout { frame, keys }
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
        let height = |position: f64| frame.to_pixels([0.0, position])[1];
        for (end, label) in [(f64::NEG_INFINITY, "0"), (f64::INFINITY, "∞")] {
            if self.y.is_logarithmic() && self.reaches(end) {
                y_ticks
                    .retain(|(position, _)| (height(*position) - height(end)).abs() > 1.3 * font);
                y_ticks.push((end, label.into()));
            }
        }
        for (position, label) in y_ticks {
            let y = height(position);
            painter.surface.line(&[[area.left, y], [area.right, y]], ruled(&self.y.scale), 1.0);
            painter.surface.text(&label, [area.left - 0.5 * font, y], Align::End, font, muted);
        }
        for (position, label) in self.x.ticks(area.width() / (3.2 * font)) {
            let x = frame.to_pixels([position, 0.0])[0];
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
        self.draw_titles(painter, left_edge);
    }

    fn draw_titles(&self, painter: &mut Painter, left_edge: f64) {
        let (area, font) = (painter.frame.area, painter.theme.font);
        let (colour, [x, y]) =
            (painter.theme.colour(Ink::Text), [&self.x, &self.y].map(Axis::full_title));
        let size = painter.size_to_fit(&x, area.width() + 2.0 * font);
        let at = [area.left.midpoint(area.right), area.bottom + 2.4 * font];
        painter.surface.text(&x, at, Align::Middle, size, colour);
        // A title longer than its axis overhangs below, since the legend is above.
        let [top, bottom] = [area.top - 0.2 * font, area.bottom + 3.0 * font];
        let size = painter.size_to_fit(&y, bottom - top);
        let half = painter.surface.width(&y, size) / 2.0;
        let middle = area.top.midpoint(area.bottom).max(top + half).min(bottom - half);
        painter.surface.text(&y, [left_edge + 0.75 * font, middle], Align::Upward, size, colour);
    }
}
