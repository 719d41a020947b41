//! Axes, their ticks, and the words for a place on them.

use super::geometry::Point;
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::settings::round_step;

#[derive(Clone, Debug, PartialEq)]
pub enum Scale {
    /// A place `v` stands for `v × unit`.
    Linear(Extended),
    /// Linear, with ticks on whole numbers.
    Whole,
    /// A place from 0 to 1, shown as a percentage.
    Share,
    /// A place is a log₁₀, so −∞ is zero.
    Log,
    LogShare,
    /// Only these ticks.
    Named(Vec<(f64, String)>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub title: String,
    pub scale: Scale,
    pub range: Point,
    /// The part that must stay in view when another figure's axis takes this one's place.
    pub core: Point,
}

impl Axis {
    /// An empty or unbounded range is widened or cut, so that an axis can always be drawn.
    pub fn new(title: String, scale: Scale, [low, high]: Point) -> Self {
        let [low, high] =
            [low, high].map(|end| if end.is_nan() { 0.0 } else { end.clamp(-1e12, 1e12) });
        let too_narrow = high - low <= 1e-9 * low.abs().max(1e-3);
        let range = if too_narrow {
            [low - 0.5 - low.abs() / 8.0, low + 0.5 + low.abs() / 8.0]
        } else {
            [low, high]
        };
        Self { title, scale, range, core: range }
    }

    pub fn linear(title: String, range: Point) -> Self {
        Self::new(title, Scale::Linear(Extended::ONE), range)
    }

    /// Whole decades around the finite `values`, with a little room.
    pub fn log_around(title: String, scale: Scale, values: impl IntoIterator<Item = f64>) -> Self {
        let finite = values.into_iter().filter(|value| value.is_finite());
        let [low, high] = finite
            .fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)]);
        if low > high {
            return Self::new(title, scale, [-1.0, 1.0]);
        }
        let step = round_step((high - low).max(1.0) / 10.0).max(0.5);
        let range = [((low / step).floor() - 0.4) * step, ((high / step).ceil() + 0.4) * step];
        Self { core: [low, high], ..Self::new(title, scale, range) }
    }

    /// What a place of 1 stands for, on a linear axis.
    pub fn unit(&self) -> Extended {
        if let Scale::Linear(unit) = self.scale { unit } else { Extended::ONE }
    }

    /// The power of ten that a linear axis moves from its ticks into its title.
    fn common_decade(&self) -> i64 {
        let Scale::Linear(unit) = self.scale else { return 0 };
        let largest = (unit * self.range[0].abs().max(self.range[1].abs())).log10().floor() as i64;
        if (-2..5).contains(&largest) { 0 } else { largest }
    }

    pub fn full_title(&self) -> String {
        match self.common_decade() {
            0 => self.title.clone(),
            decade => format!("{} (× {})", self.title, format::power_of_ten(decade)),
        }
    }

    /// At most about `room` ticks, with their labels.
    pub fn ticks(&self, room: f64) -> Vec<(f64, String)> {
        let [low, high] = self.range;
        let multiples = |factor: f64, least_step: f64| {
            let step =
                round_step(2.5 * (high - low) * factor / room.clamp(2.0, 12.0)).max(least_step);
            let steps = (low * factor / step - 1e-9).ceil() as i64
                ..=(high * factor / step + 1e-9).floor() as i64;
            steps.map(move |index| index as f64 * step)
        };
        let plain = |value: f64| format::trimmed(value.into(), 6);
        match &self.scale {
            Scale::Linear(unit) => {
                let factor = (*unit / Extended::exp10(self.common_decade() as f64)).to_f64();
                multiples(factor, 0.0).map(|value| (value / factor, plain(value))).collect()
            }
            Scale::Whole => multiples(1.0, 1.0).map(|value| (value, plain(value))).collect(),
            Scale::Share => multiples(1.0, 0.0)
                .map(|value| (value, format!("{}%", plain(value * 100.0))))
                .collect(),
            Scale::Log | Scale::LogShare if high - low < 2.2 && room >= 3.0 * (high - low) => {
                let decades = low.floor() as i64..=high.ceil() as i64;
                let positions = decades.flat_map(|decade| {
                    [1.0, 2.0, 5.0].map(|digit| decade as f64 + libm::log10(digit))
                });
                positions
                    .filter(|position| (low..=high).contains(position))
                    .map(|position| (position, self.log_label(position)))
                    .collect()
            }
            Scale::Log | Scale::LogShare => {
                multiples(1.0, 1.0).map(|position| (position, self.log_label(position))).collect()
            }
            Scale::Named(ticks) => ticks.clone(),
        }
    }

    fn log_label(&self, position: f64) -> String {
        let within = |least: f64, most: f64| self.range[0] > least && self.range[1] < most;
        if self.scale == Scale::LogShare && (-5.5..1.5).contains(&position) && within(-12.0, 2.0) {
            format!("{}%", format::number(Extended::exp10(position + 2.0)))
        } else if within(-4.0, 5.0) || position.fract() != 0.0 || position == 0.0 || position == 1.0
        {
            format::number(Extended::exp10(position))
        } else {
            format::power_of_ten(position as i64)
        }
    }

    /// The value at a place, for a reader.
    pub fn describe(&self, position: f64) -> String {
        match &self.scale {
            Scale::Linear(unit) => format::trimmed(*unit * position, 4),
            Scale::Whole | Scale::Named(_) => format::number(position),
            Scale::Share => format::percent(position.into()),
            Scale::Log => format::number(Extended::exp10(position)),
            Scale::LogShare => format::percent(Extended::exp10(position)),
        }
    }

    /// Moves back to part of the way from `old`. Returns whether it has further to go.
    pub fn ease_from(&mut self, old: &Self, share: f64) -> bool {
        let span = self.range[1] - self.range[0];
        let eased = [0, 1].map(|end| old.range[end] + share * (self.range[end] - old.range[end]));
        let far = (0..2).any(|end| (eased[end] - self.range[end]).abs() > 0.003 * span);
        let easing = far
            && self.title == old.title
            && self.scale == old.scale
            && !matches!(self.scale, Scale::Named(_));
        if easing {
            self.range = eased;
        }
        easing
    }

    pub fn is_logarithmic(&self) -> bool {
        matches!(self.scale, Scale::Log | Scale::LogShare)
    }
}
