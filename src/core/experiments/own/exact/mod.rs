//! Exact answers and exact moments, by quadrature and by enumeration.

mod answer;
mod breakpoints;
mod gap;
mod integrals;
mod integrand;
mod lattice;
mod line;
mod marginal;
mod measured;
mod nested;
mod outcomes;
mod panels;
mod product;
mod search;
mod substitution;
mod sums;
mod tabulate;

pub use answer::calculate;
pub use gap::Gap;
pub use integrals::Integrals;
pub use line::{Line, Ordinates};
pub use marginal::Marginal;
pub use measured::Measured;
pub use product::{distinct_coordinates, is_product};
pub use tabulate::tabulate;
