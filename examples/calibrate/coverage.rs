//! How often a setting is called `ok`, and how often the interval then holds the truth.

use dimscope::{Options, Verdict};

#[derive(Clone, Copy, Default)]
pub struct Coverage {
    pub runs: u32,
    pub covered: u32,
    pub ok: u32,
    pub ok_and_covered: u32,
}

/// `a ÷ b`, for report numbers of any size.
fn ratio(a: &str, b: &str) -> f64 {
    let parts = |text: &str| {
        let (mantissa, power) = text.split_once('e').unwrap_or((text, "0"));
        (mantissa.parse::<f64>().unwrap(), power.parse::<i32>().unwrap())
    };
    let ((a, a_power), (b, b_power)) = (parts(a), parts(b));
    a / b * 10f64.powi((a_power - b_power).clamp(-300, 300))
}

impl Coverage {
    /// `truth` is needed only where the report has no exact answer.
    pub fn measure(link: &str, estimator: &str, truth: Option<&str>, runs: u32) -> Self {
        let options = Options::default().workers(1).only(&[estimator]);
        let mut counts = Self { runs, ..Self::default() };
        for seed in 0..runs {
            let report = dimscope::run_with(&format!("{link}&seed={seed}"), &options);
            let found = &report.estimators[estimator];
            let (estimate, exact) =
                (found.estimate.as_deref().unwrap(), truth.or(report.exact.as_deref()).unwrap());
            let covered = match found.std_error.as_deref() {
                Some("0") | None => estimate == exact,
                Some(error) => (ratio(estimate, error) - ratio(exact, error)).abs() <= 1.96,
            };
            let ok = found.verdict == Some(Verdict::Ok);
            counts.covered += u32::from(covered);
            counts.ok += u32::from(ok);
            counts.ok_and_covered += u32::from(ok && covered);
        }
        counts
    }

    /// How many standard errors the coverage among `ok` runs lies above 93%.
    pub fn margin(&self) -> f64 {
        let ok = f64::from(self.ok);
        (f64::from(self.ok_and_covered) - 0.93 * ok) / (0.93 * 0.07 * ok.max(1.0)).sqrt()
    }
}
