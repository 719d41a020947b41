//! Messages to and from workers. Each crosses as one array of bytes, since building an object for
//! every number would cost more than sampling it.

use js_sys::Uint8Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};

pub fn encoded<T: Serialize + ?Sized>(message: &T) -> JsValue {
    let bytes = postcard::to_allocvec(message).expect("a message is plain data");
    Uint8Array::from(&bytes[..]).into()
}

pub fn decoded<T: DeserializeOwned>(data: &JsValue) -> Option<T> {
    postcard::from_bytes(&data.dyn_ref::<Uint8Array>()?.to_vec()).ok()
}
