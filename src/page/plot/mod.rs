//! Figures described as data, and drawn on any plotters back end.
//!
//! plotters' own charts are not used: their log axes end at 10⁻¹⁶, and they draw NaN as data.

mod axis;
mod bare;
mod bars;
mod clip;
mod dice;
mod figure;
mod frame;
mod geometry;
mod ghost;
mod layout;
mod legend;
mod marks;
mod painter;
mod readout;
mod slide;
mod surface;
mod svg;
#[cfg(test)]
pub mod tests;
mod theme;

pub use axis::{Axis, Scale};
pub use bare::PaperSize;
pub use figure::{Bar, Figure, Key, Mark, Pick, Probe, Shape, Stroke};
pub use frame::Frame;
pub use geometry::{Point, Rect};
pub use layout::FigureLayout;
pub use slide::{SLIDE, draw_slide, slide_svg};
pub use surface::{Align, Backend, FONT_FAMILY, SUBPIXELS, Surface, runs};
pub use theme::{Colour, Ink, Marker, Style, Theme};
