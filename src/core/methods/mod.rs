//! The ways of sampling. A method knows its own state, and nothing of formulas, runs or the page.

pub mod adaptive;
pub mod antithetic;
mod catalogue;
pub mod chains;
mod conclusions;
pub mod control;
mod corrected;
mod design;
mod fused;
mod independent;
pub mod latin;
mod method;
pub mod particles;
mod point_sampler;
mod range;
mod remote;
mod sampler;
mod scouts;
pub mod sobol;
mod state;

pub use catalogue::{
    Assignment, chosen_for, further, is_listed, list_of, on_problem, with_a_tidy_list,
    with_the_usual_only,
};
pub use conclusions::{Conclusions, Snapshot};
pub use design::{Dependence, Design, Growth};
pub use fused::{Draw, Drawn, Fused, FusedSampler, Kernel};
pub use method::{Learning, Method};
pub use range::BatchRange;
pub use sampler::{Pictures, Sampler, Sketch};
pub use state::State;
