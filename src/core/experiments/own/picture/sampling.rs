//! Gathering the points of a picture, a task at a time: the first draws of the run, and points of
//! the target w·p.

use super::dots::{Dot, Watcher, effective_count, shares};
use super::shown::Shown;
use crate::estimators::{IMPORTANCE, PLAIN};
use crate::experiments::own::coordinates::PointSource;
use crate::experiments::own::formulas::Formulas;
use crate::methods::chains::{Algorithm, METROPOLIS, MarkovChains};
use crate::methods::{BatchRange, Method, Pictures, State};
use crate::numerics::Extended;
use crate::numerics::abreast::CHAINS;
use crate::problem::{BySource, Problem, Source};
use crate::work::Work;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// A costly problem gets fewer draws, within these ends.
const DRAWS: [f64; 2] = [512.0, 16_384.0];
const WORK_OF_THE_DRAWS: Work = Work(6e7);
const PATHS: usize = 40;
/// With fewer effective draws, the target is explored by Markov chains.
const ENOUGH: f64 = 1000.0;
const MOVES: [f64; 2] = [3000.0, 10_000.0];
const WORK_OF_THE_CHAINS: Work = Work(4e8);
/// One move in so many is kept.
const THINNING: usize = 4;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Gathering {
    pub shown: Vec<Shown>,
    seed: u64,
    pub draws: BySource<Vec<Dot>>,
    state: State,
    /// Of the chains so far.
    evaluations: u64,
    /// One of each chain in turn.
    pub walked: Vec<Dot>,
}

impl Gathering {
    pub fn new(shown: Vec<Shown>, seed: u64) -> Self {
        Self { shown, seed, ..Self::default() }
    }

    pub fn is_of_paths(&self) -> bool {
        self.shown.iter().any(|own| own.element.is_none())
    }

    /// Returns its work, or `None` once there is nothing left to do.
    pub fn step(&mut self, formulas: &Rc<Formulas>) -> Option<Work> {
        let wanted = |source| match self.is_of_paths() {
            true => PATHS,
            false => (WORK_OF_THE_DRAWS / formulas.layout(source).work).clamp(DRAWS[0], DRAWS[1])
                as usize,
        };
        let sources = Source::BOTH.into_iter().filter(|source| formulas.can_draw_from(*source));
        let behind = sources
            .filter(|source| self.draws[*source].len() < wanted(*source))
            .min_by_key(|source| self.draws[*source].len());
        match behind {
            Some(source) => Some(self.draw(formulas, source, wanted(source))),
            None if self.is_of_paths()
                || !formulas.has_weight()
                || self.best_draws().1 >= ENOUGH =>
            {
                None
            }
            None => self.walk(formulas),
        }
    }

    /// The next batch of the main run.
    fn draw(&mut self, formulas: &Formulas, source: Source, wanted: usize) -> Work {
        let (layout, drawn) = (formulas.layout(source), PointSource::of(formulas, source));
        let run = if source == Source::Target { PLAIN } else { IMPORTANCE }.stream_of(self.seed, 0);
        let range =
            BatchRange::of(run, layout.batch, self.draws[source].len() as u64, wanted as u64);
        let mut watcher =
            Watcher::new(formulas, &self.shown, layout.batch as usize, source == Source::Target);
        watcher.evaluator.points.draw(&drawn, range.stream);
        watcher.evaluator.evaluate(Some(&drawn));
        self.draws[source].extend(watcher.dots(range.count));
        layout.work_of_a_batch()
    }

    fn walk(&mut self, formulas: &Rc<Formulas>) -> Option<Work> {
        let target = formulas.clone().target();
        let moves =
            (WORK_OF_THE_CHAINS / (target.work(false) * CHAINS as f64)).clamp(MOVES[0], MOVES[1]);
        let budget = moves as u64 * CHAINS as u64;
        let method = MarkovChains::untuned(formulas.clone(), Algorithm::Metropolis, budget);
        if self.evaluations >= budget || method.refusal().is_some() {
            return None;
        }
        let (run, layout) = (METROPOLIS.stream_of(self.seed, 0), method.layout());
        let range = BatchRange::of(run, layout.batch, self.evaluations, budget);
        let mut sampler = method.sampler(std::mem::take(&mut self.state));
        if sampler.draw(range, Pictures { lists_samples: true, ..Pictures::default() }).is_err() {
            (self.evaluations, self.walked) = (budget, Vec::new());
            return None;
        }
        let samples = sampler.samples(range, &[]);
        (self.state, self.evaluations) =
            (sampler.into_state(), self.evaluations + range.count as u64);
        if samples.is_empty() {
            return Some(layout.work_of_a_batch());
        }
        let kept: Vec<_> = samples.chunks(CHAINS).step_by(THINNING).flatten().collect();
        let mut watcher =
            Watcher::new(formulas, &self.shown, kept.len().next_multiple_of(4), false);
        let dots = watcher.at(formulas.dimension(), kept.len(), &|index, coordinate| {
            kept[index].point[coordinate]
        });
        self.walked.extend(dots.into_iter().map(|dot| Dot { weight: Extended::ONE, ..dot }));
        Some(layout.work_of_a_batch() * 1.5)
    }

    /// Those that say most about the target, with their effective number.
    fn best_draws(&self) -> (&[Dot], f64) {
        let [p, q] = Source::BOTH.map(|own| {
            (&self.draws[own][..], effective_count(&shares(&self.draws[own], &|dot| dot.weight)))
        });
        if q.1 > p.1 { q } else { p }
    }

    /// Weighted points of w·p.
    pub fn target(&self) -> &[Dot] {
        if self.walked.is_empty() { self.best_draws().0 } else { &self.walked }
    }

    /// Whether the points of the target are too few to go by, or come from chains that disagree.
    pub fn is_rough(&self) -> bool {
        let disagree = |which: usize| {
            let of = |chain: usize| {
                self.walked.iter().skip(chain).step_by(CHAINS).map(move |dot| dot.values[which])
            };
            let (each, mean) = (
                (self.walked.len() / CHAINS) as f64,
                (0..CHAINS).flat_map(of).sum::<f64>() / self.walked.len() as f64,
            );
            let between: f64 =
                (0..CHAINS).map(|chain| (of(chain).sum::<f64>() / each - mean).powi(2)).sum();
            between * each
                > 0.15 * (0..CHAINS).flat_map(of).map(|value| (value - mean).powi(2)).sum::<f64>()
        };
        if self.walked.is_empty() {
            self.best_draws().1 < 100.0
        } else {
            (0..self.shown.len()).any(disagree)
        }
    }
}
