//! Files that come in, by the chooser or by a drop, and files that go out.

use super::dom;
use super::inbox::send;
use crate::lesson::MOST_FILE_BYTES;
use crate::session::Event;
use crate::words::common as words;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    Blob, BlobPropertyBag, DragEvent, FileList, HtmlAnchorElement, HtmlInputElement, Url,
};

pub fn attach() {
    let chooser: HtmlInputElement = dom::get("#lesson-file").unchecked_into();
    dom::listen(&chooser.clone(), "change", move |_: JsValue| {
        open(chooser.files());
        // So that the same file can be chosen again, once it has been mended.
        chooser.set_value("");
    });
    for name in ["dragover", "dragleave", "drop"] {
        dom::listen(&dom::document(), name, move |event: DragEvent| {
            let has_files =
                |data: &web_sys::DataTransfer| data.types().includes(&"Files".into(), 0);
            let Some(data) = event.data_transfer().filter(has_files) else { return };
            // Or the browser would leave the page to show the file.
            event.prevent_default();
            dom::set_attribute(&dom::root(), "data-dropping", &(name == "dragover").to_string());
            if name == "drop" {
                open(data.files());
            }
        });
    }
}

/// Only enough of a file is read to tell that it is too long.
fn open(files: Option<FileList>) {
    let Some(file) = files.and_then(|files| files.get(0)) else { return };
    let Ok(start) = file.slice_with_i32_and_i32(0, MOST_FILE_BYTES as i32 + 1) else { return };
    dom::when_settled(start.array_buffer().into(), |buffer| {
        send(Event::OpenFile(buffer.map(|buffer| js_sys::Uint8Array::new(&buffer).to_vec())));
    });
}

pub fn download(name: &str, media_type: &str, bytes: &[u8]) -> Result<(), JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options)?;
    let url = Url::create_object_url_with_blob(&blob)?;
    let anchor: HtmlAnchorElement = dom::create("a");
    anchor.set_download(name);
    anchor.set_href(&url);
    anchor.click();
    dom::after(60_000.0, move || drop(Url::revoke_object_url(&url)));
    Ok(())
}

/// What to say after a download. A sandbox drops one without a word, and no script can tell.
pub fn outcome(download: Result<(), JsValue>) -> String {
    match download {
        Err(_) => words::EXPORT_FAILED.fill(&[]),
        Ok(()) if dom::is_embedded() => words::EXPORT_FRAMED.fill(&[]),
        Ok(()) => String::new(),
    }
}
