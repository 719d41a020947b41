//! The module that `www/loader.js` runs on the TeX of a lesson.

use std::cell::RefCell;

thread_local! {
    static TEXT: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// The address of this many bytes: first for the TeX, and then of the result.
#[unsafe(no_mangle)]
pub extern "C" fn bytes(length: usize) -> *mut u8 {
    TEXT.with_borrow_mut(|text| {
        text.resize(length, 0);
        text.as_mut_ptr()
    })
}

/// Returns the length of the MathML, or else of a sentence that says what is wrong.
#[unsafe(no_mangle)]
pub extern "C" fn typeset(is_display: bool) -> usize {
    TEXT.with_borrow_mut(|text| {
        let result = dimscope_tex::mathml(&String::from_utf8_lossy(text), is_display);
        *text = result.unwrap_or_else(|mistake| mistake).into_bytes();
        text.len()
    })
}
