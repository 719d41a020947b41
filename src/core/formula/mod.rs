//! The formula language: reading it, and working it out for one point or a batch of them.

mod calls;
mod cursor;
mod doubts;
mod family;
mod grammar;
mod indices;
mod lanes;
mod leaves;
mod mistake;
mod names;
mod operation;
mod print;
mod program;
mod read;
mod rounding;
mod scope;
mod token;
mod tree;
mod unknown;
mod work;

pub use family::{Family, Unit};
pub use leaves::Vocabulary;
pub use mistake::{Mistake, Span, excerpt};
pub use names::{function_name, is_reserved, is_same_slider, letter};
pub use operation::{Op, Scalar};
pub use print::relation_sign;
pub use program::{Operand, Program};
pub use read::{DistributionList, read_distributions, read_formula};
pub use scope::{Scope, Values};
pub use tree::{Head, Tree};
pub use work::{FamilyWork, work_of};

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
