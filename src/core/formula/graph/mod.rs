//! A problem's formulas as one graph, in which equal parts are one node, and the ways to work it out.

mod expansion;
mod expression;
mod factors;
mod gradient;
mod instruction;
mod interpreter;
mod machine;
mod margin;
mod nodes;
mod peephole;
mod program;
mod rounding;
mod simplified;
mod switches;
mod tape;
mod traits;

pub use expansion::Addend;
pub use expression::Expression;
pub use factors::Part;
pub use instruction::Routine;
pub use interpreter::Interpreter;
pub use nodes::{ELEMENT, Graph, LEVELS, Level, NodeId, NodeKind, Subscript, Usage};
pub use program::{Operand, Program};
pub use simplified::Simplified;
pub use switches::Switch;
pub use tape::{Outputs, Tape, Taped};
