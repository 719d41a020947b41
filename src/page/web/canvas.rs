//! Canvases as plot surfaces, sharp at any pixel ratio.

use super::dom;
use crate::plot::{Align, Backend, Colour, FONT_FAMILY, Point, Rect, SUBPIXELS, Surface, Theme};
use crate::views::colour_properties;
use plotters_canvas::CanvasBackend;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::f64::consts::TAU;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement};

const MOST_WIDTHS_KEPT: usize = 2000;

pub fn context(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    canvas.get_context("2d").ok().flatten().map(JsCast::unchecked_into)
}

pub fn page_theme() -> Theme {
    theme_of(&dom::root())
}

pub fn theme_of(element: &Element) -> Theme {
    let style = dom::window().get_computed_style(element).ok().flatten();
    let property = |name: &str| style.as_ref()?.get_property_value(name).ok();
    Theme::read(|name| property(name).unwrap_or_default(), &colour_properties())
}

/// The width of some text at a font size of 1.
pub fn measure(text: &str) -> f64 {
    thread_local! {
        static RULER: Option<CanvasRenderingContext2d> = context(&dom::create("canvas"));
        static WIDTHS: RefCell<BTreeMap<String, f64>> = const { RefCell::new(BTreeMap::new()) };
    }
    WIDTHS.with_borrow_mut(|widths| {
        if let Some(width) = widths.get(text) {
            return *width;
        }
        if widths.len() >= MOST_WIDTHS_KEPT {
            widths.clear();
        }
        let metrics = RULER.with(|ruler| {
            // Each time, because a context that is lost and restored forgets its font.
            ruler.as_ref()?.set_font(&format!("100px {FONT_FAMILY}"));
            ruler.as_ref()?.measure_text(text).ok()
        });
        let width = metrics.map_or(0.0, |metrics| metrics.width() / 100.0);
        widths.extend((width > 0.0).then(|| (text.into(), width)));
        width
    })
}

/// Clears the canvas and lets `draw` paint it in CSS pixels, with `ratio` device pixels to each.
pub fn paint<T>(
    canvas: &HtmlCanvasElement,
    size: Point,
    ratio: f64,
    theme: &Theme,
    draw: impl FnOnce(&mut dyn Surface) -> T,
) -> Option<T> {
    let [width, height] = size.map(|side| (side * ratio).round().max(1.0));
    if [canvas.width(), canvas.height()] != [width as u32, height as u32] {
        canvas.set_width(width as u32);
        canvas.set_height(height as u32);
    }
    let context = context(canvas)?;
    context
        .set_transform(
            width / size[0] / SUBPIXELS,
            0.0,
            0.0,
            height / size[1] / SUBPIXELS,
            0.0,
            0.0,
        )
        .ok()?;
    context.clear_rect(0.0, 0.0, size[0] * SUBPIXELS, size[1] * SUBPIXELS);
    context.set_line_join("round");
    let backend = CanvasBackend::with_canvas_object(canvas.clone())?;
    let plotters = Backend { backend, measure: &measure, least_font: theme.least_font };
    Some(draw(&mut Sheet { plotters, context, fill: None }))
}

/// plotters-canvas writes out a colour as text for every shape, which is most of the cost of a
/// thousand darts. Dots and cells in the colour that it last set skip that.
struct Sheet {
    plotters: Backend<'static, CanvasBackend>,
    context: CanvasRenderingContext2d,
    fill: Option<Colour>,
}

impl Sheet {
    /// Notes the colour of a fill, and returns whether the context has it already. plotters sets
    /// nothing for a transparent one.
    fn repeats_fill(&mut self, colour: Colour) -> bool {
        self.fill.replace(colour) == Some(colour) && colour.alpha != 0.0
    }
}

impl Surface for Sheet {
    fn line(&mut self, points: &[Point], colour: Colour, width: f64) {
        self.plotters.line(points, colour, width);
    }

    fn polygon(&mut self, corners: &[Point], colour: Colour) {
        self.fill = None;
        self.plotters.polygon(corners, colour);
    }

    fn rect(&mut self, rect: Rect, colour: Colour) {
        if !self.repeats_fill(colour) {
            return self.plotters.rect(rect, colour);
        }
        let [x, y, width, height] =
            [rect.left, rect.top, rect.width(), rect.height()].map(|length| length * SUBPIXELS);
        self.context.fill_rect(x, y, width, height);
    }

    fn disc(&mut self, centre: Point, radius: f64, colour: Colour) {
        if !self.repeats_fill(colour) {
            return self.plotters.disc(centre, radius, colour);
        }
        let [x, y, radius] = [centre[0], centre[1], radius].map(|length| length * SUBPIXELS);
        self.context.begin_path();
        let _ = self.context.arc(x, y, radius.floor(), 0.0, TAU);
        self.context.fill();
    }

    fn text(&mut self, text: &str, at: Point, align: Align, size: f64, colour: Colour) {
        self.fill = None;
        self.plotters.text(text, at, align, size, colour);
    }

    fn width(&self, text: &str, size: f64) -> f64 {
        self.plotters.width(text, size)
    }
}
