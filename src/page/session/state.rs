//! What is set, and what is being sampled for it.

use super::job::{Job, Script};
use super::playback::Playback;
use super::ration::Ration;
use crate::views::{self, Plan, Readout, Scene, View, view_of};
use dimscope_core::estimators::Detail;
use dimscope_core::experiments;
use dimscope_core::run::{Report, Series, Study, report_of};
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{M, Slot, TOUR};

pub struct Session {
    pub(super) settings: Settings,
    pub notices: Vec<String>,
    pub playback: Playback,
    pub(super) ration: Ration,
    pub(super) workers: usize,
    pub(super) main: Job,
    pub(super) sides: Vec<(Plan, Job)>,
    /// For each of the slots, its place in `sides`.
    side_of_slot: [Option<usize>; 2],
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
            sides: Vec::new(),
            side_of_slot: [None; 2],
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
        self.settings = settings;
        if !same_run {
            self.playback.play();
            self.restart();
        }
        self.plan_sides();
    }

    /// Back to the first sample.
    pub fn restart(&mut self) {
        let estimators = experiments::build(&self.settings).estimators();
        self.main = self.job(Study::main(&self.settings, &estimators, Detail::Pictures));
        self.playback.rewind();
    }

    /// Whether the panel in this slot is on screen.
    pub fn shows(&self, slot: Slot) -> bool {
        views::shows(&self.settings, slot)
    }

    fn plan_sides(&mut self) {
        let plan = |slot| self.view().panel(&self.settings, slot).plan.filter(|_| self.shows(slot));
        let wanted = Slot::BOTH.map(|slot| Some(plan(slot)?(&self.settings)));
        self.sides.retain(|(running, _)| wanted.iter().flatten().any(|plan| plan == running));
        self.side_of_slot = wanted.map(|plan| Some(self.side_for(plan?)));
    }

    fn side_for(&mut self, plan: Plan) -> usize {
        self.sides.iter().position(|(running, _)| *running == plan).unwrap_or_else(|| {
            let job = self.job(plan.study());
            self.sides.push((plan, job));
            self.playback.release_sides();
            self.sides.len() - 1
        })
    }

    pub fn scene(&self, slot: Slot) -> Scene<'_> {
        let side = self.side_of_slot[slot as usize].map(|place| &self.sides[place]);
        Scene {
            words: self.view().words,
            settings: &self.settings,
            main: &self.main.study,
            side: side.map_or(&self.no_study, |(_, job)| &job.study),
            workers: self.workers,
            relative: false,
        }
    }

    pub fn sentence(&self) -> String {
        (self.view().sentence)(&self.scene(Slot::Main))
    }

    /// The cards, for a screen reader.
    pub fn spoken(&self) -> String {
        let cards =
            self.main().leading().into_iter().map(|series| Readout::of(self.view(), series));
        cards.map(|card| card.spoken()).collect::<Vec<_>>().join(" ")
    }

    pub fn is_done(&self) -> bool {
        self.main.study.is_done() && self.sides.iter().all(|(_, job)| job.study.is_done())
    }

    /// Whether the screen will stay as it is until the user acts.
    pub fn is_at_rest(&self) -> bool {
        let sides = self.playback.side_allowance();
        let paused = self.playback.is_paused()
            && self.main.study.has_reached(self.playback.main_allowance());
        (paused || self.main.study.is_done())
            && (sides == 0 || self.sides.iter().all(|(_, job)| job.study.is_done()))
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
