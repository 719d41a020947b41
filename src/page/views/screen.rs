//! All that one slot shows: the present run, and the pinned one behind it.

use super::comparison;
use super::panel::{MethodEntry, Offer, Panel};
use super::scene::Scene;
use super::summary;
use super::view::View;
use super::wording::Heading;
use crate::plot::{Figure, Key};
use crate::words::common as words;
use dimscope_core::settings::Hidden;
use dimscope_core::settings::shared::{PIN, Slot};

pub struct Screen<'a> {
    view: &'static View,
    panel: &'static Panel,
    now: Scene<'a>,
    /// `None` also while the pinned run is the present one.
    pinned: Option<Scene<'a>>,
}

impl<'a> Screen<'a> {
    pub fn new(view: &'static View, slot: Slot, now: Scene<'a>, pinned: Option<Scene<'a>>) -> Self {
        let relative = pinned.is_some_and(|pinned| comparison::is_relative(&now, &pinned));
        Self {
            view,
            panel: view.panel(now.settings, slot),
            now: Scene { relative, beside: pinned.map(|pinned| pinned.main), ..now },
            pinned: pinned.map(|pinned| Scene { relative, beside: Some(now.main), ..pinned }),
        }
    }

    pub fn figure(&self) -> Figure {
        let (draw, words) = (self.panel.figure, self.now.words);
        if self.now.main.series.is_empty() {
            return self.now.blank(words::NOTHING_TO_RUN);
        }
        let Some(pinned) = self.pinned else {
            let mut figure = draw(&self.now);
            let is_pinned = self.panel.has_ghosts && !self.now.settings.get(PIN).is_empty();
            figure.legend.extend(is_pinned.then(|| Key::Ghost(words.say(words::PIN_READY))));
            return figure;
        };
        let behind = self.panel.has_ghosts.then(|| draw(&pinned));
        let mut figure = draw(&Scene { behind: behind.as_ref(), ..self.now });
        match behind.filter(|behind| figure.shares_axes_with(behind)) {
            Some(behind) => {
                figure.add_ghosts(behind, |name| words.fill(words::PIN_MARK, &[("name", name)]));
                let [then, _] = comparison::differences(self.view, &pinned, &self.now);
                figure.legend.push(Key::Ghost(words.fill(words::PIN_KEY, &[("then", then)])));
            }
            None => figure.legend.push(Key::Note(words.say(words::PIN_NOT_DRAWN))),
        }
        figure
    }

    pub fn offers(&self) -> Vec<Offer> {
        (self.panel.offers)(&self.now)
    }

    pub fn methods(&self) -> Vec<MethodEntry> {
        (self.panel.methods)(&self.now)
    }

    /// Nothing is hidden from it.
    pub fn csv(&self) -> String {
        let table = (self.panel.table)(&self.now);
        match self.pinned.filter(|_| self.panel.has_ghosts) {
            Some(pinned) => table.with_pinned((self.panel.table)(&pinned)).into_csv(),
            None => table.into_csv(),
        }
    }

    /// A view's own sentence and captions are written for the whole picture, and would give away
    /// any part that is hidden.
    pub fn sentence(&self) -> String {
        let now = &self.now;
        match self.pinned {
            Some(pinned) => comparison::sentence(self.view, &pinned, now),
            None if Hidden::of(now.settings).is_empty() => (self.view.sentence)(now),
            None => summary::sentence(now),
        }
    }

    /// The caption on screen, which also says what a click or a drag does.
    pub fn caption(&self) -> String {
        let gesture = self.now.words.gesture(self.panel.name);
        match gesture.filter(|_| Hidden::of(self.now.settings).is_empty()) {
            Some(gesture) => format!("{} {}", self.printed_caption(), gesture.text),
            None => self.printed_caption(),
        }
    }

    pub fn printed_caption(&self) -> String {
        let Scene { words, settings, .. } = self.now;
        match Hidden::of(settings).is_empty() {
            true => (self.panel.caption)(&self.now)
                .map_or_else(|| words.caption(self.panel.name, settings), |own| words.say(own)),
            false => words.panel(self.panel.name, Heading::Title),
        }
    }
}
