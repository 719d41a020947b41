//! Seeded streams, and the kernels that turn their bits into coordinates.

mod counts;
mod distribution;
mod doubles;
mod gammas;
mod gaussian;
mod guide;
mod inverse_cdf;
mod lanes;
mod permutation;
mod quantile;
mod reduce;
mod sampling;
mod sobol;
mod stream;
mod tables;
mod variates;
mod ziggurat;

pub use counts::{Count, CountTable, binomial_quantiles, poisson_quantiles};
pub use distribution::{Distribution, LARGEST, Standard};
pub use doubles::{EDGE, Variates};
pub use gammas::Shapes;
pub use gaussian::Gaussian;
pub use inverse_cdf::InverseCdf;
pub use permutation::Permutation;
pub use quantile::{Tails, beta_tails, gamma_tails, log_gamma_quantile, logit_beta_quantile};
pub use reduce::{Largest, PairSum, RunningProduct, Sum, first_two, sum_of_squares};
pub use sobol::{SCRAMBLES, Sobol, midpoints};
pub use stream::{Stream, exponential};
pub use tables::ShapedFamily;
pub use variates::{NormalSupply, Variate, cos_quarter_turns};
