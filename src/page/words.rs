//! A module of constants for each file in `www/text/`, and the files of `www/maths/`.

use dimscope_core::text::{Phrase, Text};

include!(concat!(env!("OUT_DIR"), "/words.rs"));

/// Each file by its name.
pub static MATHS: &[(&str, Text)] = include!(concat!(env!("OUT_DIR"), "/maths.rs"));
