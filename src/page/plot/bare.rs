//! A figure alone, at a size on paper, for notes and homework.

use super::figure::Figure;
use super::geometry::{Point, Rect};
use super::surface::{Measure, Surface};
use super::svg;
use super::theme::{Ink, Theme};

const PIXELS_A_CENTIMETRE: f64 = 96.0 / 2.54;
const PIXELS_A_POINT: f64 = 96.0 / 72.0;
/// A column of a journal, at which the type has `POINTS`. It grows a little with a larger figure.
const COLUMN: Point = [8.0, 6.0];
const POINTS: f64 = 8.0;
const LEAST_POINTS: f64 = 7.0;
const MOST_POINTS: f64 = 12.0;
const DOTS_A_CENTIMETRE: f64 = 600.0 / 2.54;
/// Phones refuse a larger canvas.
const MOST_DOTS: f64 = 4096.0;

#[derive(Clone, Copy)]
pub struct PaperSize {
    centimetres: Point,
}

impl PaperSize {
    pub const SIDES: [f64; 2] = [5.0, 50.0];

    pub fn new(centimetres: Point) -> Option<Self> {
        let is_allowed = |side: &f64| (Self::SIDES[0]..=Self::SIDES[1]).contains(side);
        centimetres.iter().all(is_allowed).then_some(Self { centimetres })
    }

    /// In CSS pixels.
    pub fn pixels(self) -> Point {
        self.centimetres.map(|side| side * PIXELS_A_CENTIMETRE)
    }

    /// The dots of its PNG for each CSS pixel.
    pub fn ratio(self) -> f64 {
        let longer = self.centimetres[0].max(self.centimetres[1]);
        DOTS_A_CENTIMETRE.min(MOST_DOTS / longer) / PIXELS_A_CENTIMETRE
    }

    pub fn draw(self, surface: &mut dyn Surface, figure: &Figure, theme: &Theme) {
        let growth = (self.centimetres[0] / COLUMN[0]).min(self.centimetres[1] / COLUMN[1]).sqrt();
        let font = (POINTS * growth).clamp(LEAST_POINTS, MOST_POINTS) * PIXELS_A_POINT;
        let mut theme = theme.enlarged(font / theme.font);
        theme.least_font = LEAST_POINTS * PIXELS_A_POINT;
        surface.rect(Rect::sized(self.pixels()), theme.colour(Ink::Paper));
        figure.draw(surface, &theme, Rect::sized(self.pixels()));
    }

    pub fn svg(self, figure: &Figure, theme: &Theme, measure: Measure) -> String {
        let on_page = self.centimetres.map(|side| format!("{side}cm"));
        svg::document(self.pixels(), on_page, measure, |surface| self.draw(surface, figure, theme))
    }

    /// Adds a `pHYs` chunk after the header, by which a word processor knows the size.
    pub fn stamp_png(self, png: &mut Vec<u8>) {
        const HEADER_BYTES: usize = 33;
        const UNIT_IS_THE_METRE: u8 = 1;
        let dots = ((100.0 * self.ratio() * PIXELS_A_CENTIMETRE).round() as u32).to_be_bytes();
        let body = [b"pHYs", &dots[..], &dots, &[UNIT_IS_THE_METRE]].concat();
        let length = (body.len() as u32 - 4).to_be_bytes();
        let (at, check) = (HEADER_BYTES.min(png.len()), crc32fast::hash(&body).to_be_bytes());
        png.splice(at..at, [&length[..], &body, &check].concat());
    }
}
