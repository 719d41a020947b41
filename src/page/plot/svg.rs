//! SVG that reads well on a machine with other fonts.
//!
//! plotters draws the shapes. It can only place each piece of a text apart, by this page's font, so
//! the text is written here: one element to a line, which the viewer lays out and fits to its room.

use super::geometry::{Point, Rect};
use super::surface::{
    Align, Backend, FONT_FAMILY, Measure, SUBPIXELS, SUBSCRIPT_DROP, SUBSCRIPT_SIZE, Surface, runs,
};
use super::theme::Colour;
use dimscope_core::text::escaped;
use plotters_svg::SVGBackend;

/// From the middle of the letters down to their baseline, in font sizes.
const BASELINE: f64 = 0.32;

struct Sheet<'a> {
    shapes: Backend<'a, SVGBackend<'a>>,
    texts: String,
}

/// `on_page` is its width and height as SVG writes them.
pub fn document(
    size: Point,
    on_page: [String; 2],
    measure: Measure,
    draw: impl FnOnce(&mut dyn Surface),
) -> String {
    let (mut svg, [width, height]) = (String::new(), size.map(|side| (side * SUBPIXELS) as u32));
    let texts = {
        let backend = SVGBackend::with_string(&mut svg, (width, height));
        let mut sheet =
            Sheet { shapes: Backend { backend, measure, least_font: 0.0 }, texts: String::new() };
        draw(&mut sheet);
        sheet.texts
    };
    // The view box stays in subpixels, and the size on the page does not.
    let on_page =
        format!(r#"width="{}" height="{}" stroke-linejoin="round""#, on_page[0], on_page[1]);
    let ending = format!(
        "<g transform=\"scale({SUBPIXELS})\" font-family=\"{FONT_FAMILY}\">\n{texts}</g>\n</svg>"
    );
    svg.replacen(&format!(r#"width="{width}" height="{height}""#), &on_page, 1)
        .replacen("</svg>", &ending, 1)
}

/// Text as the content of a `<text>` element.
fn spans(text: &str, size: f64) -> String {
    let drop = size * SUBSCRIPT_DROP;
    let span = |(index, (run, lowered)): (usize, (&str, bool))| {
        let run = escaped(run);
        match (index, lowered) {
            (0, _) => run,
            (_, false) => format!(r#"<tspan dy="-{drop:.2}">{run}</tspan>"#),
            (_, true) => {
                format!(
                    r#"<tspan dy="{drop:.2}" font-size="{:.2}">{run}</tspan>"#,
                    size * SUBSCRIPT_SIZE
                )
            }
        }
    };
    runs(text).into_iter().enumerate().map(span).collect()
}

impl Surface for Sheet<'_> {
    fn line(&mut self, points: &[Point], colour: Colour, width: f64) {
        self.shapes.line(points, colour, width);
    }

    fn polygon(&mut self, corners: &[Point], colour: Colour) {
        self.shapes.polygon(corners, colour);
    }

    fn rect(&mut self, rect: Rect, colour: Colour) {
        self.shapes.rect(rect, colour);
    }

    fn disc(&mut self, centre: Point, radius: f64, colour: Colour) {
        self.shapes.disc(centre, radius, colour);
    }

    fn text(&mut self, text: &str, [x, y]: Point, align: Align, size: f64, colour: Colour) {
        let (anchor, turn) = match align {
            Align::Start => ("start", ""),
            Align::Middle => ("middle", ""),
            Align::End => ("end", ""),
            Align::Upward => ("middle", " rotate(-90)"),
        };
        let Colour { rgb: [red, green, blue], alpha } = colour;
        self.texts += &format!(
            "<text transform=\"translate({x:.2} {y:.2}){turn}\" y=\"{:.2}\" text-anchor=\"{anchor}\" \
             font-size=\"{size:.2}\" fill=\"#{red:02X}{green:02X}{blue:02X}\" opacity=\"{alpha}\" \
             textLength=\"{:.2}\" lengthAdjust=\"spacingAndGlyphs\" xml:space=\"preserve\">{}</text>\n",
            size * BASELINE,
            self.width(text, size),
            spans(text, size),
        );
    }

    fn width(&self, text: &str, size: f64) -> f64 {
        self.shapes.width(text, size)
    }
}
