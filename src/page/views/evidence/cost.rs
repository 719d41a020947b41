//! The cost against d, from the moments of single coordinates' weights.

use super::run::evidence_of;
use crate::views::common::{self, CostColumn, CostPlot, SampleSpread};
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use dimscope_core::experiments::AnyRequest;
use dimscope_core::experiments::evidence::FindingRequest;
use dimscope_core::numerics::Extended;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{ACCURACY, DMAX, EACH};

pub const COST: Panel = Panel::new("cost", |scene| PLOT.figure(scene), |scene| PLOT.table(scene))
    .sampling(plan)
    .with(&[ACCURACY.key(), DMAX.key()]);

pub const PLOT: CostPlot = CostPlot {
    exact: |subject| Some(spread(evidence_of(subject).log_moments(subject.estimator)?[0])),
    sampled: Some(|_, reading| {
        Some(spread(evidence_of(reading.subject).measured(reading.subject.estimator)?))
    }),
    columns: &[("evaluations", CostColumn::Exact), ("measured", CostColumn::Sampled)],
};

/// From ln E(w/Z)².
fn spread(ln_relative_square: f64) -> SampleSpread {
    SampleSpread { variance: Extended::exp(ln_relative_square) - 1.0, size: Extended::ONE }
}

/// The replies do the sampling, so the runs that carry them need no budget.
fn plan(settings: &Settings) -> Plan {
    let request = AnyRequest::Evidence(FindingRequest::MeasuredMoments);
    common::over_dimensions(&settings.with(EACH, Some(1))).with_requests(vec![request])
}
