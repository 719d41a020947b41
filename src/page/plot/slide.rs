//! A figure as a slide, with its title, settings and link.

use super::figure::Figure;
use super::geometry::{Point, Rect};
use super::surface::{Align, Measure, Surface};
use super::svg;
use super::theme::{Ink, Theme};

pub const SLIDE: Point = [1280.0, 720.0];
const MARGIN: f64 = 32.0;

/// `lines` are the title, the settings and the link.
pub fn draw_slide(surface: &mut dyn Surface, figure: &Figure, theme: &Theme, lines: &[String; 3]) {
    let (theme, [width, height]) = (theme.enlarged(20.0 / theme.font), SLIDE);
    surface.rect(Rect::sized(SLIDE), theme.colour(Ink::Paper));
    let styles =
        [(38.0, 28.0, Ink::Text), (72.0, 18.0, Ink::Muted), (height - 20.0, 13.0, Ink::Muted)];
    for (text, (y, size, ink)) in lines.iter().zip(styles) {
        let size = f64::min(size, (width - 2.0 * MARGIN) / surface.width(text, 1.0));
        surface.text(text, [MARGIN, y], Align::Start, size, theme.colour(ink));
    }
    figure.draw(
        surface,
        &theme,
        Rect { left: MARGIN - 6.0, top: 92.0, right: width - MARGIN, bottom: height - 38.0 },
    );
}

pub fn slide_svg(figure: &Figure, theme: &Theme, lines: &[String; 3], measure: Measure) -> String {
    svg::document(SLIDE, SLIDE.map(|side| side.to_string()), measure, |surface| {
        draw_slide(surface, figure, theme, lines)
    })
}
