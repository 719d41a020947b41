//! Each estimator's one colour and one marker, in every view.

use crate::plot::{Ink, Marker, Style};
use dimscope_core::estimators::{Estimator, IMPORTANCE, PLAIN};
use dimscope_core::experiments::grid::MIDPOINT;
use dimscope_core::experiments::product::OPTIMAL;
use dimscope_core::methods::adaptive::ADAPTIVE;
use dimscope_core::methods::antithetic::ANTITHETIC;
use dimscope_core::methods::chains::{GIBBS, HMC, LANGEVIN, METROPOLIS};
use dimscope_core::methods::control::CONTROL;
use dimscope_core::methods::latin::LATIN;
use dimscope_core::methods::particles::{ANNEALED, SPLITTING};
use dimscope_core::methods::sobol::SOBOL;

const DIAMOND: Marker = Marker::Polygon(&[[0.0, -1.25], [1.25, 0.0], [0.0, 1.25], [-1.25, 0.0]]);
const TRIANGLE: Marker = Marker::Polygon(&[[0.0, -1.2], [1.15, 0.9], [-1.15, 0.9]]);
const SQUARE: Marker = Marker::Polygon(&[[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]]);
const WEDGE: Marker = Marker::Polygon(&[[0.0, 1.2], [1.15, -0.9], [-1.15, -0.9]]);
const POINTER: Marker = Marker::Polygon(&[[1.3, 0.0], [-0.9, 1.15], [-0.9, -1.15]]);
const BOW_TIE: Marker = Marker::Polygon(&[
    [-1.2, -1.1],
    [0.0, -0.25],
    [1.2, -1.1],
    [1.2, 1.1],
    [0.0, 0.25],
    [-1.2, 1.1],
]);
const HOURGLASS: Marker =
    Marker::Polygon(&[[-1.1, -1.2], [1.1, -1.2], [0.3, 0.0], [1.1, 1.2], [-1.1, 1.2], [-0.3, 0.0]]);
const BACK_POINTER: Marker = Marker::Polygon(&[[-1.3, 0.0], [0.9, 1.15], [0.9, -1.15]]);
const STAR: Marker = Marker::Polygon(&[
    [0.0, -1.5],
    [0.45, -0.45],
    [1.5, 0.0],
    [0.45, 0.45],
    [0.0, 1.5],
    [-0.45, 0.45],
    [-1.5, 0.0],
    [-0.45, -0.45],
]);
const PLUS: Marker = Marker::Polygon(&[
    [-0.45, -1.25],
    [0.45, -1.25],
    [0.45, -0.45],
    [1.25, -0.45],
    [1.25, 0.45],
    [0.45, 0.45],
    [0.45, 1.25],
    [-0.45, 1.25],
    [-0.45, 0.45],
    [-1.25, 0.45],
    [-1.25, -0.45],
    [-0.45, -0.45],
]);

/// An estimator's colour is the property of its name in `www/style/theme.css`.
const MARKERS: &[(Estimator, Marker)] = &[
    (PLAIN, Marker::Disc),
    (IMPORTANCE, DIAMOND),
    (OPTIMAL, TRIANGLE),
    (MIDPOINT, SQUARE),
    (SOBOL, WEDGE),
    (ADAPTIVE, PLUS),
    (ANNEALED, POINTER),
    (LATIN, SQUARE),
    (METROPOLIS, TRIANGLE),
    (ANTITHETIC, BOW_TIE),
    (CONTROL, BACK_POINTER),
    (SPLITTING, STAR),
    (GIBBS, SQUARE),
    (LANGEVIN, WEDGE),
    (HMC, HOURGLASS),
];

pub fn colour_property(estimator: Estimator) -> String {
    format!("--{}", estimator.name)
}

/// The series colours that a theme must read.
pub fn colour_properties() -> Vec<String> {
    MARKERS.iter().map(|(estimator, _)| colour_property(*estimator)).collect()
}

/// One that is not listed looks like the first, and fails a test.
pub fn style_of(estimator: Estimator) -> Style {
    let colour = MARKERS.iter().position(|(listed, _)| *listed == estimator).unwrap_or(0);
    Style { colour, marker: MARKERS[colour].1 }
}

pub fn ink_of(estimator: Estimator) -> Ink {
    Ink::Of(style_of(estimator))
}

/// From the paper's colour at 0 to the estimator's at 1.
pub fn tint_of(estimator: Estimator, share: f64) -> Ink {
    Ink::Tint(Some(style_of(estimator)), share)
}
