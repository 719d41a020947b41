//! Everything on the page besides the controls, the plots and the cards.

use super::{browser, dom, glossary, lessons, prose};
use crate::session::{Action, Session, Status};
use crate::views::{STORY, VIEWS};
use dimscope_core::settings::shared::{Look, READ, SHOW, Show, Slot, THEME, UI, Ui};
use web_sys::Element;

pub struct Chrome {
    notices: Vec<String>,
    theme: &'static str,
    /// While the stage is up, how far down the page was.
    scrolled_before_stage: Option<i32>,
}

impl Chrome {
    pub fn new() -> Self {
        add_views();
        dom::set_text(&dom::get("#last-view"), &VIEWS.len().to_string());
        let shortcuts =
            VIEWS.iter().zip(1..).map(|(view, key)| format!("{key}\u{A0}{}", view.words.tab()));
        dom::set_text(&dom::get("#view-keys"), &shortcuts.collect::<Vec<_>>().join(", "));
        lessons::add_lessons();
        glossary::mark_terms(&dom::root());
        Self { notices: Vec::new(), theme: "", scrolled_before_stage: None }
    }

    /// Returns whether the colours or the sizes of type changed.
    pub fn show(&mut self, session: &Session) -> bool {
        let (view, settings, root) = (session.view(), session.settings(), dom::root());
        if root.get_attribute("data-view").as_deref() != Some(view.name()) {
            dom::set_attribute(&root, "data-view", view.name());
            dom::set_text(&dom::get("#title"), &view.words.title());
            dom::mark_pressed(&dom::get("#views"), view.name());
            dom::choose(&dom::get("[name=view]"), view.name());
            glossary::set_prose(&dom::get("#intro p"), &view.words.intro());
            dom::set_markup(&dom::get("#intro math"), &view.words.formula().into());
        }
        let is_article = settings.get(READ);
        let subject = if is_article { session.lesson().title() } else { view.words.title() };
        let title = format!("{subject} · Dimscope");
        if dom::document().title() != title {
            dom::document().set_title(&title);
        }
        dom::set_attribute(&root, "data-read", &is_article.to_string());
        // The ball's formula is its answer.
        dom::set_attribute(
            &root,
            "data-theory",
            &session.scene(Slot::Main).shows_theory().to_string(),
        );
        dom::set_attribute(&root, "data-stale", &session.is_stale().to_string());
        dom::set_attribute(&root, "data-more", &session.shows_more.to_string());
        dom::set_attribute(&dom::get("#more"), "aria-expanded", &session.shows_more.to_string());
        dom::set_attribute(&root, "data-ui", settings.get(UI).name());
        dom::set_attribute(&root, "data-show", settings.get(SHOW).name());
        let stage_changed = self.show_stage(session);
        dom::set_attribute(
            &dom::get("#open-full"),
            "href",
            &browser::with_link(
                &session.link_to(&settings.with(UI, Ui::Full).with(SHOW, Show::Both)),
            ),
        );
        self.show_notices(session);
        // It spoke of other settings, and perhaps of what is now hidden.
        dom::set_text(&dom::get("#announcement"), "");
        lessons::show_bar(session);
        show_sentence(session);
        let theme = match settings.get(THEME) {
            Look::Auto if dom::media_matches("(prefers-color-scheme: dark)") => "dark",
            Look::Auto => "light",
            theme => theme.name(),
        };
        dom::set_attribute(&root, "data-theme", theme);
        std::mem::replace(&mut self.theme, theme) != theme || stage_changed
    }

    /// Returns whether the page has gone onto the stage or come off it.
    fn show_stage(&mut self, session: &Session) -> bool {
        let (settings, root) = (session.settings(), dom::root());
        let fills = settings.get(SHOW) != Show::Both && settings.get(UI) == Ui::Full;
        let is_on_stage = (fills && !settings.get(READ)) || session.has_a_tour_step();
        if is_on_stage == self.scrolled_before_stage.is_some() {
            return false;
        }
        let back_to = self.scrolled_before_stage.take();
        self.scrolled_before_stage = is_on_stage.then(|| root.scroll_top());
        dom::set_attribute(&root, "data-stage", &is_on_stage.to_string());
        root.set_scroll_top(back_to.unwrap_or(0));
        true
    }

    pub fn show_notices(&mut self, session: &Session) {
        let notices = session.shown_notices();
        if self.notices != notices {
            self.notices = notices;
            let list = dom::get("#notice-list");
            dom::clear(&list);
            for notice in &self.notices {
                dom::add_from_template(&list, "notice").set_text_content(Some(notice));
            }
        }
    }
}

/// As tabs, and again as a list for a phone.
fn add_views() {
    for (heading, views) in STORY {
        let chapter = dom::add_from_template(&dom::get("#views"), "chapter");
        let options = dom::add_from_template(&dom::get("[name=view]"), "options");
        dom::set_text(&dom::find(&chapter, "legend"), heading.text);
        dom::set_attribute(&options, "label", heading.text);
        for view in *views {
            let (name, tab, title) = (view.name(), view.words.tab(), view.words.title());
            let shortcut = VIEWS.iter().take_while(|other| other.name() != name).count() + 1;
            let button = dom::add_button(&chapter, &tab, Action::View, name);
            dom::set_attribute(&button, "title", &format!("{title} ({shortcut})"));
            dom::add_option(&options, &tab, name);
        }
    }
}

pub fn show_status(Status { phase, text, progress }: &Status) {
    dom::set_text(&dom::get("#status"), text);
    dom::set_style(&dom::get("#progress"), "--progress", &format!("{progress:.3}"));
    dom::set_attribute(&dom::get("#playback"), "data-playback", phase.name());
}

pub fn show_sentence(session: &Session) {
    show_message(&dom::get("#sentence"), session);
}

/// Only an answer is Markdown. A sentence may quote a formula, whose stars are no emphasis.
pub fn show_message(element: &Element, session: &Session) {
    match session.answer() {
        Some(answer) => prose::set_paragraphs(element, answer),
        None => glossary::set_prose(element, &session.message()),
    }
}
