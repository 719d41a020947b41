//! Extended numbers as decimal digits.

use super::extended::Extended;

/// `mantissa × 2^exponent` with 64 significant bits. Doubles would lose the last of 15 digits
/// while raising 10 to a power in the thousands.
#[derive(Clone, Copy)]
struct LongDouble(u64, i64);

impl LongDouble {
    fn times(self, other: Self) -> Self {
        let product = u128::from(self.0) * u128::from(other.0);
        let shift = 64 - product.leading_zeros();
        Self((product >> shift) as u64, self.1 + other.1 + i64::from(shift))
    }

    fn power_of_ten(power: i64) -> Self {
        let ten = Self(10 << 60, -60);
        let tenth = Self(0xCCCC_CCCC_CCCC_CCCD, -67);
        let base = if power < 0 { tenth } else { ten };
        (0..40).rev().fold(Self(1 << 63, -63), |result, bit| {
            let square = result.times(result);
            if (power.unsigned_abs() >> bit) & 1 == 1 { square.times(base) } else { square }
        })
    }
}

impl Extended {
    /// A finite number as a mantissa of this many significant digits and a power of ten.
    pub fn scientific(self, digits: usize) -> (String, i64) {
        let (mantissa, exponent) = self.parts();
        let (in_range, decades) = if exponent.abs() < 1000 {
            (self.to_f64(), 0)
        } else {
            let decades = self.log10() as i64;
            let exact = LongDouble(libm::ldexp(mantissa.abs(), 63) as u64, exponent - 63);
            let LongDouble(bits, power) = exact.times(LongDouble::power_of_ten(-decades));
            (libm::ldexp(bits as f64, power as i32).copysign(mantissa), decades)
        };
        let text = format!("{in_range:.*e}", digits - 1);
        let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
        (mantissa.into(), decades + power.parse::<i64>().unwrap_or(0))
    }

    /// The form in reports: 15 significant digits, or `0`, or `inf`.
    pub fn decimal(self) -> String {
        if self.is_zero() || !self.is_finite() {
            return self.to_f64().to_string();
        }
        let (mantissa, power) = self.scientific(15);
        format!("{mantissa}e{power}")
    }
}
