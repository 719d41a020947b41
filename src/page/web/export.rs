//! The Export dialog: plots as PNG and SVG, their data as CSV, and the report as JSON.

use super::app::App;
use super::{address, canvas, dom};
use crate::plot::{SLIDE, draw_slide, slide_svg};
use crate::session::Session;
use crate::views::Heading;
use crate::words::common as words;
use dimscope_core::settings::shared::Slot;
use wasm_bindgen::JsValue;
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, HtmlCanvasElement, Url};

const PNG_PIXEL_RATIO: f64 = 2.0;

fn title(session: &Session, slot: Slot) -> String {
    session.view().words.panel(session.settings().panel(slot), Heading::Title)
}

pub fn prepare(session: &Session) {
    for slot in Slot::BOTH {
        let group = dom::get(&format!("#export [data-slot={}]", slot.name()));
        group.set_hidden(!session.shows(slot));
        dom::set_text(&dom::find(&group, "legend"), &title(session, slot));
    }
    dom::clear(&dom::get("#export-status"));
}

pub fn save(app: &App, slot: Slot, format: &str) {
    match try_to_save(app, slot, format) {
        Ok(()) => warn_of_blocking(),
        Err(_) => dom::set_text(&dom::get("#export-status"), &words::EXPORT_FAILED.fill(&[])),
    }
}

/// A sandbox drops a download without a word, and no script can tell that it has.
pub fn warn_of_blocking() {
    let warning = dom::is_embedded().then(|| words::EXPORT_FRAMED.fill(&[]));
    dom::set_text(&dom::get("#export-status"), &warning.unwrap_or_default());
}

fn try_to_save(app: &App, slot: Slot, format: &str) -> Result<(), JsValue> {
    let (session, settings) = (&app.session, app.session.settings());
    if format == "json" {
        return download_text(
            &format!("dimscope-{}.json", settings.view()),
            "application/json",
            &session.report().to_json(),
        );
    }
    let (scene, panel) = (session.scene(slot), session.view().panel(settings, slot));
    let name = format!("dimscope-{}-{}.{format}", settings.view(), panel.name);
    if format == "csv" {
        return download_text(&name, "text/csv", &(panel.table)(&scene).into_csv());
    }
    let figure = (panel.figure)(&scene);
    let lines = [
        title(session, slot),
        format!("{}: {}", session.view().words.tab(), session.view().describe(settings)),
        address::with_link(&settings.link()),
    ];
    if format == "svg" {
        return download_text(
            &name,
            "image/svg+xml",
            &slide_svg(&figure, &app.theme, &lines, &canvas::measure),
        );
    }
    let sheet: HtmlCanvasElement = dom::create("canvas");
    canvas::paint(&sheet, SLIDE, PNG_PIXEL_RATIO, |surface| {
        draw_slide(surface, &figure, &app.theme, &lines)
    })
    .ok_or(JsValue::NULL)?;
    download(&name, &sheet.to_data_url()?);
    Ok(())
}

fn download_text(name: &str, media_type: &str, text: &str) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let url = Url::create_object_url_with_blob(&Blob::new_with_str_sequence_and_options(
        &js_sys::Array::of1(&text.into()),
        &options,
    )?)?;
    download(name, &url);
    dom::after(60_000.0, move || drop(Url::revoke_object_url(&url)));
    Ok(())
}

fn download(name: &str, url: &str) {
    let anchor: HtmlAnchorElement = dom::create("a");
    anchor.set_download(name);
    anchor.set_href(url);
    anchor.click();
}
