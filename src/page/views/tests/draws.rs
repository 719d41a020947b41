//! The table of a run's first draws, against the run and against closed forms.

use super::tables::{Row, rows};
use crate::session::Session;
use crate::testing::assert_close;
use crate::views::{DrawsTable, VIEWS};
use dimscope_core::experiments::{self, evidence::Evidence, grid::Grid};
use std::f64::consts::{PI, TAU};

fn table(link: &str, name: &str) -> DrawsTable {
    let settings = experiments::read(link).0;
    let mut estimators = experiments::build(&settings).estimators().into_iter();
    let mut table = DrawsTable::new(&settings, estimators.find(|one| one.name == name).unwrap());
    while !table.is_done() {
        table.add_a_batch();
    }
    table
}

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

fn point(row: &Row, letter: char) -> Vec<f64> {
    (1..).map_while(|index| row.get(&format!("{letter}{index}"))?.parse().ok()).collect()
}

fn normal(point: &[f64], variance: f64) -> f64 {
    point.iter().map(|x| (-x * x / (2.0 * variance)).exp() / (TAU * variance).sqrt()).product()
}

#[test]
fn every_preset_of_every_view_lists_the_terms_of_its_own_run() {
    let mut checked = 0;
    for view in VIEWS {
        for (_, keys) in view.words.presets() {
            let m = if view.name() == "evidence" { 3000 } else { 300 };
            let link = format!("view={}&{keys}#m={m}&l=6&sobol=on&seed=4&show=side", view.name());
            let session = Session::finished(&format!("{link}&each=1"));
            for series in session.main().random() {
                let (name, reading) = (series.subject.estimator.name, series.reading());
                let table = table(&link, name);
                let Some(estimate) = reading.estimate().map(|estimate| estimate.to_f64()) else {
                    continue;
                };
                let (rows, context) = (rows(&table.csv), format!("{link} {name}"));
                let sum = |column| rows.iter().map(|row| number(row, column)).sum::<f64>();
                let is_a_ratio = table.status().contains("divided by");
                let divisor = if is_a_ratio { sum("weight") } else { rows.len() as f64 };
                let size = rows.iter().map(|row| number(row, "term").abs()).sum::<f64>() / divisor;
                assert_eq!(rows.len() as u64, reading.draws(), "{context}");
                if table.status().contains("logarithms") {
                    continue;
                }
                assert!((sum("term") / divisor - estimate).abs() <= 1e-12 * size, "{context}");
                for row in rows.iter().filter(|row| number(row, "term").is_normal()) {
                    let product = number(row, "f") * number(row, "weight");
                    assert!(
                        (product / number(row, "term") - 1.0).abs() < 1e-12,
                        "{context}: {row:?}"
                    );
                }
                checked += 1;
            }
        }
    }
    assert!(checked > 80, "{checked}");
}

/// `expected` gives f and the weight from a row. Most points are drawn as singles.
fn assert_follows(link: &str, name: &str, expected: impl Fn(&[f64], &Row) -> [f64; 2]) {
    for row in rows(&table(&format!("m=300#{link}"), name).csv) {
        for (column, wanted) in ["f", "weight"].into_iter().zip(expected(&point(&row, 'x'), &row)) {
            let gap = (number(&row, column) - wanted).abs();
            assert!(gap <= 1e-4 * wanted.abs() + 2e-6, "{link} {name} {column} {wanted}: {row:?}");
        }
    }
}

#[test]
fn f_and_the_weight_follow_from_the_listed_point() {
    let product = |x: &[f64]| x.iter().product::<f64>();
    let square = |x: &[f64]| x.iter().map(|x| x * x).sum::<f64>();
    let link = "view=product&d=3&sp2=1.5&sq2=2.5&f=abs";
    assert_follows(link, "plain", |x, _| [product(x).abs(), 1.0]);
    assert_follows(link, "importance", |x, _| [product(x).abs(), normal(x, 1.5) / normal(x, 2.5)]);
    assert_follows(link, "optimal", |x, _| {
        [product(x).abs(), (3.0 / PI).powf(1.5) / product(x).abs()]
    });
    let link = "view=ball&d=3&sq2=0.5";
    assert_follows(link, "plain", |x, _| [(square(x) <= 1.0).into(), 8.0]);
    assert_follows(link, "importance", |x, _| [(square(x) <= 1.0).into(), 1.0 / normal(x, 0.5)]);
    for (f, name) in ["bump", "kink", "box", "sine", "wave"]
        .into_iter()
        .flat_map(|f| [(f, "plain"), (f, "sobol")])
    {
        let link = format!("view=grid&d=3&f={f}&sobol=on");
        let f = Grid::new(&experiments::read(&link).0).integrand;
        assert_follows(&link, name, |x, _| [f.value(x.iter().map(|x| f.term(*x)).sum()), 1.0]);
    }
    for shape in ["cube", "ball", "gaussian"] {
        let link = |f| format!("view=space&d=3&shape={shape}&f={f}");
        let dot =
            |x: &[f64], row: &Row| x.iter().zip(point(row, 'y')).map(|(x, y)| x * y).sum::<f64>();
        let other = |row: &Row| square(&point(row, 'y'));
        assert_follows(&link("radius"), "plain", |x, _| [square(x).sqrt(), 1.0]);
        assert_follows(&link("distance"), "plain", |x, row| {
            [(square(x) + other(row) - 2.0 * dot(x, row)).sqrt(), 1.0]
        });
        assert_follows(&link("angle"), "plain", |x, row| {
            [dot(x, row).abs() / (square(x) * other(row)).sqrt(), 1.0]
        });
    }
    let link = "view=evidence&d=2";
    let model = Evidence::new(&experiments::read(link).0).model;
    assert_follows(link, "plain", |x, _| {
        [x.iter().map(|x| model.ln_likelihood(*x)).sum::<f64>().exp(), 1.0]
    });
    let link = "view=own&d=2&f=sum(x^2)&q=normal(0, 2)";
    assert_follows(link, "importance", |x, _| [square(x), normal(x, 1.0) / normal(x, 4.0)]);
}

#[test]
fn the_link_in_the_first_row_runs_exactly_the_listed_draws() {
    for (link, name, count) in
        [("m=50000", "importance", 10_000), ("view=evidence&steps=7&m=100", "annealed", 14)]
    {
        let rows = rows(&table(link, name).csv);
        let session = Session::finished(&format!("{}&show=side&each=1", rows[0]["link"]));
        let series =
            session.main().random().into_iter().find(|one| one.subject.estimator.name == name);
        let reading = series.unwrap().reading();
        assert_eq!((rows.len(), reading.n()), (count, count as u64));
        let mean = rows.iter().map(|row| number(row, "term")).sum::<f64>() / count as f64;
        assert_close(mean / reading.estimate().unwrap().to_f64(), 1.0, 1e-10);
    }
}

#[test]
fn the_status_says_what_a_file_cannot_hold_or_why_there_is_none() {
    let tiny = table("view=ball&d=1000&m=20", "importance");
    assert!(
        tiny.status().contains("logarithms") && tiny.status().contains("first 100 coordinates")
    );
    assert!(
        rows(&tiny.csv).iter().any(|row| (-900.0..-870.0).contains(&number(row, "log10_term")))
    );
    for (link, name, words) in
        [("view=own&f=sqrt(x)", "plain", "x = "), ("view=evidence&m=5", "adaptive", "1,53")]
    {
        let table = table(link, name);
        assert!(!table.is_whole() && table.status().contains(words), "{}", table.status());
    }
}
