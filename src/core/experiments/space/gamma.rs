//! The gamma functions behind the Gaussian and the ball, in forms that hold at d = 1000.

/// Γ(x + a)/Γ(x), for a ≥ 0. A difference of `lgamma`s would lose five digits at x = 10,000.
pub fn gamma_ratio(x: f64, a: f64) -> f64 {
    const FAR_ENOUGH_FOR_STIRLING: f64 = 30.0;
    let (mut x, mut factor) = (x, 1.0);
    while x < FAR_ENOUGH_FOR_STIRLING {
        factor *= x / (x + a);
        x += 1.0;
    }
    let correction = |x: f64| {
        let z = 1.0 / (x * x);
        (1.0 / 12.0 - z * (1.0 / 360.0 - z * (1.0 / 1260.0 - z / 1680.0))) / x
    };
    let rest = (x - 0.5) * libm::log1p(a / x) - a + (correction(x + a) - correction(x));
    factor * libm::pow(x + a, a) * libm::exp(rest)
}

/// The logarithm of the density of a standard Gaussian's radius.
pub fn log_chi_density(d: f64, r: f64) -> f64 {
    let power = if d == 1.0 { 0.0 } else { (d - 1.0) * libm::log(r) };
    power - 0.5 * r * r - (0.5 * d - 1.0) * std::f64::consts::LN_2 - libm::lgamma(0.5 * d)
}

/// ln P(‖x‖ ≤ r) for a standard Gaussian, however small that is. `r` must be below √d + 20.
pub fn log_chi_cdf(d: f64, r: f64) -> f64 {
    let (mut term, mut sum, mut divisor) = (1.0, 1.0, d);
    while term > 1e-17 * sum {
        divisor += 2.0;
        term *= r * r / divisor;
        sum += term;
    }
    (log_chi_density(d, r) + libm::log(sum * r / d)).min(0.0)
}
