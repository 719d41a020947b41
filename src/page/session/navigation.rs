//! The ways to get from one state to another: links, typed values, views, presets and the tour.

use super::state::Session;
use crate::views::tour;
use dimscope_core::experiments;
use dimscope_core::settings::shared::{ANSWER, Answer, KEYS, PACE, SEED, THEME, TOUR, UI};
use dimscope_core::settings::{Name, Settings};

impl Session {
    pub fn new(link: &str, workers: usize) -> Self {
        let mut session = Self::empty(workers);
        session.open(link);
        session
    }

    pub fn open(&mut self, link: &str) {
        let (mut settings, notices) = experiments::read(link);
        // `tour=3` with no view of its own means that step.
        if let Some(step) =
            tour::step(settings.get(TOUR)).filter(|_| !link.to_lowercase().contains("view"))
        {
            settings = carried(step.settings, &settings).with(ANSWER, settings.get(ANSWER));
        }
        self.notices = notices;
        self.adopt(settings);
    }

    pub fn set_all(&mut self, values: &[(Name, f64)]) {
        let settings = values.iter().fold(self.settings.clone(), |settings, (key, value)| {
            settings.with_value(*key, (*value).into())
        });
        if settings != self.settings {
            self.notices.clear();
            self.adopt(settings);
        }
    }

    /// Text from a box, a list or a button. What cannot be read leaves the value as it was.
    pub fn enter(&mut self, name: &str, text: &str) {
        let Some(parameter) = self.settings.parameter_named(name) else { return };
        let (key, reading) = (parameter.key, parameter.read_named(name, text));
        let value = reading.as_ref().map_or_else(
            |problem| problem.nearest.or(self.settings.value(key)).unwrap_or(parameter.default),
            |value| *value,
        );
        self.notices = reading.err().map(|problem| problem.notice(value)).into_iter().collect();
        self.adopt(self.settings.with_value(key, value));
    }

    /// Goes to other settings, keeping the seed and the look of the page, and plays from the start.
    fn visit(&mut self, settings: Settings) {
        self.notices.clear();
        self.adopt(carried(settings, &self.settings));
        self.playback.play();
        self.restart();
    }

    /// A view with these keys, and defaults for the rest.
    pub fn visit_view(&mut self, view: &str, keys: &str) {
        self.visit(experiments::read(&format!("view={view}&{keys}")).0);
    }

    /// Whether a tour has begun and not ended, detours included.
    pub fn is_on_tour(&self) -> bool {
        self.tour_resumes_at.is_some()
    }

    pub fn has_a_tour_step(&self) -> bool {
        self.settings.get(TOUR) > 0
    }

    /// Whether a tour question is waiting for its answer.
    pub fn is_asking(&self) -> bool {
        self.has_a_tour_step() && self.settings.get(ANSWER) == Answer::Hidden
    }

    /// From a question to its answer, and from an answer to the next question or out of the tour.
    pub fn tour_forward(&mut self) {
        let next = match self.settings.get(TOUR) {
            0 => self.tour_resumes_at.unwrap_or(1),
            step => step + 1,
        };
        if self.is_asking() {
            self.visit(self.settings.with(ANSWER, Answer::Shown));
        } else if let Some(step) = tour::step(next) {
            self.visit(step.settings);
        } else {
            self.leave_tour();
            self.tour_resumes_at = None;
        }
    }

    /// From an answer to its question, and from a question to the answer before it.
    pub fn tour_back(&mut self) {
        if !self.is_asking() {
            self.adopt(self.settings.with(ANSWER, Answer::Hidden));
        } else if let Some(step) = tour::step(self.settings.get(TOUR) - 1) {
            self.visit(step.settings.with(ANSWER, Answer::Shown));
        }
    }

    pub fn leave_tour(&mut self) {
        self.adopt(self.settings.with(TOUR, 0).with(ANSWER, Answer::Hidden));
    }
}

/// With the values that stay as they were when the view changes.
fn carried(settings: Settings, from: &Settings) -> Settings {
    settings
        .with(SEED, from.get(SEED))
        .with(PACE, from.get(PACE))
        .with(THEME, from.get(THEME))
        .with(UI, from.get(UI))
        .with(KEYS, from.get(KEYS))
}
