//! Stepping through a lesson. A tour is always on the stage.

use super::state::Session;
use crate::views::{Lesson, Step};
use dimscope_core::settings::shared::{
    ANSWER, Answer, HIDE, KEYS, LESSON, PACE, PIN, SEED, SHOW, Show, THEME, TOUR, UI,
};
use dimscope_core::settings::{Settings, given_in};

/// With the values that stay as they were when the view changes.
pub fn carried(settings: Settings, from: &Settings) -> Settings {
    settings
        .with(SEED, from.get(SEED))
        .with(PACE, from.get(PACE))
        .with(THEME, from.get(THEME))
        .with(UI, from.get(UI))
        .with(KEYS, from.get(KEYS))
        .with(LESSON, from.get(LESSON))
}

fn usual_lesson() -> String {
    LESSON.parameter.default.to_string()
}

fn step_of(settings: &Settings) -> Option<Step> {
    Lesson::of(settings).step(settings.get(TOUR))
}

/// The screen of the step that these settings name, as its lesson has it.
fn as_written(settings: &Settings) -> Option<Settings> {
    Some(carried(step_of(settings)?.settings(settings.get(ANSWER), settings.get(SEED)), settings))
}

/// Gives a link the staging of its step, where it has none of its own. `tour=3` alone is that step.
pub fn staged(settings: Settings, link: &str) -> Settings {
    let Some(step) = as_written(&settings) else { return settings };
    let is_bare_question = settings.get(ANSWER) == Answer::Hidden && settings.get(HIDE).is_empty();
    match () {
        () if given_in(link, "view").is_none() => step,
        () if is_bare_question && step.view() == settings.view() => {
            step.with_experiment_of(&settings)
        }
        () if settings.get(SHOW) == Show::Both => settings.with(SHOW, step.get(SHOW)),
        () => settings,
    }
}

impl Session {
    pub fn tour_step(&self) -> Option<Step> {
        step_of(&self.settings)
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

    /// Whether the last answer is out, so that only the recap is left.
    pub fn has_ended_its_lesson(&self) -> bool {
        self.settings.get(TOUR) == Lesson::of(&self.settings).steps() && !self.is_asking()
    }

    /// The step at which a lesson that was left would go on.
    pub fn step_to_resume(&self) -> Option<u64> {
        let last = Lesson::of(&self.settings).steps();
        self.tour_resumes_at.filter(|_| !self.has_a_tour_step()).map(|step| step.min(last))
    }

    /// Whether the lecturer has changed anything of the step.
    pub fn has_strayed(&self) -> bool {
        as_written(&self.settings).is_some_and(|step| step != self.settings)
    }

    /// What stands under a tour's question, or alone outside a tour.
    pub fn message(&self) -> String {
        match self.tour_step() {
            Some(_) if self.is_asking() => String::new(),
            Some(step) if step.describes(&self.settings) => step.answer.into(),
            _ => self.sentence(),
        }
    }

    pub fn withholds_cards(&self) -> bool {
        self.tour_step().is_some_and(|step| step.withholds_cards(self.settings.get(ANSWER)))
    }

    /// Within a step the run goes on, so that the answer is a change in the same picture.
    pub(super) fn go_to(&mut self, number: u64, answer: Answer) {
        let Some(step) = as_written(&self.settings.with(TOUR, number).with(ANSWER, answer)) else {
            return;
        };
        if number == self.settings.get(TOUR) {
            self.notices.clear();
            self.adopt(step);
            self.playback.play();
            self.playback.hurry();
        } else {
            self.visit(step);
        }
    }

    pub fn return_to_step(&mut self) {
        self.go_to(self.settings.get(TOUR), self.settings.get(ANSWER));
    }

    pub fn begin_lesson(&mut self, name: &str) {
        self.settings = Lesson::checked(
            &self.settings.with(LESSON, name.into()).with(TOUR, 0),
            &mut self.notices,
        );
        self.go_to(1, Answer::Hidden);
    }

    /// Resumes a tour that was left, if it belongs to this view, and otherwise begins the view's own.
    pub fn open_tour(&mut self) {
        let Some(number) = self.tour_resumes_at else {
            return self.begin_lesson(Lesson::to_begin(&self.settings).name);
        };
        let own = Lesson::to_begin(&self.settings.with(LESSON, usual_lesson()));
        let left = as_written(&self.settings.with(TOUR, number));
        let is_its_view = left.is_some_and(|step| step.view() == self.settings.view());
        if is_its_view || own.name == Lesson::of(&self.settings).name {
            self.tour_forward();
        } else {
            self.begin_lesson(own.name);
        }
    }

    /// Whether the screen is as its view opens, so that a tour would replace nobody's work.
    fn is_untouched(&self) -> bool {
        let view = self.view();
        let is_as = |keys| carried(view.settings_with(keys), &self.settings) == self.settings;
        self.left_by_tour.is_none() && (is_as("") || is_as(view.words.opening()))
    }

    /// From a question to its answer, and from an answer to the next question.
    pub fn tour_forward(&mut self) {
        let (number, steps) = (self.settings.get(TOUR), Lesson::of(&self.settings).steps());
        if number == 0 {
            match self.step_to_resume() {
                Some(step) => self.go_to(step, Answer::Hidden),
                None if self.is_untouched() => self.open_tour(),
                None => {}
            }
        } else if self.is_asking() {
            self.go_to(number, Answer::Shown);
        } else if number < steps {
            self.go_to(number + 1, Answer::Hidden);
        }
    }

    /// Leaves the lesson, with nothing to resume.
    pub fn finish_tour(&mut self) {
        self.settings = self.settings.with(LESSON, usual_lesson());
        self.leave_tour();
        self.tour_resumes_at = None;
    }

    /// From an answer to its question, and from a question to the answer before it.
    pub fn tour_back(&mut self) {
        match self.settings.get(TOUR) {
            number if self.is_asking() => self.go_to(number - 1, Answer::Shown),
            number => self.go_to(number, Answer::Hidden),
        }
    }

    /// To the whole page, with the step's experiment and none of its staging.
    pub fn leave_tour(&mut self) {
        let settings = self.settings.with(TOUR, 0).with(ANSWER, Answer::Hidden);
        let settings =
            settings.with(SHOW, Show::Both).with(HIDE, String::new()).with(PIN, String::new());
        self.left_by_tour = Some(settings.clone());
        self.adopt(settings);
    }
}
