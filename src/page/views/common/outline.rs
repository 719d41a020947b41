//! Histograms drawn as outlines.

use crate::plot::{Figure, Ink, Key, Mark, Probe, Shape, Stroke};
use crate::views::scene::Scene;
use crate::views::style::ink_of;
use crate::words::common as words;
use dimscope_core::estimators::Estimator;
use dimscope_core::format;
use dimscope_core::numerics::Bin;

/// A bin lower than this share of the tallest would not be seen, so it gets a marker.
const RARE: f64 = 0.01;
const RARE_ROW: f64 = 0.035;

/// Stands on `base`, with its tallest bin `height` high.
pub struct Outline {
    pub base: f64,
    pub height: f64,
    pub ink: Ink,
    pub name: Option<String>,
}

fn peak(bins: &[Bin]) -> f64 {
    bins.iter().map(|bin| bin.count).max().unwrap_or(1) as f64
}

/// Without the rounding that would write a middle of 0 as 10⁻¹⁶.
fn middle(bin: &Bin) -> f64 {
    (bin.from.midpoint(bin.to) * 1e9).round() / 1e9
}

impl Outline {
    pub fn add_to(self, figure: &mut Figure, bins: &[Bin]) {
        let (Some(first), Some(last)) = (bins.first(), bins.last()) else { return };
        let (Self { base, height, ink, name }, peak) = (self, peak(bins));
        let mut outline = vec![[first.from, base]];
        for bin in bins {
            let top = base + height * bin.count as f64 / peak;
            outline.extend([[bin.from, top], [bin.to, top]]);
        }
        outline.push([last.to, base]);
        figure.add(ink, Shape::Area(outline.clone(), 0.3));
        figure.marks.push(Mark { ink, shape: Shape::Line(outline, Stroke::Solid), name });
    }
}

/// One estimator's samples.
pub struct Binned {
    pub estimator: Estimator,
    pub name: String,
    pub bins: Vec<Bin>,
}

/// Adds each as shares of its own peak, and widens the axes to hold every sample. Bins too low to
/// be seen are marked below zero, in a row for each estimator.
pub fn add_histograms(figure: &mut Figure, scene: &Scene, all: Vec<Binned>) {
    let mut spans = Vec::new();
    figure.y.range[0] = -RARE_ROW * (all.len() as f64 + 0.7);
    for (Binned { estimator, name, bins }, row) in all.into_iter().zip(1..) {
        let (ink, visible) = (ink_of(estimator), RARE * peak(&bins));
        figure.x.range[1] = bins.iter().fold(figure.x.range[1], |end, bin| end.max(bin.to));
        figure.legend.push(Key::Sample(ink, name.clone()));
        for bin in bins.iter().filter(|bin| bin.count > 0) {
            let slots = [
                ("name", name.clone()),
                ("n", format::count(bin.count as f64)),
                ("middle", format::trimmed(middle(bin).into(), 4)),
            ];
            spans.push(([bin.from, bin.to], scene.words.fill(words::HISTOGRAM_BIN, &slots)));
        }
        Outline { base: 0.0, height: 1.0, ink, name: Some(name) }.add_to(figure, &bins);
        let rare = bins.iter().filter(|bin| bin.count > 0 && (bin.count as f64) < visible);
        let positions: Vec<_> = rare.map(|bin| [middle(bin), -RARE_ROW * f64::from(row)]).collect();
        figure.add(ink, Shape::Markers(positions));
    }
    // Always there, or the plot would shrink as the first rare sample arrived.
    figure.legend.push(Key::Note(scene.say(words::HISTOGRAM_RARE)));
    figure.probe = Probe::Spans(spans);
}
