//! The distributions that can be named, and the ways to give their parameters.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Normal,
    Uniform,
    Box,
    Exponential,
    Gamma,
    Beta,
    T,
    Cauchy,
    Laplace,
    LogNormal,
}

/// How the number that was written relates to the parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Itself,
    /// A variance, for an sd.
    Squared,
    /// A rate, for a scale.
    Inverse,
}

use Unit::{Inverse, Itself, Squared};

pub struct FamilyParameter {
    /// The first is what a number without a name means.
    pub names: &'static [(&'static str, Unit)],
    pub default: Option<f64>,
}

const fn slot(default: Option<f64>, names: &'static [(&'static str, Unit)]) -> FamilyParameter {
    FamilyParameter { names, default }
}

const MEAN: FamilyParameter =
    slot(Some(0.0), &[("mean", Itself), ("mu", Itself), ("loc", Itself), ("meanlog", Itself)]);
const SD: FamilyParameter = slot(
    Some(1.0),
    &[
        ("sd", Itself),
        ("var", Squared),
        ("sigma", Itself),
        ("scale", Itself),
        ("std", Itself),
        ("sdlog", Itself),
        ("variance", Squared),
    ],
);
const CENTRE: FamilyParameter =
    slot(Some(0.0), &[("loc", Itself), ("mean", Itself), ("location", Itself)]);
const SCALE: FamilyParameter = slot(Some(1.0), &[("scale", Itself), ("rate", Inverse)]);
const LOW: FamilyParameter = slot(Some(0.0), &[("a", Itself), ("min", Itself), ("low", Itself)]);
const HIGH: FamilyParameter = slot(Some(1.0), &[("b", Itself), ("max", Itself), ("high", Itself)]);
const RATE_OR_MEAN: FamilyParameter =
    slot(Some(1.0), &[("rate", Inverse), ("mean", Itself), ("scale", Itself), ("lambda", Inverse)]);
const RATE: FamilyParameter = slot(Some(1.0), &[("rate", Inverse), ("scale", Itself)]);
const SHAPE: FamilyParameter = slot(None, &[("shape", Itself), ("k", Itself), ("a", Itself)]);
const FIRST_SHAPE: FamilyParameter =
    slot(None, &[("a", Itself), ("alpha", Itself), ("shape1", Itself)]);
const SECOND_SHAPE: FamilyParameter =
    slot(None, &[("b", Itself), ("beta", Itself), ("shape2", Itself)]);
const FREEDOM: FamilyParameter = slot(None, &[("df", Itself), ("nu", Itself)]);

/// The first name of each is the one that is printed.
pub const FAMILIES: [(&str, Family); 17] = [
    ("normal", Family::Normal),
    ("uniform", Family::Uniform),
    ("box", Family::Box),
    ("exponential", Family::Exponential),
    ("gamma", Family::Gamma),
    ("beta", Family::Beta),
    ("t", Family::T),
    ("cauchy", Family::Cauchy),
    ("laplace", Family::Laplace),
    ("lognormal", Family::LogNormal),
    ("gaussian", Family::Normal),
    ("norm", Family::Normal),
    ("N", Family::Normal),
    ("U", Family::Uniform),
    ("unif", Family::Uniform),
    ("Exp", Family::Exponential),
    ("student", Family::T),
];

impl Family {
    /// `n`, `u` and `exp` are a slider or a function, so those three keep their case.
    pub fn named(word: &str) -> Option<Self> {
        let lower = word.to_lowercase();
        FAMILIES.iter().find(|(name, _)| *name == word || *name == lower).map(|found| found.1)
    }

    pub fn name(self) -> &'static str {
        FAMILIES.iter().find(|(_, family)| *family == self).map_or("", |found| found.0)
    }

    /// With the names of its parameters, as in `normal(mean, sd)`.
    pub fn usage(self) -> String {
        let names: Vec<_> = self.slots().iter().map(|slot| slot.names[0].0).collect();
        format!("{}({})", self.name(), names.join(", "))
    }

    pub fn slots(self) -> &'static [FamilyParameter] {
        match self {
            Self::Normal | Self::LogNormal => &[MEAN, SD],
            Self::Uniform | Self::Box => &[LOW, HIGH],
            Self::Exponential => &[RATE_OR_MEAN],
            Self::Gamma => &[SHAPE, RATE],
            Self::Beta => &[FIRST_SHAPE, SECOND_SHAPE],
            Self::T => &[FREEDOM, CENTRE, SCALE],
            Self::Cauchy | Self::Laplace => &[CENTRE, SCALE],
        }
    }
}

impl FamilyParameter {
    pub fn name_for(&self, unit: Unit) -> &'static str {
        self.names.iter().find(|(_, own)| *own == unit).map_or("", |found| found.0)
    }
}
