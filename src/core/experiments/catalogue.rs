//! The list of experiments.

use super::any::AnyExperiment::{self, Complete};
use super::{ball, chains, evidence, grid, ising, lln, own, product, space};
use crate::settings::{Schema, Settings};

type Build = fn(&Settings) -> AnyExperiment;

/// Every view, with the default first.
const ALL: &[(&Schema, Build)] = &[
    (&product::SCHEMA, |settings| Complete(Box::new(product::Product::new(settings)))),
    (&ball::SCHEMA, |settings| Complete(Box::new(ball::Ball::new(settings)))),
    (&grid::SCHEMA, |settings| Complete(Box::new(grid::Grid::new(settings)))),
    (&ising::SCHEMA, |settings| Complete(Box::new(ising::Ising::new(settings)))),
    (&lln::SCHEMA, |settings| Complete(Box::new(lln::Lln::new(settings)))),
    (&own::SCHEMA, |settings| AnyExperiment::Own(own::Own::new(settings).into())),
    (&space::SCHEMA, |settings| AnyExperiment::Space(space::Space::new(settings).into())),
    (&evidence::SCHEMA, |settings| {
        AnyExperiment::Evidence(evidence::Evidence::new(settings).into())
    }),
    (&chains::SCHEMA, |settings| Complete(Box::new(chains::Chains::new(settings)))),
];

pub fn schemas() -> Vec<&'static Schema> {
    ALL.iter().map(|(schema, _)| *schema).collect()
}

pub fn build(settings: &Settings) -> AnyExperiment {
    let found = ALL.iter().find(|(schema, _)| schema.view == settings.view());
    found.expect("settings come from one of these schemas").1(settings)
}
