//! What a run has drawn: its chunks, merged in order however they come back.

use super::task::Summary;
use crate::experiments::Sketch;
use crate::numerics::{Histogram, Scrambles, Tail, Tally};
use bytemuck::Zeroable;
use std::collections::BTreeMap;

#[derive(Clone)]
pub struct Record {
    merged: Tally,
    scrambles: Option<Box<Scrambles>>,
    trace: Vec<Tally>,
    tail: Tail,
    sketches: Vec<Sketch>,
    histogram: Option<Histogram>,
    picture: Vec<u8>,
    fault: Option<String>,
    early: BTreeMap<u64, Summary>,
    /// The start of the next chunk, drawn so that a paced or paused run can stop anywhere. It is
    /// drawn again with its whole chunk, and so never affects later digits.
    partial: Option<Summary>,
    /// The whole run at each of its checkpoints, and at its end.
    partial_trace: Vec<Tally>,
}

impl Record {
    pub(super) fn for_samples(limit: u64) -> Self {
        Self {
            merged: Tally::default(),
            scrambles: None,
            trace: Vec::new(),
            tail: Tail::for_samples(limit),
            sketches: Vec::new(),
            histogram: None,
            picture: Vec::new(),
            fault: None,
            early: BTreeMap::new(),
            partial: None,
            partial_trace: Vec::new(),
        }
    }

    /// The samples in the whole chunks merged so far.
    pub(super) fn merged(&self) -> u64 {
        self.merged.n()
    }

    pub(super) fn total(&self) -> Tally {
        self.partial_trace.last().copied().unwrap_or(self.merged)
    }

    fn scrambles_after(&self, later: &Scrambles) -> Scrambles {
        self.scrambles.as_deref().copied().unwrap_or(Scrambles::zeroed()).then(later)
    }

    /// The whole run at each checkpoint of the next chunk, and at its end.
    fn continued(&self, next: &Summary) -> Vec<Tally> {
        let mut all: Vec<_> = next.moments.iter().map(|later| self.merged.then(*later)).collect();
        for (tally, later) in all.iter_mut().zip(&next.scrambles) {
            tally.scrambles = self.scrambles_after(later).agreement(tally.n());
        }
        all
    }

    /// At each checkpoint so far, and last as it stands.
    pub(super) fn trace(&self) -> Vec<Tally> {
        let mut trace = [&self.trace[..], &self.partial_trace].concat();
        trace.push(self.total());
        trace.dedup_by_key(|moments| moments.n());
        trace
    }

    pub(super) fn tail_bounds(&self) -> (usize, f64) {
        self.tail.bounds()
    }

    pub(super) fn tail_keys(&self) -> Vec<f64> {
        let mut keys = self.tail.keys().to_vec();
        keys.extend(self.partial.iter().flat_map(|partial| &partial.tail));
        keys
    }

    pub fn sketches(&self) -> impl Iterator<Item = Sketch> {
        self.sketches
            .iter()
            .chain(self.partial.iter().flat_map(|partial| &partial.sketches))
            .copied()
    }

    /// Of every sample so far. It is empty if the experiment or the detail gives none.
    pub fn histogram(&self) -> Histogram {
        let mut whole = self.histogram.clone();
        merge_into(
            &mut whole,
            self.partial.as_ref().and_then(|partial| partial.histogram.as_ref()),
        );
        whole.unwrap_or_default()
    }

    pub fn picture(&self) -> &[u8] {
        self.partial.as_ref().map_or(&self.picture, |partial| &partial.picture)
    }

    /// About the first sample that was no number.
    pub fn fault(&self) -> Option<&String> {
        self.fault.as_ref().or(self.partial.as_ref().and_then(|partial| partial.fault.as_ref()))
    }

    /// The start of a chunk. It is dropped if the whole chunk has overtaken it.
    pub(super) fn accept_start(&mut self, summary: Summary) {
        if summary.first == self.merged.n() {
            self.partial_trace = self.continued(&summary);
            self.partial = Some(summary);
        }
    }

    pub(super) fn accept_whole(&mut self, summary: Summary) {
        self.early.insert(summary.first, summary);
        while let Some(next) = self.early.remove(&self.merged.n()) {
            self.merge(next);
        }
    }

    fn merge(&mut self, summary: Summary) {
        self.trace.extend(self.continued(&summary));
        self.merged = self.trace.pop().unwrap_or_default();
        let Summary { scrambles, tail, sketches, histogram, picture, fault, .. } = summary;
        self.scrambles = scrambles.last().map(|later| Box::new(self.scrambles_after(later)));
        self.fault = self.fault.take().or(fault);
        tail.into_iter().for_each(|key| self.tail.insert(key));
        self.sketches.extend(sketches);
        merge_into(&mut self.histogram, histogram.as_ref());
        (self.picture, self.partial) = (picture, None);
        self.partial_trace.clear();
    }
}

fn merge_into(whole: &mut Option<Histogram>, part: Option<&Histogram>) {
    match (whole.as_mut(), part) {
        (Some(whole), Some(part)) => whole.merge(part),
        (None, _) => *whole = part.cloned(),
        (_, None) => {}
    }
}
