//! Horizontal bars, each under its own words.

use super::figure::Bar;
use super::geometry::Rect;
use super::painter::Painter;
use super::surface::Align;
use super::theme::Ink;

/// Heights in font sizes.
const LINE: f64 = 1.2;
const BAR: f64 = 0.55;
const GAP: f64 = 0.2;
/// Details that would be smaller than this share of the font are left to the tooltip.
const SMALLEST_DETAIL: f64 = 0.75;

impl Painter<'_> {
    /// The bars share the height, first at the top. Words shrink or go, but never leave their row.
    pub fn bars(&mut self, bars: &[Bar]) {
        let (area, font) = (self.frame.area, self.theme.font);
        let (row, pad) = (area.height() / bars.len() as f64, 0.25 * font);
        let size_for = |lines: f64, text: fn(&Bar) -> &str| {
            let across = bars.iter().map(|bar| self.size_to_fit(text(bar), area.width() - pad));
            across.fold(row / (lines * LINE + BAR + GAP), f64::min)
        };
        let detail_size = size_for(2.0, |bar| &bar.detail);
        let fits =
            |bar: &Bar| self.wrapped(&bar.detail, detail_size, area.width() - pad).len() == 1;
        let detailed = detail_size >= (SMALLEST_DETAIL * font).max(self.theme.least_font)
            && bars.iter().all(fits);
        let size = size_for(if detailed { 2.0 } else { 1.0 }, |bar| &bar.title);
        let size = size.max(self.theme.least_font);
        let words = LINE * (size + if detailed { detail_size } else { 0.0 });
        let thickness = (row - words - GAP * size).min(font);
        for (bar, index) in bars.iter().zip((0..).map(f64::from)) {
            let top = area.top + index * row + (row - words - thickness) / 2.0;
            let mut write = |text: &str, down: f64, size: f64, ink| {
                let at = [area.left + pad.min(area.width()), top + down + LINE * size / 2.0];
                self.surface.text(text, at, Align::Start, size, self.theme.colour(ink));
            };
            write(&bar.title, 0.0, size, bar.title_ink);
            if detailed {
                write(&bar.detail, LINE * size, detail_size, Ink::Text);
            }
            if let Some(end) = bar.end {
                let right = self.frame.to_pixels([end, 0.0])[0].clamp(area.left, area.right);
                let top = top + words;
                let rect = Rect { left: area.left, top, right, bottom: top + thickness };
                self.surface.rect(rect, self.theme.colour(bar.fill));
            }
        }
    }
}
