//! Numbers for people: 3.08 × 10⁻⁸⁸⁶, 4.2%, 1 million, 3 years.

use crate::numerics::Extended;

const NO_BREAK: char = '\u{A0}';
pub const UNKNOWN: &str = "–";

pub fn power_of_ten(power: i64) -> String {
    let raised =
        |c: char| c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize));
    format!("10{}", power.to_string().chars().map(|c| raised(c).unwrap_or('⁻')).collect::<String>())
}

pub fn grouped(digits: &str) -> String {
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// With this many significant digits, trailing zeros included.
pub fn significant(value: Extended, digits: usize) -> String {
    let sign = if value < Extended::ZERO { "−" } else { "" };
    if value.is_zero() || !value.is_finite() {
        return if value.is_zero() { "0".into() } else { format!("{sign}∞") };
    }
    let (mantissa, power) = value.abs().scientific(digits);
    if !(-3..=5).contains(&power) {
        return format!("{sign}{mantissa}{NO_BREAK}×{NO_BREAK}{}", power_of_ten(power));
    }
    let rounded: f64 = format!("{mantissa}e{power}").parse().unwrap_or_default();
    with_decimals(sign, rounded, (digits as i64 - 1 - power).max(0) as usize)
}

/// As a multiple of 10 to this power, with so many decimals.
pub fn fixed(value: Extended, power: i64, decimals: usize) -> String {
    let sign = if value < Extended::ZERO { "−" } else { "" };
    let multiple =
        with_decimals(sign, (value.abs() / Extended::exp10(power as f64)).to_f64(), decimals);
    match power {
        0 => multiple,
        _ => format!("{multiple}{NO_BREAK}×{NO_BREAK}{}", power_of_ten(power)),
    }
}

fn with_decimals(sign: &str, size: f64, decimals: usize) -> String {
    let text = format!("{size:.decimals$}");
    match text.split_once('.') {
        Some((whole, fraction)) => format!("{sign}{}.{fraction}", grouped(whole)),
        None => format!("{sign}{}", grouped(&text)),
    }
}

/// With at most this many significant digits, and no trailing zeros.
pub fn trimmed(value: Extended, digits: usize) -> String {
    let text = significant(value, digits);
    let (front, back) = text.split_at(text.find(NO_BREAK).unwrap_or(text.len()));
    let front =
        if front.contains('.') { front.trim_end_matches('0').trim_end_matches('.') } else { front };
    match (front, back.rsplit_once(NO_BREAK)) {
        ("1" | "−1", Some((_, power))) => format!("{}{power}", front.trim_end_matches('1')),
        _ => format!("{front}{back}"),
    }
}

pub fn number(value: impl Into<Extended>) -> String {
    trimmed(value.into(), 3)
}

pub fn optional(value: Option<Extended>) -> String {
    value.map_or(UNKNOWN.into(), |value| significant(value, 3))
}

/// A whole number: exact below a million.
pub fn count(value: f64) -> String {
    if value < 1e6 { grouped(&format!("{value:.0}")) } else { in_words(value.into(), 3) }
}

fn in_words(value: Extended, digits: usize) -> String {
    let word = match value.scientific(digits).1 {
        6..=8 => (1e6, "million"),
        9..=11 => (1e9, "billion"),
        _ => return trimmed(value, digits),
    };
    format!("{}{NO_BREAK}{}", trimmed(value / word.0, digits), word.1)
}

/// A count known only roughly: two digits, or just its power of ten.
pub fn rough(value: Extended) -> String {
    match value.log10() {
        power if power.is_finite() && power >= 12.0 => power_of_ten(power.round() as i64),
        power if power.is_finite() => in_words(value, 2),
        _ => number(value),
    }
}

/// As [`rough`], but a count above `reached` is never rounded down to it.
pub fn rough_beyond(value: Extended, reached: f64) -> String {
    let unit = libm::exp10((libm::log10(reached).floor() - 1.0).max(0.0));
    let least = ((reached / unit).floor() + 1.0) * unit;
    rough(if value > reached.into() { value.max(least) } else { value })
}

/// A share known only roughly: a percentage, or just its power of ten.
pub fn rough_share(share: Extended) -> String {
    match share.log10() {
        power if power.is_finite() && power < -3.0 => power_of_ten(power.round() as i64),
        _ => format!("{}%", trimmed(share * 100.0, 2)),
    }
}

pub fn percent(share: Extended) -> String {
    match share.log10() {
        power if (-5.0..-1.0).contains(&power) => format!("{}%", significant(share * 100.0, 2)),
        power if power < 2.0 => {
            format!("{}%", trimmed(share * 100.0, if power < -1.0 { 2 } else { 3 }))
        }
        _ => format!("{}{NO_BREAK}times", trimmed(share, 2)),
    }
}

pub fn duration(seconds: Extended) -> String {
    const YEAR: f64 = 365.25 * 86_400.0;
    const UNITS: [(f64, &str); 8] = [
        (1e-9, "nanosecond"),
        (1e-6, "microsecond"),
        (1e-3, "millisecond"),
        (1.0, "second"),
        (60.0, "minute"),
        (3600.0, "hour"),
        (86_400.0, "day"),
        (YEAR, "year"),
    ];
    if !seconds.is_finite() {
        return "for ever".into();
    }
    let Some((size, unit)) = UNITS.iter().rfind(|(size, _)| seconds >= (*size).into()) else {
        return "under a nanosecond".into();
    };
    let amount = rough(seconds / *size);
    format!("{amount}{NO_BREAK}{unit}{}", if amount == "1" { "" } else { "s" })
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_for_people() {
        for (written, expected) in [
            (number(Extended::exp10(-886.0) * 3.0798), "3.08 × 10⁻⁸⁸⁶"),
            (significant((-9.9996).into(), 4), "−10.00"),
            (number(123_456.0), "123,000"),
            (number(1e-7), "10⁻⁷"),
            (count(1e6), "1 million"),
            (count(999_999_999.0), "1 billion"),
            (rough(4.1e31.into()), "10³²"),
            (percent(0.042.into()), "4.2%"),
            (percent(Extended::ZERO), "0%"),
            (percent(Extended::ONE), "100%"),
            (duration(90.0.into()), "1.5 minutes"),
            (duration(Extended::exp10(300.0)), "10²⁹³ years"),
        ] {
            assert_eq!(written.replace('\u{A0}', " "), expected);
        }
    }
}
