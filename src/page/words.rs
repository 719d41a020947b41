//! A module of constants for each file in `www/text/`.

use dimscope_core::text::{Phrase, Text};

include!(concat!(env!("OUT_DIR"), "/words.rs"));
