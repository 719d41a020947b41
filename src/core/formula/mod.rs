//! The formula language: reading it, lowering it to a graph, and working that out.

mod family;
mod graph;
mod lanes;
mod library;
mod lowering;
mod mistake;
mod names;
mod operation;
mod syntax;
mod work;

pub use family::{Aspect, Family, Unit};
pub use graph::{
    Addend, Expression, Graph, Interpreter, NodeId, Operand, Outputs, Part, Program, Routine,
    Simplified, Switch, Tape, Taped,
};
pub use lanes::{Evaluation, one_at_a_time};
pub use lowering::{DensityTable, Derived, Joint, Model, Named, NoDensity, Recipe, shown};
pub use mistake::{Fix, Mistake, Span, excerpt};
pub use names::{function_name, is_reserved, is_same_name, letter_and_subscript};
pub use operation::{Op, Scalar};
pub use syntax::{
    DataColumn, Definition, Head, Listing, Located, Sampling, Section, Tree, is_surely_a_name,
    is_well_formed, read, relation_sign, unknown_word,
};

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
