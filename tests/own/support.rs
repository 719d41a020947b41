use dimscope::{Options, Report};

/// `keys` are as a user would type them, with a plus for a plus.
pub fn run(keys: &str) -> Report {
    dimscope::run_with(&format!("view=own&{keys}&v=1"), &Options::default().workers(1))
}

/// `a ÷ b`, for report numbers of any size.
pub fn ratio(a: &str, b: &str) -> f64 {
    let parts = |text: &str| {
        let (mantissa, power) = text.split_once('e').unwrap_or((text, "0"));
        (mantissa.parse::<f64>().unwrap(), power.parse::<i32>().unwrap())
    };
    let ((a, a_power), (b, b_power)) = (parts(a), parts(b));
    a / b * 10f64.powi((a_power - b_power).clamp(-300, 300))
}

pub fn number(text: &Option<String>) -> f64 {
    text.as_ref().map_or(f64::NAN, |text| text.parse().unwrap())
}
