//! What the lesson editor's events do.

use super::app::App;
use super::drafts::Listed;
use super::edit::{Edit, Field, Verb};
use super::effect::Effect;
use super::event::{Dialog, Errand};
use super::tour::carried;
use crate::lesson::{Manuscript, Step};
use dimscope_core::settings::shared::{ANSWER, Answer, PACE, READ, SEED, SHOW, Show};

impl App {
    pub fn list_drafts(&self) -> Vec<Listed> {
        self.drafts.list(&*self.host)
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        self.take_dragged_values();
        let host = self.host.clone();
        let next_typed = match edit {
            Edit::Do(Verb::Add, _) => Some(Field::Question),
            Edit::Do(Verb::New | Verb::Copy | Verb::Open, _) => Some(Field::Title),
            _ => None,
        };
        match edit {
            Edit::Set { field, index, text } => {
                self.drafts.change(&*host, |draft| draft.set(field, index, &text));
            }
            Edit::StorageChanged => self.drafts.follow_storage(&*host),
            Edit::Do(verb, value) => self.obey(verb, &value),
        }
        self.effects.push(Effect::ShowDraft);
        self.effects.extend(next_typed.map(Effect::Focus));
    }

    /// `value` is a lesson's name, a draft's id, a step's index, or which of its screens is meant.
    fn obey(&mut self, verb: Verb, value: &str) {
        let (host, screen) = (self.host.clone(), self.session.settings().clone());
        let lesson = self.drafts.present().and_then(|kept| kept.lesson.clone().ok());
        match (verb, value.parse::<u64>(), Answer::named(value), lesson) {
            (Verb::New, ..) => self.begin_draft(Manuscript::default()),
            (Verb::Copy, ..) => {
                let original = self.session.lesson_named(value);
                original.into_iter().for_each(|lesson| self.begin_draft(lesson.manuscript.clone()));
            }
            (Verb::Open, Ok(id), ..) => {
                self.drafts.open(id, &*host);
                self.go_to_the_editor();
            }
            (Verb::Discard, Ok(id), ..) => {
                self.drafts.delete(id, &*host);
                self.effects.push(Effect::Errand(Errand::OpenDialog(Dialog::Lessons)));
            }
            (Verb::Close, ..) => self.drafts.close(&*host),
            (Verb::Select, Ok(index), ..) => self.select(index as usize),
            (Verb::Take, _, Some(answer), _) => {
                self.drafts.change(&*host, |draft| draft.take_screen(answer, &screen));
            }
            (Verb::Show, _, Some(answer), _) => self.show_step(answer),
            (Verb::Return, ..) => {
                self.set_aside
                    .take()
                    .into_iter()
                    .for_each(|own| self.act_on_the_screen().visit(own));
            }
            (Verb::Play | Verb::PlayStep, .., Some(lesson)) => {
                let open = self.drafts.present().and_then(|kept| kept.draft.selected());
                let first =
                    open.filter(|_| verb == Verb::PlayStep).map(|index| lesson.number_of(index));
                self.left_for_a_preview = Some(screen);
                self.act_on_the_screen().begin_lesson(lesson);
                first.into_iter().for_each(|number| self.session.go_to(number, Answer::Hidden));
            }
            (Verb::Read, .., Some(lesson)) => self.open_article(lesson),
            (Verb::Share, .., Some(lesson)) => self.hand_on(lesson),
            (Verb::Save, ..) => self.effects.push(Effect::Errand(Errand::SaveDraft)),
            _ => self.drafts.change(&*host, |draft| draft.rearrange(verb, &screen)),
        }
    }

    fn begin_draft(&mut self, manuscript: Manuscript) {
        self.drafts.begin(manuscript, &*self.host);
        self.go_to_the_editor();
    }

    /// Staging needs the whole page, with the switches that hide an answer.
    fn go_to_the_editor(&mut self) {
        let screen = self.leave_dialogs();
        screen.shows_more = true;
        match screen.has_a_tour_step() {
            true => screen.leave_tour(),
            false => screen.adopt(screen.settings().with(READ, false)),
        }
        // The editor can take the focus only once the stage or the article has gone.
        self.follow_the_article();
        self.show_settings();
    }

    /// Opens a step and shows its question's screen, or closes it if it is open.
    fn select(&mut self, index: usize) {
        let is_open =
            self.drafts.present().is_some_and(|kept| kept.draft.selected() == Some(index));
        self.drafts.change(&*self.host, |draft| draft.select((!is_open).then_some(index)));
        self.show_step(Answer::Hidden);
    }

    /// Whether the page has a screen that its author staged, and that no step has kept.
    fn has_unkept_staging(&self) -> bool {
        let mut steps =
            self.drafts.present().into_iter().flat_map(|kept| &kept.draft.manuscript().steps);
        let has_it = |step: &Step| {
            [Answer::Hidden, Answer::Shown]
                .iter()
                .any(|one| step.has_screen(*one, self.session.settings()))
        };
        self.session.is_the_users_work() && !steps.any(has_it)
    }

    /// Whether showing a step has taken the place of such a screen.
    pub fn has_set_a_screen_aside(&self) -> bool {
        self.set_aside.is_some()
    }

    fn show_step(&mut self, answer: Answer) {
        let Some(step) = self.drafts.present().and_then(|kept| kept.draft.step()) else { return };
        let own = step.settings(answer, self.session.settings().get(SEED));
        let screen = carried(own.clone(), self.session.settings()).with(SEED, own.get(SEED));
        let screen = screen.with(PACE, own.get(PACE)).with(ANSWER, Answer::Hidden);
        if self.has_unkept_staging() {
            self.set_aside = Some(self.session.settings().clone());
        }
        let session = self.act_on_the_screen();
        session.visit(screen.with(SHOW, Show::Both));
        session.playback.hurry();
    }

    /// After playing the draft, its author gets back the screen that they were staging.
    pub(super) fn return_from_a_preview(&mut self) {
        let is_back = !self.session.has_a_tour_step() && !self.session.settings().get(READ);
        let staged = self.left_for_a_preview.take_if(|_| is_back);
        if let Some(staged) = staged.filter(|_| self.session.left_by_tour.is_some()) {
            self.session.adopt(staged);
        }
    }
}
