//! A module of constants for each file in `www/text/`, and the files of `www/lessons/` and
//! `www/maths/`.

use dimscope_core::text::{Phrase, Text};

include!(concat!(env!("OUT_DIR"), "/words.rs"));

/// Each file by its name.
pub static LESSONS: &[(&str, Text)] = include!(concat!(env!("OUT_DIR"), "/lessons.rs"));
pub static MATHS: &[(&str, Text)] = include!(concat!(env!("OUT_DIR"), "/maths.rs"));
