//! The characteristic function of the mean, from the repeats and from theory.

use super::runs::{many_means, means_by_decade};
use crate::plot::{Axis, Figure, Ink, Key, Shape, Stroke};
use crate::views::common::along;
use crate::views::panel::Panel;
use crate::views::scene::Scene;
use crate::views::style::tint_of;
use crate::views::table::Table;
use crate::words::lln as words;
use dimscope_core::estimators::PLAIN;
use dimscope_core::experiments::Experiment;
use dimscope_core::experiments::lln::{ComplexPart, Lln, PART};
use dimscope_core::format;
use dimscope_core::numerics::Extended;

pub const CHARACTERISTIC: Panel =
    Panel::new("characteristic", figure, table).sampling(many_means).with(&[PART.key()]).rare();

const STEPS: u32 = 100;

struct Curves {
    lln: Lln,
    mean: Option<f64>,
    /// The cosine for the real part, and the sine for the imaginary.
    wave: fn(f64) -> f64,
    lambdas: Vec<f64>,
    /// The first two values of N and the last, each with the repeats' means there.
    rows: Vec<(f64, Vec<f64>)>,
}

impl Curves {
    fn of(scene: &Scene, mean: Option<Extended>) -> Self {
        let (lln, mean) = (Lln::new(scene.settings), mean.map(Extended::to_f64));
        let end = mean.filter(|mean| *mean > 0.0).map_or(4.0, |mean| 14.0 / mean);
        let mut rows = means_by_decade(scene);
        rows.retain(|(_, means)| !means.is_empty());
        rows.drain(rows.len().min(2)..rows.len().saturating_sub(1).max(rows.len().min(2)));
        let wave =
            if scene.settings.get(PART) == ComplexPart::Real { libm::cos } else { libm::sin };
        Self { lln, mean, wave, lambdas: along([0.0, end], STEPS).collect(), rows }
    }

    fn sampled(&self, lambda: f64, means: &[f64]) -> f64 {
        means.iter().map(|mean| (self.wave)(lambda * mean)).sum::<f64>() / means.len() as f64
    }

    fn exact(&self, lambda: f64, n: f64) -> Option<f64> {
        self.lln.characteristic(lambda, n).map(|(size, angle)| size * (self.wave)(angle))
    }

    fn limit(&self, lambda: f64) -> Option<f64> {
        self.mean.map(|mean| (self.wave)(lambda * mean))
    }

    fn line(&self, stroke: Stroke, height: impl Fn(f64) -> Option<f64>) -> Shape {
        let points = self.lambdas.iter().filter_map(|lambda| Some([*lambda, height(*lambda)?]));
        Shape::Line(points.collect(), stroke)
    }
}

fn figure(scene: &Scene) -> Figure {
    let curves = Curves::of(scene, scene.truth());
    let (title, limit_name) = match scene.settings.get(PART) {
        ComplexPart::Real => (words::CHARACTERISTIC_REAL, words::CHARACTERISTIC_LIMIT_REAL),
        ComplexPart::Imaginary => {
            (words::CHARACTERISTIC_IMAGINARY, words::CHARACTERISTIC_LIMIT_IMAGINARY)
        }
    };
    let mut figure = scene.figure(
        Axis::linear("λ".into(), [0.0, curves.lambdas[STEPS as usize]]),
        Axis::linear(scene.say(title), [-1.08, 1.08]),
    );
    let has_theory = scene.shows_theory() && curves.exact(0.0, 1.0).is_some();
    for (index, (n, means)) in curves.rows.iter().enumerate() {
        let paler = 0.33 * (curves.rows.len() - 1 - index) as f64;
        let ink = tint_of(PLAIN, 1.0 - paler);
        let name = format!("N = {}", format::count(*n));
        let sampled = curves.line(Stroke::Solid, |lambda| Some(curves.sampled(lambda, means)));
        if scene.shows(PLAIN) {
            figure.add_named(name.clone(), ink, sampled);
            figure.legend.push(Key::Line(ink, Stroke::Solid, name));
        }
        if has_theory {
            figure.add(Ink::Muted, curves.line(Stroke::Dashed, |lambda| curves.exact(lambda, *n)));
        }
    }
    figure.legend.extend(has_theory.then(|| scene.theory_key(words::EXACT)));
    if curves.mean.is_some() {
        let name = scene.say(limit_name);
        let limit = curves.line(Stroke::Thin, |lambda| curves.limit(lambda));
        figure.add_named(name.clone(), Ink::Text, limit);
        figure.legend.push(Key::Line(Ink::Text, Stroke::Thin, name));
    }
    figure
}

fn table(scene: &Scene) -> Table {
    let (curves, part) = (
        Curves::of(scene, Lln::new(scene.settings).truth().value()),
        scene.settings.get(PART).name(),
    );
    let mut table = Table::new(scene, &["part", "n", "lambda", "sampled", "exact", "limit"], &[]);
    for (n, means) in &curves.rows {
        for &lambda in &curves.lambdas {
            let (sampled, exact) = (curves.sampled(lambda, means), curves.exact(lambda, *n));
            let (n, limit) = (*n as u64, curves.limit(lambda));
            table.push(scene.settings, &[&part, &n, &lambda, &sampled, &exact, &limit], &[]);
        }
    }
    table
}
