//! Arithmetic that knows nothing of experiments or browsers.

mod column;
mod decimal;
pub mod elementary;
mod extended;
mod histogram;
mod jet;
mod moments;
mod normal;
mod order;
mod pareto;
pub mod quadrature;
pub mod simd;
mod special;
mod tail;
mod terms;

pub use column::{Column, SAFE_REACH, largest_size};
pub use extended::Extended;
pub use histogram::{Bin, Histogram};
pub use jet::Jet;
pub use moments::Moments;
pub use normal::normal_quantiles;
pub use order::sorted_by;
pub use pareto::TailFit;
pub use special::{normal_cdf, two_sided_quantile};
pub use tail::Tail;
pub use terms::{BATCH, Doubles, Terms};

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
