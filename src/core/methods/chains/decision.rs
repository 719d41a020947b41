//! What came of the chains' proposals.

use crate::numerics::abreast::{CHAINS, Each};

/// Each mask has a bit for each chain.
#[derive(Clone, Copy)]
pub struct Decision {
    pub ln_ratios: Each,
    pub accepted: u32,
    pub divergent: u32,
}

pub fn chains_in(mask: u32) -> impl Iterator<Item = usize> + Clone {
    (0..CHAINS).filter(move |chain| mask >> chain & 1 == 1)
}
