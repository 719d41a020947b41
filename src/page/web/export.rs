//! The Export dialog: plots as PNG and SVG, their data and the draws as CSV, and the report as JSON.

use super::browser::Browser;
use super::{browser, canvas, dom, files, print};
use crate::plot::{Figure, PaperSize, SLIDE, Theme, draw_slide, slide_svg};
use crate::session::{Action, Format, Host, Session};
use crate::views::{DrawsTable, Heading};
use crate::words::common as words;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use dimscope_core::settings::shared::Slot;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{HtmlCanvasElement, HtmlInputElement, HtmlSelectElement};

const PNG_PIXEL_RATIO: f64 = 2.0;
/// The page is given back between slices, since some draws take long.
const SLICE_MILLISECONDS: f64 = 30.0;

fn title(session: &Session, slot: Slot) -> String {
    session.view().words.panel(session.settings().panel(slot), Heading::Title)
}

pub fn prepare(session: &Session) {
    for slot in Slot::BOTH {
        let group = dom::get(&format!("#export [data-slot={}]", slot.name()));
        group.set_hidden(!session.shows(slot));
        dom::set_text(&dom::find(&group, "legend"), &title(session, slot));
    }
    let (buttons, scene) = (dom::get("#draws .buttons"), session.scene(Slot::Main));
    dom::clear(&buttons);
    for subject in
        scene.included().iter().map(|series| &series.subject).filter(|one| one.design.is_random())
    {
        let (name, estimator) = (scene.name_of(subject.estimator), subject.estimator.name);
        dom::add_button(&buttons, &name, Action::ExportDraws, estimator);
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

pub fn save_draws(session: &Session, name: &str) {
    let mut estimators = session.main().series.iter().map(|series| series.subject.estimator);
    if let Some(estimator) = estimators.find(|estimator| estimator.name == name) {
        let file = format!("dimscope-{}-draws-{name}.csv", session.running().view());
        list_draws(DrawsTable::new(session.running(), estimator), file);
    }
}

/// Closing the dialog gives it up.
fn list_draws(mut table: DrawsTable, file: String) {
    let start = Browser.now();
    while !table.is_done() && Browser.now() - start < SLICE_MILLISECONDS {
        table.add_a_batch();
    }
    let saved = table.is_whole().then(|| files::download(&file, "text/csv", table.csv.as_bytes()));
    say(&[table.status(), saved.map(files::outcome).unwrap_or_default()].join(" "));
    if !table.is_done() && dom::get("#export").has_attribute("open") {
        dom::after(0.0, || list_draws(table, file));
    }
}

pub fn save_plot(session: &Session, theme: &Theme, slot: Slot, format: Format) {
    let (settings, screen) = (session.running(), session.screen(slot));
    let panel = session.view().panel(settings, slot);
    let name = format!("dimscope-{}-{}.{}", settings.view(), panel.name, format.name());
    if format == Format::Csv {
        return tell(files::download(&name, "text/csv", session.csv(slot).as_bytes()));
    }
    if dom::get("#picture-kind").unchecked_into::<HtmlSelectElement>().value() == "slide" {
        let lines = [
            title(session, slot),
            format!("{}: {}", session.view().words.tab(), session.view().describe(settings)),
            browser::for_others(&session.short_link_to(settings)),
        ];
        return tell(download_slide(&name, format, &screen.figure(), theme, &lines));
    }
    let side = |id| dom::get(id).unchecked_into::<HtmlInputElement>().value_as_number();
    let [least, most] = PaperSize::SIDES.map(|side| side.to_string());
    match PaperSize::new(["#figure-width", "#figure-height"].map(side)) {
        Some(size) => tell(download_bare(&name, format, &screen.figure(), size)),
        None => say(&words::EXPORT_SIZE.fill(&[("least", least), ("most", most)])),
    }
}

fn say(status: &str) {
    dom::set_text(&dom::get("#export-status"), status.trim());
}

pub fn tell(download: Result<(), JsValue>) {
    say(&files::outcome(download));
}

fn download_slide(
    name: &str,
    format: Format,
    figure: &Figure,
    theme: &Theme,
    lines: &[String; 3],
) -> Result<(), JsValue> {
    if format == Format::Svg {
        let svg = slide_svg(figure, theme, lines, &canvas::measure);
        return files::download(name, "image/svg+xml", svg.as_bytes());
    }
    let sheet = dom::create("canvas");
    canvas::paint(&sheet, SLIDE, PNG_PIXEL_RATIO, theme, |surface| {
        draw_slide(surface, figure, theme, lines)
    })
    .ok_or(JsValue::NULL)?;
    files::download(name, "image/png", &png_of(&sheet)?)
}

/// It is for paper, whatever the screen's theme is.
fn download_bare(
    name: &str,
    format: Format,
    figure: &Figure,
    size: PaperSize,
) -> Result<(), JsValue> {
    let theme = print::theme();
    if format == Format::Svg {
        let svg = size.svg(figure, &theme, &canvas::measure);
        return files::download(name, "image/svg+xml", svg.as_bytes());
    }
    let sheet = dom::create("canvas");
    canvas::paint(&sheet, size.pixels(), size.ratio(), &theme, |surface| {
        size.draw(surface, figure, &theme)
    })
    .ok_or(JsValue::NULL)?;
    let mut png = png_of(&sheet)?;
    size.stamp_png(&mut png);
    files::download(name, "image/png", &png)
}

fn png_of(sheet: &HtmlCanvasElement) -> Result<Vec<u8>, JsValue> {
    let url = sheet.to_data_url()?;
    url.split_once(',').and_then(|(_, digits)| STANDARD.decode(digits).ok()).ok_or(JsValue::NULL)
}
