//! The experiments: what each estimator draws, and what theory says it should find.

pub mod ball;
mod catalogue;
pub mod evidence;
mod experiment;
pub mod grid;
pub mod ising;
mod link;
pub mod lln;
pub mod own;
pub mod product;
mod question;
mod remark;
mod sample;
pub mod space;

pub use catalogue::{build, schemas};
pub use experiment::{Draw, Experiment, Sketch};
pub use link::{edited, pinned, read};
pub use question::{Answer, Question};
pub use remark::Remark;
pub use sample::{Drawn, Sample};
