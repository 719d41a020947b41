//! Stepping through a lesson. A tour is always on the stage.

use super::state::Session;
use crate::lesson::{BUILT_IN, BuiltIn, Lesson, Step};
use dimscope_core::settings::shared::{
    ANSWER, Answer, HIDE, KEYS, LESSON, PACE, PIN, READ, SEED, SHOW, Show, THEME, TOUR, UI,
};
use dimscope_core::settings::{Name, Settings, given_in};
use std::rc::Rc;

/// These pass from step to step, unless a step sets them for itself.
const A_STEP_MAY_SET: [Name; 2] = [SEED.key(), PACE.key()];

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

impl Session {
    pub(super) fn take_lesson(&mut self, lesson: Rc<Lesson>) {
        if !Rc::ptr_eq(&lesson, &self.lesson) {
            self.tour_resumes_at = None;
        }
        if lesson.name.is_none() {
            self.guest = Some(lesson.clone());
        }
        self.lesson = lesson;
    }

    /// With the name of the present lesson, or the usual name if it is a guest.
    pub(super) fn naming_the_lesson(&self, settings: &Settings) -> Settings {
        settings.with(LESSON, self.lesson.name.unwrap_or(BUILT_IN[0].name).into())
    }

    /// The screen of the step that these settings name, as its lesson has it.
    fn as_written(&self, settings: &Settings) -> Option<Settings> {
        let (number, answer) = (settings.get(TOUR), settings.get(ANSWER));
        let step = self.lesson.step(number)?;
        let own = step.settings(answer, settings.get(SEED)).with(TOUR, number);
        let mut written = self.naming_the_lesson(&carried(own.clone(), settings));
        for key in A_STEP_MAY_SET.into_iter().filter(|key| step.sets(*key, answer)) {
            written.set_value(key, own.value(key)?);
        }
        Some(written)
    }

    /// The settings without the seed or the pace that the present step has set for itself.
    fn to_pass_on(&self) -> Settings {
        let (mut settings, answer) = (self.settings.clone(), self.settings.get(ANSWER));
        let is_own = |key: &Name| self.tour_step().is_some_and(|step| step.sets(*key, answer));
        for parameter in
            A_STEP_MAY_SET.into_iter().filter(is_own).flat_map(|key| self.settings.parameter(key))
        {
            settings.set_value(parameter.key, parameter.default);
        }
        settings
    }

    /// Gives a link the staging of its step, where it has none of its own. `tour=3` alone is that
    /// step.
    pub(super) fn staged(&self, settings: Settings, link: &str) -> Settings {
        let Some(step) = self.as_written(&settings) else { return settings };
        let is_bare_question =
            settings.get(ANSWER) == Answer::Hidden && settings.get(HIDE).is_empty();
        match () {
            () if given_in(link, "view").is_none() => step,
            // Only the built-in steps had links before they had staging.
            () if self.lesson.name.is_none() => settings,
            () if is_bare_question && step.view() == settings.view() => {
                step.with_experiment_of(&settings)
            }
            () if settings.get(SHOW) == Show::Both => settings.with(SHOW, step.get(SHOW)),
            () => settings,
        }
    }

    pub fn tour_step(&self) -> Option<&Step> {
        self.lesson.step(self.settings.get(TOUR))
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
        let has_an_answer = self.tour_step().is_some_and(|step| !step.is_plain());
        has_an_answer && self.settings.get(ANSWER) == Answer::Hidden
    }

    /// Whether the last answer is out, so that only the recap is left.
    pub fn has_ended_its_lesson(&self) -> bool {
        self.settings.get(TOUR) == self.lesson.steps() && !self.is_asking()
    }

    /// The step at which a lesson that was left would go on.
    pub fn step_to_resume(&self) -> Option<u64> {
        let last = self.lesson.steps();
        self.tour_resumes_at.filter(|_| !self.has_a_tour_step()).map(|step| step.min(last))
    }

    /// Whether the lecturer has changed anything of the step.
    pub fn has_strayed(&self) -> bool {
        self.as_written(&self.settings).is_some_and(|step| step != self.settings)
    }

    /// The step's own answer, in Markdown, while it is out and is about this screen.
    pub fn answer(&self) -> Option<&str> {
        let step = self.tour_step().filter(|step| step.describes(&self.settings))?;
        (!self.is_asking()).then_some(&step.answer)
    }

    /// What stands under a tour's question, or alone outside a tour.
    pub fn message(&self) -> String {
        match self.answer() {
            Some(answer) => answer.into(),
            None if self.is_asking() => String::new(),
            None => self.sentence(),
        }
    }

    /// The index of the choice that was made at this step.
    pub fn chosen(&self) -> Option<usize> {
        self.chosen
    }

    /// Commits to a choice, which brings the answer.
    pub(super) fn choose(&mut self, index: usize) {
        if self.is_asking() || self.tour_step().is_some_and(Step::is_plain) {
            self.go_to(self.settings.get(TOUR), Answer::Shown);
            self.chosen = Some(index);
        }
    }

    pub fn withholds_cards(&self) -> bool {
        self.tour_step().is_some_and(|step| step.withholds_cards(self.settings.get(ANSWER)))
    }

    /// Within a step the run goes on, so that the answer is a change in the same picture.
    pub(super) fn go_to(&mut self, number: u64, answer: Answer) {
        let wanted = self.to_pass_on().with(TOUR, number).with(ANSWER, answer);
        let Some(step) = self.as_written(&wanted) else { return };
        let is_another = number != self.settings.get(TOUR);
        self.chosen.take_if(|_| is_another || answer == Answer::Hidden);
        if is_another {
            self.visit(step);
        } else {
            self.adopt(step);
            self.playback.play();
            self.playback.hurry();
        }
        self.notices = self.lesson.mistakes_in(number).map(ToString::to_string).collect();
    }

    /// A session for one figure of an article or a worksheet, which looks as this one does.
    pub(super) fn for_step(&mut self, lesson: &Rc<Lesson>, number: u64, answer: Answer) -> Self {
        let mut session = self.offspring();
        session.settings = carried(session.settings.clone(), &self.to_pass_on());
        session.take_lesson(lesson.clone());
        session.go_to(number, answer);
        session
    }

    pub fn return_to_step(&mut self) {
        self.go_to(self.settings.get(TOUR), self.settings.get(ANSWER));
    }

    pub fn begin_lesson(&mut self, lesson: Rc<Lesson>) {
        self.settings = self.to_pass_on().with(TOUR, 0);
        self.take_lesson(lesson);
        self.go_to(1, Answer::Hidden);
    }

    /// Resumes a tour that was left, if it belongs to this view, and otherwise begins the view's own.
    pub fn open_tour(&mut self) {
        let own = BuiltIn::for_view(self.settings.view());
        let Some(number) = self.tour_resumes_at else {
            let is_usual = self.lesson.name == Some(BUILT_IN[0].name);
            return self.begin_lesson(if is_usual { own.lesson() } else { self.lesson.clone() });
        };
        let left = self.as_written(&self.settings.with(TOUR, number));
        let is_its_view = left.is_some_and(|step| step.view() == self.settings.view());
        if is_its_view || self.lesson.name.is_none_or(|name| name == own.name) {
            self.tour_forward();
        } else {
            self.begin_lesson(own.lesson());
        }
    }

    pub(super) fn is_the_users_work(&self) -> bool {
        self.left_by_tour.is_none() && !self.is_untouched()
    }

    /// Whether the screen is as its view opens, so that a tour would replace nobody's work.
    fn is_untouched(&self) -> bool {
        let view = self.view();
        let is_as = |keys| carried(view.settings_with(keys), &self.settings) == self.settings;
        self.left_by_tour.is_none() && (is_as("") || is_as(view.words.opening()))
    }

    /// From a question to its answer, and from an answer to the next question.
    pub fn tour_forward(&mut self) {
        let (number, steps) = (self.settings.get(TOUR), self.lesson.steps());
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
        self.take_lesson(BUILT_IN[0].lesson());
        self.settings = self.naming_the_lesson(&self.settings);
        self.leave_tour();
        self.tour_resumes_at = None;
    }

    /// From an answer to its question, and from a question to the answer before it.
    pub fn tour_back(&mut self) {
        match self.settings.get(TOUR) {
            number @ 1.. if self.settings.get(ANSWER) == Answer::Hidden => {
                self.go_to(number - 1, Answer::Shown)
            }
            number => self.go_to(number, Answer::Hidden),
        }
    }

    /// To the whole page, with the step's experiment and none of its staging.
    pub fn leave_tour(&mut self) {
        let settings = self.settings.with(TOUR, 0).with(ANSWER, Answer::Hidden).with(READ, false);
        let settings =
            settings.with(SHOW, Show::Both).with(HIDE, String::new()).with(PIN, String::new());
        self.left_by_tour = Some(settings.clone());
        self.adopt(settings);
    }
}
