//! The list of experiments.

use super::experiment::Experiment;
use super::{ball, evidence, grid, ising, lln, own, product, space};
use crate::settings::{Schema, Settings};

type Build = fn(&Settings) -> Box<dyn Experiment>;

/// Every view, with the default first.
const ALL: &[(&Schema, Build)] = &[
    (&product::SCHEMA, |settings| Box::new(product::Product::new(settings))),
    (&ball::SCHEMA, |settings| Box::new(ball::Ball::new(settings))),
    (&grid::SCHEMA, |settings| Box::new(grid::Grid::new(settings))),
    (&ising::SCHEMA, |settings| Box::new(ising::Ising::new(settings))),
    (&lln::SCHEMA, |settings| Box::new(lln::Lln::new(settings))),
    (&own::SCHEMA, |settings| Box::new(own::Own::new(settings))),
    (&space::SCHEMA, |settings| Box::new(space::Space::new(settings))),
    (&evidence::SCHEMA, |settings| Box::new(evidence::Evidence::new(settings))),
];

pub fn schemas() -> Vec<&'static Schema> {
    ALL.iter().map(|(schema, _)| *schema).collect()
}

pub fn build(settings: &Settings) -> Box<dyn Experiment> {
    let found = ALL.iter().find(|(schema, _)| schema.view == settings.view());
    found.expect("settings come from one of these schemas").1(settings)
}
