//! Drawing on a real canvas.

use super::{canvas, dom};
use crate::plot::tests::{Recorder, awkward_figures, theme};
use crate::plot::{Figure, Rect};
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::HtmlCanvasElement;

wasm_bindgen_test_configure!(run_in_browser);

const SIZE: [f64; 2] = [400.0, 300.0];

/// The places, in CSS pixels, of the strongly red pixels; and how many others have any ink.
fn red_and_other_ink(figure: &Figure, ratio: f64) -> (Vec<[f64; 2]>, usize) {
    let sheet: HtmlCanvasElement = dom::create("canvas");
    canvas::paint(&sheet, SIZE, ratio, &theme(), |surface| {
        figure.draw(surface, &theme(), Rect::sized(SIZE))
    })
    .unwrap();
    let [width, height] = SIZE.map(|side| side * ratio);
    assert_eq!([sheet.width(), sheet.height()], [width as u32, height as u32]);
    let image =
        canvas::context(&sheet).unwrap().get_image_data(0.0, 0.0, width, height).unwrap().data();
    let inked = image.chunks(4).zip(0u32..).filter(|(pixel, _)| pixel[3] > 128);
    let (red, other): (Vec<_>, Vec<_>) =
        inked.partition(|(pixel, _)| pixel[0] > 240 && pixel[1] < 30);
    let position =
        |index: u32| [index % sheet.width(), index / sheet.width()].map(|at| f64::from(at) / ratio);
    (red.into_iter().map(|(_, index)| position(index)).collect(), other.len())
}

#[wasm_bindgen_test]
fn awkward_data_is_drawn_where_it_belongs() {
    for (name, figure, visible) in awkward_figures() {
        let (red, axes) = red_and_other_ink(&figure, 1.0);
        assert!(axes > 100, "{name} has no axes");
        assert_eq!(red.len() > 20, visible, "{name}");
        let area = Recorder::of(&figure, SIZE).1.area;
        let row = match name {
            "zero" => area.bottom - 7.0,
            "infinite" => area.top + 7.0,
            "constant" => area.top.midpoint(area.bottom),
            _ => continue,
        };
        assert!(red.iter().all(|[_, y]| (y - row).abs() < 7.0), "{name}");
    }
}

#[wasm_bindgen_test]
fn a_denser_screen_gets_more_pixels_of_the_same_picture() {
    let figure = &awkward_figures()[7].1;
    let [coarse, fine] = [1.0, 3.0].map(|ratio| red_and_other_ink(figure, ratio).0);
    let right_end = |red: &[[f64; 2]]| red.iter().map(|position| position[0]).fold(0.0, f64::max);
    assert!((7..=11).contains(&(fine.len() / coarse.len())));
    assert!((right_end(&fine) - right_end(&coarse)).abs() < 2.0);
}

#[wasm_bindgen_test]
fn text_never_becomes_markup() {
    let element = dom::create("p");
    dom::set_text(&element, "<img src=x> σq² &amp;");
    assert_eq!(element.inner_html(), "&lt;img src=x&gt; σ<sub>q</sub>² &amp;amp;");
}
