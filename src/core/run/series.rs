//! One estimator's run: the work that it still needs, and what it says so far.

use super::reading::Reading;
use super::record::Record;
use super::subject::Subject;
use super::task::{Chunk, Outcome, Task};
use crate::estimators::{Detail, Estimator, Evidence, Judgement};
use crate::experiments::AnyRequest;
use crate::numerics::{TailFit, Tally};
use crate::settings::Settings;
use crate::settings::shared::M;
use crate::text::verdicts as words;
use crate::work::Work;
use std::rc::Rc;

/// How far the chunks handed out may run ahead of those merged, so a slow worker costs no memory.
const MAX_CHUNKS_AHEAD: u64 = 256;

#[derive(Clone)]
pub struct Series {
    pub subject: Rc<Subject>,
    pub replica: u32,
    detail: Detail,
    /// What its subject is still waiting to learn.
    pub(super) requests: Rc<[AnyRequest]>,
    limit: u64,
    /// Samples in the whole chunks handed out so far.
    issued: u64,
    pub record: Record,
    awaiting_partial: bool,
    /// The latest fit of the tail, and the run as it stood then.
    fit: (Tally, TailFit),
    awaiting_fit: Option<Tally>,
    /// How long workers have spent on it.
    pub seconds: f64,
}

impl Series {
    pub fn new(settings: &Settings, estimator: Estimator, detail: Detail) -> Self {
        let subject = Subject::new(settings, estimator);
        let limit = subject.cost.affords(settings.get(M));
        Self {
            requests: subject.experiment.requests(detail).into(),
            subject: Rc::new(subject),
            replica: 0,
            detail,
            limit,
            issued: 0,
            record: Record::for_samples(limit),
            awaiting_partial: false,
            fit: Default::default(),
            awaiting_fit: None,
            seconds: 0.0,
        }
    }

    /// An independent repeat of a series that has not started. Replica 0 is the main run.
    pub fn replica(&self, replica: u32) -> Self {
        Self { replica, ..self.clone() }
    }

    /// With these requests in the place of the usual ones.
    pub fn requesting(self, requests: &[AnyRequest]) -> Self {
        Self { requests: requests.into(), ..self }
    }

    pub fn awaits_theory(&self) -> bool {
        !self.requests.is_empty()
    }

    pub(super) fn inform(&mut self, subject: Subject) {
        (self.subject, self.requests) = (Rc::new(subject), Rc::default());
    }

    pub fn limit(&self) -> u64 {
        self.limit
    }

    pub fn work_per_sample(&self) -> Work {
        self.subject.layout.work
    }

    pub fn n(&self) -> u64 {
        self.record.total().n()
    }

    pub fn evaluations(&self) -> u64 {
        self.subject.cost.of(self.n())
    }

    fn can_read(&self, moments: &Tally) -> bool {
        moments.n() > 0 && self.subject.kind.can_read(self.limit, moments.n())
    }

    /// The run as it stands. It is empty until its terms give an estimate.
    pub fn reading(&self) -> Reading<'_> {
        let moments = Some(self.record.total()).filter(|total| self.can_read(total));
        self.reading_of(moments.unwrap_or_default())
    }

    fn reading_of(&self, moments: Tally) -> Reading<'_> {
        Reading { subject: &self.subject, moments, is_spoilt: self.record.fault().is_some() }
    }

    /// On its own evidence. A study's judgement also hears the other estimators.
    pub fn judgement(&self) -> Judgement {
        let Reading { subject, moments, .. } = self.reading();
        if self.limit == 0 {
            return Judgement {
                verdict: None,
                reason: subject.cost.refusal(subject.settings.get(M)),
            };
        }
        if moments.n() == 0 {
            return Judgement::waiting();
        }
        if let Some(fault) = self.record.fault() {
            return Judgement::unreliable(fault.clone());
        }
        if self.awaits_theory() {
            return Judgement { verdict: None, reason: words::AWAITING_THEORY.fill(&[]) };
        }
        let truth = subject.truth.withheld();
        subject.kind.judge(&Evidence { moments, fit: self.fit(), theory: &subject.theory, truth })
    }

    /// Whether its trace has more than its end.
    pub fn has_checkpoints(&self) -> bool {
        self.detail != Detail::Total
    }

    /// The run at each checkpoint so far, and last as it stands.
    pub fn trace(&self) -> Vec<Reading<'_>> {
        let mut trace = self.record.trace();
        trace.retain(|moments| self.can_read(moments));
        trace.into_iter().map(|moments| self.reading_of(moments)).collect()
    }

    /// The latest fit of the tail. While a run goes on it may be a little behind.
    pub fn fit(&self) -> &TailFit {
        &self.fit.1
    }

    /// Ranks from 1 upward, each with the share of Σ|y| that so many of the largest terms carry.
    pub fn leading_shares(&self) -> impl Iterator<Item = (u32, f64)> {
        let (total, fit) = &self.fit;
        fit.leading_sums.iter().map(|(rank, sum)| {
            (*rank, libm::exp10(sum - total.weighed().abs_sum().log10()).min(1.0))
        })
    }

    fn keeps_tail(&self) -> bool {
        matches!(self.detail, Detail::Diagnostics | Detail::Pictures)
    }

    /// The samples that it should have when the pace allows so many evaluations.
    pub fn goal(&self, allowed: u64) -> u64 {
        self.subject.kind.goal(self.limit, self.subject.cost.affords(allowed))
    }

    pub fn has_reached(&self, allowed: u64) -> bool {
        let n = self.n();
        n >= self.goal(allowed)
            && (!self.keeps_tail() || self.fit.0.n() == n)
            && !self.awaits_theory()
    }

    pub fn is_done(&self) -> bool {
        self.has_reached(u64::MAX)
    }

    /// In evaluations.
    pub fn issued(&self) -> u64 {
        self.subject.cost.of(self.issued)
    }

    /// The next task toward `allowed` evaluations.
    pub fn next_task(&mut self, allowed: u64) -> Option<(Task, Work)> {
        let (goal, n, fitted) = (self.goal(allowed), self.n(), self.fit.0.n());
        let fit_is_stale = n > fitted && (n >= goal || n > fitted + fitted / 2);
        if self.keeps_tail() && fit_is_stale && self.awaiting_fit.is_none() {
            self.awaiting_fit = Some(self.record.total());
            let keys = self.record.tail_keys();
            let cost = Work(200.0) * keys.len() as f64;
            return Some((Task::Fit { keys, hits: self.record.total().weighed().hits() }, cost));
        }
        let (first, chunk) = (self.issued, self.subject.layout.chunk());
        let end = self.limit.min(first + chunk);
        let count = if first < end
            && end <= goal
            && first < self.record.merged() + MAX_CHUNKS_AHEAD * chunk
        {
            self.issued = end;
            end - first
        } else if first == self.record.merged() && n < goal && !self.awaiting_partial {
            self.awaiting_partial = true;
            goal - first
        } else {
            return None;
        };
        let drawn = count.next_multiple_of(self.subject.layout.batch);
        Some((Task::Sample(self.chunk(first, count)), self.work_per_sample() * drawn as f64))
    }

    fn chunk(&self, first: u64, count: u64) -> Chunk {
        Chunk {
            link: self.subject.link.clone(),
            estimator: self.subject.estimator.stream,
            replica: self.replica,
            first,
            count,
            checkpoints_per_decade: match self.detail {
                Detail::Total => 0,
                Detail::Trace(per_decade) => per_decade,
                Detail::Diagnostics | Detail::Pictures => 48,
            },
            tail: self.keeps_tail().then(|| self.record.tail_bounds()),
            pictures: self.detail == Detail::Pictures,
        }
    }

    pub(super) fn accept(&mut self, outcome: Outcome) {
        let summary = match outcome {
            Outcome::Fitted(fit) => {
                self.fit = (self.awaiting_fit.take().unwrap_or_default(), fit);
                return;
            }
            Outcome::Precomputed { .. } => return,
            Outcome::Sampled(summary) => summary,
        };
        let whole = self.subject.layout.chunk().min(self.limit - summary.first);
        if summary.moments.last().is_some_and(|total| total.n() < whole) {
            self.awaiting_partial = false;
            self.record.accept_start(summary);
        } else {
            self.record.accept_whole(summary);
        }
    }
}
