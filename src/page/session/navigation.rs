//! The ways to get from one state to another: links, typed values, views and presets.

use super::state::Session;
use super::tour;
use crate::lesson::Lesson;
use crate::views::{VIEWS, cleared, examples, fixed, over_an_example};
use dimscope_core::experiments;
use dimscope_core::settings::shared::{HIDE, PIN, READ, SHOW, Show};
use dimscope_core::settings::{Hidden, Name, Settings, Version, given_in, is_bare, without_lesson};
use std::rc::Rc;

/// What stays hidden from one view to the next.
const SHARED_BY_VIEWS: [&str; 2] = [Hidden::EXACT, Hidden::VERDICT];

fn shared_hiding<'a>(settings: &Settings) -> Vec<&'a str> {
    SHARED_BY_VIEWS.into_iter().filter(|name| Hidden::of(settings).has(name)).collect()
}

/// The new settings' `show` counts only while one plot is shown already.
fn shown_after(old: &Settings, new: &Settings) -> Show {
    match (old.get(SHOW), new.get(SHOW)) {
        (Show::Both, _) => Show::Both,
        (_, Show::Both) => Show::Main,
        (_, asked) => asked,
    }
}

impl Session {
    pub fn open(&mut self, link: &str) {
        let (link, enclosed) = without_lesson(link);
        let keys = if is_bare(&link) { VIEWS[0].words.opening() } else { &link };
        let (settings, mut notices) = experiments::read(keys);
        let link = if enclosed.is_some() { &link } else { keys };
        let settings = self.take_lesson_of(link, enclosed, &settings, &mut notices);
        self.chosen = None;
        if settings.get(READ) {
            self.open_article(&settings);
        } else {
            self.adopt(self.staged(settings, link));
        }
        self.notices = notices;
    }

    /// An offline page has a lesson of its own, to which an address with no view belongs.
    pub(super) fn open_with(&mut self, own_lesson: &str, address: &str) {
        let has = |key| given_in(address, key).is_some();
        if own_lesson.is_empty() || has("lesson") || without_lesson(address).1.is_some() {
            return self.open(address);
        }
        if has("view") {
            // It stays in the list of lessons.
            let own = without_lesson(own_lesson).1.and_then(|own| Lesson::from_link(&own).ok());
            self.guest = self.guest.take().or(own.map(Rc::new));
            self.open(address);
        } else {
            self.open(&format!("#{own_lesson}&#{}", address.trim_start_matches(['?', '#'])));
        }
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
        let mut settings = self.settings.with_value(key, value);
        if parameter.grammar.is_some() && settings != self.settings {
            // A changed formula is a new problem, which has no older digits to keep.
            settings = settings.with_version(Version::NEWEST);
            settings = over_an_example(&self.settings, settings, key, &examples());
        }
        self.adopt(experiments::edited(&settings));
    }

    pub fn fix(&mut self, name: &str, index: usize) {
        let remark = self.remarks().iter().find(|remark| *remark.key == *name);
        if let Some((remark, fix)) = remark.and_then(|own| Some((own, own.fixes.get(index)?))) {
            self.visit(fixed(&self.settings, remark, fix));
        }
    }

    /// The last picture goes too.
    pub fn clear(&mut self) {
        self.running = cleared(&self.running);
        self.restart();
        self.visit(cleared(&self.settings));
    }

    pub fn toggle(&mut self, name: &str) {
        self.adopt(self.settings.with(HIDE, Hidden::of(&self.settings).toggled(name)));
    }

    pub fn toggle_pin(&mut self) {
        let pins = self.settings.get(PIN).is_empty() && !self.main().series.is_empty();
        let pin = pins.then(|| self.running().experiment_link());
        self.adopt(self.settings.with(PIN, pin.unwrap_or_default()));
    }

    /// A view as it was last left, with what all views share as it is now.
    pub fn return_to_view(&mut self, view: &str) {
        let Some(kept) = self.memory.of(view) else {
            let known = VIEWS.iter().find(|known| known.name() == view);
            return self.visit_view(view, known.map_or("", |known| known.words.opening()));
        };
        if *kept == self.settings {
            return;
        }
        let (old, is_own) = (&self.settings, !self.has_a_tour_step());
        let own = Hidden::of(kept);
        let own = own.names().filter(|name| !SHARED_BY_VIEWS.contains(name));
        let hidden = own.chain(shared_hiding(if is_own { old } else { kept }));
        let settings = tour::carried(kept.with(HIDE, hidden.collect::<Vec<_>>().join(",")), old);
        self.visit(settings.with(SHOW, shown_after(old, kept)));
    }

    /// A view with these keys, and defaults for the rest. It keeps the seed and the look of the
    /// page, and also what the lecturer has hidden or pinned, as far as the new view has it.
    pub fn visit_view(&mut self, view: &str, keys: &str) {
        let (old, own) = (&self.settings, !self.has_a_tour_step());
        let mut settings = tour::carried(experiments::read(&format!("view={view}&{keys}")).0, old);
        settings = settings.with(SHOW, shown_after(old, &settings));
        if own && view == old.view() {
            settings = settings.with(HIDE, old.get(HIDE)).with(PIN, old.get(PIN));
        } else if own {
            settings = settings.with(HIDE, shared_hiding(old).join(","));
        }
        self.visit(settings);
    }
}
