//! Which estimator a run belongs to. One that only a single view has is declared by that view.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Estimator {
    /// Its name in reports and tables.
    pub name: &'static str,
    /// Names its random stream, so it never changes, and differs from the others' in its view.
    pub stream: u8,
}

pub const PLAIN: Estimator = Estimator { name: "plain", stream: 0 };
pub const IMPORTANCE: Estimator = Estimator { name: "importance", stream: 1 };
pub const SOBOL: Estimator = Estimator { name: "sobol", stream: 4 };
