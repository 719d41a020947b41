//! Everything on the page besides the controls, the plots and the cards.

use super::{browser, dom};
use crate::session::{Action, Session, Status};
use crate::views::{VIEWS, tour};
use crate::words::common as words;
use dimscope_core::settings::shared::{ANSWER, Look, SHOW, Show, THEME, TOUR, TOUR_STEPS, UI, Ui};

pub struct Chrome {
    notices: Vec<String>,
    theme: &'static str,
}

impl Chrome {
    pub fn new() -> Self {
        for view in VIEWS {
            dom::add_button(&dom::get("#views"), &view.words.tab(), Action::View, view.name());
        }
        dom::set_text(&dom::get("#last-view"), &VIEWS.len().to_string());
        Self { notices: Vec::new(), theme: "" }
    }

    /// Returns whether the theme changed.
    pub fn show(&mut self, session: &Session) -> bool {
        let (view, settings, root) = (session.view(), session.settings(), dom::root());
        if root.get_attribute("data-view").as_deref() != Some(view.name()) {
            dom::set_attribute(&root, "data-view", view.name());
            dom::document().set_title(&format!("{} · Dimscope", view.words.title()));
            dom::set_text(&dom::get("#title"), &view.words.title());
            dom::mark_pressed(&dom::get("#views"), view.name());
            dom::set_markup(&dom::get("#intro p"), view.words.intro());
            dom::set_markup(&dom::get("#intro math"), view.words.formula());
        }
        dom::set_attribute(&root, "data-ui", settings.get(UI).name());
        dom::set_attribute(&root, "data-show", settings.get(SHOW).name());
        dom::set_attribute(
            &dom::get("#open-full"),
            "href",
            &browser::with_link(&settings.with(UI, Ui::Full).with(SHOW, Show::Both).link()),
        );
        self.show_notices(session);
        show_sentence_or_tour(session);
        let theme = match settings.get(THEME) {
            Look::Auto if dom::media_matches("(prefers-color-scheme: dark)") => "dark",
            Look::Auto => "light",
            theme => theme.name(),
        };
        dom::set_attribute(&root, "data-theme", theme);
        std::mem::replace(&mut self.theme, theme) != theme
    }

    fn show_notices(&mut self, session: &Session) {
        if self.notices != session.notices {
            self.notices.clone_from(&session.notices);
            let list = dom::get("#notice-list");
            dom::clear(&list);
            for notice in &self.notices {
                dom::add_from_template(&list, "notice").set_text_content(Some(notice));
            }
        }
    }
}

pub fn show_status(Status { phase, text, progress }: &Status) {
    dom::set_text(&dom::get("#status"), text);
    dom::set_style(&dom::get("#progress"), "--progress", &format!("{progress:.3}"));
    dom::set_attribute(&dom::get("#playback"), "data-playback", phase.name());
}

fn show_sentence_or_tour(session: &Session) {
    let (view, settings) = (session.view(), session.settings());
    let (number, asking) = (settings.get(TOUR), session.is_asking());
    let step = tour::step(number);
    dom::set_attribute(
        &dom::root(),
        "data-tour",
        if step.is_some() { settings.get(ANSWER).name() } else { "off" },
    );
    dom::set_attribute(
        &dom::get("[data-action=tour]"),
        "aria-pressed",
        &step.is_some().to_string(),
    );
    let sentence = match &step {
        Some(step) if asking => step.question.clone(),
        Some(step) if step.describes(settings) => step.answer.clone(),
        _ => session.sentence(),
    };
    dom::set_text(&dom::get("#sentence"), &sentence);
    dom::set_attribute(
        &dom::get("#sentence"),
        "aria-live",
        if step.is_some() { "polite" } else { "off" },
    );
    let next = match number {
        _ if asking => words::TOUR_REVEAL,
        TOUR_STEPS => words::TOUR_FINISH,
        _ => words::TOUR_NEXT,
    };
    dom::set_text(&dom::get("[data-action=tour-forward]"), &view.words.say(next));
    dom::set_text(
        &dom::get("#tour-position"),
        &view.words.fill(
            words::TOUR_POSITION,
            &[("step", number.to_string()), ("steps", TOUR_STEPS.to_string())],
        ),
    );
}
