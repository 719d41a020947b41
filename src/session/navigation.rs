//! The ways to get from one state to another: links, typed values, views, presets and the tour.

use super::Session;
use crate::experiments;
use crate::settings::Settings;
use crate::settings::shared::CARRIED_BETWEEN_VIEWS;
use crate::views::tour;

impl Session {
    pub fn open(&mut self, link: &str) {
        let (mut settings, notices) = experiments::read(link);
        // `tour=3` with no view of its own means that step.
        if let Some(step) =
            tour::step(settings.count("tour")).filter(|_| !link.to_lowercase().contains("view"))
        {
            settings = carried(step.settings, &settings).with("answer", settings.get("answer"));
        }
        self.notices = notices;
        self.apply(settings);
    }

    pub fn set_all(&mut self, values: &[(&str, f64)]) {
        let settings = values
            .iter()
            .fold(self.settings.clone(), |settings, (key, value)| settings.with(key, *value));
        if settings != self.settings {
            self.notices.clear();
            self.apply(settings);
        }
    }

    /// Text from a box, a list or a button. What cannot be read leaves the value as it was.
    pub fn enter(&mut self, name: &str, text: &str) {
        let Some(parameter) = self.settings.parameter_named(name) else { return };
        let (key, reading) = (parameter.key, parameter.read_named(name, text));
        let value = reading.as_ref().map_or_else(
            |problem| problem.nearest.unwrap_or(self.settings.get(key)),
            |value| *value,
        );
        self.notices = reading.err().map(|problem| problem.notice(value)).into_iter().collect();
        self.apply(self.settings.with(key, value));
    }

    /// Goes to other settings, keeping the seed and the look of the page, and plays from the start.
    fn visit(&mut self, settings: Settings) {
        self.notices.clear();
        self.apply(carried(settings, &self.settings));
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

    /// Whether a tour question is waiting for its answer.
    pub fn is_asking(&self) -> bool {
        self.settings.count("tour") > 0 && self.settings.name("answer") == "hidden"
    }

    /// From a question to its answer, and from an answer to the next question or out of the tour.
    pub fn tour_forward(&mut self) {
        let next = match self.settings.count("tour") {
            0 => self.tour_resumes_at.unwrap_or(1),
            step => step + 1,
        };
        if self.is_asking() {
            self.visit(self.settings.with("answer", "shown"));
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
            self.apply(self.settings.with("answer", "hidden"));
        } else if let Some(step) = tour::step(self.settings.count("tour") - 1) {
            self.visit(step.settings.with("answer", "shown"));
        }
    }

    pub fn leave_tour(&mut self) {
        self.apply(self.settings.with("tour", 0.0).with("answer", "hidden"));
    }
}

fn carried(settings: Settings, from: &Settings) -> Settings {
    CARRIED_BETWEEN_VIEWS.iter().fold(settings, |settings, key| settings.with(key, from.get(key)))
}
