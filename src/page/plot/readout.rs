//! A figure in words: the values under the pointer, and a text equivalent.

use super::figure::{Figure, Key, Mark, Pick, Probe, Shape};
use super::frame::Frame;
use super::geometry::Point;
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::settings::Name;

fn nearest<T>(items: impl Iterator<Item = T>, distance: impl Fn(&T) -> f64) -> Option<T> {
    items.min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

impl Figure {
    fn named(&self) -> impl Iterator<Item = (&str, &Mark)> {
        let all = self.marks.iter().chain(&self.ghosts);
        all.filter_map(|mark| Some((mark.name.as_deref()?, mark)))
    }

    /// The lines of a tooltip for this pixel, and the x of the column they describe, if any.
    pub fn read_at(&self, frame: Frame, pixel: Point) -> (Vec<String>, Option<f64>) {
        let [x, y] = frame.to_data(pixel);
        let along_x = |x: f64| format!("{}: {}", self.x.title, self.x.describe(x));
        match &self.probe {
            Probe::Field(name, field) => {
                let along_y = format!("{}: {}", self.y.title, self.y.describe(y));
                (
                    vec![
                        along_x(x),
                        along_y,
                        format!("{name}: {}", format::number(field.0([x, y]))),
                    ],
                    None,
                )
            }
            Probe::Notes(notes) => {
                let note = nearest(notes.iter(), |(position, _)| {
                    let [across, down] = frame.to_pixels(*position);
                    (across - pixel[0]).hypot(down - pixel[1])
                });
                (
                    note.map(|note| note.1.lines().map(Into::into).collect()).unwrap_or_default(),
                    None,
                )
            }
            Probe::Spans(spans) => {
                let here = spans.iter().filter(|([from, to], _)| *from < x && x <= *to);
                (here.map(|(_, note)| note.clone()).collect(), None)
            }
            Probe::Column => {
                let closest = |mark: &Mark, x: f64| {
                    nearest(mark.points().iter().copied(), |point| (point[0] - x).abs())
                };
                let columns = self.named().filter_map(|(_, mark)| closest(mark, x));
                let Some([column, _]) = nearest(columns, |point| (point[0] - x).abs()) else {
                    return (vec![along_x(x)], None);
                };
                let reach = (self.x.range[1] - self.x.range[0]) / 60.0;
                let values = self.named().filter_map(|(name, mark)| {
                    let point = closest(mark, column)
                        .filter(|point| (point[0] - column).abs() <= reach && !point[1].is_nan())?;
                    Some(format!("{name}: {}", self.y.describe(point[1])))
                });
                (
                    [along_x(column)].into_iter().chain(values).collect(),
                    Some(frame.to_pixels([column, 0.0])[0]),
                )
            }
        }
    }

    /// The settings that a click on this pixel asks for.
    pub fn picked_at(&self, frame: Frame, pixel: Point) -> Vec<(Name, f64)> {
        let position = frame.to_data(pixel);
        match &self.pick {
            Some(Pick::Column(key, values)) => {
                let across = |value: f64| {
                    if self.x.is_logarithmic() { libm::log10(value) } else { value }
                };
                nearest(values.iter(), |value| (across(**value) - position[0]).abs())
                    .map(|value| (*key, *value))
                    .into_iter()
                    .collect()
            }
            Some(Pick::Point(keys)) => {
                let rounded = |position: f64| {
                    format!("{:.2e}", Extended::exp10(position).to_f64()).parse().unwrap_or(1.0)
                };
                keys.iter().copied().zip(position.map(rounded)).collect()
            }
            None => Vec::new(),
        }
    }

    /// The axes, the legend, the labels, and where each named mark starts and ends.
    pub fn in_words(&self) -> String {
        let mut titles = vec![self.y.title.as_str(), &self.x.title];
        titles.retain(|title| !title.is_empty());
        let mut parts: Vec<_> =
            (!titles.is_empty()).then(|| titles.join(" against ")).into_iter().collect();
        let keys = self.legend.iter().filter(|key| !matches!(key, Key::Off(..)));
        parts.extend(keys.map(|key| key.text().to_string()));
        for mark in &self.marks {
            match &mark.shape {
                Shape::Label(_, text) => parts.push(text.clone()),
                Shape::Bars(bars) => {
                    let texts = bars.iter().flat_map(|bar| [&bar.title, &bar.detail]);
                    parts.extend(texts.filter(|text| !text.is_empty()).cloned());
                }
                Shape::Dice(faces) => parts.push(format!("The first rolls are {faces:?}")),
                _ => {}
            }
        }
        for (name, mark) in self.named() {
            let mut known = mark.points().iter().filter(|point| !point[1].is_nan());
            let at = |point: &Point| {
                format!("{} at {}", self.y.describe(point[1]), self.x.describe(point[0]))
            };
            if let Some(first) = known.next() {
                parts.push(format!(
                    "{name} goes from {} to {}",
                    at(first),
                    at(known.next_back().unwrap_or(first))
                ));
            }
        }
        parts.join(". ") + "."
    }
}
