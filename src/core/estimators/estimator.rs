//! Which estimator a run belongs to. The others are declared beside their methods.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Estimator {
    /// Its name in reports and tables.
    pub name: &'static str,
    /// Names its random stream, so it never changes, and differs from the others' in its view.
    pub stream: u8,
}

pub const PLAIN: Estimator = Estimator { name: "plain", stream: 0 };
pub const IMPORTANCE: Estimator = Estimator { name: "importance", stream: 1 };
