//! Seeded streams, and the kernels that turn their bits into coordinates.

mod doubles;
mod lanes;
mod law;
mod quantile;
mod reduce;
mod sobol;
mod stream;
mod variates;

pub use doubles::Variates;
pub use law::{Law, Standard};
pub use reduce::{Largest, PairSum, Product, Sum, first_two, sum_of_squares};
pub use sobol::{Sobol, midpoints};
pub use stream::{Stream, exponential};
pub use variates::{Shape, cos_quarter_turns};
