//! What all sweeps over a parameter share.

use crate::plot::{Axis, Figure, Ink, Key, Pick, Point, Scale, Shape, Stroke};
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::words::common as words;
use dimscope_core::estimators::Estimator;
use dimscope_core::format;
use dimscope_core::run::{Reading, Series};
use dimscope_core::settings::shared::{D, DMAX, SweepEnd};
use dimscope_core::settings::{Parameter, Settings, Value};
use dimscope_core::text::Phrase;
use dimscope_core::work::Work;

/// Every d where the curves bend, and fewer where they are straight.
fn dimensions(settings: &Settings) -> Vec<f64> {
    let all: Vec<u32> = match settings.get(DMAX) {
        SweepEnd::Twenty => (1..=20).collect(),
        SweepEnd::Hundred => {
            (1..=12).chain((14..=20).step_by(2)).chain((24..=100).step_by(4)).collect()
        }
        SweepEnd::Thousand => [1, 5, 10, 20].into_iter().chain((40..=1000).step_by(40)).collect(),
    };
    all.into_iter().map(f64::from).collect()
}

/// The same reach, for a log axis.
pub fn dimensions_by_decade(settings: &Settings) -> Vec<f64> {
    let end = dimensions(settings).pop().unwrap_or_default();
    let all = [1, 2, 3, 5, 7, 10, 14, 20, 30, 50, 70, 100, 200, 500, 1000].map(f64::from);
    all.into_iter().filter(|d| *d <= end).collect()
}

pub fn over_dimensions(settings: &Settings) -> Plan {
    Plan::sweep(settings, D.key(), &dimensions(settings), Work(2.5e8))
}

/// Adds the further methods at fewer d, since each of their runs must be long.
pub fn of_every_method(settings: &Settings) -> Plan {
    let mut fewer: Vec<f64> = Vec::new();
    for d in dimensions(settings).into_iter().rev() {
        if fewer.first().is_none_or(|next| d <= 0.72 * next) {
            fewer.insert(0, d);
        }
    }
    over_dimensions(settings).and_further(settings, D.key(), &fewer, Work(4e9))
}

pub struct Sweep<'a> {
    scene: &'a Scene<'a>,
    parameter: Parameter,
    pub values: Vec<f64>,
    is_logarithmic: bool,
}

impl<'a> Sweep<'a> {
    pub fn new(scene: &'a Scene, parameter: Parameter, values: Vec<f64>) -> Self {
        Self { scene, parameter, values, is_logarithmic: false }
    }

    /// Along a log axis, on which a position is the log₁₀ of a value.
    pub fn logarithmic(self) -> Self {
        Self { is_logarithmic: true, ..self }
    }

    pub fn of_dimensions(scene: &'a Scene) -> Self {
        Self::new(scene, D.parameter, dimensions(scene.settings))
    }

    /// Where these settings lie along the sweep.
    pub fn position(&self, settings: &Settings) -> f64 {
        let value = settings.value(self.parameter.key).and_then(Value::number);
        self.position_of(value.unwrap_or(f64::NAN))
    }

    fn position_of(&self, value: f64) -> f64 {
        if self.is_logarithmic { libm::log10(value) } else { value }
    }

    /// An empty figure in which the present value is marked and a click chooses another.
    pub fn figure(&self, y: Axis) -> Figure {
        let (scene, end) = (self.scene, self.position_of(self.values[self.values.len() - 1]));
        let (scale, start) = match self.parameter.track {
            _ if self.is_logarithmic => (Scale::Log, self.position_of(self.values[0])),
            Some(_) => (Scale::Linear(1.0.into()), self.values[0]),
            None if end > 1.0 => (Scale::Whole, 0.0),
            None => (Scale::Linear(1.0.into()), 0.0),
        };
        let width = end - start;
        let x = Axis::new(
            scene.words.axis(&self.parameter),
            scale,
            [start - 0.015 * width, start + 1.02 * width],
        );
        let mut figure = Figure {
            pick: Some(Pick::Column(self.parameter.key, self.values.clone())),
            ..scene.figure(x, y)
        };
        let now = self.position(scene.settings);
        let label = scene.equation(&self.parameter) + if now > end { " →" } else { "" };
        figure.upright(Ink::Muted, Stroke::Thin, now);
        figure.label(Ink::Text, [now + 0.005 * width, figure.at(0.0, 1.0)[1]], label);
        figure
    }

    /// An estimator's runs at this sweep's values, in their order.
    pub fn runs(&self, estimator: Estimator) -> Vec<&'a Series> {
        let located =
            self.scene.side.of(estimator).map(|run| (self.position(&run.subject.settings), run));
        let located: Vec<_> = located.collect();
        let at = |value: &f64| {
            let position = self.position_of(*value);
            located.iter().filter(move |(own, _)| *own == position).map(|(_, run)| *run)
        };
        self.values.iter().flat_map(at).collect()
    }

    /// One height for each finished run of an estimator.
    pub fn points(
        &self,
        estimator: Estimator,
        height: impl Fn(&Reading) -> Option<f64>,
    ) -> Vec<Point> {
        let finished = self.runs(estimator).into_iter().filter(|series| series.is_done());
        finished
            .filter_map(|series| {
                Some([self.position(&series.subject.settings), height(&series.reading())?])
            })
            .collect()
    }

    /// One height for each run of an estimator, from its theory alone; none while that is hidden.
    pub fn curve(
        &self,
        estimator: Estimator,
        height: impl Fn(&Reading) -> Option<f64>,
    ) -> Vec<Point> {
        let all = self.runs(estimator).into_iter().filter(|_| self.scene.shows_theory());
        all.map(|series| {
            [self.position(&series.subject.settings), height(&series.reading()).unwrap_or(f64::NAN)]
        })
        .collect()
    }

    pub fn estimators(&self) -> impl Iterator<Item = Estimator> + use<'a> {
        self.scene.shown_for_sweeps().into_iter().map(|series| series.subject.estimator)
    }

    /// Adds each estimator's markers, and says how many samples are behind each.
    pub fn add_samples(&self, figure: &mut Figure, height: impl Fn(&Reading) -> Option<f64>) {
        for (index, estimator) in self.estimators().enumerate() {
            let markers = Shape::Markers(self.points(estimator, &height));
            figure.add_named(self.scene.name_of(estimator), ink_of(estimator), markers);
            figure.legend.insert(index, self.scene.sample_key(estimator));
        }
        figure.legend.push(self.size_note(words::SWEEP_EACH));
    }

    /// Says how many samples are behind each marker.
    pub fn size_note(&self, phrase: Phrase) -> Key {
        let each = self.scene.side.series.first().map_or(0, |series| series.limit());
        Key::Note(self.scene.words.fill(phrase, &[("n", format::count(each as f64))]))
    }

    /// Crosses out the markers of runs whose own variance cannot be believed. A collapsed run claims
    /// the least variance of all.
    pub fn cross_out_doubted(&self, figure: &mut Figure, height: impl Fn(&Reading) -> Option<f64>) {
        let drawn = self.estimators().flat_map(|estimator| self.runs(estimator));
        let judged = drawn.filter(|run| run.is_done() && run.has_verdict());
        let crosses: Vec<_> = judged
            .filter(|run| self.scene.shows_verdicts() && !run.judgement().is_ok())
            .filter_map(|run| Some([self.position(&run.subject.settings), height(&run.reading())?]))
            .collect();
        if !crosses.is_empty() {
            figure.add(Ink::Text, Shape::Crosses(crosses));
            figure.legend.push(Key::Cross(self.scene.say(words::SWEEP_DOUBTED)));
        }
    }

    /// Adds each estimator's exact line, under this name in the legend.
    pub fn add_theory(
        &self,
        figure: &mut Figure,
        name: Phrase,
        height: impl Fn(&Reading) -> Option<f64>,
    ) {
        self.add_curves(figure, name, |estimator| self.curve(estimator, &height));
    }

    /// The same, for lines that need not come from the sweep's runs.
    pub fn add_curves(
        &self,
        figure: &mut Figure,
        name: Phrase,
        curve: impl Fn(Estimator) -> Vec<Point>,
    ) {
        let is_known = |estimator| {
            curve(estimator).windows(2).any(|pair| !pair[0][1].is_nan() && !pair[1][1].is_nan())
        };
        if !self.estimators().any(is_known) {
            return;
        }
        for estimator in self.estimators() {
            let line = Shape::Line(curve(estimator), Stroke::Dashed);
            figure.add_named(self.scene.theory_name(estimator), ink_of(estimator), line);
        }
        figure.legend.push(self.scene.theory_key(name));
    }

    /// Samples against their exact lines, on a log axis that covers both.
    pub fn against_theory(
        &self,
        title: String,
        scale: Scale,
        sample: impl Fn(&Reading) -> Option<f64>,
        theory: impl Fn(&Reading) -> Option<f64>,
    ) -> Figure {
        let all = self.estimators().flat_map(|estimator| {
            [self.curve(estimator, &theory), self.points(estimator, &sample)]
        });
        let mut figure =
            self.figure(Axis::log_around(title, scale, all.flatten().map(|point| point[1])));
        self.add_theory(&mut figure, words::EXACT, theory);
        self.add_samples(&mut figure, sample);
        figure
    }
}
