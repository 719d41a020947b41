//! A rearranged likelihood against the one that was typed.

use super::batches::in_lanes;
use super::support::{f_at, read};
use crate::formula::graph::NodeKind;
use crate::formula::{Model, Simplified};
use crate::random::{Stream, Variates};

const Y: &str = "[1.5, -0.25, 3, 0.75, 2]";
const K: &str = "[0, 3, 1, 0, 7]";
const B: &str = "[0, 1, 1, 0, 1]";

fn simplified(model: &Model) -> Model {
    let mut simplified = Simplified::of(&model.graph);
    Model { f: simplified.twin_of(model.f), graph: simplified.graph, ..model.clone() }
}

fn with_data(text: &str) -> Model {
    let text = text.replace('Y', Y).replace('K', K).replace('B', B);
    read(&text, 2).unwrap_or_else(|wrong| panic!("{text}: {}", wrong.text))
}

fn loops(model: &Model) -> usize {
    let nodes = model.graph.within(&[model.f]).into_iter();
    nodes.filter(|node| matches!(node.kind, NodeKind::Reduce { .. })).count()
}

#[test]
fn a_likelihood_keeps_its_value_and_loses_the_loops_that_it_can() {
    let mut variates = Variates::new(Stream::new(1));
    let mut points: Vec<_> =
        (0..60).map(|_| vec![variates.uniform(), 3.0 * variates.uniform()]).collect();
    // The ends of a chance, and parameters that are not allowed.
    points.extend([vec![0.0, 1.0], vec![1.0, 1.0], vec![-0.5, 1.0], vec![0.5, -1.0]]);
    for (text, loops_left) in [
        ("prod(dnorm(Y, x1, x2))", 0),
        ("prod(dnorm(Y, x1 + x2*K, 2))", 1),
        ("exp(-sum((x1 - Y)^2)/(2*x2^2))", 0),
        ("exp(sum(3 - x1*Y + sin(x2*Y)/x2))", 1),
        ("exp(sum(cos(x1*Y) - sin(x1*Y)))", 1),
        ("prod(dpois(K, x1))", 0),
        ("prod(dpois(0*K, x1))", 0),
        ("prod(dpois(K, exp(x1 + x2*Y)))", 1),
        ("prod(dpois(Y, x1))", 1),
        ("prod(dbinom(K, 7, x1))", 0),
        ("prod(dbinom(B, 1, logistic(x1 + x2*Y)))", 1),
        ("prod(dbinom(B, 1, pnorm(x1*Y)))", 1),
        ("prod(dexp(K, x2))", 0),
        ("prod(dgamma(K + 1, x2, 2))", 0),
        ("prod(dcauchy(Y, x1, x2))", 1),
        ("exp(sum(log(ifelse(B == 1, x1, 1 - x1))))", 1),
    ] {
        let (typed, rearranged) = (with_data(text), simplified(&with_data(text)));
        assert_eq!(loops(&rearranged), loops_left, "{text}");
        for (found, point) in in_lanes(&rearranged, &points).into_iter().zip(&points) {
            let expected = f_at(&typed, point);
            let tolerance = 1e-14 * (20.0 + expected.ln().abs());
            let is_same = found == expected || (found.is_nan() && expected.is_nan());
            let is_close = (found - expected).abs() <= expected * tolerance;
            assert!(is_same || is_close, "{text} at {point:?}: {found:?}, not {expected:?}");
        }
    }
}

#[test]
fn a_sum_outside_an_exponent_keeps_its_roundings() {
    for text in ["sum(x1*K/10) <= 0.3", "sum((Y - x1)^2)", "sqrt(sum(K/10 - x1))"] {
        let typed = with_data(text);
        assert_eq!(simplified(&typed).f, typed.f, "{text}");
    }
}
