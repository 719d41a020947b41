//! Histograms drawn as outlines.

use crate::plot::{Figure, Ink, Point, Shape, Stroke};

pub struct Histogram {
    start: f64,
    width: f64,
    counts: Vec<f64>,
}

impl Histogram {
    /// Values outside the range are left out.
    pub fn new(values: &[f64], [start, end]: Point, bins: usize) -> Self {
        let (width, mut counts) = ((end - start) / bins as f64, vec![0.0; bins]);
        for value in values.iter().filter(|value| (start..=end).contains(*value)) {
            counts[(((value - start) / width) as usize).min(bins - 1)] += 1.0;
        }
        Self { start, width, counts }
    }

    /// Stands on `base`, with its tallest bin `height` high.
    pub fn add_to(
        &self,
        figure: &mut Figure,
        name: Option<String>,
        ink: Ink,
        base: f64,
        height: f64,
    ) {
        let peak = self.counts.iter().copied().fold(1.0, f64::max);
        let edge = |bin: usize| self.start + bin as f64 * self.width;
        let tops = self.counts.iter().enumerate().flat_map(|(bin, count)| {
            [bin, bin + 1].map(|side| [edge(side), base + height * count / peak])
        });
        let outline: Vec<_> = [[edge(0), base]]
            .into_iter()
            .chain(tops)
            .chain([[edge(self.counts.len()), base]])
            .collect();
        figure.add(ink, Shape::Area(outline.clone(), 0.3));
        figure.marks.push(crate::plot::Mark {
            ink,
            shape: Shape::Line(outline, Stroke::Solid),
            name,
        });
    }
}
