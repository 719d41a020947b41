use dimscope::{Estimate, Options, Report};

/// `keys` are as a user would type them, with a plus for a plus.
pub fn run(keys: &str) -> Report {
    dimscope::run_with(&format!("view=own&{keys}&v=2"), &Options::default().workers(1))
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

/// The keys of a link, from texts that may hold any character.
pub fn keys(texts: &[(&str, &str)]) -> String {
    let pairs =
        texts.iter().map(|(key, text)| format!("{key}={}", dimscope_core::settings::encoded(text)));
    pairs.collect::<Vec<_>>().join("&")
}

/// How many of its standard errors an estimate is from the answer.
pub fn score(found: &Estimate, answer: f64) -> f64 {
    (number(&found.estimate) - answer) / number(&found.std_error)
}

pub fn is_close(found: f64, answer: f64, share: f64) -> bool {
    (found - answer).abs() <= share * answer.abs()
}

/// Each case is the keys of a link, and part of the one notice that it gets in the place of an answer.
pub fn assert_refused(cases: &[(&str, &str)]) {
    let is_wrong = |(keys, notice): &(&str, &str)| {
        let Report { estimators, notices, exact, .. } =
            run(&format!("{}&m=10", keys.replace('\n', "%0A").replace('\t', "%09")));
        let is_right = estimators.is_empty()
            && exact.is_none()
            && notices.len() == 1
            && notices[0].contains(notice);
        (!is_right).then(|| format!("{keys:.80}: {notices:?}"))
    };
    assert_eq!(cases.iter().filter_map(is_wrong).collect::<Vec<_>>(), [""; 0]);
}
