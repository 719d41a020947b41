//! Theory that a worker works out, a short task at a time.

use crate::work::Work;
use bytemuck::Pod;
use serde::{Deserialize, Serialize};

/// Each experiment says what its numbers mean.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub topic: u8,
    pub about: u32,
    pub part: u32,
    #[serde(skip)]
    pub work: Work,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Answer(#[serde(with = "serde_bytes")] Vec<u8>);

impl Answer {
    pub fn of<T: Pod>(items: &[T]) -> Self {
        Self(bytemuck::cast_slice(items).to_vec())
    }

    pub fn items<T: Pod>(&self) -> impl Iterator<Item = T> {
        self.0.chunks_exact(size_of::<T>()).map(bytemuck::pod_read_unaligned)
    }
}
