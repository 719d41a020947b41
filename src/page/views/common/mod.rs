//! The panels and parts that several views share.

mod convergence;
mod cost;
mod error;
mod gain;
mod outline;
mod panes;
mod range;
mod repeats;
mod running;
mod sweep;
mod weights;

pub use convergence::{axis_of_samples, convergence, estimate_axis, estimate_unit, funnel};
pub use cost::{COST, CostColumn, CostPlot, SampleSpread, accuracy, samples_a_second};
pub use error::error;
pub use gain::{gain_in_words, gains_nothing};
pub use outline::{Binned, Outline, add_histograms};
pub use panes::{circle, pane_centres, panes};
pub use range::{along, around, extent};
pub use repeats::{REPEATS, mean, repeats_plan, spread};
pub use sweep::{Sweep, dimensions_by_decade, of_every_method, over_dimensions};
pub use weights::WEIGHTS;
