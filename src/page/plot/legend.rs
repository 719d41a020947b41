//! The legend above a figure.

use super::figure::{Figure, Key, Stroke};
use super::geometry::{Point, Rect};
use super::painter::Painter;
use super::surface::{Align, Surface};
use super::theme::Ink;

impl Figure {
    /// Returns the place of each entry.
    pub(super) fn draw_legend(&self, painter: &mut Painter, bounds: Rect) -> Vec<Rect> {
        let font = painter.theme.font;
        let (mut x, mut y) = (bounds.left + 0.3 * font, bounds.top + 0.9 * font);
        let mut positions = Vec::new();
        let room_for = |key: &Key, painter: &Painter| {
            bounds.width() - key.swatch_width(font, painter.surface) - 0.5 * font
        };
        let sizes =
            self.legend.iter().map(|key| painter.size_to_fit(key.text(), room_for(key, painter)));
        let size = sizes.fold(font, f64::min);
        for key in &self.legend {
            let (swatch, text) = (key.swatch_width(font, painter.surface), key.text());
            let room = room_for(key, painter);
            let lines = painter.wrapped(text, size, room);
            let widths = lines.iter().map(|line| painter.surface.width(line, size));
            let width = swatch + widths.fold(0.0, f64::max);
            // The pin has a row of its own, so that its changing words never move the plot.
            let breaks = x + width > bounds.right || matches!(key, Key::Ghost(_));
            if breaks && x > bounds.left + font {
                (x, y) = (bounds.left + 0.3 * font, y + 1.45 * font);
            }
            key.draw_swatch(painter, [x, y]);
            let ink =
                if matches!(key, Key::Note(_) | Key::Off(..)) { Ink::Muted } else { Ink::Text };
            let top = y - 0.7 * font;
            for (index, line) in lines.iter().enumerate() {
                y += if index > 0 { 1.2 * size } else { 0.0 };
                painter.surface.text(
                    line,
                    [x + swatch, y],
                    Align::Start,
                    size,
                    painter.theme.colour(ink),
                );
            }
            if matches!(key, Key::Off(..)) {
                painter.stroke(&[[x + swatch, y], [x + width, y]], Ink::Muted, Stroke::Thin);
            }
            positions.push(Rect { left: x, top, right: x + width, bottom: y + 0.7 * font });
            x += if lines.len() > 1 { bounds.width() } else { width + 1.1 * font };
        }
        positions
    }
}

const BAR_STEPS: i32 = 6;

impl Key {
    pub fn text(&self) -> &str {
        match self {
            Self::Sample(_, text) | Self::Line(_, _, text) | Self::Area(_, text) => text,
            Self::Ghost(text) | Self::Off(_, text) => text,
            Self::Cross(text) | Self::Note(text) | Self::ColourBar(text, _) => text,
        }
    }

    fn swatch_width(&self, font: f64, surface: &dyn Surface) -> f64 {
        match self {
            Self::Note(_) => 0.0,
            Self::Sample(..) | Self::Cross(_) | Self::Area(..) | Self::Off(..) => 1.25 * font,
            Self::Line(..) | Self::Ghost(_) => 2.0 * font,
            Self::ColourBar(_, [low, _, high]) => {
                surface.width(low, font) + surface.width(high, font) + 10.6 * font
            }
        }
    }

    fn draw_swatch(&self, painter: &mut Painter, [x, y]: Point) {
        let (theme, font) = (painter.theme, painter.theme.font);
        let patch = |left: f64, width: f64| Rect {
            left,
            right: left + width,
            top: y - 0.5 * font,
            bottom: y + 0.45 * font,
        };
        match self {
            Self::Sample(ink, _) => painter.marker([x + 0.45 * font, y], *ink, 1.15),
            Self::Line(ink, stroke, _) => {
                painter.stroke(&[[x, y], [x + 1.6 * font, y]], *ink, *stroke)
            }
            Self::Area(ink, _) => {
                painter.surface.rect(patch(x, 0.9 * font), theme.colour(*ink).faded(0.3))
            }
            Self::Cross(_) => painter.cross([x + 0.45 * font, y], Ink::Text),
            Self::Note(_) => {}
            Self::Ghost(_) => {
                let colour = theme.ghostly().colour(Ink::Text);
                painter.surface.line(&[[x, y], [x + 1.6 * font, y]], colour, theme.line);
            }
            Self::Off(ink, _) => {
                let colour = theme.ghostly().colour(*ink);
                painter.surface.disc([x + 0.45 * font, y], 2.0 * theme.line, colour);
            }
            Self::ColourBar(_, [low, middle, high]) => {
                let (start, text) =
                    (x + painter.surface.width(low, font) + 0.4 * font, theme.colour(Ink::Text));
                let step = 4.5 * font / f64::from(BAR_STEPS);
                for index in 0..2 * BAR_STEPS {
                    let level = (f64::from(index - BAR_STEPS) + 0.5) / f64::from(BAR_STEPS);
                    painter.surface.rect(
                        patch(start + f64::from(index) * step, step + 0.5),
                        theme.colour(Ink::Heat(level)),
                    );
                }
                painter.surface.text(low, [x, y], Align::Start, font, text);
                painter.surface.text(middle, [start + 4.5 * font, y], Align::Middle, font, text);
                painter.surface.text(high, [start + 9.4 * font, y], Align::Start, font, text);
            }
        }
    }
}
