//! Each plot's CSV against what the plot draws.

use super::support::{FIRST_VIEWS, choices, named, side_figure};
use crate::session::Session;
use crate::testing::assert_close;
use dimscope_core::experiments;
use dimscope_core::experiments::ising::L;
use dimscope_core::settings::Settings;
use dimscope_core::settings::shared::{D, EACH, M, Slot, WITH};
use std::collections::BTreeMap;

const RUN_COLUMNS: &str = "estimator,replica,n,hits,ess,estimate,sign_estimate,log10_estimate,\
    exact,sign_exact,log10_exact,std_error,sign_std_error,log10_std_error,\
    exact_std_error,sign_exact_std_error,log10_exact_std_error,\
    rel_error,sign_rel_error,log10_rel_error,link";

pub type Row = BTreeMap<String, String>;

fn csv(session: &Session, slot: Slot) -> String {
    session.screen(slot).csv()
}

/// By RFC 4180. No cell holds a line break.
fn cells(line: &str) -> Vec<String> {
    let mut cells = vec![String::new()];
    let pieces: Vec<_> = line.split('"').collect();
    for (index, piece) in pieces.iter().enumerate() {
        let mut parts = match *piece {
            quoted if index % 2 == 1 => vec![quoted],
            "" if index > 0 && index + 1 < pieces.len() => vec!["\""],
            bare => bare.split(',').collect(),
        };
        cells.last_mut().unwrap().push_str(parts.remove(0));
        cells.extend(parts.into_iter().map(String::from));
    }
    cells
}

pub fn rows(csv: &str) -> Vec<Row> {
    let mut lines = csv.lines().map(cells);
    let header = lines.next().unwrap();
    let row = |cells: Vec<String>| {
        let row: Row = header.iter().cloned().zip(cells.clone()).collect();
        assert!(row.len() == header.len() && row.len() == cells.len(), "{header:?}: {cells:?}");
        row
    };
    lines.map(row).collect()
}

fn side_rows(link: &str) -> Vec<Row> {
    rows(&csv(&Session::finished(link), Slot::Side))
}

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

fn of<'a>(rows: &'a [Row], column: &'a str, value: &'a str) -> impl Iterator<Item = &'a Row> {
    rows.iter().filter(move |row| row[column] == value)
}

#[test]
fn every_plot_has_a_table_and_only_plots_of_runs_have_the_released_columns() {
    let of_runs = "convergence error variance volume errors phase repeats paths means";
    for schema in experiments::schemas() {
        let m = match schema.view {
            // Learning takes 1,536 evaluations.
            "evidence" => 2000,
            // Its worked example is a rare event, and the table of weights needs five hits.
            "own" => 500,
            "chains" => 400,
            _ => 50,
        };
        let base = Settings::defaults(schema)
            .with(M, m)
            .with(EACH, Some(if schema.view == "chains" { m } else { 50 }))
            .with(D, 2)
            .with(L, 4);
        let keys: Vec<_> = base.stated().map(|(parameter, _)| &*parameter.key).collect();
        for slot in Slot::BOTH {
            for panel in choices(&base.parameter(slot.key()).unwrap()) {
                let settings = base.with_value(slot.key(), panel);
                let link = match &*panel.to_string() {
                    "posterior" => settings.with(experiments::own::WEIGHT, "dnorm(1, x1)".into()),
                    "ranking" | "method" => settings
                        .with(WITH, "antithetic,latin,annealed".into())
                        .with(experiments::own::METHOD, "latin".into()),
                    "paths" if schema.view == "own" => settings
                        .with(D, 5)
                        .with(experiments::own::F, "S = cumsum(x); max(S) > 1".into()),
                    _ => settings,
                }
                .link();
                let table = csv(&Session::finished(&link), slot);
                let released = table.starts_with(&format!("{},{RUN_COLUMNS}\n", keys.join(",")));
                if FIRST_VIEWS.contains(&schema.view) {
                    assert_eq!(released, of_runs.split(' ').any(|name| name == panel.to_string()));
                }
                let rows = rows(&table);
                assert!(rows.len() >= 5, "{link}");
                assert!(rows.iter().all(|row| row["link"].contains("view=")));
                assert!(!table.contains("NaN"), "{link}");
            }
        }
    }
}

#[test]
fn a_table_keeps_what_a_double_cannot() {
    let session = Session::finished("view=ball&d=1000&m=100");
    let mut rows = rows(&csv(&session, Slot::Main));
    assert!(rows.len() >= 100);
    let last = rows.pop().unwrap();
    assert_eq!(["n", "exact", "sign_exact"].map(|name| &last[name]), ["100", "", "1"]);
    assert_close(number(&last, "log10_exact"), libm::log10(3.079837565955) - 886.0, 1e-12);
    assert_eq!(last["link"], session.settings().link());
}

#[test]
fn the_maps_table_has_kappa_by_its_closed_form() {
    let rows = side_rows("m=1&side=map");
    for row in &rows {
        let (p, q) = (number(row, "sp2"), number(row, "sq2"));
        if 2.0 * q <= p {
            assert_eq!(row["kappa"], "Inf");
        } else {
            assert_close(number(row, "kappa"), q * q * (p / (2.0 * q - p).powi(3)).sqrt(), 1e-12);
        }
    }
    let chosen: Vec<_> = of(&rows, "chosen", "1").collect();
    assert_eq!((rows.len(), chosen.len()), (41 * 41 + 1, 1));
    assert_close(number(chosen[0], "kappa"), 0.9352195, 1e-6);
}

#[test]
fn the_tables_of_curves_hold_the_drawn_points() {
    let same: fn(f64) -> f64 = |x| x;
    for (link, mark, [column, value], x, y) in [
        ("m=1&side=densities", "optimal q*", ["estimator", "optimal"], ("x", same), "density"),
        (
            "m=1&side=cost",
            "Plain Monte Carlo, exact",
            ["estimator", "plain"],
            ("d", same),
            "log10_samples",
        ),
        (
            "m=999&side=weights",
            "Plain Monte Carlo",
            ["estimator", "plain"],
            ("k", libm::log10),
            "share",
        ),
        ("view=lln&m=10&side=characteristic", "N = 10", ["n", "10"], ("lambda", same), "sampled"),
    ] {
        let (rows, figure) = (side_rows(link), side_figure(link));
        let listed = of(&rows, column, value).map(|row| [x.1(number(row, x.0)), number(row, y)]);
        let (listed, drawn) = (listed.collect::<Vec<_>>(), named(&figure, mark));
        assert!(drawn.len() > 10 && listed.starts_with(drawn), "{link}");
    }
}

#[test]
fn the_tables_of_samples_give_back_the_estimate() {
    let mean = |keys: &str, column: &str| {
        let (link, first) = (format!("{keys}&m=200"), ["estimator", "plain"]);
        let sum: f64 =
            of(&side_rows(&link), first[0], first[1]).map(|row| number(row, column)).sum();
        let estimate = Session::finished(&link).main().series[0].reading().estimate();
        sum / 200.0 / estimate.unwrap().to_f64()
    };
    assert_close(mean("view=ball&d=3&side=darts", "hit"), 1.0 / 8.0, 1e-12);
}

#[test]
fn the_tables_of_histograms_give_back_the_estimate_of_the_whole_run() {
    let check = |keys: &str, term: fn(&Row) -> f64| {
        let session = Session::finished(&format!("{keys}&m=20000"));
        let rows = rows(&csv(&session, Slot::Side));
        let sum: f64 =
            of(&rows, "estimator", "plain").map(|row| number(row, "count") * term(row)).sum();
        let estimate = session.main().series[0].reading().estimate().unwrap();
        assert_close(sum / 20_000.0, estimate.to_f64(), 1e-12);
    };
    check("view=ball&d=3&side=radii", |row| 8.0 * f64::from(number(row, "radius_to") <= 1.0));
    check("view=ising&l=5&f=energy&side=energies", |row| number(row, "energy"));
}

#[test]
fn the_tables_of_pictures_hold_what_is_pictured() {
    let spins = side_rows("view=ising&l=5&m=1&side=lattice");
    let up = of(&spins, "estimator", "plain").filter(|row| row["up"] == "1").count() as f64;
    let session = Session::finished("view=ising&l=5&m=1");
    let magnetisation = session.main().series[0].reading().estimate().unwrap().to_f64();
    assert_close((2.0 * up / 25.0 - 1.0).abs(), magnetisation, 1e-12);

    let points = side_rows("view=grid&d=2&m=4&side=points");
    let centres = of(&points, "estimator", "midpoint").map(|row| number(row, "x1"));
    assert_eq!((centres.collect::<Vec<_>>(), points.len()), (vec![0.25, 0.75, 0.25, 0.75], 8));

    let plans = side_rows("view=grid&d=10&f=box&m=1&side=planner");
    assert_eq!(number(of(&plans, "method", "hoeffding").next().unwrap(), "evaluations"), 18_445.0);

    let paths = rows(&csv(&Session::finished("view=lln&m=10"), Slot::Main));
    assert_eq!(of(&paths, "n", "10").count(), 41, "the main run and 40 more");
}
