//! The versions of the random stream, which links give as `v`.

use super::reading::quoted;
use super::setting::Setting;

/// The two differ only in the arithmetic and the samplers of typed problems.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Version {
    V1 = 1,
    V2 = 2,
}

impl Version {
    pub const NEWEST: Self = Self::V2;

    pub fn number(self) -> f64 {
        f64::from(self as u8)
    }

    /// The newest, with a notice, if the text names no other.
    pub(super) fn read(text: &str, notices: &mut Vec<String>) -> Self {
        let newest = Self::NEWEST.number();
        let given = Setting::integer("v", 1.0, newest).parameter.read(text);
        let number = given.ok().and_then(|value| value.number());
        let known = [Self::V1, Self::V2].into_iter().find(|own| Some(own.number()) == number);
        known.unwrap_or_else(|| {
            notices.push(format!(
                "v: {} is not a random stream that this release knows; it has 1 and {newest}. \
                 Using {newest}, so the digits may differ from those the link's author saw.",
                quoted(text)
            ));
            Self::NEWEST
        })
    }
}
