//! The studies that run beside the main one: those of the panels, and those of a pinned run.

use super::job::Job;
use crate::views::{self, Plan, view_of};
use dimscope_core::estimators::Detail;
use dimscope_core::experiments;
use dimscope_core::run::Study;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::Slot;

/// What to sample. Equal ones give equal studies, so a study outlives any change that leaves it alone.
#[derive(Clone, PartialEq)]
pub enum SideStudy {
    Panel(Plan),
    /// The main run of this experiment.
    Run(Settings),
}

impl SideStudy {
    pub fn run(settings: &Settings) -> Self {
        Self::Run(settings.experiment_only())
    }

    pub fn study(&self) -> Study {
        match self {
            Self::Panel(plan) => plan.study(),
            Self::Run(settings) => {
                Study::main(settings, &experiments::build(settings).estimators(), Detail::Pictures)
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Panel(Slot),
    PinnedPanel(Slot),
    PinnedRun,
}

#[derive(Default)]
pub struct Sides {
    /// The most urgent first.
    jobs: Vec<(SideStudy, Job)>,
    /// Each with its index among the jobs.
    purposes: Vec<(Purpose, usize)>,
}

fn wanted(settings: &Settings, pinned: Option<&Settings>) -> Vec<(Purpose, SideStudy)> {
    let mut wanted = Vec::new();
    for slot in Slot::BOTH.into_iter().filter(|slot| views::shows(settings, *slot)) {
        let panel = view_of(settings).panel(settings, slot);
        let Some(plan) = panel.plan else { continue };
        wanted.push((Purpose::Panel(slot), SideStudy::Panel(plan(settings))));
        let ghost = pinned.filter(|_| panel.has_ghosts);
        wanted.extend(
            ghost.map(|pinned| (Purpose::PinnedPanel(slot), SideStudy::Panel(plan(pinned)))),
        );
    }
    wanted.extend(pinned.map(|pinned| (Purpose::PinnedRun, SideStudy::run(pinned))));
    wanted
}

impl Sides {
    /// Offers a job that has begun to the next [`Self::plan`].
    pub fn offer(&mut self, side: SideStudy, job: Job) {
        self.jobs.push((side, job));
    }

    /// Keeps the jobs that these settings need, and has `start` make the ones that they lack.
    pub fn plan(
        &mut self,
        settings: &Settings,
        pinned: Option<&Settings>,
        mut start: impl FnMut(Study) -> Job,
    ) {
        let mut old = std::mem::take(self).jobs;
        for (purpose, side) in wanted(settings, pinned) {
            let index_in =
                |jobs: &[(SideStudy, Job)]| jobs.iter().position(|(own, _)| *own == side);
            self.purposes.push((purpose, index_in(&self.jobs).unwrap_or(self.jobs.len())));
            if index_in(&self.jobs).is_none() {
                let kept = index_in(&old).map(|index| old.swap_remove(index).1);
                let job = kept.unwrap_or_else(|| start(side.study()));
                self.jobs.push((side, job));
            }
        }
    }

    /// Lets the panel whose job this is add to its study, once that is done.
    pub fn go_on(&mut self, id: u64, settings: &Settings, pinned: Option<&Settings>) {
        for (purpose, index) in &self.purposes {
            let job = &mut self.jobs[*index].1;
            let (slot, settings) = match (purpose, pinned) {
                _ if job.id != id || !job.study.is_done() => continue,
                (Purpose::Panel(slot), _) => (slot, settings),
                (Purpose::PinnedPanel(slot), Some(pinned)) => (slot, pinned),
                _ => continue,
            };
            let further = view_of(settings).panel(settings, *slot).further;
            if let Some(plan) = further(settings, &job.study) {
                plan.extend(&mut job.study);
            }
        }
    }

    pub fn study(&self, wanted: Purpose) -> Option<&Study> {
        let (_, index) = self.purposes.iter().find(|(purpose, _)| *purpose == wanted)?;
        Some(&self.jobs[*index].1.study)
    }

    pub fn jobs(&mut self) -> impl Iterator<Item = &mut Job> {
        self.jobs.iter_mut().map(|(_, job)| job)
    }

    pub fn are_done(&self) -> bool {
        self.jobs.iter().all(|(_, job)| job.study.is_done())
    }
}
