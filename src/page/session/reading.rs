//! The events of an article and of a worksheet, whose figures are sampled beside the screen.

use super::address::Change;
use super::app::App;
use super::article::Article;
use super::effect::Effect;
use super::event::{ArticleEvent, Dialog, Errand};
use super::worksheet::Worksheet;
use crate::lesson::Lesson;
use dimscope_core::settings::shared::{Answer, READ, TOUR};
use std::rc::Rc;

impl App {
    pub(super) fn read(&mut self, event: ArticleEvent) {
        if let ArticleEvent::Open(name) = &event {
            return self
                .session
                .lesson_named(name)
                .into_iter()
                .for_each(|one| self.open_article(one));
        }
        self.take_dragged_values();
        let Some(article) = &mut self.article else { return };
        match event {
            ArticleEvent::Open(_) => {}
            ArticleEvent::Sight { index, is_in_view } => {
                article.note_sight(index, is_in_view);
                self.refresh(Change::Drag);
            }
            ArticleEvent::Use(index) => article.note_use(index),
            ArticleEvent::Respond(chosen) => {
                article.respond(chosen, &*self.host);
                self.refresh(Change::Drag);
            }
            ArticleEvent::StartAgain => {
                article.start_again(&*self.host);
                self.refresh(Change::Drag);
            }
            ArticleEvent::Present => {
                let step = article.step_in_view();
                self.act_on_the_screen().go_to(step, Answer::Hidden);
            }
            ArticleEvent::Leave => {
                self.session.tour_resumes_at = Some(article.step_in_view());
                let screen = self.session.settings().with(READ, false);
                self.act_on_the_screen().adopt(screen);
            }
        }
    }

    pub(super) fn open_article(&mut self, lesson: Rc<Lesson>) {
        let is_present = Rc::ptr_eq(&lesson, self.session.lesson());
        let step = if is_present { self.session.settings().get(TOUR) } else { 0 };
        self.leave_dialogs().read_lesson(lesson, step);
        self.article = None;
    }

    /// There is an article for as long as the screen's settings ask for one.
    pub(super) fn follow_the_article(&mut self) {
        if !self.session.settings().get(READ) {
            if self.article.take().is_some() {
                self.session.playback.unseen = false;
            }
            return;
        }
        self.session.playback.unseen = true;
        let article = self.article.get_or_insert_with(|| {
            let step = self.session.tour_resumes_at.unwrap_or(1);
            self.effects.push(Effect::OpenArticle);
            Article::open(self.session.lesson().clone(), step, &*self.host)
        });
        article.follow_the_reader(&mut self.session);
    }

    pub(super) fn hand_on(&mut self, lesson: Rc<Lesson>) {
        (self.handed_on, self.worksheet) = (Some(lesson), None);
        self.effects.push(Effect::Errand(Errand::OpenDialog(Dialog::HandOn)));
    }

    pub(super) fn begin_worksheet(&mut self, answer: Answer) {
        self.worksheet = self.handed_on.clone().map(|lesson| {
            let answers = vec![answer; lesson.steps() as usize];
            Worksheet::new(lesson, answers)
        });
        self.effects.push(Effect::ShowWorksheet { prints: false });
    }

    pub(super) fn follow_the_worksheet(&mut self, now: f64) {
        let Some(worksheet) = &mut self.worksheet else { return };
        if worksheet.advance(&mut self.session, now) {
            self.effects.push(Effect::ShowWorksheet { prints: worksheet.is_ready() });
        }
    }

    /// The browser is about to print. An article prints with the answers that its reader has seen.
    /// Returns whether there is a lesson to print, and not the screen.
    pub(super) fn finish_worksheet(&mut self, patience: f64) -> bool {
        if let Some(article) = self.article.as_ref().filter(|_| self.worksheet.is_none()) {
            let answer = |is_shown| if is_shown { Answer::Shown } else { Answer::Hidden };
            let answers = article.sections.iter().map(|section| answer(section.is_answered));
            self.worksheet = Some(Worksheet::new(article.lesson.clone(), answers.collect()));
        }
        let Some(worksheet) = &mut self.worksheet else { return false };
        if !worksheet.is_ready() {
            worksheet.finish_here(&mut self.session, || self.host.now() / 1000.0, patience);
            self.pool.excuse_silence(self.host.now());
            self.effects.push(Effect::ShowWorksheet { prints: false });
        }
        true
    }

    pub(super) fn drop_worksheet(&mut self) {
        if self.worksheet.take().is_some() {
            self.effects.push(Effect::ShowWorksheet { prints: false });
        }
    }
}
