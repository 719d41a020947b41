//! Serialises a list of numbers as its bytes, for `#[serde(with = "packed")]`. One number at a time,
//! a method's state would take longer to send to a worker than its task takes.

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use serde::{Deserialize, Deserializer, Serializer};

pub fn serialize<T: Pod, S: Serializer>(all: &[T], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(cast_slice(all))
}

pub fn deserialize<'de, T: Pod, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<T>, D::Error> {
    let bytes = <&[u8]>::deserialize(deserializer)?;
    let mut all = vec![T::zeroed(); bytes.len() / size_of::<T>()];
    cast_slice_mut(&mut all).copy_from_slice(bytes);
    Ok(all)
}
