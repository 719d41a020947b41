//! Bisection over whole numbers.

/// The least whole number that is not too small, between one that is and one that is not.
pub fn least_sufficient([mut low, mut high]: [f64; 2], is_too_small: &dyn Fn(f64) -> bool) -> f64 {
    loop {
        let middle = low.midpoint(high).floor();
        if !(low < middle && middle < high) {
            return high;
        }
        if is_too_small(middle) { low = middle } else { high = middle }
    }
}
