//! Numbers that are compared, written alike.

use super::scene::{Scene, is_further};
use dimscope_core::format::{self, UNKNOWN};
use dimscope_core::numerics::Extended;

/// More digits than this are read more slowly than separate powers of ten.
const MOST_DIGITS: i64 = 6;
/// A lone estimate is compared only with the answer, and may need this many to differ from it. So
/// may one from a further method.
const MOST_DIGITS_ALONE: i64 = 9;

#[derive(Clone, Copy)]
pub enum Notation {
    /// Each as a multiple of 10^`power`, to the digit that is worth 10^`last_place`.
    Shared {
        power: i64,
        last_place: i64,
    },
    /// Each with its own power of ten, and those from 10^`power` up with this many digits.
    Fine {
        power: i64,
        digits: usize,
    },
    Separate,
}

fn power_of(value: &Extended) -> Option<i64> {
    (value.is_finite() && !value.is_zero()).then(|| value.abs().scientific(3).1)
}

impl Notation {
    /// That of the cards: one for the estimates, their errors and the answer, if that can be read.
    pub fn of(scene: &Scene) -> Self {
        let readings: Vec<_> = scene.shown().into_iter().map(|series| series.reading()).collect();
        let estimates: Vec<_> = readings.iter().filter_map(|reading| reading.estimate()).collect();
        let finest = readings.iter().filter_map(|reading| {
            reading.std_error().filter(|error| !error.is_zero()).or(reading.estimate())
        });
        let has_further = scene.shown().into_iter().any(is_further);
        Self::holding(&estimates, &finest.chain(scene.truth()).collect::<Vec<_>>(), has_further)
    }

    /// One that holds all of `values`, and gives each of `finest` at least two digits.
    fn holding(values: &[Extended], finest: &[Extended], has_further: bool) -> Self {
        let top = values.iter().chain(finest).filter_map(power_of).max();
        let Some((top, least)) = top.zip(finest.iter().filter_map(power_of).min()) else {
            return Self::Separate;
        };
        let last_place = (least - 1).min(top - 2);
        let is_alone = matches!(values, [value] if power_of(value) >= Some(top - 1));
        let most = if is_alone || has_further { MOST_DIGITS_ALONE } else { MOST_DIGITS };
        let is_plain = (-3..=5).contains(&top) && last_place >= -most;
        match top - last_place + 1 {
            digits if is_plain && digits <= most => Self::Shared { power: 0, last_place },
            digits if digits < MOST_DIGITS => Self::Shared { power: top, last_place },
            digits if has_further => {
                let most = if (0..=5).contains(&top) { MOST_DIGITS_ALONE } else { MOST_DIGITS };
                Self::Fine { power: top - 1, digits: digits.min(most + 1) as usize }
            }
            _ => Self::Separate,
        }
    }

    pub fn write(self, value: Option<Extended>) -> String {
        match (self, value) {
            // A number above the shared power has its own, so that no mantissa is over 10.
            (Self::Shared { power, last_place }, Some(value))
                if power_of(&value).is_some_and(|own| power == 0 || own <= power) =>
            {
                format::fixed(value, power, (power - last_place).max(0) as usize)
            }
            (Self::Fine { power, digits }, Some(value)) if power_of(&value) >= Some(power) => {
                format::significant(value, digits)
            }
            (_, value) => value.map_or(UNKNOWN.into(), |value| format::significant(value, 3)),
        }
    }

    pub fn write_an_error(self, value: Option<Extended>) -> String {
        if matches!(self, Self::Fine { .. }) { Self::Separate } else { self }.write(value)
    }

    /// A true standard error can be of quite another size than anything that was sampled.
    pub fn write_if_it_fits(self, value: Option<Extended>) -> String {
        let fits = match (self, value.as_ref().and_then(power_of)) {
            (Self::Shared { last_place, .. }, Some(own)) => {
                (0..MOST_DIGITS).contains(&(own - last_place))
            }
            _ => false,
        };
        if fits { self.write(value) } else { Self::Separate.write(value) }
    }
}
