//! How much a series records besides its total.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Detail {
    Total,
    /// This many checkpoints in each decade of N.
    Trace(u32),
    /// A fine trace and the tail.
    Diagnostics,
    /// Those, a histogram, and sketches of the first samples.
    Pictures,
}

impl Detail {
    pub fn has_verdicts(self) -> bool {
        matches!(self, Self::Diagnostics | Self::Pictures)
    }
}
