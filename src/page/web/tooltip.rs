//! The values under the pointer, and the rule at the column that they describe.

use super::dom;
use crate::plot::{Figure, Frame, Point};
use web_sys::{Element, HtmlElement};

/// From the pointer, in CSS pixels.
const GAP: f64 = 16.0;

fn parts(plot: &Element) -> [HtmlElement; 2] {
    [".tooltip", ".rule"].map(|selector| dom::find(plot, selector))
}

pub fn hide(plot: &Element) {
    parts(plot).iter().for_each(|part| part.set_hidden(true));
}

pub fn show(plot: &Element, figure: &Figure, frame: Frame, size: Point, pixel: Point) {
    let ([tooltip, rule], (lines, column)) = (parts(plot), figure.read_at(frame, pixel));
    tooltip.set_hidden(lines.is_empty());
    rule.set_hidden(column.is_none());
    dom::set_text(&tooltip, &lines.join("\n"));
    let beside = |at: f64, own: i32, room: f64| {
        let start = if at > room / 2.0 { at - GAP - f64::from(own) } else { at + GAP };
        format!("{}px", start.min(room - f64::from(own)).max(0.0))
    };
    dom::set_style(&tooltip, "left", &beside(pixel[0], tooltip.offset_width(), size[0]));
    dom::set_style(&tooltip, "top", &beside(pixel[1], tooltip.offset_height(), size[1]));
    for (side, pixels) in
        [("left", column.unwrap_or(0.0)), ("top", frame.area.top), ("height", frame.area.height())]
    {
        dom::set_style(&rule, side, &format!("{pixels}px"));
    }
}
