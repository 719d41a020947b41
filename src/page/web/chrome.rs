//! Everything on the page besides the controls and the plots.

use super::app::ask_app;
use super::{address, dom};
use crate::session::Session;
use crate::views::{Readout, VIEWS, colour_property, style_of, tour};
use crate::words::common as words;
use dimscope_core::format;
use dimscope_core::settings::shared::{
    ANSWER, Look, M, SHOW, Show, THEME, TOUR, TOUR_STEPS, UI, Ui,
};
use web_sys::HtmlElement;

/// A screen reader hears the results once they have been still for this long.
const SETTLE_MILLISECONDS: f64 = 600.0;

pub struct Chrome {
    cards: Vec<HtmlElement>,
    notices: Vec<String>,
    theme: &'static str,
    /// A time and the progress then, from which to judge the time left.
    pace_mark: Option<(f64, f64)>,
}

impl Chrome {
    pub fn new() -> Self {
        for view in VIEWS {
            dom::add_button(&dom::get("#views"), &view.words.tab(), "view", view.name());
        }
        dom::set_text(&dom::get("#last-view"), &VIEWS.len().to_string());
        Self { cards: Vec::new(), notices: Vec::new(), theme: "", pace_mark: None }
    }

    /// Returns whether the theme changed.
    pub fn show_settings(&mut self, session: &Session) -> bool {
        let (view, settings, root) = (session.view(), session.settings(), dom::root());
        if root.get_attribute("data-view").as_deref() != Some(view.name()) {
            dom::set_attribute(&root, "data-view", view.name());
            dom::document().set_title(&format!("{} · Dimscope", view.words.title()));
            dom::set_text(&dom::get("#title"), &view.words.title());
            dom::mark_pressed(&dom::get("#views"), view.name());
            dom::set_markup(&dom::get("#intro p"), view.words.intro());
            dom::set_markup(&dom::get("#intro math"), view.words.formula());
            self.build_cards(session);
        }
        dom::set_attribute(&root, "data-ui", settings.get(UI).name());
        dom::set_attribute(&root, "data-show", settings.get(SHOW).name());
        dom::set_attribute(
            &dom::get("#open-full"),
            "href",
            &address::with_link(&settings.with(UI, Ui::Full).with(SHOW, Show::Both).link()),
        );
        self.show_notices(session);
        show_sentence_or_tour(session);
        self.pace_mark = None;
        let theme = match settings.get(THEME) {
            Look::Auto if dom::media_matches("(prefers-color-scheme: dark)") => "dark",
            Look::Auto => "light",
            theme => theme.name(),
        };
        dom::set_attribute(&root, "data-theme", theme);
        std::mem::replace(&mut self.theme, theme) != theme
    }

    fn build_cards(&mut self, session: &Session) {
        let holder = dom::get("#cards");
        dom::clear(&holder);
        let card = |series: &dimscope_core::run::Series| {
            let card = dom::add_from_template(&holder, "card");
            let estimator = series.subject.estimator;
            dom::set_attribute(&card, "data-estimator", estimator.name);
            dom::set_attribute(&card, "data-marker", style_of(estimator).marker.name());
            dom::set_style(&card, "--own", &format!("var({})", colour_property(estimator)));
            card
        };
        self.cards = session.main().leading().into_iter().map(card).collect();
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

    pub fn show_progress(&mut self, session: &Session, now: f64) {
        for (card, series) in self.cards.iter().zip(session.main().leading()) {
            let readout = Readout::of(session.view(), series);
            dom::set_attribute(card, "data-verdict", readout.state);
            dom::set_attribute(&dom::find(card, ".relative dt"), "title", &readout.error_help);
            for (field, text) in &readout.fields {
                dom::set_text(&dom::find(card, &format!("[data-field={field}]")), text);
            }
        }
        let (progress, paused) = (session.main().progress(), session.playback.is_paused());
        let state = match () {
            () if session.is_done() => "done",
            () if paused => "paused",
            () if session.playback.unseen => "waiting",
            () if session.main().is_done() => "side",
            () => "running",
        };
        let time_left = self.time_left(session, progress, now);
        let slots = [
            ("percent", format!("{:.0}", (100.0 * progress).floor())),
            ("time", time_left.map(|seconds| format::duration(seconds.into())).unwrap_or_default()),
            ("n", format::count(session.reached() as f64)),
        ];
        let key = match state {
            "done" => words::STATUS_DONE,
            "paused" => words::STATUS_PAUSED,
            "waiting" => words::STATUS_WAITING,
            "side" => words::STATUS_SIDE,
            _ if session.is_braking() => words::STATUS_UNFOLDING,
            _ if time_left.is_some() => words::STATUS_LONG,
            _ => words::STATUS_RUNNING,
        };
        dom::set_text(&dom::get("#status"), &session.view().words.fill(key, &slots));
        let decades = |n: f64| libm::log10(n + 1.0);
        let unfolded = if session.is_braking() || paused {
            decades(session.reached() as f64) / decades(session.settings().get(M) as f64)
        } else {
            progress
        };
        dom::set_style(&dom::get("#progress"), "--progress", &format!("{unfolded:.3}"));
        dom::set_attribute(&dom::get("#playback"), "data-playback", state);
        if session.is_at_rest() {
            announce_if_still(session.settings().link());
        }
    }

    fn time_left(&mut self, session: &Session, progress: f64, now: f64) -> Option<f64> {
        if session.is_braking() || session.playback.is_paused() {
            self.pace_mark = None;
            return None;
        }
        let (then, progress_then) = *self.pace_mark.get_or_insert((now, progress));
        let seconds = (now - then) / 1000.0;
        (seconds > 0.7 && progress > progress_then)
            .then(|| ((1.0 - progress) / (progress - progress_then) * seconds).ceil())
    }
}

fn announce_if_still(link: String) {
    dom::after(SETTLE_MILLISECONDS, move || {
        ask_app(|app| {
            let session = &app.session;
            if session.is_at_rest() && !session.is_asking() && session.settings().link() == link {
                let spoken = session
                    .main()
                    .leading()
                    .into_iter()
                    .map(|series| Readout::of(session.view(), series).spoken());
                dom::set_text(&dom::get("#announcement"), &spoken.collect::<Vec<_>>().join(" "));
            }
        });
    });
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
