//! The report: the public record of a run.

use super::series::Series;
use super::study::Study;
use crate::diagnostics::Verdict;
use crate::estimators::Truth;
use crate::experiments;
use crate::numerics::Extended;
use crate::settings::shared::PIN;
use crate::settings::{Settings, Value};
use serde::{Serialize, Serializer};
use std::collections::BTreeMap;

/// The result of a run. It serialises to the object that the page's `dimscope.run` gives.
///
/// Numbers that can leave the range of a double are decimal strings of 15 significant digits, or
/// `"0"`, or `"inf"`. What is unknown or undefined is `None`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The link that repeats this run.
    pub link: String,
    #[serde(serialize_with = "settings_object")]
    settings: Settings,
    /// What was wrong with the link as given, and what was used instead.
    pub notices: Vec<String>,
    /// Whether sampling has finished.
    pub done: bool,
    /// The exact answer.
    pub exact: Option<String>,
    /// By name, such as `plain` or `importance`.
    pub estimators: BTreeMap<String, Estimate>,
    /// The link of the run that is pinned for comparison, if one is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pin: Option<String>,
}

/// What one estimator found.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Estimate {
    /// The number of samples, or of cells for the midpoint rule.
    pub n: u64,
    /// Of the integrand or the likelihood, with those of learning. Only a method whose M is a
    /// budget of evaluations has it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evaluations: Option<u64>,
    /// How many of the terms were not zero.
    pub hits: u64,
    /// The mean of the terms.
    pub estimate: Option<String>,
    /// From the sample. The 95% interval is the estimate ± 1.96 of these.
    pub std_error: Option<String>,
    /// From theory, for `n` samples.
    pub exact_std_error: Option<String>,
    /// The error divided by the exact answer, or by E|f| for the signed product.
    pub rel_error: Option<String>,
    /// With no hits: a 95% upper bound on the answer.
    pub upper_bound: Option<String>,
    /// The effective sample size, (Σ|y|)² / Σy².
    pub ess: Option<f64>,
    /// The Pareto shape k̂ of the largest terms.
    pub khat: Option<f64>,
    /// `"theory"` where the verdict could use the exact moments of a term, and otherwise `"sample"`.
    pub basis: &'static str,
    /// `None` for the midpoint rule, and where the budget buys no sample.
    pub verdict: Option<Verdict>,
    /// The verdict as one sentence. Its wording may change between releases.
    pub reason: String,
    /// What only some methods report, by name. In JSON each is a field of the estimate itself.
    #[serde(flatten)]
    pub figures: BTreeMap<&'static str, Option<f64>>,
}

/// A function, since a method would become part of the public [`Report`].
pub fn report_of(settings: &Settings, notices: &[String], main: &Study, done: bool) -> Report {
    let named =
        |series: &Series| (series.subject.estimator.name.into(), Estimate::new(main, series));
    let experiment = experiments::build(settings);
    let remarks = experiment.remarks().into_iter().map(|remark| remark.notice(settings));
    let truth =
        main.series.first().map_or_else(|| experiment.truth(), |series| series.subject.truth);
    Report {
        link: settings.experiment_link(),
        settings: settings.experiment_only(),
        notices: notices.iter().cloned().chain(remarks).chain(main.notices()).collect(),
        done,
        exact: match truth {
            Truth::Infinite => Some(Extended::INFINITY),
            truth => truth.value(),
        }
        .map(Extended::decimal),
        estimators: main.leading().into_iter().map(named).collect(),
        pin: Some(settings.get(PIN)).filter(|link| !link.is_empty()),
    }
}

impl Report {
    /// The report as the page exports it.
    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a report has only text keys")
    }
}

impl Estimate {
    fn new(main: &Study, series: &Series) -> Self {
        let reading = series.reading();
        let judgement = main.judgement(series);
        let verdict = judgement.verdict;
        Self {
            n: reading.draws(),
            evaluations: series.subject.counts_evaluations().then(|| reading.evaluations()),
            hits: reading.hits(),
            estimate: reading.estimate().map(Extended::decimal),
            std_error: reading.std_error().map(Extended::decimal),
            exact_std_error: reading.exact_std_error().map(Extended::decimal),
            rel_error: reading.rel_error().map(Extended::decimal),
            upper_bound: reading.upper_bound().map(Extended::decimal),
            ess: verdict.map(|_| reading.ess()),
            khat: series.fit().khat,
            basis: if series.subject.has_theory() { "theory" } else { "sample" },
            verdict,
            reason: judgement.reason(),
            figures: series.own_figures().into_iter().collect(),
        }
    }
}

fn settings_object<S: Serializer>(settings: &Settings, serializer: S) -> Result<S::Ok, S::Error> {
    let deciding = settings.stated().map(|(parameter, value)| (&*parameter.key, value));
    let view = ("view", Value::Text(settings.view()));
    serializer.collect_map(
        [view].into_iter().chain(deciding).chain([("v", settings.version().number().into())]),
    )
}

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => {
                serializer.serialize_i64(number as i64)
            }
            Self::Number(number) => serializer.serialize_f64(number),
            Self::Text(name) => serializer.serialize_str(name),
        }
    }
}
