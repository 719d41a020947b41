//! What a plot shows, as CSV.

use super::scene::Scene;
use dimscope_core::estimators::Estimator;
use dimscope_core::numerics::Extended;
use dimscope_core::run::{Reading, Series};
use dimscope_core::settings::{Domain, Parameter, Settings, Value};

/// None of these holds a comma or a quote, so only what a user wrote is quoted.
pub trait Cell {
    fn cell(&self) -> String;
}

impl Cell for f64 {
    /// `Inf` is the one spelling that both pandas and R read as a number.
    fn cell(&self) -> String {
        format!("{self:?}").replace("inf", "Inf")
    }
}

impl Cell for u64 {
    fn cell(&self) -> String {
        self.to_string()
    }
}

impl Cell for bool {
    fn cell(&self) -> String {
        u64::from(*self).cell()
    }
}

impl Cell for &str {
    fn cell(&self) -> String {
        (*self).into()
    }
}

impl Cell for String {
    fn cell(&self) -> String {
        self.clone()
    }
}

impl Cell for Estimator {
    fn cell(&self) -> String {
        self.name.into()
    }
}

impl Cell for Option<f64> {
    fn cell(&self) -> String {
        self.as_ref().map(f64::cell).unwrap_or_default()
    }
}

/// A spreadsheet would run text that starts with one of these signs, unless an apostrophe leads.
fn setting_cell((parameter, value): (&Parameter, Value)) -> String {
    match value {
        Value::Text(text) if parameter.domain == Domain::Text && !text.is_empty() => {
            let text = text.replace(char::is_control, " ").replace('"', "\"\"");
            let is_risky = text.trim_start().starts_with(['=', '+', '-', '@']);
            format!("\"{}{text}\"", if is_risky { "'" } else { "" })
        }
        _ => value.to_string(),
    }
}

/// The value, its sign, and log₁₀ of its size. The first is empty if a double cannot hold it.
fn extended_cells(quantity: Option<Extended>) -> [String; 3] {
    let Some(quantity) = quantity else { return Default::default() };
    let fits = quantity.to_f64().is_normal() || quantity.is_zero() || !quantity.is_finite();
    let sign = i8::from(quantity > Extended::ZERO) - i8::from(quantity < Extended::ZERO);
    [fits.then(|| quantity.to_f64()).cell(), sign.to_string(), quantity.log10().cell()]
}

/// An optional key has no column, so that a released table keeps its own.
fn keys_of(settings: &Settings) -> impl Iterator<Item = (&'static Parameter, Value<'_>)> {
    settings.deciding().filter(|(parameter, _)| !parameter.is_optional)
}

/// The plain cells and the extended ones that a panel adds to the row of a run.
type MoreCells = (Vec<String>, Vec<Option<Extended>>);

/// Each row holds the settings that decide its numbers, its own cells, and the page's link.
pub struct Table {
    csv: String,
    link: String,
}

impl Table {
    /// The `extended` columns may leave the range of a double, and so each takes three.
    pub fn new(scene: &Scene, columns: &[&str], extended: &[&str]) -> Self {
        let keys = keys_of(scene.settings).map(|(parameter, _)| &*parameter.key);
        // The runs have a column of that name already.
        let keys = keys.map(|key| if key == "exact" { "typed_exact" } else { key });
        let mut header: Vec<String> = keys.chain(columns.iter().copied()).map(Into::into).collect();
        for name in extended {
            header.extend(["", "sign_", "log10_"].map(|prefix| format!("{prefix}{name}")));
        }
        Self { csv: header.join(",") + ",link\n", link: scene.settings.link() }
    }

    pub fn push(
        &mut self,
        settings: &Settings,
        cells: &[&dyn Cell],
        extended: &[Option<Extended>],
    ) {
        let mut row: Vec<_> = keys_of(settings).map(setting_cell).collect();
        row.extend(cells.iter().map(|cell| cell.cell()));
        row.extend(extended.iter().copied().flat_map(extended_cells));
        self.csv += &format!("{},{}\n", row.join(","), self.link);
    }

    /// Adds the rows of the pinned run, and a column before the link that tells them apart.
    pub fn with_pinned(self, pinned: Self) -> Self {
        let (mut lines, mut csv) = (self.csv.lines(), String::new());
        let header = lines.next().map(|line| (line, "pinned"));
        let pinned_rows = pinned.csv.lines().skip(1).map(|line| (line, "1"));
        for (line, cell) in
            header.into_iter().chain(lines.map(|line| (line, "0"))).chain(pinned_rows)
        {
            let (front, _) = line.rsplit_once(',').unwrap_or_default();
            let link = if csv.is_empty() { "link" } else { &self.link };
            csv += &format!("{front},{cell},{link}\n");
        }
        Self { csv, ..self }
    }

    pub fn into_csv(self) -> String {
        self.csv
    }

    /// A row for each checkpoint of each series.
    pub fn of_runs<'a>(scene: &Scene, runs: impl IntoIterator<Item = &'a Series>) -> Self {
        Self::of_runs_and(scene, runs, [&[], &[]], &|_| Default::default())
    }

    /// With more plain columns and more extended ones, each after the usual ones of its kind.
    pub fn of_runs_and<'a>(
        scene: &Scene,
        runs: impl IntoIterator<Item = &'a Series>,
        [plain, extended]: [&[&str]; 2],
        more: &dyn Fn(&Reading) -> MoreCells,
    ) -> Self {
        let counts_evaluations =
            scene.main.series.iter().any(|series| series.subject.counts_evaluations());
        let columns = ..5 + usize::from(counts_evaluations);
        let mut table = Self::new(
            scene,
            &[&["estimator", "replica", "n", "hits", "ess", "evaluations"][columns], plain]
                .concat(),
            &[&["estimate", "exact", "std_error", "exact_std_error", "rel_error"], extended]
                .concat(),
        );
        for series in runs {
            let (subject, replica) = (&series.subject, u64::from(series.replica));
            for reading in series.trace() {
                let (n, hits, ess) = (reading.draws(), reading.hits(), reading.ess());
                let usual: [&dyn Cell; 6] =
                    [&subject.estimator, &replica, &n, &hits, &ess, &reading.evaluations()];
                let (texts, numbers) = more(&reading);
                let mut cells = usual[columns].to_vec();
                cells.extend(texts.iter().map(|text| text as &dyn Cell));
                let usual = [
                    reading.estimate(),
                    subject.truth.value(),
                    reading.std_error(),
                    reading.exact_std_error(),
                    reading.rel_error(),
                ];
                table.push(&subject.settings, &cells, &[&usual[..], &numbers].concat());
            }
        }
        table
    }

    pub fn of_main_run(scene: &Scene) -> Self {
        Self::of_runs(scene, &scene.main.series)
    }

    pub fn of_own_runs(scene: &Scene) -> Self {
        Self::of_runs(scene, &scene.side.series)
    }
}
