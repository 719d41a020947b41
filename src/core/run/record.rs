//! What a run has drawn: its chunks, merged in order however they come back.

use super::chunk::Sampled;
use crate::methods::Sketch;
use crate::numerics::{Extended, Histogram, Tail};
use crate::summaries::{Statistics, Summary};
use std::collections::BTreeMap;

/// A run up to some sample.
#[derive(Clone, Default)]
struct Prefix {
    summary: Option<Summary>,
    statistics: Statistics,
}

/// The start of the next chunk, drawn so that a paced or paused run can stop anywhere. It is drawn
/// again with its whole chunk, and so never affects later digits.
#[derive(Clone)]
struct Partial {
    sampled: Sampled,
    /// The whole run at each of its checkpoints.
    trace: Vec<Statistics>,
    total: Prefix,
}

#[derive(Clone)]
pub struct Record {
    /// The constant factor that was left out of the terms.
    unit: Extended,
    merged: Prefix,
    trace: Vec<Statistics>,
    tail: Tail,
    sketches: Vec<Sketch>,
    histogram: Option<Histogram>,
    picture: Vec<u8>,
    fault: Option<String>,
    early: BTreeMap<u64, Sampled>,
    partial: Option<Partial>,
}

impl Record {
    pub(super) fn new(limit: u64, unit: Extended) -> Self {
        Self {
            unit,
            merged: Prefix::default(),
            trace: Vec::new(),
            tail: Tail::for_samples(limit),
            sketches: Vec::new(),
            histogram: None,
            picture: Vec::new(),
            fault: None,
            early: BTreeMap::new(),
            partial: None,
        }
    }

    /// The samples in the whole chunks merged so far.
    pub(super) fn merged(&self) -> u64 {
        self.merged.statistics.n()
    }

    fn total(&self) -> &Prefix {
        self.partial.as_ref().map_or(&self.merged, |partial| &partial.total)
    }

    fn started(&self) -> Option<&Sampled> {
        Some(&self.partial.as_ref()?.sampled)
    }

    pub(super) fn summary(&self) -> Option<&Summary> {
        self.total().summary.as_ref()
    }

    pub(super) fn statistics(&self) -> &Statistics {
        &self.total().statistics
    }

    /// The whole run at each checkpoint of the next chunk, and at its end.
    fn continued(&self, summaries: Vec<Summary>) -> (Vec<Statistics>, Prefix) {
        let (mut trace, mut summary) = (Vec::new(), None);
        for later in summaries {
            let whole = later.after(self.merged.summary.clone());
            trace.push(whole.statistics(self.unit));
            summary = Some(whole);
        }
        let statistics = trace.pop().unwrap_or_default();
        (trace, Prefix { summary, statistics })
    }

    /// At each checkpoint so far, and last as it stands.
    pub(super) fn trace(&self) -> Vec<Statistics> {
        let mut trace = self.trace.clone();
        trace.extend(self.partial.iter().flat_map(|partial| &partial.trace));
        trace.push(*self.statistics());
        trace.dedup_by_key(|statistics| statistics.n());
        trace
    }

    pub(super) fn tail_for_later_terms(&self) -> Tail {
        self.tail.for_later_terms()
    }

    pub(super) fn tail_keys(&self) -> Vec<f64> {
        let mut keys = self.tail.keys().to_vec();
        keys.extend(self.started().into_iter().flat_map(|start| &start.tail));
        keys
    }

    pub fn sketches(&self) -> impl Iterator<Item = Sketch> {
        self.sketches
            .iter()
            .chain(self.started().into_iter().flat_map(|start| &start.sketches))
            .copied()
    }

    /// Of every sample so far. It is empty if the experiment or the detail gives none.
    pub fn histogram(&self) -> Histogram {
        let mut whole = self.histogram.clone();
        merge_into(&mut whole, self.started().and_then(|start| start.histogram.as_ref()));
        whole.unwrap_or_default()
    }

    pub fn picture(&self) -> &[u8] {
        self.started().map_or(&self.picture, |start| &start.picture)
    }

    /// About the first sample that was no number.
    pub fn fault(&self) -> Option<&String> {
        self.fault.as_ref().or(self.started().and_then(|start| start.fault.as_ref()))
    }

    /// The start of a chunk. It is dropped if the whole chunk has overtaken it.
    pub(super) fn accept_start(&mut self, mut sampled: Sampled) {
        if sampled.first == self.merged() {
            let (trace, total) = self.continued(std::mem::take(&mut sampled.summaries));
            self.partial = Some(Partial { sampled, trace, total });
        }
    }

    pub(super) fn accept_whole(&mut self, sampled: Sampled) {
        self.early.insert(sampled.first, sampled);
        while let Some(next) = self.early.remove(&self.merged()) {
            self.merge(next);
        }
    }

    fn merge(&mut self, sampled: Sampled) {
        let Sampled { summaries, tail, sketches, histogram, picture, fault, .. } = sampled;
        let (trace, merged) = self.continued(summaries);
        self.trace.extend(trace);
        self.fault = self.fault.take().or(fault);
        tail.into_iter().for_each(|key| self.tail.insert(key));
        self.sketches.extend(sketches);
        merge_into(&mut self.histogram, histogram.as_ref());
        (self.merged, self.picture, self.partial) = (merged, picture, None);
    }
}

fn merge_into(whole: &mut Option<Histogram>, part: Option<&Histogram>) {
    match (whole.as_mut(), part) {
        (Some(whole), Some(part)) => whole.merge(part),
        (None, _) => *whole = part.cloned(),
        (_, None) => {}
    }
}
