//! The Export dialog: plots as PNG and SVG, their data as CSV, and the report as JSON.

use super::{browser, canvas, dom, files};
use crate::plot::{SLIDE, Theme, draw_slide, slide_svg};
use crate::session::{Format, Session};
use crate::views::Heading;
use dimscope_core::settings::shared::Slot;
use wasm_bindgen::JsValue;
use web_sys::HtmlCanvasElement;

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
    dom::get("#export-stale").set_hidden(!session.is_stale());
    dom::clear(&dom::get("#export-status"));
}

pub fn save_report(session: &Session) {
    let name = format!("dimscope-{}.json", session.settings().view());
    tell(files::download(
        &name,
        "application/json",
        session.report_of_the_picture().to_json().as_bytes(),
    ));
}

pub fn save_plot(session: &Session, theme: &Theme, slot: Slot, format: Format) {
    tell(download_plot(session, theme, slot, format));
}

pub fn tell(download: Result<(), JsValue>) {
    dom::set_text(&dom::get("#export-status"), &files::outcome(download));
}

fn download_plot(
    session: &Session,
    theme: &Theme,
    slot: Slot,
    format: Format,
) -> Result<(), JsValue> {
    let settings = session.running();
    let (screen, panel) = (session.screen(slot), session.view().panel(settings, slot));
    let name = format!("dimscope-{}-{}.{}", settings.view(), panel.name, format.name());
    if format == Format::Csv {
        return files::download(&name, "text/csv", screen.csv().as_bytes());
    }
    let figure = screen.figure();
    let lines = [
        title(session, slot),
        format!("{}: {}", session.view().words.tab(), session.view().describe(settings)),
        browser::for_others(&session.short_link_to(settings)),
    ];
    if format == Format::Svg {
        return files::download(
            &name,
            "image/svg+xml",
            slide_svg(&figure, theme, &lines, &canvas::measure).as_bytes(),
        );
    }
    let sheet: HtmlCanvasElement = dom::create("canvas");
    canvas::paint(&sheet, SLIDE, PNG_PIXEL_RATIO, theme, |surface| {
        draw_slide(surface, &figure, theme, &lines)
    })
    .ok_or(JsValue::NULL)?;
    files::download_from(&name, &sheet.to_data_url()?);
    Ok(())
}
