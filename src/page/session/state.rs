//! What is set, and what is being sampled for it.

use super::job::{Job, Script};
use super::memory::Memory;
use super::playback::Playback;
use super::sides::{Purpose, SideStudy, Sides};
use super::throttle::Throttle;
use crate::lesson::{BUILT_IN, Lesson};
use crate::views::{self, Readouts, Scene, Screen, View, is_blank, view_of};
use crate::words::common as words;
use dimscope_core::experiments::{self, Remark};
use dimscope_core::format;
use dimscope_core::numerics::abreast::CHAINS;
use dimscope_core::run::{Report, Series, Study, report_of};
use dimscope_core::settings::shared::{M, SEED, Slot, TOUR};
use dimscope_core::settings::{Hidden, Settings};
use std::rc::Rc;

pub struct Session {
    pub(super) settings: Settings,
    /// What the picture is of: the settings, with the last good problem while they cannot be run.
    pub(super) running: Settings,
    remarks: Vec<Remark>,
    /// Whether the notices that came from the present run have been dismissed.
    has_dismissed: bool,
    pub notices: Vec<String>,
    /// Whether this browser has been found to get known digits wrong.
    pub(super) miscomputes: bool,
    /// Whether the rarer controls have been asked for. It is no part of a link.
    pub shows_more: bool,
    pub playback: Playback,
    pub(super) throttle: Throttle,
    pub(super) workers: usize,
    pub(super) main: Job,
    pub(super) sides: Sides,
    /// The pinned run, unless it is the present one.
    pub(super) pinned: Option<Settings>,
    pub(super) scripts: Vec<Script>,
    no_study: Study,
    /// The lesson that is being played, or that would be resumed.
    pub(super) lesson: Rc<Lesson>,
    pub(super) guest: Option<Rc<Lesson>>,
    pub(super) chosen: Option<usize>,
    /// The step at which the tour was left.
    pub(super) tour_resumes_at: Option<u64>,
    /// What a tour left on screen, until the user changes its problem.
    pub(super) left_by_tour: Option<Settings>,
    pub(super) memory: Memory,
    /// The id of the last job. Its high half tells this session's jobs from any other's.
    jobs_made: u64,
    sessions_made: u64,
    pub(super) bundles_made: u64,
}

impl Session {
    /// With nothing to sample until it is given settings.
    pub(super) fn empty(workers: usize) -> Self {
        Self {
            settings: experiments::read("").0,
            running: experiments::read("").0,
            remarks: Vec::new(),
            has_dismissed: false,
            notices: Vec::new(),
            miscomputes: false,
            shows_more: false,
            playback: Playback::default(),
            throttle: Throttle::default(),
            workers,
            main: Job::new(0, Study::default()),
            sides: Sides::default(),
            pinned: None,
            scripts: Vec::new(),
            no_study: Study::default(),
            lesson: BUILT_IN[0].lesson(),
            guest: None,
            chosen: None,
            tour_resumes_at: None,
            left_by_tour: None,
            memory: Memory::default(),
            jobs_made: 0,
            sessions_made: 0,
            bundles_made: 0,
        }
    }

    /// An empty session that can share the workers with this one.
    pub(super) fn offspring(&mut self) -> Self {
        self.sessions_made += 1;
        let (jobs_made, miscomputes) = (self.sessions_made << u32::BITS, self.miscomputes);
        Self { jobs_made, miscomputes, ..Self::empty(self.workers) }
    }

    pub(super) fn has_made(&self, job: u64) -> bool {
        job >> u32::BITS == self.jobs_made >> u32::BITS
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn running(&self) -> &Settings {
        &self.running
    }

    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    /// What keeps the settings from being run.
    pub fn mistake(&self) -> Option<&Remark> {
        self.remarks.iter().find(|remark| remark.is_fatal)
    }

    /// With those that the run itself has raised, which may quote the exact answer.
    pub fn shown_notices(&self) -> Vec<String> {
        let is_shown = !self.has_dismissed
            && self.mistake().is_none()
            && !Hidden::of(&self.settings).has(Hidden::EXACT);
        let found = if is_shown { self.main.study.notices() } else { Vec::new() };
        [self.standing_notices(), found].concat()
    }

    /// Wrong arithmetic spoils every run, so its notice cannot be dismissed.
    fn standing_notices(&self) -> Vec<String> {
        let warning = self.miscomputes.then(|| words::WRONG_DIGITS.fill(&[]));
        warning.into_iter().chain(self.notices.iter().cloned()).collect()
    }

    pub fn dismiss_notices(&mut self) {
        self.notices.clear();
        self.has_dismissed = true;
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
        self.remarks = experiments::build(&settings).remarks();
        let keeps_picture = self.mistake().is_some()
            && settings.view() == self.running.view()
            && !self.main.study.series.is_empty();
        let running = if keeps_picture {
            settings.with_experiment_of(&self.running)
        } else {
            settings.clone()
        };
        let same_run =
            self.main.id > 0 && running.experiment_link() == self.running.experiment_link();
        let problem = |of: &Settings| of.with(SEED, 0).experiment_link();
        self.left_by_tour.take_if(|left| problem(left) != problem(&settings));
        if settings.get(TOUR) > 0 {
            self.tour_resumes_at = Some(settings.get(TOUR));
        } else if self.left_by_tour.is_none() || self.memory.of(settings.view()).is_none() {
            // A lesson's last screen does not take the place of the user's own work.
            self.memory.keep(&settings);
        }
        self.settings = settings;
        let before = std::mem::replace(&mut self.running, running);
        if !same_run {
            self.has_dismissed = false;
            self.playback.play();
            // A run that was pinned goes on as its ghost, and is not sampled again.
            let run = self.replace_run();
            if run.id > 0 {
                self.sides.offer(SideStudy::run(&before), run);
            }
        }
        if self.main.study.series.is_empty() {
            (self.pinned, self.sides) = Default::default();
            return;
        }
        self.pinned = experiments::pinned(&self.running).filter(|pin| *pin != self.running);
        self.sides.plan(&self.running, self.pinned.as_ref(), |study| {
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
        let fresh = self.job(SideStudy::run(&self.running).study());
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
            settings: &self.running,
            main: &self.main.study,
            side: self.sides.study(Purpose::Panel(slot)).unwrap_or(&self.no_study),
            workers: self.workers,
            relative: false,
            beside: None,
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
        let Some(mistake) = self.mistake() else { return self.screen(Slot::Main).sentence() };
        let (words, parameter) = (self.view().words, self.settings.parameter(mistake.key));
        let name = parameter.map(|parameter| words.label(&parameter)).unwrap_or_default();
        let phrase = match self.main.study.series.is_empty() {
            true if is_blank(&self.settings, mistake.key) => words::BEGIN,
            true => words::MEND,
            false => words::MEND_STALE,
        };
        words.fill(phrase, &[("name", name)])
    }

    /// Whether the sentence quotes the samples, and so changes as they come.
    pub fn has_a_running_sentence(&self) -> bool {
        let has_a_gain = |series: &Series| series.subject.design.replication().is_some();
        let quotes_the_run =
            self.main.study.precomputes() || self.main.study.series.iter().any(has_a_gain);
        quotes_the_run || self.pinned.is_some() || !Hidden::of(&self.settings).is_empty()
    }

    pub fn readouts(&self) -> Readouts {
        Readouts::of(self.view(), &self.scene(Slot::Main))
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

    /// Whether every estimator has something to draw, or cannot yet afford a sample.
    pub fn has_results(&self) -> bool {
        let allowed = self.playback.main_allowance().max(1);
        let is_awaited = |series: &&Series| series.is_about_to_show(allowed);
        !self.main.study.leading().iter().any(is_awaited) && !self.awaits_theory()
    }

    pub(super) fn awaits_theory(&self) -> bool {
        self.main.study.series.iter().any(Series::awaits_theory)
    }

    /// The most evaluations that any random estimator has spent.
    pub fn reached(&self) -> u64 {
        self.main.study.random().into_iter().map(Series::evaluations).max().unwrap_or(0)
    }

    pub fn report(&self) -> Report {
        match self.mistake() {
            Some(_) => report_of(&self.settings, &self.standing_notices(), &self.no_study, true),
            None => self.report_of_the_picture(),
        }
    }

    /// While a formula has a mistake, this is of the last good run, as every export is.
    pub fn report_of_the_picture(&self) -> Report {
        report_of(&self.running, &self.standing_notices(), &self.main.study, self.is_done())
    }

    /// Whether the picture is of an earlier problem than the one that is typed.
    pub fn is_stale(&self) -> bool {
        self.mistake().is_some() && !self.main.study.series.is_empty()
    }

    /// What the link to the picture gives. A link holds no pause, so it always runs to the end.
    pub fn promise(&self) -> String {
        let is_cut_short = self.playback.is_paused() && !self.main.study.is_done();
        let phrase = if is_cut_short { words::SHARE_PAUSED } else { words::SHARE_SAME };
        let slots = [("n", self.reached()), ("m", self.running.get(M))];
        phrase.fill(&slots.map(|(slot, count)| (slot, format::count(count as f64))))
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

    /// The Markov chains whose moves are on screen, if any are.
    fn stepped(&self) -> Option<&Series> {
        let mut slots = Slot::BOTH
            .into_iter()
            .filter(|slot| self.shows(*slot) && !self.main.study.series.is_empty());
        slots.find_map(|slot| (self.view().panel(&self.running, slot).stepped)(&self.scene(slot)))
    }

    /// Pauses a few samples further on, or after a chain's next move.
    pub fn step(&mut self) {
        let next_move =
            self.stepped().map(|run| (run.n(), run.history().map(|own| own.next_move_at)));
        if self.main.study.is_done() {
            self.restart();
            self.playback.pause_at(if next_move.is_some() { CHAINS as u64 } else { 1 });
        } else if let Some((reached, next)) = next_move {
            self.playback.step_a_move(reached, next.unwrap_or(CHAINS as u64));
        } else {
            self.playback.step_from(self.reached());
        }
        self.playback.release_sides();
    }
}
