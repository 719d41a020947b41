//! How often a setting is called `ok`, and how often the interval then holds the truth.

use dimscope::{Options, Verdict};

#[derive(Clone, Copy, Default)]
pub struct Coverage {
    pub runs: u32,
    pub covered: u32,
    pub ok: u32,
    pub ok_and_covered: u32,
    /// The median reported standard error, divided by the true one.
    pub median_error: f64,
    pub mean_ess: f64,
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
        // A typed problem's estimators are checked against one another.
        let options = match link.starts_with("view=own") {
            true => Options::default().workers(1),
            false => Options::default().workers(1).only(&[estimator]),
        };
        let mut counts = Self { runs, ..Self::default() };
        let (mut errors, mut squares) = (Vec::new(), 0.0);
        for seed in 0..runs {
            let report = dimscope::run_with(&format!("{link}&seed={seed}"), &options);
            let found = &report.estimators[estimator];
            let Some(estimate) = found.estimate.as_deref() else {
                // A ratio has none until it meets some weight, nor a chain until it moves. That run misses.
                let may_have_none = link.contains("weight=") || found.figures.contains_key("rhat");
                assert!(may_have_none && found.verdict != Some(Verdict::Ok), "{link}");
                errors.push(0.0);
                continue;
            };
            let exact = truth.or(report.exact.as_deref()).unwrap();
            let covered = match found.std_error.as_deref() {
                Some("0") | None => estimate == exact,
                Some(error) => (ratio(estimate, error) - ratio(exact, error)).abs() <= 1.96,
            };
            let reported = found.std_error.as_deref().unwrap_or("0");
            errors.push(match found.exact_std_error.as_deref() {
                Some("0") => 1.0,
                Some("inf") => 0.0,
                Some(true_error) => ratio(reported, true_error),
                // Where theory has none, the spread of the estimates is the true one.
                None => {
                    let unit = if exact == "0" { "1" } else { exact };
                    squares += (ratio(estimate, unit) - ratio(exact, unit)).powi(2);
                    ratio(reported, unit).abs()
                }
            });
            let ok = found.verdict == Some(Verdict::Ok);
            counts.mean_ess += found.ess.unwrap_or(0.0) / f64::from(runs);
            counts.covered += u32::from(covered);
            counts.ok += u32::from(ok);
            counts.ok_and_covered += u32::from(ok && covered);
        }
        errors.sort_by(f64::total_cmp);
        let unit = if squares > 0.0 { (squares / f64::from(runs)).sqrt() } else { 1.0 };
        Self { median_error: errors[errors.len() / 2] / unit, ..counts }
    }

    /// Whether the error bar really works here, whatever the verdict says.
    pub fn is_sound(&self) -> bool {
        f64::from(self.covered) >= 0.94 * f64::from(self.runs)
            && (self.median_error - 1.0).abs() <= 0.1
    }

    /// Whether the error bar is far from working: it misses one time in five, or is a tenth of
    /// what it should be.
    pub fn is_hopeless(&self) -> bool {
        5 * self.covered < 4 * self.runs || self.median_error < 0.1
    }

    /// How many standard errors the coverage among `ok` runs lies above 93%.
    pub fn margin(&self) -> f64 {
        let ok = f64::from(self.ok);
        (f64::from(self.ok_and_covered) - 0.93 * ok) / (0.93 * 0.07 * ok.max(1.0)).sqrt()
    }
}
