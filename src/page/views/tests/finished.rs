//! What a finished screen shows, in the terms that its claims use.

use super::tables::rows;
use crate::session::Session;
use dimscope_core::diagnostics::Verdict;
use dimscope_core::estimators::Estimator;
use dimscope_core::methods::sobol::SOBOL;
use dimscope_core::numerics::{Bin, Extended};
use dimscope_core::run::{Reading, Series};
use dimscope_core::settings::shared::{D, Slot};

pub struct Run(pub Session);

impl Run {
    pub fn series(&self, estimator: Estimator) -> &Series {
        let mut leading = self.0.main().leading().into_iter();
        leading.find(|series| series.subject.estimator == estimator).unwrap()
    }

    pub fn reading(&self, estimator: Estimator) -> Reading<'_> {
        self.series(estimator).reading()
    }

    pub fn says(&self, words: &str) -> bool {
        self.0.message().contains(words)
    }

    pub fn error(&self, estimator: Estimator) -> Extended {
        self.reading(estimator).deviation().unwrap().abs()
    }

    pub fn relative(&self, estimator: Estimator) -> f64 {
        self.reading(estimator).rel_error().unwrap().to_f64()
    }

    pub fn std_error(&self, estimator: Estimator) -> Extended {
        self.reading(estimator).std_error().unwrap()
    }

    /// Whether the estimate is within three of its true standard errors.
    pub fn is_typical(&self, estimator: Estimator) -> bool {
        self.error(estimator) < self.reading(estimator).exact_std_error().unwrap() * 3.0
    }

    pub fn verdict(&self, estimator: Estimator) -> Verdict {
        self.series(estimator).judgement().verdict.unwrap()
    }

    /// The runs of an estimator that the plot in this slot has made for itself.
    pub fn runs(&self, slot: Slot, estimator: Estimator) -> Vec<Reading<'_>> {
        self.0.scene(slot).side.of(estimator).map(Series::reading).collect()
    }

    pub fn count(&self, slot: Slot, estimator: Estimator, is: impl Fn(&Reading) -> bool) -> usize {
        self.runs(slot, estimator).iter().filter(|run| is(run)).count()
    }

    /// A column of the numbers behind the side plot, in rising order.
    pub fn column(&self, name: &str) -> Vec<f64> {
        let rows = rows(&self.0.screen(Slot::Side).csv());
        let mut values: Vec<f64> = rows.iter().map(|row| row[name].parse().unwrap()).collect();
        values.sort_by(f64::total_cmp);
        values
    }

    /// The largest of that column, over its least.
    pub fn ratio_of_ends(&self, name: &str) -> f64 {
        let values = self.column(name);
        values[values.len() - 1] / values[0]
    }

    /// The samples' standard deviation, over their mean.
    pub fn spread(&self, estimator: Estimator) -> f64 {
        let reading = self.reading(estimator);
        (reading.variance().unwrap().sqrt() / reading.estimate().unwrap()).to_f64()
    }

    /// Whether the histogram's median rounds to this, to two decimals.
    pub fn has_median(&self, estimator: Estimator, median: f64) -> bool {
        let below = |x: f64| {
            let part = |bin: &Bin| ((x - bin.from) / (bin.to - bin.from)).clamp(0.0, 1.0);
            self.bins(estimator).iter().map(|bin| bin.count as f64 * part(bin)).sum::<f64>()
        };
        let half = self.reading(estimator).n() as f64 / 2.0;
        below(median - 0.005) < half && half < below(median + 0.005)
    }

    fn bins(&self, estimator: Estimator) -> Vec<Bin> {
        let bins = self.series(estimator).record.histogram().bins();
        bins.into_iter().filter(|bin| bin.count > 0).collect()
    }

    pub fn histogram_mean(&self, estimator: Estimator) -> f64 {
        let sum = |bin: &Bin| bin.count as f64 * bin.from.midpoint(bin.to);
        self.bins(estimator).iter().map(sum).sum::<f64>() / self.reading(estimator).n() as f64
    }

    /// The share of one histogram that lies within the span of another.
    pub fn overlap(&self, estimator: Estimator, other: Estimator) -> f64 {
        let others = self.bins(other);
        let span = others[0].from..others[others.len() - 1].to;
        let within = self
            .bins(estimator)
            .into_iter()
            .filter(|bin| span.contains(&bin.from.midpoint(bin.to)));
        within.map(|bin| bin.count as f64).sum::<f64>() / self.reading(estimator).n() as f64
    }

    /// The factor by which the sampled variance grows over the first six dimensions of a sweep.
    pub fn growth(&self, estimator: Estimator) -> f64 {
        let sweep = self.runs(Slot::Side, estimator);
        (sweep[5].variance().unwrap() / sweep[0].variance().unwrap()).to_f64()
    }

    fn swept(&self, estimator: Estimator, d: u64) -> impl Iterator<Item = Reading<'_>> {
        self.runs(Slot::Side, estimator)
            .into_iter()
            .filter(move |run| run.subject.settings.get(D) == d)
    }

    pub fn effective_at(&self, estimator: Estimator, d: u64) -> f64 {
        self.swept(estimator, d).next().unwrap().ess()
    }

    /// For each integrand of the sweep.
    pub fn gains_at(&self, d: u64) -> Vec<f64> {
        self.swept(SOBOL, d).map(|run| run.gain().unwrap().to_f64()).collect()
    }

    /// Whether the last particles have left the middle, which the prior fills, for both sides.
    pub fn has_two_modes(&self) -> bool {
        let rows = rows(&self.0.screen(Slot::Side).csv());
        let last: Vec<f64> =
            rows.iter().rev().take(100).map(|row| row["x"].parse().unwrap()).collect();
        let count = |range: std::ops::Range<f64>| last.iter().filter(|x| range.contains(x)).count();
        count(-0.5..0.5) < 15 && count(0.5..4.0) > 25 && count(-4.0..-0.5) > 25
    }

    /// The interquartile range of the other running means, after a single draw and at their end.
    pub fn scatter(&self) -> [f64; 2] {
        let runs = self.0.scene(Slot::Main).side.series.iter().map(Series::trace);
        let ends: Vec<_> = runs.map(|trace| [trace[0], trace[trace.len() - 1]]).collect();
        [0, 1].map(|end| {
            let mut means: Vec<_> =
                ends.iter().map(|run| run[end].estimate().unwrap().to_f64()).collect();
            means.sort_by(f64::total_cmp);
            means[3 * means.len() / 4] - means[means.len() / 4]
        })
    }
}
