//! Arithmetic that knows nothing of experiments or browsers.

pub mod abreast;
mod bisection;
mod column;
pub mod composite;
mod contours;
mod decimal;
mod doubles;
pub mod elementary;
mod extended;
mod histogram;
mod jet;
pub mod mixing;
mod moments;
mod normal;
mod normal_tail;
mod order;
pub mod packed;
mod pareto;
mod piecewise;
pub mod quadrature;
mod raster;
mod scaled_terms;
pub mod shrinkage;
pub mod simd;
mod special;
pub mod tabulated;
mod tail;
pub mod tempering;
mod terms;
pub mod triangular;

pub use bisection::least_sufficient;
pub use column::{Column, SAFE_REACH, SHORT, are_within, largest_size};
pub use doubles::{BATCH, Doubles};
pub use extended::Extended;
pub use histogram::{Bin, Histogram};
pub use jet::Jet;
pub use moments::Moments;
pub use normal::{far_normal_quantiles, normal_quantiles};
pub use normal_tail::{normal_shares, normal_tails};
pub use order::{sorted_by, sorting_network};
pub use pareto::TailFit;
pub use piecewise::Piecewise;
pub use raster::{ENCLOSED, Loops, Raster};
pub use scaled_terms::ScaledTerms;
pub use special::{normal_cdf, normal_quantile, two_sided_quantile};
pub use tail::Tail;
pub use terms::Terms;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
