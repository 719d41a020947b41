//! The few drawing calls that figures need, on a plotters back end.

use super::geometry::{Point, Rect};
use super::theme::Colour;
use plotters_backend::text_anchor::{HPos, Pos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, FontFamily,
    FontStyle, FontTransform,
};
use std::convert::Infallible;

/// plotters takes whole coordinates, so it is given this many to a CSS pixel and scaled back.
pub const SUBPIXELS: f64 = 8.0;
pub const FONT_FAMILY: &str = "Dimscope Inter, Inter, system-ui, sans-serif";
/// In font sizes.
pub const SUBSCRIPT_SIZE: f64 = 0.75;
pub const SUBSCRIPT_DROP: f64 = 0.28;

/// The width of some text at a font size of 1.
pub type Measure<'a> = &'a dyn Fn(&str) -> f64;

#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    Start,
    Middle,
    End,
    /// Centred, and reading upward.
    Upward,
}

/// Coordinates are in CSS pixels.
pub trait Surface {
    fn line(&mut self, points: &[Point], colour: Colour, width: f64);
    fn polygon(&mut self, corners: &[Point], colour: Colour);
    fn rect(&mut self, rect: Rect, colour: Colour);
    fn disc(&mut self, centre: Point, radius: f64, colour: Colour);
    /// `at` is level with the middle of the letters.
    fn text(&mut self, text: &str, at: Point, align: Align, size: f64, colour: Colour);
    fn width(&self, text: &str, size: f64) -> f64;
}

/// Splits text so that the p and q of σp, σq, βq and Tq can be lowered: Unicode has no subscript q.
pub fn runs(text: &str) -> Vec<(&str, bool)> {
    let (mut runs, mut start) = (Vec::new(), 0);
    let is_subscript = |index: usize| {
        let ends_word = !text[index + 1..].starts_with(|c: char| c.is_ascii_alphabetic());
        text[..index].ends_with(['σ', 'β', 'T']) && ends_word
    };
    for (index, _) in text.match_indices(['p', 'q']).filter(|(index, _)| is_subscript(*index)) {
        runs.extend([(&text[start..index], false), (&text[index..=index], true)]);
        start = index + 1;
    }
    runs.push((&text[start..], false));
    runs
}

pub struct Backend<'a, B> {
    pub backend: B,
    pub measure: Measure<'a>,
    /// Not even a subscript is smaller.
    pub least_font: f64,
}

impl<B> Backend<'_, B> {
    fn run_size(&self, size: f64, lowered: bool) -> f64 {
        if lowered { (size * SUBSCRIPT_SIZE).max(self.least_font.min(size)) } else { size }
    }
}

fn whole([x, y]: Point) -> BackendCoord {
    ((x * SUBPIXELS).round() as i32, (y * SUBPIXELS).round() as i32)
}

// A failed call leaves a gap in one frame, and nothing could be done about it; hence `let _`.
impl<B: DrawingBackend> Surface for Backend<'_, B> {
    fn line(&mut self, points: &[Point], colour: Colour, width: f64) {
        let _ = self.backend.draw_path(points.iter().copied().map(whole), &Pen(colour, width));
    }

    fn polygon(&mut self, corners: &[Point], colour: Colour) {
        let _ = self.backend.fill_polygon(corners.iter().copied().map(whole), &Pen(colour, 0.0));
    }

    fn rect(&mut self, Rect { left, top, right, bottom }: Rect, colour: Colour) {
        let _ = self.backend.draw_rect(
            whole([left, top]),
            whole([right, bottom]),
            &Pen(colour, 0.0),
            true,
        );
    }

    fn disc(&mut self, centre: Point, radius: f64, colour: Colour) {
        let _ = self.backend.draw_circle(
            whole(centre),
            (radius * SUBPIXELS) as u32,
            &Pen(colour, 0.0),
            true,
        );
    }

    fn text(&mut self, text: &str, [x, y]: Point, align: Align, size: f64, colour: Colour) {
        let (runs, upward) = (runs(text), align == Align::Upward);
        let (anchor, share) = match align {
            Align::Start => (HPos::Left, 0.0),
            Align::End => (HPos::Right, 1.0),
            Align::Middle | Align::Upward => (HPos::Center, 0.5),
        };
        let (anchor, mut along) = if runs.len() == 1 {
            (anchor, 0.0)
        } else {
            (HPos::Left, -share * self.width(text, size))
        };
        for (run, lowered) in runs {
            let run_size = self.run_size(size, lowered);
            let drop = if lowered { size * SUBSCRIPT_DROP } else { 0.0 };
            let at = if upward { [x + drop, y - along] } else { [x + along, y + drop] };
            let font = Font { size: run_size * SUBPIXELS, colour, anchor, upward };
            let _ = self.backend.draw_text(&run.replace(' ', "\u{A0}"), &font, whole(at));
            along += (self.measure)(run) * run_size;
        }
    }

    fn width(&self, text: &str, size: f64) -> f64 {
        let width = |(run, lowered)| (self.measure)(run) * self.run_size(size, lowered);
        runs(text).into_iter().map(width).sum()
    }
}

struct Pen(Colour, f64);

impl BackendStyle for Pen {
    fn color(&self) -> BackendColor {
        BackendColor { alpha: self.0.alpha, rgb: self.0.rgb.into() }
    }

    fn stroke_width(&self) -> u32 {
        (self.1 * SUBPIXELS).round() as u32
    }
}

struct Font {
    size: f64,
    colour: Colour,
    anchor: HPos,
    upward: bool,
}

/// The canvas sets text itself, so it never asks for its outline or pixels.
impl BackendTextStyle for Font {
    type FontError = Infallible;

    fn color(&self) -> BackendColor {
        Pen(self.colour, 0.0).color()
    }

    fn size(&self) -> f64 {
        self.size
    }

    fn transform(&self) -> FontTransform {
        if self.upward { FontTransform::Rotate270 } else { FontTransform::None }
    }

    fn style(&self) -> FontStyle {
        FontStyle::Normal
    }

    fn anchor(&self) -> Pos {
        Pos::new(self.anchor, VPos::Center)
    }

    fn family(&self) -> FontFamily<'_> {
        FontFamily::Name(FONT_FAMILY)
    }

    fn layout_box(&self, _: &str) -> Result<(BackendCoord, BackendCoord), Infallible> {
        Ok(Default::default())
    }

    fn draw<E, F: FnMut(i32, i32, BackendColor) -> Result<(), E>>(
        &self,
        _: &str,
        _: BackendCoord,
        _: F,
    ) -> Result<Result<(), E>, Infallible> {
        Ok(Ok(()))
    }
}
