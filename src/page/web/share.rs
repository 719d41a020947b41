//! The Share dialog: a link, a frame for slides, and a QR code.

use super::inbox::send;
use super::{browser, dom};
use crate::session::{Event, Session, Shareable};
use crate::words::common as words;
use dimscope_core::settings::shared::{ANSWER, Answer, Look, SHOW, Show, THEME, TOUR, UI, Ui};
use dimscope_core::text::escaped;
use qrcodegen::{QrCode, QrCodeEcc};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlTextAreaElement};

/// Readers need this many blank modules around a code.
const QUIET_ZONE: i32 = 4;

pub fn field(shareable: Shareable) -> HtmlTextAreaElement {
    dom::get(&format!("#share-{}", shareable.name())).unchecked_into()
}

pub fn prepare(session: &Session) {
    let (view, settings) = (session.view(), session.settings());
    let link = browser::with_link(&session.link_to(settings));
    field(Shareable::Link).set_value(&link);
    let mistake = session.mistake().map(|_| words::SHARE_MISTAKE.fill(&[]));
    dom::set_text(&dom::get("[for=share-link]"), &mistake.unwrap_or_else(|| session.promise()));
    let framed = settings.with(UI, Ui::Min).with(TOUR, 0).with(ANSWER, Answer::Hidden).link();
    field(Shareable::Frame).set_value(&frame(&browser::with_link(&framed), &view.words.title()));
    // A projector's theme would be wrong on the room's phones.
    show_code(
        &dom::get("#qr"),
        &browser::with_link(
            &session.short_link_to(&settings.with(THEME, Look::Auto).with(SHOW, Show::Both)),
        ),
    );
    dom::set_text(&dom::get("#share-local"), &caution().unwrap_or_default());
    dom::clear(&dom::get("#share-status"));
}

pub fn frame(address: &str, title: &str) -> String {
    let title = words::SHARE_FRAME_TITLE.fill(&[("title", title.into())]);
    let (source, title) = (escaped(address), escaped(&title));
    format!(
        r#"<iframe src="{source}" width="960" height="540" style="border:0" title="{title}"></iframe>"#
    )
}

/// For a page whose address nobody else can open.
pub fn caution() -> Option<String> {
    let host = dom::window().location().hostname().unwrap_or_default();
    let is_local = matches!(host.as_str(), "" | "localhost" | "127.0.0.1" | "[::1]");
    is_local.then(|| words::SHARE_LOCAL.fill(&[]))
}

pub fn show_code(svg: &Element, link: &str) {
    let code = QrCode::encode_text(link, QrCodeEcc::Low);
    // The words that follow it in the page then take its place.
    dom::set_attribute(svg, "data-fits", &code.is_ok().to_string());
    dom::set_attribute(svg, "data-from-disk", &browser::is_from_disk().to_string());
    let Ok(code) = code else { return };
    let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    let path: String = modules
        .filter(|(x, y)| code.get_module(*x, *y))
        .map(|(x, y)| format!("M{x} {y}h1v1h-1z"))
        .collect();
    let side = code.size() + 2 * QUIET_ZONE;
    dom::set_attribute(svg, "viewBox", &format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}"));
    dom::set_attribute(&dom::find(svg, "path"), "d", &path);
}

pub fn copy(shareable: Shareable) {
    let (field, clipboard) = (field(shareable), dom::window().navigator().clipboard());
    let _ = field.focus();
    field.select();
    let report = |copied: bool| {
        let phrase = if copied { words::SHARE_COPIED } else { words::SHARE_REFUSED };
        for status in dom::all(&dom::root(), "dialog[open] [role=status]") {
            dom::set_text(&status, &phrase.fill(&[]));
        }
    };
    // Insecure pages have no clipboard at all, and a locked-down one may throw.
    match dom::call(&clipboard, "writeText", &field.value().into()) {
        Ok(promise) => dom::when_settled(promise, move |kept| report(kept.is_some())),
        Err(_) => report(false),
    }
}

/// "Open in Dimscope", by script, because a link that a sandbox blocks would do and say nothing.
pub fn open_in_a_tab(click: web_sys::Event) {
    click.prevent_default();
    let address = dom::get("#open-full").get_attribute("href").unwrap_or_default();
    match dom::window().open_with_url_and_target(&address, "_blank") {
        Ok(Some(tab)) => drop(tab.set_opener(&JsValue::NULL)),
        _ => send(Event::NewTabBlocked),
    }
}
