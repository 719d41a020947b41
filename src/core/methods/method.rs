//! What every method provides.

use super::conclusions::Conclusions;
use super::design::Design;
use super::sampler::Sampler;
use super::state::State;
use crate::diagnostics::Refusal;
use crate::estimators::EvaluationCost;
use crate::numerics::Histogram;
use crate::problem::Source;
use crate::random::Stream;
use crate::work::{Layout, Work};

/// What comes before the first sample. It is split into steps, so that it can be cancelled.
#[derive(Clone, Copy, Default)]
pub struct Learning {
    pub steps: u64,
    pub work_per_step: Work,
}

/// A method on one problem, with one budget. It holds nothing that changes: all that is in a
/// [`State`], which travels with each task.
pub trait Method {
    fn design(&self) -> Design;

    fn layout(&self) -> Layout;

    /// `None` where M simply counts samples.
    fn evaluation_cost(&self) -> Option<EvaluationCost> {
        None
    }

    /// How many it draws, of those that its budget affords.
    fn sample_count(&self, affordable: u64) -> u64 {
        affordable
    }

    /// Why it can draw none.
    fn refusal(&self) -> Option<Refusal> {
        None
    }

    /// For a design that is only of use whole: rising budgets to run it at, which end with its own.
    fn ladder(&self) -> Vec<u64> {
        Vec::new()
    }

    /// If each of its points is from p or from q, so that what is known of their terms applies.
    fn source(&self) -> Option<Source> {
        None
    }

    /// The distribution that it starts from, outside which it never goes.
    fn origin(&self) -> Option<Source> {
        self.source()
    }

    /// Empty bins for one number about each sample, if it has one to show.
    fn histogram(&self) -> Option<Histogram> {
        None
    }

    fn learning(&self) -> Learning {
        Learning::default()
    }

    /// Takes the state after the steps before this one, which is at first [`State::None`].
    fn learn(&self, _step: u64, state: State, _run: Stream) -> State {
        state
    }

    /// After so many steps. A method that cannot know their number beforehand looks at its state.
    fn has_learned(&self, steps: u64, _: &State) -> bool {
        steps >= self.learning().steps
    }

    fn conclusions(&self, _: &State) -> Conclusions {
        Conclusions::default()
    }

    /// Whether sampling moves the state on, so that each chunk must wait for the one before it.
    fn is_sequential(&self) -> bool {
        false
    }

    fn sampler(&self, state: State) -> Box<dyn Sampler + '_>;
}
