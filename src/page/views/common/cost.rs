//! The evaluations, and the time, that a chosen accuracy takes, against d.

use super::sweep::Sweep;
use crate::plot::{Axis, Figure, Ink, Key, Point, Scale, Shape, Stroke};
use crate::views::panel::Panel;
use crate::views::plan::Plan;
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::views::table::Table;
use crate::words::common as words;
use dimscope_core::estimators::Estimator;
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::run::{Reading, Series, Subject};
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{ACCURACY, Accuracy, D, DMAX, ErrorScale, SCALE};
use dimscope_core::text::Phrase;
use dimscope_core::work::Work;
use std::rc::Rc;

/// For a view whose variances have a closed form.
pub const COST: Panel =
    Panel::new("cost", |scene| IN_CLOSED_FORM.figure(scene), |scene| IN_CLOSED_FORM.table(scene))
        .sampling(Plan::timing)
        .with(&[ACCURACY.key(), DMAX.key()])
        .rare();

const IN_CLOSED_FORM: CostPlot = CostPlot {
    exact: SampleSpread::by_theory,
    sampled: None,
    columns: &[("samples", CostColumn::Exact), ("seconds", CostColumn::Seconds)],
};

const FEWEST_IN_REPLICATES: f64 = 32.0;
const DURATIONS: [(Phrase, f64); 3] =
    [(words::COST_UNIVERSE, 4.35e17), (words::COST_YEAR, 3.156e7), (words::COST_SECOND, 1.0)];

/// How much one sample varies, and the size that the accuracy is a share of.
pub struct SampleSpread {
    pub variance: Extended,
    pub size: Extended,
}

/// Where a view gets its variances, and what its table calls the costs.
pub struct CostPlot {
    pub exact: fn(&Subject) -> Option<SampleSpread>,
    /// If the panel's own study is a sweep over d.
    pub sampled: Option<fn(&Scene, &Reading) -> Option<SampleSpread>>,
    pub columns: &'static [(&'static str, CostColumn)],
}

#[derive(Clone, Copy)]
pub enum CostColumn {
    Exact,
    Sampled,
    /// Of the exact cost, at the chosen d alone.
    Seconds,
}

pub fn accuracy(settings: &Settings) -> f64 {
    match settings.get(ACCURACY) {
        Accuracy::Tenth => 0.1,
        Accuracy::Hundredth => 0.01,
        Accuracy::Thousandth => 0.001,
    }
}

impl SampleSpread {
    pub fn by_theory(subject: &Subject) -> Option<Self> {
        Some(Self { variance: subject.theory.variance?, size: subject.error_scale? })
    }

    /// The evaluations that bring the standard error down to the chosen accuracy. That is relative
    /// to the answer, unless the view has a switch that says otherwise.
    fn cost(&self, scene: &Scene, subject: &Subject) -> Option<Extended> {
        let is_absolute = scene.settings.find(SCALE) == Some(ErrorScale::Absolute);
        let size = if is_absolute { Extended::ONE } else { self.size };
        let margin = Some(size * accuracy(scene.settings)).filter(|own| !own.is_zero())?;
        let mut samples = (self.variance / margin.powi(2)).max(1.0);
        // An error from replicates may fall as fast as N^(−3/2), so a shorter run may lose that much.
        let has_replicates =
            subject.design.replication().is_some() || subject.design.has_particles();
        if has_replicates && samples < subject.samples().into() {
            let share = (self.variance / margin.powi(2) / subject.samples()).to_f64();
            samples = (subject.samples() * libm::cbrt(share)).max(FEWEST_IN_REPLICATES).into();
        }
        // One sample may take many evaluations, and no part of it can be had.
        if subject.counts_evaluations() && samples < 1e3.into() {
            samples = samples.to_f64().ceil().into();
        }
        Some(samples * subject.cost.each as f64 + subject.cost.learning as f64)
    }
}

/// For the whole pool at the chosen d, once the panel's own runs of that estimator have finished.
pub fn samples_a_second(scene: &Scene, estimator: Estimator) -> Option<f64> {
    let timed = || scene.side.of(estimator);
    let work: Work = timed().map(|run| run.work_per_sample() * run.n() as f64).sum();
    let seconds: f64 = timed().map(|run| run.seconds).sum();
    let samples = work / scene.main.of(estimator).next()?.work_per_sample();
    (timed().all(Series::is_done) && seconds > 0.0)
        .then(|| samples / seconds * scene.workers as f64)
}

/// One estimator at one d.
struct Costs {
    subject: Rc<Subject>,
    exact: Option<Extended>,
    sampled: Option<Extended>,
}

impl CostPlot {
    pub fn exact_cost(&self, scene: &Scene, subject: &Subject) -> Option<Extended> {
        (self.exact)(subject)?.cost(scene, subject)
    }

    pub fn sampled_cost(&self, scene: &Scene, reading: &Reading) -> Option<Extended> {
        self.sampled?(scene, reading)?.cost(scene, reading.subject)
    }

    fn of_run(&self, scene: &Scene, run: &Series) -> Costs {
        Costs {
            subject: run.subject.clone(),
            exact: self.exact_cost(scene, &run.subject),
            sampled: self.sampled_cost(scene, &run.reading()),
        }
    }

    /// Every estimator at the first d, then at the next, and so on.
    fn along_the_sweep(&self, scene: &Scene) -> Vec<Costs> {
        if self.sampled.is_some() {
            return scene.side.series.iter().map(|run| self.of_run(scene, run)).collect();
        }
        let mut all = Vec::new();
        for d in Sweep::of_dimensions(scene).values {
            for run in scene.main.leading() {
                let subject =
                    Subject::new(&scene.settings.with(D, d as u64), run.subject.estimator);
                let exact = self.exact_cost(scene, &subject);
                all.push(Costs { subject: Rc::new(subject), exact, sampled: None });
            }
        }
        all
    }

    /// The sweep, and then the chosen d.
    pub fn table(&self, scene: &Scene) -> Table {
        let names: Vec<_> = self.columns.iter().map(|(name, _)| *name).collect();
        let mut table = Table::new(scene, &["estimator", "accuracy", "chosen"], &names);
        let is_swept =
            |run: &&Series| self.sampled.is_some() || run.subject.design.is_independent();
        let swept = scene.main.leading().into_iter().filter(is_swept);
        let chosen = swept.map(|run| (self.of_run(scene, run), true));
        let along = self.along_the_sweep(scene).into_iter().map(|costs| (costs, false));
        for (Costs { subject, exact, sampled }, is_chosen) in along.chain(chosen) {
            let rate = samples_a_second(scene, subject.estimator).filter(|_| is_chosen);
            let cell = |(_, column): &(_, CostColumn)| match column {
                CostColumn::Exact => exact,
                CostColumn::Sampled => sampled,
                CostColumn::Seconds => Some(exact? / rate?),
            };
            table.push(
                &subject.settings,
                &[&subject.estimator, &accuracy(scene.settings), &is_chosen],
                &self.columns.iter().map(cell).collect::<Vec<_>>(),
            );
        }
        table
    }

    pub fn figure(&self, scene: &Scene) -> Figure {
        if self.sampled.is_none() && !scene.shows_theory() {
            return scene.withheld();
        }
        let (sweep, along) = (Sweep::of_dimensions(scene), self.along_the_sweep(scene));
        let sampled = |reading: &Reading| Some(self.sampled_cost(scene, reading)?.log10());
        let curve = |estimator| -> Vec<Point> {
            let own = along.iter().filter(|costs| costs.subject.estimator == estimator);
            let point = |costs: &Costs| {
                let height = costs.exact.map_or(f64::NAN, Extended::log10);
                [sweep.position(&costs.subject.settings), height]
            };
            own.filter(|_| scene.shows_theory()).map(point).collect()
        };
        let drawn = sweep.estimators().flat_map(|own| [curve(own), sweep.points(own, sampled)]);
        let mut figure = sweep.figure(axis(scene, drawn.flatten().map(|point| point[1])));
        sweep.add_curves(&mut figure, words::COST_THEORY, curve);
        for (index, run) in scene.shown_for_sweeps().into_iter().enumerate() {
            let (estimator, ink) = (run.subject.estimator, ink_of(run.subject.estimator));
            let now = self.exact_cost(scene, &run.subject).filter(|_| scene.shows_theory());
            let markers = match self.sampled {
                Some(_) => sweep.points(estimator, sampled),
                None => {
                    Vec::from_iter(now.map(|now| [sweep.position(scene.settings), now.log10()]))
                }
            };
            figure.add_named(scene.name_of(estimator), ink, Shape::Markers(markers));
            figure.legend.insert(index, Key::Sample(ink, key(scene, estimator, now)));
        }
        add_levels(&mut figure, scene);
        if self.sampled.is_some() {
            figure.legend.push(sweep.size_note(words::COST_MARKERS));
            sweep.cross_out_doubted(&mut figure, sampled);
        }
        figure
    }
}

/// From one sample, and up to at least a billion.
fn axis(scene: &Scene, heights: impl Iterator<Item = f64>) -> Axis {
    let target = match scene.settings.find(SCALE) {
        Some(ErrorScale::Absolute) => accuracy(scene.settings).to_string(),
        _ => format::rough_share(accuracy(scene.settings).into()),
    };
    let title = scene.words.fill(words::COST_Y, &[("accuracy", target)]);
    let axis = Axis::log_around(title, Scale::Log, heights.chain([0.0, 9.0]));
    let top = 1.05 * axis.range[1];
    Axis { range: [-0.02 * top, top], ..axis }
}

/// With the cost at the chosen d, if that is known.
fn key(scene: &Scene, estimator: Estimator, now: Option<Extended>) -> String {
    let name = scene.name_of(estimator);
    let Some(now) = now else { return name };
    let time = samples_a_second(scene, estimator).map(|rate| format::duration(now / rate));
    let slots = [("name", name), ("n", format::rough(now)), ("time", time.unwrap_or("…".into()))];
    scene.words.fill(if now.is_finite() { words::COST_KEY } else { words::COST_NEVER }, &slots)
}

/// Evaluations are set beside the budget, and samples beside the time that the first estimator's take.
fn add_levels(figure: &mut Figure, scene: &Scene) {
    let Some(first) = scene.shown_for_sweeps().first().map(|run| &run.subject) else { return };
    if first.counts_evaluations() {
        figure.level(Ink::Muted, Stroke::Faint, libm::log10(scene.m()));
        figure.legend.push(Key::Line(Ink::Muted, Stroke::Faint, scene.say(words::COST_BUDGET)));
    } else if let Some(rate) = samples_a_second(scene, first.estimator) {
        add_durations(figure, scene, rate);
    }
}

/// Lines at the samples that a second and longer times allow, at this many a second.
fn add_durations(figure: &mut Figure, scene: &Scene, rate: f64) {
    let ([low, high], mut last) = (figure.y.range, f64::MAX);
    for (key, seconds) in DURATIONS {
        let height = libm::log10(rate * seconds);
        if low < height && height < high && last - height > (high - low) / 12.0 {
            figure.level(Ink::Muted, Stroke::Faint, height);
            figure.label(Ink::Muted, [figure.at(1.0, 0.0)[0], height], scene.say(key));
            last = height;
        }
    }
}
