//! What is set, and what is being sampled for it.

use super::job::{Job, Script};
use super::playback::Playback;
use super::ration::Ration;
use super::sides::{Purpose, Sides, Work};
use crate::views::{self, Readouts, Scene, Screen, View, view_of};
use dimscope_core::experiments;
use dimscope_core::run::{Report, Series, Study, report_of};
use dimscope_core::settings::shared::{M, Slot, TOUR};
use dimscope_core::settings::{Hidden, Settings};

pub struct Session {
    pub(super) settings: Settings,
    pub notices: Vec<String>,
    pub playback: Playback,
    pub(super) ration: Ration,
    pub(super) workers: usize,
    pub(super) main: Job,
    pub(super) sides: Sides,
    /// The pinned run, unless it is the present one.
    pinned: Option<Settings>,
    pub(super) scripts: Vec<Script>,
    no_study: Study,
    /// The step at which the tour was left.
    pub(super) tour_resumes_at: Option<u64>,
    jobs_made: u64,
    pub(super) bundles_made: u64,
}

impl Session {
    /// With nothing to sample until it is given settings.
    pub(super) fn empty(workers: usize) -> Self {
        Self {
            settings: experiments::read("").0,
            notices: Vec::new(),
            playback: Playback::default(),
            ration: Ration::default(),
            workers,
            main: Job::new(0, Study::default()),
            sides: Sides::default(),
            pinned: None,
            scripts: Vec::new(),
            no_study: Study::default(),
            tour_resumes_at: None,
            jobs_made: 0,
            bundles_made: 0,
        }
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn view(&self) -> &'static View {
        view_of(&self.settings)
    }

    pub fn main(&self) -> &Study {
        &self.main.study
    }

    pub(super) fn job(&mut self, study: Study) -> Job {
        self.jobs_made += 1;
        Job::new(self.jobs_made, study)
    }

    /// Moves to new settings. The run starts again only if they change a number.
    pub fn adopt(&mut self, settings: Settings) {
        let same_run =
            self.main.id > 0 && settings.experiment_link() == self.settings.experiment_link();
        if settings.get(TOUR) > 0 {
            self.tour_resumes_at = Some(settings.get(TOUR));
        }
        let before = std::mem::replace(&mut self.settings, settings);
        if !same_run {
            self.playback.play();
            // A run that was pinned goes on as its ghost, and is not sampled again.
            let run = self.replace_run();
            if run.id > 0 {
                self.sides.offer(Work::run(&before), run);
            }
        }
        self.pinned = experiments::pinned(&self.settings).filter(|pin| *pin != self.settings);
        self.sides.plan(&self.settings, self.pinned.as_ref(), |study| {
            self.playback.release_sides();
            self.jobs_made += 1;
            Job::new(self.jobs_made, study)
        });
    }

    /// Goes to other settings, and plays from the start.
    pub(super) fn visit(&mut self, settings: Settings) {
        let same_run = settings.experiment_link() == self.settings.experiment_link();
        self.notices.clear();
        self.adopt(settings);
        if same_run {
            self.playback.play();
            self.restart();
        }
    }

    /// Back to the first sample.
    pub fn restart(&mut self) {
        self.replace_run();
    }

    fn replace_run(&mut self) -> Job {
        let fresh = self.job(Work::run(&self.settings).study());
        self.playback.rewind();
        std::mem::replace(&mut self.main, fresh)
    }

    /// Whether the panel in this slot is on screen.
    pub fn shows(&self, slot: Slot) -> bool {
        views::shows(&self.settings, slot)
    }

    pub fn scene(&self, slot: Slot) -> Scene<'_> {
        Scene {
            words: self.view().words,
            settings: &self.settings,
            main: &self.main.study,
            side: self.sides.study(Purpose::Panel(slot)).unwrap_or(&self.no_study),
            workers: self.workers,
            relative: false,
            behind: None,
        }
    }

    pub fn screen(&self, slot: Slot) -> Screen<'_> {
        let now = self.scene(slot);
        let side = self.sides.study(Purpose::PinnedPanel(slot)).unwrap_or(&self.no_study);
        let pinned = self.pinned.as_ref().zip(self.sides.study(Purpose::PinnedRun));
        let pinned = pinned.map(|(settings, main)| Scene { settings, main, side, ..now });
        Screen::new(self.view(), slot, now, pinned)
    }

    pub fn sentence(&self) -> String {
        self.screen(Slot::Main).sentence()
    }

    /// Whether the sentence quotes the samples, and so changes as they come.
    pub fn has_a_running_sentence(&self) -> bool {
        self.pinned.is_some() || !Hidden::of(&self.settings).is_empty()
    }

    pub fn readouts(&self) -> Readouts {
        Readouts::of(&self.scene(Slot::Main))
    }

    pub fn is_done(&self) -> bool {
        self.main.study.is_done() && self.sides.are_done()
    }

    /// Whether the screen will stay as it is until the user acts.
    pub fn is_at_rest(&self) -> bool {
        let sides = self.playback.side_allowance();
        let paused = self.playback.is_paused()
            && self.main.study.has_reached(self.playback.main_allowance());
        (paused || self.main.study.is_done()) && (sides == 0 || self.sides.are_done())
    }

    /// Whether every estimator has something to draw.
    pub fn has_results(&self) -> bool {
        self.main.study.leading().iter().all(|series| series.n() > 0)
    }

    /// The most samples that any random estimator has.
    pub fn reached(&self) -> u64 {
        self.main.study.random().into_iter().map(Series::n).max().unwrap_or(0)
    }

    pub fn report(&self) -> Report {
        report_of(&self.settings, &self.notices, &self.main.study, self.is_done())
    }

    /// Lets this much time pass for the pace.
    pub fn advance(&mut self, seconds: f64) {
        self.playback.advance(&self.settings, seconds);
    }

    pub fn is_braking(&self) -> bool {
        self.playback.is_braking(self.settings.get(M))
    }

    /// Pauses, or plays on; a finished run plays again from its start.
    pub fn toggle_play(&mut self) {
        if self.is_done() {
            self.playback.play();
            self.restart();
        } else if self.playback.is_paused() {
            self.playback.play();
        } else {
            self.playback.pause_at(self.reached().max(1));
        }
    }

    /// Pauses a few samples further on.
    pub fn step(&mut self) {
        if self.main.study.is_done() {
            self.playback.pause_at(1);
            self.restart();
        } else {
            self.playback.step_from(self.reached());
        }
        self.playback.release_sides();
    }
}
