//! One estimator's run: the work that it still needs, and what it says so far.

use super::chunk::{Chunk, Sampled};
use super::progress::MethodProgress;
use super::reading::Reading;
use super::record::Record;
use super::subject::Subject;
use super::task::{Outcome, RunName, Task};
use crate::diagnostics::{self, Case, Finding, Judgement, Peer, Refusal};
use crate::estimators::Detail;
use crate::experiments::AnyRequest;
use crate::methods::chains::history::ChainHistory;
use crate::methods::{Growth, Snapshot, State};
use crate::numerics::TailFit;
use crate::settings::shared::M;
use crate::summaries::{ChainSums, Statistics};
use crate::work::Work;
use std::rc::Rc;

/// How far the chunks handed out may run ahead of those merged, so a slow worker costs no memory.
const MAX_CHUNKS_AHEAD: u64 = 256;
const WORK_OF_FITTING_A_TERM: Work = Work(200.0);

#[derive(Clone)]
pub struct Series {
    pub subject: Rc<Subject>,
    pub replica: u32,
    detail: Detail,
    /// What its subject is still waiting to learn.
    pub(super) requests: Rc<[AnyRequest]>,
    /// Whether a long calculation goes on, though its theory has come.
    pub awaits_its_answer: bool,
    progress: MethodProgress,
    /// Samples in the whole chunks handed out so far.
    issued: u64,
    pub record: Record,
    awaiting_partial: bool,
    /// The latest fit of the tail, and the run as it stood then.
    fit: TailFit,
    fitted: Statistics,
    awaiting_fit: Option<Statistics>,
    /// How long workers have spent on it.
    pub seconds: f64,
}

impl Series {
    pub fn new(subject: Subject, detail: Detail) -> Self {
        Self {
            requests: subject.experiment.requests(detail).into(),
            awaits_its_answer: false,
            record: Record::new(subject.limit, subject.theory.unit),
            progress: MethodProgress::new(&subject),
            subject: Rc::new(subject),
            replica: 0,
            detail,
            issued: 0,
            awaiting_partial: false,
            fit: TailFit::default(),
            fitted: Statistics::default(),
            awaiting_fit: None,
            seconds: 0.0,
        }
    }

    /// An independent repeat of a series that has not started. Replica 0 is the main run.
    pub fn replica(&self, replica: u32) -> Self {
        Self { replica, ..self.clone() }
    }

    /// For a point of a sweep, which has no use for an exact answer without an exact variance.
    pub fn without_long_calculations(self) -> Self {
        let is_short = |request: &&AnyRequest| !request.is_long();
        Self { requests: self.requests.iter().filter(is_short).cloned().collect(), ..self }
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
        if self.refusal().is_some() { 0 } else { self.subject.limit }
    }

    /// Why it draws no sample.
    pub fn refusal(&self) -> Option<Refusal> {
        self.subject.refusal.as_ref().or(self.progress.conclusions.refusal.as_ref()).cloned()
    }

    pub fn work_per_sample(&self) -> Work {
        self.subject.layout.work
    }

    pub fn n(&self) -> u64 {
        self.record.statistics().n()
    }

    pub fn evaluations(&self) -> u64 {
        self.subject.cost.of(self.n())
    }

    fn is_only_of_use_whole(&self) -> bool {
        self.subject.design.growth == Growth::Whole
    }

    fn can_read(&self, statistics: &Statistics) -> bool {
        statistics.n() > 0 && (!self.is_only_of_use_whole() || statistics.n() == self.limit())
    }

    /// The run as it stands. It is empty until its terms give an estimate.
    pub fn reading(&self) -> Reading<'_> {
        let statistics = Some(*self.record.statistics()).filter(|total| self.can_read(total));
        self.reading_of(statistics.unwrap_or_default())
    }

    fn reading_of(&self, statistics: Statistics) -> Reading<'_> {
        Reading::new(&self.subject, statistics, self.record.fault().is_some())
    }

    /// On its own evidence. A study's judgement also hears the other estimators.
    pub fn judgement(&self) -> Judgement {
        self.judgement_beside(&[])
    }

    pub(super) fn as_peer(&self) -> Peer<'_> {
        Peer {
            statistics: self.reading().statistics,
            is_trusted: self.judgement().is_ok(),
            summary: self.record.summary(),
        }
    }

    pub(super) fn judgement_beside(&self, peers: &[Peer]) -> Judgement {
        let Reading { subject, statistics, .. } = self.reading();
        let just = |finding| Judgement::of(finding, statistics.n());
        if let Some(refusal) = self.refusal() {
            return just(Finding::Refused(refusal));
        }
        let Some(summary) = self.record.summary().filter(|_| statistics.n() > 0) else {
            return just(Finding::Waiting);
        };
        if let Some(fault) = self.record.fault() {
            return just(Finding::Faulty(fault.clone()));
        }
        if self.awaits_theory() {
            return just(Finding::AwaitingTheory);
        }
        if !subject.design.is_random() {
            return just(Finding::Rule);
        }
        diagnostics::judge(&Case {
            summary,
            statistics,
            replication: subject.design.replication(),
            fit: &self.fit,
            theory: &subject.theory,
            truth: subject.truth.withheld(),
            prechecks: &subject.prechecks,
            exploration: &self.progress.conclusions.exploration,
            peers,
        })
    }

    /// By their names in a report, the figures that only its kind of method has.
    pub fn own_figures(&self) -> Vec<(&'static str, Option<f64>)> {
        let mut all = self.record.summary().map(|own| own.own_figures()).unwrap_or_default();
        all.extend(&self.progress.conclusions.figures);
        all
    }

    /// Of its learning so far.
    pub fn snapshots(&self) -> &[Snapshot] {
        &self.progress.conclusions.snapshots
    }

    /// Of Markov chains, as they stand.
    pub fn chains(&self) -> Option<&ChainSums> {
        self.record.summary()?.chains()
    }

    pub fn history(&self) -> Option<&ChainHistory> {
        self.progress.conclusions.history.as_deref()
    }

    /// Whether its trace has more than its end.
    pub fn has_checkpoints(&self) -> bool {
        self.detail != Detail::Total && !self.is_only_of_use_whole()
    }

    /// The run at each checkpoint so far, and last as it stands.
    pub fn trace(&self) -> Vec<Reading<'_>> {
        let readable = self.record.trace().into_iter().filter(|own| self.can_read(own));
        readable.map(|statistics| self.reading_of(statistics)).collect()
    }

    /// The latest fit of the tail. While a run goes on it may be a little behind.
    pub fn fit(&self) -> &TailFit {
        &self.fit
    }

    /// Ranks from 1 upward, each with the share of Σ|y| that so many of the largest terms carry.
    pub fn leading_shares(&self) -> impl Iterator<Item = (u32, f64)> {
        let whole = self.fitted.weighed().abs_sum().log10();
        let sums = self.fit.leading_sums.iter();
        sums.map(move |(rank, sum)| (*rank, libm::exp10(sum - whole).min(1.0)))
    }

    /// Whether it keeps all that a verdict needs.
    pub fn has_verdict(&self) -> bool {
        self.detail.has_verdicts() && self.subject.design.is_random()
    }

    /// The samples that it should have when the pace allows so many evaluations.
    fn goal(&self, allowed: u64) -> u64 {
        let goal = self.subject.cost.affords(allowed).min(self.limit());
        if self.is_only_of_use_whole() && goal < self.limit() { 0 } else { goal }
    }

    /// Whether the first picture of a run would do well to wait for it. It would not for a method
    /// that is some steps into its learning.
    pub fn is_about_to_show(&self, allowed: u64) -> bool {
        let is_learning = self.progress.has_begun() && !self.progress.has_learned;
        self.n() == 0 && self.goal(allowed) > 0 && !is_learning
    }

    /// Whether its next task would be its first samples.
    pub fn can_start_sampling(&self, allowed: u64) -> bool {
        let has_started = self.issued > 0 || self.awaiting_partial;
        self.is_about_to_show(allowed) && self.progress.has_learned && !has_started
    }

    pub fn has_reached(&self, allowed: u64) -> bool {
        let n = self.n();
        n >= self.goal(allowed)
            && (!self.has_verdict() || self.fitted.n() == n)
            && !self.awaits_theory()
            && !self.awaits_its_answer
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
        if !self.progress.has_learned {
            let step = self.progress.start_a_step(&self.subject, allowed)?;
            let task = Task::Learn { run: self.name(), state: self.progress.state.clone(), step };
            return Some((task, self.subject.method.learning().work_per_step));
        }
        let goal = self.goal(allowed);
        self.next_fit(goal).or_else(|| self.next_chunk(goal))
    }

    fn next_fit(&mut self, goal: u64) -> Option<(Task, Work)> {
        let (n, fitted) = (self.n(), self.fitted.n());
        let is_stale = n > fitted && (n >= goal || n > fitted + fitted / 2);
        if !self.has_verdict() || !is_stale || self.awaiting_fit.is_some() {
            return None;
        }
        let (statistics, keys) = (*self.record.statistics(), self.record.tail_keys());
        self.awaiting_fit = Some(statistics);
        let work = WORK_OF_FITTING_A_TERM * keys.len() as f64;
        Some((Task::Fit { keys, hits: statistics.weighed().hits() }, work))
    }

    fn next_chunk(&mut self, goal: u64) -> Option<(Task, Work)> {
        let (first, size, merged) =
            (self.issued, self.subject.layout.chunk(), self.record.merged());
        let end = self.limit().min(first + size);
        let ahead = if self.subject.method.is_sequential() { 1 } else { MAX_CHUNKS_AHEAD };
        let count = if first < end && end <= goal && first < merged + ahead * size {
            self.issued = end;
            end - first
        } else if first == merged && self.n() < goal && !self.awaiting_partial {
            self.awaiting_partial = true;
            goal - first
        } else {
            return None;
        };
        let work =
            self.work_per_sample() * count.next_multiple_of(self.subject.layout.batch) as f64;
        let (state, chunk) = (self.progress.state.clone(), self.chunk(first, count));
        Some((Task::Sample { run: self.name(), state, chunk }, work))
    }

    fn name(&self) -> RunName {
        let Subject { link, estimator, settings, .. } = &*self.subject;
        let (estimator, budget) = (estimator.stream, settings.get(M));
        RunName { link: link.clone(), estimator, budget, replica: self.replica }
    }

    fn chunk(&self, first: u64, count: u64) -> Chunk {
        Chunk {
            first,
            count,
            checkpoints_per_decade: match self.detail {
                _ if !self.has_checkpoints() => 0,
                Detail::Trace(per_decade) => per_decade,
                _ => 48,
            },
            tail: self.has_verdict().then(|| self.record.tail_for_later_terms()),
            has_pictures: self.detail == Detail::Pictures,
        }
    }

    pub(super) fn accept(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Precomputed { .. } => {}
            Outcome::Learned(state) => self.progress.finish_a_step(state, &self.subject),
            Outcome::Fitted(fit) => {
                (self.fit, self.fitted) = (fit, self.awaiting_fit.take().unwrap_or_default());
            }
            Outcome::Sampled(sampled, state) => self.accept_samples(sampled, state),
        }
    }

    /// The state after the start of a chunk is dropped, since that chunk will be drawn again.
    fn accept_samples(&mut self, sampled: Sampled, state: State) {
        let is_sequential = self.subject.method.is_sequential();
        if is_sequential && sampled.first == self.record.merged() {
            self.progress.conclusions = self.subject.method.conclusions(&state);
        }
        if sampled.count < self.subject.layout.chunk().min(self.limit() - sampled.first) {
            self.awaiting_partial = false;
            return self.record.accept_start(sampled);
        }
        self.record.accept_whole(sampled);
        if self.record.merged() == self.limit() {
            // Hundreds of repeats would otherwise keep theirs.
            self.progress.state = State::None;
        } else if is_sequential {
            self.progress.state = state;
        }
    }
}
