//! Printing. A frame in a deck prints as it looks, finished; the page itself becomes a handout.

use super::inbox::send;
use super::{browser, canvas, chrome, dom, lessons, prose, share};
use crate::plot::{Point, Rect, Theme};
use crate::session::{Event, Session};
use crate::views::Heading;
use crate::words::common as words;
use dimscope_core::settings::shared::{Look, Slot, THEME};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlElement;

/// A longer run is printed as far as it has got.
const PATIENCE_SECONDS: f64 = 10.0;
/// In CSS pixels. Two fit on a page either way up.
const PLOT: Point = [500.0, 330.0];
/// About 400 dots an inch.
pub const PIXEL_RATIO: f64 = 4.0;

pub fn attach() {
    dom::listen(&dom::window(), "beforeprint", |_: JsValue| {
        send(Event::Print { patience: PATIENCE_SECONDS })
    });
    // A worksheet is what prints for as long as its dialog is open, and an article's is made afresh.
    let put_away = |_: JsValue| {
        if dom::all(&dom::root(), "#hand-on[open]").is_empty() {
            send(Event::Worksheet(None));
        }
    };
    dom::listen(&dom::window(), "afterprint", put_away);
    dom::listen(&dom::get("#hand-on"), "close", put_away);
    // Some ways to a PDF change the medium without that event.
    if let Ok(Some(print)) = dom::window().match_media("print") {
        dom::listen(&print, "change", |_: JsValue| {
            if dom::media_matches("print") {
                send(Event::Print { patience: PATIENCE_SECONDS / 5.0 });
            }
        });
    }
}

pub fn write_handout(session: &Session) {
    let (view, settings, sheet) = (session.view(), session.running(), dom::get("#handout"));
    let link = browser::for_others(&session.short_link_to(&settings.with(THEME, Look::Auto)));
    for (part, text) in [
        ("h2", view.words.title()),
        (".settings", view.describe(settings)),
        (".promise", session.promise()),
        (
            ".where",
            if browser::is_from_disk() { words::SHARE_FROM_DISK.fill(&[]) } else { String::new() },
        ),
        ("footer a", link.clone()),
    ] {
        dom::set_text(&dom::find(&sheet, part), &text);
    }
    lessons::show_guest_mark(&sheet, session.tour_step().map(|_| &**session.lesson()));
    let question = session.tour_step().map_or("", |step| &step.question);
    prose::set_line(&dom::find(&sheet, ".question"), question);
    let sentence = dom::find(&sheet, ".sentence");
    match session.is_stale() {
        true => dom::set_text(&sentence, &session.screen(Slot::Main).sentence()),
        false => chrome::show_message(&sentence, session),
    }
    // A PDF would keep the whole path of a relative link.
    if browser::is_from_disk() {
        let _ = dom::find::<web_sys::Element>(&sheet, "footer a").remove_attribute("href");
    } else {
        dom::set_attribute(&dom::find(&sheet, "footer a"), "href", &link);
    }
    share::show_code(&dom::find(&sheet, ".qr"), &link);

    let [plots, cards] = [".plots", ".cards"].map(|part| dom::get(&format!("#handout {part}")));
    [&plots, &cards].into_iter().for_each(|part| dom::clear(part));
    for card in dom::all(&dom::get("#cards"), ".heading, .card") {
        let _ = card.clone_node_with_deep(true).and_then(|copy| cards.append_child(&copy));
    }
    dom::set_attribute(&cards, "data-empty", &dom::inherited(&dom::get("#cards"), "data-empty"));
    cards.set_hidden(session.withholds_cards());
    for slot in Slot::BOTH.into_iter().filter(|slot| session.shows(*slot)) {
        let (panel, holder) =
            (view.panel(settings, slot), dom::add_from_template(&plots, "printed"));
        let (title, screen) = (view.words.panel(panel.name, Heading::Title), session.screen(slot));
        let caption = Some(screen.printed_caption()).filter(|caption| *caption != title);
        dom::set_text(&dom::find(&holder, "h3"), &title);
        dom::set_text(&dom::find(&holder, "p"), &caption.unwrap_or_default());
        paint(&dom::find(&holder, "canvas"), session, slot, PLOT, PIXEL_RATIO);
    }
}

/// The light theme, whatever the screen's is.
pub fn theme() -> Theme {
    canvas::theme_of(&dom::get("#handout"))
}

pub fn paint(sheet: &HtmlElement, session: &Session, slot: Slot, size: Point, ratio: f64) {
    let (figure, theme) = (session.screen(slot).figure(), theme());
    canvas::paint(sheet.unchecked_ref(), size, ratio, &theme, |surface| {
        figure.draw(surface, &theme.fitted(size), Rect::sized(size))
    });
}
