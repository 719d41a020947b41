//! Adaptive quadrature in one dimension, which would rather give no answer than a wrong one.

mod ends;
mod mesh;
mod rule;

pub use mesh::{Integral, Integrand, Mesh, Stretch};
pub use rule::Height;
