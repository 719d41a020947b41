//! Which lesson is in hand: a built-in one, or a guest from a link, a file or the editor.

use super::state::Session;
use super::tour::carried;
use crate::lesson::{BUILT_IN, BuiltIn, Lesson, LessonRefusal};
use crate::views::VIEWS;
use crate::words::lessons as words;
use dimscope_core::experiments;
use dimscope_core::settings::shared::{
    ANSWER, Answer, KEYS, LESSON, PACE, READ, SEED, Slot, THEME, TOUR, UI,
};
use dimscope_core::settings::{Enclosed, Settings, given_in, quoted};
use std::rc::Rc;

/// The name of the guest in the page's lists. It is in no link.
pub const GUEST: &str = "guest";
const MOST_MISTAKES_LISTED: usize = 30;

fn mistakes_of(lesson: &Lesson) -> Vec<String> {
    let listed = lesson.mistakes.iter().take(MOST_MISTAKES_LISTED).map(ToString::to_string);
    let more = lesson.mistakes.len().saturating_sub(MOST_MISTAKES_LISTED);
    let count = (more > 0).then(|| words::MORE_MISTAKES.fill(&[("count", more.to_string())]));
    listed.chain(count).collect()
}

impl Session {
    pub fn lesson(&self) -> &Rc<Lesson> {
        &self.lesson
    }

    /// The last lesson that was opened and is not built in.
    pub fn guest(&self) -> Option<&Rc<Lesson>> {
        self.guest.as_ref()
    }

    /// With no name, it is the present one.
    pub fn lesson_named(&self, name: &str) -> Option<Rc<Lesson>> {
        match name {
            "" => Some(self.lesson.clone()),
            GUEST => self.guest.clone(),
            _ => BuiltIn::named(name).map(BuiltIn::lesson),
        }
    }

    /// Takes the lesson that a link holds or names, and gives its settings a step that exists.
    pub(super) fn take_lesson_of(
        &mut self,
        link: &str,
        enclosed: Option<Enclosed>,
        settings: &Settings,
        notices: &mut Vec<String>,
    ) -> Settings {
        let mut step = settings.get(TOUR);
        match enclosed.map(|enclosed| self.guest_in(&enclosed, notices)) {
            Some(Ok(lesson)) => {
                self.take_lesson(lesson);
                step = step.max(1);
            }
            Some(Err(refusal)) => {
                notices.insert(0, refusal);
                return settings.with(TOUR, 0).with(ANSWER, Answer::Hidden).with(READ, false);
            }
            // A guest can be resumed from any screen that names no lesson.
            None if step == 0 && !settings.get(READ) && given_in(link, "lesson").is_none() => {
                if self.lesson.name.is_some() {
                    self.take_lesson(BUILT_IN[0].lesson());
                }
            }
            None => self.take_lesson(built_in_of(settings, notices).lesson()),
        }
        let steps = self.lesson.steps();
        let slots = [("step", step.to_string()), ("steps", steps.to_string())];
        notices.extend((step > steps).then(|| words::SHORTER.fill(&slots)));
        self.naming_the_lesson(settings).with(TOUR, step.min(steps))
    }

    /// Back and Forward bring the same lesson again and again, which is read only once.
    fn guest_in(
        &self,
        enclosed: &Enclosed,
        notices: &mut Vec<String>,
    ) -> Result<Rc<Lesson>, LessonRefusal> {
        if let Some(guest) = self.guest.clone().filter(|guest| guest.is(enclosed)) {
            return Ok(guest);
        }
        let lesson = Lesson::from_link(enclosed)?;
        notices.extend(mistakes_of(&lesson));
        Ok(Rc::new(lesson))
    }

    /// Plays the lesson in a file, or says why there is none.
    pub(super) fn open_file(&mut self, bytes: Option<&[u8]>) {
        match bytes.map_or_else(|| Err(words::REFUSED_UNREAD.fill(&[])), Lesson::from_file) {
            Ok(lesson) => {
                self.begin_lesson(Rc::new(lesson));
                self.notices = mistakes_of(&self.lesson);
            }
            Err(refusal) => self.notices = vec![refusal],
        }
    }

    /// Turns to the lesson as an article, from this step. The screen waits behind it.
    pub(super) fn read_lesson(&mut self, lesson: Rc<Lesson>, step: u64) {
        if self.has_a_tour_step() {
            self.leave_tour();
        }
        self.take_lesson(lesson);
        self.settings = self.naming_the_lesson(&self.settings).with(READ, true);
        self.tour_resumes_at = Some(step.max(1));
    }

    /// For a link with `read=on`, whose other keys say only how the page is to look.
    pub(super) fn open_article(&mut self, settings: &Settings) {
        if self.main().series.is_empty() {
            self.adopt(experiments::read(VIEWS[0].words.opening()).0);
        }
        self.read_lesson(self.lesson.clone(), settings.get(TOUR));
        self.adopt(carried(self.settings.clone(), settings));
    }

    /// The whole state of these settings, with the lesson that their step belongs to.
    pub fn link_to(&self, settings: &Settings) -> String {
        match self.lesson.name.is_none() && settings.get(TOUR) > 0 {
            true => format!("{}&{}", self.lesson.in_a_link(), settings.link()),
            false => settings.link(),
        }
    }

    /// For a picture or a page that has no room for a guest's text: the screen without its step.
    pub fn short_link_to(&self, settings: &Settings) -> String {
        match self.lesson.name {
            None => settings.with(TOUR, 0).with(ANSWER, Answer::Hidden).link(),
            Some(_) => settings.link(),
        }
    }

    /// A table knows only its settings, whose step would be taken for one of a built-in lesson.
    pub fn csv(&self, slot: Slot) -> String {
        self.screen(slot).csv().replace(&self.running.link(), &self.short_link_to(&self.running))
    }

    pub(super) fn link_to_article(&self, step: u64) -> String {
        let settings = self.settings.with(TOUR, if step > 1 { step } else { 0 });
        let kept =
            [READ.key(), TOUR.key(), SEED.key(), PACE.key(), THEME.key(), UI.key(), KEYS.key()];
        let changed = kept.into_iter().filter_map(|key| {
            let value = settings.value(key)?;
            (value != settings.parameter(key)?.default).then(|| format!("&{key}={value}"))
        });
        self.lesson.in_a_link() + &changed.collect::<String>()
    }
}

fn built_in_of(settings: &Settings, notices: &mut Vec<String>) -> BuiltIn {
    let (given, lesson) = (settings.get(LESSON), BuiltIn::of(settings));
    let names = BUILT_IN.map(|lesson| lesson.name).join(", ");
    let slots = [("given", quoted(&given)), ("names", names), ("name", lesson.name.into())];
    notices.extend(BuiltIn::named(&given).is_none().then(|| words::UNKNOWN.fill(&slots)));
    lesson
}
