//! A run's first draws as CSV, from which a student can work out their estimate.

use super::catalogue::view_of;
use super::table::Cell;
use crate::words::common as words;
use dimscope_core::estimators::Estimator;
use dimscope_core::format;
use dimscope_core::numerics::Extended;
use dimscope_core::problem::Sample;
use dimscope_core::run::Draws;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::M;

const MOST_ROWS: u64 = 10_000;
/// With more, the file would be too large for a spreadsheet or a mail.
const MOST_COORDINATES: usize = 100;

pub struct DrawsTable {
    draws: Draws,
    pub csv: String,
    rows: u64,
    coordinates: usize,
    has_overflowed: bool,
}

/// Most coordinates are drawn as singles, whose further digits would be noise.
fn coordinate_cell(x: f64) -> String {
    if f64::from(x as f32) == x && x.is_finite() { format!("{:?}", x as f32) } else { x.cell() }
}

impl DrawsTable {
    pub fn new(settings: &Settings, estimator: Estimator) -> Self {
        let draws = Draws::of(settings, estimator, MOST_ROWS);
        Self { draws, csv: String::new(), rows: 0, coordinates: 0, has_overflowed: false }
    }

    pub fn is_done(&self) -> bool {
        self.draws.reading().n() == self.draws.subject.limit || self.draws.fault.is_some()
    }

    /// Whether it is done, and has an estimate.
    pub fn is_whole(&self) -> bool {
        self.rows > 0 && self.is_done() && self.draws.fault.is_none()
    }

    pub fn add_a_batch(&mut self) {
        for (sample, term) in self.draws.next_batch() {
            if self.rows == 0 {
                self.coordinates = sample.point.len();
                self.csv = self.header();
            }
            self.rows += 1;
            self.has_overflowed |= term.to_f64().is_infinite();
            self.csv += &self.row(&sample, term);
        }
    }

    fn header(&self) -> String {
        let mut names = vec!["draw".to_string()];
        names.extend(self.draws.subject.design.replication().map(|groups| groups.name.into()));
        let coordinates = 0..self.coordinates.min(MOST_COORDINATES);
        names.extend(coordinates.map(|index| self.draws.subject.experiment.coordinate_name(index)));
        names.join(",") + ",f,weight,term,log10_weight,sign_term,log10_term,link\n"
    }

    /// A number that is too small for a double is 0 and not empty, which a mean would skip.
    fn row(&self, Sample { point, f, weight }: &Sample, term: Extended) -> String {
        let mut cells = vec![self.rows.cell()];
        let replication = self.draws.subject.design.replication();
        cells.extend(replication.map(|groups| ((self.rows - 1) % groups.count as u64 + 1).cell()));
        cells.extend(point.iter().copied().take(MOST_COORDINATES).map(coordinate_cell));
        cells.extend([*f, *weight, term].map(|number| number.to_f64().cell()));
        let sign = i8::from(term > Extended::ZERO) - i8::from(term < Extended::ZERO);
        cells.extend([weight.log10().cell(), sign.to_string(), term.log10().cell()]);
        cells.push(if self.rows == 1 {
            self.draws.subject.settings.experiment_link()
        } else {
            String::new()
        });
        cells.join(",") + "\n"
    }

    /// How far it has got, or how to get which estimate from it.
    pub fn status(&self) -> String {
        let (subject, estimate) = (&self.draws.subject, self.draws.reading().estimate());
        if let Some(refusal) = &subject.refusal {
            return refusal.in_words();
        }
        let phrase = match () {
            () if self.draws.fault.is_some() => {
                return self.draws.fault.clone().unwrap_or_default();
            }
            () if !self.is_done() => words::DRAWS_SAMPLING,
            () if self.draws.reading().statistics.weights.is_some() => words::DRAWS_RATIO,
            () => words::DRAWS_MEAN,
        };
        // The limit of Markov chains counts evaluations.
        let is_counted = self.is_done() && subject.design.is_markov();
        let slots = [
            (
                "name",
                view_of(&subject.settings).words.estimator(subject.estimator, &subject.settings),
            ),
            ("rows", format::count(self.rows as f64)),
            ("count", format::count(if is_counted { self.rows } else { subject.limit } as f64)),
            (
                "estimate",
                estimate.map_or(format::optional(None), |own| format::significant(own, 6)),
            ),
            ("m", format::count(self.draws.subject.settings.get(M) as f64)),
            ("most", MOST_COORDINATES.to_string()),
        ];
        let is_out_of_range = self.has_overflowed
            || estimate.is_some_and(|estimate| {
                !estimate.is_zero() && !(estimate * 1e-20).to_f64().is_normal()
            });
        let mut phrases = vec![phrase];
        phrases.extend((self.is_done() && is_out_of_range).then_some(words::DRAWS_OUT_OF_RANGE));
        phrases.extend(
            (self.is_done() && self.coordinates > MOST_COORDINATES).then_some(words::DRAWS_CUT),
        );
        phrases.iter().map(|phrase| phrase.fill(&slots)).collect::<Vec<_>>().join(" ")
    }
}
